import { closeSync, mkdirSync, openSync, readFileSync, statSync, writeFileSync, writeSync } from 'node:fs';
import { join } from 'node:path';
import Database from 'better-sqlite3';
import { expect, test } from 'vitest';
import { backUpAutomatically, backUpTo } from '../../core/store/file/backups.ts';
import type { OperationName } from '../../service/operations/index.ts';
import { MIGRATIONS } from '../../core/store/migrations/index.ts';
import { locationWarning, placeOf } from '../../service/location-warning.ts';
import { commandLine } from '../support/cli.ts';
import { contentsOf } from '../support/database.ts';
import { openDesk, openTestStore, refusalOf } from '../support/desk.ts';
import { scratchFolder } from '../support/scratch.ts';

async function townWithBackup() {
  const desk = openDesk();
  await desk.call('demo.fill', { employees: 40, taxYear: 2025 });
  const backup = (await desk.call('safety.backUp', { to: scratchFolder() })).path;
  await desk.call('employee.update', { employeeId: 1, patch: { title: 'Dr' } });
  const title = async () => (await desk.call('employee.get', { employeeId: 1 })).employee.title;
  const reasons = async () => (await desk.call('safety.status', {})).backups.map(({ reason }) => reason);
  return { desk, backup, title, reasons };
}

function damage(file: string, from: number) {
  const descriptor = openSync(file, 'r+');
  writeSync(descriptor, Buffer.alloc(statSync(file).size - from, 0xa5), 0, undefined, from);
  closeSync(descriptor);
}

test('one backup is made each day before the first change, and the oldest are pruned', async () => {
  const { desk } = await townWithBackup();
  for (let day = 1; day <= 16; day += 1) {
    for (const hour of [9, 15]) {
      await desk.call(
        'employee.update',
        { employeeId: 1, patch: { title: `${day} at ${hour}` } },
        { now: new Date(2030, 0, day, hour) },
      );
      desk.close();
    }
  }
  const { backups } = await desk.call('safety.status', {});
  expect(backups.map(({ madeAt }) => new Date(madeAt).getDate())).toEqual([
    16, 15, 14, 13, 12, 11, 10, 9, 8, 7, 6, 5, 4, 3,
  ]);
  expect((await openDesk(backups[0]!.path).call('employee.get', { employeeId: 1 })).employee.title).toBe(
    '15 at 15',
  );
});

test('five backups from before a restore are kept, and the oldest of them can be restored', async () => {
  const { desk, backup, title, reasons } = await townWithBackup();
  const at = (minute: number) => ({ now: new Date(2030, 0, 1, 9, minute) });
  for (let minute = 1; minute <= 5; minute++) await desk.call('safety.restore', { from: backup }, at(minute));
  const notOurs = join(`${desk.databaseFile}.backups`, 'keep me.db');
  writeFileSync(notOurs, 'kept');
  const { backups } = await desk.call('safety.status', {});
  await desk.call('safety.restore', { from: backups.at(-1)!.path }, at(6));
  expect([await reasons(), readFileSync(notOurs, 'utf8')]).toEqual([Array(5).fill('restore'), 'kept']);
  expect(await title()).toBe('Dr');
});

test('a daily backup that fails warns, and the work goes on', async () => {
  const { desk, title } = await townWithBackup();
  writeFileSync(`${desk.databaseFile}.backups`, 'in the way');
  const warnings: string[] = [];
  await desk.call(
    'employee.update',
    { employeeId: 1, patch: { title: 'Ms' } },
    { now: new Date(2030, 0, 1), onWarning: (text) => warnings.push(text) },
  );
  expect([await title(), ...warnings]).toEqual([
    'Ms',
    expect.stringContaining('automatic backup was not made'),
  ]);
});

test('an upgrade and an annual roll are each backed up first', async () => {
  const old = join(scratchFolder(), 'old.db');
  new Database(old)
    .exec(`${MIGRATIONS[0]}; PRAGMA user_version = 1; PRAGMA application_id = 0x41434144`)
    .close();
  const upgraded = openDesk(old);
  await upgraded.call('app.overview', {});
  const [backup] = (await upgraded.call('safety.status', {})).backups;
  expect([backup?.reason, contentsOf(backup!.path).version]).toEqual(['upgrade', 1]);

  const { desk, reasons } = await townWithBackup();
  await desk.call('rolls.year', { from: 2025, to: 2026, dryRun: true });
  expect(await reasons()).toEqual([]);
  await desk.call('rolls.year', { from: 2025, to: 2026 });
  expect(await reasons()).toEqual(['annual-roll']);
});

test('a backup holds nothing of a write that is under way', async () => {
  const { desk } = await townWithBackup();
  const [other, reader] = [openTestStore(desk.databaseFile), openTestStore(desk.databaseFile)];
  const file = join(scratchFolder(), 'copy.db');
  const automatic = await other.write(() => {
    other.sql("UPDATE employee SET title = 'half'").run();
    backUpTo(desk.database, file);
    return backUpAutomatically(reader, desk.databaseFile, 'daily', new Date());
  });
  for (const copy of [file, automatic]) expect(JSON.stringify(contentsOf(copy))).not.toContain('half');
});

test('a backup is of one moment, though a write is committed between each two tables', async () => {
  const { desk } = await townWithBackup();
  const [other, file] = [openTestStore(desk.databaseFile), join(scratchFolder(), 'copy.db')];
  const before = contentsOf(desk.databaseFile);
  backUpTo(desk.database, file, () => other.sql("UPDATE employee SET title = title || '+'").run());
  expect(contentsOf(file)).toEqual(before);
  expect(contentsOf(desk.databaseFile)).not.toEqual(before);
});

test('backup, restore, a new passphrase and a long undo each report how far they are', async () => {
  const desk = openDesk();
  await desk.call('demo.fill', { employees: 2000, taxYear: 2025 });
  const file = join(scratchFolder(), 'copy.db');
  async function partWay(name: OperationName, input: object) {
    const steps = new Set<string>();
    await desk.call(name, input, {
      progress: (step, done, total) => done > 0 && done < total && steps.add(step),
    });
    return [...steps];
  }
  expect(await partWay('safety.backUp', { to: file })).toEqual(['Copying the records']);

  const before = contentsOf(desk.databaseFile);
  const cancel = () => expect.unreachable('Canceled');
  await expect(desk.call('history.undo', {}, { progress: cancel })).rejects.toThrow('Canceled');
  expect(contentsOf(desk.databaseFile)).toEqual(before);
  expect(await partWay('history.undo', {})).toEqual(['Undoing']);
  expect(contentsOf(desk.databaseFile)).toHaveProperty('employee.length', 0);

  expect(await partWay('safety.restore', { from: file })).toEqual(['Copying the records']);
  expect(await partWay('safety.setPassphrase', { next: 'correct horse battery' })).toContain(
    'Copying the records',
  );
});

test('a restore is reversed by undo, from the command line', () => {
  const cli = commandLine();
  cli.succeed('demo', '--employees', '3', '--year', '2025');
  cli.succeed('backup', 'copy.db');
  cli.succeed('undo');
  expect(cli.run('restore', 'copy.db')).toEqual({
    status: 0,
    stdout: expect.stringContaining('reverses this'),
    stderr: expect.stringContaining('Do not file it twice'),
  });
  expect(contentsOf(cli.databaseFile)).toHaveProperty('employee.length', 3);
  expect(cli.succeed('undo')).toBe('Undone: Restored a backup\n');
  expect(contentsOf(cli.databaseFile)).toHaveProperty('employee.length', 0);
});

test('a backup that is damaged, empty, foreign or newer is refused, and nothing changes', async () => {
  const { desk, backup, title, reasons } = await townWithBackup();
  const file = (name: string) => join(scratchFolder(), name);
  const [empty, foreign, newer, letter] = [
    file('empty.db'),
    file('foreign.db'),
    file('newer.db'),
    file('letter.db'),
  ];
  writeFileSync(empty, '');
  writeFileSync(letter, 'Dear Pat, '.repeat(500));
  new Database(foreign).exec('CREATE TABLE songs (title)').close();
  writeFileSync(newer, readFileSync(backup));
  new Database(newer).exec('PRAGMA user_version = 999').close();
  damage(backup, statSync(backup).size - 6000);

  const causes = [
    [backup, 'is damaged'],
    [empty, 'not an ACA Desk backup'],
    [letter, 'not an ACA Desk backup'],
    [foreign, 'another program’s'],
    [newer, 'newer ACA Desk'],
    [desk.databaseFile, 'is not a backup'],
    [file('missing.db'), 'does not exist'],
  ] as const;
  for (const [from, cause] of causes)
    expect(await refusalOf(desk.call('safety.restore', { from }))).toContain(cause);
  expect([await title(), await reasons()]).toEqual(['Dr', []]);
});

test.for([0, 4096])(
  'a database that is damaged from byte %i says so, and a restore keeps it aside',
  async (from) => {
    const { desk, backup, title } = await townWithBackup();
    desk.close();
    damage(desk.databaseFile, from);
    const damaged = readFileSync(desk.databaseFile);
    expect(await refusalOf(title())).toMatch(/damaged.*restore a backup/i);
    const { previous } = await desk.call('safety.restore', { from: backup });
    expect(await title()).toBe('');
    expect(readFileSync(previous!.path).equals(damaged)).toBe(true);
  },
);

test('a restore waits its turn while another connection has the database open', async () => {
  const { desk, backup, title } = await townWithBackup();
  openTestStore(desk.databaseFile);
  expect(await refusalOf(desk.call('safety.restore', { from: backup }))).toContain(
    'open in another ACA Desk',
  );
  expect(await title()).toBe('Dr');
});

test('nothing is saved over the database', () => {
  const cli = commandLine();
  cli.succeed('demo', '--employees', '1');
  expect(cli.run('backup', 'test.db')).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('the database itself'),
  });
  expect(cli.run('export', 'forms', '--out', 'test.db')).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('is the database'),
  });
  expect(contentsOf(cli.databaseFile)).toHaveProperty('employee.length', 1);
});

test('a database on a share or in a synced folder is warned of', () => {
  const [ext4, cifs] = [0xef53, 0xff534d42];
  expect(placeOf('\\\\server\\payroll\\aca.db', 0)).toBe('network');
  expect(placeOf('/srv/payroll/aca.db', cifs)).toBe('network');
  expect(placeOf('C:\\Users\\pat\\OneDrive - Town\\aca.db', 0)).toBe('synced');
  expect(placeOf('/home/pat/dropbox-notes/aca.db', ext4)).toBe('local');

  const renamed = scratchFolder();
  mkdirSync(join(renamed, '.dropbox.cache'));
  expect(locationWarning(join(renamed, 'not-yet/aca.db'))).toContain('synced folder');
  expect(commandLine(renamed).run('history')).toMatchObject({
    status: 0,
    stderr: expect.stringContaining('synced folder'),
  });
});
