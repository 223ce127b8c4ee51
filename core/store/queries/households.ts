import type { Household } from '../../model/aca-file/aca-file.ts';
import type { Employee } from '../../model/aca-file/employee.ts';
import { inBatches, LISTED } from '../batches.ts';
import type { Store } from '../store.ts';
import { coveredIndividuals, employees } from '../tables/aca-file.ts';

export function withCovered(store: Store, found: readonly Employee[]): Household[] {
  const clause = `WHERE employee_id IN ${LISTED} ORDER BY ${coveredIndividuals.definition.order}`;
  const covered = Map.groupBy(
    store.select(coveredIndividuals, clause, JSON.stringify(found.map(({ id }) => id))),
    ({ employeeId }) => employeeId,
  );
  return found.map((employee) => ({ employee, covered: covered.get(employee.id) ?? [] }));
}

/** In the order of `ids`. A few are read ahead, so work on one household must not write to another. */
export function readHouseholds(store: Store, ids: readonly number[]): Generator<Household> {
  return inBatches(ids, (batch) => {
    const found = store.select(employees, `WHERE id IN ${LISTED}`, JSON.stringify(batch));
    const byId = new Map(found.map((employee) => [employee.id, employee]));
    return withCovered(
      store,
      batch.map((id) => byId.get(id)).filter((one) => one !== undefined),
    );
  });
}
