import { dirname } from 'node:path';
import { Locked } from '../../model/refusal.ts';
import { backUpAutomatically } from './backups.ts';
import { connect, saltOf, sqliteCode, type DatabaseKey } from './encryption.ts';
import { formatVersion, isOutOfDate, migrate, refuseUnlessOurs } from './format.ts';
import { createPrivateFile, createPrivateFolder } from './private-files.ts';
import { Store } from '../store.ts';

function open(file: string, user: string, key: DatabaseKey | null): Store {
  const db = connect(file, key);
  try {
    refuseUnlessOurs(db, file);
    db.pragma('journal_mode = WAL');
    db.pragma('synchronous = FULL');
    db.pragma('foreign_keys = ON');
    const store = new Store(db, user);
    if (isOutOfDate(db)) {
      if (formatVersion(db) > 0) backUpAutomatically(store, file, 'upgrade', new Date());
      migrate(db);
    }
    return store;
  } catch (error) {
    db.close();
    if (sqliteCode(error) === 'SQLITE_NOTADB' && saltOf(file) !== null) {
      throw new Locked(
        `${file} is locked. Give its passphrase or recovery key; a command reads either from ACA_DESK_PASSPHRASE.`,
      );
    }
    throw error;
  }
}

/** Opens the database, making it if it does not exist. */
export function openStore(file: string, user: string, key: DatabaseKey | null = null): Store {
  createPrivateFolder(dirname(file));
  createPrivateFile(file);
  return open(file, user, key);
}

/** Stands in for a database that has not been made yet. */
export function openEmptyStore(user: string): Store {
  return open(':memory:', user, null);
}
