import { closeSync, mkdirSync, openSync } from 'node:fs';
import { dirname } from 'node:path';
import Database from 'better-sqlite3';
import { Refusal } from '../model/refusal.ts';
import { MIGRATIONS } from './migrations/index.ts';
import { Store } from './store.ts';

/** "ACAD" in the file header tells our databases from other SQLite files. */
const APPLICATION_ID = 0x41434144;
const WAIT_FOR_OTHER_WRITER_MS = 30_000;

function formatVersion(db: Database.Database): number {
  return db.pragma('user_version', { simple: true }) as number;
}

function refuseUnlessOurs(db: Database.Database, file: string): void {
  const isEmpty = db.prepare('SELECT count(*) FROM sqlite_schema').pluck().get() === 0;
  if (!isEmpty && db.pragma('application_id', { simple: true }) !== APPLICATION_ID) {
    throw new Refusal(
      `${file} is another program’s database. Choose an ACA Desk database, or a new file name.`,
    );
  }
  if (formatVersion(db) > MIGRATIONS.length) {
    throw new Refusal(
      `${file} was saved by a newer ACA Desk (format ${formatVersion(db)}; this one reads up to ${MIGRATIONS.length}). Update ACA Desk to open it.`,
    );
  }
}

function migrate(db: Database.Database): void {
  // The version is read again under the write lock, in case another connection has just migrated.
  const applyNext = db.transaction(() => {
    const version = formatVersion(db);
    const migration = MIGRATIONS[version];
    if (migration === undefined) return;
    db.exec(migration);
    db.pragma(`application_id = ${APPLICATION_ID}`);
    db.pragma(`user_version = ${version + 1}`);
  });
  while (formatVersion(db) < MIGRATIONS.length) applyNext.immediate();
}

function connect(file: string, user: string): Store {
  const db = new Database(file, { timeout: WAIT_FOR_OTHER_WRITER_MS });
  try {
    db.transaction(() => refuseUnlessOurs(db, file))();
    db.pragma('journal_mode = WAL');
    db.pragma('synchronous = FULL');
    db.pragma('foreign_keys = ON');
    // Sorting must not spill names or SSNs into temporary files.
    db.pragma('temp_store = MEMORY');
    migrate(db);
    return new Store(db, user);
  } catch (error) {
    db.close();
    throw error;
  }
}

/** Opens the database, making it, readable by its owner only, if it does not exist. */
export function openStore(file: string, user: string): Store {
  mkdirSync(dirname(file), { recursive: true, mode: 0o700 });
  try {
    closeSync(openSync(file, 'wx', 0o600));
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== 'EEXIST') throw error;
  }
  return connect(file, user);
}

/** Stands in for a database that has not been made yet. */
export function openEmptyStore(user: string): Store {
  return connect(':memory:', user);
}
