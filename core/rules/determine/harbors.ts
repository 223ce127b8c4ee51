import type { AffordabilityTest } from '../../model/facts/benefits.ts';
import { povertyTest, rateTest, wagesTest, type Verdict } from './affordability.ts';
import { monthRange, overlaps, remembered, type YearMonth } from './days.ts';
import type { Gap, Why } from './facts.ts';
import type { Subject } from './relief.ts';
import type { Terms } from './terms.ts';

export interface Harbor {
  /** `null` when none is met. */
  test: AffordabilityTest | null;
  gap: Gap | undefined;
  why: Why;
}

/** Those that need the fewest facts come first. */
const TESTS = ['FPL', 'Rate', 'W2'] as const;

/**
 * Chooses a safe harbor for each month in `wanted`: the plan's own, or else one that serves all those months.
 * The W-2 safe harbor is for the whole year, so it is never mixed with another.
 */
export function chooseHarbors(
  { career, offers }: Subject,
  year: readonly YearMonth[],
  wanted: ReadonlyMap<YearMonth, Terms>,
): Map<YearMonth, Harbor> {
  if (wanted.size === 0) return new Map();
  const forTheYear = remembered((): Verdict => {
    const employed = year.filter((month) =>
      career.inGroup.some((range) => overlaps(range, monthRange(month))),
    );
    const offered = employed.flatMap((month) => offers.inMonth(month).some ?? []);
    return wagesTest(
      career,
      offered.filter(({ minimumValue }) => minimumValue !== false),
      employed.length,
    );
  });
  const months = [...wanted].map(([month, terms]) => ({
    month,
    allowed: terms.safeHarbor ? [terms.safeHarbor] : TESTS,
    verdict: remembered((test: AffordabilityTest): Verdict => {
      if (test === 'W2') return forTheYear(null);
      if (test === 'Rate') return rateTest(career, terms, month);
      return povertyTest(career.employer, terms, career.postOn(monthRange(month).first).workState);
    }),
  }));
  const isWagesChosen = months.some(({ allowed }) => allowed[0] === 'W2') && forTheYear(null).passes;
  const common = isWagesChosen
    ? 'W2'
    : TESTS.find((test) =>
        months.every(({ allowed, verdict }) => allowed.includes(test) && verdict(test).passes),
      );
  return new Map(
    months.map(({ month, allowed, verdict }): [YearMonth, Harbor] => {
      const test = common ?? allowed.find((one) => one !== 'W2' && verdict(one).passes);
      if (test) return [month, { test, gap: undefined, why: verdict(test).why }];
      const failed = allowed.map(verdict).filter(({ passes }) => !passes);
      const gap = failed.find((one) => one.gap)?.gap;
      return [month, { test: null, gap, why: () => failed.flatMap(({ why }) => why()) }];
    }),
  );
}
