import { expect, test } from 'vitest';
import {
  employerRow,
  EMPLOYERS,
  hire,
  offer,
  OFFERS,
  openTown,
  PLAN,
  ROSTER,
  ssnOf,
  TOWN_EIN,
} from './town.ts';

const OTHER = '00-7654321';
const numbers = (from: number, count: number) => Array.from({ length: count }, (_, at) => from + at);
const staff = (from: number, count: number) =>
  ROSTER(...numbers(from, count).map((number) => hire(number, 'Staff')));
const HOURS = (...rows: string[]) => ['SSN,Check Date,Period Start,Period End,Hours', ...rows].join('\n');

/** The town with 40 full-time employees, in a group with a second employer. */
async function openGroup(otherStaff: number) {
  const town = await openTown([staff(1, 40), `Member Name,Member EIN\nAshby Water,${OTHER}`]);
  await town.call('employer.update', {
    employerId: town.file().employer.id,
    patch: { aggregatedGroup: true },
  });
  if (otherStaff > 0)
    await town.load([EMPLOYERS(employerRow(OTHER, 'Ashby Water')), staff(101, otherStaff)], { ein: OTHER });
  return town;
}

test('case 9: members of 40 and 60 make a large employer together', async () => {
  expect(await (await openTown([staff(1, 40)])).report('ale')).toMatch(
    /No,B,40.00,"Not an applicable large employer for 2026[^]*set up for the C forms/,
  );
  expect(await (await openGroup(60)).report('ale')).toContain('Yes,C,100.00,');
});

test('a member with no staff on file leaves the status open, until headcounts are entered', async () => {
  const town = await openGroup(0);
  expect(await town.report('ale')).toMatch(/Not known[^]*No 2025 staff are on file for Ashby Water/);
  await town.load([
    [
      'Member EIN,Count Year,Month,Full-Time Employees,Other Hours',
      ...numbers(1, 12).map((month) => `${OTHER},2025,${month},5,600`),
    ].join('\n'),
  ]);
  expect(await town.report('ale')).toContain('Yes,C,50.00,');
});

test('someone who works for two members is counted once, on their pooled hours', async () => {
  const town = await openGroup(1);
  for (const ein of [TOWN_EIN, OTHER])
    await town.load(
      [
        ROSTER(hire(500, 'Both', '01/01/2025', '01/31/2025', 'PT')),
        HOURS(`${ssnOf(500)},01/31/2025,01/01/2025,01/31/2025,70`),
      ],
      { ein },
    );
  expect(await town.report('ale')).toContain('The whole group,January 2025,42,0.00,42.00');
});

test('case 13 from the records: the member that offers nothing owes for 24 people', async () => {
  const town = await openGroup(35);
  await town.set('figures', { year: '2026', name: 'penalty-a', value: '2000', source: 'Example' });
  const report = await town.report('exposure');
  await town.derive();
  expect(await town.report('exposure')).toBe(report);
  expect(report).toContain('January,40,40,0.0,Fails,-35,16,40,4000.00,0.00,4000.00');
  expect(report).toContain('Year,,,,,,,,48000.00,0.00,48000.00');
});

test('a month that lacks only codes may fail, on the screen as in the report', async () => {
  const town = await openTown([
    [
      'SSN,First Name,Last Name,Line 14 Jan',
      ...numbers(1, 6).map((number) => `${ssnOf(number)},Sam,Lee${number},1A`),
    ].join('\n'),
    ROSTER(hire(7, 'Ames')),
    PLAN(),
    OFFERS(offer(7)),
  ]);
  expect(await town.report('exposure')).toMatch(/February,.*,May fail,/);
  const [overview] = await town.call('derive.overview');
  expect(overview?.months.slice(0, 2).map((month) => month.test)).toEqual(['Passes', 'May fail']);
});

test('exposure names each person at risk, before any codes are written', async () => {
  const roster = `${staff(1, 39)}\n${hire(40, 'Late')}\n${hire(41, 'Lowpaid', '01/01/2020', '', 'FT', '9')}`;
  const town = await openTown([
    roster,
    PLAN(),
    OFFERS(...numbers(1, 39).map((number) => offer(number)), offer(40, '04/01/2026'), offer(41)),
  ]);
  const report = await town.report('exposure');
  expect(report).toContain('March,41,1,97.5,Passes,4,30,2,0.00,835.00,835.00');
  expect(report).toContain('"Late, Sam",Jan–Mar,No offer,1252.50');
  expect(report).toContain('"Lowpaid, Sam",Jan–Dec,No affordability safe harbor,5010.00');
  expect(report).toContain('Estimate');
  expect(await town.call('derive.overview')).toMatchObject([
    { withForm: 41, toChange: 41, mostForYear: 626_250 },
  ]);
});

test('looking ahead finds offers due, hours near 30, children turning 26 and next year’s premium', async () => {
  const paid = (number: number, weekly: number) =>
    `${ssnOf(number)},12/13/2026,01/05/2026,12/13/2026,${49 * weekly}`;
  const child = (name: string, born: string) => `${ssnOf(1)},${name},Ames,${born},Child,PPO,01/01/2026`;
  const town = await openTown([
    ROSTER(
      hire(1, 'Ames', '01/01/2020', '', 'FT', '15'),
      hire(2, 'Bell', '10/20/2026'),
      hire(3, 'Cole', '01/05/2026', '', 'V'),
      hire(4, 'Dunn', '01/05/2026', '', 'V'),
      hire(5, 'Eng'),
    ),
    PLAN(),
    OFFERS(offer(1)),
    HOURS(paid(3, 31), paid(4, 20)),
    `Subscriber SSN,First Name,Last Name,Birth Date,Relationship,Plan,Coverage Start\n${child('Kit', '02/10/2001')}\n${child('Lou', '02/10/2005')}`,
    `SSN,Tax Year,W-2 Box 1\n${ssnOf(1)},2026,30000`,
    'Measurement Method,Measurement Start,Measurement Months,Stability Start,Stability Months,Initial Start,Initial Months,Initial Admin Months\nlook-back,10/15/2024,12,01/01/2026,12,hire,12,1',
  ]);
  const ahead = await town.call('derive.lookAhead', { employerId: town.file().employer.id });
  expect(ahead.offersDue.rows.map(({ name, due, isLate }) => [name, due, isLate])).toEqual([
    ['Eng, Sam', '2026-12-01', true],
    ['Bell, Sam', '2027-02-01', false],
  ]);
  expect(ahead.trending.rows).toMatchObject([
    {
      name: 'Cole, Sam',
      weekly: '31',
      outlook: 'Full-time from March 2027 with 13.04 hours a week through 01/04/2027.',
    },
  ]);
  expect(ahead.turning26.rows).toMatchObject([
    { child: 'Ames, Kit', birthday: '2027-02-10', through: '2027-02-28' },
  ]);
  expect(ahead.premiums.map(({ most }) => most)).toEqual([13_592, 19_929, 25_550]);
  expect(await town.report('ahead')).toContain('January 2027,Rate of pay,199.29');
});
