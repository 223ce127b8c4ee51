import type { AffordabilityTest } from '../../model/facts/benefits.ts';
import { FIGURES, formatPercent, type Figure, type FigureName } from '../../model/facts/figures.ts';
import { formatDollars } from '../../model/values/money.ts';
import type { Career, Post } from './career.ts';
import { monthOfDay, monthRange, showDay, yearOfMonth, type Day, type YearMonth } from './days.ts';
import { reason, type EmployerFacts, type Gap, type Why } from './facts.ts';
import type { Terms } from './terms.ts';

export interface Verdict {
  test: AffordabilityTest;
  passes: boolean;
  /** Set when the test could not be made. */
  gap?: Gap;
  why: Why;
}

/** The most that passes, in whole cents. A cost is whole cents too, so dropping the fraction decides exactly. */
export function ceiling(yearlyCents: number, percentHundredths: number, months = 12): number {
  return Number((BigInt(yearlyCents) * BigInt(percentHundredths)) / BigInt(10_000 * months));
}

function lacking(test: AffordabilityTest, kind: Gap['kind'], text: string): Verdict {
  return { test, passes: false, gap: { kind, text }, why: () => [] };
}

function noFigure(test: AffordabilityTest, name: FigureName, year: number): Verdict {
  return lacking(test, 'figure', `The figure “${FIGURES[name]}” for ${year} is not on file`);
}

function compared(
  test: AffordabilityTest,
  cost: number,
  most: number,
  sum: () => string,
  paragraph: string,
): Verdict {
  const passes = cost <= most;
  const text = (): string =>
    `${sum()} allows ${formatDollars(most)}, so ${formatDollars(cost)} is ${passes ? '' : 'not '}affordable by this test.`;
  return { test, passes, why: () => [reason(text(), paragraph)] };
}

/** A plan year keeps the percentage that held on its first day. */
function percentageFor(
  employer: EmployerFacts,
  test: AffordabilityTest,
  terms: Terms,
): { percent: number; start: Day } | Verdict {
  const { planYearStart: start, offering } = terms;
  if (start === null) return lacking(test, 'plan', `The plan ${offering.plan} has no plan year on file`);
  const year = yearOfMonth(monthOfDay(start));
  const figure = employer.figureOf('affordability', year);
  return figure ? { percent: figure.value, start } : noFigure(test, 'affordability', year);
}

export function povertyFigure(state: string): FigureName {
  return state === 'AK' ? 'poverty-ak' : state === 'HI' ? 'poverty-hi' : 'poverty';
}

/** The latest guideline in force in the six months before the plan year. Each appears in mid-January. */
export function povertyLine(
  { figureOf }: EmployerFacts,
  name: FigureName,
  planStart: YearMonth,
): Figure | undefined {
  const [year, monthsIn] = [yearOfMonth(planStart), planStart % 12];
  return (
    (monthsIn > 0 ? figureOf(name, year) : undefined) ??
    (monthsIn <= 6 ? figureOf(name, year - 1) : undefined)
  );
}

export function povertyCeiling({ rule }: EmployerFacts, line: number, percent: number): number {
  return rule.roundPovertyLine ? Math.floor((ceiling(line, percent, 6) + 1) / 2) : ceiling(line, percent);
}

export function povertyTest(employer: EmployerFacts, terms: Terms, state: string): Verdict {
  const found = percentageFor(employer, 'FPL', terms);
  if ('test' in found) return found;
  const [name, planStart] = [povertyFigure(state), monthOfDay(found.start)];
  const line = povertyLine(employer, name, planStart);
  if (!line) return noFigure('FPL', name, yearOfMonth(planStart - 1));
  const place = name === 'poverty' ? 'the 48 states' : state;
  const sum = (): string =>
    `Poverty line: ${formatPercent(found.percent)} of ${formatDollars(line.value)} (${line.year}, ${place}) ÷ 12`;
  return compared(
    'FPL',
    terms.cost ?? 0,
    povertyCeiling(employer, line.value, found.percent),
    sum,
    '5(e)(2)(iv)',
  );
}

/** 130 hours a month at the hourly rate, or the salary. */
export function yearlyPay({ payType, payRate }: Post): number | null {
  if (payType === null || payRate === null) return null;
  return payType === 'H' ? payRate * 130 * 12 : payRate;
}

export function describePay({ payType, payRate }: Post): string {
  const rate = formatDollars(payRate ?? 0);
  return payType === 'H' ? `130 hours × ${rate}` : `${rate} a year ÷ 12`;
}

export function rateTest(career: Career, terms: Terms, month: YearMonth): Verdict {
  const found = percentageFor(career.employer, 'Rate', terms);
  if ('test' in found) return found;
  const range = monthRange(month);
  const hired = career.spellOn(range.first).first;
  const start = Math.min(range.first, Math.max(found.start, terms.offering.first, hired));
  const opening = career.postOn(start);
  const isSalaried = opening.payType === 'S';
  const posts = [opening, ...career.postsIn({ first: isSalaried ? start : range.first, last: range.last })];
  const unknown = posts.find((post) => yearlyPay(post) === null);
  if (unknown) {
    const day = showDay(Math.max(start, unknown.first));
    return lacking(
      'Rate',
      'pay',
      `The pay rate on ${day} is missing, so the rate of pay safe harbor cannot be tested`,
    );
  }
  const lowest = posts.reduce((low, post) => ((yearlyPay(post) ?? 0) < (yearlyPay(low) ?? 0) ? post : low));
  if (isSalaried && lowest !== opening) {
    const text = (): string =>
      `The salary was cut on ${showDay(lowest.first)}, which closes the rate of pay safe harbor.`;
    return { test: 'Rate', passes: false, why: () => [reason(text(), '5(e)(2)(iii)')] };
  }
  const sum = (): string => `Rate of pay: ${formatPercent(found.percent)} of ${describePay(lowest)}`;
  return compared(
    'Rate',
    terms.cost ?? 0,
    ceiling(yearlyPay(lowest) ?? 0, found.percent),
    sum,
    '5(e)(2)(iii)',
  );
}

/** One test for the year. `offered` has the terms of each month with an offer of minimum value on any day. */
export function wagesTest(
  { employer, person }: Career,
  offered: readonly Terms[],
  monthsEmployed: number,
): Verdict {
  const { wages } = person;
  if (wages === null)
    return lacking(
      'W2',
      'pay',
      `The W-2 box 1 wages for ${employer.taxYear} are missing, so the W-2 safe harbor cannot be tested`,
    );
  const percents: number[] = [];
  for (const terms of offered) {
    const found = percentageFor(employer, 'W2', terms);
    if ('test' in found) return found;
    if (terms.cost === null)
      return lacking(
        'W2',
        'plan',
        `The plan ${terms.offering.plan} lacks a cost that the W-2 safe harbor needs`,
      );
    percents.push(found.percent);
  }
  const isUneven = (a: Terms, b: Terms | undefined): boolean =>
    b !== undefined &&
    a.planYearStart === b.planYearStart &&
    a.offering.origin === b.offering.origin &&
    a.cost !== b.cost;
  if (offered.some((terms, at) => isUneven(terms, offered[at + 1]))) {
    const text = 'The cost changed within a plan year, which closes the W-2 safe harbor.';
    return { test: 'W2', passes: false, why: () => [reason(text, '5(e)(2)(ii)')] };
  }
  const total = (values: number[]): number => values.reduce((sum, value) => sum + value, 0);
  const sum = (): string =>
    `W-2 wages, for the year: ${[...new Set(percents)].map(formatPercent).join(' and then ')} of ${formatDollars(wages)} × ${offered.length} months offered ÷ ${monthsEmployed} employed`;
  const cost = total(offered.map((terms) => terms.cost ?? 0));
  return compared('W2', cost, ceiling(wages, total(percents), monthsEmployed), sum, '5(e)(2)(ii)');
}
