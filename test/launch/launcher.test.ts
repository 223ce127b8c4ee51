import { once } from 'node:events';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { delimiter, join } from 'node:path';
import { describe, expect, onTestFinished, test } from 'vitest';
import { installedBinary } from '../../service/launch/electron.ts';
import { ALREADY_OPEN_STATUS } from '../../service/launch/shell-protocol.ts';
import { commandLine } from '../support/cli.ts';
import { PROJECT_ROOT } from '../support/scratch.ts';

/** Stands a script in for the web browser, and another for Electron. */
function launcher(electronScript: string) {
  const cli = commandLine();
  const opened = join(cli.folder, 'opened.txt');
  const script = (name: string, body: string) =>
    writeFileSync(join(cli.folder, name), `#!/bin/sh\n${body}\n`, { mode: 0o755 });
  script('browser', `echo "$1" > "${opened}"`);
  script('electron', electronScript);
  const env = {
    DISPLAY: ':99',
    WAYLAND_DISPLAY: '',
    XDG_CURRENT_DESKTOP: 'X-Generic',
    XDG_DATA_DIRS: cli.folder,
    BROWSER: 'browser',
    ELECTRON_OVERRIDE_DIST_PATH: cli.folder,
    PATH: cli.folder + delimiter + process.env.PATH,
  };
  return { cli, env, openedUrl: () => (existsSync(opened) ? readFileSync(opened, 'utf8').trim() : null) };
}

describe.runIf(process.platform === 'linux')('with no command', () => {
  test('and no display, it prints the URL and keeps serving until it is stopped', async () => {
    const app = await commandLine().start([], { DISPLAY: '', WAYLAND_DISPLAY: '' });
    expect((await fetch(`${app.url}api/app.overview`, { method: 'POST', body: '{}' })).status).toBe(200);
    await app.stop();
    expect(app.stderr()).toContain('There is no display');
    expect(app.child.exitCode).toBe(0);
  });

  test.skipIf(installedBinary()).for([
    { mirror: 'refuses', message: 'Electron could not be downloaded' },
    { mirror: 'never answers', message: 'Electron has not finished downloading' },
  ])('when the download site $mirror, it says so and opens the browser', async ({ mirror, message }) => {
    const site = createServer((_, response) => mirror === 'refuses' && response.writeHead(403).end());
    await once(site.listen(0, '127.0.0.1'), 'listening');
    onTestFinished(() => site.close().closeAllConnections());
    const { cli, env, openedUrl } = launcher('exit 1');
    const ELECTRON_MIRROR = `http://127.0.0.1:${(site.address() as AddressInfo).port}/`;
    const app = await cli.start([], { ...env, ELECTRON_OVERRIDE_DIST_PATH: undefined, ELECTRON_MIRROR });
    await expect.poll(openedUrl).toBe(app.url);
    await expect.poll(app.stderr).toContain(`${message}, so ACA Desk is opening in your web browser.`);
  });

  test('when Electron opens no window, it says so and opens the browser', async () => {
    const { cli, env, openedUrl } = launcher('exit 1');
    const app = await cli.start([], env);
    await expect.poll(openedUrl).toBe(app.url);
    await expect
      .poll(app.stderr)
      .toContain('Electron could not open a window, so ACA Desk is opening in your web browser.');
  });

  test('when the app is already open, it says so and opens no browser', async () => {
    const { cli, env, openedUrl } = launcher(`exit ${ALREADY_OPEN_STATUS}`);
    await expect(cli.start([], env)).rejects.toThrow('ACA Desk is already open');
    expect(openedUrl()).toBeNull();
  });

  test('when Electron opens its window, it ends with that window', async () => {
    const { cli, env, openedUrl } = launcher(
      'echo "$1 $ACA_DESK_SHELL_DATABASE" > given.txt; echo aca-desk window opened',
    );
    await expect(cli.start([], env)).rejects.toThrow('ended without printing a URL');
    expect(readFileSync(join(cli.folder, 'given.txt'), 'utf8').trim()).toBe(
      `${join(PROJECT_ROOT, 'dist/electron/main.js')} ${cli.databaseFile}`,
    );
    expect(openedUrl()).toBeNull();
  });
});
