export const roster = `
CREATE TABLE worker (
  id INTEGER PRIMARY KEY AUTOINCREMENT,
  ein TEXT NOT NULL,
  ssn TEXT NOT NULL,
  employee_number TEXT NOT NULL,
  first_name TEXT NOT NULL, middle_name TEXT NOT NULL, last_name TEXT NOT NULL,
  suffix TEXT NOT NULL, name_key TEXT NOT NULL,
  birth_date TEXT,
  address_1 TEXT NOT NULL, address_2 TEXT NOT NULL, city TEXT NOT NULL,
  state TEXT NOT NULL, zip TEXT NOT NULL, country TEXT NOT NULL,
  UNIQUE (ein, ssn)
) STRICT;
CREATE INDEX worker_by_name ON worker (ein, name_key);

CREATE TABLE employment (
  id INTEGER PRIMARY KEY AUTOINCREMENT,
  worker_id INTEGER NOT NULL REFERENCES worker,
  hire_date TEXT NOT NULL,
  termination_date TEXT,
  expected_status TEXT,
  pay_type TEXT,
  pay_rate INTEGER,
  work_state TEXT NOT NULL,
  payroll TEXT NOT NULL,
  location TEXT NOT NULL,
  pay_frequency TEXT NOT NULL,
  pay_group TEXT NOT NULL,
  misc_code TEXT NOT NULL,
  UNIQUE (worker_id, hire_date)
) STRICT;

CREATE TABLE paycheck (
  id INTEGER PRIMARY KEY AUTOINCREMENT,
  worker_id INTEGER NOT NULL REFERENCES worker,
  check_date TEXT NOT NULL,
  check_number TEXT NOT NULL,
  period_start TEXT,
  period_end TEXT,
  hours INTEGER,
  gross_pay INTEGER
) STRICT;
CREATE INDEX paycheck_by_worker ON paycheck (worker_id, check_date);
`;
