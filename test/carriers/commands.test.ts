import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { differenceTable } from '../../core/model/carriers/carrier-files.ts';
import { coveredIndividuals } from '../../core/store/tables/aca-file.ts';
import { commandLine } from '../support/cli.ts';
import { refusalOf, uploadOf } from '../support/desk.ts';
import { EMPLOYER_CSV, interchange, IRIS, loop, MILO, NORA, NOW, openCarriers, OWEN } from './support.ts';

const JANUARY = interchange([IRIS, OWEN, MILO].map((who) => loop(who, '20260101', { plan: 'P1' })));
const JUNE = interchange([loop(MILO, '20260101-20260701', { plan: 'P1', action: '024' })], {
  date: '20260620',
  action: '2',
});

test('a copied profile reads files its own way, is remembered for the carrier, and replays them when changed', async () => {
  const { desk, importing, spans } = await openCarriers();
  await desk.call('carrier.saveProfile', {
    name: 'Our-TPA',
    copyOf: 'generic',
    rules: { endDate: 'day-after' },
  });
  await importing(JANUARY, { source: 'our-tpa' });
  expect((await importing(JUNE)).said).toContain('profile our-tpa, as this carrier’s last file was');
  expect(spans()).toContain('Milo 2026-01-01..2026-06-30 P1');
  await desk.call('carrier.saveProfile', {
    name: 'our-tpa',
    rules: { endDate: 'last-day', planNames: { P1: 'Gold' } },
  });
  expect(spans()).toContain('Milo 2026-01-01..2026-07-01 Gold');

  expect(await refusalOf(desk.call('carrier.removeProfile', { name: 'our-tpa' }))).toContain(
    'profile of 2 files',
  );
  expect(await refusalOf(desk.call('carrier.saveProfile', { name: 'dean', rules: {} }))).toContain(
    'built-in',
  );
  expect(await refusalOf(importing(JUNE, { source: 'nobody' }))).toContain('Use one of our-tpa, generic');
  await importing([JANUARY, JUNE], { source: 'tennessee' });
  await desk.call('carrier.removeProfile', { name: 'our-tpa' });
  expect(spans()).toContain('Milo 2026-01-01..2026-06-30 P1');
});

test('the fill turns imported files into covered months, and flags those that no file shows', async () => {
  const { desk, importing, store } = await openCarriers();
  await importing(
    'Tax Year,EIN,SSN,First Name,Last Name,Line 14 All\n2026,62-0000001,410-12-0001,Iris,Hale,1E\n',
  );
  await importing([JUNE, JANUARY], { source: 'tennessee' });
  const { result } = await desk.call(
    'coverage.fill',
    { taxYear: 2026, through: 9, assumeSelfInsured: true },
    { now: NOW },
  );
  expect(store.all(coveredIndividuals).map(({ name, months }) => `${name.first} ${months.join('')}`)).toEqual(
    ['Iris XXXXXXXXX', 'Owen XXXXXXXXX', 'Milo XXXXXX'],
  );
  expect(
    result.remarks.flatMap(({ reason, people }) =>
      people.map(({ name, months }) => `${reason} ${name}: ${months}`),
    ),
  ).toEqual([
    'noFile ACME HEALTH: Feb–May, Jul–Sep',
    'assumed Hale, Iris: Jul–Sep',
    'assumed Hale, Owen (under Hale, Iris): Jul–Sep',
  ]);
});

test('a roster of any layout is compared, and nothing is stored', async () => {
  const { desk, importing, spans } = await openCarriers();
  await importing(JANUARY);
  const before = spans();
  const compared = async (text: string) => {
    const result = await desk.call('carrier.compare', { file: uploadOf('roster.txt', text) }, { now: NOW });
    return [
      result.agreeing,
      ...differenceTable(result.differences).rows.map((cells) => cells.toSpliced(2, 1).join(' | ')),
    ];
  };
  const roster = [
    loop({ ...IRIS, last: 'HALE' }, '20260101'),
    loop({ ...OWEN, born: '19820302', ssn: '410120022' }, '20260101-20261031', { plan: 'P2' }),
    loop(NORA, '20260201'),
  ];
  expect(await compared(interchange(roster, { date: '20260305' }))).toEqual([
    1,
    'Only here | Hale, Milo | Medical | P1, From 01/01/2026 | Not listed',
    'Only on the roster | Pike, Nora | Medical | Not listed | From 02/01/2026',
    'Details differ | Hale, Owen | Medical plan | P1 | P2',
    'Details differ | Hale, Owen | Medical end | None | 10/31/2026',
    'Details differ | Hale, Owen | SSN | XXX-XX-0002 | XXX-XX-0022',
    'Details differ | Hale, Owen | Birth date | 02/03/1982 | 03/02/1982',
  ]);
  const ended = interchange([loop(IRIS, '20260101-20260228')], { date: '20260305', action: '2' });
  expect(await compared(ended)).toEqual([
    0,
    'Only here | Hale, Iris | Medical | P1, From 01/01/2026 | 01/01/2026 to 02/28/2026',
  ]);
  expect(
    await compared(
      Buffer.from((await desk.call('export.layout', { layout: 'enrollments' })).bytes).toString(),
    ),
  ).toEqual([3]);
  expect(await refusalOf(compared(EMPLOYER_CSV))).toContain('lists no enrolled people');
  expect([spans(), (await desk.call('carrier.files', {})).length]).toEqual([before, 1]);
});

test('the commands import, list, compare and copy a profile', () => {
  const { folder, run, succeed } = commandLine();
  for (const [name, text] of Object.entries({ 'e.csv': EMPLOYER_CSV, 'jan.edi': JANUARY, 'jun.edi': JUNE }))
    writeFileSync(join(folder, name), text);
  succeed(
    'carrier',
    'profile',
    'copy',
    'generic',
    'tpa',
    '--set',
    'endDate=day-after',
    '--set',
    'planNames=P1=Gold PPO',
  );
  const imported = run('import', 'e.csv', 'jun.edi', 'jan.edi', '--source', 'tpa', '--as-of', '2026-06-21');
  expect(imported).toMatchObject({ status: 0, stdout: expect.stringContaining('jan.edi (834): 3 rows') });
  expect(imported.stderr).toMatch(/gives evidence for Feb–May[^]*Next, run coverage fill/);
  expect(succeed('export', 'enrollments')).toContain('Child,Gold PPO,01/01/2026,06/30/2026');
  expect(succeed('carrier', 'files')).toMatch(/Full roster +3 +jan.edi\n.*Changes +1 +jun.edi/);
  expect(succeed('carrier', 'compare', 'jan.edi', '--on', '08/01/2026', '--out', 'd.csv')).toContain(
    '2 people agree, 0 only here, 1 only on the roster',
  );
  expect(readFileSync(join(folder, 'd.csv'), 'utf8')).toContain('"Hale, Milo",XXX-XX-0001');
  expect(run('carrier', 'profile', 'change', 'tpa', '--set', 'nonsense=1').status).toBe(2);
});
