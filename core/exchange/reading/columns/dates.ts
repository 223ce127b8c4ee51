import type { TableKind } from '../../../model/reading.ts';
import { sumOf } from '../../../model/values/sums.ts';
import type { FoundTable } from '../records/tables.ts';
import { distinctValues, has, having, isFilled, says, undatedTest, type Column } from './column.ts';
import { looseDate } from './shapes.ts';

/** Added to a rank, it puts a column after any other with its meaning. */
const SECOND_BEST = 1000;

export function daysIn(column: Column): string[] {
  const isUndated = undatedTest(column);
  return distinctValues(column)
    .flatMap((text) => (isUndated(text) ? [] : (looseDate(text) ?? [])))
    .sort();
}

/** Whether most rows have a date in it, as they have a hire date and not a rehire date. */
export function isMostlyDated(column: Column, { recordCount }: FoundTable, share = 0.7): boolean {
  const isUndated = undatedTest(column);
  const undated = sumOf([...column.values.counts], ([text, count]) => (isUndated(text) ? count : 0));
  return column.values.filled - undated >= recordCount * share;
}

function hasHireDates(table: FoundTable, columns: readonly Column[]): boolean {
  return having(columns, 'hire').some((column) => isMostlyDated(column, table));
}

function settleForHours(columns: readonly Column[]): void {
  for (const column of having(columns, 'start'))
    column.meaning = has(columns, 'periodStart') ? 'date' : 'periodStart';
  for (const column of having(columns, 'end').filter((one) => !says(one, 'termination')))
    column.meaning = has(columns, 'periodEnd') ? 'date' : 'periodEnd';
  const [bare] = having(columns, 'date', 'changeDate').filter(isFilled);
  // A day of paid leave has a date and no punch.
  const [punch] = having(columns, 'workDate');
  if (bare && punch && bare.values.filled > punch.values.filled)
    [punch.meaning, bare.meaning] = ['ignore', 'workDate'];
  if (!bare || has(columns, 'checkDate', 'periodEnd', 'workDate', 'period')) return;
  // Checks come a week or more apart, and days worked one after another.
  const days = [...new Set(daysIn(bare))].map((day) => Date.parse(day) / 86_400_000);
  const close = days.filter((day, at) => day - (days[at - 1] ?? 0) === 1);
  bare.meaning = close.length >= days.length / 2 ? 'workDate' : 'checkDate';
}

function settleStarts(table: FoundTable, columns: readonly Column[], kinds: readonly TableKind[]): void {
  const [isCoverage, isPeople] = [kinds.includes('enrollments'), kinds.includes('people')];
  const hasEvents = having(columns, 'standing').some(
    (column) => says(column, 'event') || distinctValues(column).some((text) => /hire/i.test(text)),
  );
  const isCovered = having(columns, 'coverageStart').some((column) => !says(column, 'cobra'));
  for (const column of having(columns, 'start')) {
    const isJob = isPeople && !hasHireDates(table, columns) && !says(column, 'effective');
    if (isCoverage && !isJob) column.meaning = 'coverageStart';
    else if (hasEvents && !has(columns, 'changeDate')) column.meaning = 'changeDate';
    else if (!hasHireDates(table, columns)) column.meaning = 'hire';
    else column.meaning = says(column, 'effective') ? 'changeDate' : 'date';
    if (isCovered) column.rank += SECOND_BEST;
  }
  if (hasEvents && !has(columns, 'changeDate'))
    for (const column of having(columns, 'date').slice(0, 1)) column.meaning = 'changeDate';
  if (isCoverage && !has(columns, 'coverageStart', 'covered'))
    for (const column of having(columns, 'eligible', 'changeDate').slice(0, 1))
      column.meaning = 'coverageStart';
  for (const column of having(columns, 'serviceDate'))
    // Everyone has a date of service, so one that few have may be a rehire.
    if (isPeople && !isMostlyDated(column, table)) column.meaning = says(column, 'hire') ? 'hire' : 'date';
    else column.meaning = isPeople && !hasHireDates(table, columns) ? 'hire' : 'ignore';
}

/** A contract, a license or a status ends too. Only where nothing else shows who left is such an end the job's. */
function doubtOtherEnds(columns: readonly Column[]): void {
  const isPlain = (column: Column): boolean => column.meaning !== 'end' || says(column, 'termination');
  const hasPlainEnd = having(columns, 'termination', 'end', 'lastDay').some(isPlain);
  for (const column of having(columns, 'statusEnd')) column.meaning = hasPlainEnd ? 'ignore' : 'termination';
  for (const column of having(columns, 'end').filter((one) => !isPlain(one))) {
    const isQualified = [...column.terms].some(
      (term) => !['end', 'date', 'effective', 'employee'].includes(term),
    );
    if (isQualified && /expir/i.test(column.heading)) column.meaning = 'ignore';
    else if (hasPlainEnd) column.meaning = 'date';
  }
}

/** An end that does not say of what belongs to the nearest start on its left. */
function settleEnds(columns: readonly Column[], kinds: readonly TableKind[]): void {
  const isCoverage = kinds.includes('enrollments');
  if (!isCoverage) doubtOtherEnds(columns);
  const hasOwnEnd = having(columns, 'coverageEnd').some((column) => !says(column, 'cobra'));
  for (const column of having(columns, 'end', 'lastDay', 'statusEnd')) {
    const start = having(columns.slice(0, column.at), 'hire', 'coverageStart').at(-1);
    const isOfJob = start ? start.meaning === 'hire' : has(columns, 'hire');
    const isJobWord = says(column, 'termination|work');
    column.rank += column.meaning === 'lastDay' ? SECOND_BEST : 0;
    column.meaning =
      !isCoverage || says(column, 'work') || (isOfJob && isJobWord) || (hasOwnEnd && isJobWord)
        ? 'termination'
        : 'coverageEnd';
  }
  // Beside a termination date, the last day worked is kept for people who are still at work too.
  const ends = having(columns, 'termination');
  if (ends.some(({ rank }) => rank < SECOND_BEST))
    for (const column of ends) if (column.rank >= SECOND_BEST) column.meaning = 'ignore';
}

/** People do not leave mostly in years to come. Such a column holds when something falls due. */
function doubtFutureEnds(columns: readonly Column[], thisYear: number): void {
  const isFuture = (column: Column): boolean => {
    const days = daysIn(column);
    return days.length >= 3 && days.filter((day) => day >= `${thisYear + 1}-02`).length > days.length / 2;
  };
  const { true: future = [], false: others } = Object.groupBy(having(columns, 'termination'), (column) =>
    String(isFuture(column)),
  );
  for (const column of future) column.meaning = others ? 'ignore' : 'date';
}

/** Says what each start, end and bare date is of, once the table's kinds are known. */
export function settleDates(
  table: FoundTable,
  columns: readonly Column[],
  kinds: readonly TableKind[],
  thisYear: number,
): void {
  if (kinds.includes('hours')) settleForHours(columns);
  else {
    const areOfCoverage = kinds.includes('enrollments') && !has(columns, 'coverageStart', 'start', 'month');
    for (const column of having(columns, 'periodStart')) column.meaning = areOfCoverage ? 'start' : 'ignore';
    for (const column of having(columns, 'periodEnd')) column.meaning = areOfCoverage ? 'end' : 'ignore';
    for (const column of having(columns, 'checkDate', 'workDate')) column.meaning = 'date';
    if (!kinds.includes('enrollments'))
      for (const column of having(columns, 'period')) column.meaning = 'date';
  }
  settleStarts(table, columns, kinds);
  settleEnds(columns, kinds);
  doubtFutureEnds(columns, thisYear);
  // Whatever they are, days that all lie after the year change nothing in it.
  for (const column of having(columns, 'date'))
    if ((daysIn(column)[0] ?? '') > `${thisYear}-12-31`) column.meaning = 'ignore';
}
