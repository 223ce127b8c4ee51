import type { Month } from './months.ts';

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
