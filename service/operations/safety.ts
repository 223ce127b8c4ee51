import { existsSync, statSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { z } from 'zod';
import { localDate } from '../../core/model/values/dates.ts';
import { formatRecoveryKey, parseNewPassphrase } from '../../core/model/passphrases.ts';
import { Locked, Refusal } from '../../core/model/refusal.ts';
import { backupFolder, backUpTo, listBackups } from '../../core/store/file/backups.ts';
import { newKey, saltOf, sqliteCode, unlock, type DatabaseKey } from '../../core/store/file/encryption.ts';
import { countHistory, restoreToReverse } from '../../core/store/journal/history.ts';
import { recordEvent } from '../../core/store/journal/ledger.ts';
import { openStore } from '../../core/store/file/open.ts';
import type { Store } from '../../core/store/store.ts';
import { changeKey, restore } from '../../core/store/file/whole-file.ts';
import { databaseFile, isPartOfDatabase, type DatabaseFile } from '../database-file.ts';
import { recordDisclosure } from '../disclosures.ts';
import { explain, reasonFor } from '../failure.ts';
import { setting, wholeFile, type FileContext } from '../operation.ts';
import { defaultDatabaseFile, defaultOutputFolder } from '../paths.ts';
import { changePreferences, readPreferences } from '../preferences.ts';
import * as given from './inputs.ts';

const MAX_RECENT = 12;
const nothing = z.object({});
const path = z
  .string()
  .trim()
  .min(1, 'Name a file.')
  .transform((text) => resolve(text));
const passphrase = z.string().max(1000);

async function withStore<Result>(
  { path: file, key }: Pick<DatabaseFile, 'path' | 'key'>,
  user: string,
  work: (store: Store) => Result | Promise<Result>,
): Promise<Result> {
  const store = openStore(file, user, key);
  try {
    return await work(store);
  } finally {
    store.close();
  }
}

/** Someone at an unlocked screen must still know the passphrase to change it or to see the recovery key. */
function provenKey(database: DatabaseFile, current: string | undefined): DatabaseKey | null {
  if (saltOf(database.path) === null) return null;
  if (!current) throw new Locked('Give the current passphrase or the recovery key.');
  return unlock(database.path, current);
}

async function setKey(
  { database, user, progress }: FileContext,
  current: DatabaseKey | null,
  next: DatabaseKey | null,
  title: string,
): Promise<string[]> {
  if (!existsSync(database.path)) {
    // A new database is encrypted from its first byte.
    database.key = next;
    await withStore(database, user, (store) => recordEvent(store, title, () => {}));
    return [];
  }
  const file = { path: database.path, key: current };
  // Opening it refuses a file that is not ours, and upgrades an old one.
  await withStore(file, user, () => {});
  const backupsLeft = changeKey(file, next, { user, title, progress });
  database.key = next;
  return backupsLeft;
}

function restoreFrom(
  { database, user, now, progress }: FileContext,
  file: string,
  backupPassphrase: string | undefined,
  isReversal: boolean,
) {
  if (!statSync(file).isFile() || isPartOfDatabase(file, database.path))
    throw new Refusal(`${file} is not a backup. Name a backup file.`);
  const salt = saltOf(file);
  const isOurKey = salt !== null && salt === database.key?.salt;
  if (salt !== null && !isOurKey && !backupPassphrase)
    throw new Locked(
      `${file} is encrypted. Give the passphrase or recovery key that it had when it was made.`,
    );
  const backup = { path: file, key: isOurKey ? database.key : unlock(file, backupPassphrase ?? '') };
  const { key, previous } = restore(database, backup, { user, now, isReversal, progress });
  Object.assign(database, { key, generation: database.generation + 1 });
  return { previous };
}

export const safetyOperations = {
  /** Works while the database is locked or damaged. */
  'safety.status': setting(nothing, (_, { database }) => {
    const { idleLockMinutes, recentDatabases } = readPreferences();
    const known = new Set([...recentDatabases, defaultDatabaseFile()]);
    return {
      databaseFile: database.path,
      hasKey: database.key !== null,
      backupFolder: backupFolder(database.path),
      backups: listBackups(database.path),
      suggestedBackupFolder: join(defaultOutputFolder(), 'Backups'),
      idleLockMinutes,
      otherDatabases: [...known].filter((file) => file !== database.path && existsSync(file)),
    };
  }),

  /** Screens call this every few seconds. `isActive` tells the service that someone is at the keyboard. */
  'safety.heartbeat': setting(z.object({ isActive: z.boolean() }), (_, { database }) => ({
    generation: database.generation,
  })),

  'safety.setIdleLock': setting(z.object({ minutes: z.number().min(0).max(1440) }), ({ minutes }) =>
    changePreferences({ idleLockMinutes: minutes }),
  ),

  'safety.lock': wholeFile(nothing, (_, { database }) => {
    if (!database.key) throw new Refusal('Only a database with a passphrase can be locked. Set one first.');
    // Until the first write there is nothing to lock, and forgetting the key would leave that write unencrypted.
    if (existsSync(database.path))
      Object.assign(database, { key: null, generation: database.generation + 1 });
  }),

  'safety.unlock': wholeFile(z.object({ passphrase }), (input, { database }) => {
    Object.assign(database, {
      key: unlock(database.path, input.passphrase),
      generation: database.generation + 1,
    });
  }),

  'safety.setPassphrase': wholeFile(
    z.object({ current: passphrase.optional(), next: given.parsedBy(parseNewPassphrase) }),
    async (input, context) => {
      const [current, next] = [provenKey(context.database, input.current), newKey(input.next)];
      const backupsLeft = await setKey(
        context,
        current,
        next,
        current ? 'Changed the passphrase' : 'Set a passphrase',
      );
      return { recoveryKey: formatRecoveryKey(next.secret), backupsLeft };
    },
  ),

  'safety.removePassphrase': wholeFile(
    z.object({ current: passphrase.optional() }),
    async (input, context) => {
      const current = provenKey(context.database, input.current);
      if (!current) throw new Refusal('This database has no passphrase.');
      return { backupsLeft: await setKey(context, current, null, 'Removed the passphrase') };
    },
  ),

  'safety.recoveryKey': wholeFile(z.object({ current: passphrase.optional() }), (input, { database }) => {
    const key = provenKey(database, input.current);
    if (!key) throw new Refusal('This database has no passphrase, and so no recovery key.');
    return { recoveryKey: formatRecoveryKey(key.secret) };
  }),

  /** `to` is a file, or a folder in which to make one. */
  'safety.backUp': wholeFile(
    z.object({ to: path, isFolder: z.boolean().optional() }),
    async (input, { database, user, now, warn, progress }) => {
      const isFolder = input.isFolder ?? statSync(input.to, { throwIfNoEntry: false })?.isDirectory();
      const file = isFolder
        ? join(
            input.to,
            `aca-desk-${localDate(now)}-${now.toTimeString().slice(0, 8).replaceAll(':', '')}.db`,
          )
        : input.to;
      if (isPartOfDatabase(file, database.path))
        throw new Refusal(`${file} is the database itself. Choose another name for the backup.`);
      if (existsSync(`${file}-wal`))
        throw new Refusal(`${file} is a database that is in use. Choose another name for the backup.`);
      if (!existsSync(database.path))
        throw new Refusal('There is nothing to back up: the database has not been made yet.');
      const isEncrypted = database.key !== null;
      await withStore(database, user, async (store) => {
        try {
          backUpTo(database, file, progress);
        } catch (error) {
          throw sqliteCode(error).startsWith('SQLITE_CORRUPT') ? error : explain(error, file);
        }
        if (isEncrypted) return;
        // A backup may be what saves the records from a failing disk, so it stands even if it cannot be listed.
        await recordDisclosure(store, 'Saved a backup that is not encrypted').catch((error: unknown) =>
          warn(`The backup was made, but is not listed in the history. ${reasonFor(error, database.path)}`),
        );
      });
      return { path: file, isEncrypted };
    },
  ),

  'safety.restore': wholeFile(z.object({ from: path, passphrase: passphrase.optional() }), (input, context) =>
    restoreFrom(context, input.from, input.passphrase, false),
  ),

  'safety.reverseRestore': wholeFile(
    z.object({ passphrase: passphrase.optional() }),
    async (input, context) => {
      const file = existsSync(context.database.path)
        ? await withStore(context.database, context.user, restoreToReverse)
        : null;
      if (file === null)
        throw new Refusal('The latest change is not a restore. Restore the backup that was made before it.');
      return restoreFrom(context, file, input.passphrase, true);
    },
  ),

  /** Turns to another database, which is made on its first write if it is new. */
  'safety.open': wholeFile(
    z.object({ file: path, isNew: z.boolean() }),
    async ({ file, isNew }, { database, user }) => {
      if (existsSync(file) === isNew)
        throw new Refusal(
          isNew
            ? `${file} already exists. Open it, or choose another name.`
            : `${file} does not exist. Check the name.`,
        );
      const next = databaseFile(file);
      if (!isNew && saltOf(file) === null) {
        await withStore(next, user, countHistory).catch((error: unknown) =>
          Promise.reject(explain(error, file)),
        );
      }
      changePreferences({
        recentDatabases: [...new Set([file, database.path, ...readPreferences().recentDatabases])].slice(
          0,
          MAX_RECENT,
        ),
      });
      Object.assign(database, next, { generation: database.generation + 1 });
    },
  ),
};
