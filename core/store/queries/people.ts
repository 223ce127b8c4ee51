import { append, groupFew } from '../../model/group-few.ts';
import type { Worker } from '../../model/facts/roster.ts';
import { calendarDate, type CalendarDate } from '../../model/values/dates.ts';
import type { Ein, Ssn } from '../../model/values/identifiers.ts';
import type { Cents } from '../../model/values/money.ts';
import type { Period, PersonRecord, Service, Worked } from '../../rules/determine/facts.ts';
import { paidDays } from '../../rules/determine/hours.ts';
import { inBatches, LISTED } from '../batches.ts';
import type { SqlValue } from '../fields.ts';
import type { Store } from '../store.ts';
import type { Row, Table } from '../table.ts';
import { enrollments, jobChanges, offers, wages } from '../tables/benefits.ts';
import { hraPrices, leaves, statusOverrides } from '../tables/determinations.ts';
import type { GroupFacts, PaidRow } from './determinations.ts';

export interface Person extends PersonRecord {
  ssn: Ssn;
  worker: Pick<Worker, 'id' | 'name'> | undefined;
}

interface OnRoster extends Service {
  worker: Pick<Worker, 'id' | 'name'>;
  periods: Period[];
  worked: Worked[];
}

/** Finds what was read about one person of a batch. */
type OfPerson<T> = (ssn: Ssn) => readonly T[];

const NONE: readonly never[] = [];

type WorkerRow = [id: number, ssn: Ssn, first: string, middle: string, last: string, suffix: string];

/** The people on one employer's roster, each with their periods and the checks dated `since` or later. */
function readServices(store: Store, ein: Ein, ssns: string, since: CalendarDate): Map<Ssn, OnRoster> {
  const [bySsn, byId] = [new Map<Ssn, OnRoster>(), new Map<number, OnRoster>()];
  const workers = store
    .sql(
      `SELECT id, ssn, first_name, middle_name, last_name, suffix FROM worker WHERE ein = ? AND ssn IN ${LISTED}`,
    )
    .raw()
    .all(ein, ssns) as WorkerRow[];
  for (const [id, ssn, first, middle, last, suffix] of workers) {
    const service = { ein, worker: { id, name: { first, middle, last, suffix } }, periods: [], worked: [] };
    bySsn.set(ssn, service);
    byId.set(id, service);
  }
  const ids = JSON.stringify([...byId.keys()]);
  const periods = store
    .sql(
      `SELECT worker_id AS workerId, hire_date AS hireDate, termination_date AS terminationDate,
       expected_status AS expectedStatus, pay_type AS payType, pay_rate AS payRate, work_state AS workState,
       pay_group AS "group" FROM employment WHERE worker_id IN ${LISTED} ORDER BY worker_id, hire_date`,
    )
    .all(ids) as (Period & { workerId: number })[];
  for (const period of periods) byId.get(period.workerId)?.periods.push(period);
  const checks = store
    .sql(
      `SELECT worker_id, hours, check_date, period_start, period_end FROM paycheck INDEXED BY paycheck_by_worker
       WHERE worker_id IN ${LISTED} AND check_date >= ? AND hours IS NOT NULL`,
    )
    .raw()
    .all(ids, since) as [workerId: number, hours: number, ...PaidRow][];
  for (const [workerId, hours, checkDate, start, end] of checks) {
    const { first, last } = paidDays(checkDate, start, end);
    byId.get(workerId)?.worked.push({ first, last, hours });
  }
  return bySsn;
}

type OwnSpan = PersonRecord['enrollments'][number];
type SpanRow = [
  ssn: Ssn,
  plan: string,
  start: CalendarDate | null,
  end: CalendarDate | null,
  ...terms: SqlValue[],
];

/** Each subscriber's own coverage, without the family's. */
function readOwnEnrollments(store: Store, ein: Ein, ssns: string): OfPerson<OwnSpan> {
  const rows = store
    .sql(
      `SELECT subscriber_ssn, plan, start_date, end_date, self_insured, minimum_essential, minimum_value
       FROM (SELECT subscriber_ssn, min(id) AS own_id FROM member
             WHERE ein = ? AND subscriber_ssn IN ${LISTED} AND +ssn = +subscriber_ssn GROUP BY subscriber_ssn)
       CROSS JOIN enrollment ON member_id = own_id`,
    )
    .raw()
    .all(ein, ssns) as SpanRow[];
  const { selfInsured, minimumEssential, minimumValue } = enrollments.definition.fields;
  const spans = new Map<Ssn, OwnSpan[]>();
  for (const row of rows) {
    const [ssn, plan, start, end] = row;
    append(spans, ssn, {
      plan,
      start,
      end,
      selfInsured: selfInsured.read(row, 4),
      minimumEssential: minimumEssential.read(row, 5),
      minimumValue: minimumValue.read(row, 6),
    });
  }
  return (ssn) => spans.get(ssn) ?? NONE;
}

/** Reads one table for a batch. Most employers keep few kinds of fact, so those that they lack are never searched. */
function readerOf<T extends Row & { ssn: Ssn }>(
  store: Store,
  table: Table<T>,
  eins: readonly Ein[],
): (ssns: string) => OfPerson<T> {
  const keeping = eins.filter((ein) => store.sql(`SELECT 1 FROM ${table.name} WHERE ein = ?`).get(ein));
  // The plus stops SQLite from walking a whole index for the sake of its order.
  const clause = `WHERE ein = ? AND ssn IN ${LISTED} ORDER BY +ssn, ${table.definition.order}`;
  return (ssns) => {
    const found = groupFew(
      keeping.flatMap((ein) => store.select(table, clause, ein, ssns)),
      ({ ssn }) => ssn,
    );
    return (ssn) => found.get(ssn) ?? NONE;
  };
}

/** Each person's facts, in the order of `ssns`. */
export function readPeople(store: Store, facts: GroupFacts, ssns: readonly Ssn[]): Generator<Person> {
  const { ein, others, taxYear, policies } = facts;
  const group = [ein, ...others];
  // A look-back result can rest on hours from 26 months before the year.
  const since = calendarDate(taxYear - (policies.some(({ method }) => method === 'look-back') ? 3 : 1), 1, 1);
  const read = {
    history: readerOf(store, jobChanges, [ein]),
    leaves: readerOf(store, leaves, [ein]),
    overrides: readerOf(store, statusOverrides, [ein]),
    prices: readerOf(store, hraPrices, [ein]),
    offers: readerOf(store, offers, group),
    wages: readerOf(store, wages, group),
  };
  return inBatches(ssns, (batch) => {
    const listed = JSON.stringify(batch);
    const here = readServices(store, ein, listed, since);
    const elsewhere = others.map((other) => readServices(store, other, listed, since));
    const [historyOf, leavesOf, overridesOf] = [
      read.history(listed),
      read.leaves(listed),
      read.overrides(listed),
    ];
    const [pricesOf, offersOf, wagesOf] = [read.prices(listed), read.offers(listed), read.wages(listed)];
    const enrollmentsOf = readOwnEnrollments(store, ein, listed);
    return batch.map((ssn): Person => {
      const service = here.get(ssn);
      const amounts = wagesOf(ssn).filter((one) => one.taxYear === taxYear);
      return {
        ein,
        ssn,
        worker: service?.worker,
        periods: service?.periods ?? NONE,
        worked: service?.worked ?? NONE,
        elsewhere: elsewhere.map((roster) => roster.get(ssn)).filter((one) => one !== undefined),
        history: historyOf(ssn),
        leaves: leavesOf(ssn),
        overrides: overridesOf(ssn),
        hraPrices: pricesOf(ssn),
        offers: offersOf(ssn),
        enrollments: enrollmentsOf(ssn),
        wages: amounts.length > 0 ? (amounts.reduce((sum, { amount }) => sum + amount, 0) as Cents) : null,
      };
    });
  });
}
