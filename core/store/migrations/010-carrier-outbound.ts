export const carrierOutbound = `
CREATE TABLE carrier_connection (
  id INTEGER PRIMARY KEY AUTOINCREMENT,
  ein TEXT NOT NULL,
  name TEXT NOT NULL,
  guide TEXT NOT NULL,
  settings TEXT NOT NULL,
  public_key TEXT NOT NULL,
  UNIQUE (ein, name)
) STRICT;

CREATE TABLE carried_plan (
  id INTEGER PRIMARY KEY AUTOINCREMENT,
  connection_id INTEGER NOT NULL REFERENCES carrier_connection,
  plan TEXT NOT NULL,
  line TEXT NOT NULL,
  plan_code TEXT NOT NULL, group_number TEXT NOT NULL, division TEXT NOT NULL,
  policy TEXT NOT NULL, category TEXT NOT NULL,
  tiers TEXT NOT NULL,
  premiums TEXT NOT NULL
) STRICT;

CREATE TABLE sent_file (
  id INTEGER PRIMARY KEY AUTOINCREMENT,
  ein TEXT NOT NULL,
  connection TEXT NOT NULL,
  kind TEXT NOT NULL,
  name TEXT NOT NULL,
  control INTEGER NOT NULL UNIQUE,
  written_at TEXT NOT NULL,
  day TEXT NOT NULL,
  is_test INTEGER NOT NULL,
  is_baseline INTEGER NOT NULL,
  record_count INTEGER NOT NULL,
  status TEXT NOT NULL
) STRICT;

CREATE TABLE sent_positions (
  id INTEGER PRIMARY KEY AUTOINCREMENT,
  file_id INTEGER NOT NULL UNIQUE REFERENCES sent_file,
  positions BLOB NOT NULL
) STRICT;

CREATE TABLE sent_family (
  id INTEGER PRIMARY KEY AUTOINCREMENT,
  file_id INTEGER NOT NULL REFERENCES sent_file,
  subscriber_ssn TEXT NOT NULL,
  people BLOB NOT NULL
) STRICT;
CREATE INDEX sent_family_by_file ON sent_family (file_id, subscriber_ssn);
`;
