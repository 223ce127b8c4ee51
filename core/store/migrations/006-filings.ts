// Only spelling_override is undoable. The rest is what went out, and has no foreign key into the ACA file.
export const filings = `
CREATE TABLE spelling_override (
  id INTEGER PRIMARY KEY AUTOINCREMENT,
  employer_id INTEGER NOT NULL REFERENCES employer,
  kind TEXT NOT NULL,
  typed TEXT NOT NULL,
  spelling TEXT NOT NULL,
  UNIQUE (employer_id, kind, typed)
) STRICT;

CREATE TABLE transmission (
  id INTEGER PRIMARY KEY AUTOINCREMENT,
  tax_year INTEGER NOT NULL,
  form_type TEXT NOT NULL,
  kind TEXT NOT NULL,
  is_test INTEGER NOT NULL,
  original_receipt TEXT,
  file_name TEXT NOT NULL UNIQUE,
  written_on TEXT NOT NULL,
  byte_size INTEGER NOT NULL,
  checksum TEXT NOT NULL,
  manifest TEXT NOT NULL,
  status TEXT NOT NULL,
  receipt TEXT,
  answered_on TEXT
) STRICT;

-- The data file, in deflated pieces.
CREATE TABLE transmission_piece (
  id INTEGER PRIMARY KEY,
  transmission_id INTEGER NOT NULL REFERENCES transmission,
  deflated BLOB NOT NULL
) STRICT;
CREATE INDEX piece_by_transmission ON transmission_piece (transmission_id);

CREATE TABLE submission (
  id INTEGER PRIMARY KEY AUTOINCREMENT,
  transmission_id INTEGER NOT NULL REFERENCES transmission,
  number INTEGER NOT NULL,
  employer_id INTEGER NOT NULL,
  ein TEXT NOT NULL,
  employer_name TEXT NOT NULL,
  transmittal TEXT NOT NULL,
  form_count INTEGER NOT NULL,
  corrects_id INTEGER REFERENCES submission,
  replaces_id INTEGER REFERENCES submission,
  original_submission TEXT,
  answer TEXT,
  UNIQUE (transmission_id, number)
) STRICT;

-- Consecutive 1095s of a submission, as deflated lines of JSON.
CREATE TABLE filed_block (
  submission_id INTEGER NOT NULL REFERENCES submission,
  first_record_id INTEGER NOT NULL,
  deflated BLOB NOT NULL,
  PRIMARY KEY (submission_id, first_record_id)
) STRICT;

-- The submissions whose 1095s a submission corrects.
CREATE TABLE corrected_submission (
  corrected_id INTEGER NOT NULL REFERENCES submission,
  submission_id INTEGER NOT NULL REFERENCES submission,
  PRIMARY KEY (corrected_id, submission_id)
) STRICT, WITHOUT ROWID;

CREATE TABLE irs_error (
  id INTEGER PRIMARY KEY,
  transmission_id INTEGER NOT NULL REFERENCES transmission,
  submission_number INTEGER,
  record_id INTEGER,
  code TEXT NOT NULL,
  text TEXT NOT NULL,
  xpath TEXT NOT NULL
) STRICT;
CREATE INDEX irs_error_by_transmission ON irs_error (transmission_id);

CREATE TABLE ssn_request (
  id INTEGER PRIMARY KEY AUTOINCREMENT,
  tax_year INTEGER NOT NULL,
  employer_id INTEGER NOT NULL,
  ein TEXT NOT NULL,
  aca_number INTEGER NOT NULL,
  ssn TEXT,
  who TEXT NOT NULL,
  asked_on TEXT NOT NULL,
  method TEXT NOT NULL,
  note TEXT NOT NULL
) STRICT;

CREATE TABLE schema_package (
  id INTEGER PRIMARY KEY AUTOINCREMENT,
  tax_year INTEGER NOT NULL UNIQUE,
  added_on TEXT NOT NULL,
  zip BLOB NOT NULL
) STRICT;
`;
