import { accept, reject, type Parsed } from './parsed.ts';

export const MONTHS = [1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12] as const;
export type Month = (typeof MONTHS)[number];

/** One value for each month, January first. */
export type ByMonth<T> = readonly [T, T, T, T, T, T, T, T, T, T, T, T];

export function byMonth<T>(valueFor: (month: Month) => T): ByMonth<T> {
  return MONTHS.map((month) => valueFor(month)) as unknown as ByMonth<T>;
}

export function inMonth<T>(values: ByMonth<T>, month: Month): T {
  return values[month - 1] as T;
}

export function mapMonths<T, U>(values: ByMonth<T>, convert: (value: T, month: Month) => U): ByMonth<U> {
  return byMonth((month) => convert(inMonth(values, month), month));
}

export function monthsWhere<T>(values: ByMonth<T>, test: (value: T, month: Month) => boolean): Month[] {
  return MONTHS.filter((month) => test(inMonth(values, month), month));
}

/** What goes in an "All 12 Months" box: the value that every month shares, or `null` when they differ. */
export function allTwelve<T>(values: ByMonth<T>): T | null {
  return values.every((value) => value === values[0]) ? values[0] : null;
}

// prettier-ignore
const NAMES: ByMonth<string> = [
  'January', 'February', 'March', 'April', 'May', 'June',
  'July', 'August', 'September', 'October', 'November', 'December',
];

export function monthName(month: Month): string {
  return inMonth(NAMES, month);
}

export function shortMonthName(month: Month): string {
  return monthName(month).slice(0, 3);
}

/** "Jan–Mar, Jul" for months in ascending order. */
export function formatMonths(months: readonly Month[]): string {
  const runs: { first: Month; last: Month }[] = [];
  for (const month of months) {
    const run = runs.at(-1);
    if (run?.last === month - 1) run.last = month;
    else runs.push({ first: month, last: month });
  }
  return runs
    .map(({ first, last }) => shortMonthName(first) + (first === last ? '' : `–${shortMonthName(last)}`))
    .join(', ');
}

export function parseMonth(text: string): Parsed<Month> {
  const word = text.trim().toLowerCase();
  const month = MONTHS.find((candidate) =>
    /^\d{1,2}$/.test(word)
      ? Number(word) === candidate
      : word.length >= 3 && monthName(candidate).toLowerCase().startsWith(word),
  );
  return month === undefined ? reject('This is not a month. Use a number from 1 to 12.') : accept(month);
}
