import { EMPTY_ADDRESS, type Address } from '../values/address.ts';
import type { CoverageMark, CoveredType, OfferCode, SafeHarborCode, Status } from './codes.ts';
import type { CalendarDate } from '../values/dates.ts';
import type { Ssn } from '../values/identifiers.ts';
import { formatAmount, type Cents } from '../values/money.ts';
import { byMonth, mapMonths, type ByMonth, type Month } from '../values/months.ts';
import { EMPTY_NAME, listName, type PersonName } from '../values/names.ts';

/** Lines 14 to 17 for one month. */
export interface MonthLines {
  readonly offer: OfferCode | null;
  readonly amount: Cents | null;
  readonly safeHarbor: SafeHarborCode | null;
  readonly zip: string | null;
}

export type MonthSource = 'typed' | 'imported' | 'loaded' | 'rolled' | 'derived';

/** How a month counts in Form 1094-C, Part III. */
export type FactStanding = 'offered' | 'notOffered' | 'notCounted';

export interface MonthEntry extends MonthLines {
  /** `null` while the month is blank. */
  readonly source: MonthSource | null;
  /** On a derived month whose codes do not show it, as 2C hides a part-time month. Any edit drops it. */
  readonly standing?: FactStanding;
}

export const BLANK_MONTH: MonthEntry = {
  offer: null,
  amount: null,
  safeHarbor: null,
  zip: null,
  source: null,
};
export const BLANK_YEAR: ByMonth<MonthEntry> = byMonth(() => BLANK_MONTH);

export function sameLines(a: MonthLines, b: MonthLines): boolean {
  return a.offer === b.offer && a.amount === b.amount && a.safeHarbor === b.safeHarbor && a.zip === b.zip;
}

export function isBlankMonth(lines: MonthLines): boolean {
  return sameLines(lines, BLANK_MONTH);
}

/** Lays new values over a year. A month whose values come out the same keeps its source. */
export function editMonths(
  months: ByMonth<MonthEntry>,
  source: MonthSource,
  editFor: (month: Month, current: MonthEntry) => Partial<MonthLines> | undefined,
): ByMonth<MonthEntry> {
  return mapMonths(months, (current, month) => {
    const {
      offer = current.offer,
      amount = current.amount,
      safeHarbor = current.safeHarbor,
      zip = current.zip,
    } = editFor(month, current) ?? {};
    const edited = { offer, amount, safeHarbor, zip, source };
    if (sameLines(edited, current)) return current;
    return isBlankMonth(edited) ? BLANK_MONTH : edited;
  });
}

/** "1E 142.50 2C" */
export function formatMonthLines({ offer, amount, safeHarbor, zip }: MonthLines): string {
  return [offer, amount === null ? null : formatAmount(amount), safeHarbor, zip]
    .filter((part) => part !== null)
    .join(' ');
}

/** One person under one employer in one year: the subject of a Form 1095. */
export interface Employee {
  id: number;
  employerId: number;
  /** Stays with the person across years and employers, and is never issued twice. */
  acaNumber: number;
  ssn: Ssn | null;
  employeeNumber: string;
  /** Such as Dr. No form has a box for it. */
  title: string;
  name: PersonName;
  birthDate: CalendarDate | null;
  address: Address;
  status: Status;
  selfInsured: boolean;
  providerId: number | null;
  months: ByMonth<MonthEntry>;
}

export type EmployeeDetails = Omit<Employee, 'id' | 'employerId' | 'acaNumber'>;

export const BLANK_EMPLOYEE: EmployeeDetails = {
  ssn: null,
  employeeNumber: '',
  title: '',
  name: EMPTY_NAME,
  birthDate: null,
  address: EMPTY_ADDRESS,
  status: 'A',
  selfInsured: false,
  providerId: null,
  months: BLANK_YEAR,
};

export function employeeLabel(employee: Pick<Employee, 'name' | 'acaNumber'>): string {
  return listName(employee.name) || `ACA number ${employee.acaNumber}`;
}

export interface CoveredIndividual {
  id: number;
  employeeId: number;
  /** The order on the form. The employee's own row is usually 0. */
  sequence: number;
  type: CoveredType;
  status: Status;
  title: string;
  name: PersonName;
  ssn: Ssn | null;
  birthDate: CalendarDate | null;
  /** `null` is a month that nobody has checked. */
  months: ByMonth<CoverageMark | null>;
}

export type CoveredDetails = Omit<CoveredIndividual, 'id' | 'employeeId' | 'sequence'>;

export const BLANK_COVERED: CoveredDetails = {
  type: 'D',
  status: 'A',
  title: '',
  name: EMPTY_NAME,
  ssn: null,
  birthDate: null,
  months: byMonth(() => null),
};

export function coveredLabel(person: Pick<CoveredIndividual, 'name' | 'sequence'>): string {
  return listName(person.name) || `Covered individual ${person.sequence}`;
}

/** Whether this covered row is the employee. */
export function isOwnRow(person: CoveredDetails, employee: Pick<Employee, 'ssn'>): boolean {
  return person.type === 'E' && (person.ssn === null || person.ssn === employee.ssn);
}

/** Whether this person belongs on the form. */
export function isReportedAsCovered(person: CoveredDetails): boolean {
  return person.status !== 'O' && person.months.includes('X');
}
