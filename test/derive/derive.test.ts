import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { FACT_RULES } from '../../core/rules/checks/fact-rules.ts';
import { commandLine } from '../support/cli.ts';
import { refusalOf } from '../support/desk.ts';
import { expectSoundPdf, readPdf } from '../support/pdf.ts';
import { scratchFolder } from '../support/scratch.ts';
import { sharedPath } from '../support/shared.ts';
import { hire, offer, OFFERS, openTown, PLAN, ROSTER, ssnOf } from './town.ts';

const ENROLLED = '01/01/2026,';
const FORMS = (row: string) => `SSN,First Name,Last Name,Line 14 Mar,Line 15 Mar,Line 16 Mar\n${row}`;

test('the example files give the codes and covered months that go with them', (context) => {
  const cli = commandLine();
  const names = ['employers', 'roster', 'plans', 'offers', 'hours', 'wages', 'enrollments'];
  cli.succeed('import', ...names.map((name) => sharedPath(context, 'examples', `${name}.csv`)));
  expect(cli.succeed('derive', '--year', '2026')).toContain('a form is needed for 2 people, and none for 1');
  const [heading, ...rows] = cli
    .succeed('export', 'forms', '--year', '2026')
    .trim()
    .split(/\r?\n/)
    .map((row) => row.split(','));
  const line = (row: string[], number: number) =>
    row
      .slice(heading!.indexOf(`Line ${number} Jan`))
      .slice(0, 12)
      .join(' ');
  const times = (count: number, text: string) => Array(count).fill(text).join(' ');
  expect(
    rows.map((row) => [
      row[heading!.indexOf('Last Name')],
      line(row, 14),
      line(row, 15).trim(),
      line(row, 16),
    ]),
  ).toEqual([
    ['Abbott', times(12, '1E'), times(12, '151.00'), times(12, '2C')],
    ['Reyes', `${times(5, '1H')} ${times(7, '1E')}`, times(7, '151.00'), `2A 2A 2D 2D 2D ${times(7, '2H')}`],
  ]);
  const covered = cli.succeed('export', 'covered', '--year', '2026').trim().split(/\r?\n/).slice(1);
  expect(
    covered.map((row) =>
      row
        .split(',')
        .slice(11, 23)
        .map((mark) => mark || '.')
        .join(''),
    ),
  ).toEqual(['XXXXXXXXXXXX', 'XXXXXXXX....']);
  expect(cli.succeed('derive', '--year', '2026')).toContain('Nothing changed.');
  expect(cli.succeed('explain', '219-09-9961', '--year', '2026', '--month', '6')).toContain(
    'Rate of pay: 9.96% of 130 hours × $17.25 allows $223.35, so $151.00 is affordable by this test. [26 CFR 54.4980H-5(e)(2)(iii)]',
  );
});

test('it previews, applies once and undoes', async () => {
  const town = await openTown([
    ROSTER(hire(1, 'Ames'), hire(2, 'Bell', '01/01/2020', '06/15/2026')),
    PLAN(),
    OFFERS(offer(1, '01/01/2026', ENROLLED), offer(2)),
  ]);
  const before = town.file();
  const preview = await town.derive({ dryRun: true });
  expect(town.file()).toEqual(before);
  expect((await town.derive()).summary.totalRows).toBe(preview.summary.totalRows);
  expect(town.codes()).toEqual({
    Ames: 'Jan–Dec 1E 150.00 2C',
    Bell: 'Jan–May 1E 150.00 2H; Jun 1H 2B; Jul–Dec 1H 2A',
  });
  expect([town.household('Ames').employee.selfInsured, town.household('Bell').employee.status]).toEqual([
    true,
    'T',
  ]);
  expect(town.file().employer.totalCounts.slice(5, 7)).toEqual([2, 1]);
  expect((await town.derive()).summary.totalRows).toBe(0);
  await town.call('history.undo');
  expect(town.file()).toEqual(before);
});

test('imported and typed codes stay, with advice where they differ; loaded codes give way', async () => {
  const town = await openTown([
    ROSTER(hire(1, 'Ames'), hire(2, 'Bell')),
    PLAN(),
    OFFERS(offer(1), offer(2)),
    FORMS(`${ssnOf(1)},Sam,Ames,1E,99,2G`),
  ]);
  await town.call('rolls.load', { month: 1, offer: '1A' });
  await town.call('employee.update', {
    employeeId: town.household('Bell').employee.id,
    patch: { months: [{ month: 2, value: { offer: '1H' } }] },
  });
  await town.derive();
  expect(town.codes()).toEqual({
    Ames: 'Jan–Feb, Apr–Dec 1E 150.00 2H; Mar 1E 99.00 2G',
    Bell: 'Jan, Mar–Dec 1E 150.00 2H; Feb 1H',
  });
  expect(await town.exceptions('codes-differ-from-facts')).toEqual([
    'Ames, Sam: The codes are 1E 99.00 2G, but the facts give 1E 150.00 2H in Mar.',
    'Bell, Sam: The codes are 1H, but the facts give 1E 150.00 2H in Feb.',
  ]);
  const own = await town.call('exceptions.ofEmployee', { employeeId: town.household('Ames').employee.id });
  expect(own.map(({ ruleId }) => ruleId)).toContain('codes-differ-from-facts');
});

test('a missing fact is named among the exceptions until it is supplied', async () => {
  const town = await openTown([
    ROSTER(hire(1, 'Ames'), hire(2, 'Bell', '01/01/2020', '', 'V')),
    PLAN('Y', 'W2'),
    OFFERS(offer(1)),
  ]);
  await town.derive();
  expect(town.codes()).toEqual({ Ames: 'Jan–Dec 1E 150.00' });
  expect(await town.exceptions('pay-fact-missing')).toEqual([
    expect.stringMatching(/^Ames, Sam: The W-2 box 1 wages for 2026 are missing/),
  ]);
  expect(await town.exceptions('hours-missing')).toEqual([
    expect.stringContaining('Bell, Sam: No hours are on file'),
  ]);
  await town.set('wages', { taxYear: '2026', amount: '40,000' }, { ssn: ssnOf(1) });
  expect(await town.exceptions('codes-behind-facts')).toEqual([
    expect.stringContaining('1 person, beginning with Ames, Sam'),
  ]);
  await town.derive();
  expect([
    town.codes(),
    await town.exceptions('pay-fact-missing'),
    await town.exceptions('codes-behind-facts'),
  ]).toEqual([{ Ames: 'Jan–Dec 1E 150.00 2F' }, [], []]);
});

test('a clerk who keeps only a roster sees nothing of the facts, and keeps what was loaded', async () => {
  const town = await openTown([ROSTER(hire(1, 'Ames'), hire(2, 'Bell', '01/01/2020', '', ''))]);
  await town.call('rolls.load', { month: 1, offer: '1A' });
  for (const { id } of FACT_RULES) expect(await town.exceptions(id)).toEqual([]);
  expect(await town.call('derive.ofEmployee', { employeeId: town.household('Ames').employee.id })).toBeNull();
  expect(JSON.stringify((await town.derive()).result.notes)).toContain('no plans or offers on file');
  expect(town.codes().Ames).toBe('Jan 1A; Feb–Dec 1H');
});

test('a later run takes back what an earlier one wrote, and nothing of the clerk’s', async () => {
  const town = await openTown([
    ROSTER(hire(1, 'Ames'), hire(2, 'Bell', '01/01/2020', '', 'PT')),
    PLAN(),
    OFFERS(offer(1, '01/01/2026', '03/01/2026,'), offer(2, '01/01/2026', ENROLLED)),
  ]);
  await town.derive();
  expect(town.codes().Bell).toBe('Jan–Dec 1G');
  await town.call('covered.update', {
    edits: [
      { coveredId: town.household('Ames').covered[0]!.id, patch: { months: [{ month: 1, value: 'X' }] } },
    ],
  });
  await town.load([OFFERS(offer(1, '01/01/2026', '03/01/2026,08/31/2026'), offer(2))]);
  await town.derive();
  expect([town.marks('Ames'), town.marks('Bell'), town.codes().Bell]).toEqual([
    ['X.XXXXXX....'],
    ['............'],
    'Omit',
  ]);
  await town.load([OFFERS(offer(2, '01/01/2026', '11/01/2026,'))]);
  await town.derive();
  expect([town.codes().Bell, town.marks('Bell')]).toEqual(['Jan–Dec 1G', ['..........XX']]);
  await town.call('employee.update', {
    employeeId: town.household('Bell').employee.id,
    patch: { status: 'O' },
  });
  await town.derive();
  expect([town.codes().Bell, (await town.exceptions('omitted-but-form-needed')).length]).toEqual(['Omit', 1]);
});

test('covered non-employees get 1G, and an insured plan gives them no form', async () => {
  const family = `Subscriber SSN,SSN,First Name,Last Name,Relationship,Plan,Coverage Start\n${ssnOf(9)},${ssnOf(9)},Lee,Widow,Self,PPO,01/01/2026`;
  const files = (selfInsured: string) => [
    ROSTER(hire(1, 'Retiree', '01/01/2000', '05/31/2025')),
    PLAN(selfInsured),
    OFFERS(offer(1, '06/01/2025', '06/01/2025,03/31/2026', 'Y'), offer(9, '01/01/2026', ENROLLED, 'Y')),
    family,
  ];
  const [own, insured] = [await openTown(files('Y')), await openTown(files('N'))];
  await Promise.all([own.derive(), insured.derive()]);
  expect([own.codes(), own.marks('Retiree'), insured.codes()]).toEqual([
    { Retiree: 'Jan–Dec 1G', Widow: 'Jan–Dec 1G' },
    ['XXX.........'],
    {},
  ]);
  expect((await own.derive()).summary.totalRows).toBe(0);
});

test('a B employer gets covered months and no codes', async () => {
  const town = await openTown(
    [
      ROSTER(hire(1, 'Ames'), hire(2, 'Bell')),
      PLAN(),
      OFFERS(offer(1, '01/01/2026', '10/15/2026,'), offer(2)),
    ],
    'B',
  );
  await town.derive();
  expect([town.codes(), town.marks('Ames')]).toEqual([{ Ames: 'Jan–Dec ?' }, ['.........XXX']]);
  expect(await refusalOf(town.call('derive.auditPack', { folder: scratchFolder() }))).toContain(
    'files the C forms',
  );
});

test('no safe harbor is claimed in a month that fails the 95% test, and the explanation says so', async () => {
  const numbers = [1, 2, 3, 4, 5, 6, 7];
  const town = await openTown([
    ROSTER(...numbers.map((n) => hire(n, `P${'abcdefgh'[n]}`))),
    PLAN(),
    OFFERS(...numbers.map((n) => offer(n, n === 1 ? '01/01/2026' : '03/01/2026'))),
  ]);
  await town.derive();
  expect(town.codes().Pb).toBe('Jan–Feb 1E 150.00; Mar–Dec 1E 150.00 2H');
  const [{ months }] = await town.call('derive.explain', { ssn: ssnOf(1) });
  expect([months[0].onFile, months[0].reasons.at(-1).text]).toEqual([
    null,
    expect.stringContaining('fails the 95% test'),
  ]);
  expect((await town.derive()).summary.totalRows).toBe(0);
});

test('the audit pack holds the facts, the reasons and the forms, with SSNs masked', async (context) => {
  const town = await openTown([
    ROSTER(hire(1, 'Ames'), hire(2, 'Bell', '03/16/2026'), hire(3, 'Cole', '01/01/2020', '', 'PT')),
    PLAN(),
    OFFERS(offer(1, '01/01/2026', ENROLLED), offer(2, '06/01/2026')),
  ]);
  await town.derive();
  const folder = process.env.SCREENSHOTS ?? scratchFolder();
  const [{ path }] = (await town.call('derive.auditPack', { folder })).files;
  const { text } = await readPdf(path);
  for (const part of [
    'Plan: PPO',
    'Hired 03/16/2026',
    'The offer was due by 07/01/2026',
    '54.4980H-5(e)(2)(iii)',
    '1094-C',
    'Covered Individuals',
    '9.96%',
  ])
    expect(text.replace(/\s+/g, ' ')).toContain(part);
  expect(text).not.toMatch(/412-?55|Cole|Estimate/);
  expectSoundPdf(context, path);

  const narrow = join(scratchFolder(), 'letter');
  const named = await town.call('derive.auditPack', { folder: narrow, ssns: [ssnOf(3)], fullSsn: true });
  expect((await readPdf(named.files[0].path)).text).toMatch(/Cole[^]*412-55-0003[^]*Needs no form/);
  expect(await refusalOf(town.call('derive.auditPack', { folder: narrow, ssns: [ssnOf(77)] }))).toContain(
    'no roster entry',
  );
  expect(readdirSync(narrow)).toHaveLength(1);
});
