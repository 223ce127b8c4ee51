import type { CalendarDate } from '../values/dates.ts';
import type { Ein } from '../values/identifiers.ts';
import type { Cents } from '../values/money.ts';
import type { Month } from '../values/months.ts';

export interface EmployerAnswers {
  ein?: Ein | undefined;
  name?: string | undefined;
  address1?: string | undefined;
  address2?: string | undefined;
  city?: string | undefined;
  state?: string | undefined;
  zip?: string | undefined;
  contactFirstName?: string | undefined;
  contactLastName?: string | undefined;
  contactPhone?: string | undefined;
}

/** What a clerk knows about her plan. */
export interface PlanAnswers {
  largeEmployer: boolean;
  school: boolean;
  selfInsured: boolean;
  offeredTo: 'full-time' | 'everyone';
  spouse: 'yes' | 'no' | 'conditional';
  children: boolean;
  minimumValue: boolean;
  waitingDays: number;
  coverageBegins: 'first of month' | 'next day';
  coverageEnds: 'end of month' | 'last day worked';
  planYearStartMonth: Month;
  /** What an employee pays for the cheapest self-only plan, from each day until the next. */
  selfOnlyCost: { from: CalendarDate; monthly: Cents }[];
}

/** One that is left out stands as it is on file. */
export type Answers = Partial<PlanAnswers> & { employer?: EmployerAnswers | undefined };

export const PLAN_QUESTIONS: Record<keyof PlanAnswers, string> = {
  largeEmployer:
    'Did you have 50 or more full-time employees last year, counting part-timers by their hours?',
  school: 'Are you a school, college or other educational organization?',
  selfInsured: 'Is the plan self-insured, so that you pay the claims?',
  offeredTo: 'Who is offered the plan?',
  spouse: 'May a spouse be covered?',
  children: 'May children be covered until they are 26?',
  minimumValue: 'Does the plan have minimum value? Its Summary of Benefits says.',
  waitingDays: 'How many days does a new employee wait?',
  coverageBegins: 'When does coverage begin after the wait?',
  coverageEnds: 'When does coverage end for someone who leaves?',
  planYearStartMonth: 'In which month does the plan year start?',
  selfOnlyCost: 'What does an employee pay each month for the cheapest self-only plan?',
};
