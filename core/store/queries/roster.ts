import type { CalendarDate } from '../../model/values/dates.ts';
import type { Ein, Ssn } from '../../model/values/identifiers.ts';
import type { CodedCriterion } from '../../model/facts/roster-filter.ts';
import type { EmployedDates, Paycheck, RosterEntry, Worker } from '../../model/facts/roster.ts';
import { append } from '../../model/group-few.ts';
import type { ListOrder, RosterSortKey } from '../../model/list-orders.ts';
import { foldText } from '../../model/values/text.ts';
import { EMPLOYEE_NUMBER_ORDER, orderBy } from './order-by.ts';
import { searchWords } from './search-words.ts';
import type { Store } from '../store.ts';
import { employments, paychecks, workers } from '../tables/roster.ts';

const OF_EIN = 'worker_id IN (SELECT id FROM worker WHERE ein = ?)';

export function findWorker(store: Store, ein: Ein, ssn: Ssn): Worker | undefined {
  return store.select(workers, 'WHERE ein = ? AND ssn = ?', ein, ssn)[0];
}

export function hasEmployments(store: Store, ein: Ein): boolean {
  return store.sql(`SELECT 1 FROM employment WHERE ${OF_EIN} LIMIT 1`).get(ein) !== undefined;
}

/** In name order. */
export function readRoster(store: Store, ein: Ein): RosterEntry[] {
  const periods = Map.groupBy(
    store.select(employments, `WHERE ${OF_EIN} ORDER BY worker_id, hire_date`, ein),
    (period) => period.workerId,
  );
  return store.all(workers, { ein }).map((worker) => ({ worker, periods: periods.get(worker.id) ?? [] }));
}

/** In name order, for work that reads one person at a time. */
export function workerIds(store: Store, ein: Ein): number[] {
  return store.sql('SELECT id FROM worker WHERE ein = ? ORDER BY name_key, id').pluck().all(ein) as number[];
}

export function readRosterEntry(store: Store, workerId: number): RosterEntry {
  return { worker: store.get(workers, workerId), periods: store.all(employments, { workerId }) };
}

/** Only the dates, which take far less memory than the whole roster. */
export function periodsBySsn(store: Store, ein: Ein): Map<Ssn, EmployedDates[]> {
  const rows = store
    .sql(
      `SELECT ssn, hire_date, termination_date FROM employment CROSS JOIN worker ON worker.id = worker_id
       WHERE ein = ? ORDER BY worker_id, hire_date`,
    )
    .raw()
    .iterate(ein) as Iterable<[Ssn, CalendarDate, CalendarDate | null]>;
  const periods = new Map<Ssn, EmployedDates[]>();
  for (const [ssn, hireDate, terminationDate] of rows) append(periods, ssn, { hireDate, terminationDate });
  return periods;
}

/** The ids of those with more than one period of employment. */
export function workersRehired(store: Store, ein: Ein): number[] {
  return store
    .sql(`SELECT worker_id FROM employment WHERE ${OF_EIN} GROUP BY worker_id HAVING count(*) > 1`)
    .pluck()
    .all(ein) as number[];
}

export function rosterEins(store: Store): Ein[] {
  return store.sql('SELECT DISTINCT ein FROM worker ORDER BY ein').pluck().all() as Ein[];
}

/** One person's checks dated from `first` through `last`, oldest first. */
export function paychecksBetween(
  store: Store,
  workerId: number,
  first: CalendarDate,
  last: CalendarDate,
): Paycheck[] {
  const clause = 'WHERE worker_id = ? AND check_date BETWEEN ? AND ? ORDER BY check_date, id';
  return store.select(paychecks, clause, workerId, first, last);
}

export function paycheckYears(store: Store, workerId: number): number[] {
  return store
    .sql(
      'SELECT DISTINCT CAST(substr(check_date, 1, 4) AS INTEGER) FROM paycheck WHERE worker_id = ? ORDER BY 1',
    )
    .pluck()
    .all(workerId) as number[];
}

export interface PaidCounts {
  paid: number;
  fullTime: number;
  /** Paid, with no expected status on the roster. */
  unclassified: number;
  /** Employed, with no check. */
  unpaid: number;
}

/** Counts people, not checks. Each is classed by the latest period that had begun by `last`. */
export function countPaid(store: Store, ein: Ein, first: CalendarDate, last: CalendarDate): PaidCounts {
  return store
    .sql(
      `SELECT count(*) FILTER (WHERE paid) AS paid,
              count(*) FILTER (WHERE paid AND expected_status = 'FT') AS fullTime,
              count(*) FILTER (WHERE paid AND expected_status IS NULL) AS unclassified,
              count(*) FILTER (WHERE NOT paid AND employed) AS unpaid
       FROM (SELECT EXISTS (SELECT 1 FROM paycheck WHERE worker_id = worker.id AND check_date BETWEEN ? AND ?) AS paid,
                    period.expected_status, period.id IS NOT NULL AND coalesce(period.termination_date >= ?, 1) AS employed
             FROM worker LEFT JOIN employment AS period ON period.id =
               (SELECT id FROM employment WHERE worker_id = worker.id AND hire_date <= ? ORDER BY hire_date DESC LIMIT 1)
             WHERE ein = ? LIMIT -1)`,
    )
    .get(first, last, first, last, ein) as PaidCounts;
}

const CODE_COLUMNS: Record<CodedCriterion, string> = {
  payrolls: 'payroll',
  locations: 'location',
  frequencies: 'pay_frequency',
  groups: 'pay_group',
  miscCodes: 'misc_code',
};

/** The codes in use, for a filter to offer. With no `ein`, those of every employer. */
export function rosterCodes(store: Store, ein?: Ein): Record<CodedCriterion, string[]> {
  const lists = Object.entries(CODE_COLUMNS).map(
    ([criterion, column]) =>
      `json_group_array(DISTINCT ${column}) FILTER (WHERE ${column} <> '') AS ${criterion}`,
  );
  const found = store
    .sql(`SELECT ${lists.join(', ')} FROM employment WHERE ? IS NULL OR ${OF_EIN}`)
    .get(ein ?? null, ein ?? null) as Record<CodedCriterion, string>;
  return Object.fromEntries(
    Object.entries(found).map(([criterion, codes]) => [criterion, (JSON.parse(codes) as string[]).sort()]),
  ) as Record<CodedCriterion, string[]>;
}

function ofLatestPeriod(value: string): string {
  return `(SELECT ${value} FROM employment WHERE worker_id = worker.id ORDER BY hire_date DESC LIMIT 1)`;
}

const ORDERS = {
  name: ['name_key', 'id'],
  employeeNumber: EMPLOYEE_NUMBER_ORDER,
  hireDate: [ofLatestPeriod('hire_date')],
  terminationDate: [ofLatestPeriod('termination_date')],
  location: [ofLatestPeriod("nullif(lower(location), '')")],
};

/** Each word must match part of the name or employee number, or the end of the SSN. */
export function searchWorkers(
  store: Store,
  ein: Ein,
  search: string,
  page: { offset: number; limit: number; order: ListOrder<RosterSortKey> },
): { total: number; found: Worker[] } {
  const words = searchWords(search);
  const test = ' AND (instr(name_key, ?) OR instr(lower(employee_number), ?) OR ssn LIKE ?)';
  const where = `WHERE ein = ?${test.repeat(words.length)}`;
  const parameters = words.flatMap((word) => {
    const folded = foldText(word);
    return [folded || null, word.toLowerCase(), /^\d{4,}$/.test(folded) ? `%${folded}` : null];
  });
  const order = `${orderBy(page.order, ORDERS)} LIMIT ? OFFSET ?`;
  return {
    total: store
      .sql(`SELECT count(*) FROM worker ${where}`)
      .pluck()
      .get(ein, ...parameters) as number,
    found: store.select(workers, `${where} ${order}`, ein, ...parameters, page.limit, page.offset),
  };
}
