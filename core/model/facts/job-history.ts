import { keysOf } from '../keys.ts';
import type { CalendarDate } from '../values/dates.ts';
import type { Ein, Ssn } from '../values/identifiers.ts';
import type { Cents } from '../values/money.ts';
import type { ExpectedStatus, PayType } from './roster.ts';

const AT_WORK = {
  active: 'Active',
  new: 'New employee',
  multiple: 'Active in several positions',
  divested: 'Part of a divested group',
  abroad: 'On assignment abroad',
} as const;
const ON_LEAVE = {
  leave: 'On leave',
  sabbatical: 'On sabbatical',
  shortDisability: 'On short-term disability',
  longDisability: 'On long-term disability',
} as const;
const GONE = {
  terminated: 'Terminated',
  inactive: 'Inactive',
  laidOff: 'Laid off',
  retired: 'Retired',
  deceased: 'Deceased',
} as const;

export const JOB_STATUSES = { ...AT_WORK, ...ON_LEAVE, ...GONE };
export type JobStatus = keyof typeof JOB_STATUSES;

export function isOnLeave(status: JobStatus): boolean {
  return status in ON_LEAVE;
}

export function hasLeft(status: JobStatus): boolean {
  return status in GONE;
}

export const PAY_UNITS = {
  hour: 'an hour',
  shift: 'a shift',
  day: 'a day',
  week: 'a week',
  twoWeeks: 'every two weeks',
  halfMonth: 'twice a month',
  month: 'a month',
  year: 'a year',
} as const;
export type PayUnit = keyof typeof PAY_UNITS;

/** The employer's own label, which need not agree with the ACA's 30 hours. */
export const HR_STATUSES = { F: 'Full-time', P: 'Part-time' } as const;
type HrStatus = keyof typeof HR_STATUSES;

/** In a change, `null` leaves that part as it was. */
export interface Job {
  status: JobStatus | null;
  expectedStatus: ExpectedStatus | null;
  payType: PayType | null;
  /** Always given together with `payUnit`. */
  payRate: Cents | null;
  payUnit: PayUnit | null;
  workState: string | null;
  hrStatus: HrStatus | null;
  title: string | null;
  category: string | null;
}

export const UNKNOWN_JOB: Job = {
  status: null,
  expectedStatus: null,
  payType: null,
  payRate: null,
  payUnit: null,
  workState: null,
  hrStatus: null,
  title: null,
  category: null,
};

/** What became true of a job on one day. A period of employment holds only the latest values. */
export interface JobChange extends Job {
  id: number;
  ein: Ein;
  ssn: Ssn;
  /** The first day on which it holds: for a termination, the day after the last day employed. */
  effective: CalendarDate;
}

export type DatedJob = Job & Pick<JobChange, 'effective'>;

/** The parts of a job that are known. */
export function statedParts(job: Partial<Job>): Partial<Job> {
  const parts = keysOf(UNKNOWN_JOB).map((part) => [part, job[part] ?? null]);
  return Object.fromEntries(parts.filter(([, value]) => value !== null)) as Partial<Job>;
}

/** The job on one day, from changes in date order; with no day, after the last change. */
export function jobOn(history: readonly DatedJob[], day: CalendarDate | null): Job {
  const job = { ...UNKNOWN_JOB };
  for (const change of history)
    if (day === null || change.effective <= day) Object.assign(job, statedParts(change));
  return job;
}

const TIMES_A_YEAR: Partial<Record<PayUnit, number>> = {
  week: 52,
  twoWeeks: 26,
  halfMonth: 24,
  month: 12,
  year: 1,
};

/** The rate for an hour or a year, by pay type; `null` when that would take a guess at the hours worked. */
export function standardRate({ payType, payRate, payUnit }: Job): Cents | null {
  if (payType === null || payRate === null || payUnit === null) return null;
  if (payType === 'H') return payUnit === 'hour' ? payRate : null;
  const times = TIMES_A_YEAR[payUnit];
  return times === undefined ? null : ((payRate * times) as Cents);
}

/** The unit of a rate on the roster. */
export function standardUnit(payType: PayType): PayUnit {
  return payType === 'H' ? 'hour' : 'year';
}
