import type { CoverageMark } from '../../../model/codes.ts';
import { firstDayOf, lastDayOf } from '../../../model/dates.ts';
import {
  BLANK_COVERED,
  coveredLabel,
  employeeLabel,
  type CoveredDetails,
  type CoveredIndividual,
  type Employee,
} from '../../../model/employee.ts';
import type { Employer } from '../../../model/employer.ts';
import { maskSsn } from '../../../model/identifiers.ts';
import { byMonth, inMonth, mapMonths } from '../../../model/months.ts';
import { EMPTY_NAME, listName, type PersonName } from '../../../model/names.ts';
import { coveredIndividuals, employees } from '../../../store/tables/aca-file.ts';
import { addCovered } from '../../../workflow/households.ts';
import { withMonths, type GivenMonths } from '../../common-fields.ts';
import type { RowOf } from '../../fields.ts';
import { changedIf, RowProblem, type ImportRun, type Outcome } from '../../import-run.ts';
import { givenOr, repeatedRow } from '../../records.ts';
import { looseKey, splitListName } from '../../split-name.ts';
import type { COVERED_FIELDS } from './covered-fields.ts';
import { isRepeatOf, likeness, type Person } from './same-person.ts';

export type CoveredRow = Partial<RowOf<typeof COVERED_FIELDS>>;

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

function givenMonths(
  { months, start, end }: CoveredRow,
  taxYear: number,
): GivenMonths<CoverageMark> | undefined {
  if (months?.includes('X') || (!start && !end)) return months;
  if (!start) throw new RowProblem('Coverage Start', 'There is an end date but no start date. Fill it in.');
  if (end && end < start)
    throw new RowProblem('Coverage End', 'Coverage ends before it starts. Correct one of the dates.');
  return byMonth((month) =>
    start <= lastDayOf(taxYear, month) && (!end || end >= firstDayOf(taxYear, month))
      ? 'X'
      : (months?.[month - 1] ?? null),
  );
}

/** Adds and updates covered individuals from rows, and reports on the families that the file touched. */
export class CoveredWriter {
  readonly #run: ImportRun;
  /** The row that gave each person. */
  readonly #rowByPerson = new Map<number, number>();
  readonly #seenEmployees = new Set<number>();
  /** Those who had covered individuals before this file. */
  readonly #revisited = new Set<number>();
  readonly #mismatches: { employee: Employee; inFile: string; row: number }[] = [];

  constructor(run: ImportRun) {
    this.#run = run;
  }

  save(row: CoveredRow, rowNumber: number, employee: Employee, employer: Employer): Outcome {
    const run = this.#run;
    const isEmployee = isTheEmployee(row, employee);
    const inFile = row.listName || listName({ ...EMPTY_NAME, ...row.name });
    run.who = inFile || employeeLabel(employee);
    const { ssn, birthDate, sequence, type } = row;
    const person = {
      isEmployee,
      name: isEmployee ? employee.name : givenName(row),
      ssn,
      birthDate,
      sequence,
      type,
    };
    const months = givenMonths(row, employer.taxYear);
    const family = run.store.all(coveredIndividuals, { employeeId: employee.id });
    const stored = this.#match(person, family, employee, !!row.start);
    if (!stored && !person.name && row.listName === undefined && row.name === undefined)
      throw new RowProblem(
        'Name',
        'This person is not on file, and the row gives no name. Add a Name column.',
      );

    const details = merged(stored, row, person, employee);
    const isFurtherSpan = stored !== undefined && this.#rowByPerson.has(stored.id);
    details.months = withMonths(details.months, months);
    if (isFurtherSpan)
      details.months = mapMonths(details.months, (mark, month) =>
        inMonth(stored.months, month) === 'X' ? 'X' : mark,
      );
    if (isEmployee && inFile && !namesAgree(inFile, employee.name))
      this.#mismatches.push({ employee, inFile, row: rowNumber });
    this.#warn(details, stored, family, employee, employer);
    if (!this.#seenEmployees.has(employee.id) && family.length > 0) this.#revisited.add(employee.id);
    this.#seenEmployees.add(employee.id);

    const { id } = stored ?? addCovered(run.changes, employee.id, details, sequence ?? undefined);
    this.#rowByPerson.set(id, rowNumber);
    return stored
      ? changedIf(run.changes.update(coveredIndividuals, id, { ...details, sequence: sequence ?? undefined }))
      : 'added';
  }

  end(): void {
    this.#reportMismatches();
    const rows = [...this.#revisited].flatMap((employeeId) => this.#keepTheOthers(employeeId));
    this.#run.addList({
      title: 'On file but not in this file, and kept',
      headings: ['Covered individual', 'Employee'],
      rows,
    });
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
        score: likeness(person, stored, employee),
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
    employer: Employer,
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
    const sharing = !stored && details.ssn !== null && family.find(({ ssn }) => ssn === details.ssn);
    if (sharing)
      run.warn(
        'SSN',
        `${coveredLabel(sharing)} has the same SSN. Both are kept; correct one, or set it to Omit.`,
      );
    if (employer.formType === 'C' && !employee.selfInsured && !this.#seenEmployees.has(employee.id))
      run.warn(
        '',
        `${employeeLabel(employee)} is not marked self-insured, so Part III of the form stays empty. Mark it if the plan is self-insured.`,
      );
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

  #reportMismatches(): void {
    const keyOf = ({ ssn, name }: Employee): string =>
      this.#run.options.sort === 'ssn' ? (ssn ?? '') : listName(name);
    this.#run.addList({
      title: 'Employees whose name in the file differs. The name on file was used',
      headings: ['Name on file', 'Name in the file', 'SSN', 'Row'],
      rows: this.#mismatches
        .sort((a, b) => keyOf(a.employee).localeCompare(keyOf(b.employee), 'en'))
        .map(({ employee, inFile, row }) => [
          employeeLabel(employee),
          inFile,
          employee.ssn ? maskSsn(employee.ssn) : '',
          String(row),
        ]),
    });
  }
}

/** Case, accents and punctuation aside. A middle name may be left out or cut to its initial. */
function namesAgree(inFile: string, name: PersonName): boolean {
  if (looseKey(inFile) === looseKey(listName(name))) return true;
  const split = splitListName(inFile);
  if (!split.ok) return false;
  const [given, stored] = [looseKey(split.value.middle), looseKey(name.middle)];
  return (
    (['last', 'first', 'suffix'] as const).every(
      (part) => looseKey(split.value[part]) === looseKey(name[part]),
    ) &&
    (given.startsWith(stored) || stored.startsWith(given))
  );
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
    name: isAsStored ? before.name : { ...before.name, ...parts },
    ssn: row.ssn ?? before.ssn,
    birthDate: givenOr(row.birthDate, before.birthDate),
    months: before.months,
  };
}
