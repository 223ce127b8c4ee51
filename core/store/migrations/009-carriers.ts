export const carriers = `
CREATE TABLE carrier_member (
  id INTEGER PRIMARY KEY AUTOINCREMENT,
  member_id INTEGER NOT NULL UNIQUE REFERENCES member,
  details TEXT NOT NULL,
  lines TEXT NOT NULL,
  anchor INTEGER, digest TEXT, enrollment_ids TEXT, moved_ends TEXT
) STRICT;

CREATE TABLE carrier_profile (
  id INTEGER PRIMARY KEY AUTOINCREMENT,
  name TEXT NOT NULL UNIQUE,
  profile TEXT NOT NULL
) STRICT;

CREATE TABLE carrier_file (
  id INTEGER PRIMARY KEY AUTOINCREMENT,
  ein TEXT NOT NULL,
  name TEXT NOT NULL,
  source TEXT NOT NULL,
  carrier TEXT NOT NULL,
  payer_id TEXT NOT NULL,
  master_policy TEXT NOT NULL,
  kind TEXT NOT NULL,
  file_date TEXT NOT NULL,
  received_on TEXT,
  sequence TEXT NOT NULL,
  record_count INTEGER NOT NULL,
  has_medical INTEGER NOT NULL,
  digest TEXT NOT NULL,
  set_aside INTEGER NOT NULL
) STRICT;

CREATE TABLE carrier_file_content (
  id INTEGER PRIMARY KEY AUTOINCREMENT,
  file_id INTEGER NOT NULL UNIQUE REFERENCES carrier_file,
  first_number INTEGER NOT NULL,
  new_records TEXT NOT NULL,
  numbers TEXT NOT NULL
) STRICT;
`;
