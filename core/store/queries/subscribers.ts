import type { Household } from '../../model/aca-file/aca-file.ts';
import type { Employee } from '../../model/aca-file/employee.ts';
import type { Employer } from '../../model/aca-file/employer.ts';
import type { EnrolledMember, Offer } from '../../model/facts/benefits.ts';
import type { CalendarDate } from '../../model/values/dates.ts';
import type { Ein, Ssn } from '../../model/values/identifiers.ts';
import { inBatches, LISTED } from '../batches.ts';
import type { Store } from '../store.ts';
import { coveredIndividuals, employees } from '../tables/aca-file.ts';
import { offers } from '../tables/benefits.ts';
import { readFamilies } from './benefits.ts';

/** One family's coverage, beside what the ACA file holds under the subscriber's SSN. */
export interface Subscriber {
  ssn: Ssn;
  /** The subscriber, when on file as a member. */
  own: EnrolledMember | undefined;
  dependents: readonly EnrolledMember[];
  offers: readonly Offer[];
  /** The end of the latest period of employment; `null` while it lasts, or when there is none. */
  leftOn: CalendarDate | null;
  /** Usually one or none. */
  households: readonly Household[];
}

/** The last day of each person whose latest period of employment has ended. */
function lastDaysEmployed(store: Store, ein: Ein): Map<Ssn, CalendarDate> {
  const ended = store
    .sql(
      `SELECT ssn, termination_date FROM employment CROSS JOIN worker ON worker.id = worker_id
       WHERE termination_date IS NOT NULL AND ein = ?
       AND NOT EXISTS (SELECT 1 FROM employment AS later WHERE worker_id = worker.id AND hire_date > employment.hire_date)`,
    )
    .raw()
    .all(ein) as [Ssn, CalendarDate][];
  return new Map(ended);
}

function withCovered(store: Store, found: readonly Employee[]): Household[] {
  const clause = `WHERE employee_id IN ${LISTED} ORDER BY ${coveredIndividuals.definition.order}`;
  const covered = Map.groupBy(
    store.select(coveredIndividuals, clause, JSON.stringify(found.map(({ id }) => id))),
    ({ employeeId }) => employeeId,
  );
  return found.map((employee) => ({ employee, covered: covered.get(employee.id) ?? [] }));
}

/** In the order of `ssns`. A few are read ahead, so work on one family must not write to another. */
export function readSubscribers(
  store: Store,
  { id, ein }: Employer,
  ssns: readonly Ssn[],
): Generator<Subscriber> {
  const lastDays = lastDaysEmployed(store, ein);
  return inBatches(ssns, (batch) => {
    const listed = JSON.stringify(batch);
    const families = readFamilies(store, ein, batch);
    const offered = Map.groupBy(
      store.select(offers, `WHERE ein = ? AND ssn IN ${LISTED}`, ein, listed),
      ({ ssn }) => ssn,
    );
    const records = store.select(
      employees,
      `INDEXED BY employee_by_ssn WHERE ssn IN ${LISTED} AND employer_id = ? ORDER BY ssn, id`,
      listed,
      id,
    );
    const households = Map.groupBy(withCovered(store, records), ({ employee }) => employee.ssn);
    return batch.map((ssn) => {
      const family = families.get(ssn) ?? [];
      const [own, ...sameSsn] = family.filter(({ member }) => member.ssn === ssn);
      return {
        ssn,
        own,
        dependents: sameSsn.concat(family.filter(({ member }) => member.ssn !== ssn)),
        offers: offered.get(ssn) ?? [],
        leftOn: lastDays.get(ssn) ?? null,
        households: households.get(ssn) ?? [],
      };
    });
  });
}
