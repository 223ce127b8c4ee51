import type { AcaFile, EmployerSetup, Household } from '../../model/aca-file/aca-file.ts';
import type { Employee } from '../../model/aca-file/employee.ts';
import type { Employer } from '../../model/aca-file/employer.ts';
import { formatEin, type Ein, type Ssn } from '../../model/values/identifiers.ts';
import { Refusal } from '../../model/refusal.ts';
import { forgetLargeResult } from '../remember.ts';
import type { Store } from '../store.ts';
import { coveredIndividuals, employees, employers, groupMembers, providers } from '../tables/aca-file.ts';
import { spellingOverrides } from '../tables/filings.ts';

/** The employers that a command's `--year` and `--ein` choose. Refuses when there are none. */
export function employersFor(store: Store, taxYear: number, ein?: Ein): Employer[] {
  const found = store.all(employers, { taxYear, ein });
  if (found.length > 0) return found;
  const which = ein === undefined ? 'no employer' : `no employer with EIN ${formatEin(ein)}`;
  throw new Refusal(`There is ${which} for ${taxYear}. Set one up, or import the employers layout.`);
}

export function readSetup(store: Store, employer: Employer): EmployerSetup {
  return {
    employer,
    providers: store.all(providers, { employerId: employer.id }),
    groupMembers: store.all(groupMembers, { employerId: employer.id }),
    spellings: store.all(spellingOverrides, { employerId: employer.id }),
  };
}

export function readHousehold(store: Store, employeeId: number): Household {
  return {
    employee: store.get(employees, employeeId),
    covered: store.all(coveredIndividuals, { employeeId }),
  };
}

export function readAcaFile(store: Store, employer: Employer): AcaFile {
  forgetLargeResult(store);
  const covered = Map.groupBy(
    store.select(
      coveredIndividuals,
      'WHERE employee_id IN (SELECT id FROM employee WHERE employer_id = ?) ORDER BY employee_id, sequence, id',
      employer.id,
    ),
    (person) => person.employeeId,
  );
  // Each list is copied to drop the spare room that grouping leaves in it.
  const households = store
    .all(employees, { employerId: employer.id })
    .map((employee) => ({ employee, covered: covered.get(employee.id)?.slice() ?? [] }));
  return { ...readSetup(store, employer), households };
}

/** Usually one record or none; more when one person was entered under two employee numbers. */
export function employeesWithSsn(store: Store, employerId: number, ssn: Ssn): Employee[] {
  return store.select(
    employees,
    'INDEXED BY employee_by_ssn WHERE ssn = ? AND employer_id = ? ORDER BY id',
    ssn,
    employerId,
  );
}

/** The number that this SSN has in another year or under another EIN, or else one never issued before. */
export function acaNumberFor(store: Store, employerId: number, ssn: Ssn | null): number {
  const known = store
    .sql(
      `SELECT aca_number FROM employee AS elsewhere WHERE ssn = ?
       AND NOT EXISTS (SELECT 1 FROM employee WHERE employer_id = ? AND aca_number = elsewhere.aca_number)
       ORDER BY status = 'O', aca_number`,
    )
    .pluck()
    .get(ssn, employerId) as number | undefined;
  if (known !== undefined) return known;
  store.sql('UPDATE last_aca_number SET number = number + 1').run();
  return lastAcaNumber(store);
}

export function lastAcaNumber(store: Store): number {
  return store.sql('SELECT number FROM last_aca_number').pluck().get() as number;
}
