import { expect, test } from 'vitest';
import { expectVisible, goTo, openApp, snapshot } from '../support/app.ts';
import { commandLine } from '../support/cli.ts';
import { aHousehold, anAcaFile, marks, saveAcaFile } from '../support/records.ts';
import { office } from '../vendors/support.ts';

const IRIS = '410550001';
const HR = `SocialSecurityNumber,EmployeeFirstName,EmployeeLastName,RecentHireDate,EmploymentStatus,StatusEffectiveDate,EffectiveDateOfIndicativeData,PayType,JobTitle,HourlyRate,HourlyRateEffectiveDate
${IRIS},Iris,Hale,02/03/2020,A,02/03/2020,02/03/2020,H,Clerk,18.50,02/03/2020
${IRIS},Iris,Hale,02/03/2020,F,03/03/2025,02/03/2020,H,Clerk,19.25,01/01/2025`;
const FACTS = [
  'Plan,Start Date,Self Insured\nTown PPO,1/1/2025,Y',
  `SSN,Plan,Offer Start,Coverage Start\n${IRIS},Town PPO,1/1/2025,1/1/2025`,
  `Tax Year,SSN,W-2 Box 1\n2025,${IRIS},38200`,
  `Subscriber SSN,First Name,Last Name,Birth Date,Relationship,Plan,Coverage Start,Coverage End
${IRIS},Milo,Hale,9/30/2015,Child,Town PPO,1/1/2025,8/14/2025
${IRIS},Ana,Hale,4/10/2025,Child,Town PPO,4/10/2025,
410550009,Kit,Voss,1/2/2010,Child,Town PPO,1/1/2025,`,
];

test('ADP’s own status is mapped, the facts show on the roster, and they fill covered months', async () => {
  const cli = commandLine();
  const { store, importText, worker } = office(cli.folder);
  await saveAcaFile(
    store,
    anAcaFile([aHousehold({ ssn: IRIS as never }, [{ ssn: null, months: marks('K') }])]),
  );
  for (const text of FACTS) await importText(text);
  const page = await openApp(cli);

  await goTo(page, 'Import and export');
  const choose = () =>
    page
      .getByLabel('Choose files')
      .setInputFiles({ name: 'hr.csv', mimeType: 'text/csv', buffer: Buffer.from(HR) });
  // A date that is no date stops the import, and goes with the files that it was typed for.
  await choose();
  await page.getByLabel('Roster received on').fill('2/30/2025');
  await page.keyboard.press('Tab');
  await expectVisible(page.getByText('The files cannot be imported as they are'));
  await expectVisible(page.getByText('Roster received on: That month has no day 30'));
  await page.getByRole('button', { name: 'Remove hr.csv' }).click();
  await choose();
  await expectVisible(page.getByRole('table', { name: 'Bad rows' }).getByText('This is not an ADP status'));
  await snapshot(page, 'vendors-unmapped');
  await page.getByRole('button', { name: 'Map columns of hr.csv' }).click();
  await page.getByLabel('EmploymentStatus: “F” means').selectOption('L');
  await page.getByRole('button', { name: 'Use this mapping' }).click();
  await page.getByRole('dialog').waitFor({ state: 'detached' });
  await page.getByRole('button', { name: 'Import', exact: true }).click();
  await expectVisible(page.getByRole('heading', { name: 'Imported' }));

  await page.getByRole('tab', { name: 'Export and templates' }).click();
  await page.getByRole('button', { name: 'Export SET SEG employees' }).click();
  await expectVisible(page.getByText('before you send it.'));
  expect(await page.getByText('holds 1 row').count()).toBe(0);

  await page.getByRole('tab', { name: 'Fill covered months' }).click();
  await page.getByRole('button', { name: 'Preview the fill' }).click();
  const dialog = page.getByRole('dialog');
  await expectVisible(dialog.getByText('Hale, Milo (under Hale, Iris): Jan'));
  await expectVisible(dialog.getByText('Covered individual: 1 added, 1 changed'));
  await snapshot(page, 'vendors-fill-preview');
  await dialog.getByRole('button', { name: 'Apply' }).click();
  await expectVisible(page.getByRole('link', { name: 'Hale, Milo (under Hale, Iris)' }));
  await snapshot(page, 'vendors-filled');
  await page.getByLabel('Overwrite K').check();
  await page.getByRole('button', { name: 'Preview the fill' }).click();
  await expectVisible(dialog.getByText('Covered individual: 1 changed'));
  await dialog.getByRole('button', { name: 'Cancel' }).click();

  await goTo(page, 'Plans and policy');
  await page.getByRole('button', { name: 'Copy row 1' }).click();
  await dialog.getByLabel('Start date').fill('1/1/2026');
  await page.keyboard.press('Enter');
  const plans = page.getByRole('table', { name: 'Plans' });
  await expect.poll(() => plans.innerText()).toMatch(/01\/01\/2025\s+Yes[^]+01\/01\/2026\s+Yes/);

  await page.goto(`${page.url().split('#')[0]}#/roster?worker=${worker(IRIS).id}`);
  const facts = page.getByRole('region', { name: 'Offers, coverage and other facts' });
  await expectVisible(facts.getByRole('table', { name: 'Job and pay changes' }).getByText('On leave'));
  await facts.getByRole('table', { name: 'W-2 wages' }).scrollIntoViewIfNeeded();
  await snapshot(page, 'vendors-facts');
  expect(await facts.innerText()).toMatch(/01\/01\/2025\s+08\/14\/2025/);
});
