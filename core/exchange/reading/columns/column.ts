import { maskSsnLike } from '../../../model/imports.ts';
import type { Meaning } from '../../../model/reading.ts';
import { isNoDate } from '../../cells/cell-dates.ts';
import type { ColumnValues } from '../records/tables.ts';
import { isNothing, looseNumber, SHAPES, type Shape, type YearMonth } from './shapes.ts';
import { fits } from './terms.ts';

/** What a heading leaves open until the rest of the table is seen. */
export type Unsettled = 'start' | 'end' | 'date' | 'serviceDate' | 'lastDay' | 'statusEnd' | 'id' | 'unknown';

export interface Column {
  at: number;
  heading: string;
  terms: ReadonlySet<string>;
  values: ColumnValues;
  meaning: Meaning | Unsettled;
  /** Of two columns with one meaning, the lower rank is read. */
  rank: number;
  /** Empty for the person whom the row is about; `subscriber`; or a relative in further columns, such as `spouse`. */
  whose: string;
  /** For one of a run of months or pay days across. `day` is as YYYY-MM-DD. */
  when?: YearMonth & { day?: string };
}

export function isFilled({ values }: Column): boolean {
  return values.filled > 0;
}

export function having(columns: readonly Column[], ...meanings: Column['meaning'][]): Column[] {
  return columns.filter(({ meaning }) => meanings.includes(meaning));
}

/** Whether a column with any value in it has one of the meanings. */
export function has(columns: readonly Column[], ...meanings: Column['meaning'][]): boolean {
  return having(columns, ...meanings).some(isFilled);
}

export function says({ terms }: Column, pattern: string): boolean {
  return fits(terms, pattern);
}

const MOST_TESTED = 80;

export function distinctValues({ values }: Column): string[] {
  return [...values.counts.keys()].filter((text) => !isNothing(text));
}

/** The share of a column's values that pass a test; `undefined` when it is empty. */
export function shareOf(
  column: Column,
  test: (text: string) => boolean,
  values = distinctValues(column),
): number | undefined {
  let [passed, all] = [0, 0];
  for (const text of values.slice(0, MOST_TESTED)) {
    const count = column.values.counts.get(text) ?? 0;
    all += count;
    if (text.length < 300 && test(text)) passed += count;
  }
  return all === 0 ? undefined : passed / all;
}

/** The words that stand in many rows of a column of dates where there is none, such as "still on". */
function fillerOf(column: Column): string | undefined {
  const { counts, filled } = column.values;
  const [filler, another] = [...counts].filter(
    ([text, count]) => !/\d/.test(text) && count > Math.max(1, filled * 0.3),
  );
  const others = distinctValues(column).filter((text) => text !== filler?.[0]);
  return filler && !another && (shareOf(column, SHAPES.plainDate, others) ?? 0) >= 0.8
    ? filler[0]
    : undefined;
}

/** Whether a cell of a column of dates holds none. */
export function undatedTest(column: Column): (text: string) => boolean {
  const filler = fillerOf(column);
  return (text) => text === '' || text === filler || isNothing(text) || isNoDate(text);
}

/** Zeros and words such as "Active" stand for no date, and say nothing of whether the rest are dates. */
export function shareOfShape(column: Column, shape: Shape): number | undefined {
  const values = distinctValues(column);
  const isDate = shape === 'date' || shape === 'plainDate';
  const isUndated = isDate ? undatedTest(column) : undefined;
  return shareOf(column, SHAPES[shape], isUndated ? values.filter((text) => !isUndated(text)) : values);
}

export function looksLike(column: Column, shape: Shape, least = 0.8): boolean {
  return (shareOfShape(column, shape) ?? 0) >= least;
}

/** The number that a given share of the column's positive values do not exceed. */
export function typicalNumber({ values }: Column, share = 0.5): number {
  const numbers = [...values.counts]
    .map(([text, count]) => ({ value: looseNumber(text) ?? 0, count }))
    .filter(({ value }) => value > 0)
    .sort((a, b) => a.value - b.value);
  let left = share * numbers.reduce((sum, { count }) => sum + count, 0);
  return numbers.find(({ count }) => (left -= count) <= 0)?.value ?? 0;
}

export function samplesOf(column: Column, count = 4): string[] {
  const shown = (text: string): string =>
    (/^\d\d-\d\d-\d{4}$/.test(text) ? text : maskSsnLike(text))
      .replace(/\d{3}-?\d\d-?(\d{4})/g, 'XXX-XX-$1')
      .slice(0, 60);
  return distinctValues(column).slice(0, count).map(shown);
}
