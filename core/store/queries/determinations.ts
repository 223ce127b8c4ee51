import type { CalendarDate } from '../../model/values/dates.ts';
import type { Employee } from '../../model/aca-file/employee.ts';
import type { Employer, GroupMember } from '../../model/aca-file/employer.ts';
import { figuresWith } from '../../model/facts/figures.ts';
import type { Ein, Ssn } from '../../model/values/identifiers.ts';
import { dayOf, type Range } from '../../rules/determine/days.ts';
import type { EmployerFacts } from '../../rules/determine/facts.ts';
import { paidDays } from '../../rules/determine/hours.ts';
import type { SqlValue } from '../fields.ts';
import type { Store } from '../store.ts';
import { employees, groupMembers } from '../tables/aca-file.ts';
import { plans } from '../tables/benefits.ts';
import * as own from '../tables/determinations.ts';

export type PaidRow = [checkDate: CalendarDate, start: CalendarDate | null, end: CalendarDate | null];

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

export function lastEmployeeId(store: Store): number {
  return store.sql('SELECT coalesce(max(id), 0) FROM employee').pluck().get() as number;
}

/** The little of each record that deriving needs, in name order. With `afterId`, only of those added since. */
export function readFileRecords(store: Store, employerId: number, afterId = 0): FileRecord[] {
  const rows = store
    .sql(
      `SELECT id, ssn, status, self_insured, months FROM employee INDEXED BY employee_by_name
       WHERE employer_id = ? AND id > ? ORDER BY name_key, aca_number`,
    )
    .raw()
    .iterate(employerId, afterId) as Iterable<SqlValue[]>;
  const { months } = employees.definition.fields;
  return Array.from(rows, (row) => {
    const [id, ssn, status, selfInsured] = row;
    return { id, ssn, status, selfInsured: selfInsured === 1, months: months.read(row, 4) } as FileRecord;
  });
}
