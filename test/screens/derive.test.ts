import type { Page } from 'playwright-core';
import { expect, test } from 'vitest';
import { hire, openTown, ROSTER, ssnOf } from '../derive/town.ts';
import { expectVisible, goTo, gridCell, openApp, snapshot } from '../support/app.ts';
import { commandLine } from '../support/cli.ts';

/** Fills the open dialog by its labels, and saves it. */
async function saveFact(page: Page, values: Record<string, string>, staysOpen = false) {
  const dialog = page.getByRole('dialog');
  for (const [label, value] of Object.entries(values)) {
    const box = dialog.getByLabel(new RegExp(`^${label}( \\*)?$`, 'i'));
    await ((await box.evaluate(({ tagName }) => tagName)) === 'SELECT'
      ? box.selectOption(value)
      : box.fill(value));
  }
  await snapshot(page, `derive-dialog-${Object.keys(values)[0]}`);
  await dialog.getByRole('button', { name: 'Add' }).click();
  if (!staysOpen) await dialog.waitFor({ state: 'detached' });
}

test('facts typed on screen become codes, and each month says why', async () => {
  const cli = commandLine();
  const hours = [150, 141, 120, 138, 160, 152, 96, 135, 144, 150, 139, 148].map(
    (each, at) => `${ssnOf(2)},${at + 1}/28/2026,${each}`,
  );
  const roster = ROSTER(
    hire(1, 'Ames', '03/16/2026', '', 'FT', '17.25'),
    hire(2, 'Bell', '05/10/2025', '', 'V'),
  );
  await openTown(
    [roster, ['SSN,Check Date,Hours', `${ssnOf(2)},05/28/2025,1000`, ...hours].join('\n')],
    'C',
    cli.databaseFile,
  );
  const page = await openApp(cli);
  const click = (name: string) => page.getByRole('button', { name, exact: true }).click();
  const openTab = async (name: string, shows: string) => {
    await page.getByRole('tab', { name }).click();
    await expectVisible(page.getByText(shows));
    await snapshot(page, `derive-${name}`);
  };

  await goTo(page, 'Plans and policy');
  await click('Add a plan year');
  const terms = {
    'Self-insured': 'Y',
    'Minimum Essential': 'Y',
    'Minimum Value': 'Y',
    Spouse: 'Y',
    Dependents: 'Y',
  };
  await saveFact(page, {
    Plan: 'PPO',
    'Start Date': '01/01/2025',
    ...terms,
    'Self-Only Monthly Cost': '151',
  });
  await click('Add a category');
  await saveFact(page, { Category: 'Staff', 'Default Plan': 'PPO', 'Everyone Else': 'Y' });
  await click('Add a plan rule');
  await saveFact(page, {
    'Waiting Days': '60',
    Plan: 'PPO',
    'Rule Start': '01/01/2025',
    'Coverage Begins': 'first',
  });
  await snapshot(page, 'derive-plans');

  await page.getByRole('tab', { name: 'Measurement' }).click();
  await click('Add a policy');
  const standard = {
    'Measurement Start': '10/01/2024',
    'Measurement Months': '12',
    'Stability Start': '01/01/2026',
    'Stability Months': '12',
  };
  await saveFact(
    page,
    {
      'Measurement Method': 'look-back',
      ...standard,
      'Initial Start': 'hire',
      'Initial Months': '12',
      'Initial Admin Months': '1',
    },
    true,
  );
  await expectVisible(page.getByRole('dialog').getByText('would last up to 92 days'));
  await saveFact(page, { 'Measurement Start': '10/15/2024' });
  await openTab('Measurement', 'hours from 10/15/2024 to 10/14/2025 decide 01/01/2026 to 12/31/2026');
  await openTab('Yearly figures', '9.96%');

  await goTo(page, 'Work out codes');
  await expectVisible(page.getByRole('table', { name: 'The 95% test by month' }));
  await snapshot(page, 'derive-standing');
  await expectVisible(page.getByText('A month passes if all but 5% of full-timers, or all but five'));
  await click('Preview the codes');
  await expectVisible(page.getByRole('dialog').getByText('1E 151.00 2H'));
  await click('Apply');
  await page.getByRole('dialog').waitFor({ state: 'detached' });
  await openTab('Penalty exposure', 'Estimate by month');
  await expectVisible(page.getByText('The 95% test: an offer to all but 5%'));
  await openTab('Large employer status', 'Not an applicable large employer');
  await openTab('Audit pack', 'Only these people');
  await page.getByLabel('Save in folder').fill(cli.folder);
  await page.getByLabel('Only these people').fill('410-55-0001\n123');
  await click('Write the audit pack');
  await expectVisible(page.getByText('Line 2: An SSN has nine digits'));
  await page.getByLabel('Only these people').clear();
  await click('Write the audit pack');
  await expectVisible(page.getByRole('link', { name: /^Audit-pack_2026/ }));

  await goTo(page, 'Look ahead');
  await expectVisible(page.getByRole('table', { name: 'Highest affordable premium' }).getByText('$135.92'));
  await snapshot(page, 'derive-ahead');

  await goTo(page, 'Employees');
  await page.getByRole('link', { name: 'Ames, Sam' }).click();
  await expectVisible(gridCell(page, 'Monthly codes', 2, 5).getByText('2D'));
  await gridCell(page, 'Monthly codes', 2, 6).click();
  await click('Why June?');
  await expectVisible(page.getByRole('dialog').getByText('9.96% of 130 hours × $17.25 allows $223.35'));
  await snapshot(page, 'derive-why');
  await page.keyboard.press('Escape');

  await click('Next employee');
  await expectVisible(
    page.getByRole('group', { name: 'New employee' }).getByText('05/10/2025 to 05/09/2026'),
  );
  expect(
    await page.getByRole('list', { name: 'Hours by month' }).getByRole('listitem').nth(6).innerText(),
  ).toBe('96');
  await page.getByRole('list', { name: 'Hours by month' }).scrollIntoViewIfNeeded();
  await snapshot(page, 'derive-timeline');
  await page.getByRole('link', { name: 'Edit the facts' }).click();
  await click('Add a fact');
  await page.getByRole('menuitem', { name: 'Offers, waivers and COBRA' }).click();
  await expectVisible(page.getByRole('dialog').getByText('An offer with no coverage start was waived.'));
  await saveFact(page, { 'Offer Start': '07/01/2026', Plan: 'PPO', 'Coverage Start': '07/01/2026' });
  await page.emulateMedia({ colorScheme: 'dark' });
  await page.getByRole('list', { name: 'Hours by month' }).scrollIntoViewIfNeeded();
  await snapshot(page, 'derive-worker');
  await page.getByTitle('Why? July').click();
  await expectVisible(page.getByRole('dialog').getByText('The facts give 1E 151.00 2C'));
  await expectVisible(page.getByRole('dialog').getByText('The form has 1E 151.00 2H for this month'));
});
