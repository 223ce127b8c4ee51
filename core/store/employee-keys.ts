import type { Employee } from '../model/employee.ts';
import type { Store } from './store.ts';

export type EmployeeKey = Pick<Employee, 'id' | 'acaNumber' | 'ssn' | 'status'>;

/** Everyone in name order, in little memory, for work that then reads one household at a time. */
export function employeeKeys(store: Store, employerId: number): EmployeeKey[] {
  return store
    .sql(
      'SELECT id, aca_number AS acaNumber, ssn, status FROM employee WHERE employer_id = ? ORDER BY name_key, aca_number',
    )
    .all(employerId) as EmployeeKey[];
}
