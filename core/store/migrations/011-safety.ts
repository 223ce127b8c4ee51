export const safety = `
-- The window that made the change set, so that a window's own edits never count as someone else's.
ALTER TABLE change_set ADD COLUMN window_id TEXT;
-- On a restore: the backup of what it replaced.
ALTER TABLE change_set ADD COLUMN reversal_file TEXT;
`;
