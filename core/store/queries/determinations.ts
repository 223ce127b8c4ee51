import type { EnrolledMember } from '../../model/facts/benefits.ts';
import { calendarDate, type CalendarDate } from '../../model/values/dates.ts';
import type { Employee } from '../../model/aca-file/employee.ts';
import type { Employer, GroupMember } from '../../model/aca-file/employer.ts';
import { figuresWith } from '../../model/facts/figures.ts';
import type { Ein, Ssn } from '../../model/values/identifiers.ts';
import type { Cents } from '../../model/values/money.ts';
import type { Worker } from '../../model/facts/roster.ts';
import { dayOf, type Range } from '../../rules/determine/days.ts';
import type { EmployerFacts, PersonRecord, Service, Worked } from '../../rules/determine/facts.ts';
import { paidDays } from '../../rules/determine/hours.ts';
import type { SqlValue } from '../fields.ts';
import type { Store } from '../store.ts';
import type { Row, Table } from '../table.ts';
import { employees, groupMembers } from '../tables/aca-file.ts';
import { enrollments, jobChanges, members, offers, plans, wages } from '../tables/benefits.ts';
import * as own from '../tables/determinations.ts';
import { employments, workers } from '../tables/roster.ts';

const LISTED = '(SELECT value FROM json_each(?))';

type PaidRow = [checkDate: CalendarDate, start: CalendarDate | null, end: CalendarDate | null];

function payrollOnFile(store: Store, ein: Ein): Range | null {
  const [first, last] = ['ASC', 'DESC'].map((direction) => {
    // Payrolls overlap, so the widest period is looked for among the first and last checks.
    const rows = store
      .sql(
        `SELECT check_date, period_start, period_end FROM paycheck INDEXED BY paycheck_by_date
         CROSS JOIN worker ON worker.id = worker_id WHERE ein = ? AND hours IS NOT NULL
         ORDER BY check_date ${direction} LIMIT 100`,
      )
      .raw()
      .all(ein) as PaidRow[];
    return rows.map((row) => paidDays(...row));
  });
  if (!first?.length || !last) return null;
  return {
    first: Math.min(...first.map((one) => one.first)),
    last: Math.max(...last.map((one) => one.last)),
  };
}

/** The other members of the employer's aggregated group. */
export function otherMembers(store: Store, { id, ein, aggregatedGroup }: Employer): GroupMember[] {
  const listed = aggregatedGroup ? store.all(groupMembers, { employerId: id, status: 'A' }) : [];
  return [...new Map(listed.filter((one) => one.ein !== ein).map((one) => [one.ein, one])).values()];
}

export interface GroupFacts extends EmployerFacts {
  /** The EINs of the group's other members. */
  others: readonly Ein[];
}

/** With `ein`, the facts of that member of the employer's group. */
export function readEmployerFacts(
  store: Store,
  employer: Employer,
  today: CalendarDate,
  ein = employer.ein,
): GroupFacts {
  const group = [employer.ein, ...otherMembers(store, employer).map((member) => member.ein)];
  return {
    ...employer,
    ein,
    others: group.filter((one) => one !== ein),
    today: dayOf(today),
    figureOf: figuresWith(store.all(own.figureOverrides)),
    rule: store.all(own.employerRules, { ein })[0] ?? {},
    plans: group.flatMap((one) => store.all(plans, { ein: one })),
    planRules: group.flatMap((one) => store.all(own.planRules, { ein: one })),
    categories: store.all(own.categories, { ein }),
    policies: store.all(own.policies, { ein }),
    hasOffers: hasOffers(store, ein),
    payroll: payrollOnFile(store, ein),
  };
}

/** Whether anything on file says who was offered coverage. */
export function hasOffers(store: Store, ein: Ein): boolean {
  const exists = `SELECT EXISTS (SELECT 1 FROM offer WHERE ein = ? AND NOT cobra) OR EXISTS (SELECT 1 FROM category WHERE ein = ?)`;
  return store.sql(exists).pluck().get(ein, ein) === 1;
}

/** In name order. */
export function rosterSsns(store: Store, ein: Ein): Ssn[] {
  return store.sql('SELECT ssn FROM worker WHERE ein = ? ORDER BY name_key, id').pluck().all(ein) as Ssn[];
}

/** Those with an offer or an enrollment who are neither on the roster nor in the employer's ACA file. */
export function strangerSsns(store: Store, { id, ein }: Employer): Ssn[] {
  return store
    .sql(
      `SELECT ssn FROM offer WHERE ein = ? UNION SELECT subscriber_ssn FROM member WHERE ein = ?
       EXCEPT SELECT ssn FROM worker WHERE ein = ? EXCEPT SELECT ssn FROM employee WHERE employer_id = ?`,
    )
    .pluck()
    .all(ein, ein, ein, id) as Ssn[];
}

export type FileRecord = Pick<Employee, 'id' | 'ssn' | 'status' | 'selfInsured' | 'months'>;

/** The little of each record that deriving needs, in name order. */
export function readFileRecords(store: Store, employerId: number): FileRecord[] {
  const rows = store
    .sql(
      'SELECT id, ssn, status, self_insured, months FROM employee WHERE employer_id = ? ORDER BY name_key, aca_number',
    )
    .raw()
    .iterate(employerId) as Iterable<SqlValue[]>;
  const { months } = employees.definition.fields;
  return Array.from(rows, (row) => {
    const [id, ssn, status, selfInsured] = row;
    return { id, ssn, status, selfInsured: selfInsured === 1, months: months.read(row, 4) } as FileRecord;
  });
}

export interface Person extends PersonRecord {
  ssn: Ssn;
  worker: Worker | undefined;
  family: readonly EnrolledMember[];
}

function bySsn<T extends Row & { ssn: Ssn }>(
  store: Store,
  table: Table<T>,
  eins: readonly Ein[],
  ssns: string,
): Map<Ssn, T[]> {
  // The plus stops SQLite from walking a whole index for the sake of its order.
  const clause = `WHERE ein = ? AND ssn IN ${LISTED} ORDER BY +ssn, ${table.definition.order}`;
  return Map.groupBy(
    eins.flatMap((ein) => store.select(table, clause, ein, ssns)),
    ({ ssn }) => ssn,
  );
}

function readServices(store: Store, found: readonly Worker[], since: CalendarDate): Map<number, Service> {
  const ids = JSON.stringify(found.map(({ id }) => id));
  const periods = Map.groupBy(
    store.select(employments, `WHERE worker_id IN ${LISTED} ORDER BY worker_id, hire_date`, ids),
    ({ workerId }) => workerId,
  );
  const services = new Map(
    found.map(({ id, ein }) => [id, { ein, periods: periods.get(id) ?? [], worked: [] as Worked[] }]),
  );
  const checks = store
    .sql(
      `SELECT worker_id, hours, check_date, period_start, period_end FROM paycheck INDEXED BY paycheck_by_worker
       WHERE worker_id IN ${LISTED} AND check_date >= ? AND hours IS NOT NULL`,
    )
    .raw()
    .all(ids, since) as [workerId: number, hours: number, ...PaidRow][];
  for (const [workerId, hours, checkDate, start, end] of checks) {
    const { first, last } = paidDays(checkDate, start, end);
    services.get(workerId)?.worked.push({ first, last, hours });
  }
  return services;
}

function readFamilies(store: Store, ein: Ein, ssns: string): Map<Ssn, EnrolledMember[]> {
  const found = store.select(members, `WHERE ein = ? AND subscriber_ssn IN ${LISTED}`, ein, ssns);
  const spans = Map.groupBy(
    store.select(enrollments, `WHERE member_id IN ${LISTED}`, JSON.stringify(found.map(({ id }) => id))),
    ({ memberId }) => memberId,
  );
  const enrolled = found.map((member) => ({ member, spans: spans.get(member.id) ?? [] }));
  return Map.groupBy(enrolled, ({ member }) => member.subscriberSsn);
}

function readBatch(
  store: Store,
  { ein, others, taxYear, policies }: GroupFacts,
  batch: readonly Ssn[],
): Person[] {
  const [ssns, group] = [JSON.stringify(batch), [ein, ...others]];
  const onRosters = bySsn(store, workers, group, ssns);
  // A look-back result can rest on hours from 26 months before the year.
  const yearsBack = policies.some(({ method }) => method === 'look-back') ? 3 : 1;
  const services = readServices(
    store,
    [...onRosters.values()].flat(),
    calendarDate(taxYear - yearsBack, 1, 1),
  );
  const history = bySsn(store, jobChanges, [ein], ssns);
  const leaves = bySsn(store, own.leaves, [ein], ssns);
  const overrides = bySsn(store, own.statusOverrides, [ein], ssns);
  const prices = bySsn(store, own.hraPrices, [ein], ssns);
  const offered = bySsn(store, offers, group, ssns);
  const paid = bySsn(store, wages, group, ssns);
  const families = readFamilies(store, ein, ssns);
  return batch.map((ssn) => {
    const worker = onRosters.get(ssn)?.find((one) => one.ein === ein);
    const service = worker && services.get(worker.id);
    const family = families.get(ssn) ?? [];
    const amounts = (paid.get(ssn) ?? []).filter((one) => one.taxYear === taxYear);
    return {
      ein,
      ssn,
      worker,
      family,
      periods: service?.periods ?? [],
      worked: service?.worked ?? [],
      elsewhere: (onRosters.get(ssn) ?? []).flatMap((one) =>
        one === worker ? [] : (services.get(one.id) ?? []),
      ),
      history: history.get(ssn) ?? [],
      leaves: leaves.get(ssn) ?? [],
      overrides: overrides.get(ssn) ?? [],
      hraPrices: prices.get(ssn) ?? [],
      offers: offered.get(ssn) ?? [],
      enrollments: family.find(({ member }) => member.ssn === ssn)?.spans ?? [],
      wages: amounts.length > 0 ? (amounts.reduce((sum, { amount }) => sum + amount, 0) as Cents) : null,
    };
  });
}

const BATCH = 200;

/** Each person's facts, read a batch at a time so that memory does not grow with the employer. */
export function* readPeople(store: Store, facts: GroupFacts, ssns: readonly Ssn[]): Generator<Person> {
  for (let at = 0; at < ssns.length; at += BATCH) yield* readBatch(store, facts, ssns.slice(at, at + BATCH));
}
