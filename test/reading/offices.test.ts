import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { expectAirPasses } from '../support/air.ts';
import { commandLine } from '../support/cli.ts';
import { openDesk, uploadOf } from '../support/desk.ts';
import { readPdf } from '../support/pdf.ts';
import { scratchFolder } from '../support/scratch.ts';
import { differences, exported, officeIn } from './offices.ts';
import { FIXTURES } from './support.ts';

const TRANSMITTER =
  'Tax Year,TCC,Software ID,EIN,Name,Address 1,City,State,ZIP,Contact First Name,Contact Last Name,Contact Phone\n' +
  '2026,BBBBB,26A0000001,62-0000001,Town of Ashford,1 Hall Sq,Ashford,TN,37015,Ida,Verne,6155550100';

const folderOf = (name: string) => join(FIXTURES, 'offices', name);

describe.for(['care-home', 'city', 'county', 'factory', 'school', 'utility'])('%s', (name) => {
  const office = officeIn(folderOf(name));
  const request = { taxYear: 2026, files: office.files, answers: office.answers };

  test('gives its forms with no question, again without a change, and comes out in one undo', async () => {
    const desk = openDesk();
    expect((await desk.call('prepare.run', request)).questions).toEqual([]);
    expect(await differences(desk, office)).toEqual([]);
    const again = await desk.call('prepare.run', { ...request, files: office.files.toReversed() });
    expect(again.summary.totalRows).toBe(0);
    await desk.call('history.undo', {});
    for (const layout of ['employers', 'roster', 'plans', 'enrollments', 'forms'])
      expect(await exported(desk, layout)).toEqual([]);
  });

  test('reads the same through import', async () => {
    const desk = openDesk();
    await desk.call('prepare.run', { ...request, files: [] });
    expect((await desk.call('import.run', { files: office.files })).questions).toEqual([]);
    await desk.call('prepare.run', { taxYear: 2026, files: [], answers: {} });
    expect(await differences(desk, office)).toEqual([]);
  });

  test('prints and e-files', async (context) => {
    const cli = commandLine();
    cli.succeed(
      'prepare',
      '--year',
      '2026',
      '--answers',
      join(folderOf(name), 'answers.json'),
      ...office.paths,
    );
    await openDesk(cli.databaseFile).call('import.run', {
      files: [uploadOf('transmitter.csv', TRANSMITTER)],
    });
    const [paper, air] = [scratchFolder(), scratchFolder()];
    cli.succeed('print', '--year', '2026', '--out', paper, '--layout', 'mailer');
    const printed = readdirSync(paper).find((file) => file.startsWith('1095'))!;
    const { text } = await readPdf(readFileSync(join(paper, printed)));
    for (const { SSN } of office.forms) expect(text).toContain(SSN!.slice(-4));
    cli.succeed('efile', '--year', '2026', '--out', air);
    expectAirPasses(context, air);
  });
});

describe('the prepare command', () => {
  const city = officeIn(folderOf('city'));
  const prepare = (cli: ReturnType<typeof commandLine>, answers: unknown, ...rest: string[]) => {
    writeFileSync(
      join(cli.folder, 'answers.json'),
      typeof answers === 'string' ? answers : `\uFEFF${JSON.stringify(answers)}`,
    );
    return cli.run('prepare', '--year', '2026', '--answers', 'answers.json', ...rest);
  };

  test('says what it understood, and lists those who are not on the payroll', () => {
    const { status, stdout, stderr } = prepare(commandLine(), city.answers, ...city.paths);
    expect(status).toBe(0);
    expect(stdout).toMatch(/^1\d\d employees, \d+ hired and \d+ left in 2026\./);
    expect(stdout).toContain('2 covered subscribers are not on the payroll.');
    expect(stderr).toMatch(/not on the payroll this year \(2\):\n.*SUTTON/is);
  });

  test('exits 0 with questions open, holds no SSN in its JSON, and takes their answers', () => {
    const cli = commandLine();
    writeFileSync(join(cli.folder, 'scan.pdf'), '%PDF-1.7');
    writeFileSync(
      join(cli.folder, 'staff.csv'),
      'Name,SSN,Hired,Full/Part\n"Hale, Iris",410-12-0001,1/5/2020,Z9',
    );
    const { status, stdout } = prepare(cli, city.answers, 'staff.csv', 'scan.pdf', '--format', 'json');
    const { questions } = JSON.parse(stdout);
    expect(status).toBe(0);
    expect(stdout).not.toMatch(/410.?12.?0001/);
    expect(questions.map(({ text }: { text: string }) => text)).toEqual([
      expect.stringContaining('scan.pdf is a PDF'),
      'What does “Z9” mean in the column “Full/Part”?',
    ]);
    expect(prepare(cli, city.answers, 'staff.csv', '--reply', `${questions[1].id}=FT`).stdout).toContain(
      '1 person gets a form',
    );
    expect(prepare(cli, { replies: { [questions[1].id]: 'PT' } }, 'staff.csv').stdout).toContain(
      '0 people get a form',
    );
  });

  test.for<[string, unknown, string]>([
    ['no file can be read', city.answers, 'None of the files can be read'],
    ['the answers are not JSON', '{"school": tru', 'answers.json is not JSON'],
    ['a key is misspelled', { ...city.answers, waitingDay: 30 }, 'waitingDay'],
    ['the wait is too long', { ...city.answers, waitingDays: 91 }, 'longer than 90 days'],
    ['no employer is named', {}, 'Nothing says which employer'],
  ])('exits 1 and stores nothing when %s', ([, answers, words]) => {
    const cli = commandLine();
    writeFileSync(join(cli.folder, 'scan.pdf'), '%PDF-1.7');
    expect(prepare(cli, answers, 'scan.pdf')).toMatchObject({
      status: 1,
      stderr: expect.stringContaining(words),
    });
    expect(cli.run('history').stdout).toBe('');
  });
});
