import type { Employee } from '../../model/aca-file/employee.ts';
import type { Ssn } from '../../model/values/identifiers.ts';
import type { Store } from '../store.ts';

export type EmployeeIdentity = Pick<Employee, 'id' | 'ssn' | 'employeeNumber' | 'name'>;

/** What identifies each of an employer's employees, in name order. Far smaller than the records. */
export function* employeeIdentities(store: Store, employerId: number): Generator<EmployeeIdentity> {
  const rows = store
    .sql(
      `SELECT id, ssn, employee_number, first_name, middle_name, last_name, suffix FROM employee
       WHERE employer_id = ? ORDER BY name_key, aca_number`,
    )
    .raw()
    .iterate(employerId) as Iterable<[number, Ssn | null, string, string, string, string, string]>;
  for (const [id, ssn, employeeNumber, first, middle, last, suffix] of rows)
    yield { id, ssn, employeeNumber, name: { first, middle, last, suffix } };
}

/** In name order. */
export function employeeIds(store: Store, employerId: number): number[] {
  return store
    .sql('SELECT id FROM employee WHERE employer_id = ? ORDER BY name_key, aca_number')
    .pluck()
    .all(employerId) as number[];
}

export type EmployeeKey = Pick<Employee, 'id' | 'acaNumber' | 'ssn' | 'status'>;

/** Everyone in name order, in little memory, for work that then reads one household at a time. */
export function employeeKeys(store: Store, employerId: number): EmployeeKey[] {
  return store
    .sql(
      'SELECT id, aca_number AS acaNumber, ssn, status FROM employee WHERE employer_id = ? ORDER BY name_key, aca_number',
    )
    .all(employerId) as EmployeeKey[];
}
