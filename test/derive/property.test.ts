import fc from 'fast-check';
import { expect, test } from 'vitest';
import type { HraPrice } from '../../core/model/facts/determinations.ts';
import { figuresWith } from '../../core/model/facts/figures.ts';
import type { Cents } from '../../core/model/values/money.ts';
import { MONTHS } from '../../core/model/values/months.ts';
import { findHouseholdExceptions } from '../../core/rules/checks/find-exceptions.ts';
import { OFFER_RULES } from '../../core/rules/checks/offer-rules.ts';
import { SAFE_HARBOR_RULES } from '../../core/rules/checks/safe-harbor-rules.ts';
import { dateOf, monthRange, yearMonth } from '../../core/rules/determine/days.ts';
import { timelineOf } from '../../core/rules/determine/timeline.ts';
import { anAcaFile, anEmployee } from '../support/records.ts';
import { change, day, declined, EIN, job, lookBack, plan, planRule, run, weekly } from './scenario.ts';

const maybe = <T>(...values: T[]) =>
  fc.oneof({ weight: 12, arbitrary: fc.constantFrom(...values) }, fc.constant(null));
/** Half fall on the first or last day of a month, where the rules turn. */
const someDay = fc.oneof(
  fc.integer({ min: day('2024-06-01'), max: day('2027-02-01') }),
  fc
    .tuple(fc.integer({ min: -3, max: 13 }), fc.constantFrom(0, 1))
    .map(([month, date]) => Date.UTC(2026, month, date) / 86_400_000),
);
const days = (most: number) =>
  fc
    .uniqueArray(someDay, { minLength: 1, maxLength: most })
    .map((all) => all.sort((a, b) => a - b).map(dateOf));
const expectedStatus = maybe('FT', 'FT', 'FT', 'PT', 'V', 'S');

const terms = fc.record({
  start: fc.constantFrom('2020-01-01', '2020-07-01'),
  minimumEssential: maybe(true, true, true, false),
  minimumValue: maybe(true, true, true, false),
  spouse: maybe('Y', 'Y', 'N', 'C'),
  dependents: maybe(true, true, true, false),
  selfOnlyCost: maybe(0, 9_000, 12_990, 20_000, 60_000),
  safeHarbor: fc.constantFrom(null, null, 'W2', 'Rate', 'FPL'),
});

const employer = fc
  .record({
    terms: fc.tuple(terms, terms),
    rule: fc.constantFrom(
      {},
      { waitingDays: 60, entry: 'first' },
      { multiemployer: true },
      { hra: 'home', hraAllowance: 30_000 },
    ),
    policies: fc.constantFrom([], [], [lookBack()], [lookBack({ payType: 'H', monthlyAfterCut: true })]),
    hasCategory: fc.boolean(),
    qualifyingOfferMethod: fc.boolean(),
    rules: fc.constantFrom({}, { educational: true, parityRule: true }, { firstAleYear: 2026 }),
  })
  .map((one) => ({
    plans: [plan(one.terms[0]), plan({ ...one.terms[1], name: 'Other' })],
    planRules: [planRule({ ...one.rule, plan: 'Other' })],
    categories: one.hasCategory
      ? [{ id: 1, ein: EIN, name: 'All', plan: 'Other', offeredTo: null, isDefault: true, bargained: null }]
      : [],
    policies: [...one.policies],
    qualifyingOfferMethod: one.qualifyingOfferMethod,
    rule: one.rules,
    figureOf: figuresWith([]),
    today: day('2026-12-18'),
  }));

const person = fc.record({
  periods: fc.tuple(days(4), expectedStatus, maybe(800, 2_500)).map(([[a, b, c, d], status, payRate]) =>
    [
      [a, b],
      [c, d],
    ].flatMap(([from, to]) => (from ? [job(from, to ?? null, { expectedStatus: status, payRate })] : [])),
  ),
  history: fc
    .array(fc.tuple(someDay, expectedStatus, maybe('H', 'S')), { maxLength: 1 })
    .map((all) =>
      all.map(([at, status, payType]) => change(dateOf(at), { expectedStatus: status, payType })),
    ),
  worked: fc
    .array(fc.tuple(days(2), fc.integer({ min: 0, max: 45 })), { maxLength: 3 })
    .map((all) => all.map(([[from, to], hours]) => weekly(hours, from!, to ?? '2027-03-01'))),
  offers: fc
    .array(
      fc.tuple(days(2), fc.constantFrom('Plan', 'Other'), fc.boolean(), fc.constantFrom(false, false, true)),
      { maxLength: 3 },
    )
    .map((all) =>
      all.map(([[from, to = null], name, isTaken, cobra]) =>
        declined(from!, to, { plan: name, cobra, ...(isTaken && { coverageStart: from, coverageEnd: to }) }),
      ),
    ),
  wages: maybe(900_000 as Cents, 6_000_000 as Cents),
  hraPrices: fc
    .constantFrom(
      [],
      [{ start: '2020-01-01', silverPremium: 45_000, zip: '38401', allowance: null } as HraPrice],
    )
    .map((all) => [...all]),
});

/** The rest say that a month is empty, which a missing fact may cause; or that no offer was made, which may be true. */
const ALLOWED = ['line-14-empty', 'line-14-missing', 'no-offer-no-reason'];
const LINE_RULES = [...OFFER_RULES, ...SAFE_HARBOR_RULES]
  .map(({ id }) => id)
  .filter((id) => !ALLOWED.includes(id));

test('derived codes break no rule of lines 14 to 17, and each month has its reasons or names what it lacks', () => {
  const seen = new Set<string | null>();
  const property = fc.property(employer, person, fc.boolean(), (facts, record, isCovered) => {
    const { months, derived, need, gaps } = run(2026, record, facts, isCovered);
    const household = {
      employee: anEmployee({ months, selfInsured: true, birthDate: dateOf(3_000) }),
      covered: [],
    };
    const broken = findHouseholdExceptions(anAcaFile([household]), household, 12).filter(({ ruleId }) =>
      LINE_RULES.includes(ruleId),
    );
    expect(broken.map(({ message }) => message)).toEqual([]);
    for (const { lines, gap, why } of derived.months)
      expect(lines ? why().length > 0 : gap !== undefined).toBe(true);
    expect(need !== 'open' || gaps !== '').toBe(true);
    expect(JSON.stringify([derived.months.map(({ why }) => why()), timelineOf(derived.subject)])).not.toMatch(
      /undefined|null|NaN|Infinity/,
    );
    for (const { offer, safeHarbor } of months) seen.add(offer).add(safeHarbor);
  });
  fc.assert(property, { numRuns: Number(process.env.RUNS ?? 1_000) });
  expect([...seen]).toEqual(
    expect.arrayContaining('1A 1B 1C 1D 1E 1F 1G 1H 1K 1S 2A 2B 2C 2D 2E 2F 2G 2H'.split(' ')),
  );
});

test('a month’s offer is that of its own days, also where it is carried over from the month before', () => {
  const property = fc.property(employer, person, (facts, record) => {
    const { offers } = run(2026, record, facts).derived.subject;
    for (const month of MONTHS.map((each) => yearMonth(2026, each))) {
      const { first, last } = monthRange(month);
      const days = Array.from({ length: last - first + 1 }, (_, at) => offers.on(first + at));
      const { some, whole } = offers.inMonth(month);
      const isLike = (terms: typeof some) =>
        terms?.offering.plan === some?.offering.plan &&
        terms?.planYearStart === some?.planYearStart &&
        terms?.cost === some?.cost;
      expect([!!some, !!whole, days.some(isLike)]).toEqual([days.some(Boolean), days.every(Boolean), true]);
    }
  });
  fc.assert(property, { numRuns: Number(process.env.RUNS ?? 500) });
});
