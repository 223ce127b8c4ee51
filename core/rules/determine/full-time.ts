import type { Policy } from '../../model/facts/determinations.ts';
import type { Career } from './career.ts';
import {
  firstFullMonth,
  firstOf,
  monthOfDay,
  monthRange,
  overlaps,
  rangeOf,
  remembered,
  showDay,
  showRange,
  yearRange,
  type Day,
  type Range,
  type YearMonth,
} from './days.ts';
import { reason } from './facts.ts';
import { FULL_MONTH, Hours } from './hours.ts';
import { measureCycle, measureMonth, type Status } from './measure.ts';
import {
  cycleMeasuring,
  cycleStableIn,
  initialCycle,
  isLookBack,
  type Cycle,
  type LookBack,
} from './policy.ts';

/** A new variable-hour, part-time or seasonal employee's time before the first stability period. */
export interface InitialPeriod extends Cycle {
  result: Status;
  promotedOn: Day | undefined;
  /** The month from which an offer is due, if one is. */
  endsBefore: YearMonth;
}

function noting(status: Status, text: () => string, paragraph: string): Status {
  return { ...status, why: () => [reason(text(), paragraph), ...status.why()] };
}

/** Full-time if either says so, and open if either is. */
function either(a: Status, b: Status): Status {
  if (a.fullTime === true || b.fullTime === true) return a.fullTime === true ? a : b;
  return a.fullTime === null ? a : b;
}

/** One person's full-time status in any month: 26 CFR 54.4980H-3. */
export class Measurement {
  readonly hours: Hours;
  readonly #career: Career;
  readonly #hadValueOffer: (month: YearMonth) => boolean;
  readonly #results = new Map<string, Status>();

  constructor(career: Career, hadValueOffer: (month: YearMonth) => boolean) {
    this.#career = career;
    this.#hadValueOffer = hadValueOffer;
    this.hours = new Hours(career);
  }

  readonly statusIn = remembered((month: YearMonth): Status => {
    const career = this.#career;
    const range = monthRange(month);
    const override = career.person.overrides.findLast(({ start, end }) =>
      overlaps(rangeOf(start, end), range),
    );
    if (override) {
      const text = `Entered as ${override.fullTime ? '' : 'not '}full-time: ${override.reason}`;
      return { fullTime: override.fullTime, basis: 'override', why: () => [reason(text)] };
    }
    const day = career.firstDayIn(range) ?? range.first;
    const policy = career.policyOn(day);
    const status = this.#under(policy, month, day);
    if (career.employer.policies.length === 0) return status;
    return this.#afterTransfer(policy, status, month, day) ?? this.#afterCut(policy, month, day) ?? status;
  });

  /** `undefined` for someone who was expected to be full-time at the start of `spell`. */
  initialPeriod(policy: LookBack, spell: Range): InitialPeriod | undefined {
    const { expectedStatus } = this.#career.postOn(spell.first);
    if (expectedStatus === 'FT' || expectedStatus === null) return undefined;
    const cycle = initialCycle(policy, spell.first);
    const result = this.#result(cycle, true);
    const promotedOn = this.#career
      .postsIn({ first: spell.first, last: cycle.period.last })
      .find((post) => post.expectedStatus === 'FT')?.first;
    const fourthMonth = promotedOn === undefined ? cycle.stableFrom : firstFullMonth(promotedOn) + 3;
    const endsBefore = result.fullTime === false ? fourthMonth : Math.min(fourthMonth, cycle.stableFrom);
    return { ...cycle, result, promotedOn, endsBefore };
  }

  #result(cycle: Cycle, isInitial: boolean): Status {
    const key = `${cycle.period.first} ${cycle.months} ${cycle.stableFrom} ${isInitial}`;
    const result = this.#results.get(key) ?? measureCycle(this.#career, this.hours, cycle, isInitial);
    this.#results.set(key, result);
    return result;
  }

  #monthly(month: YearMonth, day: Day): Status {
    return measureMonth(this.#career, this.hours, month, day);
  }

  #under(policy: Policy | undefined, month: YearMonth, day: Day): Status {
    if (!isLookBack(policy)) return this.#monthly(month, day);
    const spell = this.#career.spellOn(day);
    const standard = this.#standard(policy, spell, month);
    // Two years on, no initial period of any length still runs, and its hours may not be on file.
    if (standard && month > monthOfDay(spell.first) + 26) return standard;
    const initial = this.initialPeriod(policy, spell);
    if (initial) return this.#newVariable(policy, initial, standard, month, day);
    if (standard) return standard;
    if (this.#career.postOn(spell.first).expectedStatus === null) {
      const text = 'A new employee has no expected status on the roster, which the look-back method needs';
      return { fullTime: null, basis: 'expected', gap: { kind: 'job', text }, why: () => [] };
    }
    const text = 'A new employee who is expected to be full-time is measured month by month at first.';
    return noting(this.#monthly(month, day), () => text, '3(d)(2)(i)');
  }

  /** `undefined` until the person has been employed for a whole standard measurement period. */
  #standard(policy: LookBack, spell: Range, month: YearMonth): Status | undefined {
    let status: Status | undefined;
    // After a period under six months, a full-time result outlasts the next measurement.
    for (let back = month; ; back -= policy.measurementMonths) {
      const cycle = cycleStableIn(policy, back);
      if (cycle.period.first < spell.first || month >= cycle.stableFrom + policy.stabilityMonths)
        return status;
      const result = this.#result(cycle, false);
      status = status ? either(result, status) : result;
    }
  }

  #newVariable(
    policy: LookBack,
    initial: InitialPeriod,
    standard: Status | undefined,
    month: YearMonth,
    day: Day,
  ): Status {
    const { period, stableFrom, result, promotedOn, endsBefore } = initial;
    if (month < endsBefore) {
      const text = (): string => `The initial measurement period is ${showRange(period)}.`;
      const measuring: Status = {
        fullTime: false,
        basis: 'measuring',
        why: () => [reason(text(), '3(d)(3)(i)')],
      };
      return standard?.fullTime ? standard : measuring;
    }
    const isStable = month >= stableFrom && month < stableFrom + policy.stabilityMonths;
    if (standard) return isStable ? either(result, standard) : standard;
    if (promotedOn !== undefined) {
      const text = (): string => `Moved to a full-time post on ${showDay(promotedOn)}.`;
      const monthly = noting(this.#monthly(month, day), text, '3(d)(3)(vii)');
      return month >= stableFrom ? either(result, monthly) : monthly;
    }
    const text = 'The initial result carries on until the first standard stability period begins.';
    return isStable ? result : noting(result, () => text, '3(d)(4)(iv)');
  }

  /** For a time after a move between methods, a full-time result under either one holds. */
  #afterTransfer(policy: Policy | undefined, status: Status, month: YearMonth, day: Day): Status | undefined {
    const career = this.#career;
    const { first: start } = career.spellOn(day);
    // An employer's first policy describes what it already did, so only a later one is a change.
    const policyDays = career.employer.policies
      .flatMap(({ fromYear }) => (fromYear === null ? [] : [yearRange(fromYear).first]))
      .filter((first) => career.policyOn(first - 1));
    const moved = [...career.posts.map(({ first }) => first), ...policyDays]
      .filter(
        (first) => first > start && first <= day && career.policyOn(first - 1) !== career.policyOn(first),
      )
      .sort((a, b) => b - a)[0];
    if (moved === undefined) return undefined;
    const old = career.policyOn(moved - 1);
    const lookBack = [old, policy].find((one) => isLookBack(one));
    if (!isLookBack(lookBack)) return undefined;
    const last =
      isLookBack(old) && isLookBack(policy)
        ? cycleStableIn(old, monthOfDay(moved - 1))
        : cycleMeasuring(lookBack, moved);
    if (month >= last.stableFrom + lookBack.stabilityMonths) return undefined;
    const before = this.#under(old, month, day);
    const text = (): string =>
      `The way of measuring changed on ${showDay(moved)}. For a time, a full-time result under either way holds.`;
    return noting(isLookBack(old) ? either(before, status) : either(status, before), text, '3(f)(1)');
  }

  /** The election to measure monthly after a move to a part-time post. */
  #afterCut(policy: Policy | undefined, month: YearMonth, day: Day): Status | undefined {
    if (!isLookBack(policy) || !policy.monthlyAfterCut) return undefined;
    const spell = this.#career.spellOn(day);
    const posts = this.#career.postsIn({ first: spell.first, last: day });
    const cut = posts.findLast(
      (post, at) => at > 0 && post.expectedStatus === 'PT' && posts[at - 1]?.expectedStatus !== 'PT',
    )?.first;
    if (cut === undefined) return undefined;
    const cutMonth = monthOfDay(cut);
    const firstFull = cycleMeasuring(policy, cycleMeasuring(policy, cut - 1).period.last + 1);
    if (month < cutMonth + 4 || month >= firstFull.stableFrom) return undefined;
    const isShort = (range: Range): boolean =>
      this.hours.in(range) < FULL_MONTH && this.hours.unknownIn(range).length === 0;
    if (![1, 2, 3].every((after) => isShort(monthRange(cutMonth + after)))) return undefined;
    for (let each = Math.min(firstFullMonth(spell.first) + 3, cutMonth); each <= cutMonth; each += 1)
      if (!this.#hadValueOffer(each)) return undefined;
    const text = (): string =>
      `Moved to a part-time post on ${showDay(cut)}, after an unbroken offer, and stayed under 30 hours for three months. Measurement is monthly from ${showDay(firstOf(cutMonth + 4))}.`;
    return noting(this.#monthly(month, day), text, '3(f)(2)');
  }
}
