// Dates under headings that say nothing are told by how they stand to each other.
import type { TableKind } from '../../../model/reading.ts';
import type { FoundTable } from '../records/tables.ts';
import { has, having, isFilled, looksLike, says, undatedTest, type Column } from './column.ts';
import { daysIn, isMostlyDated } from './dates.ts';
import { looseDate } from './shapes.ts';

/** For each row that has a date in `later`, whether `earlier` has one that is no later. `undefined` where it has none. */
function order({ sample }: FoundTable, earlier: Column, later: Column): (boolean | undefined)[] {
  const [from, to] = [earlier, later].map((column) => {
    const isUndated = undatedTest(column);
    return sample.map(({ cells }) =>
      isUndated(cells[column.at] ?? '') ? undefined : looseDate(cells[column.at] ?? ''),
    );
  });
  return (to ?? []).flatMap((day, at) =>
    day ? [from?.[at] === undefined ? undefined : from[at] <= day] : [],
  );
}

/** Whether `end` is seldom before `start`, and is often empty. */
function endsAfter(table: FoundTable, start: Column, end: Column): boolean {
  const pairs = order(table, start, end).filter((one) => one !== undefined);
  return pairs.length <= table.sample.length * 0.7 && pairs.filter(Boolean).length >= pairs.length * 0.8;
}

/** A rehire date is filled only where there is a last day before it. */
function alwaysFollows(table: FoundTable, end: Column, rehire: Column): boolean {
  const pairs = order(table, end, rehire);
  return rehire !== end && pairs.length > 0 && pairs.every(Boolean);
}

/** Whether a date is filled in for everyone whom some other column marks as having left. */
function marksLeavers({ sample }: FoundTable, columns: readonly Column[], date: Column): boolean {
  const isUndated = undatedTest(date);
  return having(columns, 'unknown').some(({ at }) => {
    const left = sample.filter(({ cells }) => /^t$|^term/i.test(cells[at] ?? ''));
    return left.length > 1 && left.every(({ cells }) => !isUndated(cells[date.at] ?? ''));
  });
}

function bareIn(columns: readonly Column[]): Column[] {
  return having(columns, 'date').filter(
    (column) => isFilled(column) && !says(column, 'pay|rate|salary|retiree|leave|loa'),
  );
}

/** The oldest dates are births, the fullest are starts, and a sparse one that follows is an end. */
export function guessBareDates(table: FoundTable, columns: readonly Column[], thisYear: number): void {
  for (const column of [...bareIn(columns), ...having(columns, 'workDate')]) {
    const days = daysIn(column);
    const isOld = Number(days[Math.floor(days.length / 2)]?.slice(0, 4)) <= thisYear - 28;
    if (isOld && !has(columns, 'birthDate') && days.length >= 5) column.meaning = 'birthDate';
  }
  // Every check has its period, so "Off Payroll" with few dates is no period's end.
  for (const column of having(columns, 'periodEnd'))
    if (isFilled(column) && !isMostlyDated(column, table, 0.4) && !has(columns, 'hours', 'periodStart'))
      column.meaning = 'end';
  if (has(columns, 'hours', 'periodEnd', 'checkDate')) return;
  const starts = (): Column[] =>
    having(columns, 'start', 'hire', 'coverageStart', 'serviceDate').filter((column) =>
      isMostlyDated(column, table),
    );
  const [only, another] = bareIn(columns).filter((column) => isMostlyDated(column, table));
  if (only && !another && starts().length === 0) only.meaning = 'start';
  const [start] = starts();
  if (!start || having(columns, 'end', 'termination', 'coverageEnd', 'lastDay').length > 0) return;
  const later = bareIn(columns).filter((column) => endsAfter(table, start, column));
  const [end, second] = later.filter((column) => !later.some((other) => alwaysFollows(table, other, column)));
  const meant = second ? later.find((column) => marksLeavers(table, columns, column)) : end;
  if (meant) meant.meaning = 'end';
}

/** A date that was passed over may be the start or end that the table lacks, and is then asked about. */
export function reopenDates(
  table: FoundTable,
  columns: readonly Column[],
  kinds: readonly TableKind[],
): void {
  const [start, end] =
    kinds[0] === 'people' ? (['hire', 'termination'] as const) : (['coverageStart', 'coverageEnd'] as const);
  if (
    !['people', 'enrollments'].includes(kinds[0] ?? '') ||
    has(columns, 'covered', 'month', 'period', 'changeDate')
  )
    return;
  const [first] = having(columns, start);
  for (const column of having(columns, 'ignore', 'unknown', 'id')) {
    if (!looksLike(column, 'plainDate') || says(column, 'dental|birth')) continue;
    const mayBeEnd = first && having(columns, end).length === 0 && endsAfter(table, first, column);
    if (mayBeEnd || (!first && isMostlyDated(column, table) && !says(column, 'aside')))
      column.meaning = 'date';
  }
}
