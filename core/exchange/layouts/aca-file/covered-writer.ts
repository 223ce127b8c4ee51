import {
  BLANK_COVERED,
  coveredLabel,
  employeeLabel,
  isOwnRow,
  type CoveredDetails,
  type CoveredIndividual,
  type Employee,
} from '../../../model/aca-file/employee.ts';
import type { Employer } from '../../../model/aca-file/employer.ts';
import { differ, FIT, fitOf, namesDiffer, shareBirth } from '../../../model/aca-file/same-person.ts';
import { EMPTY_NAME, listName, middleFrom, type PersonName } from '../../../model/values/names.ts';
import { realSsn } from '../../../model/values/identifiers.ts';
import { looseKey } from '../../../model/values/text.ts';
import { coveredIndividuals, employees } from '../../../store/tables/aca-file.ts';
import { addCovered, updateEmployee } from '../../../workflow/households.ts';
import { givenOr, type RowOf } from '../../cells/fields.ts';
import { withMonths } from '../../cells/month-columns.ts';
import { changedIf, RowProblem, type ImportRun, type Outcome } from '../../import-run.ts';
import { repeatedRow } from '../../row-checks.ts';
import { splitListName } from '../../cells/split-name.ts';
import type { COVERED_FIELDS } from './covered-fields.ts';
import { NameMismatches, namesAgree } from './name-mismatches.ts';

export type CoveredRow = Partial<RowOf<typeof COVERED_FIELDS>>;

/** What a row says about a covered person. */
interface Person extends Pick<CoveredRow, 'ssn' | 'birthDate' | 'sequence' | 'type'> {
  isEmployee: boolean;
  name: PersonName | undefined;
}

/** 0 when the row is about someone else. The sequence number alone never decides: it moves between files. */
function rank(person: Person, stored: CoveredIndividual, employee: Employee): number {
  if (person.isEmployee !== isOwnRow(stored, employee)) return 0;
  const { name = EMPTY_NAME, ssn = null, birthDate = null } = person;
  const given = { name, ssn, birthDate };
  const isInPlace = person.sequence === stored.sequence && !differ(person.type, stored.type);
  const fit = fitOf(given, stored);
  // The same name in the same place may correct a birth date, however far off it was.
  const isCorrected = (): boolean =>
    isInPlace &&
    !namesDiffer(given, stored, 'first') &&
    fitOf({ ...given, birthDate: null }, stored) >= FIT.byName;
  if (fit === FIT.different && !person.isEmployee && !isCorrected()) return 0;
  const isSpelledAlike = listName(name) === listName(stored.name);
  return 1 + 8 * fit + 4 * Number(shareBirth(given, stored)) + 2 * Number(isSpelledAlike) + Number(isInPlace);
}

/** Whether a second row says nothing that sets its person apart from the one that an earlier row gave. */
function isRepeatOf(person: Person, earlier: CoveredIndividual): boolean {
  return (
    (person.sequence ?? earlier.sequence) === earlier.sequence &&
    !differ(person.ssn, earlier.ssn) &&
    !differ(person.birthDate, earlier.birthDate) &&
    (person.isEmployee ||
      !person.name ||
      looseKey(listName(person.name)) === looseKey(listName(earlier.name)))
  );
}

function isTheEmployee({ type, ssn, name, listName: whole }: CoveredRow, employee: Employee): boolean {
  if (type) return type === 'E' && (!ssn || ssn === employee.ssn);
  if (ssn) return ssn === employee.ssn;
  const given = whole || listName({ ...EMPTY_NAME, ...name });
  return looseKey(given) === looseKey(listName(employee.name));
}

function givenName({ name, listName: whole }: CoveredRow): PersonName | undefined {
  const parts = { ...EMPTY_NAME, ...name };
  if (parts.first === '' && parts.last === '') {
    if (!whole) return undefined;
    const split = splitListName(whole);
    if (!split.ok) throw new RowProblem('Name', split.problem);
    return split.value;
  }
  const words = (text: string): string =>
    text
      .split(/[\s,]+/)
      .map(looseKey)
      .sort()
      .join('');
  if (whole && name?.middle !== undefined && words(whole) !== words(listName(parts)))
    throw new RowProblem(
      'Name',
      'This differs from the First Name and Last Name columns. Correct both, or empty one.',
    );
  return parts;
}

/** Adds and updates covered individuals from rows, and reports on the families that the file touched. */
export class CoveredWriter {
  readonly #run: ImportRun;
  /** The row that gave each person. */
  readonly #rowByPerson = new Map<number, number>();
  readonly #seenEmployees = new Set<number>();
  /** Those who had covered individuals before this file. */
  readonly #revisited = new Set<number>();
  readonly #mismatches = new NameMismatches();
  readonly #marksSelfInsured: boolean;

  /** `marksSelfInsured` is for a layout that holds whole forms, where only a self-insured one lists people. */
  constructor(run: ImportRun, { marksSelfInsured = false } = {}) {
    this.#marksSelfInsured = marksSelfInsured;
    this.#run = run;
  }

  /** With `mayRepeat`, a further row for the same person replaces the first instead of being a bad row. */
  save(
    given: CoveredRow,
    rowNumber: number,
    employee: Employee,
    employer: Employer,
    mayRepeat = false,
  ): Outcome {
    const run = this.#run;
    const inFile = given.listName || listName({ ...EMPTY_NAME, ...given.name });
    run.who = inFile || employeeLabel(employee);
    run.record = { employerId: employer.id, employeeId: employee.id };
    const family = run.store.all(coveredIndividuals, { employeeId: employee.id });
    const row = this.#isMistypedRelative(given, inFile, family, employee)
      ? { ...given, type: 'D' as const }
      : given;
    if (row !== given)
      run.warn(
        'Type',
        'Type E is the employee, whom an earlier row gave. This person is kept as a dependent; check the type.',
      );
    const isEmployee = isTheEmployee(row, employee);
    const { ssn, birthDate, sequence, type } = row;
    const person = {
      isEmployee,
      name: isEmployee ? employee.name : givenName(row),
      ssn,
      birthDate,
      sequence,
      type,
    };
    const stored = this.#match(person, family, employee, mayRepeat);
    if (!stored && !person.name && row.listName === undefined && row.name === undefined)
      throw new RowProblem(
        'Name',
        'This person is not on file, and the row gives no name. Add a Name column.',
      );

    const details = merged(stored, row, person, employee);
    if (isEmployee) this.#mismatches.compare(employee, inFile, rowNumber);
    this.#warn(details, stored, family, employee);
    if (!this.#seenEmployees.has(employee.id)) this.#checkSelfInsured(employee, employer);
    if (!this.#seenEmployees.has(employee.id) && family.length > 0) this.#revisited.add(employee.id);
    this.#seenEmployees.add(employee.id);

    const { id } = stored ?? addCovered(run.changes, employee.id, details, sequence ?? undefined);
    this.#rowByPerson.set(id, rowNumber);
    return stored
      ? changedIf(run.changes.update(coveredIndividuals, id, { ...details, sequence: sequence ?? undefined }))
      : 'added';
  }

  end(): void {
    this.#run.addList(this.#mismatches.list(this.#run.options.sort));
    const rows = [...this.#revisited].flatMap((employeeId) => this.#keepTheOthers(employeeId));
    this.#run.addList({
      title: 'Not in this file. These covered individuals stay on file',
      headings: ['Covered individual', 'Employee'],
      rows,
    });
  }

  /** A second row of type E, with no SSN and another name, would otherwise be given the employee's. */
  #isMistypedRelative(
    row: CoveredRow,
    inFile: string,
    family: readonly CoveredIndividual[],
    employee: Employee,
  ): boolean {
    if (row.type !== 'E' || row.ssn || inFile === '' || namesAgree(inFile, employee.name)) return false;
    const own = family.filter((person) => isOwnRow(person, employee));
    return own.length > 0 && own.every(({ id }) => this.#rowByPerson.has(id));
  }

  #match(
    person: Person,
    family: readonly CoveredIndividual[],
    employee: Employee,
    mayRepeat: boolean,
  ): CoveredIndividual | undefined {
    const alike = family
      .map((stored) => ({
        stored,
        score: rank(person, stored, employee),
        row: this.#rowByPerson.get(stored.id),
      }))
      .filter(({ score }) => score > 0)
      .sort((a, b) => b.score - a.score);
    const repeated = alike.find(({ stored, row }) => row !== undefined && isRepeatOf(person, stored));
    if (repeated?.row && !mayRepeat) throw repeatedRow('covered individual', repeated.row);
    return (repeated ?? alike.find(({ row }) => row === undefined))?.stored;
  }

  #warn(
    details: CoveredDetails,
    stored: CoveredIndividual | undefined,
    family: readonly CoveredIndividual[],
    employee: Employee,
  ): void {
    const run = this.#run;
    if (details.type === 'E' && details.ssn !== null && details.ssn !== employee.ssn)
      run.warn(
        'Type',
        'Type E is the employee, but this SSN is not the employee’s. Correct the type or the SSN.',
      );
    if (details.ssn === null && details.birthDate === null)
      run.warn('SSN', 'A covered individual needs an SSN or a birth date.');
    if (details.name.first === '' || details.name.last === '')
      run.warn('Name', 'A form needs a first and a last name.');
    if (stored?.ssn && stored.ssn !== details.ssn)
      run.warn('SSN', 'This replaces another SSN that was on file for this person.');
    if (stored && differ(stored.birthDate, details.birthDate) && !realSsn(stored.ssn))
      run.warn('Birth Date', 'This replaces another birth date that was on file for this person.');
    const sharing = !stored && details.ssn !== null && family.find(({ ssn }) => ssn === details.ssn);
    if (sharing)
      run.warn(
        'SSN',
        `${coveredLabel(sharing)} has the same SSN. Both are kept; correct one, or set it to Omit.`,
      );
  }

  #checkSelfInsured(employee: Employee, employer: Employer): void {
    const run = this.#run;
    if (employer.formType !== 'C' || employee.selfInsured) return;
    if (this.#marksSelfInsured && !run.headings.has('Self Insured')) {
      updateEmployee(run.changes, employee, { selfInsured: true });
      run.repaired(
        'Self Insured',
        'The file lists covered individuals, so the employee was marked self-insured.',
      );
    } else {
      run.warn(
        '',
        `${employeeLabel(employee)} is not marked self-insured, so Part III of the form stays empty. Mark it if the plan is self-insured.`,
      );
    }
  }

  /** People whom the file left out stay, and make way if it gave their sequence number to someone else. */
  #keepTheOthers(employeeId: number): string[][] {
    const { store, changes } = this.#run;
    const family = store.all(coveredIndividuals, { employeeId });
    const taken = new Set(
      family.filter(({ id }) => this.#rowByPerson.has(id)).map(({ sequence }) => sequence),
    );
    const others = family.filter(({ id }) => !this.#rowByPerson.has(id));
    let last = family.at(-1)?.sequence ?? 0;
    for (const { id, sequence } of others)
      if (taken.has(sequence)) changes.update(coveredIndividuals, id, { sequence: ++last });
    return others
      .filter(({ status, type }) => status !== 'O' && type !== 'E')
      .map((person) => [coveredLabel(person), employeeLabel(store.get(employees, employeeId))]);
  }
}

function merged(
  stored: CoveredIndividual | undefined,
  row: CoveredRow,
  person: Person,
  employee: Employee,
): CoveredDetails {
  const { title, name, ssn, birthDate, status } = employee;
  const before: CoveredDetails =
    stored ??
    (person.isEmployee
      ? { ...BLANK_COVERED, type: 'E', title, name, ssn, birthDate, status }
      : BLANK_COVERED);
  // One column cannot say where a two-word first name ends, so the same words keep their stored parts.
  const isAsStored = !row.name?.last && !person.isEmployee && row.listName === listName(before.name);
  const parts = !person.isEmployee && row.name?.last ? row.name : person.name;
  return {
    type: row.type ?? before.type,
    status: row.status ?? before.status,
    title: row.title ?? before.title,
    name: isAsStored
      ? before.name
      : { ...before.name, middle: middleFrom(before.name, parts?.first ?? ''), ...parts },
    ssn: row.ssn ?? before.ssn,
    birthDate: givenOr(row.birthDate, before.birthDate),
    months: withMonths(before.months, row.months),
  };
}
