import { HOUR } from '../../model/facts/roster.ts';
import {
  addMonths,
  firstOf,
  lengthOf,
  monthOfDay,
  showDay,
  showMonth,
  showRange,
  type Day,
  type Range,
} from './days.ts';
import { FULL_WEEK, showHours } from './hours.ts';
import { hoursNeeded, tallyHours } from './measure.ts';
import { situationIn } from './month.ts';
import { cycleMeasuring, isLookBack, type Cycle } from './policy.ts';
import type { Subject } from './relief.ts';

/** The weekly average from which someone is worth watching. */
export const WATCH_FROM = 27;

export interface Trend {
  weekly: number;
  period: string;
  outlook: string;
}

function openCycle({ career, measurement }: Subject, day: Day): Cycle | undefined {
  const [policy, spell] = [career.policyOn(day), career.spellOn(day)];
  if (!isLookBack(policy)) return undefined;
  const initial = measurement.initialPeriod(policy, spell);
  if (initial && initial.period.first <= day && day <= initial.period.last) return initial;
  const cycle = cycleMeasuring(policy, day);
  return cycle.period.first >= spell.first ? cycle : undefined;
}

function cycleOutlook(cycle: Cycle, soFar: Range, total: number): string {
  const [left, daysLeft] = [hoursNeeded(cycle) - total, cycle.period.last - soFar.last];
  const from = `from ${showMonth(cycle.stableFrom)}`;
  if (left <= 0) return `Has reached the hours to be full-time ${from}.`;
  if (daysLeft === 0) return `Ended the period ${showHours(left)} hours short of full-time.`;
  return `Full-time ${from} with ${showHours((left * 7) / daysLeft)} hours a week through ${showDay(cycle.period.last)}.`;
}

/** Someone who is not held to be full-time, and whose recent hours come near 30 a week. */
export function trendOf(subject: Subject): Trend | undefined {
  const { career, measurement } = subject;
  const { today, payroll } = career.employer;
  if (!payroll || career.firstDayIn({ first: today, last: today }) === undefined) return undefined;
  const { fullTime, basis } = measurement.statusIn(monthOfDay(today));
  if (basis === 'stability' || basis === 'override' ? fullTime : career.postOn(today).expectedStatus === 'FT')
    return undefined;
  const last = Math.min(today, payroll.last);
  const cycle = openCycle(subject, last);
  const first = Math.max(
    cycle?.period.first ?? addMonths(last + 1, -3),
    career.spellOn(today).first,
    payroll.first,
  );
  const soFar = { first, last };
  if (lengthOf(soFar) < 7) return undefined;
  const total = cycle ? tallyHours(career, measurement.hours, soFar).total : measurement.hours.in(soFar);
  const weekly = (total * 7) / lengthOf(soFar);
  if (weekly < WATCH_FROM * HOUR) return undefined;
  const monthly = `${weekly >= FULL_WEEK ? 'At or over' : 'Near'} 30 hours a week. Any month of 130 hours is full-time.`;
  return { weekly, period: showRange(soFar), outlook: cycle ? cycleOutlook(cycle, soFar, total) : monthly };
}

export interface OfferDue {
  due: Day;
  why: string;
}

const MONTHS_AHEAD = 4;

/** The first day, from the start of this month on, for which a full-time employee has no offer. */
export function offerDue(subject: Subject): OfferDue | undefined {
  const now = monthOfDay(subject.career.employer.today);
  const left = subject.career.employed.at(-1)?.last ?? -Infinity;
  if (left < subject.career.employer.today) return undefined;
  for (let month = now; month <= now + MONTHS_AHEAD; month += 1) {
    const situation = situationIn(subject, month);
    if (!('month' in situation)) continue;
    const { relief, status, offer, isCounted } = situation;
    const why = (): string => [...status.why(), ...(relief?.why() ?? [])].map(({ text }) => text).join(' ');
    if (relief?.offerDue !== undefined) return { due: relief.offerDue, why: why() };
    if (isCounted && !offer.whileEmployed && situation.returnedOn === undefined) {
      const day = subject.career.firstDayIn({ first: firstOf(month), last: Infinity }) ?? firstOf(month);
      return { due: day > firstOf(month) ? firstOf(month + 1) : day, why: why() };
    }
  }
  return undefined;
}
