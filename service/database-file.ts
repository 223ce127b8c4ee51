import { existsSync, statSync } from 'node:fs';
import { userInfo } from 'node:os';
import { resolve } from 'node:path';
import { newKey, unlock, type DatabaseKey } from '../core/store/file/encryption.ts';

/** Which database is open, and its key while it is unlocked. Plain data, so that it can be sent to a worker. */
export interface DatabaseFile {
  path: string;
  key: DatabaseKey | null;
  /** Goes up whenever open screens must start afresh: on a lock, an unlock, a restore or another file. */
  generation: number;
}

/** A passphrase unlocks an encrypted database, and encrypts one that is yet to be made. */
export function databaseFile(file: string, passphrase?: string): DatabaseFile {
  const path = resolve(file);
  const isMade = existsSync(path) && statSync(path).size > 0;
  return {
    path,
    key: !passphrase ? null : isMade ? unlock(path, passphrase) : newKey(passphrase),
    generation: 0,
  };
}

export function operatingSystemUser(): string {
  try {
    return userInfo().username;
  } catch {
    // Containers may run under a user id that has no name.
    return process.env.USER ?? 'unknown';
  }
}

/** Whether writing to `path` would overwrite the database or one of its journals, by any name. */
export function isPartOfDatabase(path: string, database: string): boolean {
  const [target, own] = [path, database].map((file) =>
    statSync(file, { throwIfNoEntry: false, bigint: true }),
  );
  if (target && own && target.ino === own.ino && target.dev === own.dev) return true;
  return ['', '-wal', '-shm', '-journal'].some((suffix) => resolve(path) === database + suffix);
}
