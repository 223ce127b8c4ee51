import {
  allTwelve,
  byMonth,
  formatMonths,
  MONTHS,
  shortMonthName,
  type ByMonth,
  type Month,
} from '../../model/values/months.ts';
import type { CellType } from './cells.ts';
import { describeColumn, formatCell, type Field } from './fields.ts';

/** For each month a value, `null` for an empty cell, or `undefined` when the file says nothing about it. */
export type GivenMonths<T> = ByMonth<T | null | undefined>;

/** An empty All cell in a file with no columns for the months. It says nothing of any one month. */
export const EMPTY_ALL: GivenMonths<never> = byMonth(() => undefined);

interface MonthOptions {
  /** Gives `EMPTY_ALL` where it applies, in place of `undefined`. */
  readsEmptyAll?: boolean;
  /** Other words for `label`. An empty one stands for the month's name alone. */
  labels?: readonly string[];
  /** The headings of the All column and of each month, where they are not "label All" and "label Jan". */
  allHeading?: string;
  monthHeading?: (month: Month) => string;
  allWords?: readonly string[];
  /** Export writes the All column, instead of the months, when they agree. */
  exportsAll?: boolean;
}

const ALL_WORDS = ['All', 'All 12 Months', 'All Months', 'All 12', '12 Months', 'Annual', 'All Year', ''];

/** An All column and twelve months. A month that contradicts All makes the row a bad one. */
export function monthColumns<T>(
  label: string,
  type: CellType<T | null>,
  options: MonthOptions = {},
): Field<GivenMonths<T> | undefined> {
  const {
    allHeading = `${label} All`,
    monthHeading = (month) => `${label} ${shortMonthName(month)}`.trim(),
  } = options;
  const describe = (heading: string, words: readonly string[]) => {
    const synonyms = [label, ...(options.labels ?? [])].flatMap((start) =>
      words.map((word) => `${start} ${word}`.trim()),
    );
    return describeColumn(heading, type, {
      synonyms: synonyms.filter((synonym) => synonym !== ''),
      group: label || 'Months',
    });
  };
  return {
    columns: [
      describe(allHeading, options.allWords ?? ALL_WORDS),
      ...MONTHS.map((month) => describe(monthHeading(month), [shortMonthName(month)])),
    ],
    read(values, at, remarks) {
      const all = values[at] as T | null | undefined;
      const months = values.slice(at + 1, at + 13) as unknown as GivenMonths<T>;
      if (all === undefined || all === null) {
        if (months.some((value) => value !== undefined)) return months;
        return all === null && options.readsEmptyAll ? EMPTY_ALL : undefined;
      }
      const filled = MONTHS.filter((month) => (months[month - 1] ?? null) !== null);
      const differing = filled.filter((month) => months[month - 1] !== all);
      if (differing.length > 0) {
        remarks.problem(
          allHeading,
          `This gives ${type.format(all)} for all 12 months, which conflicts with ${formatMonths(differing)}. Empty one or the other.`,
        );
      } else if (filled.length > 0 && filled.length < 12) {
        remarks.warn(
          allHeading,
          `This is filled in, and so is ${formatMonths(filled)} alone. All 12 months were given ${type.format(all)}; empty this column if that is wrong.`,
        );
      }
      return byMonth(() => all);
    },
    write(months) {
      const all = options.exportsAll && months ? allTwelve(months) : null;
      if (all !== null) return [formatCell(type, all)];
      return ['', ...(months ?? []).map((value) => formatCell(type, value))];
    },
  };
}

export function withMonths<T>(
  stored: ByMonth<T | null>,
  given: GivenMonths<T> | undefined,
): ByMonth<T | null> {
  if (!given) return stored;
  return byMonth((month) => (given[month - 1] === undefined ? stored[month - 1] : given[month - 1]) ?? null);
}
