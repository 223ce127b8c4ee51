import { OFFER_CODES } from '../model/aca-file/codes.ts';
import type { Employee, MonthLines } from '../model/aca-file/employee.ts';
import { byMonth, inMonth, MONTHS, type ByMonth, type Month } from '../model/values/months.ts';

/** How one employee's month counts in Form 1094-C, Part III. All but the last two are full-time. */
export const STANDINGS = {
  offered: 'Offered coverage that includes dependents',
  notOffered: 'No offer, or one that leaves out dependents',
  unclear: 'The code does not say whether dependents were included',
  notCounted: 'Not full-time, not employed, or in a waiting period',
  uncoded: 'Line 14 is empty',
} as const;
export type Standing = keyof typeof STANDINGS;

export type Coded = Pick<Employee, 'months' | 'status'>;

export function codedStanding({ offer, safeHarbor }: MonthLines): Standing {
  if (offer === null) return 'uncoded';
  if (offer === '1G' || offer === '1S') return 'notCounted';
  if (safeHarbor === '2A' || safeHarbor === '2B' || safeHarbor === '2D') return 'notCounted';
  if (safeHarbor === '2E') return 'offered';
  const { reachesDependents } = OFFER_CODES[offer];
  if (reachesDependents === null) return 'unclear';
  return reachesDependents ? 'offered' : 'notOffered';
}

export function standingIn({ months, status }: Coded, month: Month): Standing {
  const entry = inMonth(months, month);
  if (entry.standing) return entry.standing;
  const [previous, next] = [month === 1 ? undefined : months.at(month - 2), months.at(month)];
  // 2B also marks a full-timer who leaves mid-month. That month counts as the one before did: 26 CFR 54.4980H-4(c).
  const isGoneNextMonth = next?.offer ? next.safeHarbor === '2A' : status === 'T';
  if (
    entry.offer === '1H' &&
    entry.safeHarbor === '2B' &&
    previous?.offer &&
    previous.offer !== '1H' &&
    isGoneNextMonth
  ) {
    return codedStanding(previous);
  }
  return codedStanding(entry);
}

export interface MonthTally extends Record<Standing, number> {
  /** Column (b). */
  fullTime: number;
  /** Column (a); `null` when the answer turns on an empty or unclear code. */
  offerIndicator: boolean | null;
}

/** All but 5%, or all but five if that is more: 26 CFR 54.4980H-4(a). */
export function allowedWithoutOffer(fullTime: number): number {
  return Math.max(5, Math.floor(fullTime / 20));
}

function passes(withoutOffer: number, fullTime: number): boolean {
  return withoutOffer <= allowedWithoutOffer(fullTime);
}

function withAnswers(tally: Record<Standing, number>): MonthTally {
  const { offered, notOffered, unclear, notCounted, uncoded } = tally;
  const fullTime = offered + notOffered + unclear;
  const atBest = passes(notOffered, fullTime + uncoded);
  const atWorst = passes(notOffered + unclear + uncoded, fullTime + uncoded);
  const hasCodes = fullTime + notCounted > 0;
  return { ...tally, fullTime, offerIndicator: hasCodes && atBest === atWorst ? atBest : null };
}

/** Columns (a) and (b) as the codes on the 1095-Cs imply them. */
export function tallyMonths(employees: Iterable<Coded>): ByMonth<MonthTally> {
  const tallies = byMonth(() => ({ offered: 0, notOffered: 0, unclear: 0, notCounted: 0, uncoded: 0 }));
  for (const employee of employees) {
    if (employee.status === 'O') continue;
    for (const month of MONTHS) inMonth(tallies, month)[standingIn(employee, month)] += 1;
  }
  return byMonth((month) => withAnswers(inMonth(tallies, month)));
}
