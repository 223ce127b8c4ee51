import { existsSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import Database from 'better-sqlite3';
import { expect, test } from 'vitest';
import { MIGRATIONS } from '../../core/store/migrations/index.ts';
import { TABLES } from '../../core/store/tables/index.ts';
import { openDesk, openTestStore, refusalOf } from '../support/desk.ts';
import { scratchFolder } from '../support/scratch.ts';

function databaseMadeBy(sql: string) {
  const file = join(scratchFolder(), 'other.db');
  new Database(file).exec(sql).close();
  return file;
}

test('every table has exactly the columns that the migrations give it', () => {
  const store = openTestStore();
  for (const table of TABLES) {
    const columns = store.sql('SELECT name FROM pragma_table_info(?)').pluck().all(table.name);
    expect(new Set(columns), table.name).toEqual(new Set(table.columns));
  }
});

test('a database is made on the first write, for its owner only', async () => {
  const desk = openDesk();
  await desk.call('app.overview', {});
  await desk.call('demo.fill', { employees: 1, dryRun: true });
  expect(existsSync(desk.databaseFile)).toBe(false);
  await desk.call('demo.fill', { employees: 1 });
  expect(statSync(desk.databaseFile).mode & 0o077).toBe(process.platform === 'win32' ? 0o066 : 0);
});

test('a database that has run only the first migration is brought up to date', async () => {
  const file = databaseMadeBy(
    `${MIGRATIONS[0]}; UPDATE last_aca_number SET number = 41; PRAGMA user_version = 1; PRAGMA application_id = 0x41434144`,
  );
  expect((await openDesk(file).call('app.overview', {})).lastAcaNumber).toBe(41);
  expect(openTestStore(file).sql('PRAGMA user_version').pluck().get()).toBe(MIGRATIONS.length);
});

test('a file that is not ours, or is newer, is refused by name and left as it was', async () => {
  const text = join(scratchFolder(), 'notes.db');
  writeFileSync(text, 'This is a letter, not a database. '.repeat(40));
  const cases = [
    [text, 'is not an ACA Desk database'],
    [databaseMadeBy('CREATE TABLE songs (title)'), 'another program’s database'],
    [
      databaseMadeBy('PRAGMA application_id = 0x41434144; PRAGMA user_version = 999'),
      'newer ACA Desk (format 999',
    ],
  ] as const;
  for (const [file, cause] of cases) {
    const before = readFileSync(file);
    const refusal = await refusalOf(openDesk(file).call('demo.fill', {}));
    expect(refusal).toContain(cause);
    expect(refusal).toContain(file);
    expect(readFileSync(file)).toEqual(before);
  }
});
