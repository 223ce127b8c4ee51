export const determinations = `
CREATE INDEX paycheck_by_date ON paycheck (check_date);

CREATE TABLE plan_rule (
  id INTEGER PRIMARY KEY AUTOINCREMENT,
  ein TEXT NOT NULL,
  plan TEXT NOT NULL,
  start_date TEXT NOT NULL,
  waiting_days INTEGER, entry TEXT,
  multiemployer INTEGER,
  hra TEXT, hra_allowance INTEGER,
  tobacco_incentive INTEGER, health_credit INTEGER
) STRICT;

CREATE TABLE category (
  id INTEGER PRIMARY KEY AUTOINCREMENT,
  ein TEXT NOT NULL,
  name TEXT NOT NULL,
  plan TEXT NOT NULL,
  offered_to TEXT,
  is_default INTEGER,
  bargained INTEGER
) STRICT;

CREATE TABLE policy (
  id INTEGER PRIMARY KEY AUTOINCREMENT,
  ein TEXT NOT NULL,
  from_year INTEGER,
  pay_type TEXT, work_state TEXT NOT NULL, category TEXT NOT NULL,
  method TEXT NOT NULL,
  measurement_start TEXT, measurement_months INTEGER,
  stability_start TEXT, stability_months INTEGER,
  initial_start TEXT, initial_months INTEGER, initial_admin_months INTEGER,
  monthly_after_cut INTEGER,
  weekly_rule TEXT, week_start TEXT
) STRICT;

CREATE TABLE employer_rule (
  id INTEGER PRIMARY KEY AUTOINCREMENT,
  ein TEXT NOT NULL UNIQUE,
  educational INTEGER,
  parity_rule INTEGER,
  first_ale_year INTEGER,
  founded_year INTEGER,
  expected_fifty INTEGER,
  round_poverty_line INTEGER
) STRICT;

CREATE TABLE headcount (
  id INTEGER PRIMARY KEY AUTOINCREMENT,
  ein TEXT NOT NULL,
  member_ein TEXT,
  year INTEGER NOT NULL, month INTEGER NOT NULL,
  full_time INTEGER NOT NULL, other_hours INTEGER, seasonal INTEGER
) STRICT;

CREATE TABLE figure_override (
  id INTEGER PRIMARY KEY AUTOINCREMENT,
  year INTEGER NOT NULL,
  name TEXT NOT NULL,
  value INTEGER NOT NULL,
  source TEXT NOT NULL,
  UNIQUE (year, name)
) STRICT;

CREATE TABLE leave (
  id INTEGER PRIMARY KEY AUTOINCREMENT,
  ein TEXT NOT NULL, ssn TEXT NOT NULL,
  start_date TEXT NOT NULL, end_date TEXT,
  kind TEXT NOT NULL,
  UNIQUE (ein, ssn, start_date)
) STRICT;

CREATE TABLE status_override (
  id INTEGER PRIMARY KEY AUTOINCREMENT,
  ein TEXT NOT NULL, ssn TEXT NOT NULL,
  start_date TEXT NOT NULL, end_date TEXT,
  full_time INTEGER NOT NULL,
  reason TEXT NOT NULL,
  UNIQUE (ein, ssn, start_date)
) STRICT;

CREATE TABLE hra_price (
  id INTEGER PRIMARY KEY AUTOINCREMENT,
  ein TEXT NOT NULL, ssn TEXT NOT NULL,
  start_date TEXT NOT NULL,
  silver_premium INTEGER NOT NULL,
  zip TEXT NOT NULL,
  allowance INTEGER,
  UNIQUE (ein, ssn, start_date)
) STRICT;
`;
