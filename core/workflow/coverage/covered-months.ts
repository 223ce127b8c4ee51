import {
  isSamePlan,
  touches,
  type CoverageTerms,
  type Offer,
  type Plan,
  type Span,
} from '../../model/facts/benefits.ts';
import type { FormType } from '../../model/aca-file/codes.ts';
import { firstDayOf, lastDayOf, type CalendarDate } from '../../model/values/dates.ts';
import { MONTHS, type Month } from '../../model/values/months.ts';

export interface Coverage extends Span, CoverageTerms {
  plan: string;
}

export function coverageTaken(offer: Offer): Coverage {
  return { ...offer, start: offer.coverageStart, end: offer.coverageEnd };
}

export interface CoverageYear {
  taxYear: number;
  through: Month;
  formType: FormType;
  plans: readonly Plan[];
}

/** What one person's coverage dates make of one month. */
export type Verdict = 'selfInsured' | 'covered' | 'insured' | 'notEssential' | 'unborn' | 'ended' | 'none';

/** The most telling comes first. `covered` is coverage that belongs on the form, or may. */
const PRECEDENCE = ['selfInsured', 'covered', 'insured', 'notEssential'] as const;

function judge(span: Coverage, year: CoverageYear, first: CalendarDate, last: CalendarDate): Verdict[] {
  // A plan year may turn within the month, so only the days that the span includes choose it.
  const from = span.start !== null && span.start > first ? span.start : first;
  const to = span.end !== null && span.end < last ? span.end : last;
  const planYears = year.plans.filter((plan) => isSamePlan(plan.name, span.plan) && touches(plan, from, to));
  return (planYears.length > 0 ? planYears : [span]).map((plan) => {
    if ((span.minimumEssential ?? plan.minimumEssential) === false) return 'notEssential';
    const selfInsured = span.selfInsured ?? plan.selfInsured;
    if (selfInsured === true) return 'selfInsured';
    return selfInsured === false && year.formType === 'C' ? 'insured' : 'covered';
  });
}

/** Any one day of coverage covers a month: 26 CFR 1.6055-1(e)(1). Months after `through` are left out. */
export function judgeMonths(
  spans: readonly Coverage[],
  birthDate: CalendarDate | null,
  year: CoverageYear,
): Map<Verdict, Month[]> {
  return Map.groupBy(MONTHS.slice(0, year.through), (month) => {
    const [first, last] = [firstDayOf(year.taxYear, month), lastDayOf(year.taxYear, month)];
    const verdicts = spans
      .filter((span) => touches(span, first, last))
      .flatMap((span) => judge(span, year, first, last));
    const verdict = PRECEDENCE.find((candidate) => verdicts.includes(candidate));
    if (verdict) return birthDate !== null && birthDate > last ? 'unborn' : verdict;
    return spans.length > 0 && spans.every(({ end }) => end !== null && end < first) ? 'ended' : 'none';
  });
}
