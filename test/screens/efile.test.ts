import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Page } from 'playwright-core';
import { expect, test } from 'vitest';
import { errorFile, family, openOffice, SCHOOLS, town, valuesOf } from '../filing/office.ts';
import { expectAirPasses } from '../support/air.ts';
import { expectVisible, goTo, openApp, snapshot } from '../support/app.ts';
import { commandLine } from '../support/cli.ts';
import { AN_ADDRESS } from '../support/records.ts';
import { sharedPath } from '../support/shared.ts';

const click = (page: Page, name: string) => page.getByRole('button', { name, exact: true }).click();
const openTab = (page: Page, name: string) => page.getByRole('tab', { name }).click();

async function writeInto(page: Page, folder: string) {
  await page.getByLabel('Save in folder').fill(folder);
  await click(page, 'Write the files');
  await expectVisible(page.getByText(folder, { exact: true }));
  return readdirSync(folder)
    .filter((name) => name.startsWith('1094'))
    .map((name) => readFileSync(join(folder, name), 'utf8'))
    .join();
}

async function recordReceipt(page: Page, receipt: string) {
  await click(page, 'Record the receipt ID…');
  await page.getByLabel('Receipt ID', { exact: true }).fill(receipt);
  await page.keyboard.press('Enter');
  await expectVisible(page.getByText(`Receipt ${receipt}`));
}

test('from the export, through an error file, to a correction', async (context) => {
  const cli = commandLine();
  const households = [
    family('Hale'),
    family('Müller', { address: { ...AN_ADDRESS, line1: '4 Quarry Rd. #2', state: 'NJ' } }),
  ];
  const office = await openOffice(
    context,
    [town('C', households), town('C', [family('Nash')], SCHOOLS)],
    cli.databaseFile,
  );
  await office.call('transmitter.update', { taxYear: 2025, patch: { tcc: '' } });
  const page = await openApp(cli);
  await goTo(page, 'E-file');
  await expectVisible(page.getByText('The IRS would reject these files'));
  await snapshot(page, 'efile-blocked');
  await page.getByRole('link', { name: 'Complete the transmitter' }).click();
  await page.getByLabel('TCC', { exact: true }).fill('bb777');
  await page.keyboard.press('Tab');
  await page.getByText('TCC: it is empty').waitFor({ state: 'detached' });
  await snapshot(page, 'efile-transmitter');

  await openTab(page, 'IRS spelling');
  await click(page, 'Muller');
  await page.getByRole('dialog').getByLabel('IRS spelling').fill('Mueller');
  await page.keyboard.press('Enter');
  await expectVisible(page.getByRole('cell', { name: 'MUEL', exact: true }));
  await snapshot(page, 'efile-spelling');
  await openTab(page, 'IRS schema');
  await page.getByLabel('Schema folder').setInputFiles(sharedPath(context, 'irs/xsd/ty25'));
  await expectVisible(page.getByText('Added the schema for 2025.'));
  await snapshot(page, 'efile-schema');

  await openTab(page, 'Send');
  await expectVisible(page.getByText('The checks found nothing in the way.'));
  expect(await writeInto(page, join(cli.folder, 'original'))).toContain('Mueller');
  expectAirPasses(context, join(cli.folder, 'original'));
  await snapshot(page, 'efile-written');
  await page.getByRole('link', { name: /^Original: / }).click();
  const howToUpload = await page.getByRole('list', { name: 'How to upload' }).innerText();
  for (const name of readdirSync(join(cli.folder, 'original'))) expect(howToUpload).toContain(` ${name} `);
  const receipt = '1094C-26-00000001';
  await recordReceipt(page, receipt);
  const errors = errorFile(
    { id: `${receipt}|1`, status: 'Accepted with Errors' },
    { id: `${receipt}|1|1`, code: '1095C-010-01' },
    { id: `${receipt}|2`, status: 'Rejected', code: '1094C-004-01' },
  );
  await page
    .getByLabel('IRS error file')
    .setInputFiles({ name: 'errors.xml', mimeType: 'text/xml', buffer: Buffer.from(errors) });
  await expectVisible(page.getByText('The name and SSN do not match'));
  await expectVisible(page.getByText(/upload a replacement by \d\d\//));
  await snapshot(page, 'efile-errors');

  await page.getByRole('link', { name: 'Letter and log' }).click();
  const letter = page.waitForEvent('download');
  await click(page, 'Letter');
  expect((await letter).suggestedFilename()).toBe('ssn-letters-2025.pdf');
  await click(page, 'Log a request…');
  await page.getByLabel('Note').fill('Married in June');
  await page.keyboard.press('Enter');
  await expectVisible(page.getByRole('cell', { name: /Letter · Married in June/ }));
  await snapshot(page, 'efile-requests');

  await page.goBack();
  await page.getByRole('link', { name: 'Hale, Iris' }).click();
  await page.getByLabel('Last name').first().fill('Adler');
  await page.keyboard.press('Tab');
  await goTo(page, 'E-file');
  await expectVisible(page.getByRole('cell', { name: 'Correction', exact: true }));
  await expectVisible(page.getByText('they cannot see every cause of a rejection'));
  await snapshot(page, 'efile-due');
  await page.getByRole('link', { name: 'Before and after' }).click();
  await expectVisible(page.getByRole('row', { name: /Name Hale, Iris Adler, Iris/ }));
  await snapshot(page, 'efile-changes');
  await openTab(page, 'Send');
  expect(await page.getByLabel('Save in folder').inputValue()).toBe(join(cli.folder, 'original'));
  const xml = await writeInto(page, join(cli.folder, 'second'));
  expect(valuesOf(xml, 'CorrectedUniqueRecordId')).toEqual([`${receipt}|1|1`]);
  expect(valuesOf(xml, 'OriginalUniqueSubmissionId')).toEqual([`${receipt}|2`]);
  expectAirPasses(context, join(cli.folder, 'second'));

  await page.getByRole('link', { name: /^Replacement: / }).click();
  await click(page, 'Save the files again…');
  await click(page, 'Save');
  await expectVisible(page.getByRole('button', { name: 'Done' }));
  expect(await page.getByRole('button', { name: 'Cancel' }).count()).toBe(0);
  await click(page, 'Done');
  await click(page, 'Discard…');
  await page.getByRole('dialog').getByRole('button', { name: 'Discard' }).click();
  await expectVisible(page.getByText('Do not upload these files.'));
  await click(page, 'Back');
  await page.getByRole('link', { name: /^Correction: / }).click();
  await recordReceipt(page, '1094C-26-00000002');
  await click(page, 'Record the status…');
  await page.getByLabel('Status', { exact: true }).selectOption('accepted');
  await click(page, 'Record');
  await expectVisible(page.getByText('Nothing more is due.'));
  await page.emulateMedia({ colorScheme: 'dark' });
  await snapshot(page, 'efile-correction');
  await click(page, 'Save the files again…');
  await page.getByLabel('Save in folder').fill(join(cli.folder, 'copy'));
  await click(page, 'Save');
  await expectVisible(page.getByText('Saved 2 files'));
});
