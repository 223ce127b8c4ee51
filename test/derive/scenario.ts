import { UNSTATED_OFFER, type Offer, type Plan } from '../../core/model/facts/benefits.ts';
import type { CalendarDate } from '../../core/model/values/dates.ts';
import type { Leave, PlanRule, Policy } from '../../core/model/facts/determinations.ts';
import { BLANK_YEAR, formatMonthLines, type MonthEntry } from '../../core/model/aca-file/employee.ts';
import type { FigureOf } from '../../core/model/facts/figures.ts';
import type { Ein } from '../../core/model/values/identifiers.ts';
import { UNKNOWN_JOB, type DatedJob } from '../../core/model/facts/job-history.ts';
import { formatMonths, MONTHS, type ByMonth } from '../../core/model/values/months.ts';
import { HOUR } from '../../core/model/facts/roster.ts';
import { dayOf, monthRange, yearMonth } from '../../core/rules/determine/days.ts';
import type { EmployerFacts, Period, PersonRecord } from '../../core/rules/determine/facts.ts';
import { outcomeOf, targetOf } from '../../core/rules/determine/outcome.ts';
import { deriveYear } from '../../core/rules/determine/year.ts';

/** A record's values with dates and money written plainly. */
type Plain<T> = { [Key in keyof T]?: unknown };

export const EIN = '001234567' as Ein;
export const day = (date: string) => dayOf(date as CalendarDate);

/** The percentage and amounts that the regulations' examples assume, whatever the year. */
const EXAMPLE_FIGURES: FigureOf = (name, year) => ({
  name,
  year,
  source: 'Example',
  value: { affordability: 950, 'penalty-a': 200_000, 'penalty-b': 300_000 }[name as string] ?? 1_167_000,
});

/** Minimum value for the employee and dependents at $100 a month, renewed each January. */
export function plan(values: Plain<Plan> = {}) {
  const terms = {
    selfInsured: false,
    minimumEssential: true,
    minimumValue: true,
    spouse: 'N',
    dependents: true,
  };
  return {
    ein: EIN,
    name: 'Plan',
    start: '2010-01-01',
    end: null,
    selfOnlyCost: 10_000,
    safeHarbor: null,
    ...terms,
    ...values,
  } as Plan;
}

export function planRule(values: Plain<PlanRule>) {
  const blank = {
    waitingDays: null,
    entry: null,
    exit: null,
    multiemployer: null,
    hra: null,
    hraAllowance: null,
    tobaccoIncentive: null,
    healthCredit: null,
  };
  return { ein: EIN, plan: 'Plan', start: '2010-01-01', ...blank, ...values } as PlanRule;
}

/** October 15 to October 14 decides the next calendar year; new hires are measured for twelve months. */
export function lookBack(values: Plain<Policy> = {}) {
  return {
    fromYear: null,
    payType: null,
    workState: '',
    category: '',
    monthlyAfterCut: null,
    weeklyRule: null,
    weekStart: null,
    method: 'look-back',
    measurementStart: '2015-10-15',
    measurementMonths: 12,
    stabilityStart: '2017-01-01',
    stabilityMonths: 12,
    initialStart: 'hire',
    initialMonths: 12,
    initialAdminMonths: 1,
    ...values,
  } as Policy;
}

export function job(hireDate: string, terminationDate: string | null = null, values: Plain<Period> = {}) {
  return {
    hireDate,
    terminationDate,
    expectedStatus: 'FT',
    payType: 'H',
    payRate: 2_000,
    workState: 'TN',
    group: '',
    ...values,
  } as Period;
}

export function change(effective: string, values: Plain<DatedJob>) {
  return { ...UNKNOWN_JOB, effective, ...values } as DatedJob;
}

export function leave(kind: Leave['kind'], start: string, end: string) {
  return { kind, start, end } as Leave;
}

export function declined(start: string, end: string | null = null, values: Plain<Offer> = {}) {
  return {
    ...UNSTATED_OFFER,
    ein: EIN,
    plan: 'Plan',
    start,
    end,
    coverageStart: null,
    coverageEnd: null,
    cobra: false,
    ...values,
  } as Offer;
}

export function taken(start: string, end: string | null = null, values: Plain<Offer> = {}) {
  return declined(start, end, { coverageStart: start, coverageEnd: end, ...values });
}

export function weekly(hours: number, from: string, through: string) {
  const [first, last] = [day(from), day(through)];
  return { first, last, hours: Math.ceil((hours * HOUR * (last - first + 1)) / 7) };
}

/** Hours for January onward. */
export function monthly(year: number, hours: readonly number[]) {
  return hours.map((each, at) => ({ ...monthRange(yearMonth(year, at + 1)), hours: each * HOUR }));
}

export function employerFacts(taxYear: number, values: Partial<EmployerFacts> = {}): EmployerFacts {
  return {
    ein: EIN,
    taxYear,
    planStartMonth: 1,
    qualifyingOfferMethod: false,
    today: day('2030-01-01'),
    figureOf: EXAMPLE_FIGURES,
    rule: {},
    plans: [plan()],
    planRules: [],
    categories: [],
    policies: [],
    hasOffers: true,
    payroll: { first: day('2000-01-01'), last: day('2029-12-31') },
    ...values,
  };
}

export function personRecord(values: Partial<PersonRecord>): PersonRecord {
  const none = {
    periods: [],
    worked: [],
    elsewhere: [],
    history: [],
    leaves: [],
    overrides: [],
    offers: [],
    enrollments: [],
    hraPrices: [],
  };
  return { ein: EIN, wages: null, ...none, ...values };
}

/** Such as "Jan–May 1E 100.00 2C; Jun 1H 2B". A month with no codes reads "?". */
export function describeYear(months: ByMonth<MonthEntry>) {
  const groups = Map.groupBy(MONTHS, (month) => formatMonthLines(months[month - 1]!) || '?');
  return [...groups].map(([codes, alike]) => `${formatMonths(alike)} ${codes}`).join('; ');
}

export function run(
  taxYear: number,
  person: Partial<PersonRecord>,
  employer: Partial<EmployerFacts> = {},
  isCovered = false,
) {
  const derived = deriveYear(employerFacts(taxYear, employer), personRecord(person));
  const outcome = outcomeOf(derived, () => isCovered);
  const months = targetOf(outcome, BLANK_YEAR);
  return {
    derived,
    months,
    need: outcome.need,
    codes: describeYear(months),
    gaps: outcome.gaps.map(({ text }) => text).join('\n'),
    fullTime: formatMonths(MONTHS.filter((month) => derived.months[month - 1]!.situation?.status.fullTime)),
    why: (month: number) =>
      derived.months[month - 1]!.why()
        .map(({ text, source }) => `${text} ${source}`)
        .join('\n'),
  };
}
