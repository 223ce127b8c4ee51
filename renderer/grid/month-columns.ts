import { LEVELS, type Exception, type Level } from '../../core/model/exceptions.ts';
import {
  allTwelve,
  inMonth,
  MONTHS,
  shortMonthName,
  type ByMonth,
  type Month,
} from '../../core/model/values/months.ts';
import type { GridCell, GridEdit } from './sheet.ts';

/** Column 0 is All 12, so a month's column is its number. */
export const YEAR_COLUMNS = ['All 12', ...MONTHS.map(shortMonthName)];

export function monthOfColumn(column: number): Month | undefined {
  return MONTHS[column - 1];
}

export function textInColumn(texts: ByMonth<string>, column: number): string {
  const month = monthOfColumn(column);
  return month === undefined ? (allTwelve(texts) ?? '') : inMonth(texts, month);
}

/** The edits to one row by month, an edit to All 12 standing for twelve. */
export function monthEdits<Value>(
  edits: readonly GridEdit<Value>[],
  row?: number,
): { month: Month; value: Value }[] {
  return edits
    .filter((edit) => row === undefined || edit.row === row)
    .flatMap(({ column, value }) =>
      MONTHS.filter((month) => column === 0 || column === month).map((month) => ({ month, value })),
    );
}

/** Marks a cell with the gravest of the exceptions that name its month. */
export function markedBy(exceptions: readonly Exception[], column: number): Pick<GridCell, 'level' | 'note'> {
  const here = exceptions.filter(({ months }) => months?.some((month) => month === column));
  const level = (Object.keys(LEVELS) as Level[]).find((one) =>
    here.some((exception) => exception.level === one),
  );
  return { level, note: here.find((exception) => exception.level === level)?.message };
}
