import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readdirSync } from 'node:fs';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { join } from 'node:path';
import { _electron, chromium, type Page } from 'playwright-core';
import { expect, onTestFinished, test, type TestContext } from 'vitest';
import { installedBinary } from '../../service/launch/electron.ts';
import { hasDisplay } from '../../service/launch/open-app.ts';
import { ALREADY_OPEN_STATUS, WINDOW_OPENED } from '../../service/launch/shell-protocol.ts';
import { expectVisible, goTo } from '../support/app.ts';
import { commandLine } from '../support/cli.ts';
import { PROJECT_ROOT } from '../support/scratch.ts';
import { sendWorkbook } from '../support/send-workbook.ts';

const MAIN = join(PROJECT_ROOT, 'dist/electron/main.js');
const { PACKAGED_APP } = process.env;

/** Skips even in CI, which may have no Electron. A run that names a packaged app has promised one. */
function needs(context: TestContext, isPresent: boolean, what: string) {
  if (!isPresent && PACKAGED_APP) throw new Error(`The smoke test needs ${what}.`);
  if (!isPresent) context.skip(`needs ${what}`);
}

function aTown() {
  const cli = commandLine();
  cli.succeed('demo', '--employees', '3', '--year', '2025');
  const { ELECTRON_RUN_AS_NODE: _, ...env } = cli.env as Record<string, string>;
  return { cli, env, args: ['--db', cli.databaseFile] };
}

/** Takes the workers, a worker within one, SQLite, pdf-lib and the fonts. */
async function expectToWork(page: Page, folder: string) {
  await goTo(page, 'Forms');
  await page.getByRole('button', { name: 'Save PDFs…' }).click();
  await page.getByRole('dialog').getByLabel('Folder').fill(folder);
  await page.getByRole('button', { name: 'Save', exact: true }).click();
  await expectVisible(page.getByText('Saved 3 files'));
  expect(readdirSync(folder)).toHaveLength(3);
  await page.keyboard.press('Escape');
  expect(await sendWorkbook(page.url())).toContain('"layout":"employers"');
}

test('the desktop window opens once, reaches only its service, prints, and keeps a last keystroke', async (context) => {
  const executablePath = installedBinary();
  needs(context, executablePath !== undefined, 'the Electron binary: node node_modules/electron/install.js');
  needs(context, hasDisplay(), 'a display, such as that of xvfb-run');
  needs(context, existsSync(MAIN), 'the built app: npm run build');
  const { cli, env, args } = aTown();
  const app = await _electron.launch({ executablePath, args: [MAIN, ...args], env, chromiumSandbox: true });
  const shell = app.process();
  onTestFinished(() => void shell.kill('SIGKILL'));
  const page = await app.firstWindow();
  await expectVisible(page.getByLabel('Employer in view'));
  expect(await page.evaluate('[typeof require, typeof process, typeof acaDesktop]')).toEqual([
    'undefined',
    'undefined',
    'object',
  ]);
  expect(await page.evaluate('Notification.requestPermission()')).toBe('denied');

  const second = spawn(executablePath!, [MAIN, ...args], { env, stdio: 'ignore' });
  expect((await once(second, 'exit'))[0]).toBe(ALREADY_OPEN_STATUS);

  // From the session itself, because the page's own policy would stop the request first.
  const other = createServer((_, response) => response.end()).listen(0, '127.0.0.1');
  onTestFinished(() => void other.close());
  await once(other, 'listening');
  const elsewhere = `http://127.0.0.1:${(other.address() as AddressInfo).port}/`;
  await expect(
    app.evaluate(({ session }, url) => session.fromPartition('aca-desk').fetch(url), elsewhere),
  ).rejects.toThrow('ERR_BLOCKED_BY_CLIENT');
  expect(await page.evaluate((url) => window.open(url), elsewhere)).toBeNull();

  await expectToWork(page, join(cli.folder, 'forms'));
  await goTo(page, 'Employer');
  await page.getByLabel('Address 1').first().fill('9 Last Word Lane');
  const ended = once(shell, 'exit');
  await app.evaluate(({ BrowserWindow }) => BrowserWindow.getAllWindows()[0]!.close());
  expect((await ended)[0]).toBe(0);
  expect(cli.succeed('export', 'employers')).toContain('9 Last Word Lane');
});

test('the packaged app opens and prints', async (context) => {
  needs(
    context,
    Boolean(PACKAGED_APP),
    'PACKAGED_APP, the program that "npm run installers" leaves unpacked',
  );
  const { cli, env, args } = aTown();
  // A fuse turns off the Node inspector, which Playwright's Electron driver needs. Chromium's own port remains.
  const app = spawn(PACKAGED_APP!, ['--remote-debugging-port=0', ...args], { env });
  const ended = once(app, 'exit');
  onTestFinished(async () => {
    app.kill();
    await ended;
  });
  let said = '';
  for (const stream of [app.stdout, app.stderr]) stream.on('data', (chunk) => (said += chunk));
  await expect.poll(() => said).toContain(WINDOW_OPENED);
  const browser = await chromium.connectOverCDP(/ws:\/\/\S+/.exec(said)![0]);
  await expectToWork(browser.contexts().flatMap((one) => one.pages())[0]!, join(cli.folder, 'forms'));
});
