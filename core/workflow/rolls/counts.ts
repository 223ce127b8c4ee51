import { firstDayOf, lastDayOf } from '../../model/values/dates.ts';
import type { Employer } from '../../model/aca-file/employer.ts';
import { formatMonths, mapMonths, monthName, type ByMonth, type Month } from '../../model/values/months.ts';
import { COUNT_CAUTION } from '../../model/run-notes.ts';
import { countOf, formatCount } from '../../model/values/text.ts';
import { countPaid } from '../../store/queries/roster.ts';
import type { Store } from '../../store/store.ts';
import { employers } from '../../store/tables/aca-file.ts';
import type { Run } from './carry.ts';

/** A count is `null` when the check history cannot give it. */
export interface MonthCount {
  month: Month;
  fullTime: number | null;
  total: number | null;
  unpaid: number;
}

export function countMonth(store: Store, { ein, taxYear }: Employer, month: Month): MonthCount {
  const counts = countPaid(store, ein, firstDayOf(taxYear, month), lastDayOf(taxYear, month));
  // A history of hourly pay alone holds no full-timers; a zero from it would hide the count that the codes give.
  const knowsFullTime = counts.fullTime > 0 && counts.unclassified === 0;
  return {
    month,
    fullTime: knowsFullTime ? counts.fullTime : null,
    total: counts.paid || null,
    unpaid: counts.unpaid,
  };
}

function noteGaps({ notes }: Run, { name }: Employer, counts: readonly MonthCount[]): void {
  const where = (test: (count: MonthCount) => boolean): string =>
    formatMonths(counts.filter(test).map(({ month }) => month));
  const unknown = where(({ total }) => total === null);
  if (unknown) notes.skip(`${name} has no paychecks in ${unknown}, so no counts went to Part III`);
  const unclassified = where(({ total, fullTime }) => total !== null && fullTime === null);
  if (unclassified) {
    notes.skip(
      `${name}: no full-time count went to Part III for ${unclassified}, because the paychecks show no full-timers or the roster lacks someone’s expected status`,
    );
  }
  const paid = counts.filter(({ total }) => total !== null);
  const short = where(({ total, unpaid }) => total !== null && unpaid > 0);
  if (short) {
    const most = countOf(Math.max(...paid.map(({ unpaid }) => unpaid)), 'person', 'people');
    notes.check(
      `${name}: the counts for ${short} leave out up to ${most} employed with no paycheck in the month`,
    );
  }
}

/** Writes Part III columns (b) and (c) of Form 1094-C. A count that is already there stays, unless `overwrite`. */
export function writeCounts(
  run: Run,
  employer: Employer,
  months: readonly Month[],
  overwrite: boolean,
): MonthCount[] {
  if (employer.formType !== 'C') return [];
  const counts = months.map((month, done) => {
    run.progress('Counting paychecks', done, months.length);
    return countMonth(run.changes.store, employer, month);
  });
  const merged = (stored: ByMonth<number | null>, column: 'fullTime' | 'total'): ByMonth<number | null> =>
    mapMonths(stored, (kept, month) => {
      const counted = counts.find((count) => count.month === month)?.[column] ?? null;
      if (counted === null || counted === kept) return kept;
      if (kept === null || overwrite) return counted;
      run.notes.skip(
        `${employer.name}: the ${column === 'total' ? 'total' : 'full-time'} count for ${monthName(month)} stays ${formatCount(kept)}, though the paychecks give ${formatCount(counted)}. Overwrite counts to replace it`,
      );
      return kept;
    });
  noteGaps(run, employer, counts);
  const patch = {
    fullTimeCounts: merged(employer.fullTimeCounts, 'fullTime'),
    totalCounts: merged(employer.totalCounts, 'total'),
  };
  if (run.changes.update(employers, employer.id, patch)) run.notes.check(COUNT_CAUTION);
  return counts;
}
