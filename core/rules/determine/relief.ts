import { isSamePlan, type Plan } from '../../model/facts/benefits.ts';
import type { Career } from './career.ts';
import {
  firstFullMonth,
  firstOf,
  includes,
  monthOfDay,
  monthRange,
  overlaps,
  rangeOf,
  showDay,
  yearMonth,
  yearOfMonth,
  yearRange,
  type Day,
  type Range,
  type YearMonth,
} from './days.ts';
import { reason, type Gap, type Why } from './facts.ts';
import type { Measurement } from './full-time.ts';
import type { Offers } from './offers.ts';
import { isLookBack } from './policy.ts';
import { missingTerm } from './terms.ts';

export interface Subject {
  career: Career;
  measurement: Measurement;
  offers: Offers;
}

/** A limited non-assessment period, and how it turned out: 26 CFR 54.4980H-1(a)(26). */
export interface Relief {
  /** `both` payments, which is code 2D; only `a`; `lost` for want of an offer; or `open` for want of a fact. */
  outcome: 'both' | 'a' | 'lost' | 'open';
  /** Set while an offer is still to be made by this day. */
  offerDue?: Day;
  gap?: Gap | undefined;
  why: Why;
}

interface Period {
  name: () => string;
  paragraph: string;
  from: Day;
  /** The day after it ends. */
  due: Day;
}

function runsIn({ start, end }: Plan, day: Day): boolean {
  return overlaps(rangeOf(start, end), monthRange(monthOfDay(day)));
}

/** Whether there was a plan that the person would have joined, and whether it has minimum value. */
function planInProspect({ career }: Subject, day: Day): 'both' | 'a' | undefined {
  const { category } = career.postOn(day);
  const plans = career.employer.plans.filter(
    (plan) =>
      plan.minimumEssential !== false &&
      runsIn(plan, day) &&
      (!category || isSamePlan(plan.name, category.plan)),
  );
  if (plans.length === 0) return undefined;
  return plans.some(({ minimumValue }) => minimumValue !== false) ? 'both' : 'a';
}

/** A period counts only if an offer follows it in time, unless the person has left by then. */
function judge(subject: Subject, { name, paragraph, from, due }: Period, day: Day): Relief {
  const { career, offers } = subject;
  const says =
    (text: () => string): Why =>
    () => [reason(`${name()} ${text()}`, paragraph)];
  const first = offers.firstIn({ first: from, last: due });
  if (first) {
    const terms = offers.on(due) ?? first.terms;
    const hasValue = terms.rule?.multiemployer ? true : (terms.minimumValue ?? first.terms.minimumValue);
    if (hasValue === null) return { outcome: 'open', gap: missingTerm(terms), why: () => [] };
    const lacks = hasValue ? '' : ' It lacks minimum value, so only the 4980H(a) payment is lifted.';
    return {
      outcome: hasValue ? 'both' : 'a',
      why: says(() => `The offer was due by ${showDay(due)} and began on ${showDay(first.day)}.${lacks}`),
    };
  }
  const outcome = planInProspect(subject, day);
  if (outcome && !career.isEmployedOn(due))
    return { outcome, why: says(() => `The job ended before an offer fell due on ${showDay(due)}.`) };
  if (outcome && due >= career.employer.today)
    return {
      outcome,
      offerDue: due,
      why: says(() => `This holds only if coverage is offered by ${showDay(due)}.`),
    };
  const { hasOffers, plans, today } = career.employer;
  const isPlanUnknown = hasOffers && !career.postOn(day).category && !plans.some((plan) => runsIn(plan, day));
  if (isPlanUnknown && (due >= today || !career.isEmployedOn(due))) {
    const text = 'No plan year is on file to show that this person was waiting to join a plan';
    return { outcome: 'open', gap: { kind: 'plan', text }, why: () => [] };
  }
  const cause = (): string =>
    outcome || isPlanUnknown ? `no offer began by ${showDay(due)}` : 'there was no plan to wait for';
  return { outcome: 'lost', why: says(() => `That gives no relief, because ${cause()}.`) };
}

function monthOfHire({ career }: Subject, month: YearMonth, day: Day): Relief | undefined {
  const { first } = career.spellOn(day);
  if (monthOfDay(first) !== month || first === firstOf(month)) return undefined;
  const text = (): string =>
    `The job began on ${showDay(first)}. No payment is due for a part month of hire.`;
  return { outcome: 'both', why: () => [reason(text(), '4(c)')] };
}

function firstAleYear(subject: Subject, month: YearMonth, day: Day): Relief | undefined {
  const year = yearOfMonth(month);
  const april = yearMonth(year, 4);
  if (subject.career.employer.rule.firstAleYear !== year || month >= april) return undefined;
  if (subject.offers.firstIn(yearRange(year - 1))) return undefined;
  const name = (): string =>
    `${year} is the first year as an applicable large employer, and there was no offer in ${year - 1}.`;
  return judge(
    subject,
    { name, paragraph: '2(b)(5)', from: yearRange(year).first, due: firstOf(april) },
    day,
  );
}

function initialMeasurement(subject: Subject, month: YearMonth, day: Day): Relief | undefined {
  const { career, measurement } = subject;
  const policy = career.policyOn(day);
  if (!isLookBack(policy) || measurement.statusIn(month).basis !== 'measuring') return undefined;
  const spell = career.spellOn(day);
  const initial = measurement.initialPeriod(policy, spell);
  if (!initial) return undefined;
  const { result, promotedOn, endsBefore, period } = initial;
  const due = firstOf(endsBefore);
  if (promotedOn !== undefined) {
    const name = (): string =>
      `The move to a full-time post on ${showDay(promotedOn)} cut that period short.`;
    return judge(subject, { name, paragraph: '3(d)(3)(vii)', from: promotedOn, due }, day);
  }
  const name = (): string => 'It and its administrative period are a limited non-assessment period.';
  const isUndecided = result.fullTime === null && period.last >= career.employer.today;
  if (result.fullTime === false || isUndecided) {
    const outcome = planInProspect(subject, day);
    return outcome && { outcome, why: () => [reason(name(), '3(d)(3)(iii)')] };
  }
  const relief = judge(
    subject,
    { name, paragraph: '3(d)(3)(iii)', from: Math.min(period.last, due), due },
    day,
  );
  return relief.outcome === 'lost' && result.fullTime === null
    ? { ...relief, outcome: 'open', gap: result.gap }
    : relief;
}

/** The day on which someone measured monthly first met every condition of the plan but its waiting period. */
function otherwiseEligibleFrom(
  { career, offers, measurement }: Subject,
  spell: Range,
  month: YearMonth,
): Day | undefined {
  const known =
    offers.eligibleFrom(spell) ?? career.postsIn(spell).find((post) => post.expectedStatus === 'FT')?.first;
  if (known !== undefined) return Math.max(known, spell.first);
  // With no such post on file, only an offer that came in time shows that the person was waiting for one.
  const offerAfter = (first: Day): Day | undefined =>
    offers.firstIn({ first, last: firstOf(firstFullMonth(first) + 3) })?.day;
  if (month < firstFullMonth(spell.first) + 3 && offerAfter(spell.first) !== undefined) return spell.first;
  if (!measurement.statusIn(month).fullTime) return undefined;
  let first = Math.min(month, Math.max(firstFullMonth(spell.first), month - 14));
  while (!measurement.statusIn(first).fullTime) first += 1;
  const offered = offerAfter(firstOf(first));
  if (offered === undefined) return undefined;
  // One busy month that an offer happens to follow is no move into full-time work.
  for (let each = first; each <= monthOfDay(offered); each += 1)
    if (!measurement.statusIn(each).fullTime) return undefined;
  return firstOf(first);
}

function waitingPeriod(subject: Subject, month: YearMonth, day: Day): Relief | undefined {
  const { career, offers } = subject;
  const spell = career.spellOn(day);
  const isMonthly = !isLookBack(career.policyOn(day));
  if (!isMonthly && career.postOn(spell.first).expectedStatus !== 'FT') return undefined;
  const from = isMonthly ? otherwiseEligibleFrom(subject, spell, month) : spell.first;
  if (from === undefined) return undefined;
  const firstMonth = firstFullMonth(from);
  if (month < firstMonth || month >= firstMonth + 3) return undefined;
  // It is given once in a spell, and it is over once an offer has been in force.
  if (offers.firstIn({ first: spell.first, last: firstOf(month) })) return undefined;
  const name = (): string =>
    `This is one of the first three full months after becoming eligible, but for a waiting period, on ${showDay(from)}.`;
  const paragraph = isMonthly ? '3(c)(2)' : '3(d)(2)(iii)';
  return judge(subject, { name, paragraph, from, due: firstOf(firstMonth + 3) }, day);
}

/** Says why someone who came back lately has no waiting period, as a clerk might expect. */
function noSecondWait({ career, measurement }: Subject, month: YearMonth, day: Day): Relief | undefined {
  const back = career.inGroup.findLast(({ first }) => first <= day)?.first;
  if (back === undefined || back === career.spellOn(day).first) return undefined;
  if (month >= firstFullMonth(back) + 3 || !measurement.statusIn(month).fullTime) return undefined;
  const text = (): string =>
    `The time away before ${showDay(back)} was too short to make a new employee, so there is no new waiting period.`;
  return { outcome: 'lost', why: () => [reason(text(), '3(c)(4) and (d)(6)')] };
}

const ORDER = ['both', 'open', 'a', 'lost'] as const;

function better(a: Relief | undefined, b: Relief | undefined): Relief | undefined {
  return a && b ? (ORDER.indexOf(b.outcome) < ORDER.indexOf(a.outcome) ? b : a) : (a ?? b);
}

/** The period that does most for `month`, if any takes it in. `day` is its first day of employment. */
export function reliefIn(subject: Subject, month: YearMonth, day: Day): Relief | undefined {
  const whateverTheOffer = better(monthOfHire(subject, month, day), initialMeasurement(subject, month, day));
  if (subject.offers.inMonth(month).whole) return whateverTheOffer;
  return [waitingPeriod, firstAleYear, noSecondWait]
    .map((period) => period(subject, month, day))
    .reduce(better, whateverTheOffer);
}

/** The day in `month` on which a continuing employee came back, if an offer followed by the next 1st. */
export function returnedWithOffer({ career, offers }: Subject, month: YearMonth): Day | undefined {
  const { first, last } = monthRange(month);
  const back = career.inGroup.find((range) => includes({ first: first + 1, last }, range.first))?.first;
  if (back === undefined || career.spellOn(back).first === back) return undefined;
  return offers.firstIn({ first: back, last: last + 1 }) ? back : undefined;
}
