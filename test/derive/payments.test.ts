import { expect, test } from 'vitest';
import { byMonth, MONTHS } from '../../core/model/values/months.ts';
import { tallyMonths } from '../../core/returns/part-three.ts';
import { aleStatus, countPerson, emptyCount, showSize, sizeOf } from '../../core/rules/determine/ale.ts';
import { exposureIn, staffIn, twelfthsToCents } from '../../core/rules/determine/exposure.ts';
import type { EmployerFacts, PersonRecord } from '../../core/rules/determine/facts.ts';
import { subjectOf } from '../../core/rules/determine/year.ts';
import { declined, employerFacts, job, monthly, personRecord, plan, run, taken } from './scenario.ts';

const everyMonth = (hours: number, year = 2015) => ({
  periods: [job('2010-01-01', null, { expectedStatus: 'V' })],
  worked: monthly(year, Array(12).fill(hours)),
});
const season = (from: string, through: string, expectedStatus = 'S') => ({
  ...everyMonth(160),
  periods: [job(from, through, { expectedStatus })],
});

function status(people: [number, Partial<PersonRecord>][], rule: EmployerFacts['rule'] = {}, year = 2015) {
  const counts = byMonth(emptyCount);
  for (const [count, person] of people)
    for (let at = 0; at < count; at += 1)
      countPerson(counts, subjectOf(employerFacts(year), personRecord(person)), year, () => true);
  const average = showSize(counts.reduce((sum, count) => sum + sizeOf(count), 0) / 12);
  return { ...aleStatus(counts, 2016, rule, []), average };
}

test('case 10: twenty full-time employees and thirty equivalents', () => {
  expect(
    status([
      [20, everyMonth(152)],
      [40, everyMonth(90)],
    ]),
  ).toMatchObject({ isAle: true, average: '50.00' });
  expect(
    status([
      [20, everyMonth(152)],
      [39, everyMonth(90)],
      [1, everyMonth(89)],
    ]),
  ).toMatchObject({ isAle: false, average: '49.99' });
});

test('nobody adds more than 120 hours to the equivalents', () => {
  expect(status([[49, everyMonth(129)]]).average).toBe('49.00');
});

test('case 11 and example 4: the seasonal exception', () => {
  const staff: Parameters<typeof status>[0] = [
    [40, everyMonth(160)],
    [80, season('2015-09-01', '2015-12-31')],
  ];
  expect(status(staff)).toMatchObject({ isAle: false, average: '66.66' });
  expect(status([...staff, [20, season('2015-08-01', '2015-08-31')]])).toMatchObject({
    isAle: true,
    average: '68.33',
  });
  expect(status([staff[0]!, [80, season('2015-09-01', '2015-12-31', 'FT')]]).isAle).toBe(true);
});

test('a season of 120 days is excepted though it touches five months, and one of 121 is not', () => {
  const through = (last: string) =>
    status([
      [45, everyMonth(160)],
      [40, season('2015-05-15', last)],
    ]).isAle;
  expect([through('2015-09-11'), through('2015-09-12')]).toEqual([false, true]);
});

test('case 12: a new employer goes by its first year', () => {
  const staff: Parameters<typeof status>[0] = [
    [3, { periods: [job('2016-01-01')] }],
    [75, { periods: [job('2016-03-15')] }],
  ];
  const answers = [true, false, null].map(
    (expectedFifty) => status(staff, { foundedYear: 2016, expectedFifty }, 2016).isAle,
  );
  expect(answers).toEqual([true, false, null]);
});

test('missing hours that could tip the count leave the status open', () => {
  const unmeasured = { periods: [job('2010-01-01', null, { expectedStatus: 'PT' })] };
  expect(
    [9, 10].map(
      (count) =>
        status([
          [40, everyMonth(160)],
          [count, unmeasured],
        ]).isAle,
    ),
  ).toEqual([false, null]);
});

const periods = [job('2010-01-01')];
const many = (count: number, { months }: ReturnType<typeof run>) =>
  Array.from({ length: count }, () => ({ months, status: 'A' as const }));

function owed(people: ReturnType<typeof many>, elsewhere = 0) {
  const months = MONTHS.map((month) => staffIn(people, month)).map((staff) =>
    exposureIn(staff, staff.fullTime + elsewhere, { a: 200_000, b: 300_000 }),
  );
  const [a, b] = (['a', 'b'] as const).map(
    (part) => twelfthsToCents(months.reduce((sum, month) => sum + month[part], 0)) / 100,
  );
  return { a, b, share: months[0]!.shareOfThirty, margin: months[0]!.margin };
}

const [noOffer, enrolled] = [run(2017, { periods }), run(2017, { periods, offers: [taken('2017-01-01')] })];

test('case 13: each member has its share of 30', () => {
  expect(owed(many(40, noOffer), 35)).toMatchObject({ share: 16, a: 48_000, b: 0 });
  expect(owed(many(35, enrolled), 40)).toMatchObject({ a: 0, b: 0 });
  expect(owed(many(40, noOffer), 36).share).toBe(16);
});

test('case 14: the first year as an applicable large employer', () => {
  const first = { rule: { firstAleYear: 2016 } };
  const newlyOffered = run(2016, { periods, offers: [taken('2016-04-01')] }, first);
  const staff = [
    ...many(20, run(2016, { periods, offers: [taken('2015-01-01')] }, first)),
    ...many(40, newlyOffered),
  ];
  expect(newlyOffered.codes).toBe('Jan–Mar 1H 2D; Apr–Dec 1C 100.00 2C');
  expect(tallyMonths(staff).map(({ fullTime, offerIndicator }) => offerIndicator && fullTime)).toEqual([
    20, 20, 20, 60, 60, 60, 60, 60, 60, 60, 60, 60,
  ]);
  expect(owed(staff)).toMatchObject({ a: 0, b: 0 });
  const offeredBefore = [taken('2015-01-01', '2015-01-31'), taken('2016-04-01')];
  expect(run(2016, { periods, offers: offeredBefore }, first).codes).toContain('Jan–Mar 1H;');
});

test('the (b) payment is for each person at risk, up to what (a) would be', () => {
  const dear = run(
    2017,
    { periods, offers: [declined('2017-01-01')] },
    { plans: [plan({ selfOnlyCost: 90_000 })] },
  );
  expect(owed([...many(95, enrolled), ...many(5, noOffer)])).toMatchObject({ a: 0, b: 15_000, margin: 0 });
  expect(owed([...many(94, enrolled), ...many(6, noOffer)])).toMatchObject({ a: 140_000, b: 0, margin: -1 });
  expect(owed(many(50, dear))).toMatchObject({ a: 0, b: 40_000 });
  expect(owed([...many(190, enrolled), ...many(10, noOffer)]).margin).toBe(0);
});
