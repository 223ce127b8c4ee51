import { describe, expect, test } from 'vitest';
import type { HraPrice } from '../../core/model/facts/determinations.ts';
import { figuresWith } from '../../core/model/facts/figures.ts';
import type { Cents } from '../../core/model/values/money.ts';
import { change, declined, job, lookBack, monthly, plan, planRule, run, weekly } from './scenario.ts';

const longServing = [job('2010-01-01')];
const dollars = (amount: number) => (amount * 100) as Cents;

describe('safe harbors', () => {
  const using = (safeHarbor: string, selfOnlyCost = 10_000, values = {}) => ({
    plans: [plan({ safeHarbor, selfOnlyCost, ...values })],
  });
  const allYear = { periods: longServing, offers: [declined('2010-01-01')] };
  const paid = (payRate: number, values = {}) => ({
    ...allYear,
    periods: [job('2010-01-01', null, { payRate, ...values })],
  });

  test('case 35: W-2 wages for a whole year', () => {
    expect(run(2015, { ...allYear, wages: dollars(24_000) }, using('W2')).codes).toBe('Jan–Dec 1C 100.00 2F');
  });

  test('case 36: W-2 wages for nine months', () => {
    const person = { ...allYear, periods: [job('2015-01-01', '2015-09-30')], wages: dollars(18_000) };
    expect(run(2015, person, using('W2')).codes).toBe('Jan–Sep 1C 100.00 2F; Oct–Dec 1H 2A');
  });

  test('example 3: wages are scaled by five months offered over eight employed', () => {
    const person = { periods: [job('2015-05-15')], offers: [declined('2015-08-01')], wages: dollars(15_000) };
    expect(run(2015, person, using('W2')).why(8)).toContain(
      '9.50% of $15,000.00 × 5 months offered ÷ 8 employed allows $890.62',
    );
    expect(run(2015, person, using('W2', 17_812)).codes).toContain('178.12 2F');
    expect(run(2015, person, using('W2', 17_813)).codes).toMatch(/178.13$/);
  });

  test('case 37: rate of pay', () => {
    expect(run(2016, paid(725), using('Rate', 8_500)).codes).toBe('Jan–Dec 1C 85.00 2H');
    expect(run(2016, paid(725), using('Rate', 8_953)).codes).toBe('Jan–Dec 1C 89.53 2H');
    expect(run(2016, paid(725), using('Rate', 8_954)).codes).toBe('Jan–Dec 1C 89.54');
  });

  test('example 5: a raise does not count, and a cut does', () => {
    const rate = (effective: string, payRate: number) => change(effective, { payRate, payUnit: 'hour' });
    const person = {
      periods: [job('2015-05-01', null, { payRate: 1_000 })],
      offers: [declined('2015-05-01')],
    };
    expect(run(2015, { ...person, history: [rate('2015-11-01', 1_200)] }, using('Rate')).why(12)).toContain(
      '130 hours × $10.00',
    );
    const history = [rate('2015-08-20', 800), rate('2015-10-01', 1_100)];
    expect(run(2015, { ...person, history }, using('Rate')).codes).toContain(
      'May–Jul, Oct–Dec 1C 100.00 2H; Aug–Sep 1C 100.00',
    );
  });

  test('a cut in salary closes the rate of pay safe harbor', () => {
    const history = [change('2016-07-01', { payRate: 5_000_000, payUnit: 'year' })];
    expect(run(2016, { ...paid(6_000_000, { payType: 'S' }), history }, using('Rate')).codes).toBe(
      'Jan–Jun 1C 100.00 2H; Jul–Dec 1C 100.00',
    );
  });

  test('case 38: the published answer rounds 92.3875 up, which takes the employer’s election', () => {
    const worked = [
      weekly(35, '2013-01-01', '2014-12-31'),
      ...monthly(2015, [152, 152, 20, 152, 152, 152, 152, 15, 152, 152, 152, 152]),
    ];
    const employer = { ...using('FPL', 9_239), policies: [lookBack()] };
    expect(run(2015, { ...allYear, worked }, { ...employer, rule: { roundPovertyLine: true } }).codes).toBe(
      'Jan–Dec 1C 92.39 2G',
    );
    expect(run(2015, { ...allYear, worked }, employer).codes).toBe('Jan–Dec 1C 92.39');
  });

  const figureOf = figuresWith([]);

  test.each([
    [2026, 'TN', 12_989],
    [2026, 'AK', 16_226],
    [2026, 'HI', 14_931],
    [2025, 'TN', 11_320],
    [2024, 'TN', 10_193],
    [2027, 'TN', 13_592],
  ])('the poverty line of %i in %s allows %i cents and no more', (year, workState, most) => {
    const line16 = (cost: number) =>
      run(year, paid(1, { workState }), { ...using('FPL', cost), figureOf }).months[0].safeHarbor;
    expect([line16(most), line16(most + 1)]).toEqual(['2G', null]);
  });

  test('a July plan uses two percentages in one tax year', () => {
    const { codes } = run(2026, paid(1_000), { ...using('Rate', 12_000, { start: '2025-07-01' }), figureOf });
    expect(codes).toBe('Jan–Jun 1C 120.00; Jul–Dec 1C 120.00 2H');
  });

  test('the W-2 safe harbor takes all the months or none, and needs a steady cost', () => {
    const history = [change('2016-07-01', { payRate: 700, payUnit: 'hour' })];
    expect(run(2016, { ...allYear, history, wages: dollars(30_000) }).codes).toBe('Jan–Dec 1C 100.00 2F');
    const offers = [
      declined('2016-01-01', '2016-06-30'),
      declined('2016-07-01', null, { selfOnlyCost: 11_000 }),
    ];
    expect(run(2016, { ...allYear, offers, wages: dollars(30_000) }, using('W2')).why(1)).toContain(
      'The cost changed',
    );
  });
});

describe('the line 15 amount', () => {
  const person = { periods: longServing, offers: [declined('2020-01-01')] };

  test('case 39: only the tobacco incentive is taken as earned', () => {
    const employer = {
      plans: [plan({ selfOnlyCost: 33_333 })],
      planRules: [planRule({ tobaccoIncentive: 2_500 })],
    };
    expect(run(2020, person, employer).months[0].amount).toBe(30_833);
  });

  const hraPrices = [
    { start: '2020-01-01', silverPremium: 50_000, zip: '38401', allowance: null } as HraPrice,
  ];
  const hra = (place: string) => ({ planRules: [planRule({ hra: place, hraAllowance: 20_000 })] });
  const wellPaid = {
    ...person,
    hraPrices,
    periods: [job('2010-01-01', null, { payRate: 2_500 })],
    wages: dollars(0),
  };

  test('case 40: an HRA costs the silver plan less the self-only allowance', () => {
    expect(run(2020, wellPaid, hra('home')).codes).toBe('Jan–Dec 1M 300.00 2H 38401');
    expect(run(2020, wellPaid, hra('work')).codes).toBe('Jan–Dec 1P 300.00 2H 38401');
    expect(run(2020, { ...wellPaid, periods: longServing }, hra('home')).codes).toBe('Jan–Dec 1R');
    expect(run(2020, { ...wellPaid, worked: monthly(2020, [130]) }, hra('home')).codes).toContain(
      'Feb–Dec 1S 2B',
    );
  });

  test('case 41: what is left unspent does not lower the next year’s amount', () => {
    expect(run(2021, wellPaid, hra('home')).months[0].amount).toBe(30_000);
  });
});
