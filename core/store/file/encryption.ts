import { randomBytes, scryptSync } from 'node:crypto';
import { closeSync, openSync, readSync, statSync } from 'node:fs';
import Database from 'better-sqlite3';
import { readRecoveryKey } from '../../model/passphrases.ts';
import { Locked } from '../../model/refusal.ts';

/** Both in hex. The salt is also the first 16 bytes of the file, so the file alone is enough on another computer. */
export interface DatabaseKey {
  secret: string;
  salt: string;
}

const SALT_BYTES = 16;
/** Part of the file format: other settings would derive another key. */
const SCRYPT = { N: 2 ** 17, r: 8, p: 1, maxmem: 160 * 1024 * 1024 };
const WAIT_FOR_OTHER_WRITER_MS = 30_000;

function derive(passphrase: string, salt: string): DatabaseKey {
  return {
    secret: scryptSync(passphrase.normalize('NFKC'), Buffer.from(salt, 'hex'), 32, SCRYPT).toString('hex'),
    salt,
  };
}

export function newKey(passphrase: string): DatabaseKey {
  return derive(passphrase, randomBytes(SALT_BYTES).toString('hex'));
}

/** As SQLite takes it. */
export function keyText(key: DatabaseKey | null): string {
  return key ? `raw:${key.secret}${key.salt}` : '';
}

export function sqliteCode(error: unknown): string {
  return error instanceof Database.SqliteError ? error.code : '';
}

/** A bare connection to a file that exists. Nothing has been read through it yet. */
export function connect(file: string, key: DatabaseKey | null): Database.Database {
  const db = new Database(file, { timeout: WAIT_FOR_OTHER_WRITER_MS, fileMustExist: file !== ':memory:' });
  db.pragma("cipher = 'chacha20'");
  if (key) db.pragma(`key = '${keyText(key)}'`);
  // Sorting and vacuuming must not spill names or SSNs into temporary files.
  db.pragma('temp_store = MEMORY');
  return db;
}

export function withConnection<Result>(
  file: string,
  key: DatabaseKey | null,
  work: (db: Database.Database) => Result,
): Result {
  const db = connect(file, key);
  try {
    return work(db);
  } finally {
    db.close();
  }
}

/**
 * The salt of an encrypted database; `null` for any other file. Closing a file drops every lock that this process
 * holds on it, so this must not be called while a connection to it is open.
 */
export function saltOf(file: string): string | null {
  if (!statSync(file, { throwIfNoEntry: false })?.isFile()) return null;
  const header = Buffer.alloc(24);
  const descriptor = openSync(file, 'r');
  try {
    readSync(descriptor, header);
  } finally {
    closeSync(descriptor);
  }
  // Bytes 16 to 23 stay readable in an encrypted file, and the last three are the same in every SQLite database.
  const isSqlite = header.subarray(21).equals(Buffer.from([64, 32, 32]));
  return isSqlite && !header.toString('latin1').startsWith('SQLite format 3')
    ? header.toString('hex', 0, SALT_BYTES)
    : null;
}

function opens(file: string, key: DatabaseKey): boolean {
  try {
    withConnection(file, key, (db) => db.pragma('user_version'));
    return true;
  } catch (error) {
    if (sqliteCode(error) === 'SQLITE_NOTADB') return false;
    // The key has decrypted the first page; the damage is for whoever opens it to report.
    if (sqliteCode(error).startsWith('SQLITE_CORRUPT')) return true;
    throw error;
  }
}

/** The key of an encrypted file, from its passphrase or its recovery key; `null` when the file is not encrypted. */
export function unlock(file: string, passphrase: string): DatabaseKey | null {
  const salt = saltOf(file);
  if (salt === null) return null;
  const secret = readRecoveryKey(passphrase);
  if (secret !== null && opens(file, { secret, salt })) return { secret, salt };
  const key = derive(passphrase, salt);
  if (opens(file, key)) return key;
  throw new Locked(
    `That passphrase or recovery key does not open ${file}. Check Caps Lock, or use the printed recovery key.`,
  );
}
