import { writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { mayClose } from '../../electron/closing.ts';
import { instanceFor } from '../../electron/instance.ts';
import { menuTemplate } from '../../electron/menu.ts';
import { isPermitted } from '../../electron/permissions.ts';
import { fitOnScreen, readPlacement, savePlacement } from '../../electron/placement.ts';
import { isAppPage, mayRequest } from '../../electron/urls.ts';
import { DATABASE_VARIABLE } from '../../service/launch/shell-protocol.ts';
import { defaultDatabaseFile } from '../../service/paths.ts';
import { scratchFolder } from '../support/scratch.ts';

const APP = 'http://127.0.0.1:5000/secret/';

test.each([
  [APP, true, true],
  [`${APP}#/employees/4?month=2`, true, true],
  [`${APP}api/home.get`, true, false],
  [`${APP}saved?path=%2Fa.pdf`, true, false],
  ['blob:http://127.0.0.1:5000/1f0c', true, false],
  ['data:image/png;base64,AAAA', true, false],
  [`blob:${APP}`, true, false],
  [`${APP}../other/`, false, false],
  ['http://127.0.0.1:5000/secretive/', false, false],
  ['http://127.0.0.1:5001/secret/', false, false],
  ['http://127.0.0.1:5000@example.test/secret/', false, false],
  ['https://127.0.0.1:5000/secret/', false, false],
  ['ws://127.0.0.1:5000/secret/', false, false],
  ['blob:http://example.test/1f0c', false, false],
  ['file:///secret/', false, false],
  ['javascript:void 0', false, false],
  ['', false, false],
])('%s: may be requested %s, is the page %s', (url, isAllowed, isPage) => {
  expect([mayRequest(url, APP), isAppPage(url, APP)]).toEqual([isAllowed, isPage]);
});

test('the page may copy, and read what is dropped on it, and nothing else', () => {
  expect(isPermitted('clipboard-sanitized-write', {})).toBe(true);
  expect(isPermitted('fileSystem', { fileAccessType: 'readable', isDirectory: true })).toBe(true);
  expect(isPermitted('fileSystem', { fileAccessType: 'writable' })).toBe(false);
  for (const permission of ['fileSystem', 'clipboard-read', 'media', 'notifications', 'openExternal'])
    expect(isPermitted(permission, {}), permission).toBe(false);
});

const LAPTOP = { x: 0, y: 0, width: 1366, height: 728 };
const MONITOR = { x: -1920, y: -200, width: 1920, height: 1040 };

test('the window comes back where it was, unless that screen has gone', () => {
  const onMonitor = { x: -1700, y: -100, width: 1200, height: 700 };
  expect(fitOnScreen(onMonitor, LAPTOP, [LAPTOP, MONITOR])).toEqual(onMonitor);
  expect(fitOnScreen(onMonitor, LAPTOP, [LAPTOP])).toEqual({ x: 83, y: 14, width: 1200, height: 700 });
  expect(fitOnScreen(undefined, LAPTOP, [LAPTOP])).toEqual(LAPTOP);
});

test('whatever was remembered, the window is wholly on one screen', () => {
  const number = fc.integer({ min: -4000, max: 4000 });
  fc.assert(
    fc.property(fc.record({ x: number, y: number, width: number, height: number }), (saved) => {
      const { x, y, width, height } = fitOnScreen(saved, LAPTOP, [LAPTOP, MONITOR]);
      const holds = (area: typeof LAPTOP) =>
        x >= area.x && y >= area.y && x + width <= area.x + area.width && y + height <= area.y + area.height;
      return [LAPTOP, MONITOR].some(holds) && width >= 1024 && height >= 600;
    }),
  );
});

test('a placement is read back, and one that cannot be read or written is done without', () => {
  const file = join(scratchFolder(), 'placement.json');
  const placement = { bounds: MONITOR, isMaximized: true };
  expect(readPlacement(file)).toBeUndefined();
  savePlacement(file, placement);
  savePlacement(join(file, 'under-a-file.json'), placement);
  expect(readPlacement(file)).toEqual(placement);
  writeFileSync(file, '{"bounds":{"x":"left"}}');
  expect(readPlacement(file)).toBeUndefined();
});

test('each database has one instance, however it is named', () => {
  const named = instanceFor(['--remote-debugging-port=0', '--db', 'a.db'], {});
  expect(named.databaseFile).toBe(resolve('a.db'));
  expect(instanceFor(['main.js'], { [DATABASE_VARIABLE]: resolve('a.db') })).toEqual(named);
  const usual = instanceFor([], {});
  expect(usual).toMatchObject({ databaseFile: defaultDatabaseFile(), placementFile: named.placementFile });
  expect(usual.profileFolder).not.toBe(named.profileFolder);
});

test.each(['win32', 'darwin', 'linux'] as const)(
  'on %s, no two menu items share a key, and none takes the grid’s',
  (platform) => {
    const items = menuTemplate(platform, () => {}).flatMap((menu) =>
      Array.isArray(menu.submenu) ? menu.submenu : menu,
    );
    const keys = items.flatMap(({ accelerator }) => accelerator ?? []);
    const all = [...keys, ...'RDZACV'.split('').map((key) => `CmdOrCtrl+${key}`)];
    expect(new Set(all).size).toBe(all.length);
    const roles = items.map(({ role }) => role);
    expect(roles).toEqual(expect.arrayContaining(['editMenu', platform === 'darwin' ? 'appMenu' : 'quit']));
    expect(roles).not.toContain('reload');
  },
);

test.each([
  ['at rest', false, true, [], true, ['finish']],
  ['in a job that is kept', true, true, [false], false, ['Keep working']],
  ['in a job that is given up', true, true, [true], true, ['Keep working', 'finish']],
  ['after a failed save', false, false, [false], false, ['finish', 'Go back']],
  ['with frozen screens', false, undefined, [true], true, ['finish', 'Go back']],
])('closing %s', async (_, isWorking, isSaved, answers, closes, expected) => {
  const steps: string[] = [];
  const window = {
    isWorking: () => isWorking,
    finish() {
      steps.push('finish');
      return new Promise<boolean>((settle) => isSaved !== undefined && settle(isSaved));
    },
    async ask({ no }: { no: string }) {
      steps.push(no);
      return answers.shift()!;
    },
  };
  expect(await mayClose(window, 1)).toBe(closes);
  expect(steps).toEqual(expected);
});
