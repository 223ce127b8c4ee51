export const furnishing = `
CREATE TABLE print_offsets (
  id INTEGER PRIMARY KEY AUTOINCREMENT,
  layout TEXT NOT NULL UNIQUE,
  top_points REAL NOT NULL,
  left_points REAL NOT NULL
) STRICT;

CREATE TABLE irs_blank (
  id INTEGER PRIMARY KEY AUTOINCREMENT,
  form TEXT NOT NULL,
  tax_year INTEGER NOT NULL,
  bytes BLOB NOT NULL,
  UNIQUE (tax_year, form)
) STRICT;

CREATE TABLE print_run (
  id INTEGER PRIMARY KEY AUTOINCREMENT,
  ein TEXT NOT NULL,
  tax_year INTEGER NOT NULL,
  printed_on TEXT NOT NULL,
  layout TEXT NOT NULL,
  full_ssn INTEGER NOT NULL,
  duplex INTEGER NOT NULL,
  scope TEXT NOT NULL,
  form_count INTEGER NOT NULL
) STRICT;

-- A form is kept once, however often it is printed.
CREATE TABLE printed_form (
  id INTEGER PRIMARY KEY AUTOINCREMENT,
  aca_number INTEGER NOT NULL,
  digest TEXT NOT NULL,
  substance_digest TEXT NOT NULL,
  statement BLOB NOT NULL,
  UNIQUE (aca_number, digest)
) STRICT;

CREATE TABLE printed_copy (
  run_id INTEGER NOT NULL REFERENCES print_run,
  form_id INTEGER NOT NULL REFERENCES printed_form,
  mark TEXT NOT NULL,
  PRIMARY KEY (run_id, form_id)
) STRICT, WITHOUT ROWID;

CREATE TABLE furnished_copy (
  id INTEGER PRIMARY KEY AUTOINCREMENT,
  ein TEXT NOT NULL,
  tax_year INTEGER NOT NULL,
  aca_number INTEGER NOT NULL,
  first_name TEXT NOT NULL, middle_name TEXT NOT NULL, last_name TEXT NOT NULL,
  suffix TEXT NOT NULL, name_key TEXT NOT NULL,
  ssn TEXT,
  run_id INTEGER NOT NULL REFERENCES print_run,
  form_id INTEGER NOT NULL REFERENCES printed_form,
  mark TEXT NOT NULL,
  version INTEGER NOT NULL,
  furnished_on TEXT NOT NULL,
  method TEXT NOT NULL,
  sent_to TEXT NOT NULL,
  returned_on TEXT
) STRICT;
CREATE INDEX furnished_by_name ON furnished_copy (ein, tax_year, name_key, aca_number, furnished_on);
CREATE INDEX furnished_by_person ON furnished_copy (aca_number);
CREATE INDEX furnished_by_ssn ON furnished_copy (ssn);
CREATE INDEX furnished_by_run ON furnished_copy (run_id, form_id);

CREATE TABLE copy_request (
  id INTEGER PRIMARY KEY AUTOINCREMENT,
  ein TEXT NOT NULL,
  tax_year INTEGER NOT NULL,
  aca_number INTEGER NOT NULL,
  first_name TEXT NOT NULL, middle_name TEXT NOT NULL, last_name TEXT NOT NULL,
  suffix TEXT NOT NULL, name_key TEXT NOT NULL,
  received_on TEXT NOT NULL,
  note TEXT NOT NULL
) STRICT;

CREATE TABLE consent (
  id INTEGER PRIMARY KEY AUTOINCREMENT,
  ein TEXT NOT NULL,
  aca_number INTEGER NOT NULL,
  first_name TEXT NOT NULL, middle_name TEXT NOT NULL, last_name TEXT NOT NULL,
  suffix TEXT NOT NULL, name_key TEXT NOT NULL,
  email TEXT NOT NULL,
  given_on TEXT NOT NULL,
  withdrawn_on TEXT
) STRICT;
CREATE INDEX consent_by_person ON consent (ein, aca_number);

CREATE TABLE furnishing_notice (
  id INTEGER PRIMARY KEY AUTOINCREMENT,
  ein TEXT NOT NULL,
  tax_year INTEGER NOT NULL,
  email TEXT NOT NULL,
  posted_on TEXT,
  UNIQUE (ein, tax_year)
) STRICT;
`;
