import {
  BLANK_COVERED,
  BLANK_EMPLOYEE,
  isOwnRow,
  type CoveredDetails,
  type CoveredIndividual,
  type Employee,
  type EmployeeDetails,
} from '../model/aca-file/employee.ts';
import { patched } from '../model/patch.ts';
import { Refusal } from '../model/refusal.ts';
import { realSsn } from '../model/values/identifiers.ts';
import { acaNumberFor } from '../store/queries/aca-file.ts';
import type { ChangeSet } from '../store/journal/change-set.ts';
import { coveredIndividuals, employees, providers } from '../store/tables/aca-file.ts';

function checkProvider(changes: ChangeSet, employerId: number, providerId: number | null | undefined): void {
  if (providerId && changes.store.get(providers, providerId).employerId !== employerId) {
    throw new Refusal(
      'That coverage provider belongs to another employer or year. Choose one of this employer’s.',
    );
  }
}

/** Pass `acaNumber` only to carry a record into another year. */
export function addEmployee(
  changes: ChangeSet,
  employerId: number,
  details: Partial<EmployeeDetails>,
  acaNumber = acaNumberFor(changes.store, employerId, realSsn(details.ssn)),
): Employee {
  checkProvider(changes, employerId, details.providerId);
  return changes.insert(employees, { employerId, acaNumber, ...patched(BLANK_EMPLOYEE, details) });
}

/** Returns whether anything changed. The employee's own covered row follows a new name, SSN or birth date. */
export function updateEmployee(
  changes: ChangeSet,
  employee: Employee,
  patch: Partial<EmployeeDetails>,
): boolean {
  checkProvider(changes, employee.employerId, patch.providerId);
  if (!changes.update(employees, employee.id, patch)) return false;
  const { title, name, ssn, birthDate } = patch;
  if ([title, name, ssn, birthDate].every((value) => value === undefined)) return true;
  const own = ownRow(changes, employee);
  if (own)
    changes.update(coveredIndividuals, own.id, { title, name, ssn, birthDate: birthDate ?? undefined });
  return true;
}

function ownRow(changes: ChangeSet, employee: Employee): CoveredIndividual | undefined {
  return changes.store
    .all(coveredIndividuals, { employeeId: employee.id })
    .find((person) => isOwnRow(person, employee));
}

/**
 * An edit by the clerk. Ticking self-insured adds the employee's own covered row, and that row follows
 * the employee's status while the two agree. Imports leave both to the covered layout.
 */
export function editEmployee(changes: ChangeSet, employee: Employee, patch: Partial<EmployeeDetails>): void {
  updateEmployee(changes, employee, patch);
  const edited = changes.store.get(employees, employee.id);
  const own = ownRow(changes, edited);
  if (own?.status === employee.status) changes.update(coveredIndividuals, own.id, { status: edited.status });
  if (!own && patch.selfInsured) addOwnRow(changes, edited);
}

/** The employee's own covered row. */
export function ownDetails(employee: Employee, months = BLANK_COVERED.months): CoveredDetails {
  const { title, name, ssn, birthDate, status } = employee;
  return { type: 'E', title, name, ssn, birthDate, status, months };
}

export function addOwnRow(
  changes: ChangeSet,
  employee: Employee,
  months?: CoveredDetails['months'],
): CoveredIndividual {
  return addCovered(changes, employee.id, ownDetails(employee, months));
}

export function nextSequence(rows: readonly CoveredIndividual[], isEmployee: boolean): number {
  const taken = rows.map(({ sequence }) => sequence);
  return isEmployee && !taken.includes(0) ? 0 : Math.max(0, ...taken) + 1;
}

export function addCovered(
  changes: ChangeSet,
  employeeId: number,
  details: Partial<CoveredDetails>,
  sequence = nextSequence(changes.store.all(coveredIndividuals, { employeeId }), details.type === 'E'),
): CoveredIndividual {
  return changes.insert(coveredIndividuals, {
    employeeId,
    sequence,
    ...patched(BLANK_COVERED, details),
  });
}
