import { formatAddress, isBlankAddress } from '../../model/values/address.ts';
import { STATUSES } from '../../model/aca-file/codes.ts';
import { firstDayOf, formatDate, lastDayOf, type CalendarDate } from '../../model/values/dates.ts';
import type { Drift, DriftKind } from '../../model/facts/drift.ts';
import { employeeLabel, type Employee, type EmployeeDetails } from '../../model/aca-file/employee.ts';
import type { Employer } from '../../model/aca-file/employer.ts';
import { lostItsZeros } from '../../model/values/identifiers.ts';
import { formatMonths, monthsWhere } from '../../model/values/months.ts';
import { fullName, listName } from '../../model/values/names.ts';
import {
  isEmployedDuring,
  periodAsOf,
  rosterStatus,
  type Employment,
  type RosterEntry,
} from '../../model/facts/roster.ts';
import { readRoster } from '../../store/queries/roster.ts';
import type { Store } from '../../store/store.ts';
import { coveredIndividuals, employees } from '../../store/tables/aca-file.ts';
import { editEmployee } from '../households.ts';
import type { Run } from './carry.ts';
import { codeMonthsNotEmployed, isRehireIn } from './not-employed.ts';

interface Difference extends Pick<Drift, 'kind' | 'inAcaFile' | 'onRoster'> {
  patch: Partial<EmployeeDetails>;
}

export interface FoundDrift {
  drift: Drift;
  patch: Partial<EmployeeDetails>;
  periods: readonly Employment[];
}

/** Payroll systems often keep capitals only, and that is no news. */
function differs(a: string, b: string): boolean {
  return a !== b && a.toUpperCase() !== b.toUpperCase();
}

/** What the roster leaves empty is unknown, not different. */
function* detailDifferences(employee: Employee, { worker }: RosterEntry): Generator<Difference> {
  const { address, birthDate, employeeNumber } = worker;
  const { middle, suffix } = employee.name;
  const name = { ...worker.name, middle: worker.name.middle || middle, suffix: worker.name.suffix || suffix };
  // Whole names are compared, so that one which the clerk has split properly is not put back.
  if ([name, worker.name].every((other) => differs(fullName(employee.name), fullName(other))))
    yield { kind: 'name', inAcaFile: listName(employee.name), onRoster: listName(name), patch: { name } };
  if (!isBlankAddress(address) && differs(formatAddress(employee.address), formatAddress(address)))
    yield {
      kind: 'address',
      inAcaFile: formatAddress(employee.address),
      onRoster: formatAddress(address),
      patch: { address },
    };
  if (birthDate !== null && birthDate !== employee.birthDate) {
    const inAcaFile = employee.birthDate ? formatDate(employee.birthDate) : '';
    yield { kind: 'birth-date', inAcaFile, onRoster: formatDate(birthDate), patch: { birthDate } };
  }
  if (
    employeeNumber !== '' &&
    differs(employee.employeeNumber, employeeNumber) &&
    !lostItsZeros(employee.employeeNumber, employeeNumber)
  )
    yield {
      kind: 'employee-number',
      inAcaFile: employee.employeeNumber,
      onRoster: employeeNumber,
      patch: { employeeNumber },
    };
}

function* statusDifferences(
  { status }: Employee,
  { periods }: RosterEntry,
  taxYear: number,
  day: CalendarDate,
): Generator<Difference> {
  const period = periodAsOf(periods, day);
  if (!period) return;
  const inAcaFile = STATUSES[status];
  if (period.terminationDate !== null && rosterStatus(period, day) === 'T') {
    const onRoster = `Last day employed ${formatDate(period.terminationDate)}`;
    if (status === 'A') yield { kind: 'termination', inAcaFile, onRoster, patch: { status: 'T' } };
  } else if (status !== 'A' && status !== 'I' && isRehireIn(taxYear, period, periods)) {
    yield {
      kind: 'rehire',
      inAcaFile,
      onRoster: `Rehired ${formatDate(period.hireDate)}`,
      patch: { status: 'A' },
    };
  }
}

/** In name order. Hires and terminations count once they have happened, and not after the tax year. */
export function findDrift(store: Store, employer: Employer, today: CalendarDate): FoundDrift[] {
  const roster = new Map(readRoster(store, employer.ein).map((entry) => [entry.worker.ssn, entry]));
  if (roster.size === 0) return [];
  const yearEnd = lastDayOf(employer.taxYear, 12);
  const everyone = store.all(employees, { employerId: employer.id });
  const reported = new Set(everyone.filter(({ status }) => status !== 'O').map(({ ssn }) => ssn));
  return everyone.flatMap((employee) => {
    const entry = employee.ssn && roster.get(employee.ssn);
    const isOmitted = employee.status === 'O';
    // An Omit record beside a live one is what a merge leaves behind.
    if (!entry || (isOmitted && reported.has(employee.ssn))) return [];
    const who = { employeeId: employee.id, acaNumber: employee.acaNumber, workerId: entry.worker.id };
    return [
      ...(isOmitted ? [] : detailDifferences(employee, entry)),
      ...statusDifferences(employee, entry, employer.taxYear, today < yearEnd ? today : yearEnd),
    ].map(({ patch, ...difference }) => ({
      drift: { ...who, person: employeeLabel(employee), ...difference },
      patch,
      periods: entry.periods,
    }));
  });
}

/** Absent criteria choose every difference. */
export interface DriftChoice {
  kinds?: DriftKind[] | undefined;
  acaNumbers?: number[] | undefined;
}

export function isChosen({ kind, acaNumber }: Drift, { kinds, acaNumbers }: DriftChoice): boolean {
  return (kinds?.includes(kind) ?? true) && (acaNumbers?.includes(acaNumber) ?? true);
}

/** The family's coverage ends with the job, and neither rolls from here on. */
function finishTermination(
  { changes, notes }: Run,
  { taxYear, formType }: Employer,
  { drift, periods }: FoundDrift,
): void {
  for (const person of changes.store.all(coveredIndividuals, { employeeId: drift.employeeId, status: 'A' }))
    changes.update(coveredIndividuals, person.id, { status: 'T' });
  const employee = changes.store.get(employees, drift.employeeId);
  if (!isEmployedDuring(periods, firstDayOf(taxYear, 1), lastDayOf(taxYear, 12)))
    notes.check(
      `Left before ${taxYear} began. Set the status to Omit, unless coverage went on`,
      employeeLabel(employee),
    );
  const uncoded = formatMonths(monthsWhere(employee.months, ({ offer }) => offer === null));
  if (uncoded && formType === 'C')
    notes.check(`Line 14 is empty in ${uncoded}, and no roll will fill it now`, employeeLabel(employee));
  const stale = monthsWhere(
    employee.months,
    ({ source, safeHarbor }, month) =>
      source === 'rolled' &&
      safeHarbor !== '2A' &&
      !isEmployedDuring(periods, firstDayOf(taxYear, month), lastDayOf(taxYear, month)),
  );
  if (stale.length > 0)
    notes.check(
      `Codes were already rolled into ${formatMonths(stale)}, after the last day. Correct them`,
      employeeLabel(employee),
    );
}

export function acceptDrift(
  run: Run,
  employer: Employer,
  found: readonly FoundDrift[],
  codeNotEmployed: boolean,
): void {
  const { changes } = run;
  for (const [done, one] of found.entries()) {
    run.progress('Accepting', done, found.length);
    const employee = changes.store.get(employees, one.drift.employeeId);
    const fills = codeNotEmployed && one.patch.status !== undefined;
    const months = fills ? codeMonthsNotEmployed(employee.months, employer, one.periods) : undefined;
    editEmployee(changes, employee, { ...one.patch, months });
    if (one.drift.kind === 'termination') finishTermination(run, employer, one);
  }
}
