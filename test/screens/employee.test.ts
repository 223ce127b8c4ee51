import type { Page } from 'playwright-core';
import { expect, test } from 'vitest';
import { formatMonthLines } from '../../core/model/aca-file/employee.ts';
import { readHousehold } from '../../core/store/queries/aca-file.ts';
import { expectVisible, goTo, gridCell, openApp, paste, snapshot, typeKeys } from '../support/app.ts';
import { commandLine } from '../support/cli.ts';
import { openTestStore } from '../support/desk.ts';
import { aHousehold, anAcaFile, named, saveAcaFile, year } from '../support/records.ts';

async function appWith(households: Parameters<typeof anAcaFile>[0]) {
  const cli = commandLine();
  const store = openTestStore(cli.databaseFile);
  const { employeeIds } = await saveAcaFile(store, anAcaFile(households));
  const stored = (index: number) => readHousehold(store, employeeIds[index]!);
  const codes = (index: number) => stored(index).employee.months.map(formatMonthLines);
  return { page: await openApp(cli), stored, codes };
}

async function openEmployee(page: Page, search: string) {
  await goTo(page, 'Employees');
  await page.getByLabel('Search employees').fill(search);
  await page.keyboard.press('Enter');
  await expectVisible(page.getByRole('region', { name: 'Details' }));
}

/** In the page: a click at the first instant after the dialog has gone, which nothing may then override. */
function clickOnceClosed(dialog: Element, selector: string) {
  new MutationObserver((_, observer) => {
    if (dialog.isConnected) return;
    observer.disconnect();
    document.querySelector(selector)!.dispatchEvent(new MouseEvent('mousedown', { bubbles: true }));
  }).observe(document.body, { subtree: true, childList: true });
}

test('an employee is found and edited by keyboard, and nothing typed is lost', async () => {
  const { page, stored, codes } = await appWith([
    aHousehold({ name: named('Iris', 'Hale') }),
    aHousehold({ name: named('Zoë', 'O’Neil <b>'), months: year('') }),
  ]);
  await openEmployee(page, 'oneil zoe');
  await expectVisible(page.getByRole('heading', { name: 'O’Neil <b>, Zoë' }));
  expect(await page.getByLabel('SSN').inputValue()).toMatch(/^XXX-XX-\d{4}$/);

  await gridCell(page, 'Monthly codes', 0, 1).click();
  await typeKeys(page, '1h\t1h\t1e');
  await page.keyboard.press('Control+r');
  await page.keyboard.press('ArrowDown');
  await typeKeys(page, '0');
  await page.keyboard.press('Control+r');
  await gridCell(page, 'Monthly codes', 2, 0).click();
  await paste(page, `2A\t2D${'\t2C'.repeat(10)}\r\n`);
  await expect.poll(() => codes(1)).toEqual(['1H 2A', '1H 2D', ...Array(10).fill('1E 0.00 2C')]);

  await gridCell(page, 'Monthly codes', 0, 12).click();
  await typeKeys(page, '1i\n');
  await expectVisible(page.getByText('The IRS has reserved 1I'));
  await snapshot(page, 'employee-invalid');
  await page.keyboard.press('Escape');
  await page.keyboard.press('Control+z');
  await expect.poll(() => codes(1)[0]).toBe('1H');

  await page.getByLabel('Self-insured coverage').check();
  await page.getByRole('button', { name: 'Add a spouse or dependent' }).click();
  await page.getByRole('dialog').getByLabel('First name').fill('Finn');
  await page.keyboard.press('Alt+ArrowUp');
  await page.getByRole('dialog').getByLabel('Birth date').fill('10/20/25');
  await page.keyboard.press('Enter');
  await expectVisible(page.getByText('A two-digit year could be in either century'));
  await page.getByRole('dialog').getByLabel('Birth date').fill('10/20/2025');
  await page
    .getByRole('dialog')
    .evaluate(clickOnceClosed, '[aria-label="Covered months"] [aria-rowindex="3"] > :nth-child(12)');
  await page.keyboard.press('Enter');
  await page.getByRole('dialog').waitFor({ state: 'detached' });
  await typeKeys(page, 'x\tx\tx\n');
  await expect
    .poll(() => stored(1).covered.map(({ type, months }) => type + months.join('')))
    .toEqual(['E', 'DXXX']);
  await snapshot(page, 'employee');

  await page.getByLabel('Birth date').fill('02/30/1990');
  await expectVisible(page.getByText('That month has no day 30'));
  // Under its narrow box, the sentence would be a column of single words.
  const message = page.locator('p', { hasText: 'Birth date: Not saved.' });
  expect((await message.boundingBox())!.width).toBeGreaterThan(400);
  expect(await page.getByLabel('Birth date').getAttribute('aria-describedby')).toBe(
    await message.getAttribute('id'),
  );
  expect(await page.getByText('All changes saved').isVisible()).toBe(false);
  await page.getByLabel('Last name').fill('');
  await typeKeys(page, 'Okonkwo');
  await page.keyboard.press('Alt+ArrowUp');
  await expectVisible(page.getByText('Birth date was not saved'));
  await expect.poll(() => stored(1).covered[0]?.name.last).toBe('Okonkwo');
  expect(stored(0).employee.name.last).toBe('Hale');

  await expectVisible(page.getByRole('heading', { name: 'Hale, Iris' }));
  await page.getByLabel('Address 2').pressSequentially('Unit 9');
  await page.reload();
  await expect.poll(() => stored(0).employee.address.line2).toBe('Unit 9');
  await gridCell(page, 'Monthly codes', 1, 1).click();
  await typeKeys(page, '99.5');
  await page.goto('about:blank');
  await expect.poll(() => codes(0)[0]).toBe('1E 99.50 2C');
});

test('two records of one person are merged, and the history shows it', async () => {
  const first = aHousehold({ status: 'T', months: year('4x 1E 120.00 2C', '1H - 2A') }, [{}]);
  const rehired = aHousehold({
    ssn: first.employee.ssn,
    employeeNumber: '77',
    months: year('3x 1H - 2A', '1x 1H - 2D', '1E 120.00 2F'),
  });
  const { page, stored, codes } = await appWith([
    first,
    rehired,
    aHousehold({ name: named('Omar', 'Reed') }),
  ]);
  await openEmployee(page, 'hale');
  await page.getByRole('button', { name: 'Merge…' }).click();
  await page.getByLabel('Find the other record').fill('reed');
  await page.getByRole('radio', { name: 'Reed, Omar' }).check();
  await expectVisible(page.getByText('different SSNs'));
  await page.getByLabel('Find the other record').fill('');
  await page.getByRole('radio', { name: 'Hale, Iris' }).check();
  expect(await page.getByText('different SSNs').count()).toBe(0);
  await page.getByRole('radio', { name: 'This record: 1E 120.00 2C' }).check();
  await snapshot(page, 'merge');
  await page.getByRole('button', { name: 'Preview' }).click();
  await page.getByRole('button', { name: 'Apply' }).click();
  await expect.poll(() => stored(1).employee.status).toBe('O');
  expect(codes(0)).toEqual([...Array(4).fill('1E 120.00 2C'), ...Array(8).fill('1E 120.00 2F')]);

  await page.getByRole('button', { name: 'History' }).click();
  await expectVisible(page.getByRole('dialog').getByText('Merge two records of Hale, Iris'));
  await snapshot(page, 'employee-history');
  await page.keyboard.press('Escape');
  await goTo(page, 'History');
  await page.getByRole('button', { name: 'Undo the latest…' }).click();
  await expectVisible(page.getByRole('dialog').getByText('Lines 14–17, May–Dec'));
  await expectVisible(page.getByRole('columnheader', { name: 'Goes back to' }));
  await page.getByRole('dialog').getByRole('button', { name: 'Undo' }).click();
  await expect.poll(() => stored(1).employee.status).toBe('A');
  await expectVisible(page.getByText(/^Undone \d/));
  await snapshot(page, 'history');

  await page.evaluate("location.hash = '/employees/999'");
  await expectVisible(page.getByText('no longer on file'));
  await expectVisible(page.getByRole('button', { name: 'Back' }));
});

test('the month view edits one cell at once, and previews fills, pastes and mass edits', async () => {
  const names = Array.from({ length: 260 }, (_, at) => named('Sam', `Lee ${String(at).padStart(3, '0')}`));
  const { page, stored, codes } = await appWith(
    names.map((name) => aHousehold({ name, months: year('1x 1E 120.00 2C') })),
  );
  const apply = async () => {
    await page.getByRole('button', { name: 'Apply' }).click();
    await page.getByRole('dialog').waitFor({ state: 'detached' });
  };
  await goTo(page, 'Month view');
  await gridCell(page, 'Months', 1, 0).click();
  await typeKeys(page, '1l 142.50 2c 38401\n');
  expect((await page.getByText('142.50 38401').boundingBox())!.height).toBeLessThan(15);
  await gridCell(page, 'Months', 1, 0).click();
  await typeKeys(page, '1h 2d\n');
  await expect.poll(() => codes(1)[0]).toBe('1H 2D');

  // The selection runs past the rows that are loaded.
  await gridCell(page, 'Months', 0, 0).click();
  await page.keyboard.press('Control+Shift+ArrowDown');
  await page.keyboard.press('Shift+ArrowRight');
  await page.keyboard.press('Control+r');
  await expectVisible(page.getByText('Employee: 260 changed'));
  expect(codes(259)[1]).toBe('');
  await snapshot(page, 'preview');
  await apply();
  expect([codes(0)[1], codes(1)[1], codes(259)[1]]).toEqual(['1E 120.00 2C', '1H 2D', '1E 120.00 2C']);

  await page.getByRole('button', { name: 'Mass edit…' }).click();
  await page.getByRole('dialog').getByLabel('Line 15').fill('131');
  await page.getByRole('dialog').getByLabel('Self-insured').selectOption('Yes');
  await snapshot(page, 'mass-edit');
  await page.getByRole('button', { name: 'Preview' }).click();
  await apply();
  expect([codes(0)[0], codes(1)[0], stored(259).covered.length]).toEqual(['1E 131.00 2C', '1H 2D', 1]);

  await page.getByLabel('Search employees').fill('lee 00');
  await page.getByText('Line 16', { exact: true }).click();
  await expectVisible(page.getByText('1 person × 1 month'));
  await gridCell(page, 'Months', 0, 11).click();
  await paste(page, '2F\t2G');
  await expectVisible(page.getByText('Nothing was pasted'));
  await paste(page, '2F\r\n2G\r\n');
  await apply();
  expect([codes(0)[11], codes(1)[11]]).toEqual(['2F', '2G']);
  await gridCell(page, 'Months', 0, 0).click();
  await page.keyboard.press('Control+z');
  await expect.poll(() => codes(1)[11]).toBe('');

  // The dialog can reach past the selection, though not past the search.
  await page.getByRole('button', { name: 'Mass edit…' }).click();
  expect(await page.getByLabel('People').locator(':checked').textContent()).toBe('Only Lee 000, Sam');
  await page.getByLabel('People').selectOption({ index: 1 });
  await page.getByLabel('From').selectOption('July');
  await page.getByLabel('Through').selectOption('August');
  await page.getByLabel('Line 14: offer').selectOption('1H');
  await page.getByRole('button', { name: 'Preview' }).click();
  await apply();
  expect([codes(9).slice(5, 9), codes(259)[6]]).toEqual([['', '1H', '1H', ''], '']);

  // Going back finds each list as it was left.
  await page.getByRole('link', { name: 'Lee 007, Sam' }).click();
  await page.getByRole('button', { name: 'Back' }).click();
  await expectVisible(page.getByLabel('Months: Lee 007, Sam, Jan'));
  expect(await page.getByLabel('Search employees').inputValue()).toBe('lee 00');
  await goTo(page, 'Employees');
  await page.getByRole('link', { name: 'Lee 000, Sam' }).hover();
  await page.mouse.wheel(0, 7000);
  await page.getByRole('link', { name: 'Lee 240, Sam' }).click();
  await page.getByRole('button', { name: 'Next employee' }).click();
  await expectVisible(page.getByRole('heading', { name: 'Lee 241, Sam' }));
  await page.getByRole('button', { name: 'Back' }).click();
  await expectVisible(page.getByRole('link', { name: 'Lee 240, Sam' }));
});
