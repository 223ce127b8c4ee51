import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { menuTemplate } from '../../electron/menu.ts';
import type { MenuCommand } from '../../service/launch/shell-protocol.ts';
import { expectVisible, goTo, gridCell, openPage, snapshot, typeKeys } from '../support/app.ts';
import { commandLine } from '../support/cli.ts';
import { PROJECT_ROOT } from '../support/scratch.ts';

/** The real preload script, over a stand-in for Electron. `shell` is what the main process would see and do. */
const PRELOAD = `{
  const listeners = {};
  window.shell = { heard: [], answer: null, send: (channel, value) => listeners[channel]({}, value) };
  const require = () => ({
    contextBridge: { exposeInMainWorld: (name, api) => (window[name] = api) },
    ipcRenderer: {
      on: (channel, listener) => (listeners[channel] = listener),
      send: (...message) => shell.heard.push(message),
      invoke: async (...message) => shell.heard.push(message) && shell.answer,
    },
  });
  ${readFileSync(join(PROJECT_ROOT, 'electron/preload.cjs'), 'utf8')}
}`;

async function openDesktop(cli = commandLine()) {
  const service = await cli.start(['serve']);
  const page = await openPage('about:blank');
  await page.addInitScript(PRELOAD);
  await page.goto(service.url);
  const send = (channel: string, value: unknown = null) =>
    page.evaluate(`shell.send('${channel}', ${JSON.stringify(value)})`);
  const heard = async (channel: string) =>
    (await page.evaluate<unknown[][]>('shell.heard')).flatMap(([on, value]) =>
      on === channel ? [value] : [],
    );
  return { page, service, send, heard };
}

test('the screens follow the menus, browse for paths, and store a last keystroke before closing', async () => {
  const cli = commandLine();
  cli.succeed('demo', '--employees', '3', '--year', '2025');
  const { page, service, send, heard } = await openDesktop(cli);
  await expectVisible(page.getByLabel('Employer in view'));

  const commands: MenuCommand[] = [];
  for (const { submenu } of menuTemplate('win32', (command) => commands.push(command)))
    if (Array.isArray(submenu)) for (const { click } of submenu) (click as (() => void) | undefined)?.();
  expect(commands.length).toBeGreaterThan(10);
  for (const command of commands) {
    await send('command', command);
    if (command.kind === 'lock') await expectVisible(page.getByText('Only a database with a passphrase'));
    else
      await expectVisible(page.locator(`nav a[aria-current="page"][href="#${command.path.split('?')[0]}"]`));
  }

  await goTo(page, 'Backup and security');
  const folder = page.getByLabel('Folder', { exact: true });
  const suggested = await folder.inputValue();
  await page.getByRole('button', { name: 'Browse…' }).click();
  expect(await heard('choose-path')).toEqual([{ kind: 'folder', title: 'Folder', current: suggested }]);
  expect(await folder.inputValue()).toBe(suggested);
  await page.evaluate(`shell.answer = '/media/usb/clients.db'`);
  await page.getByRole('button', { name: 'Start a new one…' }).click();
  await page.getByRole('dialog').getByRole('button', { name: 'Browse…' }).click();
  await send('command', { kind: 'go', path: '/history' });
  await expect.poll(() => page.getByLabel('Database file').inputValue()).toBe('/media/usb/clients.db');
  expect(page.url()).toContain('#/safety');
  await snapshot(page, 'desktop-browse');
  await page.keyboard.press('Escape');

  async function mayClose() {
    const earlier = (await heard('finished')).length;
    await send('closing');
    await expect.poll(() => heard('finished')).toHaveLength(earlier + 1);
    return (await heard('finished')).at(-1);
  }
  await goTo(page, 'Month view');
  await gridCell(page, 'Months', 0, 0).click();
  await typeKeys(page, '1q!');
  expect(await mayClose()).toBe(false);
  await page.keyboard.press('Escape');
  await typeKeys(page, '1k');
  expect(await mayClose()).toBe(true);
  expect(cli.succeed('export', 'forms')).toContain(',1K,');

  await goTo(page, 'Employer');
  const address = page.getByLabel('Address 1').first();
  const phone = page.getByLabel('Contact phone').first();
  await phone.fill('615');
  expect(await mayClose()).toBe(false);
  await phone.press('Escape');
  await address.fill('9 Last Word Lane');
  expect(await mayClose()).toBe(true);
  await service.stop();
  expect(cli.succeed('export', 'employers')).toContain('9 Last Word Lane');
  await address.fill('10 Lost Word Lane');
  expect(await mayClose()).toBe(false);
});

test('a job shows on the taskbar, and closing cancels it', async () => {
  const cli = commandLine();
  const { page, send, heard } = await openDesktop(cli);
  // The sample town, made large enough to be caught in the middle.
  await page.route('**/api/demo.fill', (route) => route.continue({ postData: '{"employees":1000000}' }));
  await page.getByRole('button', { name: 'Explore a sample town' }).click();
  await expect.poll(async () => (await heard('work')).at(-1)).toBeTypeOf('number');
  expect((await heard('work'))[0]).toBe('unknown');
  await send('closing');
  await expect.poll(() => heard('finished')).toEqual([true]);
  await expect.poll(async () => (await heard('work')).at(-1)).toBeNull();
});
