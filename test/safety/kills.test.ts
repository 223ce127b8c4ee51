import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { copyFileSync, existsSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { basename, join } from 'node:path';
import { setTimeout as delay } from 'node:timers/promises';
import { isDeepStrictEqual } from 'node:util';
import Database from 'better-sqlite3';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { MIGRATIONS } from '../../core/store/migrations/index.ts';
import { databaseFile } from '../../service/database-file.ts';
import { commandLine } from '../support/cli.ts';
import { contentsOf, filesShowing, filesUnder } from '../support/database.ts';
import { scratchFolder } from '../support/scratch.ts';

/** For each job. "npm run test:kills" makes it 40. */
const KILLS = Number(process.env.KILLS ?? 2);
const EMPLOYEES = '1500';

type CommandLine = ReturnType<typeof commandLine>;

const town = (cli: CommandLine) => cli.succeed('demo', '--employees', EMPLOYEES, '--year', '2025');

function townEmptiedAfterExport(cli: CommandLine) {
  town(cli);
  for (const layout of ['employers', 'forms', 'covered'])
    cli.succeed('export', layout, '--out', `${layout}.csv`);
  rmSync(cli.databaseFile);
  cli.succeed('import', 'employers.csv');
}

/** The town in a database that has run only the first migration. */
function townInFirstFormat(cli: CommandLine) {
  const current = commandLine();
  town(current);
  const db = new Database(cli.databaseFile).exec(
    `${MIGRATIONS[0]}; PRAGMA user_version = 1; PRAGMA application_id = 0x41434144`,
  );
  db.prepare('ATTACH ? AS town').run(current.databaseFile);
  for (const table of ['employer', 'employee', 'covered']) {
    const columns = db
      .prepare("SELECT group_concat(name) FROM pragma_table_info(?, 'main')")
      .pluck()
      .get(table) as string;
    db.exec(`INSERT INTO main.${table} SELECT ${columns} FROM town.${table}`);
  }
  db.close();
}

const JOBS = [
  { job: 'import', arrange: townEmptiedAfterExport, args: ['import', 'forms.csv', 'covered.csv'] },
  { job: 'roll', arrange: town, args: ['roll', 'year', '--from', '2025', '--to', '2026', '--covered'] },
  { job: 'migration', arrange: townInFirstFormat, args: ['history'] },
  { job: 'print', arrange: town, args: ['print', '--year', '2025', '--out', 'out'] },
  { job: 'e-file', arrange: town, args: ['efile', '--year', '2025', '--out', 'out'] },
];

const hasOpened = (cli: CommandLine) => existsSync(`${cli.databaseFile}-wal`);
const isRewriting = (cli: CommandLine) =>
  readdirSync(cli.folder).some((name) => /partial$|-journal$/.test(name));

/** Runs the command, killing it `killAfter` ms after it has begun. Gives how long it went on from then. */
async function runUntil(cli: CommandLine, args: string[], killAfter = Infinity, hasBegun = hasOpened) {
  const child = spawn(process.execPath, cli.argv(args), { cwd: cli.folder, env: cli.env, stdio: 'ignore' });
  const ended = once(child, 'exit');
  while (child.exitCode === null && !hasBegun(cli)) await delay(1);
  const openedAt = performance.now();
  const killer = Number.isFinite(killAfter) ? setTimeout(() => child.kill('SIGKILL'), killAfter) : undefined;
  await ended;
  clearTimeout(killer);
  return { status: child.exitCode, took: performance.now() - openedAt };
}

function isWhole(file: string) {
  if (file.endsWith('.db')) return 'employer' in contentsOf(file);
  return /(%%EOF|(TransmittalUpstream|BusinessHeader)>)\s*$/.test(readFileSync(file, 'latin1').slice(-80));
}

test.for(JOBS)(
  'a kill during $job leaves the database wholly before or wholly after',
  { timeout: 120_000 + KILLS * 20_000 },
  async ({ arrange, args }) => {
    const cli = commandLine();
    arrange(cli);
    const pristine = join(scratchFolder(), 'pristine.db');
    copyFileSync(cli.databaseFile, pristine);
    const outputs = [join(cli.folder, 'out'), `${cli.databaseFile}.backups`];
    const written = () => outputs.filter(existsSync).flatMap(filesUnder);
    const reset = () => {
      for (const path of [
        ...outputs,
        ...['-wal', '-shm', '-journal'].map((suffix) => cli.databaseFile + suffix),
      ])
        rmSync(path, { recursive: true, force: true });
      copyFileSync(pristine, cli.databaseFile);
    };

    const before = contentsOf(pristine);
    reset();
    const whole = await runUntil(cli, args);
    const after = contentsOf(cli.databaseFile);
    expect(whole.status).toBe(0);

    for (const permille of fc.sample(fc.noBias(fc.nat(1000)), KILLS)) {
      reset();
      await runUntil(cli, args, (whole.took * permille) / 1000);
      const found = contentsOf(cli.databaseFile);
      expect(
        [before, after].some((state) => isDeepStrictEqual(found, state)),
        `killed ${permille}‰ of the way`,
      ).toBe(true);
      expect(written().filter((file) => !basename(file).startsWith('.') && !isWhole(file))).toEqual([]);
    }

    // Running the job again finishes it.
    reset();
    await runUntil(cli, args, whole.took / 2);
    if (isDeepStrictEqual(contentsOf(cli.databaseFile), before)) cli.succeed(...args);
    expect(isDeepStrictEqual(contentsOf(cli.databaseFile), after)).toBe(true);
  },
);

const [OLD_PASSPHRASE, NEW_PASSPHRASE] = ['granite kettle plum', 'walnut ferry dusk'];

test.for([
  ['a change of passphrase', ['passphrase', 'set']],
  ['the restore of a plain backup', ['restore']],
] as const)(
  'a kill during %s leaves an encrypted database whole, with nothing readable beside it',
  { timeout: 120_000 + KILLS * 20_000 },
  async ([, command]) => {
    const plain = commandLine(undefined, { ACA_DESK_NEW_PASSPHRASE: OLD_PASSPHRASE });
    town(plain);
    const backup = join(plain.folder, 'plain.db');
    copyFileSync(plain.databaseFile, backup);
    const recoveryKey = plain.succeed('passphrase', 'set').trim();
    const cli = commandLine(undefined, {
      ACA_DESK_PASSPHRASE: recoveryKey,
      ACA_DESK_NEW_PASSPHRASE: NEW_PASSPHRASE,
    });
    const args = [...command, ...(command[0] === 'restore' ? [backup] : [])];
    function contents() {
      const path = cli.databaseFile;
      const open = (passphrase: string) => contentsOf(path, databaseFile(path, passphrase).key);
      try {
        return open(recoveryKey);
      } catch {
        return open(NEW_PASSPHRASE);
      }
    }
    function run(killAfter: number) {
      for (const file of filesUnder(cli.folder)) rmSync(file);
      copyFileSync(plain.databaseFile, cli.databaseFile);
      return runUntil(cli, args, killAfter, isRewriting);
    }

    const whole = await run(Infinity);
    expect(whole.status).toBe(0);
    for (const permille of fc.sample(fc.noBias(fc.nat(1000)), KILLS)) {
      await run((whole.took * permille) / 1000);
      expect(filesShowing(cli.folder, ['Cedar Hollow']), `killed ${permille}‰ of the way`).toEqual([]);
      expect(contents()).toHaveProperty('employee.length', Number(EMPLOYEES));
    }
  },
);
