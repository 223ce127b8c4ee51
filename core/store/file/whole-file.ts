// These put another file in a database's place, so no other connection may have it open.
import { existsSync, readdirSync, realpathSync, renameSync, rmSync, statSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import type Database from 'better-sqlite3';
import type { ReportProgress } from '../../model/progress.ts';
import { Locked, Refusal } from '../../model/refusal.ts';
import { backUpAutomatically, listBackups } from './backups.ts';
import { copyDatabase, type KeyedFile } from './copy.ts';
import { connect, saltOf, sqliteCode, withConnection, type DatabaseKey } from './encryption.ts';
import { formatVersion, migrate, NewerDatabase, refuseUnlessOurs } from './format.ts';
import { recordRestore, startHistoryEntry } from '../journal/history.ts';
import { writeWhole } from './private-files.ts';
import { Store } from '../store.ts';

const SET_ASIDE = '.replaced-';

/** Leaving WAL mode succeeds only for the sole connection. Until this one closes, no other can go back to it. */
function keepOthersOut({ path, key }: KeyedFile): Database.Database {
  const db = connect(path, key);
  try {
    refuseUnlessOurs(db, path);
    db.pragma('busy_timeout = 2000');
    db.pragma('journal_mode = DELETE');
    return db.exec('BEGIN IMMEDIATE');
  } catch (error) {
    db.close();
    if (!sqliteCode(error).startsWith('SQLITE_BUSY')) throw error;
    throw new Refusal(
      `${path} is open in another ACA Desk. Close that one, or do this from its Backup and security screen.`,
    );
  }
}

/** Between `take` and `release`, nobody else can write to the database. */
interface Hold {
  take(): void;
  release(): void;
}

/** Has `fill` write the file that takes the database's place. A hold that it has taken lasts until then. */
function replace(database: KeyedFile, fill: (copyPath: string, hold: Hold) => void): void {
  // Replacing a link would leave the records that it leads to as they were.
  const file = existsSync(database.path) ? realpathSync(database.path) : database.path;
  let guard: Database.Database | undefined;
  const hold: Hold = { take: () => (guard = keepOthersOut(database)), release: () => guard?.close() };
  try {
    writeWhole(file, (copyPath) => {
      fill(copyPath, hold);
      // Windows replaces no file that is open, which also keeps others out.
      if (process.platform === 'win32') hold.release();
      // A journal left by the old file would be replayed into the new one.
      for (const suffix of ['-wal', '-shm', '-journal']) rmSync(file + suffix, { force: true });
    });
  } finally {
    hold.release();
  }
}

function rewrite(
  file: KeyedFile,
  key: DatabaseKey | null,
  progress?: ReportProgress,
  finish?: (copy: Database.Database) => void,
): void {
  replace(file, (path, hold) => {
    hold.take();
    copyDatabase(file, { path, key }, progress);
    if (finish) withConnection(path, key, finish);
  });
}

/** A backup that has been opened may have backups of its own. */
function everyBackup(file: string): string[] {
  return listBackups(file).flatMap(({ path }) => [path, ...everyBackup(path)]);
}

/** Gives those that could not be rewritten. */
function rekeyBackups(
  backups: string[],
  current: DatabaseKey | null,
  next: DatabaseKey | null,
  progress?: ReportProgress,
): string[] {
  return backups.filter((path, done) => {
    progress?.('Rewriting the backups', done, backups.length);
    try {
      const salt = saltOf(path);
      if (salt !== (next?.salt ?? null)) rewrite({ path, key: salt === null ? null : current }, next);
      return false;
    } catch {
      return true;
    }
  });
}

/** A kill or a full disk may have kept a new passphrase from some backups. Gives those that are still plain. */
export function encryptPlainBackups(file: string, key: DatabaseKey): string[] {
  const plain = everyBackup(file).filter((path) => saltOf(path) === null);
  return rekeyBackups(plain, null, key);
}

function filesSetAside(file: string): string[] {
  const path = realpathSync(file);
  return readdirSync(dirname(path))
    .filter((name) => name.startsWith(basename(path) + SET_ASIDE))
    .map((name) => join(dirname(path), name));
}

/** Changes the key of the database and of its automatic backups. Gives the copies that are left as they were. */
export function changeKey(
  database: KeyedFile,
  next: DatabaseKey | null,
  { user, title, progress }: { user: string; title: string; progress: ReportProgress },
): string[] {
  rewrite(database, next, progress, (copy) => startHistoryEntry(new Store(copy, user), title, false));
  return [
    ...rekeyBackups(everyBackup(database.path), database.key, next, progress),
    ...filesSetAside(database.path),
  ];
}

function isUnreadable(error: unknown): boolean {
  return /^SQLITE_(CORRUPT|NOTADB)/.test(sqliteCode(error));
}

function checkBackup({ path, key }: KeyedFile): void {
  const unusable = new Refusal(
    `${path} is damaged, or is not an ACA Desk backup. Choose another. Nothing was changed.`,
  );
  try {
    withConnection(path, key, (db) => {
      refuseUnlessOurs(db, path);
      const isSound =
        db.pragma('integrity_check', { simple: true }) === 'ok' &&
        db.prepare('PRAGMA foreign_key_check').get() === undefined;
      if (formatVersion(db) === 0 || !isSound) throw unusable;
    });
  } catch (error) {
    throw isUnreadable(error) ? unusable : error;
  }
}

export interface Restored {
  /** An encrypted database keeps its key. Any other takes the backup's, so a restore never removes encryption. */
  key: DatabaseKey | null;
  /** Where what was replaced now is. */
  previous: { path: string; isRestorable: boolean } | null;
}

/** Backs the database up. One that cannot be read is renamed instead, so that nothing is ever destroyed. */
function preserve(
  { path, key }: KeyedFile,
  hold: Hold,
  { user, now }: { user: string; now: Date },
): Restored['previous'] {
  if (!statSync(path, { throwIfNoEntry: false })?.size) return null;
  try {
    hold.take();
    return withConnection(path, key, (db) => ({
      path: backUpAutomatically(new Store(db, user), path, 'restore', now),
      isRestorable: true,
    }));
  } catch (error) {
    if (!(error instanceof NewerDatabase || isUnreadable(error))) throw error;
    hold.release();
    return setAside(realpathSync(path), now);
  }
}

function setAside(file: string, now: Date): Restored['previous'] {
  const aside = file + SET_ASIDE + now.toISOString().replace(/[:.]/g, '-');
  for (const suffix of ['-wal', '-journal', ''])
    if (existsSync(file + suffix)) renameSync(file + suffix, aside + suffix);
  return { path: aside, isRestorable: false };
}

export function restore(
  database: KeyedFile,
  backup: KeyedFile,
  options: { user: string; now: Date; isReversal: boolean; progress: ReportProgress },
): Restored {
  const isEncrypted = saltOf(database.path) !== null;
  if (isEncrypted && !database.key)
    throw new Locked(`${database.path} is locked. Give its passphrase before restoring over it.`);
  const restored: Restored = {
    key: isEncrypted ? database.key : (backup.key ?? database.key),
    previous: null,
  };
  options.progress('Checking the backup', 0, 0);
  checkBackup(backup);
  replace(database, (path, hold) => {
    copyDatabase(backup, { path, key: restored.key }, options.progress);
    withConnection(path, restored.key, (copy) => {
      migrate(copy);
      options.progress('Backing up what it replaces', 0, 0);
      restored.previous = preserve(database, hold, options);
      const reversal = restored.previous?.isRestorable && !options.isReversal ? restored.previous.path : null;
      recordRestore(
        new Store(copy, options.user),
        options.isReversal ? 'Reversed a restore' : 'Restored a backup',
        reversal,
      );
    });
  });
  if (!isEncrypted && restored.key) encryptPlainBackups(database.path, restored.key);
  return restored;
}
