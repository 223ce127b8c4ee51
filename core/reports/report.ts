import type { Employer } from '../model/aca-file/employer.ts';
import type { Cell, ReportColumn } from '../model/outputs/report-cells.ts';
import { formatEin, formatSsn, type Ssn } from '../model/values/identifiers.ts';
import { allTwelve, MONTHS, shortMonthName, type ByMonth } from '../model/values/months.ts';
import { sumOf } from '../model/values/sums.ts';

export type { Cell, ReportColumn };

/** Rows about one subject. A page shows `values` once as a heading; a data file repeats them on each row. */
export interface ReportGroup {
  values: readonly Cell[];
  rows: readonly (readonly Cell[])[];
  totals?: readonly (readonly Cell[])[];
  newPage?: boolean;
}

export interface ReportTable {
  key: string;
  title: string;
  groupColumns: readonly Pick<ReportColumn, 'key' | 'heading'>[];
  columns: readonly ReportColumn[];
  groups: readonly ReportGroup[];
  /** Said in place of rows when there are none. */
  empty: string;
}

/** What the screen and every file format are made from. */
export interface Report {
  name: string;
  title: string;
  taxYear: number;
  /** What was asked for, such as "Order: Name". */
  criteria: readonly string[];
  tables: readonly ReportTable[];
}

/** A heading and a width; the key is the heading in camel case unless it is given. */
export function column(
  heading: string,
  width = 0,
  align?: ReportColumn['align'],
  key?: string,
): ReportColumn {
  const camel = heading.toLowerCase().replace(/[^a-z0-9]+(.?)/g, (_, next: string) => next.toUpperCase());
  return { key: key ?? camel, heading, width, align };
}

export function monthColumns(width = 7): ReportColumn[] {
  return MONTHS.map((month) => column(shortMonthName(month), width, 'right'));
}

/** The "All 12 Months" cell, then the twelve. */
export function yearCells(values: ByMonth<Cell>): Cell[] {
  return [allTwelve(values), ...values];
}

export const EMPLOYER_COLUMNS = [column('Employer'), column('EIN')];

export function employerValues({ name, ein }: Employer): Cell[] {
  return [name, formatEin(ein)];
}

/** Spread into columns and rows: the SSN when it was asked for, and otherwise nothing. */
export function ssnParts(
  includeSsn: boolean,
  heading = 'SSN',
): { columns: ReportColumn[]; cells: (ssn: Ssn | null) => Cell[] } {
  return includeSsn
    ? { columns: [column(heading, 12)], cells: (ssn) => [ssn && formatSsn(ssn)] }
    : { columns: [], cells: () => [] };
}

export function rowsOf({ rows, totals }: ReportGroup): ReportGroup['rows'] {
  return totals ? [...rows, ...totals] : rows;
}

export function rowCount({ groups }: ReportTable): number {
  return sumOf(groups, ({ rows, totals }) => rows.length + (totals?.length ?? 0));
}

/** A table as plain rows, each starting with its group's values. */
export function* flatRows({ groups }: ReportTable): Generator<Cell[]> {
  for (const group of groups) for (const row of rowsOf(group)) yield [...group.values, ...row];
}

/** The first value names the group; the others follow with their headings. */
export function groupHeading(
  { groupColumns }: ReportTable,
  { values }: ReportGroup,
): { name: string; details: string } {
  const details = groupColumns.flatMap(({ heading }, at) =>
    at === 0 || (values[at] ?? '') === '' ? [] : [`${heading}: ${values[at]}`],
  );
  return { name: String(values[0] ?? ''), details: details.join(' · ') };
}
