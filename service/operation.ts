import type { z } from 'zod';
import type { BackupReason } from '../core/model/backups.ts';
import type { CalendarDate } from '../core/model/values/dates.ts';
import type { ReportProgress } from '../core/model/progress.ts';
import type { Store } from '../core/store/store.ts';
import type { DatabaseFile } from './database-file.ts';
import type { OutputFolder, SavedFile } from './output-folder.ts';

type WriteFiles = <Result>(
  folder: string,
  work: (output: OutputFolder) => Result | Promise<Result>,
) => Promise<{ result: Result; files: SavedFile[] }>;

export interface Context {
  store: Store;
  databaseFile: string;
  now: Date;
  today: CalendarDate;
  progress: ReportProgress;
  /** Lists an export or print that holds full SSNs in the history, once the operation has succeeded. */
  noteFullSsns(title: string): void;
  /** The same for a preview. A screen asks for one again and again, so each is listed once in an hour. */
  noteFullSsnsShown(title: string): void;
  /** Makes an automatic backup. Call it before `change`, not within. */
  backUp(reason: BackupReason): void;
  /** The files get their final names once the whole operation has succeeded, and its SSNs are in the history. */
  writeFiles: WriteFiles;
  /** For a transaction that must not be kept without its files. They are named at once, and removed if it fails. */
  writeFilesNow: WriteFiles;
}

/** What an operation on the file as a whole works with. It may change `database`. */
export interface FileContext {
  database: DatabaseFile;
  user: string;
  now: Date;
  /** Seen on a terminal only, and never cancels: this work runs on the service's own thread. */
  progress: ReportProgress;
  warn: (warning: string) => void;
}

/** Each lane runs one operation at a time on its own connection, so a long one never holds up the screens. */
type Lane = 'query' | 'job' | 'write';

type Run<Schema extends z.ZodType, Given, Result> = (
  input: z.output<Schema>,
  context: Given,
) => Result | Promise<Result>;

export interface Operation<Schema extends z.ZodType, Result> {
  opensStore: true;
  lane: Lane;
  input: Schema;
  run(input: z.output<Schema>, context: Context): Result | Promise<Result>;
}

export interface FileOperation<Schema extends z.ZodType, Result> {
  opensStore: false;
  lane: 'file' | 'setting';
  input: Schema;
  run(input: z.output<Schema>, context: FileContext): Result | Promise<Result>;
}

function inLane(lane: Lane) {
  return <Schema extends z.ZodType, Result>(
    input: Schema,
    run: Run<Schema, Context, Result>,
  ): Operation<Schema, Result> => ({ opensStore: true, lane, input, run });
}

function outsideTheStore(lane: 'file' | 'setting') {
  return <Schema extends z.ZodType, Result>(
    input: Schema,
    run: Run<Schema, FileContext, Result>,
  ): FileOperation<Schema, Result> => ({ opensStore: false, lane, input, run });
}

/** A read that is quick at any size of employer. */
export const query = inLane('query');
/** A read that may take long, such as a report. */
export const job = inLane('job');
/** Anything that calls `change` or `recordEvent`. */
export const write = inLane('write');
/** Work on the database file as a whole. Every connection of this process is closed first. */
export const wholeFile = outsideTheStore('file');
/** Quick work that does not touch the database file. */
export const setting = outsideTheStore('setting');

/** A file that a result hands to the user. */
export interface Download {
  name: string;
  bytes: Uint8Array;
}
