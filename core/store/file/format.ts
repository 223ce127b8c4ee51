import type Database from 'better-sqlite3';
import { Refusal } from '../../model/refusal.ts';
import { MIGRATIONS } from '../migrations/index.ts';

/** "ACAD" in the file header tells our databases from other SQLite files. */
const APPLICATION_ID = 0x41434144;

export class NewerDatabase extends Refusal {}

export function formatVersion(db: Database.Database): number {
  return db.pragma('user_version', { simple: true }) as number;
}

export function isOutOfDate(db: Database.Database): boolean {
  return formatVersion(db) < MIGRATIONS.length;
}

export function refuseUnlessOurs(db: Database.Database, file: string): void {
  db.transaction(() => {
    const isEmpty = db.prepare('SELECT count(*) FROM sqlite_schema').pluck().get() === 0;
    if (!isEmpty && db.pragma('application_id', { simple: true }) !== APPLICATION_ID) {
      throw new Refusal(
        `${file} is another program’s database. Choose an ACA Desk database, or a new file name.`,
      );
    }
    if (formatVersion(db) > MIGRATIONS.length) {
      throw new NewerDatabase(
        `${file} was saved by a newer ACA Desk (format ${formatVersion(db)}; this one reads up to ${MIGRATIONS.length}). Update ACA Desk to open it.`,
      );
    }
  })();
}

/** Runs every missing migration in one transaction, so the file is wholly old or wholly new. */
export function migrate(db: Database.Database): void {
  db.transaction(() => {
    // Read under the write lock, in case another connection has just migrated.
    for (const migration of MIGRATIONS.slice(formatVersion(db))) db.exec(migration);
    db.pragma(`application_id = ${APPLICATION_ID}`);
    db.pragma(`user_version = ${MIGRATIONS.length}`);
  }).immediate();
}
