import type { Address } from './address.ts';
import type { CalendarDate } from './dates.ts';
import type { Ein, Ssn } from './identifiers.ts';
import type { Cents } from './money.ts';
import type { PersonName } from './names.ts';

export const EXPECTED_STATUSES = {
  FT: 'Full-time',
  PT: 'Part-time',
  V: 'Variable hours',
  S: 'Seasonal',
} as const;
export type ExpectedStatus = keyof typeof EXPECTED_STATUSES;

export const PAY_TYPES = { H: 'Hourly', S: 'Salaried' } as const;
export type PayType = keyof typeof PAY_TYPES;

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
