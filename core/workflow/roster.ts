import { checkSpan } from '../model/facts/spans.ts';
import { EMPTY_ADDRESS, type Address } from '../model/values/address.ts';
import { formatDate, type CalendarDate } from '../model/values/dates.ts';
import type { Ein, Ssn } from '../model/values/identifiers.ts';
import { EMPTY_NAME, type PersonName } from '../model/values/names.ts';
import { patched } from '../model/patch.ts';
import { Refusal } from '../model/refusal.ts';
import type { EmployedDates, Employment, Paycheck, Worker } from '../model/facts/roster.ts';
import type { ChangeSet } from '../store/journal/change-set.ts';
import { findWorker, paychecksBetween } from '../store/queries/roster.ts';
import { employments, paychecks, workers } from '../store/tables/roster.ts';
import { followSsn } from './renumber.ts';
import type { Saved } from './save-record.ts';

// In every patch here, `undefined` leaves the stored value alone. Each function checks before it writes.

export interface WorkerPatch {
  employeeNumber?: string;
  name?: Partial<PersonName>;
  birthDate?: CalendarDate | null;
  address?: Partial<Address>;
}
export type EmploymentPatch = Partial<Omit<Employment, 'id' | 'workerId'>>;
export type PaycheckPatch = Partial<Omit<Paycheck, 'id' | 'workerId'>>;

function updated<T>(record: T, differed: boolean): Saved<T> {
  return { record, outcome: differed ? 'changed' : 'unchanged' };
}

function patchedWorker<T extends Omit<Worker, 'id'>>(worker: T, patch: WorkerPatch): T {
  const name = patched(worker.name, patch.name);
  if (name.first === '' && name.last === '')
    throw new Refusal('Someone on the roster needs a name. Fill in the first and last name.');
  return {
    ...worker,
    name,
    address: patched(worker.address, patch.address),
    employeeNumber: patch.employeeNumber ?? worker.employeeNumber,
    birthDate: patch.birthDate === undefined ? worker.birthDate : patch.birthDate,
  };
}

export function editWorker(
  changes: ChangeSet,
  worker: Worker,
  patch: WorkerPatch & { ssn?: Ssn },
): Saved<Worker> {
  const { ssn = worker.ssn } = patch;
  if (ssn !== worker.ssn && findWorker(changes.store, worker.ein, ssn))
    throw new Refusal('Someone else on this roster has that SSN. Check the number.');
  const record = { ...patchedWorker(worker, patch), ssn };
  if (ssn !== worker.ssn) followSsn(changes, worker, ssn);

  return updated(record, changes.update(workers, worker.id, record));
}

/** Adds the person, or updates the one who has this EIN and SSN. */
export function saveWorker(changes: ChangeSet, ein: Ein, ssn: Ssn, patch: WorkerPatch): Saved<Worker> {
  const known = findWorker(changes.store, ein, ssn);
  if (known) return editWorker(changes, known, patch);
  const blank = { ein, ssn, employeeNumber: '', name: EMPTY_NAME, birthDate: null, address: EMPTY_ADDRESS };
  return { record: changes.insert(workers, patchedWorker(blank, patch)), outcome: 'added' };
}

export function removeWorker(changes: ChangeSet, workerId: number): void {
  for (const { id } of changes.store.all(paychecks, { workerId })) changes.remove(paychecks, id);
  for (const { id } of changes.store.all(employments, { workerId })) changes.remove(employments, id);
  changes.remove(workers, workerId);
}

const BLANK_PERIOD: Omit<Employment, 'id' | 'workerId' | 'hireDate'> = {
  terminationDate: null,
  expectedStatus: null,
  payType: null,
  payRate: null,
  workState: '',
  payroll: '',
  location: '',
  payFrequency: '',
  group: '',
  miscCode: '',
};

export function checkedPeriod<T extends EmployedDates>(period: T): T {
  const { hireDate, terminationDate } = period;
  if (terminationDate === null || terminationDate >= hireDate) return period;
  throw new Refusal(
    `The last day employed, ${formatDate(terminationDate)}, is before the hire date, ${formatDate(hireDate)}. For a rehire, put that day on the earlier period.`,
  );
}

function checkUnused({ store }: ChangeSet, workerId: number, hireDate: CalendarDate): void {
  if (store.count(employments, { workerId, hireDate }) > 0)
    throw new Refusal(`Another period already starts on ${formatDate(hireDate)}. Edit that one.`);
}

export function addEmployment(
  changes: ChangeSet,
  workerId: number,
  hireDate: CalendarDate,
  patch: EmploymentPatch,
): Employment {
  checkUnused(changes, workerId, hireDate);
  return changes.insert(employments, checkedPeriod(patched({ ...BLANK_PERIOD, workerId, hireDate }, patch)));
}

export function editEmployment(
  changes: ChangeSet,
  period: Employment,
  patch: EmploymentPatch,
): Saved<Employment> {
  const record = checkedPeriod(patched(period, patch));
  if (record.hireDate !== period.hireDate) checkUnused(changes, period.workerId, record.hireDate);
  return updated(record, changes.update(employments, period.id, record));
}

/** The hire date identifies the period, so a rehire adds one and never overwrites the first. */
export function saveEmployment(
  changes: ChangeSet,
  workerId: number,
  hireDate: CalendarDate,
  patch: EmploymentPatch,
): Saved<Employment> {
  const [known] = changes.store.all(employments, { workerId, hireDate });
  if (known) return editEmployment(changes, known, patch);
  return { record: addEmployment(changes, workerId, hireDate, patch), outcome: 'added' };
}

function checkedPaycheck<T extends Omit<Paycheck, 'id'>>(check: T): T {
  checkSpan('The pay period', { start: check.periodStart, end: check.periodEnd });
  return check;
}

export function addPaycheck(
  changes: ChangeSet,
  workerId: number,
  checkDate: CalendarDate,
  patch: PaycheckPatch,
): Paycheck {
  const blank = { checkNumber: '', periodStart: null, periodEnd: null, hours: null, grossPay: null };
  const check = patched<Omit<Paycheck, 'id'>>({ ...blank, workerId, checkDate }, patch);
  return changes.insert(paychecks, checkedPaycheck(check));
}

export function editPaycheck(changes: ChangeSet, check: Paycheck, patch: PaycheckPatch): Saved<Paycheck> {
  const record = checkedPaycheck(patched(check, patch));
  return updated(record, changes.update(paychecks, check.id, record));
}

function isReversal({ hours, grossPay }: PaycheckPatch): boolean {
  return (hours ?? 0) < 0 || (grossPay ?? 0) < 0;
}

/** A number or a period tells two checks of one day apart only when both have it. */
function couldBeSame(check: Paycheck, patch: PaycheckPatch): boolean {
  const agree = (key: 'checkNumber' | 'periodStart' | 'periodEnd'): boolean =>
    !check[key] || !patch[key] || check[key] === patch[key];
  if (isReversal(check) !== isReversal(patch)) return false;
  if (check.checkNumber && patch.checkNumber) return agree('checkNumber');
  return agree('periodStart') && agree('periodEnd');
}

/**
 * Adds the check, or updates the one with this date, number and period. Pass one `claimed` set for a whole
 * file: two rows that look alike then stay two checks, however often the file is read, and the second `repeats`.
 */
export function savePaycheck(
  changes: ChangeSet,
  workerId: number,
  checkDate: CalendarDate,
  patch: PaycheckPatch,
  claimed: Set<number>,
): Saved<Paycheck> & { repeats: boolean } {
  const ofTheDay = paychecksBetween(changes.store, workerId, checkDate, checkDate);
  const isIdentical = (check: Paycheck): boolean =>
    JSON.stringify(patched(check, patch)) === JSON.stringify(check);
  const repeats = ofTheDay.some((check) => claimed.has(check.id) && isIdentical(check));
  const candidates = ofTheDay.filter((check) => !claimed.has(check.id));
  const known = candidates.find(isIdentical) ?? candidates.find((check) => couldBeSame(check, patch));
  const saved: Saved<Paycheck> = known
    ? editPaycheck(changes, known, patch)
    : { record: addPaycheck(changes, workerId, checkDate, patch), outcome: 'added' };
  claimed.add(saved.record.id);
  return { ...saved, repeats };
}
