import { readFileSync } from 'node:fs';
import type { Page } from 'playwright-core';
import { expect, test } from 'vitest';
import { EMPLOYERS_CSV, MONTH_NAMES } from '../exchange/support.ts';
import { expectVisible, goTo, openApp, snapshot } from '../support/app.ts';
import { commandLine } from '../support/cli.ts';

function choose(page: Page, files: Record<string, string>) {
  const chosen = Object.entries(files).map(([name, text]) => ({
    name,
    mimeType: 'text/csv',
    buffer: Buffer.from(text),
  }));
  return page.getByLabel('Choose files').setInputFiles(chosen);
}

async function drop(page: Page, name: string, text: string) {
  const dataTransfer = await page.evaluateHandle(
    (file) => {
      const transfer = new DataTransfer();
      transfer.items.add(new File([file.text], file.name));
      return transfer;
    },
    { name, text },
  );
  await page.getByText(/^Drop (your|more) files here/).dispatchEvent('drop', { dataTransfer });
}

async function downloaded(page: Page, button: string) {
  const [download] = await Promise.all([
    page.waitForEvent('download'),
    page.getByRole('button', { name: button, exact: true }).click(),
  ]);
  return readFileSync(await download.path(), 'utf8');
}

const importButton = (page: Page) => page.getByRole('button', { name: 'Import', exact: true });

const FORMS = [
  'Tax Year,EIN,SSN,First Name,Last Name,ZIP,Self Insured,Line 14 All,Line 15 All',
  '2025,62-0000001,410-12-0001,Iris,Hale,2134,Y,1E,120.00',
  '2025,62-0000001,410-12-0002,Omar,Reed,37015,Y,1Z,',
  '2025,62-0000001,000-12-0003,Abe,Voss,37015,Y,1A,',
].join('\n');
const COVERED = [
  'Tax year,EIN,Employee SSN,Sequence,Name,Type,Date of birth,All 12 month coverage',
  '2025,62-0000001,410120001,0,"SMITH, IRIS",E,4/12/1984,x',
  '2025,62-0000001,000120003,0,"VOS, ABE",E,1/2/1970,x',
].join('\n');

test('a first run imports several files, skips a bad row into a file, exports, and undoes', async () => {
  const cli = commandLine();
  const page = await openApp(cli);
  await page.getByRole('link', { name: 'Import files' }).click();
  await expectVisible(page.getByText('Drop your files here'));
  await snapshot(page, 'import-empty');

  await choose(page, { 'covered.csv': COVERED, 'forms.csv': FORMS, 'scan.csv': '%PDF-1.7' });
  await drop(page, 'employers.csv', EMPLOYERS_CSV);
  await expectVisible(page.getByText('scan.csv is a PDF.'));
  await expectVisible(page.getByRole('table', { name: 'Bad rows' }).getByText('The IRS has reserved 1Z'));
  await expectVisible(
    page.getByText('ZIP: Leading zeros that a spreadsheet had dropped were restored. (row 2)'),
  );
  await snapshot(page, 'import-preview');
  await page.getByRole('button', { name: 'Remove scan.csv' }).click();
  expect(await importButton(page).isDisabled()).toBe(true);

  await page.getByRole('tab', { name: '1 warning' }).click();
  await expectVisible(page.getByText('No such SSN is ever issued'));
  await page.getByRole('tab', { name: 'Names that differ (2)' }).click();
  const firstMismatch = page
    .getByRole('table', { name: /Names that differ/ })
    .getByRole('row')
    .nth(1);
  await expectVisible(firstMismatch.getByText('SMITH, IRIS'));
  await page.getByText('By SSN').click();
  await expectVisible(firstMismatch.getByText('VOS, ABE'));
  await page.getByRole('tab', { name: 'Changes' }).click();
  await expectVisible(page.getByText('Employee: 2 added'));
  expect(cli.succeed('history')).toBe('');

  const { y, height } = (await importButton(page).boundingBox())!;
  expect(y + height).toBeLessThan(768);
  await page.getByLabel('Skip 1 bad row').check();
  await importButton(page).click();
  await expectVisible(page.getByRole('heading', { name: 'Imported' }));
  await snapshot(page, 'import-done');
  expect(await downloaded(page, 'Save forms.bad-rows.csv')).toContain('410-12-0002,Omar,Reed');

  await page.getByRole('tab', { name: 'Export and templates' }).click();
  await page.getByLabel('Format').selectOption('CSV');
  await snapshot(page, 'export');
  expect(await downloaded(page, 'Export Employees and monthly codes')).toContain('410-12-0001,,Iris,,Hale');
  expect(await downloaded(page, 'Template for Covered individuals')).toMatch(/^\uFEFFTax year,EIN,[^\n]+\n$/);

  await page.getByRole('tab', { name: 'Import', exact: true }).click();
  await page.getByRole('button', { name: 'Undo this import' }).click();
  await expectVisible(page.getByText('The import was undone.'));
  await choose(page, { 'employers.csv': EMPLOYERS_CSV, 'forms.csv': FORMS.replace('1Z', '1H') });
  await importButton(page).click();
  await expectVisible(page.getByRole('button', { name: 'Open Town of Ashford, 2025' }));
  await page.getByRole('table', { name: 'Warnings' }).getByRole('button', { name: 'Voss, Abe' }).click();
  await expectVisible(page.getByRole('heading', { name: 'Voss, Abe' }));
  await goTo(page, 'Employees');
  await expectVisible(page.getByRole('table', { name: 'Employees' }).getByText('Reed, Omar'));
});

test('a file of codes with its own words is mapped once, and then recognized', async () => {
  const cli = commandLine();
  const page = await openApp(cli);
  await goTo(page, 'Import and export');
  await choose(page, { 'employers.csv': EMPLOYERS_CSV });
  await importButton(page).click();
  await expectVisible(page.getByRole('heading', { name: 'Imported' }));

  const payroll = (...rows: string[]) =>
    [
      `Taxpayer,Called,Surname,Brth Dt,Standing,Dept,${MONTH_NAMES.map((month) => `Med ${month}`).join(',')}`,
      ...rows,
    ].join('\n');
  const year = (code: string) => Array(12).fill(code).join(',');
  await choose(page, {
    'payroll.csv': payroll(
      `410-12-0001,Iris,Hale,1984-04-12,Working,Roads,${year('1A')}`,
      `410-12-0002,Omar,Reed,1961-07-30,Retired,Parks,${year('1G')}`,
    ),
  });
  await expectVisible(page.getByText('These columns were not read: Standing, Dept.'));
  await page.getByRole('button', { name: 'Map columns of payroll.csv' }).click();
  const dialog = page.getByRole('dialog');
  const rows = dialog.getByRole('table', { name: 'Rows as they will be read' });
  await expectVisible(rows.getByText('04/12/1984'));
  expect(await dialog.getByLabel('Read Taxpayer as').inputValue()).toBe('SSN');
  expect(await dialog.getByLabel('Read Med Dec as').inputValue()).toBe('Line 14 Dec');
  expect(await dialog.getByLabel('The file holds').locator('option').count()).toBe(6);
  expect(await dialog.innerText()).not.toContain('410-12');

  await dialog.getByLabel('Read Called as').selectOption('First Name');
  await dialog.getByLabel('Read Standing as').selectOption('Status');
  await expectVisible(rows.getByText('Retired (cannot be read)'));
  await dialog.getByLabel('Status: “Working” means').selectOption('A');
  await dialog.getByLabel('Give every row a value').selectOption('Self Insured');
  await dialog.getByLabel('Self Insured is always').fill('yes');
  await expectVisible(rows.getByRole('cell', { name: 'Y', exact: true }));
  await snapshot(page, 'import-mapping');
  await dialog.getByLabel('Status: “Retired” means').selectOption('N');
  await dialog.getByLabel('Remember this mapping as').fill('Payroll');
  await dialog.getByRole('button', { name: 'Use this mapping' }).click();
  await dialog.waitFor({ state: 'detached' });
  await importButton(page).click();
  await expectVisible(page.getByRole('heading', { name: 'Imported' }));
  await expectVisible(page.getByRole('status').getByText('Employee: 2 added'));

  await choose(page, { 'next.csv': payroll(`410-12-0003,Abe,Voss,1970-01-02,Retired,Parks,${year('1G')}`) });
  await expectVisible(page.getByText('It was read with the mapping Payroll.'));
  await importButton(page).click();
  await expectVisible(page.getByRole('heading', { name: 'Imported' }));
  await expectVisible(page.getByRole('status').getByText('Employee: 1 added'));
  expect(cli.succeed('export', 'forms')).toContain('410-12-0003,,Abe,,Voss,,01/02/1970,,,,,,,N,Y,,1G,1G');

  await page.getByRole('tab', { name: 'Remembered mappings' }).click();
  await page.getByRole('button', { name: 'Forget Payroll' }).click();
  await expectVisible(page.getByText('No mapping has been saved yet'));
});

test('a file that is not understood says so in words for the screen, and can be left out', async () => {
  const page = await openApp();
  await goTo(page, 'Import and export');
  await choose(page, { 'employers.csv': EMPLOYERS_CSV, 'stock.csv': 'Part,Count\nBolt,4\nNut,9' });
  await expectVisible(page.getByText('stock.csv has no column of SSNs, employee numbers or names.'));
  await expectVisible(page.getByRole('table', { name: 'Changes' }));
  await snapshot(page, 'import-puzzle');
  expect(await page.getByLabel('Read employers.csv as').count()).toBe(0);
  expect(await importButton(page).isDisabled()).toBe(true);

  await page.getByLabel('Read stock.csv as').selectOption('Hours');
  await expectVisible(page.getByText('The files cannot be imported as they are'));
  expect(await page.locator('main').innerText()).not.toMatch(/aca-desk|layout/);
  await page.getByLabel('Read stock.csv as').selectOption('Leave it out');
  await importButton(page).click();
  await expectVisible(page.getByRole('heading', { name: 'Imported' }));
});
