import { expect, test } from 'vitest';
import { readRoster } from '../../core/store/queries/roster.ts';
import { paychecks } from '../../core/store/tables/roster.ts';
import { EIN, openTown, person, ROSTER_HEADINGS } from '../rolls/town.ts';
import { expectVisible, goTo, openApp, snapshot } from '../support/app.ts';
import { commandLine } from '../support/cli.ts';

test('the roster is searched and edited, its differences accepted, and its people loaded by filter', async () => {
  const cli = commandLine();
  const town = await openTown([person('Hale', { ssn: '410110001' as never })], {}, cli.databaseFile);
  await town.importRows(
    `${ROSTER_HEADINGS},Location`,
    '410110001,Al,Hale,1/1/2020,,FT,Fire',
    '410110002,Bo,O’Neil,1/6/2025,,PT,Parks',
  );
  await town.importRows(
    'SSN,Check Date,Hours,Gross Pay',
    '410110001,1/31/2025,160,3200',
    '410110001,2/28/2025,160,3200',
  );
  const page = await openApp(cli);
  const button = (name: string) => page.getByRole('button', { name, exact: true });
  const dialog = page.getByRole('dialog');
  async function submit(values: Record<string, string>) {
    for (const [label, value] of Object.entries(values))
      await dialog.getByLabel(label, { exact: true }).fill(value);
    await page.keyboard.press('Enter');
  }

  await goTo(page, 'Payroll roster');
  await expectVisible(page.getByText('XXX-XX-0002'));
  const names = () => page.getByRole('table', { name: 'Payroll roster' }).getByRole('link').allTextContents();
  for (const heading of ['Hired', 'Location']) {
    await button(heading).click();
    await expect.poll(names).toEqual(['Hale, Al', 'O’Neil, Bo']);
    await button(heading).click();
    await expect.poll(names).toEqual(['O’Neil, Bo', 'Hale, Al']);
  }
  await snapshot(page, 'roster');
  await page.getByLabel('Search the roster').fill('oneil');
  await expectVisible(page.getByText('1 person'));

  await button('Add a person').click();
  await submit({ 'First name': 'Cy', 'Last name': 'New', SSN: '410-11-0001', 'Hire date': '1/2/2025' });
  await expectVisible(dialog.getByText('already has that SSN'));
  await submit({ SSN: '410-11-0003' });
  await expectVisible(page.getByRole('heading', { name: 'New, Cy' }));
  await button('Remove from the roster…').click();
  await button('Apply').click();

  await page.getByRole('link', { name: 'Hale, Al' }).click();
  await page.getByLabel('Last name').fill('Hale-Ott');
  await page.getByLabel('Last day employed').fill('1/1/2019');
  await expectVisible(page.getByText('is before the hire date'));
  await page.getByLabel('Last day employed').fill('3/14/2025');
  await page.getByLabel('Hours, paid 01/31/2025').fill('150:30');
  await button('Remove the check of 02/28/2025').click();
  await expectVisible(page.getByText('1 check, 150.50 hours'));
  await button('Add a paycheck').click();
  await submit({ 'Check date': '3/14/2025', Hours: '80' });
  await expectVisible(page.getByText('2 checks, 230.50 hours'));
  await snapshot(page, 'roster-person');
  await button('Add a fact').click();
  await page.getByRole('menuitem', { name: 'W-2 wages' }).click();
  await submit({ 'Tax year *': '2025', 'W-2 box 1 *': 'lots' });
  await expectVisible(dialog.getByLabel('W-2 box 1').and(page.locator('[aria-invalid=true]:focus')));
  await button('Cancel').click();
  await expect.poll(() => page.getByText('The last change was not saved').count()).toBe(0);
  await button('Add a period').click();
  await submit({ 'Hire date': '2/2/2026' });
  await expectVisible(page.getByRole('group', { name: 'Hired 02/02/2026' }));
  expect(
    readRoster(town.store, EIN as never).map(({ periods }) =>
      periods.map(({ terminationDate }) => terminationDate),
    ),
  ).toEqual([['2025-03-14', null], [null]]);
  expect(town.store.all(paychecks).map(({ hours }) => hours)).toEqual([1_505_000, 800_000]);

  await goTo(page, 'Payroll roster');
  await page.getByRole('tab', { name: 'Differences' }).click();
  await expectVisible(page.getByText('2 differences'));
  await snapshot(page, 'roster-differences');
  await button('Accept name for Hale, Al').click();
  await button('Apply').click();
  await expectVisible(page.getByText('1 difference', { exact: true }));
  expect(town.statuses()).toEqual({ 'Hale-Ott': 'A' });

  await goTo(page, 'Load and roll');
  await page.getByLabel('Month', { exact: true }).selectOption('1');
  await page.getByRole('combobox', { name: 'Locations' }).click();
  await page.getByRole('option', { name: 'Fire' }).click();
  await page.keyboard.press('Escape');
  await snapshot(page, 'load');
  await button('Preview the load').click();
  await expectVisible(dialog.getByText('left out by the Locations filter'));
  expect(await button('Apply').isDisabled()).toBe(true);
  await button('Cancel').click();

  await goTo(page, 'Import and export');
  const name = 'Featherstonehaugh-Cholmondeley de la Fuente y Castellanos';
  const buffer = Buffer.from(`${ROSTER_HEADINGS}\n410110004,Di,${name},1/6/2025,,FT`);
  await page.getByLabel('Choose files').setInputFiles({ name: 'new.csv', mimeType: 'text/csv', buffer });
  await button('Import only').click();
  await button('Work out codes').click();
  await expectVisible(page.getByText('3 people on the roster'));
  await goTo(page, 'Payroll roster');
  await page.getByRole('cell', { name }).hover();
  await expectVisible(page.getByTitle(name));
});
