// These replace or rewrite a database file, so no other connection may have it open.
import { existsSync, renameSync, rmSync, statSync } from 'node:fs';
import type Database from 'better-sqlite3';
import { Locked, Refusal } from '../../model/refusal.ts';
import { backUpAutomatically, listBackups } from './backups.ts';
import { rekey, saltOf, sqliteCode, withConnection, type DatabaseKey } from './encryption.ts';
import { formatVersion, migrate, NewerDatabase, refuseUnlessOurs } from './format.ts';
import { recordRestore } from '../journal/history.ts';
import { writeWhole } from './private-files.ts';
import { Store } from '../store.ts';

export interface KeyedFile {
  path: string;
  key: DatabaseKey | null;
}

/** Leaving WAL mode succeeds only for the sole connection, and folds the journal into the file. */
function becomeOnlyUser(db: Database.Database, file: string): void {
  try {
    db.pragma('busy_timeout = 2000');
    db.pragma('journal_mode = DELETE');
  } catch (error) {
    if (!sqliteCode(error).startsWith('SQLITE_BUSY')) throw error;
    throw new Refusal(
      `${file} is open in another ACA Desk. Close that one, or do this from its Backup and security screen.`,
    );
  }
}

function rewrite(file: string, current: DatabaseKey | null, next: DatabaseKey | null): void {
  withConnection(file, current, (db) => {
    becomeOnlyUser(db, file);
    rekey(db, next);
  });
}

/** Gives those that could not be rewritten. */
function rekeyBackups({ path, key }: KeyedFile, next: DatabaseKey | null): string[] {
  return listBackups(path).flatMap((backup) => {
    try {
      const salt = saltOf(backup.path);
      if (salt !== (next?.salt ?? null)) rewrite(backup.path, salt === null ? null : key, next);
      return [];
    } catch {
      return [backup.path];
    }
  });
}

/** Changes the key of the database and of its automatic backups. Gives the backups that are left as they were. */
export function changeKey(database: KeyedFile, next: DatabaseKey | null): string[] {
  rewrite(database.path, database.key, next);
  return rekeyBackups(database, next);
}

function isUnreadable(error: unknown): boolean {
  return /^SQLITE_(CORRUPT|NOTADB)/.test(sqliteCode(error));
}

/** Makes a checked, up-to-date copy of a backup at `copyPath`, under `key`. */
function copyChecked(
  backup: KeyedFile,
  copyPath: string,
  key: DatabaseKey | null,
  finish: (db: Database.Database) => void,
): void {
  const unusable = new Refusal(
    `${backup.path} is damaged, or is not an ACA Desk backup. Choose another. Nothing was changed.`,
  );
  try {
    withConnection(backup.path, backup.key, (db) => {
      refuseUnlessOurs(db, backup.path);
      const isSound =
        db.pragma('integrity_check', { simple: true }) === 'ok' &&
        db.prepare('PRAGMA foreign_key_check').get() === undefined;
      if (formatVersion(db) === 0 || !isSound) throw unusable;
      db.prepare('VACUUM INTO ?').run(copyPath);
    });
  } catch (error) {
    throw isUnreadable(error) ? unusable : error;
  }
  withConnection(copyPath, backup.key, (db) => {
    if (key?.secret !== backup.key?.secret) rekey(db, key);
    migrate(db);
    finish(db);
  });
}

/** Backs the database up. One that cannot be read is renamed instead, so that nothing is ever destroyed. */
function preserve(
  { path, key }: KeyedFile,
  user: string,
  now: Date,
): { path: string; isRestorable: boolean } | null {
  if (!statSync(path, { throwIfNoEntry: false })?.size) return null;
  try {
    return withConnection(path, key, (db) => {
      refuseUnlessOurs(db, path);
      becomeOnlyUser(db, path);
      return { path: backUpAutomatically(new Store(db, user), path, 'restore', now), isRestorable: true };
    });
  } catch (error) {
    if (!(error instanceof NewerDatabase || isUnreadable(error))) throw error;
    const aside = `${path}.replaced-${now.toISOString().replace(/[:.]/g, '-')}`;
    for (const suffix of ['-wal', '-journal', ''])
      if (existsSync(path + suffix)) renameSync(path + suffix, aside + suffix);
    return { path: aside, isRestorable: false };
  }
}

export interface Restored {
  /** An encrypted database keeps its key. Any other takes the backup's, so a restore never removes encryption. */
  key: DatabaseKey | null;
  /** Where what was replaced now is. */
  previous: { path: string; isRestorable: boolean } | null;
}

export function restore(
  database: KeyedFile,
  backup: KeyedFile,
  options: { user: string; now: Date; isReversal: boolean },
): Restored {
  const isEncrypted = saltOf(database.path) !== null;
  if (isEncrypted && !database.key)
    throw new Locked(`${database.path} is locked. Give its passphrase before restoring over it.`);
  const restored: Restored = {
    key: isEncrypted ? database.key : (backup.key ?? database.key),
    previous: null,
  };
  writeWhole(database.path, (copyPath) => {
    copyChecked(backup, copyPath, restored.key, (copy) => {
      restored.previous = preserve(database, options.user, options.now);
      const reversal = restored.previous?.isRestorable && !options.isReversal ? restored.previous.path : null;
      recordRestore(
        new Store(copy, options.user),
        options.isReversal ? 'Reversed a restore' : 'Restored a backup',
        reversal,
      );
    });
    // A journal left by the old file would be replayed into the new one.
    for (const suffix of ['-wal', '-shm', '-journal']) rmSync(database.path + suffix, { force: true });
  });
  if (!isEncrypted && restored.key) rekeyBackups(database, restored.key);
  return restored;
}
