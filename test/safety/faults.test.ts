import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { chmodSync, copyFileSync, existsSync, mkdirSync, readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, onTestFinished, test } from 'vitest';
import { findOnPath } from '../../scripts/find-chromium.js';
import { commandLine } from '../support/cli.ts';
import { contentsOf } from '../support/database.ts';
import { openDesk, refusalOf } from '../support/desk.ts';
import { skipWithout } from '../support/shared.ts';

type CommandLine = ReturnType<typeof commandLine>;

function town(employees: number) {
  const cli = commandLine();
  cli.succeed('demo', '--employees', String(employees), '--year', '2025');
  return { cli, before: contentsOf(cli.databaseFile), out: join(cli.folder, 'out') };
}

function runUnder(wrapper: string[], cli: CommandLine, ...args: string[]) {
  const [command = '', ...rest] = [...wrapper, process.execPath, ...cli.argv(args)];
  const { status, stderr } = spawnSync(command, rest, { cwd: cli.folder, env: cli.env, encoding: 'utf8' });
  return { status, stderr };
}

const refusedWith = (advice: RegExp) => ({ status: 1, stderr: expect.stringMatching(advice) });

describe.runIf(process.platform === 'linux')('on a disk that', () => {
  test('runs out of room, nothing is lost or half-written', () => {
    const { cli, before, out } = town(400);
    copyFileSync(cli.databaseFile, join(cli.folder, 'sound.db'));
    // The kernel refuses to let any file grow past 100 KB, as a full disk would.
    const cramped = ['bash', '-c', 'ulimit -f 100; ACA_DESK_NEW_PASSPHRASE=granite-kettle exec "$@"', 'bash'];
    const jobs = [
      ['roll', 'year', '--from', '2025', '--to', '2026'],
      ['efile', '--year', '2025', '--out', 'out'],
      ['print', '--year', '2025', '--out', 'out'],
      ['backup', 'out/copy.db'],
      ['passphrase', 'set'],
      ['restore', 'sound.db'],
    ];
    for (const args of jobs) {
      expect(runUnder(cramped, cli, ...args), args[0]).toEqual(refusedWith(/disk is full|disk has room/));
      expect(existsSync(out) ? readdirSync(out) : []).toEqual([]);
    }
    expect(contentsOf(cli.databaseFile)).toEqual(before);
    expect(runUnder(['bash', '-c', 'exec "$@" > /dev/full', 'bash'], cli, 'export', 'forms')).toEqual(
      refusedWith(/disk is full/),
    );
  });

  test('is read-only, the refusal names the place', (context) => {
    const isRoot = process.getuid?.() === 0;
    skipWithout(
      context,
      !isRoot || findOnPath('setpriv') !== undefined,
      'setpriv, to make root obey file permissions',
    );
    const unprivileged = isRoot
      ? ['setpriv', '--bounding-set=-dac_override', '--inh-caps=-dac_override']
      : [];
    const { cli, before, out } = town(3);
    mkdirSync(out, { mode: 0o500 });
    for (const args of [
      ['efile', '--year', '2025', '--out', 'out'],
      ['print', '--year', '2025', '--out', 'out'],
      ['backup', 'out'],
    ])
      expect(runUnder(unprivileged, cli, ...args), args[0]).toEqual(
        refusedWith(/out cannot be used.*permissions/),
      );
    expect(readdirSync(out)).toEqual([]);

    chmodSync(cli.folder, 0o500);
    onTestFinished(() => chmodSync(cli.folder, 0o700));
    expect(runUnder(unprivileged, cli, 'undo')).toEqual(
      refusedWith(/test\.db cannot be written.*its folder/),
    );
    chmodSync(cli.folder, 0o700);
    expect(contentsOf(cli.databaseFile)).toEqual(before);

    // So it was the folder's mode that stood in the way, and not the loss of root's powers.
    expect(runUnder(unprivileged, cli, 'undo').status).toBe(0);
  });
});

test('what a killed run was writing is cleared away by the next', () => {
  const { cli, out } = town(1);
  const { pid: ended } = spawnSync(process.execPath, ['--version']);
  const partial = (pid: number) => `.aca-desk-${pid}-${crypto.randomUUID()}.partial`;
  const [abandoned, inUse] = [partial(ended), partial(process.pid)];
  mkdirSync(out);
  for (const name of [abandoned, inUse]) writeFileSync(join(out, name), 'half');
  cli.succeed('export', 'forms', '--out', 'out/forms.csv');
  expect(readdirSync(out).toSorted()).toEqual([inUse, 'forms.csv']);
});

test('the command line and the app write at once, and both are kept', async () => {
  const { cli } = town(800);
  const { url } = await cli.start(['serve']);
  const rolling = spawn(process.execPath, cli.argv(['roll', 'year', '--from', '2025', '--to', '2026']), {
    env: cli.env,
    stdio: 'ignore',
  });
  const ended = once(rolling, 'exit');
  let edits = 0;
  while (rolling.exitCode === null || edits < 3) {
    const input = { employeeId: (edits % 800) + 1, patch: { title: `T${(edits += 1)}` } };
    const answer = await fetch(`${url}api/employee.update`, { method: 'POST', body: JSON.stringify(input) });
    expect(await answer.text()).toContain('"result"');
  }
  expect(await ended).toEqual([0, null]);
  const titles = (await openDesk(cli.databaseFile).call('history.list', {})).rows.map(
    ({ title }) => title.split(' ')[0],
  );
  expect(titles.toSorted()).toEqual(['Demo:', ...Array(edits).fill('Edit'), 'Roll']);
});

test('an edit from a stale screen is refused only where it would replace someone else’s', async () => {
  const desk = openDesk();
  await desk.call('demo.fill', { employees: 2 });
  let seenChange = 0;
  await desk.call('employee.get', { employeeId: 1 }, { onRead: (latest) => (seenChange = latest) });
  const edit = (windowId: string, patch: object, employeeId = 1) =>
    desk.call('employee.update', { employeeId, patch }, { editor: { windowId, seenChange } });

  await edit('first', { title: 'Dr' });
  await edit('first', { title: 'Prof' });
  await edit('second', { employeeNumber: '9' });
  await edit('second', { title: 'Ms' }, 2);
  expect(await refusalOf(edit('second', { title: 'Ms' }))).toContain('It is now “Title: Prof”');
  expect((await desk.call('employee.get', { employeeId: 1 })).employee).toMatchObject({
    title: 'Prof',
    employeeNumber: '9',
  });
});
