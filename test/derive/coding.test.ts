import { describe, expect, test } from 'vitest';
import type { Ein } from '../../core/model/values/identifiers.ts';
import { tallyMonths } from '../../core/returns/part-three.ts';
import { emptyMethodTally, openMethods, tallyMethods } from '../../core/rules/determine/methods.ts';
import {
  change,
  day,
  declined,
  EIN,
  job,
  leave,
  lookBack,
  monthly,
  plan,
  planRule,
  run,
  taken,
  weekly,
} from './scenario.ts';

const family = { plans: [plan({ spouse: 'Y', selfOnlyCost: 15_000 })] };
const longServing = [job('2010-01-01')];
const selfOnlyCobra = { cobra: true, spouse: 'N', dependents: false, selfOnlyCost: 25_000 };
const staff = (count: number, person: ReturnType<typeof run>) =>
  Array.from({ length: count }, () => ({ ...person, status: 'A' as const }));

function methodsOf(people: ReturnType<typeof run>[]) {
  const tally = emptyMethodTally();
  for (const { derived } of people) tallyMethods(tally, derived, () => false);
  return { ...tally, open: openMethods(tally, false).map(({ isOpen }) => isOpen) };
}

describe('coding the form', () => {
  test('case 1: hours cut, and COBRA for the employee alone', () => {
    const offers = [taken('2016-01-01', '2016-05-31'), declined('2016-06-01', null, selfOnlyCobra)];
    const history = [change('2016-06-01', { expectedStatus: 'PT' })];
    expect(run(2016, { periods: longServing, history, offers }, family).codes).toBe(
      'Jan–May 1E 150.00 2C; Jun–Dec 1B 250.00 2B',
    );
  });

  const leaver = { periods: [job('2010-01-01', '2016-06-15')], offers: [taken('2016-01-01', '2016-06-15')] };
  const LEFT_IN_JUNE = 'Jan–May 1E 150.00 2C; Jun 1H 2B; Jul–Dec 1H 2A';

  test('case 2: leaves mid-month', () => {
    expect(run(2016, leaver, family).codes).toBe(LEFT_IN_JUNE);
  });

  test('case 3: leaves mid-month and takes COBRA', () => {
    const offers = [...leaver.offers, taken('2016-06-16', '2016-12-31', { cobra: true })];
    expect(run(2016, { ...leaver, offers }, family).codes).toBe(LEFT_IN_JUNE);
    const enrollments = [taken('2016-01-01', '2016-12-31')];
    expect(run(2016, { ...leaver, offers, enrollments }, family).codes).toBe(LEFT_IN_JUNE);
  });

  test('case 4: hours cut in November, and COBRA taken', () => {
    const offers = [taken('2016-01-01', '2016-10-31'), taken('2016-11-01', null, selfOnlyCobra)];
    const year = run(2016, { periods: longServing, offers }, family);
    expect(year.codes).toBe('Jan–Oct 1E 150.00 2C; Nov–Dec 1B 250.00 2C');
    expect(year.months[11].standing).toBe('offered');
  });

  test('case 5: self-insured coverage, and never full-time', () => {
    const offers = [taken('2016-03-01', '2016-03-31')];
    for (const periods of [
      [job('2010-01-01', null, { expectedStatus: 'PT' })],
      [job('2010-01-01', '2015-06-30')],
    ]) {
      expect(run(2016, { periods, offers }, {}, true).codes).toBe('Jan–Dec 1G');
      expect(run(2016, { periods, offers }).need).toBe('none');
    }
  });

  const offered = run(2016, { periods: longServing, offers: [declined('2016-01-01')] });
  const notOffered = run(2016, { periods: longServing });

  test('case 6: the margin of five employees', () => {
    expect(tallyMonths([...staff(75, offered), ...staff(5, notOffered)])[0].offerIndicator).toBe(true);
    expect(tallyMonths([...staff(74, offered), ...staff(6, notOffered)])[0].offerIndicator).toBe(false);
  });

  test('case 7: the 98% method', () => {
    expect(methodsOf([...staff(295, offered), ...staff(5, notOffered)]).open).toEqual([false, true]);
    expect(methodsOf([...staff(293, offered), ...staff(7, notOffered)]).open).toEqual([false, false]);
  });

  test('case 8: a qualifying offer for part of the year', () => {
    const cheap = { plans: [plan({ spouse: 'Y', selfOnlyCost: 9_000 })], qualifyingOfferMethod: true };
    const person = { periods: [job('2016-04-01')], offers: [declined('2016-07-01')] };
    const partYear = run(2016, person, cheap);
    expect(partYear.codes).toBe('Jan–Mar 1H 2A; Apr–Jun 1H 2D; Jul–Dec 1A');
    expect(methodsOf([partYear])).toMatchObject({ qualifying: 1, letters: 0 });
    expect(methodsOf([run(2017, person, cheap)])).toMatchObject({ qualifying: 1, letters: 1 });
    expect(run(2017, person, { ...cheap, qualifyingOfferMethod: false }).codes).toBe('Jan–Dec 1E 90.00 2G');
  });

  test.each([
    [{ spouse: 'N', dependents: false }, '1B 100.00'],
    [{ spouse: 'Y', dependents: false }, '1D 100.00'],
    [{ spouse: 'C', dependents: false }, '1J 100.00'],
    [{ spouse: 'C', dependents: true }, '1K 100.00 2H'],
    [{ selfOnlyCost: 0 }, '1C 0.00 2G'],
    [{ minimumValue: false }, '1F'],
    [{ minimumEssential: false }, '1H'],
  ])('the terms %o give %s', (terms, codes) => {
    expect(
      run(2016, { periods: longServing, offers: [declined('2016-01-01')] }, { plans: [plan(terms)] }).codes,
    ).toBe(`Jan–Dec ${codes}`);
  });

  test('line 15 is the cheapest plan offered, whichever was taken', () => {
    const plans = [plan(), plan({ name: 'Rich', selfOnlyCost: 30_000 })];
    const offers = [declined('2016-01-01'), taken('2016-01-01', null, { plan: 'Rich' })];
    expect(run(2016, { periods: longServing, offers }, { plans }).codes).toBe('Jan–Dec 1C 100.00 2C');
  });

  test('coverage that is stated to see out the month of leaving is an offer for it', () => {
    const { codes } = run(2016, { ...leaver, offers: [taken('2016-01-01', '2016-06-30')] }, family);
    expect(codes).toBe('Jan–Jun 1E 150.00 2C; Jul–Dec 1H 2A');
  });

  test('an offer that runs to the end of the plan year stops with the job', () => {
    const offers = [taken('2016-01-01', '2016-12-31', { coverageEnd: '2016-06-15' })];
    expect(run(2016, { ...leaver, offers }, family).codes).toBe(LEFT_IN_JUNE);
    const open = run(2016, { ...leaver, offers: [taken('2016-01-01')] }, family);
    expect([open.codes, open.gaps]).toEqual([LEFT_IN_JUNE, expect.stringContaining('no end date')]);
  });

  test('a hire who is covered from mid-month has no offer for that month', () => {
    const { codes } = run(2016, { periods: [job('2016-03-15')], offers: [taken('2016-03-15')] });
    expect(codes).toBe('Jan–Feb 1H 2A; Mar 1H 2D; Apr–Dec 1C 100.00 2C');
  });

  test('multiemployer relief beats enrollment and a waiting period', () => {
    const person = { periods: [job('2016-02-10')], offers: [taken('2016-02-10')] };
    expect(run(2016, person, { planRules: [planRule({ multiemployer: true })] }).codes).toBe(
      'Jan 1H 2A; Feb–Dec 1H 2E',
    );
  });

  test('an enrolled month that is not full-time is left out of column (b)', () => {
    const year = run(2016, {
      periods: longServing,
      offers: [taken('2016-01-01')],
      worked: monthly(2016, [130, 129.99]),
    });
    expect(
      tallyMonths(staff(1, year))
        .map(({ fullTime }) => fullTime)
        .slice(0, 2),
    ).toEqual([1, 0]);
  });

  test('a category’s plan is offered after its waiting period, unless the person has an offer of their own', () => {
    const employer = {
      categories: [
        { id: 1, ein: EIN, name: 'Staff', plan: 'Plan', offeredTo: null, isDefault: true, bargained: null },
      ],
      planRules: [planRule({ waitingDays: 60, entry: 'first' })],
    };
    const periods = [job('2016-03-16')];
    expect(run(2016, { periods }, employer).codes).toBe('Jan–Feb 1H 2A; Mar–May 1H 2D; Jun–Dec 1C 100.00 2H');
    expect(run(2016, { periods, offers: [declined('2016-09-01')] }, employer).codes).toContain(
      'Mar 1H 2D; Apr–Aug 1H;',
    );
    expect(run(2016, { periods: [job('2016-03-16', null, { expectedStatus: 'PT' })] }, employer).need).toBe(
      'none',
    );
    const measured = {
      periods: [job('2015-05-10', null, { expectedStatus: 'V' })],
      worked: [weekly(31, '2015-05-10', '2016-12-31')],
    };
    expect(run(2016, measured, { ...employer, policies: [lookBack()] }).codes).toBe(
      'Jan–Jun 1H 2D; Jul–Dec 1C 100.00 2H',
    );
  });

  test('in a group, hours are pooled and the member with more of them reports the month', () => {
    const other = { ein: '009999999' as Ein, periods: longServing, worked: monthly(2016, [60, 80]) };
    const { codes, why } = run(2016, {
      periods: longServing,
      worked: monthly(2016, [80, 60]),
      elsewhere: [other],
      offers: [declined('2016-01-01')],
    });
    expect(codes).toMatch(/^Jan 1C 100.00 2H; Feb 1H 2A;/);
    expect(why(2)).toContain('00-9999999');
  });
});

describe('a missing fact is named, and no code is guessed', () => {
  const person = { periods: longServing, offers: [declined('2016-01-01')] };

  test.each([
    [person, { plans: [plan({ selfOnlyCost: null })] }, '?', 'self-only monthly cost'],
    [person, { plans: [plan({ minimumValue: null })] }, '?', 'minimum value'],
    [person, { plans: [] }, '?', 'no plan year on file'],
    [person, { plans: [plan({ safeHarbor: 'W2' })] }, '1C 100.00', 'W-2 box 1 wages for 2016'],
    [
      { ...person, periods: [job('2010-01-01', null, { payRate: null })] },
      {},
      '1C 100.00',
      'pay rate on 01/01/2016',
    ],
    [
      { ...person, periods: [job('2010-01-01', null, { expectedStatus: null })] },
      {},
      '?',
      'no expected status',
    ],
    [
      { ...person, periods: [job('2010-01-01', null, { expectedStatus: null })] },
      { planRules: [planRule({ multiemployer: true })] },
      '1H 2E',
      'no expected status',
    ],
    [person, { figureOf: () => undefined }, '1C 100.00', 'Affordability percentage'],
    [person, { planRules: [planRule({ hra: 'home', hraAllowance: 20_000 })] }, '?', 'silver plan premium'],
  ])('%#: %s', (facts, employer, codes, gap) => {
    expect(run(2016, facts, employer)).toMatchObject({
      codes: `Jan–Dec ${codes}`,
      gaps: expect.stringContaining(gap),
    });
  });

  test('the plan that someone who left was waiting for', () => {
    const year = run(2016, { periods: [job('2016-03-01', '2016-04-30')] }, { plans: [] });
    expect(year).toMatchObject({ need: 'open', gaps: expect.stringContaining('No plan year is on file') });
  });

  test('the hours of a part-timer from before the payroll on file', () => {
    const partTimer = {
      periods: [job('2010-01-01', null, { expectedStatus: 'PT' })],
      worked: [weekly(20, '2016-07-01', '2016-12-31')],
    };
    const year = run(2016, partTimer, { payroll: { first: day('2016-07-01'), last: day('2016-12-31') } });
    expect(year.gaps).toContain('Not all hours are on file');
  });

  test('hours that begin after the measurement period', () => {
    const employer = {
      policies: [lookBack()],
      payroll: { first: day('2016-01-01'), last: day('2016-12-31') },
    };
    const year = run(2016, { ...person, worked: [weekly(40, '2016-01-01', '2016-12-31')] }, employer);
    expect(year).toMatchObject({
      need: 'open',
      codes: 'Jan–Dec ?',
      gaps: expect.stringContaining('10/15/2014 to 10/14/2015'),
    });
  });

  test('a month with no hours is queried unless leave explains it', () => {
    const worked = monthly(2016, [160, 0, 160, 160, 160, 160, 160, 160, 160, 160, 160, 160]);
    expect(run(2016, { ...person, worked }).gaps).toContain('no hours and no leave');
    expect(run(2016, { ...person, worked, leaves: [leave('other', '2016-02-01', '2016-02-29')] }).gaps).toBe(
      '',
    );
  });

  test('months whose payroll is not in yet are not taken for months without hours', () => {
    const payroll = { first: day('2016-01-01'), last: day('2016-02-29') };
    expect(run(2016, { ...person, worked: monthly(2016, [160, 160]) }, { payroll }).fullTime).toBe('Jan–Dec');
  });
});
