import { existsSync } from 'node:fs';
import { expect, test } from 'vitest';
import { computeReturn } from '../../core/returns/compute.ts';
import { readAcaFile } from '../../core/store/queries/aca-file.ts';
import { employers } from '../../core/store/tables/aca-file.ts';
import { expectVisible, goTo, gridCell, openApp, snapshot, typeKeys } from '../support/app.ts';
import { commandLine } from '../support/cli.ts';
import { openTestStore } from '../support/desk.ts';

/** In the page: opens a dialog and goes to its second box before any timer can run. Gives where the keyboard was, and stayed. */
async function openAndMoveOn(opener: HTMLElement) {
  const focused = () => (document.activeElement as HTMLInputElement).labels?.[0]?.textContent;
  opener.click();
  await Promise.resolve();
  const atFirst = focused();
  document.querySelectorAll<HTMLElement>('[aria-modal] input')[1]!.focus();
  await new Promise((afterTimers) => setTimeout(afterTimers));
  return [atFirst, focused()];
}

test('the sample town can be explored without touching the real database', async () => {
  const cli = commandLine();
  const page = await openApp(cli);
  await expectVisible(page.getByRole('heading', { name: 'Welcome to ACA Desk' }));
  await snapshot(page, 'first-run');
  await page.getByRole('button', { name: 'Explore a sample town' }).click();
  await expectVisible(page.getByLabel('Employer in view'));
  await goTo(page, 'Employees');
  await expectVisible(page.getByText('120 people'));
  await snapshot(page, 'employees');
  await goTo(page, 'Month view');
  await gridCell(page, 'Months', 0, 0).click();
  await typeKeys(page, '1h 2a\n');
  await expectVisible(page.getByText('All changes saved'));
  await snapshot(page, 'month-view');
  await page.getByRole('button', { name: 'Leave the sample' }).click();
  await expectVisible(page.getByRole('heading', { name: 'Welcome to ACA Desk' }));
  expect(existsSync(cli.databaseFile)).toBe(false);
});

test('an employer is set up from nothing, through all four parts of the 1094-C', async () => {
  const cli = commandLine();
  const page = await openApp(cli);
  const dialog = page.getByRole('dialog');
  expect(await page.getByRole('button', { name: 'Set up an employer' }).evaluate(openAndMoveOn)).toEqual([
    'Legal name',
    'EIN',
  ]);
  await dialog.getByLabel('Tax year').selectOption('2025');
  await dialog.getByLabel('EIN').fill('62-000');
  // Leaving the EIN brings up its message, which must not move the button from under a slow click.
  await dialog.getByRole('button', { name: 'Set up' }).click({ delay: 100 });
  await expectVisible(dialog.getByText('An EIN has nine digits'));
  await expectVisible(dialog.getByLabel('Legal name').and(page.locator('[aria-invalid=true]:focus')));
  await typeKeys(page, 'Ashford Water District');
  await dialog.getByLabel('EIN').fill('620000002');
  await page.keyboard.press('Enter');

  await page.getByLabel('Address 1').click();
  await typeKeys(page, '4 Quarry Rd\t\tAshford\ttn\t3701\t\tPat\tKeller\t615 555 0100\t');
  await expectVisible(page.getByText('A ZIP code has five or nine digits'));
  await page.getByLabel('ZIP').fill('370151234');
  await page.getByLabel('Plan start month').selectOption('07 – July');
  await page.getByLabel('Line 21').check();
  await page.getByLabel('Line 22A').check();
  await page.getByLabel('Entity name').fill('Ashford County');
  await page.getByLabel('Entity EIN').fill('62-0000003');
  await page.getByRole('button', { name: 'Add a member' }).click();
  await dialog.getByLabel('Legal name').fill('Ashford Sewer Board');
  await dialog.getByLabel('EIN').fill('62-0000004');
  await page.keyboard.press('Enter');
  await expectVisible(page.getByLabel('Member EIN'));

  await goTo(page, 'Employees');
  await page.getByRole('button', { name: 'Add a person' }).click();
  await dialog.getByLabel('First name').click();
  await typeKeys(page, 'Iris\t\tHale\t\t410-12-0001\n');
  await gridCell(page, 'Monthly codes', 0, 0).click();
  await typeKeys(page, '1a\n');

  await goTo(page, 'Coverage providers');
  await page.getByRole('button', { name: 'Add a provider' }).click();
  await page.getByLabel('Plan start month').selectOption('10 – October');
  await page.getByRole('button', { name: 'Assign to' }).click();
  await page.getByRole('menuitem', { name: 'Everyone' }).click();
  await page.getByRole('button', { name: 'Apply' }).click();
  await expectVisible(page.getByText('Assigned to 1 employee'));
  await dialog.waitFor({ state: 'detached' });
  await snapshot(page, 'providers');

  await goTo(page, 'Employer');
  await gridCell(page, 'Part III', 2, 0).click();
  await typeKeys(page, '58\nx\n');
  await gridCell(page, 'Part III', 1, 3).click();
  await typeKeys(page, '51\t');
  await expectVisible(gridCell(page, 'Part III', 1, 3).getByText('codes: 1'));
  await snapshot(page, 'employer');
  await page.getByRole('button', { name: 'Who is counted in April?' }).click();
  await expectVisible(dialog.getByRole('link', { name: 'Hale, Iris' }));
  await snapshot(page, 'counted');
  await page.keyboard.press('Escape');

  const store = openTestStore(cli.databaseFile);
  expect(computeReturn(readAcaFile(store, store.all(employers)[0]!))).toMatchObject({
    filer: {
      address: { line1: '4 Quarry Rd', state: 'TN', zip: '37015-1234' },
      contact: { phone: '615 555 0100' },
    },
    governmentEntity: { name: 'Ashford County', ein: '620000003' },
    member: {
      formCount: 1,
      qualifyingOfferMethod: true,
      offerIndicators: Array(12).fill(true),
      fullTimeCounts: [1, 1, 51, 1, 1, 1, 1, 1, 1, 1, 1, 1],
      totalCounts: Array(12).fill(58),
      groupMonths: Array(12).fill(true),
      otherMembers: [{ name: 'Ashford Sewer Board', ein: '620000004' }],
    },
    forms: [{ planStartMonth: 10 }],
  });

  await page.getByRole('button', { name: 'Copy between years' }).click();
  await page.getByRole('menuitem', { name: /from 2025 into 2026/ }).click();
  await page.getByRole('button', { name: 'Apply' }).click();
  await expect.poll(() => store.all(employers).map(({ taxYear }) => taxYear)).toEqual([2025, 2026]);
});
