import type { EmployerRule, Headcount, Reason } from '../../model/facts/determinations.ts';
import { inMonth, MONTHS, type ByMonth } from '../../model/values/months.ts';
import { HOUR } from '../../model/facts/roster.ts';
import { countOf } from '../../model/values/text.ts';
import { merged, monthRange, totalDays, within, yearMonth, yearRange, type Range } from './days.ts';
import { reason } from './facts.ts';
import { FULL_MONTH } from './hours.ts';
import type { Subject } from './relief.ts';

/** The hours that make one equivalent. Sizes are kept in hours, so that no fraction is lost. */
const EQUIVALENT = 120 * HOUR;

export interface MonthCount {
  fullTime: number;
  otherHours: number;
  /** The seasonal workers' share of the size. */
  seasonalHours: number;
  /** The days on which any of them was employed; `null` for a headcount, which does not say. */
  seasonalDays: readonly Range[] | null;
  /** People who may not have been full-time and whose hours are not on file. Each could add up to one. */
  unknown: number;
}

export function emptyCount(): MonthCount {
  return { fullTime: 0, otherHours: 0, seasonalHours: 0, seasonalDays: [], unknown: 0 };
}

export function addCounts(a: MonthCount, b: MonthCount): MonthCount {
  return {
    fullTime: a.fullTime + b.fullTime,
    otherHours: a.otherHours + b.otherHours,
    seasonalHours: a.seasonalHours + b.seasonalHours,
    seasonalDays: a.seasonalDays && b.seasonalDays && merged([...a.seasonalDays, ...b.seasonalDays]),
    unknown: a.unknown + b.unknown,
  };
}

export function sizeOf({ fullTime, otherHours }: MonthCount): number {
  return fullTime * EQUIVALENT + otherHours;
}

export function showSize(hours: number): string {
  return (Math.floor((hours * 100) / EQUIVALENT) / 100).toFixed(2);
}

export function enteredCount({ fullTime, otherHours, seasonal }: Headcount): MonthCount {
  return {
    fullTime,
    otherHours: otherHours ?? 0,
    seasonalHours: (seasonal ?? 0) * EQUIVALENT,
    seasonalDays: seasonal ? null : [],
    unknown: 0,
  };
}

/** Adds one person to each month that this member reports. Look-back and the weekly rule play no part. */
export function countPerson(
  counts: ByMonth<MonthCount>,
  { career, measurement: { hours } }: Subject,
  year: number,
  isOurs: (month: number) => boolean,
): void {
  const hasHours = hours.anyIn(yearRange(year));
  for (const month of MONTHS) {
    const range = monthRange(yearMonth(year, month));
    const day = career.firstDayIn(range);
    if (day === undefined || !isOurs(yearMonth(year, month))) continue;
    const count = inMonth(counts, month);
    const { expectedStatus } = career.postOn(day);
    const worked = Math.max(0, hours.in(range));
    const isKnown = hasHours && hours.unknownIn(range).length === 0;
    const isFullTime = worked >= FULL_MONTH || (!isKnown && expectedStatus === 'FT');
    const share = isFullTime ? EQUIVALENT : Math.min(worked, EQUIVALENT);
    if (isFullTime) count.fullTime += 1;
    else count.otherHours += share;
    if (!isFullTime && !isKnown) count.unknown += 1;
    if (expectedStatus !== 'S') continue;
    count.seasonalHours += share;
    count.seasonalDays &&= merged([...count.seasonalDays, ...within(career.inGroup, range)]);
  }
}

export interface AleStatus {
  /** `null` when missing facts could turn it either way. */
  isAle: boolean | null;
  why: Reason[];
}

const FIFTY = 50 * EQUIVALENT;

/** `each` is what a person with no hours on file is taken to add. */
function judge(counts: ByMonth<MonthCount>, year: number, each: number): 'small' | 'seasonal' | 'large' {
  const sizes = counts.map((count, at) => ({
    size: sizeOf(count) + count.unknown * each,
    seasonal: count.seasonalHours,
    days: totalDays(count.seasonalDays ?? [monthRange(yearMonth(year, at + 1))]),
  }));
  if (sizes.reduce((sum, { size }) => sum + size, 0) < 12 * FIFTY) return 'small';
  const over = sizes.filter(({ size }) => size > FIFTY);
  const isBrief = over.length <= 4 || over.reduce((sum, { days }) => sum + days, 0) <= 120;
  const isSeasonal =
    over.length > 0 && isBrief && over.every(({ size, seasonal }) => size - seasonal <= FIFTY);
  return isSeasonal ? 'seasonal' : 'large';
}

/** The year whose staff decides `taxYear`: the one before, except for a new employer. */
export function countedYear(taxYear: number, rule: Partial<EmployerRule>): number {
  return rule.foundedYear === taxYear ? taxYear : taxYear - 1;
}

/** 26 CFR 54.4980H-2. `counts` are those of the whole group, and `lacking` names members with no count. */
export function aleStatus(
  counts: ByMonth<MonthCount>,
  taxYear: number,
  rule: Partial<EmployerRule>,
  lacking: readonly string[],
): AleStatus {
  const year = countedYear(taxYear, rule);
  const [least, most] = [0, EQUIVALENT].map((each) => judge(counts, year, each));
  const total = counts.reduce((sum, count) => sum + sizeOf(count), 0);
  const why = [
    reason(
      `Full-time employees and equivalents averaged ${showSize(total / 12)} in ${year}. The fraction is dropped, and 50 or more makes an applicable large employer.`,
      year === taxYear ? '2(b)(3)' : '2(b)(1)',
    ),
  ];
  if (least === 'seasonal')
    why.push(
      reason(
        'The count passed 50 for no more than four months or 120 days, and only because of seasonal workers.',
        '2(b)(2)',
      ),
    );
  if (year === taxYear && !rule.expectedFifty) {
    const isKnown = rule.expectedFifty === false;
    const text = `A new employer must also have expected to average 50, and ${isKnown ? 'this one did not' : 'nothing says whether this one did'}.`;
    why.push(reason(text, '2(b)(3)'));
    if (isKnown || least === 'large') return { isAle: isKnown ? false : null, why };
  }
  if (least === 'large') return { isAle: true, why };
  const unknown = Math.max(...counts.map((count) => count.unknown));
  if (most === 'large')
    why.push(
      reason(
        `The ${year} hours of up to ${countOf(unknown, 'person', 'people')} a month are missing, and could bring it to 50.`,
      ),
    );
  if (lacking.length > 0)
    why.push(
      reason(
        `No ${year} staff are on file for ${lacking.join(', ')}. Import the roster and hours, or enter headcounts.`,
      ),
    );
  return { isAle: most === 'large' || lacking.length > 0 ? null : false, why };
}
