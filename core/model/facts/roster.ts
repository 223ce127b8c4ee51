import type { Address } from '../values/address.ts';
import { formatDate, type CalendarDate } from '../values/dates.ts';
import type { Ein, Ssn } from '../values/identifiers.ts';
import { parseAmount, type Cents } from '../values/money.ts';
import type { PersonName } from '../values/names.ts';
import { accept, oneOf, reject, type Parsed, type Parser } from '../values/parsed.ts';

export const EXPECTED_STATUSES = {
  FT: 'Full-time',
  PT: 'Part-time',
  V: 'Variable hours',
  S: 'Seasonal',
} as const;
export type ExpectedStatus = keyof typeof EXPECTED_STATUSES;

/** Reads a code, or a spelling of it from `spellings`, whose keys are upper-case letters. */
function spelled<Code extends string>(parse: Parser<Code>, spellings: Record<string, Code>): Parser<Code> {
  return (text) => parse(spellings[text.toUpperCase().replace(/[\s-]/g, '')] ?? text);
}

export const parseExpectedStatus = spelled<ExpectedStatus>(oneOf('an expected status', EXPECTED_STATUSES), {
  F: 'FT',
  FULL: 'FT',
  FULLTIME: 'FT',
  P: 'PT',
  PART: 'PT',
  PARTTIME: 'PT',
  VARIABLE: 'V',
  VARIABLEHOURS: 'V',
  SEASONAL: 'S',
});

export const PAY_TYPES = { H: 'Hourly', S: 'Salaried' } as const;
export type PayType = keyof typeof PAY_TYPES;
export const parsePayType = spelled<PayType>(oneOf('a pay type', PAY_TYPES), {
  HOURLY: 'H',
  SALARY: 'S',
  SALARIED: 'S',
});

/** Worked out from the periods of employment, never stored. */
export const ROSTER_STATUSES = { A: 'Active', T: 'Terminated' } as const;
export type RosterStatus = keyof typeof ROSTER_STATUSES;
export const parseRosterStatus: Parser<RosterStatus> = oneOf('a roster status', ROSTER_STATUSES);

/** A person on the payroll of one EIN, across all years. The ACA file finds its worker by EIN and SSN. */
export interface Worker {
  id: number;
  ein: Ein;
  ssn: Ssn;
  employeeNumber: string;
  name: PersonName;
  birthDate: CalendarDate | null;
  address: Address;
}

/** One period of employment. A rehire is a new period. */
export interface Employment {
  id: number;
  workerId: number;
  hireDate: CalendarDate;
  /** The last day employed. */
  terminationDate: CalendarDate | null;
  expectedStatus: ExpectedStatus | null;
  payType: PayType | null;
  /** For an hour or for a year, by `payType`. */
  payRate: Cents | null;
  workState: string;
  payroll: string;
  location: string;
  payFrequency: string;
  group: string;
  miscCode: string;
}

export interface Paycheck {
  id: number;
  workerId: number;
  checkDate: CalendarDate;
  checkNumber: string;
  periodStart: CalendarDate | null;
  periodEnd: CalendarDate | null;
  /** Whole ten-thousandths of an hour, so that sums are exact. Negative on a reversal. */
  hours: number | null;
  grossPay: Cents | null;
}

export interface RosterEntry {
  worker: Worker;
  /** Oldest first. */
  periods: readonly Employment[];
}

/** The latest period that had begun by `day`. It may have ended. */
export function periodAsOf(periods: readonly Employment[], day: CalendarDate): Employment | undefined {
  return periods.findLast((period) => period.hireDate <= day);
}

/** Terminated from the last day employed on. */
export function rosterStatus(period: Pick<Employment, 'terminationDate'>, day: CalendarDate): RosterStatus {
  return period.terminationDate !== null && period.terminationDate <= day ? 'T' : 'A';
}

export type EmployedDates = Pick<Employment, 'hireDate' | 'terminationDate'>;

/** Whether the person was employed on any day from `first` through `last`. A rehire ends an open period. */
export function isEmployedDuring(
  periods: readonly EmployedDates[],
  first: CalendarDate,
  last: CalendarDate,
): boolean {
  return periods.some(({ hireDate, terminationDate }, at) => {
    if (hireDate > last) return false;
    if (terminationDate !== null) return terminationDate >= first;
    const rehired = periods[at + 1]?.hireDate;
    return rehired === undefined || rehired > first;
  });
}

/** What is doubtful about the end of `period`, given the one after it. */
export function periodWarning(
  { terminationDate }: Employment,
  next: Employment | undefined,
): string | undefined {
  if (!next || (terminationDate !== null && terminationDate < next.hireDate)) return undefined;
  return `This period has not ended by the rehire on ${formatDate(next.hireDate)}.`;
}

export const HOUR = 10_000;
const HOURS_IN_A_YEAR = 366 * 24;

/** Also reads a minus sign, or the brackets that accountants use for one: a reversed check has them. */
export function signed<T extends number>(parse: Parser<T | null>): Parser<T | null> {
  return (text) => {
    const [, bracketed, afterMinus] = /^\$?\s*(?:\((.+)\)|[-−](.+))$/.exec(text.trim()) ?? [];
    const size = bracketed ?? afterMinus;
    const parsed = parse((size ?? text).trim());
    return parsed.ok && parsed.value && size !== undefined
      ? { ...parsed, value: -parsed.value as T }
      : parsed;
  };
}

/** Decimal hours, or hours and minutes such as 37:30 or 37:30:15, to the nearest ten-thousandth. */
export const parseHours = signed((text): Parsed<number> => {
  // Three digits after a comma are thousands; any other number of them is a fraction.
  const plain = text.replace(/^(\d),(?=\d{3}(?:\.|$))/, '$1').replace(/^(\d+),(?=(?:\d{1,2}|\d{4})$)/, '$1.');
  const clock = /^(\d+):([0-5]\d)(?::([0-5]\d))?$/.exec(plain);
  if (!clock && !/^(?:\d+(?:\.\d*)?|\.\d+)$/.test(plain))
    return reject('This is not a number of hours. Use a decimal point, as in 37.5.');
  const hours = clock
    ? Number(clock[1]) + Number(clock[2]) / 60 + Number(clock[3] ?? 0) / 3600
    : Number(plain);
  if (hours > HOURS_IN_A_YEAR) return reject('This is more hours than a year has. Check the figure.');
  return accept(Math.round(hours * HOUR));
});

/** Two decimals, or up to four where they are needed. */
export function formatHours(hours: number): string {
  return (hours / HOUR).toFixed(4).replace(/0{1,2}$/, '');
}

export const parseGrossPay = signed<Cents>(parseAmount);
