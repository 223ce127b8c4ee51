import type { Status } from './aca-file/codes.ts';
import type { MonthLines } from './aca-file/employee.ts';
import type { Month } from './values/months.ts';
import type { PersonOrder } from './aca-file/person-order.ts';

export const LEVELS = {
  reject: { label: 'Rejects', meaning: 'The IRS would refuse the file.' },
  error: { label: 'Error', meaning: 'The IRS would accept the file, with errors to correct.' },
  advice: { label: 'Advice', meaning: 'Worth a look. It never stops a filing.' },
} as const;
export type Level = keyof typeof LEVELS;

/** Where an exception is fixed, so that a click can go there. */
export interface Place {
  /** A property of the record, such as `ssn` or `address`, or one of `offer`, `amount`, `safeHarbor` and `zip`. */
  field?: string;
  months?: readonly Month[];
  coveredId?: number;
}

export interface Exception extends Place {
  ruleId: string;
  level: Level;
  employerId: number;
  /** `null` when it concerns the employer. */
  employeeId: number | null;
  /** The employee's or employer's name. */
  who: string;
  message: string;
  fix: string;
}

export function formatException({ who, message, fix }: Exception): string {
  return `${who}: ${message} ${fix}`;
}

/** Chooses exceptions. Whatever is absent lets all through. */
export interface ExceptionCriteria {
  /** Checks this month alone, even if it has not come yet. What concerns no month is still listed. */
  month?: Month | undefined;
  /** Checks all twelve months, as filing does. */
  allMonths?: boolean | undefined;
  statuses?: Status[] | undefined;
  level?: Level | undefined;
  ruleId?: string | undefined;
  /** Part of a name, an employee number or an ACA number. */
  search?: string | undefined;
  /** Lists the advice that was marked checked, in place of what is open. */
  checked?: boolean | undefined;
  order?: PersonOrder | undefined;
}

/** A way to fix many exceptions of one rule at once. */
export interface FixOffer {
  id: string;
  label: string;
  /** The values that the clerk gives. The first is required. */
  asks: readonly (keyof MonthLines)[];
}

/** Advice that was marked checked. It stays hidden while it says the same about the same months. */
export interface Review {
  id: number;
  employerId: number;
  employeeId: number | null;
  coveredId: number | null;
  ruleId: string;
  message: string;
  months: readonly Month[];
}
