import type { Status } from '../../model/aca-file/codes.ts';
import type { CoveredIndividual, Employee } from '../../model/aca-file/employee.ts';
import { append } from '../../model/group-few.ts';
import type { Ssn } from '../../model/values/identifiers.ts';
import type { Store } from '../store.ts';
import { coveredIndividuals } from '../tables/aca-file.ts';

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

export type EmployeeKey = Pick<Employee, 'id' | 'acaNumber' | 'ssn' | 'status'>;

/** Everyone in name order, in little memory, for work that then reads one household at a time. */
export function employeeKeys(store: Store, employerId: number): EmployeeKey[] {
  return store
    .sql(
      'SELECT id, aca_number AS acaNumber, ssn, status FROM employee WHERE employer_id = ? ORDER BY name_key, aca_number',
    )
    .all(employerId) as EmployeeKey[];
}

export type CoveredMarks = Pick<CoveredIndividual, 'id' | 'status' | 'months'>;

/** The months of each employee's covered individuals, by employee id and in their order on the form. */
export function marksByEmployee(store: Store, employerId: number): Map<number, CoveredMarks[]> {
  const rows = store
    .sql(
      `SELECT employee_id, id, status, months FROM covered
       WHERE employee_id IN (SELECT id FROM employee WHERE employer_id = ?) ORDER BY employee_id, sequence, id`,
    )
    .raw()
    .iterate(employerId) as Iterable<[employeeId: number, id: number, status: Status, months: string]>;
  const { months } = coveredIndividuals.definition.fields;
  const marks = new Map<number, CoveredMarks[]>();
  for (const row of rows) append(marks, row[0], { id: row[1], status: row[2], months: months.read(row, 3) });
  return marks;
}
