import { isSamePlan, type Offer } from '../../model/facts/benefits.ts';
import type { CalendarDate } from '../../model/values/dates.ts';
import type { Ein } from '../../model/values/identifiers.ts';
import { onceEach } from '../../model/once-each.ts';
import type { Career, Post } from './career.ts';
import {
  dayOf,
  firstFullMonth,
  firstOf,
  includes,
  monthOfDay,
  monthRange,
  overlaps,
  rangeOf,
  remembered,
  yearOfMonth,
  yearRange,
  type Day,
  type Range,
  type YearMonth,
} from './days.ts';
import type { EmployerFacts, PersonRecord } from './facts.ts';
import { afterWaiting, missingTerm, planRuleOn, rank, termsOn, type Offering, type Terms } from './terms.ts';

interface Dated extends Offering, Range {
  /** The last day that it is stated to run to, even if the job ends sooner. */
  outlastsJobTo: Day;
}

export interface MonthOffer {
  /** The least favourable terms of the month, when there was an offer on each of its days. */
  whole: Terms | undefined;
  /** The same, for the days that had an offer. */
  some: Terms | undefined;
  /** Whether there was an offer on each day employed. */
  whileEmployed: boolean;
  enrolled: boolean;
  /** Enrolled on each day employed, though the job ended and the coverage did not see out the month. */
  endedWithJob: boolean;
}

/** An open span stops at a rehire for which there is a later one. */
function untilReplaced(career: Career, range: Range, starts: readonly Day[]): Range {
  if (range.last !== Infinity) return range;
  const rehire = career.inGroup.find(
    ({ first }) => first > range.first && starts.some((start) => start >= first),
  );
  return rehire ? { first: range.first, last: rehire.first - 1 } : range;
}

function statedOffer(career: Career, offer: Offer, starts: readonly Day[]): Dated {
  const range = untilReplaced(career, rangeOf(offer.start, offer.end), starts);
  // An offer that runs to the end of the plan year says nothing about the month of leaving.
  const endsWithJob =
    range.last !== Infinity &&
    career.inGroup.some(({ last }) => last !== Infinity && monthOfDay(last) === monthOfDay(range.last));
  const end = offer.coverageEnd === null ? (endsWithJob ? range.last : -Infinity) : dayOf(offer.coverageEnd);
  const { ein, plan, minimumEssential, minimumValue, spouse, dependents, selfOnlyCost } = offer;
  return {
    ein,
    plan,
    origin: offer.cobra ? 'cobra' : 'offer',
    first: range.first,
    last: range.last,
    outlastsJobTo: offer.cobra ? -Infinity : end,
    minimumEssential,
    minimumValue,
    spouse,
    dependents,
    selfOnlyCost,
  };
}

function enrolledSpan(ein: Ein, span: PersonRecord['enrollments'][number], start: CalendarDate): Dated {
  const { first, last } = rangeOf(start, span.end);
  const { plan, minimumEssential, minimumValue } = span;
  const outlastsJobTo = span.end === null ? -Infinity : last;
  return { ein, plan, origin: 'enrollment', first, last, outlastsJobTo, minimumEssential, minimumValue };
}

/** When the terms of an employer's plans may change. */
const planCalendarOf = onceEach(({ plans, planRules, planStartMonth }: EmployerFacts) => {
  const years = plans.map(({ start, end }) => rangeOf(start, end));
  return {
    edges: [
      ...new Set([
        ...years.flatMap(({ first, last }) => [first, last + 1]),
        ...planRules.map(({ start }) => dayOf(start)),
      ]),
    ],
    /** The months, from 0, that may open in another year or plan year than the month before did. */
    renewals: new Set([
      0,
      (planStartMonth || 1) - 1,
      ...years.map(({ first }) => firstFullMonth(first) % 12),
    ]),
  };
});

/** The cheapest offer of minimum value, reaching whomever any such offer reaches. */
function best(offers: readonly Terms[]): Terms | undefined {
  if (offers.length < 2) return offers[0];
  const [first, ...others] = offers.toSorted((a, b) => rank(a) - rank(b));
  if (!first?.minimumValue || missingTerm(first)) return first;
  const alike = [first, ...others.filter((one) => one.minimumValue && !one.rule?.hra && !first.rule?.hra)];
  return {
    ...first,
    spouse: (['Y', 'C'] as const).find((kind) => alike.some(({ spouse }) => spouse === kind)) ?? first.spouse,
    dependents: alike.some(({ dependents }) => dependents),
  };
}

function worst(offers: readonly Terms[]): Terms | undefined {
  if (offers.length < 2) return offers[0];
  const narrowness = (terms: Terms): number => (terms.dependents ? 0 : 2) + (terms.spouse === 'Y' ? 0 : 1);
  const [last] = offers.toSorted((a, b) => rank(b) - rank(a));
  const [narrowest] = offers.toSorted((a, b) => narrowness(b) - narrowness(a));
  if (!last || !narrowest) return undefined;
  return offers.find(missingTerm) ?? { ...last, spouse: narrowest.spouse, dependents: narrowest.dependents };
}

/** What one person was offered and took, on any day. */
export class Offers {
  readonly #career: Career;
  readonly #isStableFullTime: (month: YearMonth) => boolean;
  readonly #stated: readonly Dated[];
  /** Coverage that was taken. It shows that there was an offer where none is on file. */
  readonly taken: readonly Dated[];
  /** The days on which anything may change, in no order. */
  readonly #edges: readonly Day[];

  constructor(career: Career, isStableFullTime: (month: YearMonth) => boolean) {
    const { person, employer } = career;
    this.#career = career;
    this.#isStableFullTime = isStableFullTime;
    const starts = person.offers.filter(({ cobra }) => !cobra).map(({ start }) => dayOf(start));
    this.#stated = person.offers.map((offer) => statedOffer(career, offer, starts));
    const taken: Dated[] = [];
    for (const [at, { coverageStart, coverageEnd }] of person.offers.entries()) {
      if (coverageStart === null) continue;
      const { first, last } = untilReplaced(career, rangeOf(coverageStart, coverageEnd), starts);
      taken.push({ ...(this.#stated[at] as Dated), first, last });
    }
    for (const span of person.enrollments)
      if (span.start !== null) taken.push(enrolledSpan(person.ein, span, span.start));
    this.taken = taken;

    const edges = planCalendarOf(employer).edges.slice();
    for (const spans of [this.#stated, taken])
      for (const { first, last, outlastsJobTo } of spans) edges.push(first, last + 1, outlastsJobTo + 1);
    for (const { first, last } of career.inGroup) edges.push(first, last + 1);
    for (const post of career.posts) edges.push(post.first, this.#defaultStart(post));
    for (const { start } of person.hraPrices) edges.push(dayOf(start));
    this.#edges = edges;
  }

  #isEligible({ category, expectedStatus }: Post): boolean {
    return !!category?.plan && (category.offeredTo === 'everyone' || expectedStatus === 'FT');
  }

  /** The first day in `spell` in a post that its category offers a plan to. */
  eligibleFrom(spell: Range): Day | undefined {
    const post = this.#career.postsIn(spell).find((one) => this.#isEligible(one));
    return post && Math.max(post.first, spell.first);
  }

  #defaultStart(post: Post): Day {
    if (!post.category || !this.#isEligible(post)) return Infinity;
    const { employer } = this.#career;
    const eligible = this.eligibleFrom(this.#career.spellOn(post.first)) ?? post.first;
    const { plan } = post.category;
    // Someone hired before the plan's first rule is taken to have waited as that rule says.
    const rule =
      planRuleOn(employer, employer.ein, plan, eligible) ??
      employer.planRules.find((one) => one.ein === employer.ein && isSamePlan(one.plan, plan));
    return afterWaiting(rule, eligible);
  }

  /** The category's plan, unless the person has an offer of their own in that year. */
  #byCategory(day: Day): Offering[] {
    if (!this.#career.isEmployedOn(day)) return this.#byCategoryAfterLeaving(day);
    const post = this.#career.postOn(day);
    if (!post.category?.plan) return [];
    const month = monthOfDay(day);
    const year = yearRange(yearOfMonth(month));
    if (this.#stated.some((offer) => offer.origin === 'offer' && overlaps(offer, year))) return [];
    const first = this.#defaultStart(post);
    if (first > day && !this.#isStableFullTime(month)) return [];
    const { ein } = this.#career.employer;
    return [{ ein, plan: post.category.plan, first: first > day ? -Infinity : first, origin: 'category' }];
  }

  #leftBefore(day: Day): Day {
    return this.#career.inGroup.findLast(({ last }) => last < day)?.last ?? -Infinity;
  }

  /** Whether `day` is in the month of leaving, under a plan that runs to that month's end. */
  #seesOutMonth({ ein, plan }: Offering, left: Day, day: Day): boolean {
    return (
      left >= firstOf(monthOfDay(day)) && planRuleOn(this.#career.employer, ein, plan, left)?.exit === 'month'
    );
  }

  /** Coverage that is stated to stop sooner, or an offer of COBRA, shows that the plan's rule was not followed. */
  #byCategoryAfterLeaving(day: Day): Offering[] {
    const left = this.#leftBefore(day);
    if (left < firstOf(monthOfDay(day))) return [];
    const held = this.taken.filter((span) => includes(span, left));
    if (held.length > 0 && held.every(({ last }) => last < day)) return [];
    if (this.#isOnCobra(left, day)) return [];
    return this.#byCategory(left).filter((offering) => this.#seesOutMonth(offering, left, day));
  }

  #isOnCobra(left: Day, day: Day): boolean {
    return this.#stated.some((offer) => offer.origin === 'cobra' && offer.first > left && offer.first <= day);
  }

  /** After the job ends, only what is stated to run on does, and only until COBRA takes over. */
  #inForce(spans: readonly Dated[], day: Day): Dated[] {
    if (this.#career.isEmployedOn(day)) return spans.filter((span) => includes(span, day));
    const left = this.#leftBefore(day);
    if (this.#isOnCobra(left, day))
      return spans.filter(
        (span) =>
          span.origin === 'offer' && span.first <= left && day <= Math.min(span.last, span.outlastsJobTo),
      );
    const runsOn = (span: Dated): boolean =>
      span.origin !== 'cobra' && day <= span.last && this.#seesOutMonth(span, left, day);
    return spans.filter((span) => span.first <= left && (day <= span.outlastsJobTo || runsOn(span)));
  }

  #essential(offerings: readonly Offering[], day: Day): Terms[] {
    const { employer, person } = this.#career;
    return offerings
      .map((offering) => termsOn(employer, person, offering, day))
      .filter(({ minimumEssential }) => minimumEssential !== false);
  }

  /** The best offer of minimum essential coverage on one day. */
  on(day: Day): Terms | undefined {
    const stated = this.#inForce(this.#stated, day);
    const offerings = stated.length > 0 ? stated : this.#implied(day);
    return best(this.#essential(offerings, day));
  }

  #implied(day: Day): Offering[] {
    const usual = this.#byCategory(day);
    return [
      ...usual,
      ...this.#inForce(this.taken, day).filter(({ plan }) => plan !== '' || usual.length === 0),
    ];
  }

  #isEnrolledOn(day: Day): boolean {
    return this.#essential(this.#inForce(this.taken, day), day).length > 0;
  }

  /** The first day of `range`, and each later one on which something may change. */
  #turningDays(range: Range): Day[] {
    const days = [range.first];
    for (const edge of this.#edges)
      if (edge > range.first && edge <= range.last && !days.includes(edge)) days.push(edge);
    return days.length > 2 ? days.sort((a, b) => a - b) : days;
  }

  /** The first offer on a day employed in `range`, which must have an end. */
  firstIn(range: Range): { day: Day; terms: Terms } | undefined {
    for (let month = monthOfDay(range.first); monthRange(month).first <= range.last; month += 1) {
      const { first, last } = monthRange(month);
      for (const day of this.#turningDays({
        first: Math.max(first, range.first),
        last: Math.min(last, range.last),
      })) {
        const terms = this.#career.isEmployedOn(day) ? this.on(day) : undefined;
        if (terms) return { day, terms };
      }
    }
    return undefined;
  }

  /** Whether nothing that decides an offer has changed since the month before began. */
  #isAsBefore(month: YearMonth): boolean {
    if (planCalendarOf(this.#career.employer).renewals.has(month % 12)) return false;
    const [first, last] = [firstOf(month - 1), monthRange(month).last];
    for (const edge of this.#edges) if (edge > first && edge <= last) return false;
    // Until its default start, a category's offer turns on each month's full-time status.
    const post = this.#career.postOn(first);
    return !post.category?.plan || this.#defaultStart(post) <= first;
  }

  readonly inMonth: (month: YearMonth) => MonthOffer = remembered((month) => {
    if (this.#isAsBefore(month)) return this.inMonth(month - 1);
    const days = this.#turningDays(monthRange(month)).map((day) => ({
      terms: this.on(day),
      isEmployed: this.#career.isEmployedOn(day),
      isEnrolled: this.#isEnrolledOn(day),
    }));
    const some = worst(days.map(({ terms }) => terms).filter((terms) => terms !== undefined));
    const enrolled = days.every(({ isEnrolled }) => isEnrolled);
    return {
      whole: days.every(({ terms }) => terms) ? some : undefined,
      some,
      whileEmployed: some !== undefined && days.every(({ terms, isEmployed }) => terms ?? !isEmployed),
      enrolled,
      endedWithJob: !enrolled && days.every(({ isEnrolled, isEmployed }) => isEnrolled || !isEmployed),
    };
  });
}
