export const lighterJournal = `
-- No table changes. From this format on, the journal holds no copy of an added row, and earlier versions would misread it.
`;
