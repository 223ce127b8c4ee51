import { isSamePlan, type AffordabilityTest, type OfferTerms } from '../../model/facts/benefits.ts';
import type { PlanRule } from '../../model/facts/determinations.ts';
import type { Ein } from '../../model/values/identifiers.ts';
import type { Cents } from '../../model/values/money.ts';
import {
  addMonths,
  dayOf,
  firstFullMonth,
  firstOf,
  includes,
  monthOfDay,
  rangeOf,
  showDay,
  type Day,
} from './days.ts';
import type { EmployerFacts, Gap, PersonRecord } from './facts.ts';

/** Something that amounts to an offer. Terms that it does not state are its plan's. */
export interface Offering extends Partial<OfferTerms> {
  ein: Ein;
  plan: string;
  first: Day;
  origin: 'offer' | 'cobra' | 'enrollment' | 'category';
}

/** An offer as it stood on one day. */
export interface Terms extends Omit<OfferTerms, 'selfOnlyCost' | 'selfInsured'> {
  offering: Offering;
  rule: PlanRule | undefined;
  isOnFile: boolean;
  planYearStart: Day | null;
  safeHarbor: AffordabilityTest | null;
  /** Line 15, and the steps to it where it is not simply the plan's price. */
  cost: Cents | null;
  price: Cents | null;
  reduction: number;
  zip: string | null;
}

export function planRuleOn(employer: EmployerFacts, ein: Ein, plan: string, day: Day): PlanRule | undefined {
  return employer.planRules.findLast(
    (rule) => rule.ein === ein && isSamePlan(rule.plan, plan) && dayOf(rule.start) <= day,
  );
}

/** The day on which coverage is first offered to someone who became eligible on `eligible`. */
export function afterWaiting(rule: PlanRule | undefined, eligible: Day): Day {
  const day = eligible + (rule?.waitingDays ?? 0);
  return rule?.entry === 'first' ? firstOf(firstFullMonth(day)) : day;
}

/** A plan with no end date renews on its anniversary. */
function latestAnniversary(start: Day, day: Day): Day {
  const years = Math.floor((monthOfDay(day) - monthOfDay(start)) / 12);
  const anniversary = addMonths(start, 12 * years);
  return anniversary <= day ? anniversary : addMonths(start, 12 * (years - 1));
}

export function termsOn(employer: EmployerFacts, person: PersonRecord, offering: Offering, day: Day): Terms {
  const { ein } = offering;
  const plan = employer.plans.findLast(
    (one) =>
      one.ein === ein && isSamePlan(one.name, offering.plan) && includes(rangeOf(one.start, one.end), day),
  );
  const rule = planRuleOn(employer, ein, offering.plan, day);
  const hra = rule?.hra ? person.hraPrices.findLast(({ start }) => dayOf(start) <= day) : undefined;
  const allowance = hra?.allowance ?? rule?.hraAllowance ?? null;
  // 26 CFR 1.36B-2(c)(3)(v)(A) and (c)(5). A price stated on the offer itself is taken as final.
  const [price, reduction] = rule?.hra
    ? [allowance === null ? null : (hra?.silverPremium ?? null), allowance ?? 0]
    : offering.selfOnlyCost === null || offering.selfOnlyCost === undefined
      ? [plan?.selfOnlyCost ?? null, (rule?.tobaccoIncentive ?? 0) + (rule?.healthCredit ?? 0)]
      : [offering.selfOnlyCost, 0];
  const start = plan
    ? dayOf(plan.start)
    : employer.planStartMonth
      ? firstOf(employer.taxYear * 12 + employer.planStartMonth - 1)
      : null;
  return {
    offering,
    rule,
    isOnFile: plan !== undefined,
    planYearStart: start === null ? null : latestAnniversary(start, day),
    safeHarbor: plan?.safeHarbor ?? null,
    minimumEssential: rule?.hra ? true : (offering.minimumEssential ?? plan?.minimumEssential ?? null),
    minimumValue: rule?.hra ? true : (offering.minimumValue ?? plan?.minimumValue ?? null),
    spouse: offering.spouse ?? plan?.spouse ?? null,
    dependents: offering.dependents ?? plan?.dependents ?? null,
    price,
    reduction,
    cost: price === null ? null : (Math.max(0, price - reduction) as Cents),
    zip: hra?.zip ?? null,
  };
}

function lackingTerm({
  minimumEssential,
  minimumValue,
  spouse,
  dependents,
  cost,
  rule,
}: Terms): string | undefined {
  if (minimumEssential === null) return 'whether it is minimum essential coverage';
  if (minimumValue === null) return 'whether it has minimum value';
  if (spouse === null) return 'whether a spouse is offered coverage';
  if (dependents === null) return 'whether dependents are offered coverage';
  if (cost !== null) return undefined;
  return rule?.hra ? 'its allowance and this person’s silver plan premium' : 'its self-only monthly cost';
}

/** The first term that line 14 or 15 needs and nothing states. */
export function missingTerm(terms: Terms): Gap | undefined {
  const { offering, minimumEssential, minimumValue, rule } = terms;
  if (rule?.multiemployer || minimumEssential === false) return undefined;
  if (minimumEssential && minimumValue === false) return undefined;
  const lacking = lackingTerm(terms);
  if (!lacking) return undefined;
  if (offering.plan === '')
    return {
      kind: 'plan',
      text: `The coverage from ${showDay(offering.first)} names no plan, and no offer is on file`,
    };
  const text = terms.isOnFile
    ? `The plan ${offering.plan} does not state ${lacking}`
    : `The plan ${offering.plan} has no plan year on file`;
  return { kind: 'plan', text };
}

/** Lower is better for the employee. Terms that are not known rank first, as they might be the best. */
export function rank(terms: Terms): number {
  if (terms.rule?.multiemployer) return -2;
  if (missingTerm(terms)) return -1;
  return terms.minimumValue ? (terms.cost ?? 0) : Number.MAX_SAFE_INTEGER;
}
