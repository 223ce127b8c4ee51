import type { Employer } from '../../model/aca-file/employer.ts';
import { inMonth, MONTHS, type Month } from '../../model/values/months.ts';
import { readAcaFile } from '../../store/queries/aca-file.ts';
import type { Store } from '../../store/store.ts';
import { employees } from '../../store/tables/aca-file.ts';
import { countMonth, type MonthCount } from './counts.ts';

interface MonthProgress extends MonthCount {
  /** Active employees with a line 14 code, or on Form 1095-B with someone's month marked. */
  filled: number;
  storedFullTime: number | null;
  storedTotal: number | null;
}

export interface RollProgress {
  active: number;
  /** The last month that most active employees have filled in: where the next roll likely starts. */
  reached: Month;
  months: MonthProgress[];
}

/** For each active employee, a test of whether a month is filled in. */
function filledTests(store: Store, employer: Employer): ((month: Month) => boolean)[] {
  if (employer.formType === 'C') {
    return store.all(employees, { employerId: employer.id, status: 'A' }).map(
      ({ months }) =>
        (month) =>
          inMonth(months, month).offer !== null,
    );
  }
  return readAcaFile(store, employer)
    .households.filter(({ employee }) => employee.status === 'A')
    .map(
      ({ covered }) =>
        (month) =>
          covered.some(({ months }) => inMonth(months, month) !== null),
    );
}

export function rollProgress(store: Store, employer: Employer): RollProgress {
  const active = filledTests(store, employer);
  const months = MONTHS.map((month) => ({
    ...countMonth(store, employer, month),
    filled: active.filter((isFilled) => isFilled(month)).length,
    storedFullTime: inMonth(employer.fullTimeCounts, month),
    storedTotal: inMonth(employer.totalCounts, month),
  }));
  const reached = months.findLast(({ filled }) => filled * 2 > active.length)?.month ?? 1;
  return { active: active.length, reached, months };
}
