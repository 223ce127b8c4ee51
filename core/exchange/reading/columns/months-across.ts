import { MONTHS, shortMonthName } from '../../../model/values/months.ts';
import type { FoundTable } from '../records/tables.ts';
import { isFilled, looksLike, says, type Column } from './column.ts';
import { looseDate, looseMonth, looseYesNo, datesIn } from './shapes.ts';

const MONTH_TERMS = MONTHS.map((month) => shortMonthName(month).toLowerCase());

function whenOf({ heading }: Column): Column['when'] {
  const day = /\D/.test(heading) ? looseDate(datesIn(heading).at(-1) ?? heading) : undefined;
  const whole = /^\d\d?$/.test(heading) ? undefined : looseMonth(day ?? heading);
  if (whole) return day === undefined ? whole : { ...whole, day };
  const words = heading.toLowerCase().split(/[^a-z\d]+|(?<=[a-z])(?=\d)/);
  const isNamed = (short: string): boolean =>
    words.some((word) => word.startsWith(short) && looseMonth(word)) ||
    heading.toUpperCase().endsWith(short.toUpperCase());
  const month = MONTHS.find((one) => isNamed(MONTH_TERMS[one - 1] ?? ''));
  const year = words.find((word) => /^20\d\d$/.test(word));
  return month && { month, year: year ? Number(year) : undefined };
}

/** Twelve columns side by side that are numbered 1 to 12, such as M01 to M12. */
function numberedRuns(columns: readonly Column[]): Column[][] {
  const numbers = columns.map(({ heading }) => Number(/(\d+)\D*$/.exec(heading)?.[1]));
  return columns.flatMap((_, at) =>
    MONTHS.every((month) => numbers[at + month - 1] === month) ? [columns.slice(at, at + 12)] : [],
  );
}

/** Marks the columns that stand for months or pay days, and gives them. What they hold is settled later. */
export function findMonthsAcross(columns: readonly Column[]): Column[] {
  const dated = columns.flatMap((column) => {
    const when = whenOf(column);
    return when ? [{ column, when }] : [];
  });
  const found =
    dated.length >= 3
      ? dated
      : numberedRuns(columns).flatMap((run) =>
          run.map((column, at) => ({ column, when: { month: MONTHS[at] ?? 1 } })),
        );
  // A spreadsheet turns the heading Jan-26 into the first of that month.
  const areMonths = dated.every(({ when }) => when.day?.endsWith('-01') ?? true);
  for (const { column, when } of found) column.when = areMonths ? { ...when, day: undefined } : when;
  return found.map(({ column }) => column);
}

/** Whether the months hold figures, and not marks of 1 and 0. */
export function holdFigures(months: readonly Column[]): boolean {
  const filled = months.filter(isFilled);
  return (
    filled.every((column) => looksLike(column, 'number')) &&
    filled.some((column) => !looksLike(column, 'yesNo'))
  );
}

/** By its heading, or by standing beside the months and being marked only where they are not. */
export function isAllMonths(column: Column, months: readonly Column[], { sample }: FoundTable): boolean {
  if (says(column, 'total') || column.meaning === 'code') return false;
  if (says(column, 'all') || says(column, '12 month') || says(column, 'full year')) return true;
  const isMarked = (cells: readonly string[], { at }: Column): boolean =>
    looseYesNo(cells[at] ?? '') === true;
  const marked = sample.filter(({ cells }) => isMarked(cells, column));
  return (
    months.some(({ at }) => Math.abs(at - column.at) === 1) &&
    !says(column, 'waived|dental|cobra|retiree') &&
    marked.length > sample.length / 3 &&
    marked.every(({ cells }) => !months.some((month) => isMarked(cells, month)))
  );
}
