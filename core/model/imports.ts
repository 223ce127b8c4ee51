import type { ChangeSummary } from './changes.ts';
import type { ColumnReading, TableKind } from './reading.ts';
import { sumOf } from './values/sums.ts';
import { formatCount } from './values/text.ts';

export const ROW_OUTCOMES = ['added', 'changed', 'unchanged', 'skipped', 'bad'] as const;
export type RowTally = Record<(typeof ROW_OUTCOMES)[number], number>;

export const DATE_ORDERS = ['month-first', 'day-first'] as const;
export type DateOrder = (typeof DATE_ORDERS)[number];

/** For a layout's heading, or a monthly value such as "Line 14", the file's own values and what each stands for. */
export type ValueMappings = Record<string, Record<string, string>>;

/** How to read a table whose headings ACA Desk does not know. Every key is a heading of the layout. */
export interface Mapping {
  layout: string;
  /** False for a file that starts with data. Its columns are called "Column A", "Column B" and so on. */
  hasHeadings: boolean;
  /** The file's heading for each column that it has. */
  columns: Record<string, string>;
  /** One value for every row, for a column that the file lacks. */
  constants: Record<string, string>;
  values: ValueMappings;
}

export interface RememberedMapping {
  id: number;
  name: string;
  mapping: Mapping;
  /** Those of the file that it was made for. Another file with just these gets it unasked. */
  headings: string[];
}

/** Something said about one row. It holds no SSN. */
export interface RowMessage {
  /** As a spreadsheet numbers it; `null` when the message is about no one row. */
  row: number | null;
  /** The file's own heading, or empty. */
  column: string;
  /** The person, where the row names one. */
  who: string;
  /** The record in the ACA file that a warning is about. Its ids hold once the import is applied. */
  record?: { employerId: number; employeeId: number } | undefined;
  message: string;
}

/** Rows that were treated alike. `rows` holds the first few. */
export interface RowGroup {
  text: string;
  count: number;
  rows: number[];
}

/** A table that a layout adds to its report, such as names that differ. */
export interface ReportList {
  title: string;
  headings: string[];
  rows: string[][];
  /** Whether the import's choice of name or SSN order applies to it. */
  followsSort?: boolean;
}

/** What became of one file, or of one sheet of a workbook. */
export interface ImportReport {
  /** "forms.csv", or "book.xlsx, sheet Forms". */
  source: string;
  layout: string;
  layoutTitle: string;
  tally: RowTally;
  problems: RowMessage[];
  warnings: RowMessage[];
  /** How many more there were than are listed. */
  unlisted: { problems: number; warnings: number };
  skipped: RowGroup[];
  repairs: RowGroup[];
  notes: string[];
  lists: ReportList[];
  /** The employers that rows were read for. */
  employers: { taxYear: number; ein: string }[];
  /** What the table was found to hold, the main kind first. */
  kinds: TableKind[];
  /** What each column was taken for. Empty for a file that was read as a named layout. */
  columns: ColumnReading[];
}

export function rowsIn(tally: RowTally): number {
  return sumOf(ROW_OUTCOMES, (outcome) => tally[outcome]);
}

/** "2 added, 0 changed, 1 unchanged, 0 skipped" */
export function formatTally({ added, changed, unchanged, skipped, bad }: RowTally): string {
  const counts = Object.entries({ added, changed, unchanged, skipped: skipped + bad });
  return counts.map(([outcome, count]) => `${formatCount(count)} ${outcome}`).join(', ');
}

/** "forms.csv, row 4, SSN (Hale, Iris): …" */
export function formatRowMessage(source: string, { row, column, who, message }: RowMessage): string {
  const place = [source, row === null ? '' : `row ${row}`, column].filter((part) => part !== '').join(', ');
  return `${place}${who && ` (${who})`}: ${message}`;
}

/** Rows that fail, or are flagged, for one cause. */
export interface MessageGroup extends RowGroup {
  first: RowMessage;
}

export function groupMessages(messages: readonly RowMessage[]): MessageGroup[] {
  const groups = Map.groupBy(messages, ({ row, column, message }) => `${row === null} ${column} ${message}`);
  return [...groups.values()].flatMap(([first, ...others]) => {
    const rows = [first, ...others].slice(0, 10).flatMap((one) => one?.row ?? []);
    return first ? [{ first, text: first.message, count: others.length + 1, rows }] : [];
  });
}

/** One line for each cause. */
export function formatMessages(source: string, messages: readonly RowMessage[]): string[] {
  return groupMessages(messages).map((group) => {
    if (group.count === 1 || group.first.row === null) return formatRowMessage(source, group.first);
    return `${[source, formatRowNumbers(group), group.first.column].filter(Boolean).join(', ')}: ${group.text}`;
  });
}

/** "rows 2, 3, 9 and 40 more" */
export function formatRowNumbers({ count, rows }: RowGroup): string {
  const more = count > rows.length ? ` and ${formatCount(count - rows.length)} more` : '';
  return `${count === 1 ? 'row' : 'rows'} ${rows.join(', ')}${more}`;
}

/** For showing a cell whose meaning is not known yet. */
export function maskSsnLike(text: string): string {
  return text.replace(/^\d{1,3}[- ]?\d\d[- ]?(\d{4})$/, (whole, end: string) =>
    /^(?:(?:19|20)\d{6}|\d\d-\d{7})$/.test(whole) ? whole : `XXX-XX-${end}`,
  );
}

/** Whether an import has changed enrollments, which reach the forms only by a fill. */
export function awaitsFill({ changeSetId, counts }: ChangeSummary): boolean {
  return changeSetId !== null && counts.some(({ kind }) => kind === 'Enrollment');
}
