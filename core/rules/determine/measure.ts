import { EXPECTED_STATUSES, HOUR, type ExpectedStatus } from '../../model/facts/roster.ts';
import type { Career } from './career.ts';
import {
  addMonths,
  lengthOf,
  monthOfDay,
  monthRange,
  remembered,
  showDay,
  showMonth,
  showRange,
  totalDays,
  within,
  without,
  yearOfMonth,
  yearRange,
  type Day,
  type Range,
  type YearMonth,
} from './days.ts';
import { reason, type Gap, type Why } from './facts.ts';
import { FULL_MONTH, FULL_WEEK, showHours, type Hours } from './hours.ts';
import { monthlyWindow, type Cycle } from './policy.ts';

export interface Status {
  /** `null` when a missing fact leaves it open. */
  fullTime: boolean | null;
  /** `measuring` is an initial measurement or administrative period; `stability` follows a measurement. */
  basis: 'hours' | 'expected' | 'measuring' | 'stability' | 'override';
  gap?: Gap | undefined;
  why: Why;
}

const BREAK_LIMIT = 501 * HOUR;
const SPECIAL_LEAVE = ['FMLA', 'USERRA', 'jury'] as const;
/** The most that a day with no payroll on file is thought able to add. */
const LONG_DAY = 8 * HOUR;
const EVER = { first: -Infinity, last: Infinity };

/** The same for everyone with one expected status, so it is made once. */
function decidedByExpectation(lacking: string): (expected: ExpectedStatus) => Status {
  return remembered((expected) => ({
    fullTime: expected === 'FT',
    basis: 'expected',
    gap: undefined,
    why: () => [
      reason(`${lacking}, so the expected status decides: ${EXPECTED_STATUSES[expected].toLowerCase()}.`),
    ],
  }));
}

const NO_HOURS = 'No hours are on file';
const SOME_HOURS = 'Not all hours are on file';
const withNoHours = decidedByExpectation(NO_HOURS);
const withSomeHours = decidedByExpectation(SOME_HOURS);

/** With `isPartial`, the person's hours are kept, so their absence is worth a query whatever the job. */
function byExpectation(career: Career, day: Day, isPartial = false): Status {
  const { expectedStatus } = career.postOn(day);
  const lacking = isPartial ? SOME_HOURS : NO_HOURS;
  if (expectedStatus === null) {
    const text = `${lacking}, and the roster has no expected status`;
    return { fullTime: null, basis: 'expected', gap: { kind: 'job', text }, why: () => [] };
  }
  const status = (isPartial ? withSomeHours : withNoHours)(expectedStatus);
  const isUncertain =
    expectedStatus !== 'FT' && (isPartial || expectedStatus !== 'PT') && day < career.employer.today;
  if (!isUncertain) return status;
  const text = `${lacking} to show whether ${EXPECTED_STATUSES[expectedStatus].toLowerCase()} work was full-time`;
  return { ...status, gap: { kind: 'hours', text } };
}

/** One month standing alone. `day` is a day of it on which the person was employed. */
export function measureMonth(career: Career, hours: Hours, month: YearMonth, day: Day): Status {
  return hours.anyIn(yearRange(yearOfMonth(month)))
    ? byHours(career, hours, month, day)
    : byExpectation(career, day);
}

function byHours(career: Career, hours: Hours, month: YearMonth, day: Day): Status {
  const window = monthlyWindow(career.policyOn(day), month);
  const isWeekly = window !== monthRange(month);
  const needed = isWeekly ? (FULL_WEEK * lengthOf(window)) / 7 : FULL_MONTH;
  const worked = hours.in(window);
  const fullTime = worked >= needed;
  if (!fullTime && worked + totalDays(hours.unknownIn(window)) * LONG_DAY >= needed) {
    const status = byExpectation(career, day, true);
    return window.last < career.employer.today || status.fullTime === null
      ? status
      : { ...status, gap: undefined };
  }
  const isUnexplained =
    worked === 0 &&
    career.postOn(day).expectedStatus === 'FT' &&
    totalDays(without(within(career.employed, window), hours.leave())) >= 28;
  const when = (): string => (isWeekly ? `the weeks from ${showRange(window)}` : showMonth(month));
  return {
    fullTime,
    basis: 'hours',
    gap: isUnexplained
      ? { kind: 'hours', text: 'A full-time job has no hours and no leave on file' }
      : undefined,
    why: () => [
      reason(
        `${fullTime ? 'Full-time' : 'Not full-time'}: ${showHours(worked)} hours in ${when()}, against the ${showHours(needed)} needed.`,
        isWeekly ? '3(c)(3)' : '3(c)(1)',
      ),
    ],
  };
}

export interface Tally {
  worked: number;
  leaveCredit: number;
  breakCredit: number;
  total: number;
}

/** Hours with special unpaid leave and school breaks credited at the average: 26 CFR 54.4980H-3(d)(6). */
export function tallyHours(career: Career, hours: Hours, period: Range): Tally {
  const worked = hours.in(period);
  const spell = career.spellOn(period.first);
  const leave = within(hours.leave(SPECIAL_LEAVE), spell);
  const breaks = hours.schoolBreaks(spell, leave);
  // A period under six months takes its average from the six months that end with it.
  const first = Math.max(spell.first, Math.min(period.first, addMonths(period.last + 1, -6)));
  const averaged = { first, last: period.last };
  const days = totalDays(without([averaged], [...leave, ...breaks, ...hours.unknownIn(averaged)]));
  const daily = days > 0 ? hours.in(averaged) / days : 0;
  const leaveCredit = Math.round(daily * totalDays(within(leave, period)));
  let breakCredit = 0;
  for (let year = yearOfMonth(monthOfDay(period.first)); yearRange(year).first <= period.last; year += 1) {
    const daysOff = totalDays(within(within(breaks, period), yearRange(year)));
    breakCredit += Math.min(BREAK_LIMIT, Math.round(daily * daysOff));
  }
  return { worked, leaveCredit, breakCredit, total: worked + leaveCredit + breakCredit };
}

/** 130 hours a month or 30 a week, whichever comes to less: either makes a full-time employee. */
export function hoursNeeded({ period, months }: Cycle): number {
  return Math.min(FULL_MONTH * months, Math.floor((FULL_WEEK * lengthOf(period)) / 7));
}

function describeTally({ worked, leaveCredit, breakCredit }: Tally): string {
  const leave = leaveCredit > 0 ? `, plus ${showHours(leaveCredit)} credited for special unpaid leave` : '';
  const school = breakCredit > 0 ? `, plus ${showHours(breakCredit)} credited for school breaks` : '';
  return `${showHours(worked)} hours${leave}${school}`;
}

/** The result of one look-back measurement period. */
export function measureCycle(career: Career, hours: Hours, cycle: Cycle, isInitial: boolean): Status {
  const { period, stableFrom } = cycle;
  if (!hours.anyIn(EVER)) return byExpectation(career, period.last);
  const tally = tallyHours(career, hours, period);
  const needed = hoursNeeded(cycle);
  const fullTime = tally.total >= needed;
  const name = `${isInitial ? 'initial' : 'standard'} measurement period`;
  const unknown = fullTime ? [] : hours.unknownIn(period);
  if (unknown[0] && tally.total + totalDays(unknown) * LONG_DAY >= needed) {
    const text =
      period.last >= career.employer.today
        ? `The ${name} does not end until ${showDay(period.last)}, so its hours cannot settle the status`
        : `The ${name} lacks the hours from ${showRange(unknown[0])}, which leaves the status open`;
    return { fullTime: null, basis: 'stability', gap: { kind: 'hours', text }, why: () => [] };
  }
  const isUnexplained = !hours.anyIn(period) && career.postOn(period.last).expectedStatus === 'FT';
  const text = `A full-time job has no hours in the ${name} that sets the status`;
  return {
    fullTime,
    basis: 'stability',
    gap: isUnexplained ? { kind: 'hours', text } : undefined,
    why: () => [
      reason(
        `${fullTime ? 'Full-time' : 'Not full-time'} in the stability period that began in ${showMonth(stableFrom)}: the ${name}, ${showRange(period)}, had ${describeTally(tally)}, against the ${showHours(needed)} needed.`,
        `3(d)(${isInitial ? 3 : 1})(${fullTime ? 'iii' : 'iv'})`,
      ),
    ],
  };
}
