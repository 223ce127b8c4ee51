import type { EmployerSetup } from '../../../../model/aca-file/aca-file.ts';
import {
  BLANK_COVERED,
  BLANK_EMPLOYEE,
  editMonths,
  isOwnRow,
  isReportedAsCovered,
  type CoveredIndividual,
  type Employee,
} from '../../../../model/aca-file/employee.ts';
import type { Employer } from '../../../../model/aca-file/employer.ts';
import { inMonth, mapMonths } from '../../../../model/values/months.ts';
import { isFiller, realSsn } from '../../../../model/values/identifiers.ts';
import { findInFamily } from '../../../../model/aca-file/same-person.ts';
import { employeesWithSsn, readSetup } from '../../../../store/queries/aca-file.ts';
import type { ChangeSet } from '../../../../store/journal/change-set.ts';
import { coveredIndividuals, employees } from '../../../../store/tables/aca-file.ts';
import { addCovered, addEmployee, updateEmployee } from '../../../../workflow/households.ts';
import type { Saved } from '../../../../workflow/save-record.ts';
import type { FiledCovered, FiledForm } from './filed.ts';
import { providerFor } from './save-provider.ts';
import { BetterSpelling } from './spelling.ts';

export interface Destination {
  changes: ChangeSet;
  setup: EmployerSetup;
  better: BetterSpelling;
  /** The employees that earlier forms of this file went to: two forms for one SSN stay two, to be merged. */
  claimed: Set<number>;
  /** By `BetterSpelling.key`. */
  withoutSsn: ReadonlyMap<string, Employee[]>;
}

export function destinationFor(changes: ChangeSet, employer: Employer, claimed: Set<number>): Destination {
  const setup = readSetup(changes.store, employer);
  const better = new BetterSpelling(setup.spellings);
  const stored = changes.store.all(employees, { employerId: employer.id, ssn: null });
  return { changes, setup, better, claimed, withoutSsn: Map.groupBy(stored, ({ name }) => better.key(name)) };
}

/**
 * How well a record with the form's SSN or former SSN fits it; 0 for someone else. Two people may have been
 * filed under one SSN, and any number under one filler. Only a correction may give a wholly new name.
 */
function fit({ ssn, name, status }: Employee, filed: FiledForm, better: BetterSpelling): number {
  const [first, last] = [better.fits('first', name, filed.name), better.fits('last', name, filed.name)];
  if (ssn !== null && isFiller(ssn) && !(first && (last || filed.isCorrection))) return 0;
  if (!first && !last) return Number(filed.isCorrection);
  return 1 + 4 * Number(status !== 'O') + 2 * Number(first) + Number(last);
}

function findEmployee(destination: Destination, filed: FiledForm): Employee | undefined {
  const { changes, setup, claimed, better, withoutSsn } = destination;
  const bySsn = [filed.formerSsn, filed.ssn].flatMap((ssn) =>
    ssn ? employeesWithSsn(changes.store, setup.employer.id, ssn) : [],
  );
  // A correction may supply the SSN that the first form lacked.
  const namesakes = filed.ssn === null || filed.isCorrection ? withoutSsn.get(better.key(filed.name)) : [];
  const byName = (namesakes ?? [])
    .filter(({ birthDate }) => !birthDate || !filed.birthDate || birthDate === filed.birthDate)
    .map(({ id }) => changes.store.get(employees, id));
  return [...bySsn, ...byName]
    .filter(({ id }) => filed.isCorrection || !claimed.has(id))
    .map((employee) => ({ employee, score: fit(employee, filed, better) }))
    .filter(({ score }) => score > 0)
    .sort((a, b) => b.score - a.score)[0]?.employee;
}

/** With no SSN to go by, a namesake born on another day or with another suffix is a child. */
function isEmployee(person: FiledCovered, filed: FiledForm): boolean {
  if (realSsn(person.ssn) !== null && person.ssn === filed.ssn) return true;
  const isAlike = person.name.suffix === filed.name.suffix && person.birthDate === filed.birthDate;
  return isAlike && findInFamily([filed], person).length > 0;
}

function findRow(
  free: readonly CoveredIndividual[],
  person: FiledCovered,
  filed: FiledForm,
  better: BetterSpelling,
): CoveredIndividual | undefined {
  const isAnothers = ({ ssn }: CoveredIndividual): boolean =>
    realSsn(ssn) !== null && ssn !== person.ssn && filed.covered.some((one) => one.ssn === ssn);
  const asFiled = free
    .filter((row) => !isAnothers(row))
    .map((row) => ({
      ...row,
      row,
      name: better.key(row.name) === better.key(person.name) ? person.name : row.name,
    }));
  return findInFamily(asFiled, person)[0]?.row;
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
    const row = findRow(free, person, filed, better) ?? free.find((one) => own && isOwnRow(one, employee));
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
