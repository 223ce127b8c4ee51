// No foreign keys: a review must never stand in the way of removing its record, and ids are not reused.
export const exceptionReviews = `
CREATE TABLE exception_review (
  id INTEGER PRIMARY KEY AUTOINCREMENT,
  employer_id INTEGER NOT NULL,
  employee_id INTEGER,
  covered_id INTEGER,
  rule_id TEXT NOT NULL,
  message TEXT NOT NULL,
  months TEXT NOT NULL
) STRICT;
CREATE INDEX exception_review_by_employee ON exception_review (employer_id, employee_id);
`;
