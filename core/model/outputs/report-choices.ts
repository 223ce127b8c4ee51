import { accept, reject, type Parsed } from '../values/parsed.ts';

export const REPORT_TYPES = { detail: 'Detail', summary: 'Summary' } as const;
export type ReportType = keyof typeof REPORT_TYPES;

/** Each with its file name's ending. */
export const REPORT_FORMATS = { text: 'txt', csv: 'csv', json: 'json', xlsx: 'xlsx', pdf: 'pdf' } as const;
export type ReportFormat = keyof typeof REPORT_FORMATS;

/** The orders of the measurement period report. */
export const SEQUENCES = { name: 'Name', number: 'Employee number', location: 'Location' } as const;
export type Sequence = keyof typeof SEQUENCES;

export function parseWeeks(text: string): Parsed<number> {
  return /^\d{1,3}(?:\.\d{1,4})?$/.test(text.trim()) && Number(text) > 0
    ? accept(Number(text))
    : reject('This is not a number of weeks. Use a number above zero, such as 52.');
}
