import type { CalendarDate } from '../values/dates.ts';
import type { Ein, Ssn } from '../values/identifiers.ts';
import type { Cents } from '../values/money.ts';
import type { Month } from '../values/months.ts';
import type { PayType } from './roster.ts';

export const ENTRY_DAYS = { next: 'The next day', first: 'The first of a month' } as const;
export const EXIT_DAYS = { day: 'The last day worked', month: 'The end of that month' } as const;
export const HRA_PLACES = { home: 'Priced at the home ZIP', work: 'Priced at the work ZIP' } as const;

/** More terms of a plan. They hold from `start` until the plan's next rule. */
export interface PlanRule {
  id: number;
  ein: Ein;
  plan: string;
  start: CalendarDate;
  waitingDays: number | null;
  /** When coverage starts once the waiting days have passed. */
  entry: keyof typeof ENTRY_DAYS | null;
  /** When coverage ends for someone who leaves. Unstated, it ends with the job. */
  exit: keyof typeof EXIT_DAYS | null;
  multiemployer: boolean | null;
  /** Set for an individual coverage HRA. */
  hra: keyof typeof HRA_PLACES | null;
  /** The self-only allowance for a month, without anything carried over. */
  hraAllowance: Cents | null;
  tobaccoIncentive: Cents | null;
  /** Flex credits and integrated HRA money that can only go to health costs, premiums included. */
  healthCredit: Cents | null;
}

export const OFFERED_TO = { 'full-time': 'Full-time employees', everyone: 'Everyone' } as const;

export interface Category {
  id: number;
  ein: Ein;
  name: string;
  /** Empty when the category is offered nothing. */
  plan: string;
  offeredTo: keyof typeof OFFERED_TO | null;
  /** Takes in everyone who is in no other category. */
  isDefault: boolean | null;
  bargained: boolean | null;
}

export const METHODS = { monthly: 'Monthly', 'look-back': 'Look-back' } as const;
export const INITIAL_STARTS = { hire: 'The hire date', 'next-month': 'The first of the next month' } as const;
export const WEEKDAYS = {
  Sun: 'Sunday',
  Mon: 'Monday',
  Tue: 'Tuesday',
  Wed: 'Wednesday',
  Thu: 'Thursday',
  Fri: 'Friday',
  Sat: 'Saturday',
} as const;
export const WEEKLY_RULES = {
  first: 'The week of its first day',
  last: 'The week of its last day',
} as const;

/** How full-time status is measured. `payType`, `workState` and `category` narrow whom it is for. */
export interface Policy {
  id: number;
  ein: Ein;
  fromYear: number | null;
  payType: PayType | null;
  workState: string;
  category: string;
  method: keyof typeof METHODS;
  /** The first day of any one standard measurement period. The others follow end to end. */
  measurementStart: CalendarDate | null;
  measurementMonths: number | null;
  /** The first day of the stability period that goes with `measurementStart`. */
  stabilityStart: CalendarDate | null;
  stabilityMonths: number | null;
  initialStart: keyof typeof INITIAL_STARTS | null;
  initialMonths: number | null;
  /** Whole calendar months between the initial measurement period and its stability period. */
  initialAdminMonths: number | null;
  /** Elects 26 CFR 54.4980H-3(f)(2). */
  monthlyAfterCut: boolean | null;
  weeklyRule: keyof typeof WEEKLY_RULES | null;
  weekStart: keyof typeof WEEKDAYS | null;
}

/** What holds for one EIN in every year. */
export interface EmployerRule {
  id: number;
  ein: Ein;
  educational: boolean | null;
  parityRule: boolean | null;
  firstAleYear: number | null;
  /** The first year in which the employer existed. */
  foundedYear: number | null;
  expectedFifty: boolean | null;
  /** Rounds the poverty-line ceiling to the nearest cent, as the regulation's own example does. */
  roundPovertyLine: boolean | null;
}

/** One month's staff of an employer whose payroll is not on file. It replaces any count from the roster. */
export interface Headcount {
  id: number;
  ein: Ein;
  /** `null` for the employer itself; otherwise another member of its group. */
  memberEin: Ein | null;
  year: number;
  month: Month;
  fullTime: number;
  /** The hours of everyone else, at most 120 each. */
  otherHours: number | null;
  /** How many of the full-time employees and equivalents were seasonal workers. */
  seasonal: number | null;
}

export const LEAVE_KINDS = {
  FMLA: 'Unpaid FMLA leave',
  USERRA: 'Unpaid military leave',
  jury: 'Unpaid jury duty',
  break: 'School break',
  other: 'Other unpaid leave',
} as const;

interface OfPerson {
  id: number;
  ein: Ein;
  ssn: Ssn;
  start: CalendarDate;
}

export interface Leave extends OfPerson {
  end: CalendarDate | null;
  kind: keyof typeof LEAVE_KINDS;
}

/** Full-time status that was settled elsewhere. It holds in each month that its dates touch. */
export interface StatusOverride extends OfPerson {
  end: CalendarDate | null;
  fullTime: boolean;
  reason: string;
}

/** What an individual coverage HRA is measured against for one person, from `start` until the next price. */
export interface HraPrice extends OfPerson {
  /** The monthly non-tobacco premium of the cheapest self-only silver plan, for the person's age. */
  silverPremium: Cents;
  zip: string;
  /** Replaces the plan's allowance. */
  allowance: Cents | null;
}

/** One step of an explanation. */
export interface Reason {
  text: string;
  source: string;
}
