import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { MenuItemConstructorOptions } from 'electron';
import { expect, test } from 'vitest';
import { menuTemplate } from '../../electron/menu.ts';
import { APP_KEYS, MENU_KEYS } from '../../renderer/keyboard/key-lists.ts';
import { expectVisible, openApp, snapshot } from '../support/app.ts';
import { commandLine } from '../support/cli.ts';
import { openDesk } from '../support/desk.ts';
import { keyboardOf } from '../support/keyboard.ts';
import { PROJECT_ROOT } from '../support/scratch.ts';

async function openTown() {
  const cli = commandLine();
  const desk = openDesk(cli.databaseFile);
  await desk.call('demo.fill', { taxYear: 2025, employees: 60 });
  await desk.call('employer.loadFromLastYear', { taxYear: 2026 });
  const { rows } = await desk.call('employee.list', { employerId: 1 });
  const page = await openApp(cli);
  await expectVisible(page.getByLabel('Employer in view'));
  return { page, names: rows.map(({ name }) => name), focused: page.locator(':focus'), ...keyboardOf(page) };
}

test('the palette takes every Zortec menu number to where the manual says, and finds people and years', async () => {
  const { page, names, focused, go, press } = await openTown();
  const manual = readFileSync(join(PROJECT_ROOT, 'docs/coming-from-zortec.md'), 'utf8');
  const menu = [...manual.matchAll(/^\| (\d+) +\|[^|]+\| ([^|;]+)/gm)];
  expect(menu.map(([, number]) => number).join(' ')).toBe('1 2 3 6 7 20 21 50 51 52 56 58 60 62');
  for (const [, number, place] of menu) {
    const [screen, part] = place!.trim().split(' → ');
    await go(number!.padStart(2, '0'), new RegExp(`^${screen}$`));
    if (part)
      await expectVisible(
        page.getByRole('tab', { name: part, selected: true }).or(page.getByRole('button', { name: part })),
      );
  }
  for (const tab of [
    'Differences from the ACA file',
    'Fill covered months',
    'Penalty exposure',
    'Audit pack',
    'Transmitter',
    'Changes since filing',
  ]) {
    await go(tab, /./);
    await expectVisible(page.getByRole('tab', { name: tab, selected: true }));
  }

  await go(names[7]!, names[7]!);
  await press('F6', 'F6', 'ControlOrMeta+k');
  await snapshot(page, 'palette');
  await press('Escape');
  await expectVisible(page.getByRole('region', { name: 'Details' }).locator(focused));
  await go('2026', /^Employees$/);
  await expectVisible(
    page.getByLabel('Tax year in view').locator('option:checked[value="2026"]').locator('..'),
  );
});

test('lists, grids and dialogs answer to the keys that F1 lists', async () => {
  const { page, names, focused, go, press, reach, use, field } = await openTown();
  const dialog = page.getByRole('dialog');
  await press('F1');
  await expectVisible(dialog.getByText('Fill down the selection'));
  await snapshot(page, 'shortcuts');
  await press('Escape');

  // Further than the rows that are drawn at first, and back under the headings.
  await go('employees', 'Employees');
  await reach(page.getByRole('link', { name: names[0] }));
  const stepTo = async (row: number, key: string) => {
    await page.locator(`[aria-rowindex="${row + 2}"]`).waitFor({ state: 'attached' });
    await press(key);
  };
  for (let row = 1; row <= 40; row++) await stepTo(row, 'ArrowDown');
  for (let row = 39; row >= 20; row--) await stepTo(row, 'ArrowUp');
  await press('Enter');
  await expectVisible(page.getByRole('heading', { name: names[20] }));
  await press('Alt+ArrowDown');
  await expectVisible(page.getByRole('heading', { name: names[21] }));

  await go('month', 'Month view');
  const cell = field(/: .*, /);
  const expectAt = (place: string) => expect.poll(() => focused.getAttribute('aria-label')).toContain(place);
  await reach(cell);
  await press('PageDown', 'End');
  await expectAt(`${names[12]}, Dec`);
  await press('ControlOrMeta+End', 'PageUp', 'Home');
  await expectAt(`${names[47]}, `);
  await press('ControlOrMeta+a');

  // A dialog starts in its first field, keeps the keys that would lead away, and gives the keyboard back.
  await use('Mass edit');
  await expectVisible(dialog.locator('select').and(focused));
  expect(await dialog.textContent()).toMatch(/\b60 (people|selected)/);
  await press('F1', 'ControlOrMeta+k', 'F6');
  expect(await dialog.count()).toBe(1);
  await expectVisible(dialog.locator(focused));
  await press('Escape');
  await expectVisible(page.getByRole('button', { name: 'Mass edit' }).and(focused));

  await reach(cell);
  await press('ArrowDown', 'Alt+Enter');
  await expectVisible(page.getByRole('heading', { name: names[1] }));
  await reach(field(/^Monthly codes: /));
  await press('Escape');
  await expectVisible(page.getByRole('button', { name: 'Keys' }).and(focused));
  await press('Shift+F6', 'Shift+F6', 'Shift+F6', 'Shift+F6', 'Shift+F6', 'Shift+F6');
  await expectVisible(page.getByRole('navigation').getByRole('link', { name: 'Employees' }).and(focused));
});

test('the list of shortcuts has each key of the desktop menus, and no other', () => {
  const inMenus = menuTemplate('win32', () => {})
    .flatMap(({ submenu }) => (submenu ?? []) as MenuItemConstructorOptions[])
    .flatMap(({ accelerator }) => accelerator?.replace('CmdOrCtrl', 'Ctrl') ?? []);
  const listed = (list: typeof APP_KEYS) =>
    list.flatMap(([keys]) =>
      keys === 'Ctrl+1 to Ctrl+9'
        ? [1, 2, 3, 4, 5, 6, 7, 8, 9].map((digit) => `Ctrl+${digit}`)
        : keys.split(', '),
    );
  expect(inMenus.filter((key) => !listed(APP_KEYS).includes(key)).sort()).toEqual(listed(MENU_KEYS).sort());
});
