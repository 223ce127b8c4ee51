// Ids are AUTOINCREMENT throughout, so that the journal never mistakes a new row for an undone one.
export const acaFile = `
CREATE TABLE change_set (
  id INTEGER PRIMARY KEY AUTOINCREMENT,
  made_at TEXT NOT NULL,
  made_by TEXT NOT NULL,
  title TEXT NOT NULL,
  undoable INTEGER NOT NULL,
  undone_at TEXT,
  undone_by TEXT,
  row_count INTEGER NOT NULL DEFAULT 0
) STRICT;

CREATE TABLE change (
  id INTEGER PRIMARY KEY,
  change_set_id INTEGER NOT NULL REFERENCES change_set,
  table_name TEXT NOT NULL,
  row_id INTEGER NOT NULL,
  employee_id INTEGER,
  before TEXT,
  after TEXT
) STRICT;
CREATE INDEX change_by_set ON change (change_set_id);
CREATE INDEX change_by_row ON change (table_name, row_id);
CREATE INDEX change_by_employee ON change (employee_id) WHERE employee_id IS NOT NULL;

CREATE TABLE last_aca_number (number INTEGER NOT NULL) STRICT;
INSERT INTO last_aca_number VALUES (0);

CREATE TABLE transmitter (
  id INTEGER PRIMARY KEY AUTOINCREMENT,
  tax_year INTEGER NOT NULL UNIQUE,
  tcc TEXT NOT NULL,
  software_id TEXT NOT NULL,
  software_id_b TEXT NOT NULL,
  ein TEXT,
  name TEXT NOT NULL,
  address_1 TEXT NOT NULL, address_2 TEXT NOT NULL, city TEXT NOT NULL,
  state TEXT NOT NULL, zip TEXT NOT NULL, country TEXT NOT NULL,
  contact_first TEXT NOT NULL, contact_last TEXT NOT NULL, contact_phone TEXT NOT NULL
) STRICT;

CREATE TABLE employer (
  id INTEGER PRIMARY KEY AUTOINCREMENT,
  tax_year INTEGER NOT NULL,
  ein TEXT NOT NULL,
  name TEXT NOT NULL,
  address_1 TEXT NOT NULL, address_2 TEXT NOT NULL, city TEXT NOT NULL,
  state TEXT NOT NULL, zip TEXT NOT NULL, country TEXT NOT NULL,
  contact_first TEXT NOT NULL, contact_last TEXT NOT NULL, contact_phone TEXT NOT NULL,
  form_type TEXT NOT NULL,
  plan_start_month INTEGER,
  origin_code TEXT,
  government_name TEXT NOT NULL,
  government_ein TEXT,
  government_address_1 TEXT NOT NULL, government_address_2 TEXT NOT NULL, government_city TEXT NOT NULL,
  government_state TEXT NOT NULL, government_zip TEXT NOT NULL, government_country TEXT NOT NULL,
  government_contact_first TEXT NOT NULL, government_contact_last TEXT NOT NULL,
  government_contact_phone TEXT NOT NULL,
  authoritative INTEGER NOT NULL,
  member_form_count INTEGER,
  aggregated_group INTEGER NOT NULL,
  qualifying_offer_method INTEGER NOT NULL,
  ninety_eight_percent_method INTEGER NOT NULL,
  offer_indicators TEXT NOT NULL,
  full_time_counts TEXT NOT NULL,
  total_counts TEXT NOT NULL,
  group_months TEXT NOT NULL,
  UNIQUE (tax_year, ein)
) STRICT;

CREATE TABLE group_member (
  id INTEGER PRIMARY KEY AUTOINCREMENT,
  employer_id INTEGER NOT NULL REFERENCES employer,
  name TEXT NOT NULL,
  ein TEXT NOT NULL,
  status TEXT NOT NULL,
  UNIQUE (employer_id, ein)
) STRICT;

CREATE TABLE provider (
  id INTEGER PRIMARY KEY AUTOINCREMENT,
  employer_id INTEGER NOT NULL REFERENCES employer,
  code INTEGER NOT NULL,
  name TEXT NOT NULL,
  ein TEXT,
  address_1 TEXT NOT NULL, address_2 TEXT NOT NULL, city TEXT NOT NULL,
  state TEXT NOT NULL, zip TEXT NOT NULL, country TEXT NOT NULL,
  phone TEXT NOT NULL,
  origin_code TEXT,
  plan_start_month INTEGER,
  UNIQUE (employer_id, code)
) STRICT;

CREATE TABLE employee (
  id INTEGER PRIMARY KEY AUTOINCREMENT,
  employer_id INTEGER NOT NULL REFERENCES employer,
  aca_number INTEGER NOT NULL,
  ssn TEXT,
  employee_number TEXT NOT NULL,
  title TEXT NOT NULL,
  first_name TEXT NOT NULL, middle_name TEXT NOT NULL, last_name TEXT NOT NULL,
  suffix TEXT NOT NULL, name_key TEXT NOT NULL,
  birth_date TEXT,
  address_1 TEXT NOT NULL, address_2 TEXT NOT NULL, city TEXT NOT NULL,
  state TEXT NOT NULL, zip TEXT NOT NULL, country TEXT NOT NULL,
  status TEXT NOT NULL,
  self_insured INTEGER NOT NULL,
  provider_id INTEGER REFERENCES provider,
  months TEXT NOT NULL,
  UNIQUE (employer_id, aca_number)
) STRICT;
CREATE INDEX employee_by_ssn ON employee (ssn, employer_id);
-- Holds every column that a search reads, so that a search never visits the table.
CREATE INDEX employee_by_name ON employee (employer_id, name_key, aca_number, status, ssn, employee_number);

CREATE TABLE covered (
  id INTEGER PRIMARY KEY AUTOINCREMENT,
  employee_id INTEGER NOT NULL REFERENCES employee,
  sequence INTEGER NOT NULL,
  type TEXT NOT NULL,
  status TEXT NOT NULL,
  title TEXT NOT NULL,
  first_name TEXT NOT NULL, middle_name TEXT NOT NULL, last_name TEXT NOT NULL,
  suffix TEXT NOT NULL, name_key TEXT NOT NULL,
  ssn TEXT,
  birth_date TEXT,
  months TEXT NOT NULL
) STRICT;
CREATE INDEX covered_by_employee ON covered (employee_id, sequence);
`;
