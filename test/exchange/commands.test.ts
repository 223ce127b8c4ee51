import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { currentPage, PAGE } from '../../scripts/layout-docs.ts';
import { commandLine } from '../support/cli.ts';
import { openDesk, uploadFrom } from '../support/desk.ts';
import { sharedPath } from '../support/shared.ts';
import { EMPLOYERS_CSV } from './support.ts';

function withFiles(files: Record<string, string>) {
  const cli = commandLine();
  for (const [name, text] of Object.entries({ 'employers.csv': EMPLOYERS_CSV, ...files }))
    writeFileSync(join(cli.folder, name), text);
  return cli;
}

test('import refuses bad rows, or skips them into a file that comes back corrected', () => {
  const cli = withFiles({
    'forms.csv': 'SSN,First Name,Last Name,Status\n410120001,Iris,Hale,Working\n41012,Omar,Reed,A\n',
  });
  const args = ['import', 'employers.csv', 'forms.csv', '--year', '2025', '--value', 'status:working=A'];
  expect(cli.run(...args)).toMatchObject({
    status: 1,
    stdout: '',
    stderr: expect.stringContaining('forms.csv, row 3, SSN (Reed, Omar)'),
  });
  expect(existsSync(cli.databaseFile)).toBe(false);

  const badRows = join(cli.folder, 'forms.bad-rows.csv');
  expect(cli.succeed(...args, '--skip-bad-rows', '--dry-run')).toContain('Employee added: Hale, Iris');
  expect(existsSync(badRows)).toBe(false);
  expect(cli.succeed(...args, '--skip-bad-rows')).toContain(
    'forms.csv (forms): 2 rows: 1 added, 0 changed, 0 unchanged, 1 skipped',
  );
  writeFileSync(badRows, readFileSync(badRows, 'utf8').replace('41012,', '410120002,'));
  expect(cli.run('import', badRows, '--year', '2025')).toMatchObject({
    status: 0,
    stderr: '',
    stdout: expect.stringContaining('Employee: 1 added'),
  });

  cli.succeed('export', 'forms', '--year', '2025', '--out', 'forms.xlsx');
  expect(cli.succeed('import', 'forms.xlsx')).toContain('2 unchanged');
  expect(cli.run('export', 'nonsense').status).toBe(2);
});

test('a mapping is made and used from the command line', () => {
  const cli = withFiles({ 'pay.csv': 'Taxpayer,Called,Surname,Dept\n410-12-0001,Iris,Hale,Roads\n' });
  const saved = cli.succeed(
    'mapping',
    'save',
    'Pay',
    'pay.csv',
    '--column',
    'First Name=Called',
    '--set',
    'Tax Year=2025',
  );
  expect(saved).toContain('Row 2 reads as: Tax Year 2025; SSN XXX-XX-0001; First Name Iris; Last Name Hale');
  cli.succeed('import', 'employers.csv');
  expect(cli.succeed('import', 'pay.csv', '--mapping', 'Pay')).toContain('Employee: 1 added');
  expect(cli.succeed('mapping', 'list')).toBe('Pay\tforms\n');
});

test('the example town goes in without a warning, twice, and comes out in one undo', async (context) => {
  const desk = openDesk();
  const files = ['transmitter', 'employers', 'forms', 'covered'].map((name) =>
    uploadFrom(sharedPath(context, 'examples', `${name}.csv`)),
  );
  const { reports } = await desk.call('import.run', { files });
  expect(reports.map(({ layout, tally, warnings }) => `${layout} ${tally.added} ${warnings.length}`)).toEqual(
    ['transmitter 2 0', 'employers 3 0', 'forms 10 0', 'covered 29 0'],
  );
  expect((await desk.call('import.run', { files })).summary.totalRows).toBe(0);
  for (const { name, content } of files) {
    const { bytes } = await desk.call('export.layout', { layout: name.replace('.csv', '') });
    const [headings = ''] = (await content.text()).split(/\r?\n/);
    expect(Buffer.from(bytes).toString().slice(0, headings.length)).toBe(headings);
  }
  await desk.call('history.undo', {});
  expect((await desk.call('app.overview', {})).employers).toEqual([]);
});

test('docs/layouts.md is current; run node scripts/layout-docs.ts if not', async () => {
  expect(readFileSync(PAGE, 'utf8')).toBe(await currentPage());
});
