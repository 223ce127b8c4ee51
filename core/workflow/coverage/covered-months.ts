import { isSamePlan, type CoverageTerms, type Offer, type Plan } from '../../model/facts/benefits.ts';
import type { FormType } from '../../model/aca-file/codes.ts';
import { touches, type Span } from '../../model/facts/spans.ts';
import { firstDayOf, lastDayOf, type CalendarDate } from '../../model/values/dates.ts';
import { MONTHS, type Month } from '../../model/values/months.ts';

export interface Coverage extends Span, CoverageTerms {
  plan: string;
}

export function coverageTaken(offer: Offer): Coverage {
  const { plan, coverageStart: start, coverageEnd: end, selfInsured, minimumEssential, minimumValue } = offer;
  return { plan, start, end, selfInsured, minimumEssential, minimumValue };
}

export interface CoverageYear {
  taxYear: number;
  through: Month;
  formType: FormType;
  plans: readonly Plan[];
}

/** What one person's coverage dates make of one month. */
type Verdict = 'selfInsured' | 'covered' | 'insured' | 'notEssential' | 'unborn' | 'ended' | 'none';

/** The most telling comes first. `covered` is coverage that belongs on the form, or may. */
const PRECEDENCE: readonly Verdict[] = ['selfInsured', 'covered', 'insured', 'notEssential', 'none'];

function moreTelling(a: Verdict, b: Verdict): Verdict {
  return PRECEDENCE.indexOf(a) <= PRECEDENCE.indexOf(b) ? a : b;
}

function judgeTerms(span: Coverage, plan: CoverageTerms, formType: FormType): Verdict {
  if ((span.minimumEssential ?? plan.minimumEssential) === false) return 'notEssential';
  const selfInsured = span.selfInsured ?? plan.selfInsured;
  if (selfInsured === true) return 'selfInsured';
  return selfInsured === false && formType === 'C' ? 'insured' : 'covered';
}

function judge(span: Coverage, year: CoverageYear, first: CalendarDate, last: CalendarDate): Verdict {
  if (!touches(span, first, last)) return 'none';
  // A plan year may turn within the month, so only the days that the span includes choose it.
  const from = span.start !== null && span.start > first ? span.start : first;
  const to = span.end !== null && span.end < last ? span.end : last;
  const planYears = year.plans.filter((plan) => isSamePlan(plan.name, span.plan) && touches(plan, from, to));
  return (planYears.length > 0 ? planYears : [span])
    .map((plan) => judgeTerms(span, plan, year.formType))
    .reduce(moreTelling);
}

export type Verdicts = ReadonlyMap<Verdict, readonly Month[]>;

/** Any one day of coverage covers a month: 26 CFR 1.6055-1(e)(1). Months after `through` are left out. */
export function judgeMonths(
  spans: readonly Coverage[],
  birthDate: CalendarDate | null,
  year: CoverageYear,
): Verdicts {
  return Map.groupBy(MONTHS.slice(0, year.through), (month) => {
    const [first, last] = [firstDayOf(year.taxYear, month), lastDayOf(year.taxYear, month)];
    const verdict = spans.map((span) => judge(span, year, first, last)).reduce(moreTelling, 'none');
    if (verdict !== 'none') return birthDate !== null && birthDate > last ? 'unborn' : verdict;
    return spans.length > 0 && spans.every(({ end }) => end !== null && end < first) ? 'ended' : 'none';
  });
}
