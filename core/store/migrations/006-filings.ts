export const filings = '';
