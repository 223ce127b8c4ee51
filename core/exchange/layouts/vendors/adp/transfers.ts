import { hasLeft } from '../../../../model/facts/job-history.ts';
import type { Employment } from '../../../../model/facts/roster.ts';
import { addDays, type CalendarDate } from '../../../../model/values/dates.ts';
import { realSsn, type Ein, type Ssn } from '../../../../model/values/identifiers.ts';
import { compareKeys } from '../../../../model/values/text.ts';
import { periodsBySsn, rosterEins } from '../../../../store/queries/roster.ts';
import type { Store } from '../../../../store/store.ts';
import { jobChanges } from '../../../../store/tables/benefits.ts';
import type { PersonRows } from '../rows-by-person.ts';
import type { HrRow } from './hr-fields.ts';

type Period = Pick<Employment, 'hireDate' | 'terminationDate'> & { ein: Ein };

/** The part of one employment that is under one EIN. */
export interface Stint {
  ein: Ein;
  /** The RecentHireDate, which a transfer does not change. */
  hired: CalendarDate;
  start: CalendarDate;
  /** The first day under the next EIN, unless a row or the roster already ends this stint. */
  leaves: CalendarDate | undefined;
}

export interface Transfers {
  stints: Stint[];
  /** The person is under several EINs, and the dates do not show a move from one to the next. */
  isUnclear: boolean;
}

function dayOf({ jobDate, hireDate }: HrRow): CalendarDate {
  return jobDate && jobDate > hireDate ? jobDate : hireDate;
}

/**
 * The stored periods of the employment that began on `hired`: the first, any that had begun by the day of a row for its
 * EIN, and those under another EIN that follow with no gap.
 */
function chainFrom(hired: CalendarDate, rows: readonly HrRow[], periods: readonly Period[]): Period[] {
  const isNamed = ({ ein, hireDate }: Period): boolean =>
    hireDate > hired && rows.some((row) => row.ein === ein && hireDate <= dayOf(row));
  const chain = new Set(periods.filter((period) => period.hireDate === hired || isNamed(period)));
  for (const { ein, terminationDate } of chain)
    for (const next of periods)
      if (terminationDate && next.ein !== ein && next.hireDate === addDays(terminationDate, 1))
        chain.add(next);
  return [...chain];
}

/**
 * FederalEIN is dated by EffectiveDateOfIndicativeData. Someone hired in 2015 whose row names a second EIN as of
 * 06/01/2026 has a stint under the first through 05/31/2026, and one under the second from 06/01/2026.
 * Gives `undefined` when the dates fit two jobs at once, or a corrected EIN, as well.
 */
function stintsOf(
  hired: CalendarDate,
  rows: readonly HrRow[],
  chain: readonly Period[],
  datesOnFile: (ein: Ein) => CalendarDate[],
): Stint[] | undefined {
  const stored = chain.flatMap(({ ein, hireDate, terminationDate: end }) =>
    [hireDate, ...datesOnFile(ein).filter((day) => day > hireDate && (!end || day <= end))].map((day) => ({
      ein,
      day,
    })),
  );
  const stated = rows.flatMap((row) => (row.ein ? [{ ein: row.ein, day: dayOf(row), row }] : []));
  const days = [...stored, ...stated].sort((a, b) => compareKeys(a.day, b.day));
  const moves = days.filter(({ ein }, at) => ein !== days[at - 1]?.ein);
  if (moves.length < 2) return [];
  const isSound = moves.slice(1).every(({ ein, day }) => {
    const isTaken = days.some((other) => other.day === day && other.ein !== ein);
    const isWorking = (row: HrRow): boolean => !hasLeft(row.status) || (row.termDate ?? row.statusDate) > day;
    const begins =
      chain.some((period) => period.ein === ein && period.hireDate === day) ||
      stated.some((one) => one.ein === ein && one.day === day && isWorking(one.row));
    return begins && !isTaken;
  });
  if (!isSound) return undefined;
  return moves.map(({ ein, day }, at) => {
    const [start, next] = [at === 0 ? hired : day, moves[at + 1]?.day];
    const end = chain.find((period) => period.ein === ein && period.hireDate === start)?.terminationDate;
    const isEnded =
      !next ||
      (end && end < next) ||
      stated.some((one) => one.ein === ein && one.day >= start && one.day < next && hasLeft(one.row.status));
    return { ein, hired, start, leaves: isEnded ? undefined : next };
  });
}

/** For each person whom the file or the roster has under more than one EIN. Call it before any row is stored. */
export function findTransfers(store: Store, people: Iterable<PersonRows<HrRow>>): Map<Ssn, Transfers> {
  const bySsn = Map.groupBy(people, ({ ssn }) => ssn);
  const periodsOf = new Map<Ssn, Period[]>();
  for (const ein of rosterEins(store))
    for (const [ssn, periods] of periodsBySsn(store, ein))
      if (bySsn.has(ssn))
        periodsOf.set(ssn, [...(periodsOf.get(ssn) ?? []), ...periods.map((one) => ({ ...one, ein }))]);

  const found = new Map<Ssn, Transfers>();
  for (const [ssn, jobs] of bySsn) {
    const periods = periodsOf.get(ssn) ?? [];
    if (!realSsn(ssn) || new Set([...jobs, ...periods].map(({ ein }) => ein)).size < 2) continue;
    const datesOnFile = (ein: Ein): CalendarDate[] =>
      store.all(jobChanges, { ein, ssn }).flatMap(({ effective, hrStatus }) => (hrStatus ? [effective] : []));
    const byHire = Map.groupBy(
      jobs.flatMap(({ rows }) => rows),
      ({ hireDate }) => hireDate,
    );
    const each = [...byHire].map(([hired, rows]) =>
      stintsOf(hired, rows, chainFrom(hired, rows, periods), datesOnFile),
    );
    const stints = each.flatMap((some) => some ?? []);
    found.set(ssn, {
      stints,
      isUnclear: each.includes(undefined) || (stints.length === 0 && jobs.length > 1),
    });
  }
  return found;
}

/** The row as its own employer sees it: hired on the day of the transfer. */
export function inItsStint(row: HrRow, ein: Ein, stints: readonly Stint[]): HrRow {
  const own = stints.filter((stint) => stint.ein === ein && stint.hired === row.hireDate);
  const stint = own.findLast(({ start }) => start <= dayOf(row));
  return stint && stint.start !== row.hireDate ? { ...row, hireDate: stint.start, firstHireDate: null } : row;
}
