import { existsSync, readdirSync, rmSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { BACKUP_REASONS, type Backup, type BackupReason } from '../../model/backups.ts';
import { localDate } from '../../model/values/dates.ts';
import type { ReportProgress } from '../../model/progress.ts';
import { copyDatabase, type KeyedFile } from './copy.ts';
import { writeWhole } from './private-files.ts';
import type { Store } from '../store.ts';

const BACKUP_NAME = /^(\d{4}-\d\d-\d\dT\d\d)-(\d\d)-(\d\d)-(\d{3})Z-([a-z-]+)\.db$/;

export function backupFolder(databaseFile: string): string {
  return `${databaseFile}.backups`;
}

/** The automatic backups, newest first. Other files in the folder are not ours to list or prune. */
export function listBackups(databaseFile: string): Backup[] {
  const folder = backupFolder(databaseFile);
  const names = statSync(folder, { throwIfNoEntry: false })?.isDirectory() ? readdirSync(folder) : [];
  return names
    .toSorted()
    .toReversed()
    .flatMap((name) => {
      const [, hour, minute, second, millisecond, reason = ''] = BACKUP_NAME.exec(name) ?? [];
      const path = join(folder, name);
      const size = Object.hasOwn(BACKUP_REASONS, reason)
        ? statSync(path, { throwIfNoEntry: false })?.size
        : undefined;
      return size === undefined
        ? []
        : [
            {
              path,
              size,
              reason: reason as BackupReason,
              madeAt: `${hour}:${minute}:${second}.${millisecond}Z`,
            },
          ];
    });
}

/** A consistent copy under the same key, whatever other connections are writing. */
export function backUpTo(database: KeyedFile, file: string, progress?: ReportProgress): void {
  writeWhole(file, (path) => copyDatabase(database, { path, key: database.key }, progress));
}

/** The same through a connection that is open, which alone may have the key or the lock. Not within a transaction. */
export function backUpAutomatically(
  store: Store,
  databaseFile: string,
  reason: BackupReason,
  now: Date,
): string {
  const path = join(backupFolder(databaseFile), `${now.toISOString().replace(/[:.]/g, '-')}-${reason}.db`);
  if (!existsSync(path)) writeWhole(path, (partialPath) => store.sql('VACUUM INTO ?').run(partialPath));
  // The new one is kept whatever its date, in case the clock has been put back.
  const older = listBackups(databaseFile).filter(
    (backup) => backup.reason === reason && backup.path !== path,
  );
  for (const backup of older.slice(BACKUP_REASONS[reason].keep - 1)) rmSync(backup.path, { force: true });
  return path;
}

export function hasDailyBackup(databaseFile: string, now: Date): boolean {
  return listBackups(databaseFile).some(
    ({ reason, madeAt }) => reason === 'daily' && localDate(new Date(madeAt)) === localDate(now),
  );
}
