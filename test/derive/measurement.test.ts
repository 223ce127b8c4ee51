import { describe, expect, test } from 'vitest';
import { HOUR } from '../../core/model/facts/roster.ts';
import { showRange, yearMonth } from '../../core/rules/determine/days.ts';
import {
  initialCycle,
  monthlyWindow,
  policyProblems,
  type LookBack,
} from '../../core/rules/determine/policy.ts';
import {
  change,
  day,
  declined,
  job,
  leave,
  lookBack,
  monthly,
  plan,
  run,
  taken,
  weekly,
} from './scenario.ts';

const OFFER = '1C 100.00 2C';
const standard = { policies: [lookBack()] };
const variable = (hired = '2015-05-10') => [job(hired, null, { expectedStatus: 'V' })];

describe('the monthly method', () => {
  const promoted = {
    periods: [job('2016-01-01', null, { expectedStatus: 'PT' })],
    history: [change('2017-01-01', { expectedStatus: 'FT' })],
    worked: [weekly(20, '2016-01-01', '2016-12-31'), weekly(40, '2017-01-01', '2017-12-31')],
    offers: [taken('2017-04-01')],
  };

  test('case 15: a promotion starts three months of relief', () => {
    expect(run(2016, promoted).need).toBe('none');
    expect(run(2017, promoted).codes).toBe(`Jan–Mar 1H 2D; Apr–Dec ${OFFER}`);
    expect(run(2017, { ...promoted, history: [] }).codes).toBe(`Jan–Mar 1H 2D; Apr–Dec ${OFFER}`);
  });

  test('an offer that is a day late, or lacks minimum value, gives no 2D', () => {
    expect(run(2017, { ...promoted, offers: [taken('2017-04-02')] }).codes).toBe(
      `Jan–Apr 1H; May–Dec ${OFFER}`,
    );
    const thin = run(2017, promoted, { plans: [plan({ minimumValue: false })] });
    expect([thin.codes, thin.months[0].standing]).toEqual(['Jan–Mar 1H; Apr–Dec 1F 2C', 'notCounted']);
  });

  test('case 16: special unpaid leave is not averaged, and gives no second waiting period', () => {
    const worked = [weekly(40, '2017-01-01', '2017-06-24'), weekly(40, '2017-08-27', '2017-12-31')];
    const person = { ...promoted, worked, leaves: [leave('FMLA', '2017-06-25', '2017-08-26')] };
    expect(run(2017, { ...person, offers: [declined('2017-04-01')] }).codes).toBe(
      'Jan–Mar 1H 2D; Apr–Jun, Sep–Dec 1C 100.00 2H; Jul–Aug 1C 100.00 2B',
    );
    expect(
      run(2017, { ...person, offers: [declined('2017-04-01', '2017-06-30'), declined('2017-11-01')] }).codes,
    ).toContain('Jul–Aug 1H 2B; Sep–Oct 1H');
  });

  test('case 17: the weekly rule', () => {
    const policy = lookBack({ method: 'monthly', weeklyRule: 'first', weekStart: 'Sun' });
    const windows = [1, 2, 3].map((month) => monthlyWindow(policy, yearMonth(2016, month)));
    expect(windows.map(showRange)).toEqual([
      '12/27/2015 to 01/30/2016',
      '01/31/2016 to 02/27/2016',
      '02/28/2016 to 03/26/2016',
    ]);
    const fullTimeWith = (hours: number[]) =>
      run(
        2016,
        {
          periods: [job('2010-01-01')],
          worked: windows.map((range, at) => ({ ...range, hours: hours[at]! * HOUR })),
        },
        { policies: [policy] },
      ).fullTime;
    expect([fullTimeWith([150, 120, 120]), fullTimeWith([149, 119, 119])]).toEqual(['Jan–Mar', '']);
    expect(showRange(monthlyWindow({ ...policy, weeklyRule: 'last' }, yearMonth(2016, 1)))).toBe(
      '01/03/2016 to 02/06/2016',
    );
  });

  test.each([1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12])(
    '130 hours in month %i alone call for a form',
    (month) => {
      const hours = Array.from({ length: 12 }, (_, at) => (at + 1 === month ? 130 : 129));
      const year = run(2016, { periods: variable('2010-01-01'), worked: monthly(2016, hours) });
      expect([year.need, year.months.filter(({ safeHarbor }) => safeHarbor === null).length]).toEqual([
        'fullTime',
        1,
      ]);
    },
  );

  test('a status that an import copied to the period does not reach back before the first one known', () => {
    const history = [
      change('2016-03-01', { expectedStatus: 'PT' }),
      change('2016-09-01', { expectedStatus: 'FT' }),
    ];
    expect(run(2016, { periods: [job('2010-01-01')], history }).fullTime).toBe('Sep–Dec');
  });

  test('a check that spans two months is shared by its days', () => {
    const worked = [
      { first: day('2016-01-25'), last: day('2016-02-07'), hours: 80 * HOUR },
      ...monthly(2016, [90, 89]),
    ];
    expect(run(2016, { periods: variable('2010-01-01'), worked }).fullTime).toBe('Jan');
  });

  test('someone who leaves in the waiting period, or is still in it, needs no form', () => {
    expect(run(2016, { periods: [job('2016-03-16', '2016-05-20')] })).toMatchObject({
      need: 'none',
      codes: expect.stringContaining('Mar–May 1H 2D'),
    });
    const waiting = { periods: [job('2016-10-20')] };
    expect(run(2016, waiting, { today: day('2016-12-18') }).need).toBe('none');
    expect(run(2016, waiting, { today: day('2017-02-02') }).codes).toContain('Oct 1H 2D; Nov–Dec 1H');
  });
});

describe('the look-back method', () => {
  const averaging = (hours: number) => ({
    periods: variable(),
    worked: [weekly(hours, '2015-05-10', '2018-12-31')],
    offers: [taken('2016-07-01')],
  });
  const sixMonths = {
    policies: [
      lookBack({
        measurementStart: '2015-05-01',
        measurementMonths: 6,
        stabilityStart: '2016-01-01',
        stabilityMonths: 6,
        initialMonths: 6,
      }),
    ],
  };

  test('case 18: ongoing employees', () => {
    const periods = [job('2010-01-01')];
    const a = { periods, worked: [weekly(30, '2010-01-01', '2016-10-14')] };
    const b = {
      periods,
      worked: [weekly(30, '2010-01-01', '2015-10-14'), weekly(29, '2015-10-15', '2017-12-31')],
    };
    expect(
      [a, b].flatMap((person) => [2016, 2017].map((year) => run(year, person, standard).fullTime)),
    ).toEqual(['Jan–Dec', 'Jan–Dec', 'Jan–Dec', '']);
  });

  test.each([
    [19, {}, '05/10/2015 to 05/09/2016'],
    [20, { initialMonths: 11, initialAdminMonths: 2 }, '05/10/2015 to 04/09/2016'],
    [
      21,
      { initialMonths: 11, initialAdminMonths: 2, initialStart: 'next-month' },
      '06/01/2015 to 04/30/2016',
    ],
  ])('case %i: a lawful initial period', (_, terms, period) => {
    const employer = { policies: [lookBack(terms)] };
    expect(policyProblems(lookBack(terms), [])).toEqual([]);
    expect(run(2015, averaging(30), employer)).toMatchObject({
      need: 'none',
      codes: 'Jan–Apr 1H 2A; May–Dec 1H 2D',
    });
    expect(run(2016, averaging(30), employer).codes).toBe(`Jan–Jun 1H 2D; Jul–Dec ${OFFER}`);
    expect(run(2016, averaging(30), employer).why(7)).toContain(period);
    expect(run(2017, averaging(30), employer).why(7)).toContain('10/15/2015 to 10/14/2016');
  });

  test('case 22: past the anniversary limit', () => {
    expect(policyProblems(lookBack({ initialStart: 'next-month', initialAdminMonths: 2 }), [])).toEqual([
      expect.stringContaining('first anniversary'),
    ]);
    const [late, employer] = [
      { ...averaging(30), offers: [taken('2016-08-01')] },
      { policies: [lookBack({ initialStart: 'next-month' })] },
    ];
    expect(run(2015, late, employer).codes).toBe('Jan–Apr 1H 2A; May 1H 2D; Jun–Dec 1H');
    expect(run(2016, late, employer).codes).toBe(`Jan–Jul 1H; Aug–Dec ${OFFER}`);
  });

  test('case 23: full-time in both periods', () => {
    expect(run(2017, averaging(30), standard)).toMatchObject({
      fullTime: 'Jan–Dec',
      codes: `Jan–Dec ${OFFER}`,
    });
  });

  test('example 6: the initial stability period runs out although the standard one is not full-time', () => {
    const worked = [weekly(30, '2015-05-10', '2016-05-09'), weekly(25, '2016-05-10', '2017-12-31')];
    expect(
      run(2017, { periods: variable(), worked, offers: [taken('2016-07-01', '2017-06-30')] }, standard).codes,
    ).toBe(`Jan–Jun ${OFFER}; Jul–Dec 1H 2B`);
  });

  test('case 24: 28 hours in the initial period', () => {
    expect(run(2016, { ...averaging(28), offers: [] }, standard)).toMatchObject({
      need: 'none',
      fullTime: '',
    });
  });

  test('example 8: a full-time standard result cuts the initial stability period short', () => {
    const worked = [weekly(28, '2015-05-10', '2016-05-09'), weekly(34, '2016-05-10', '2016-10-14')];
    expect(run(2017, { periods: variable(), worked }, standard).fullTime).toBe('Jan–Dec');
  });

  test('case 25 and example 10: six-month periods', () => {
    expect(policyProblems(sixMonths.policies[0]!, [])).toEqual([]);
    const worked = [weekly(30, '2015-05-10', '2015-11-09'), weekly(27.8, '2015-11-10', '2016-12-31')];
    const person = { periods: variable(), worked, offers: [taken('2016-01-01', '2016-06-30')] };
    expect(run(2015, person, sixMonths).codes).toBe('Jan–Apr 1H 2A; May–Dec 1H 2D');
    expect(run(2016, person, sixMonths).codes).toBe(`Jan–Jun ${OFFER}; Jul–Dec 1H 2B`);
    expect(run(2016, person, sixMonths).why(7)).toContain('11/01/2015 to 04/30/2016');
  });

  test('case 26: a seasonal employee', () => {
    const person = {
      periods: [job('2015-11-15', '2016-03-15', { expectedStatus: 'S' })],
      worked: [weekly(50, '2015-11-15', '2016-03-15')],
    };
    expect(run(2016, person, standard)).toMatchObject({
      need: 'none',
      codes: 'Jan–Mar 1H 2D; Apr–Dec 1H 2A',
    });
    expect(run(2016, person, standard).why(1)).toContain('11/15/2015 to 11/14/2016');
  });

  test('case 27: the initial result bridges the gap', () => {
    const employer = { policies: [lookBack({ initialMonths: 11, initialAdminMonths: 2 })] };
    const person = {
      periods: variable('2015-10-20'),
      worked: [weekly(30, '2015-10-20', '2016-09-19')],
      offers: [taken('2016-12-01')],
    };
    expect([2016, 2017, 2018].map((year) => run(year, person, employer).fullTime)).toEqual([
      'Dec',
      'Jan–Dec',
      '',
    ]);
    expect(run(2017, person, employer).why(12)).toContain('54.4980H-3(d)(4)(iv)');
  });

  test('case 28: promoted during the initial period', () => {
    const person = {
      ...averaging(35),
      history: [change('2015-09-15', { expectedStatus: 'FT' })],
      offers: [taken('2016-01-01')],
    };
    expect(run(2015, person, standard).codes).toBe('Jan–Apr 1H 2A; May–Dec 1H 2D');
    expect(run(2015, person, standard).why(10)).toContain('due by 01/01/2016');
    expect(run(2016, person, standard)).toMatchObject({ fullTime: 'Jan–Dec', codes: `Jan–Dec ${OFFER}` });
    expect(run(2015, { ...person, offers: [taken('2016-02-01')] }, standard).codes).toContain(
      'May 1H 2D; Jun–Dec 1H',
    );
  });

  test('a new full-time employee has three full months, then is measured monthly', () => {
    const person = {
      periods: [job('2016-03-16')],
      worked: monthly(2016, [0, 0, 80, 160, 160, 160, 160, 100, 160, 160, 160, 160]),
      offers: [declined('2016-07-01')],
    };
    expect(run(2016, person, standard).codes).toBe(
      'Jan–Feb 1H 2A; Mar–Jun 1H 2D; Jul, Sep–Dec 1C 100.00 2H; Aug 1C 100.00 2B',
    );
  });

  test.each(['V', 'FT'])('case 29: drops to part-time, having been hired as %s', (expectedStatus) => {
    const person = {
      periods: [job('2015-05-10', null, { expectedStatus })],
      history: [change('2021-02-12', { expectedStatus: 'PT' })],
      worked: [weekly(40, '2015-05-10', '2021-02-11'), weekly(28, '2021-02-12', '2023-12-31')],
      offers: [taken('2015-09-01', '2021-05-31')],
    };
    const elected = { policies: [lookBack({ monthlyAfterCut: true })] };
    expect(run(2021, person, elected).codes).toBe(`Jan–May ${OFFER}; Jun–Dec 1H 2B`);
    expect(run(2022, person, elected).fullTime).toBe('');
    expect(run(2022, person, standard).fullTime).toBe('Jan–Dec');
    expect(run(2021, { ...person, offers: [taken('2015-10-01', '2021-05-31')] }, elected).fullTime).toBe(
      'Jan–Dec',
    );
  });

  test('a full-time result from three months of measuring holds for six', () => {
    const policy = lookBack({
      measurementStart: '2015-10-01',
      measurementMonths: 3,
      stabilityStart: '2016-01-01',
      stabilityMonths: 6,
      initialMonths: 3,
    });
    expect(
      run(
        2016,
        { periods: variable('2010-01-01'), worked: [weekly(31, '2015-10-01', '2015-12-31')] },
        { policies: [policy] },
      ).fullTime,
    ).toBe('Jan–Jun');
  });

  test('no hire date gives an initial period more than 90 administrative days, or passes the anniversary limit', () => {
    for (const terms of [
      { initialMonths: 11, initialAdminMonths: 2 },
      { initialMonths: 12, initialAdminMonths: 1 },
    ]) {
      for (let hired = day('2015-01-01'); hired < day('2017-01-01'); hired += 1) {
        const { period, stableFrom } = initialCycle(
          lookBack({ ...terms, initialStart: 'next-month' }) as LookBack,
          hired,
        );
        const stable = Date.UTC(Math.floor(stableFrom / 12), stableFrom % 12) / 86_400_000;
        expect(
          stable > period.last &&
            period.first - hired + stable - period.last - 1 <= 90 &&
            stable - hired <= 366 + 62,
        ).toBe(true);
      }
    }
  });
});

describe('moving between methods on July 1, 2017', () => {
  const hourlyOnly = { policies: [lookBack({ payType: 'H' })] };
  const LOW = 20;
  /** Weekly hours in the periods that decide 2017 and 2018. Only March has 130 in any later year. */
  function fullTime(from: string, to: string, first: number, second: number) {
    const worked = [
      weekly(first, '2015-10-15', '2016-10-14'),
      weekly(LOW, '2016-10-15', '2019-12-31'),
      weekly((second - LOW) * 4.8, '2016-10-15', '2016-12-31'),
      ...[2017, 2018, 2019].flatMap((year) => monthly(year, [0, 0, 60])),
    ];
    const person = {
      periods: [job('2010-01-01', null, { payType: from })],
      history: [change('2017-07-01', { payType: to })],
      worked,
    };
    return [2017, 2018, 2019].map((year) => run(year, person, hourlyOnly).fullTime);
  }

  test('case 30, and examples 2 and 3: from look-back to monthly', () => {
    expect(fullTime('H', 'S', 35, 35)).toEqual(['Jan–Dec', 'Jan–Dec', 'Mar']);
    expect(fullTime('H', 'S', LOW, 35)).toEqual(['', 'Jan–Dec', 'Mar']);
    expect(fullTime('H', 'S', 35, LOW)).toEqual(['Jan–Dec', 'Mar', 'Mar']);
  });

  test('case 31, and examples 5 and 6: from monthly to look-back', () => {
    expect(fullTime('S', 'H', 35, 35)).toEqual(['Mar, Jul–Dec', 'Jan–Dec', '']);
    expect(fullTime('S', 'H', LOW, 35)).toEqual(['Mar', 'Jan–Dec', '']);
    expect(fullTime('S', 'H', 35, LOW)).toEqual(['Mar, Jul–Dec', 'Mar', '']);
  });
});

test.each([
  [{ measurementMonths: 13 }, 'from 3 to 12 months'],
  [{ initialMonths: 2 }, 'from 3 to 12 months'],
  [{ measurementStart: '2015-10-01' }, 'up to 92 days'],
  [{ stabilityStart: '2016-10-01' }, 'must start after'],
  [{ stabilityStart: '2016-12-15' }, 'on the 1st'],
  [{ stabilityMonths: 6 }, 'as long as each measurement period'],
  [{ measurementStart: '2016-05-01', measurementMonths: 6, initialMonths: 6 }, 'may not be longer'],
  [{ initialMonths: 6, initialAdminMonths: 3 }, '90 days'],
  [{ category: 'Cooks' }, 'not a collectively bargained category'],
  [{ stabilityMonths: null }, 'needs the months of the stability period'],
])('the policy %o is refused', (terms, cause) => {
  expect(policyProblems(lookBack(terms), [])).toEqual([expect.stringContaining(cause)]);
});
