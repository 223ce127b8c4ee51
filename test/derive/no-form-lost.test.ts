import { expect, test } from 'vitest';
import { readPdf } from '../support/pdf.ts';
import { scratchFolder } from '../support/scratch.ts';
import {
  EMPLOYERS,
  employerRow,
  hire,
  offer,
  OFFERS,
  openTown,
  PLAN,
  ROSTER,
  ssnOf,
  TOWN_EIN,
} from './town.ts';

const SEASON = new Date(2027, 1, 10);
const TRANSMITTER = `Tax Year,TCC,Software ID,EIN,Name,Address 1,City,State,ZIP,Contact First Name,Contact Last Name,Contact Phone
2026,BBBBB,26A0000001,${TOWN_EIN},Town of Ashby,1 Elm St,Ashby,TN,38401,Jo,Park,9315550100`;
const ENROLLMENTS = (...rows: string[]) =>
  ['Subscriber SSN,SSN,First Name,Last Name,Relationship,Plan,Coverage Start,Coverage End', ...rows].join(
    '\n',
  );
const HOURS = (...rows: string[][]) => ['SSN,Check Date,Hours', ...rows.flat()].join('\n');
const worked = (number: number, hours: (number | null)[]) =>
  hours.flatMap((each, at) => (each === null ? [] : `${ssnOf(number)},${at + 1}/28/2026,${each}`));
const times = (count: number, hours: number) => Array(count).fill(hours);
const partTime = (number: number, last: string) => hire(number, last, '01/01/2020', '', 'PT');

test('one busy month that an offer happens to follow is no waiting period, and a move to full-time is', async () => {
  const town = await openTown([
    ROSTER(partTime(1, 'Ames'), partTime(2, 'Bell')),
    PLAN(),
    OFFERS(offer(1, '06/01/2026'), offer(2, '06/01/2026')),
    HOURS(worked(1, [80, 80, 140, ...times(9, 80)]), worked(2, [80, 80, ...times(10, 160)])),
  ]);
  await town.derive();
  expect(town.codes()).toEqual({
    Ames: 'Jan–Feb, Apr–May 1H 2B; Mar 1H; Jun–Dec 1E 150.00 2B',
    Bell: 'Jan–Feb 1H 2B; Mar–May 1H 2D; Jun–Dec 1E 150.00 2H',
  });
});

test('a full-time job with hours missing keeps its form, and one with short hours all year has none', async () => {
  const town = await openTown([
    ROSTER(hire(1, 'Ames'), hire(2, 'Bell')),
    PLAN(),
    OFFERS(offer(1), offer(2)),
    HOURS(worked(1, [null, null, 8]), worked(2, times(12, 100))),
  ]);
  await town.derive();
  expect(Object.keys(town.codes())).toEqual(['Ames']);
  expect(await town.exceptions('hours-missing')).toEqual([expect.stringContaining('Ames, Sam')]);
});

test('loaded codes outlast a doubt about hours, and an offer that they lose is named', async () => {
  const town = await openTown([
    ROSTER(hire(1, 'Ames', '01/01/2020', '', 'V'), hire(2, 'Bell'), hire(3, 'Cole')),
    PLAN(),
    OFFERS(offer(3)),
  ]);
  await town.call('rolls.load', { month: 1, offer: '1A' });
  const { result } = await town.derive();
  expect(town.codes()).toMatchObject({ Ames: 'Jan 1A; Feb–Dec 1H 2B', Bell: 'Jan–Dec 1H' });
  expect(JSON.stringify(result.notes.find(({ text }) => text.includes('showed an offer')))).toContain(
    'Bell, Sam (Jan)',
  );
});

test('those whom the annual roll left out get a form when they are rehired or still covered', async () => {
  const town = await openTown([
    EMPLOYERS(employerRow().replace('2026', '2025')),
    ROSTER(
      hire(1, 'Ames', '01/01/2020', '10/31/2025'),
      hire(2, 'Bell', '01/01/2020', '10/31/2025'),
      hire(3, 'Cole', '01/01/2020', '10/31/2025'),
    ),
    PLAN(),
    OFFERS(
      ...[1, 2, 3].map((number) => offer(number, '01/01/2025', '01/01/2025,10/31/2025')),
      offer(1, '11/01/2025', '11/01/2025,03/31/2026', 'Y'),
      offer(9, '01/01/2025', '01/01/2025,', 'Y'),
    ),
    ENROLLMENTS(
      `${ssnOf(1)},${ssnOf(8)},Kim,Ames,Spouse,PPO,01/01/2025,02/28/2026`,
      `${ssnOf(9)},${ssnOf(9)},Lee,Widow,Self,PPO,01/01/2025,`,
    ),
  ]);
  await town.derive({ taxYear: 2025 });
  await town.call('rolls.year', { from: 2025, to: 2026, covered: true });
  expect(new Set(Object.values(town.codes()))).toEqual(new Set(['Omit']));
  await town.load([ROSTER(hire(2, 'Bell', '07/01/2026')), OFFERS(offer(2, '07/01/2026', '07/01/2026,'))]);
  await town.derive();
  expect(town.codes()).toEqual({
    Ames: 'Jan–Dec 1G',
    Bell: 'Jan–Jun 1H 2A; Jul–Dec 1E 150.00 2C',
    Cole: 'Omit',
    Widow: 'Jan–Dec 1G',
  });
  expect(['Ames', 'Bell', 'Widow'].map(town.marks)).toEqual([
    ['XXX.........', 'XX..........'],
    ['......XXXXXX'],
    ['XXXXXXXXXXXX'],
  ]);
  expect(await town.exceptions('covered-month-blank')).toEqual([expect.stringContaining('Ames, Kim')]);
  expect((await town.derive()).summary.totalRows).toBe(0);
});

test('someone offered or covered who is on no list is named among the exceptions', async () => {
  const town = await openTown([
    ROSTER(hire(1, 'Ames')),
    PLAN(),
    OFFERS(offer(1), offer(2)),
    ENROLLMENTS(
      `${ssnOf(3)},${ssnOf(3)},Lee,Cole,Self,PPO,01/01/2026,`,
      `${ssnOf(4)},${ssnOf(4)},Lee,Dunn,Self,PPO,01/01/2024,12/31/2025`,
    ),
  ]);
  await town.derive();
  expect((await town.exceptions('covered-but-not-on-roster')).sort()).toEqual([
    expect.stringContaining('Cole, Lee has coverage in 2026'),
    expect.stringContaining('XXX-XX-0002 has an offer in 2026'),
  ]);
});

async function townWithForms() {
  const town = await openTown([
    TRANSMITTER,
    ROSTER(hire(1, 'Ames'), hire(2, 'Bell')),
    PLAN(),
    OFFERS(offer(1), offer(2, '01/01/2026', '01/01/2026,')),
  ]);
  await town.derive();
  const inSeason = (name: string, input = {}) =>
    town.call(name, { folder: scratchFolder(), ...input }, SEASON);
  return { town, inSeason };
}

test.each([
  ['filed', ['efile.write'], 'Jan–Dec 1E 150.00 2B'],
  ['furnished', ['print.run', 'furnishing.record'], 'Jan–Dec 1E 150.00 2B'],
  ['only printed', ['print.run'], 'Omit'],
])('a form that was %s, when the facts come to need none', async (_, steps, expected) => {
  const { town, inSeason } = await townWithForms();
  for (const step of steps) await inSeason(step, { runId: 1, method: 'mail' });
  await town.load([HOURS(worked(1, times(12, 80)))]);
  await town.derive();
  expect(town.codes().Ames).toBe(expected);
});

test('the audit pack shows each version that was filed, even of someone who has no form now', async () => {
  const { town, inSeason } = await townWithForms();
  const transmission = (await inSeason('efile.write')).written[0].fileName;
  await inSeason('filing.receipt', { transmission, receipt: '1094C-27-00000001' });
  await inSeason('filing.status', { transmission, answer: 'accepted' });
  await town.load([PLAN().replace('150', '120')]);
  await town.derive();
  await inSeason('efile.write', { corrections: true });
  await town.call('employee.update', {
    employeeId: town.household('Ames').employee.id,
    patch: { status: 'O' },
  });
  const [{ path }] = (
    await inSeason('derive.auditPack', { folder: process.env.SCREENSHOTS ?? scratchFolder() })
  ).files;
  const text = (await readPdf(path)).text.replace(/\s+/g, ' ');
  expect(text).toMatch(/As filed Form 1094-C, Part III.*Jan–Dec: Yes.*Jan–Dec: 2.*1094C-27-00000001/);
  expect(text).toMatch(
    /Bell.*As filed Jan–Dec: 1E 150.00 2C. Covered: Bell, Sam Jan–Dec.*As corrected Jan–Dec: 1E 120.00 2C/,
  );
  expect(text).toMatch(
    /Ames.*has no form now.*As filed Jan–Dec: 1E 150.00 2H.*As corrected Jan–Dec: 1E 120.00 2G/,
  );
});
