import { describe, expect, test } from 'vitest';
import { HOUR } from '../../core/model/facts/roster.ts';
import { tallyHours } from '../../core/rules/determine/measure.ts';
import { day, job, leave, lookBack, run, taken, weekly } from './scenario.ts';

const OFFER = '1C 100.00 2C';
const standard = { policies: [lookBack()] };

describe('rehires, leave and breaks', () => {
  const spellsOf = (periods: ReturnType<typeof job>[], rule = {}) =>
    run(2015, { periods }, { rule }).derived.subject.career.spells.length;
  const tally = (year: ReturnType<typeof run>, from: string, through: string) => {
    const { career, measurement } = year.derived.subject;
    return tallyHours(career, measurement.hours, { first: day(from), last: day(through) });
  };

  test('case 32 and example 2: a short gap is measured as no hours, and a long one starts anew', () => {
    const periods = [job('2005-04-01', '2015-03-31'), job('2015-06-01')];
    const worked = [weekly(33, '2014-01-01', '2015-03-31'), weekly(33, '2015-06-01', '2016-12-31')];
    const calendar = {
      policies: [lookBack({ measurementStart: '2015-01-01', stabilityStart: '2016-01-01' })],
    };
    expect([2015, 2016].map((year) => run(year, { periods, worked }, calendar).fullTime)).toEqual([
      'Jan–Mar, Jun–Dec',
      '',
    ]);
    expect(spellsOf([periods[0]!, job('2015-12-01')])).toBe(2);
  });

  test('thirteen weeks away make a new employee, and a day less does not', () => {
    const left = job('2005-04-01', '2015-03-31');
    expect([spellsOf([left, job('2015-06-30')]), spellsOf([left, job('2015-07-01')])]).toEqual([1, 2]);
    const offers = [taken('2005-04-01'), taken('2015-09-01')];
    expect(run(2015, { periods: [left, job('2015-07-01')], offers }).codes).toBe(
      `Jan–Mar, Sep–Dec ${OFFER}; Apr–Jun 1H 2A; Jul–Aug 1H 2D`,
    );
    expect(run(2015, { periods: [left, job('2015-06-01')], offers }).codes).toContain('Jun–Aug 1H');
  });

  test('a continuing employee who comes back mid-month counts as offered, given an offer by the next 1st', () => {
    const person = {
      periods: [job('2005-04-01', '2015-03-31'), job('2015-05-18')],
      offers: [taken('2005-04-01', '2015-03-31'), taken('2015-06-01')],
    };
    expect(run(2015, person).months[4]).toMatchObject({ offer: '1H', safeHarbor: '2D', standing: 'offered' });
  });

  test('a continuing employee who is made to wait again is told why that is no 2D', () => {
    const { codes, why } = run(2016, {
      periods: [job('2010-01-01', '2016-02-29'), job('2016-04-01')],
      offers: [taken('2010-01-01', '2016-02-29'), taken('2016-06-01')],
    });
    expect(codes).toMatch(/Apr–May 1H$/);
    expect(why(5)).toContain('before 04/01/2016 was too short to make a new employee');
  });

  test('the rule of parity is an election', () => {
    const periods = [job('2015-01-05', '2015-01-25'), job('2015-03-02')];
    expect([spellsOf(periods), spellsOf(periods, { parityRule: true })]).toEqual([1, 2]);
    expect(spellsOf([job('2014-01-05', '2015-01-25'), periods[1]!], { parityRule: true })).toBe(1);
  });

  const school = { ...standard, rule: { educational: true } };
  const term = weekly(38, '2014-09-07', '2015-05-23');

  test('case 33: a school break is credited at the average, up to 501 hours', () => {
    const person = { periods: [job('2014-09-07')], worked: [term, weekly(38, '2015-09-06', '2016-05-23')] };
    expect(tally(run(2015, person, school), '2014-09-07', '2015-09-06').breakCredit).toBe(501 * HOUR);
    expect([school, standard].map((employer) => run(2016, person, employer).fullTime)).toEqual([
      'Jan–Dec',
      '',
    ]);
    expect(spellsOf([job('2014-09-07', '2015-05-23'), job('2015-09-07')], school.rule)).toBe(1);
  });

  test('case 34: after 26 weeks a school may treat the person as new, with no credit', () => {
    const person = {
      periods: [job('2014-09-07', '2015-05-23'), job('2015-12-05')],
      worked: [term, weekly(38, '2015-12-05', '2016-12-31')],
    };
    const year = run(2015, person, school);
    expect(year.months[11].safeHarbor).toBe('2D');
    expect(tally(year, '2014-10-15', '2015-10-14').breakCredit).toBe(0);
  });

  test('special unpaid leave is credited without limit, and other leave is not', () => {
    const person = (kind: 'USERRA' | 'other') => ({
      periods: [job('2010-01-01')],
      worked: [weekly(32, '2014-10-15', '2015-01-31'), weekly(32, '2015-08-01', '2015-12-31')],
      leaves: [leave(kind, '2015-02-01', '2015-07-31')],
    });
    expect(run(2016, person('USERRA'), standard).why(1)).toMatch(
      /^Full-time.*827.42 credited for special unpaid leave/,
    );
    expect(run(2016, person('other'), standard).fullTime).toBe('');
  });
});
