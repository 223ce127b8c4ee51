export const reading = `
ALTER TABLE plan_rule ADD COLUMN exit TEXT DEFAULT NULL;

CREATE TABLE import_reply (
  id INTEGER PRIMARY KEY AUTOINCREMENT,
  ein TEXT NOT NULL,
  question_id TEXT NOT NULL,
  about TEXT NOT NULL,
  reply TEXT NOT NULL,
  UNIQUE (ein, question_id)
) STRICT;

CREATE TABLE open_question (
  id INTEGER PRIMARY KEY AUTOINCREMENT,
  ein TEXT NOT NULL,
  tax_year INTEGER NOT NULL,
  question_id TEXT NOT NULL,
  source TEXT NOT NULL,
  text TEXT NOT NULL
) STRICT;
`;
