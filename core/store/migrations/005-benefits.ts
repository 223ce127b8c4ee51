// These facts meet the roster by EIN and SSN, with no foreign key, so files can arrive in any order.
export const benefits = `
CREATE TABLE plan (
  id INTEGER PRIMARY KEY AUTOINCREMENT,
  ein TEXT NOT NULL,
  name TEXT NOT NULL,
  start_date TEXT NOT NULL,
  end_date TEXT,
  self_insured INTEGER, minimum_essential INTEGER, minimum_value INTEGER,
  spouse TEXT, dependents INTEGER, self_only_cost INTEGER,
  safe_harbor TEXT,
  UNIQUE (ein, name, start_date)
) STRICT;

CREATE TABLE offer (
  id INTEGER PRIMARY KEY AUTOINCREMENT,
  ein TEXT NOT NULL,
  ssn TEXT NOT NULL,
  plan TEXT NOT NULL,
  start_date TEXT NOT NULL,
  end_date TEXT,
  coverage_start TEXT,
  coverage_end TEXT,
  cobra INTEGER NOT NULL,
  self_insured INTEGER, minimum_essential INTEGER, minimum_value INTEGER,
  spouse TEXT, dependents INTEGER, self_only_cost INTEGER,
  recorded_at TEXT
) STRICT;
CREATE INDEX offer_by_person ON offer (ein, ssn, start_date);

CREATE TABLE wages (
  id INTEGER PRIMARY KEY AUTOINCREMENT,
  ein TEXT NOT NULL,
  ssn TEXT NOT NULL,
  tax_year INTEGER NOT NULL,
  amount INTEGER NOT NULL,
  UNIQUE (ein, ssn, tax_year)
) STRICT;

CREATE TABLE member (
  id INTEGER PRIMARY KEY AUTOINCREMENT,
  ein TEXT NOT NULL,
  subscriber_ssn TEXT NOT NULL,
  ssn TEXT,
  first_name TEXT NOT NULL, middle_name TEXT NOT NULL, last_name TEXT NOT NULL,
  suffix TEXT NOT NULL, name_key TEXT NOT NULL,
  birth_date TEXT,
  relationship TEXT,
  source_id TEXT NOT NULL
) STRICT;
CREATE INDEX member_by_subscriber ON member (ein, subscriber_ssn);

CREATE TABLE enrollment (
  id INTEGER PRIMARY KEY AUTOINCREMENT,
  member_id INTEGER NOT NULL REFERENCES member,
  plan TEXT NOT NULL,
  start_date TEXT,
  end_date TEXT,
  self_insured INTEGER, minimum_essential INTEGER, minimum_value INTEGER,
  coverage_level TEXT NOT NULL,
  monthly_cost INTEGER,
  recorded_at TEXT
) STRICT;
CREATE INDEX enrollment_by_member ON enrollment (member_id, start_date);

CREATE TABLE participant (
  id INTEGER PRIMARY KEY AUTOINCREMENT,
  ein TEXT NOT NULL,
  ssn TEXT NOT NULL,
  type TEXT NOT NULL,
  first_name TEXT NOT NULL, middle_name TEXT NOT NULL, last_name TEXT NOT NULL,
  suffix TEXT NOT NULL, name_key TEXT NOT NULL,
  address_1 TEXT NOT NULL, address_2 TEXT NOT NULL, city TEXT NOT NULL,
  state TEXT NOT NULL, zip TEXT NOT NULL, country TEXT NOT NULL,
  employee_ssn TEXT NOT NULL,
  UNIQUE (ein, ssn)
) STRICT;

CREATE TABLE job_change (
  id INTEGER PRIMARY KEY AUTOINCREMENT,
  ein TEXT NOT NULL,
  ssn TEXT NOT NULL,
  effective TEXT NOT NULL,
  status TEXT,
  expected_status TEXT,
  pay_type TEXT,
  pay_rate INTEGER,
  pay_unit TEXT,
  work_state TEXT,
  hr_status TEXT,
  title TEXT,
  category TEXT,
  UNIQUE (ein, ssn, effective)
) STRICT;
`;
