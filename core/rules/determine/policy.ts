import { isSamePlan } from '../../model/facts/benefits.ts';
import {
  INITIAL_STARTS,
  WEEKDAYS,
  WEEKLY_RULES,
  type Category,
  type Policy,
} from '../../model/facts/determinations.ts';
import { PAY_TYPES } from '../../model/facts/roster.ts';
import { countOf } from '../../model/values/text.ts';
import {
  addMonths,
  dayOf,
  firstFullMonth,
  firstOf,
  lengthOf,
  monthOfDay,
  monthRange,
  showDay,
  showRange,
  type Day,
  type Range,
  type YearMonth,
} from './days.ts';

type Terms = Omit<Policy, 'id' | 'ein'>;

const LOOK_BACK_PARTS = {
  measurementStart: 'the first day of a standard measurement period',
  measurementMonths: 'the months of the standard measurement period',
  stabilityStart: 'the first day of the stability period that follows it',
  stabilityMonths: 'the months of the stability period',
  initialStart: 'the start of the initial measurement period',
  initialMonths: 'the months of the initial measurement period',
  initialAdminMonths: 'the administrative months after the initial measurement period',
} as const;
type LookBackPart = keyof typeof LOOK_BACK_PARTS;

export type LookBack = Terms & { [Part in LookBackPart]: NonNullable<Policy[Part]> };

function missingParts(policy: Terms): LookBackPart[] {
  return (Object.keys(LOOK_BACK_PARTS) as LookBackPart[]).filter((part) => policy[part] === null);
}

/** A stored look-back policy has passed `policyProblems`, so it has all its parts. */
export function isLookBack(policy: Terms | undefined): policy is LookBack {
  return policy?.method === 'look-back';
}

/** A measurement period, and the month in which its result takes effect. */
export interface Cycle {
  period: Range;
  months: number;
  stableFrom: YearMonth;
}

/** Cycle 0 is the one that the policy names. */
function standardCycle(policy: LookBack, index: number): Cycle {
  const { measurementMonths: months } = policy;
  const start = dayOf(policy.measurementStart);
  return {
    period: { first: addMonths(start, index * months), last: addMonths(start, (index + 1) * months) - 1 },
    months,
    stableFrom: monthOfDay(dayOf(policy.stabilityStart)) + index * months,
  };
}

/** The latest standard cycle whose stability period has begun by `month`. */
export function cycleStableIn(policy: LookBack, month: YearMonth): Cycle {
  const since = month - monthOfDay(dayOf(policy.stabilityStart));
  return standardCycle(policy, Math.floor(since / policy.measurementMonths));
}

export function cycleMeasuring(policy: LookBack, day: Day): Cycle {
  const since = monthOfDay(day) - monthOfDay(dayOf(policy.measurementStart));
  const index = Math.floor(since / policy.measurementMonths);
  const cycle = standardCycle(policy, index);
  return cycle.period.first <= day ? cycle : standardCycle(policy, index - 1);
}

const MOST_ADMIN_DAYS = 90;

/** Stability starts a month sooner for someone whose administrative days would otherwise pass 90. */
export function initialCycle(policy: LookBack, start: Day): Cycle {
  const first = policy.initialStart === 'hire' ? start : firstOf(firstFullMonth(start));
  const period = { first, last: addMonths(first, policy.initialMonths) - 1 };
  let stableFrom = Math.min(
    firstFullMonth(period.last + 1) + policy.initialAdminMonths,
    firstFullMonth(addMonths(start, 12)) + 1,
  );
  while (firstOf(stableFrom) - start - lengthOf(period) > MOST_ADMIN_DAYS) stableFrom -= 1;
  return { period, months: policy.initialMonths, stableFrom };
}

/** The days whose hours decide a month: whole weeks under the weekly rule of 26 CFR 54.4980H-3(c)(3). */
export function monthlyWindow(policy: Terms | undefined, month: YearMonth): Range {
  const { weeklyRule, weekStart } = policy ?? {};
  if (!weeklyRule || !weekStart) return monthRange(month);
  // Day 3 was a Sunday.
  const anyStart = 3 + Object.keys(WEEKDAYS).indexOf(weekStart);
  const round = weeklyRule === 'first' ? Math.floor : Math.ceil;
  const edge = (day: Day): Day => anyStart + 7 * round((day - anyStart) / 7);
  return { first: edge(firstOf(month)), last: edge(firstOf(month + 1)) - 1 };
}

function adminDays({ period, stableFrom }: Cycle): number {
  return firstOf(stableFrom) - period.last - 1;
}

function lookBackProblems(policy: LookBack): (string | false)[] {
  const { measurementMonths, stabilityMonths, initialMonths, initialAdminMonths } = policy;
  const outside = (months: number): boolean => months < 3 || months > 12;
  if (outside(measurementMonths) || outside(initialMonths))
    return ['A measurement period must last from 3 to 12 months (26 CFR 54.4980H-1(a)(25) and (46)).'];
  // Months differ in length, so each cycle of several years is tried.
  const gaps = Array.from({ length: 48 }, (_, index) => adminDays(standardCycle(policy, index)));
  return [
    !policy.stabilityStart.endsWith('-01') &&
      'A stability period is made of calendar months, so it must start on the 1st (26 CFR 54.4980H-3(d)(1)(iii)).',
    Math.min(...gaps) < 0 &&
      `The stability period must start after the measurement period ends on ${showDay(standardCycle(policy, 0).period.last)} (26 CFR 54.4980H-1(a)(45)).`,
    Math.max(...gaps) > MOST_ADMIN_DAYS &&
      `The administrative period would last up to ${Math.max(...gaps)} days, and 90 is the most allowed (26 CFR 54.4980H-3(d)(1)(vi)).`,
    stabilityMonths < Math.max(6, measurementMonths, initialMonths) &&
      'The stability period must last at least six months, and as long as each measurement period (26 CFR 54.4980H-3(d)(1)(iii) and (d)(3)(iii)).',
    stabilityMonths > Math.max(6, measurementMonths) &&
      'The stability period of someone who is not full-time may not be longer than the measurement period (26 CFR 54.4980H-3(d)(1)(iv)). Make them the same length.',
    initialAdminMonths > 2 &&
      'Three administrative months would pass the 90 days allowed for a new employee (26 CFR 54.4980H-3(d)(3)(vi)(A)).',
    initialMonths + initialAdminMonths > 13 &&
      'The initial measurement and administrative periods would run past the first month that begins on or after the first anniversary of the hire (26 CFR 54.4980H-3(d)(3)(vi)(B)).',
  ];
}

/** Why the regulations do not allow this policy; empty when they do. */
export function policyProblems(policy: Terms, categories: readonly Category[]): string[] {
  const isBargained = categories.some(
    ({ name, bargained }) => bargained && isSamePlan(name, policy.category),
  );
  const missing = policy.method === 'look-back' ? missingParts(policy) : [];
  return [
    policy.category !== '' &&
      !isBargained &&
      `${policy.category} is not a collectively bargained category. Policies may differ only by bargaining unit, by salaried or hourly pay, and by state (26 CFR 54.4980H-3(d)(1)(v)).`,
    (policy.weeklyRule === null) !== (policy.weekStart === null) &&
      'The weekly rule needs both the day on which a week starts and the week that a month takes.',
    isLookBack(policy) &&
      policy.weeklyRule !== null &&
      'The weekly rule belongs to the monthly method (26 CFR 54.4980H-3(c)(3)).',
    ...missing.map((part) => `A look-back policy needs ${LOOK_BACK_PARTS[part]}.`),
    ...(isLookBack(policy) && missing.length === 0 ? lookBackProblems(policy) : []),
  ].filter((problem) => problem !== false);
}

export function policyScope({ payType, workState, category, fromYear }: Terms): string {
  const parts = [payType && PAY_TYPES[payType], category, workState && `in ${workState}`].filter(Boolean);
  return (parts.join(', ') || 'Everyone') + (fromYear === null ? '' : `, from ${fromYear}`);
}

/** The policy in words, with the dates that decide `month`. */
export function describePolicy(policy: Terms, month: YearMonth): string {
  if (!isLookBack(policy)) {
    const { weeklyRule, weekStart } = policy;
    return weeklyRule && weekStart
      ? `Monthly, by whole weeks that start on ${WEEKDAYS[weekStart]}. A month takes ${WEEKLY_RULES[weeklyRule].toLowerCase()}.`
      : 'Monthly: 130 hours in a calendar month.';
  }
  const { period, stableFrom, months } = cycleStableIn(policy, month);
  const stable = { first: firstOf(stableFrom), last: firstOf(stableFrom + policy.stabilityMonths) - 1 };
  const shorter = months < policy.stabilityMonths ? ` (${months} months if not full-time)` : '';
  return (
    `Look-back: hours from ${showRange(period)} decide ${showRange(stable)}${shorter}. ` +
    `New employees who are not expected to be full-time are measured for ${policy.initialMonths} months from ` +
    `${INITIAL_STARTS[policy.initialStart].toLowerCase()}, then ${countOf(policy.initialAdminMonths, 'whole administrative month')}.`
  );
}
