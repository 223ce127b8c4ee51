import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { expectAirPasses } from '../support/air.ts';
import { expectVisible, goTo, gridCell, openApp, snapshot } from '../support/app.ts';
import { commandLine } from '../support/cli.ts';
import { readPdf } from '../support/pdf.ts';
import { sharedPath } from '../support/shared.ts';

const filesIn = (folder: string, prefix: string) =>
  readdirSync(folder)
    .filter((name) => name.startsWith(prefix))
    .toSorted()
    .map((name) => join(folder, name));

const dataFiles = (folder: string) => filesIn(folder, '1094').map((file) => readFileSync(file, 'utf8'));
const statements = (folder: string) =>
  Promise.all(filesIn(folder, '1095').map(async (file) => (await readPdf(file)).text));

test('the example town comes out the same through the screens as through the command line', async (context) => {
  const examples = ['transmitter', 'employers', 'forms', 'covered'].map((name) =>
    sharedPath(context, `examples/${name}.csv`),
  );
  const scripted = commandLine();
  scripted.succeed('import', ...examples);
  for (const command of ['print', 'efile']) scripted.succeed(command, '--year', '2025', '--out', command);

  const cli = commandLine();
  const [paper, air] = [join(cli.folder, 'print'), join(cli.folder, 'efile')];
  const page = await openApp(cli);
  await page.getByRole('link', { name: 'Import files' }).click();
  await page.getByLabel('Choose files').setInputFiles(examples);
  await page.getByRole('button', { name: 'Import', exact: true }).click();
  await expectVisible(page.getByRole('heading', { name: 'Imported' }));

  for (const ein of ['62-1234567', '62-7654321']) {
    const employers = page.getByLabel('Employer in view');
    await employers.selectOption(await employers.locator('option', { hasText: ein }).innerText());
    await goTo(page, 'Forms');
    await expectVisible(page.locator('main img'));
    await snapshot(page, `examples-forms-${ein}`);
    await page.getByRole('button', { name: 'Save PDFs…' }).click();
    await page.getByRole('dialog').getByLabel('Folder').fill(paper);
    await page.keyboard.press('Enter');
    await expectVisible(page.getByRole('table', { name: 'Saved files' }));
    await page.keyboard.press('Escape');
  }

  // The library, which files the B forms, is in view.
  await goTo(page, 'Work out codes');
  await expectVisible(page.getByText('The B forms have no codes'));
  expect(await page.getByRole('tab').allTextContents()).toEqual([
    '2025 by the facts',
    'Large employer status',
  ]);
  await goTo(page, 'Look ahead');
  await expectVisible(page.getByText('Nobody is on the payroll roster'));
  await goTo(page, 'Month view');
  await gridCell(page, 'Months', 0, 0).click();
  await page.keyboard.type('1e\n');
  await expectVisible(page.getByText('Form 1095-B has no codes.'));
  await page.keyboard.press('Escape');

  await goTo(page, 'E-file');
  await page.getByLabel('Save in folder').fill(air);
  await page.getByRole('button', { name: 'Write the files' }).click();
  await expectVisible(page.getByRole('table', { name: 'Saved files' }));
  expectAirPasses(context, air);
  const [library = '', city = ''] = dataFiles(air);
  expect([library, city]).toEqual(dataFiles(join(scripted.folder, 'efile')));
  expect([library.match(/<Form1095BUp/g)?.length, city.match(/<Form1095CUp/g)?.length]).toEqual([1, 8]);
  for (const text of [
    'Sean',
    'OMalley',
    'Jr',
    'Coeur dAlene',
    'Munoz-Laska',
    'Winston Salem',
    '078051101',
    '0.00',
    '02134',
    '34',
  ])
    expect(city).toContain(`>${text}<`);
  expect(await statements(paper)).toEqual(await statements(join(scripted.folder, 'print')));
});
