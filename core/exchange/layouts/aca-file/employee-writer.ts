import {
  BLANK_EMPLOYEE,
  editMonths,
  employeeLabel,
  type Employee,
  type EmployeeDetails,
  type MonthLines,
} from '../../../model/aca-file/employee.ts';
import { isAnotherName } from '../../../model/aca-file/same-person.ts';
import { allTwelve, byMonth, mapMonths } from '../../../model/values/months.ts';
import { EMPTY_NAME, listName, type PersonName } from '../../../model/values/names.ts';
import { looseKey } from '../../../model/values/text.ts';
import { isFiller, lostItsZeros, realSsn } from '../../../model/values/identifiers.ts';
import { birthDateProblem } from '../../../rules/checks/identity.ts';
import { employees, providers } from '../../../store/tables/aca-file.ts';
import { addEmployee, updateEmployee } from '../../../workflow/households.ts';
import { withAddress } from '../../cells/common-fields.ts';
import { givenOr, type RowOf } from '../../cells/fields.ts';
import { EMPTY_ALL, type GivenMonths } from '../../cells/month-columns.ts';
import { changedIf, RowProblem, type ImportRun, type Outcome } from '../../import-run.ts';
import { repeatedRow } from '../../row-checks.ts';
import { splitListName } from '../../cells/split-name.ts';
import { codeChecker } from './code-warnings.ts';
import type { EXTRA_FIELDS, LINE_FIELDS, PERSON_FIELDS } from './employee-fields.ts';
import {
  employeeIndexes,
  hasName,
  numberKey,
  type EmployeeIndex,
  type Identity,
  type IndexEntry,
} from './employee-index.ts';

export type EmployeeRow = Partial<RowOf<typeof PERSON_FIELDS & typeof LINE_FIELDS & typeof EXTRA_FIELDS>>;

function givenName({ name, listName: whole }: EmployeeRow): Partial<PersonName> | undefined {
  if (!whole || name?.last) return name;
  const split = splitListName(whole);
  if (!split.ok) throw new RowProblem('Name', split.problem);
  return split.value;
}

/** Whether nothing in the row sets it apart from the record. */
function isSameAs(entry: IndexEntry, { ssn, employeeNumber, name }: Identity): boolean {
  if (ssn !== undefined && ssn !== entry.ssn) return false;
  if (employeeNumber !== undefined && numberKey(employeeNumber) !== numberKey(entry.employeeNumber))
    return false;
  return !!employeeNumber || name === undefined || hasName(entry, name);
}

function identityOf(
  { ssn, employeeNumber, occurrence }: EmployeeRow,
  name: Partial<PersonName> | undefined,
): Identity {
  return { ssn, employeeNumber, name: listName({ ...EMPTY_NAME, ...name }) || undefined, occurrence };
}

/** In a row that gives line 14, an empty All cell clears a value that the twelve months share: a 1A takes away an old amount. */
function linesBesideOffer(row: EmployeeRow, months: Employee['months']): EmployeeRow {
  function line<T>(
    given: GivenMonths<T> | undefined,
    valueOf: (month: MonthLines) => T | null,
  ): GivenMonths<T> | undefined {
    if (given !== EMPTY_ALL || !row.offer) return given;
    return allTwelve(mapMonths(months, valueOf)) === null ? undefined : byMonth(() => null);
  }
  return {
    amount: line(row.amount, ({ amount }) => amount),
    safeHarbor: line(row.safeHarbor, ({ safeHarbor }) => safeHarbor),
    zip: line(row.zip, ({ zip }) => zip),
  };
}

/** Adds and updates employees from rows, whatever the layout that read them. */
export class EmployeeWriter {
  readonly indexOf: (employerId: number) => EmployeeIndex;
  readonly #run: ImportRun;
  readonly #checkCodes: ReturnType<typeof codeChecker> | undefined;

  /** A layout that brings one line at a time turns off `checksCodes`, since the other lines are still to come. */
  constructor(run: ImportRun, { checksCodes = true } = {}) {
    this.#checkCodes = checksCodes ? codeChecker(run) : undefined;
    this.#run = run;
    this.indexOf = employeeIndexes(run.store);
  }

  /** With `mayRepeat`, a further row for the same employee adds to the first instead of being a bad row. */
  save(row: EmployeeRow, rowNumber: number, mayRepeat = false): { outcome: Outcome; employee: Employee } {
    const run = this.#run;
    const name = givenName(row);
    const identity = identityOf(row, name);
    run.who = identity.name ?? '';
    const employer = run.employer(row);
    const employerId = employer.id;
    const index = this.indexOf(employerId);

    const entry = this.#match(index, identity, name, mayRepeat);
    const stored = entry && run.store.get(employees, entry.id);
    const details = this.#merged(stored ?? BLANK_EMPLOYEE, row, name, employerId);
    if (!stored && !row.name && !row.listName) index.require(identity, 'SSN');
    if (
      listName(details.name) === '' &&
      (stored ? listName(stored.name) !== '' : !row.ssn && !row.employeeNumber)
    )
      throw new RowProblem('Last Name', 'The row has no name. Fill it in.');

    const employee = stored ? { ...stored, ...details } : addEmployee(run.changes, employerId, details);
    const outcome = stored ? changedIf(updateEmployee(run.changes, stored, details)) : 'added';
    run.who ||= employeeLabel(employee);
    run.record = { employerId, employeeId: employee.id };
    this.#warn(employee, stored, index);
    if (row.offer || row.amount || row.safeHarbor || row.zip) this.#checkCodes?.(employee, employer);
    const birthProblem = birthDateProblem(row.birthDate ?? null, employer.taxYear);
    if (birthProblem) run.warn('Birth Date', `${birthProblem}. Check it.`);
    index.record(employee, rowNumber, entry);
    return { outcome, employee };
  }

  /** The employee that an earlier row of this file gave, when this row is about the same one. */
  earlierRowFor(row: EmployeeRow): { employee: Employee; row: number } | undefined {
    const identity = identityOf({ ...row, employeeNumber: row.employeeNumber || undefined }, givenName(row));
    const entry = this.indexOf(this.#run.employer(row).id)
      .candidates(identity)
      .find((one) => one.row !== null && isSameAs(one, identity));
    return entry?.row ? { employee: this.#run.store.get(employees, entry.id), row: entry.row } : undefined;
  }

  #match(
    index: EmployeeIndex,
    identity: Identity,
    name: Partial<PersonName> | undefined,
    mayRepeat: boolean,
  ): IndexEntry | undefined {
    const found = index.candidates(identity);
    const repeated = found.find((entry) => entry.row !== null && isSameAs(entry, identity));
    if (repeated?.row && !mayRepeat) throw repeatedRow('employee', repeated.row);
    if (repeated) return repeated;
    const free = found.filter((entry) => entry.row === null);
    if (free.length > 1) index.require(identity, 'SSN');
    return free[0] ?? this.#withCorrectedSsn(index, identity, name);
  }

  /** A new SSN under a known employee number is a correction when the record had none, or the name agrees. */
  #withCorrectedSsn(
    index: EmployeeIndex,
    identity: Identity,
    name: Partial<PersonName> | undefined,
  ): IndexEntry | undefined {
    if (!identity.ssn || identity.occurrence || !(identity.employeeNumber || identity.name)) return undefined;
    const isSame = (given: string | undefined, stored: string): boolean =>
      given === undefined || looseKey(given) === looseKey(stored);
    const lacksSsn = ({ ssn }: IndexEntry): boolean => realSsn(ssn) === null;
    const found = identity.employeeNumber
      ? index
          .withNumber(identity.employeeNumber)
          .filter(
            (entry) =>
              isSame(name?.first, entry.name.first) &&
              (lacksSsn(entry) || isSame(name?.last, entry.name.last)),
          )
      : index.candidates({ ...identity, ssn: null }).filter(lacksSsn);
    const free = found.filter((entry) => entry.row === null);
    return free.length === 1 ? free[0] : undefined;
  }

  #merged(
    before: EmployeeDetails,
    row: EmployeeRow,
    name: Partial<PersonName> | undefined,
    employerId: number,
  ): EmployeeDetails {
    const { offer, employeeNumber, foreignState, foreignZip } = row;
    const { amount, safeHarbor, zip } = linesBesideOffer(row, before.months);
    const abroad = { ...(foreignState && { state: foreignState }), ...(foreignZip && { zip: foreignZip }) };
    const keepsNumber = !employeeNumber || lostItsZeros(before.employeeNumber, employeeNumber);
    return {
      ssn: row.ssn ?? before.ssn,
      employeeNumber: keepsNumber ? before.employeeNumber : employeeNumber,
      title: row.title ?? before.title,
      name: { ...before.name, ...name },
      birthDate: givenOr(row.birthDate, before.birthDate),
      address: withAddress(before.address, { ...row.address, ...abroad }),
      status: row.status ?? before.status,
      selfInsured: row.selfInsured ?? before.selfInsured,
      providerId: row.provider
        ? this.#providerId(employerId, row.provider)
        : givenOr(row.provider, before.providerId),
      months: editMonths(before.months, 'imported', (month) => ({
        offer: offer?.[month - 1],
        amount: amount?.[month - 1],
        safeHarbor: safeHarbor?.[month - 1],
        zip: zip?.[month - 1],
      })),
    };
  }

  #providerId(employerId: number, code: number): number {
    const [provider] = this.#run.store.all(providers, { employerId, code });
    if (provider) return provider.id;
    throw new RowProblem(
      'Provider',
      `This employer has no coverage provider ${code}. Set it up, or import the providers file first.`,
    );
  }

  #warn({ ssn, name }: Employee, stored: Employee | undefined, index: EmployeeIndex): void {
    const run = this.#run;
    if (stored?.ssn && stored.ssn !== ssn)
      run.warn('SSN', 'This replaces another SSN that was on file for this employee.');
    if (stored) {
      if (isAnotherName(stored.name, name))
        run.warn(
          '',
          `This replaces ${listName(stored.name)}, who was on file with the same SSN or employee number. Check that it is the same person.`,
        );
      return;
    }
    if (name.first === '' || name.last === '')
      run.warn(name.last ? 'First Name' : 'Last Name', 'A form needs a first and a last name.');
    if (ssn === null) run.warn('SSN', 'This employee has no SSN. Ask for it before filing.');
    const [other] = ssn === null || isFiller(ssn) ? [] : index.withSsn(ssn);
    if (other) {
      const number = other.employeeNumber && `, employee number ${other.employeeNumber}`;
      run.warn(
        'SSN',
        `${listName(other.name)}${number} has the same SSN. Both records are kept; merge them, since one person gets one form.`,
      );
    }
  }
}
