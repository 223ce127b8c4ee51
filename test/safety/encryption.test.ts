import { copyFileSync, statSync, symlinkSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { formatRecoveryKey, readRecoveryKey } from '../../core/model/passphrases.ts';
import { withConnection } from '../../core/store/file/encryption.ts';
import { commandLine } from '../support/cli.ts';
import { contentsOf, filesShowing, filesUnder } from '../support/database.ts';
import { openDesk, refusalOf } from '../support/desk.ts';
import { scratchFolder } from '../support/scratch.ts';

const PASSPHRASE = "café 'horse' battery staple";

async function townWithBackup(passphrase?: string) {
  const desk = openDesk(undefined, passphrase);
  await desk.call('demo.fill', { employees: 5, taxYear: 2026 }, { now: new Date(2026, 0, 5) });
  const edit = { employeeId: 1, patch: { name: { last: 'Zimmerhaus' }, ssn: '410-55-7788' } };
  await desk.call('employee.update', edit, { now: new Date(2026, 0, 6) });
  await desk.call(
    'employee.update',
    { employeeId: 2, patch: { title: 'Dr' } },
    { now: new Date(2026, 0, 7) },
  );
  return { desk, folder: dirname(desk.databaseFile), secrets: ['Zimmerhaus', '410557788', 'Cedar Hollow'] };
}

const employeeCount = async (desk: ReturnType<typeof openDesk>) =>
  (await desk.call('app.overview', {})).employers[0]?.employeeCount;

test('no file of an encrypted database shows a name or SSN, and each is private', async () => {
  const { desk, folder, secrets } = await townWithBackup(PASSPHRASE);
  expect(filesUnder(folder).filter((file) => /-wal$|-daily\.db$/.test(file))).toHaveLength(3);
  expect(filesShowing(folder, secrets)).toEqual([]);
  const open = filesUnder(folder).filter(
    (file) => process.platform !== 'win32' && statSync(file).mode & 0o077,
  );
  expect(open).toEqual([]);
  await desk.call('safety.backUp', { to: join(folder, 'manual.db') });
  expect(filesShowing(folder, secrets)).toEqual([]);
});

test('the file alone opens elsewhere, with the passphrase or with the recovery key', async () => {
  const { desk } = await townWithBackup(PASSPHRASE);
  const { recoveryKey } = await desk.call('safety.recoveryKey', { current: PASSPHRASE });
  const elsewhere = join(scratchFolder(), 'moved.db');
  copyFileSync(desk.databaseFile, elsewhere);
  expect(await employeeCount(openDesk(elsewhere, PASSPHRASE.normalize('NFD')))).toBe(5);
  expect(await employeeCount(openDesk(elsewhere, recoveryKey.toLowerCase()))).toBe(5);
  expect(await refusalOf(employeeCount(openDesk(elsewhere)))).toContain('is locked');
  expect(() => openDesk(elsewhere, 'a wrong guess')).toThrow('does not open');
});

test('a passphrase is added, changed and removed, and the automatic backups follow', async () => {
  const { desk, folder, secrets } = await townWithBackup();
  expect(filesShowing(folder, secrets)).not.toEqual([]);
  expect(await refusalOf(desk.call('safety.setPassphrase', { next: 'short' }))).toContain('at least 10');

  const first = await desk.call('safety.setPassphrase', { next: PASSPHRASE });
  expect(filesShowing(folder, secrets)).toEqual([]);
  expect(await refusalOf(desk.call('safety.removePassphrase', {}))).toContain('current passphrase');

  const second = await desk.call('safety.setPassphrase', {
    current: first.recoveryKey,
    next: 'another long one',
  });
  expect(second.backupsLeft).toEqual([]);
  const [backup] = (await desk.call('safety.status', {})).backups;
  expect(() => openDesk(backup!.path, first.recoveryKey)).toThrow('does not open');

  await desk.call('safety.removePassphrase', { current: second.recoveryKey });
  expect(await employeeCount(openDesk(backup!.path))).toBe(5);
  const { rows } = await openDesk(desk.databaseFile).call('history.list', { limit: 3 });
  expect(rows.map(({ title }) => title)).toEqual([
    'Removed the passphrase',
    'Changed the passphrase',
    'Set a passphrase',
  ]);
});

test('a new key changes nothing else, not even the counters of rows that were undone', async () => {
  const { desk } = await townWithBackup();
  await desk.call('rolls.year', { from: 2026, to: 2027 });
  await desk.call('history.undo', {});
  function everything() {
    const { databaseFile: file, database } = desk;
    const {
      change_set: _,
      sqlite_sequence: counters,
      ...tables
    } = contentsOf(file, database.key) as Record<string, { name: string }[]>;
    const schema = withConnection(file, database.key, (db) =>
      db.prepare('SELECT sql FROM sqlite_schema ORDER BY name').all(),
    );
    return { tables, schema, counters: counters!.filter(({ name }) => name !== 'change_set') };
  }
  const before = everything();
  const { recoveryKey } = await desk.call('safety.setPassphrase', { next: PASSPHRASE });
  expect(everything()).toEqual(before);
  await desk.call('safety.removePassphrase', { current: recoveryKey });
  expect(everything()).toEqual(before);
});

test.skipIf(process.platform === 'win32')(
  'a passphrase set through a link encrypts the file that it leads to',
  async () => {
    const { desk, folder, secrets } = await townWithBackup();
    desk.close();
    const link = join(scratchFolder(), 'link.db');
    symlinkSync(desk.databaseFile, link);
    await openDesk(link).call('safety.setPassphrase', { next: PASSPHRASE });
    expect(filesShowing(folder, secrets)).not.toContain(desk.databaseFile);
  },
);

test('a copy that a new passphrase cannot reach is named, and a backup that it missed is encrypted later', async () => {
  const { desk, folder, secrets } = await townWithBackup();
  const [backup] = (await desk.call('safety.status', {})).backups;
  const [plain, damaged] = [join(scratchFolder(), 'plain.db'), `${desk.databaseFile}.replaced-2026`];
  copyFileSync(backup!.path, plain);
  writeFileSync(damaged, 'what a restore set aside');
  expect((await desk.call('safety.setPassphrase', { next: PASSPHRASE })).backupsLeft).toEqual([damaged]);

  // As a kill between the database and its backups would leave it.
  copyFileSync(plain, backup!.path);
  await desk.call(
    'employee.update',
    { employeeId: 2, patch: { title: 'Ms' } },
    { now: new Date(2026, 0, 8) },
  );
  expect(filesShowing(folder, secrets)).toEqual([]);
  expect(contentsOf(backup!.path, desk.database.key)).toEqual(contentsOf(plain));
});

test('a restore never removes encryption', async () => {
  const plain = await townWithBackup();
  const encrypted = await townWithBackup(PASSPHRASE);
  const [fromPlain, fromEncrypted] = [
    join(scratchFolder(), 'plain.db'),
    join(scratchFolder(), 'encrypted.db'),
  ];
  await plain.desk.call('safety.backUp', { to: fromPlain });
  await encrypted.desk.call('safety.backUp', { to: fromEncrypted });

  await encrypted.desk.call('safety.restore', { from: fromPlain });
  expect(await refusalOf(plain.desk.call('safety.restore', { from: fromEncrypted }))).toContain(
    'is encrypted',
  );
  await plain.desk.call('safety.restore', { from: fromEncrypted, passphrase: PASSPHRASE });
  for (const { desk, folder, secrets } of [plain, encrypted]) {
    expect(await employeeCount(desk)).toBe(5);
    expect(filesShowing(folder, secrets)).toEqual([]);
  }
});

test('the command line encrypts a new database with ACA_DESK_PASSPHRASE, and refuses without it', () => {
  const cli = commandLine(undefined, { ACA_DESK_PASSPHRASE: PASSPHRASE });
  cli.succeed('demo', '--employees', '2');
  expect(filesShowing(cli.folder, ['Cedar Hollow'])).toEqual([]);
  expect(commandLine(cli.folder).run('history')).toMatchObject({
    status: 1,
    stdout: '',
    stderr: expect.stringContaining('ACA_DESK_PASSPHRASE'),
  });
  const recovering = commandLine(cli.folder, {
    ACA_DESK_PASSPHRASE: cli.succeed('passphrase', 'recovery-key').trim(),
  });
  expect(recovering.succeed('history')).toContain('Demo: 2 employees');
});

test('a recovery key reads back, however it is copied out', () => {
  fc.assert(
    fc.property(fc.uint8Array({ minLength: 32, maxLength: 32 }), (bytes) => {
      const hex = Buffer.from(bytes).toString('hex');
      const copied = formatRecoveryKey(hex)
        .replaceAll('-', ' ')
        .replaceAll('0', 'O')
        .replaceAll('1', 'l')
        .toLowerCase();
      expect(readRecoveryKey(copied)).toBe(hex);
    }),
  );
});
