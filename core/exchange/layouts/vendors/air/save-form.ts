import type { EmployerSetup } from '../../../../model/aca-file.ts';
import {
  BLANK_COVERED,
  BLANK_EMPLOYEE,
  editMonths,
  isOwnRow,
  isReportedAsCovered,
  type CoveredIndividual,
  type Employee,
} from '../../../../model/employee.ts';
import { inMonth, mapMonths } from '../../../../model/months.ts';
import { findInFamily } from '../../../../model/same-person.ts';
import { employeesWithSsn } from '../../../../store/aca-file.ts';
import type { ChangeSet } from '../../../../store/change-set.ts';
import { coveredIndividuals, employees } from '../../../../store/tables/aca-file.ts';
import { addCovered, addEmployee, updateEmployee } from '../../../../workflow/households.ts';
import type { Saved } from '../../../../workflow/roster.ts';
import type { FiledCovered, FiledForm } from './filed.ts';
import { providerFor } from './save-provider.ts';
import type { BetterSpelling } from './spelling.ts';

export interface Destination {
  changes: ChangeSet;
  setup: EmployerSetup;
  better: BetterSpelling;
  /** The employees that earlier forms of this file went to: two forms for one SSN stay two, to be merged. */
  claimed: Set<number>;
}

function findEmployee(
  { changes: { store }, setup, claimed, better }: Destination,
  filed: FiledForm,
): Employee | undefined {
  const employerId = setup.employer.id;
  const bySsn = [filed.ssn, filed.formerSsn].flatMap((ssn) =>
    ssn ? employeesWithSsn(store, employerId, ssn) : [],
  );
  const isSought = filed.ssn === null || (bySsn.length === 0 && filed.isCorrection);
  const byName = isSought
    ? store
        .all(employees, { employerId, ssn: null })
        .filter(
          (one) =>
            better.name(one.name, filed.name) === one.name &&
            findInFamily([one], { ...filed, name: one.name }).length > 0,
        )
    : [];
  const free = [...bySsn, ...byName].filter(({ id }) => filed.isCorrection || !claimed.has(id));
  return free.find(({ status }) => status !== 'O') ?? free[0];
}

function isEmployee(person: FiledCovered, filed: FiledForm): boolean {
  return (
    findInFamily([filed], person).length > 0 &&
    (person.ssn === filed.ssn ||
      (person.name.suffix === filed.name.suffix && person.birthDate === filed.birthDate))
  );
}

/** A form is the whole list, so anyone whom it leaves out is omitted. Returns whether anything changed. */
function saveCovered(
  { changes, better }: Destination,
  employee: Employee,
  filed: FiledForm,
  rows: CoveredIndividual[],
): boolean {
  let free = rows.toSorted((a, b) => Number(a.status === 'O') - Number(b.status === 'O'));
  let changed = false;
  for (const person of filed.covered) {
    const own = isEmployee(person, filed);
    const others = free.filter(
      ({ ssn }) => ssn === null || ssn === person.ssn || !filed.covered.some((one) => one.ssn === ssn),
    );
    const asFiled = others.map((row) => ({
      ...row,
      name: better.name(row.name, person.name) === row.name ? person.name : row.name,
    }));
    const id = findInFamily(asFiled, person)[0]?.id;
    const row =
      free.find((one) => one.id === id) ?? (own ? free.find((one) => isOwnRow(one, employee)) : undefined);
    const months = mapMonths((row ?? BLANK_COVERED).months, (mark, month) =>
      inMonth(person.months, month) ? 'X' : mark && 'K',
    );
    if (!row) {
      addCovered(changes, employee.id, { ...person, type: own ? 'E' : 'D', months });
      changed = true;
      continue;
    }
    free = free.filter((one) => one !== row);
    const patch = {
      name: better.name(row.name, person.name),
      ssn: person.ssn ?? undefined,
      birthDate: person.birthDate ?? undefined,
      status: row.status === 'O' ? ('A' as const) : undefined,
      months,
    };
    changed = changes.update(coveredIndividuals, row.id, patch) || changed;
  }
  const leftOff = filed.covered.length > 0 ? free.filter(isReportedAsCovered) : [];
  for (const { id } of leftOff) changes.update(coveredIndividuals, id, { status: 'O' });
  return changed || leftOff.length > 0;
}

function ifChanged<T>(stored: T, wanted: T): T | undefined {
  return wanted === stored ? undefined : wanted;
}

export function saveForm(destination: Destination, filed: FiledForm): Saved<Employee> {
  const { changes, setup, better, claimed } = destination;
  const known = findEmployee(destination, filed);
  const stored = known ?? BLANK_EMPLOYEE;
  const rows = known ? changes.store.all(coveredIndividuals, { employeeId: known.id }) : [];
  const { lines } = filed;
  // 2A says "not employed on any day of the month".
  const status = lines?.[11].safeHarbor === '2A' ? ('T' as const) : ('A' as const);
  const details = {
    ssn: ifChanged(stored.ssn, filed.ssn ?? stored.ssn),
    name: ifChanged(stored.name, better.name(stored.name, filed.name)),
    birthDate: ifChanged(stored.birthDate, filed.birthDate ?? stored.birthDate),
    address: better.address(stored.address, filed.address),
    status: !known || known.status === 'O' ? status : undefined,
    selfInsured:
      lines && (filed.covered.length > 0 || rows.some(isReportedAsCovered))
        ? filed.covered.length > 0
        : undefined,
    providerId: providerFor(changes, setup, filed, stored.providerId, better),
    months: lines ? editMonths(stored.months, 'imported', (month) => inMonth(lines, month)) : undefined,
  };
  const differed = known !== undefined && updateEmployee(changes, known, details);
  const record = known
    ? changes.store.get(employees, known.id)
    : addEmployee(changes, setup.employer.id, details);
  claimed.add(record.id);
  const current = differed ? changes.store.all(coveredIndividuals, { employeeId: record.id }) : rows;
  const coveredDiffered = saveCovered(destination, record, filed, current);
  return { record, outcome: !known ? 'added' : differed || coveredDiffered ? 'changed' : 'unchanged' };
}
