export const importMappings = `
CREATE TABLE import_mapping (
  id INTEGER PRIMARY KEY AUTOINCREMENT,
  name TEXT NOT NULL COLLATE NOCASE UNIQUE,
  mapping TEXT NOT NULL,
  headings TEXT NOT NULL
) STRICT;
`;
