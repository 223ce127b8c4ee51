import { dirname } from 'node:path';
import { z } from 'zod';
import { Conflict, Locked, Refusal } from '../core/model/refusal.ts';
import { UNUSABLE_VALUES } from '../core/model/unusable-values.ts';

/** Why an operation gave no result. `fault` is a defect in the app; the user can put the others right. */
export interface Failure {
  kind: 'refused' | 'locked' | 'conflict' | 'fault';
  message: string;
  details: readonly string[];
}

function databaseProblem(code: string, file: string): string | undefined {
  if (code.startsWith('SQLITE_BUSY'))
    return `Another ACA Desk is writing to ${file}. Let it finish, then try again.`;
  if (code === 'SQLITE_FULL' || code === 'SQLITE_IOERR_SHMSIZE')
    return `The disk that holds ${file} is full. Free some space, then try again.`;
  if (code === 'SQLITE_READONLY_DBMOVED')
    return `Another ACA Desk has just restored ${file}, or changed its passphrase. Try again.`;
  if (code === 'SQLITE_NOTADB')
    return `${file} is not an ACA Desk database, or its start is damaged. Check the file name, or restore a backup.`;
  if (code.startsWith('SQLITE_CORRUPT'))
    return `${file} is damaged. Restore a backup; "aca-desk backups" lists the automatic ones. The damaged file is kept.`;
  if (/^SQLITE_(READONLY|CANTOPEN|PERM|IOERR)/.test(code)) {
    return `${file} cannot be written. Check that it is a file, that you may change it and its folder, and that the disk has room.`;
  }
  return undefined;
}

function fileProblem(code: string, path: string): string | undefined {
  if (code === 'ENOENT') return `${path} does not exist. Check the name.`;
  if (code === 'EISDIR') return `${path} is a folder. Name a file.`;
  if (code === 'ENAMETOOLONG') return `${path} is too long a name. Choose a shorter one.`;
  if (code === 'ENOTDIR' || code === 'EEXIST')
    return `${path} cannot be used, because a file stands where a folder is needed.`;
  if (['ENOSPC', 'EDQUOT', 'EFBIG'].includes(code))
    return 'The disk is full. Free some space or choose another place, then try again.';
  if (['EACCES', 'EPERM', 'EROFS', 'EBUSY'].includes(code)) {
    return `${path} cannot be used. Close it in other programs, check its permissions, or choose another place.`;
  }
  return undefined;
}

/** Turns what the disk, SQLite and input checks throw into a refusal; anything else comes back as it is. */
export function explain(error: unknown, databaseFile: string): unknown {
  if (error instanceof z.ZodError) {
    const details = error.issues.map(({ path, message }) =>
      path.length > 0 ? `${path.join('.')}: ${message}` : message,
    );
    return new Refusal(UNUSABLE_VALUES, details);
  }
  if (!(error instanceof Error)) return error;
  const { code, path = '', dest } = error as NodeJS.ErrnoException & { dest?: string };
  if (typeof code !== 'string') return error;
  const usersPath = dest ?? (path.endsWith('.partial') ? dirname(path) : path);
  const problem = databaseProblem(code, databaseFile) ?? fileProblem(code, usersPath);
  return problem === undefined ? error : new Refusal(problem);
}

/** For a warning about something that failed beside the work itself. */
export function reasonFor(error: unknown, databaseFile: string): string {
  return toFailure(explain(error, databaseFile)).message;
}

export function toFailure(error: unknown): Failure {
  if (error instanceof Refusal) {
    const kind = error instanceof Locked ? 'locked' : error instanceof Conflict ? 'conflict' : 'refused';
    return { kind, message: error.message, details: error.details };
  }
  return {
    kind: 'fault',
    message: 'ACA Desk met a problem that it did not expect, and stopped what it was doing.',
    details: [error instanceof Error ? (error.stack ?? error.message) : String(error)],
  };
}
