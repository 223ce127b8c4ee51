import type { z } from 'zod';
import type { CalendarDate } from '../core/model/dates.ts';
import type { ReportProgress } from '../core/model/progress.ts';
import type { Store } from '../core/store/store.ts';
import type { OutputFolder, SavedFile } from './output-folder.ts';

export interface Context {
  store: Store;
  databaseFile: string;
  now: Date;
  today: CalendarDate;
  progress: ReportProgress;
  /** Files that `work` writes get their final names only if it succeeds. */
  writeFiles<Result>(
    folder: string,
    work: (output: OutputFolder) => Result | Promise<Result>,
  ): Promise<{ result: Result; files: SavedFile[] }>;
}

/** Each lane runs one operation at a time on its own connection, so a long one never holds up the screens. */
export type Lane = 'query' | 'job' | 'write';

export interface Operation<Schema extends z.ZodType, Result> {
  lane: Lane;
  input: Schema;
  run(input: z.output<Schema>, context: Context): Result | Promise<Result>;
}

function inLane(lane: Lane) {
  return <Schema extends z.ZodType, Result>(
    input: Schema,
    run: (input: z.output<Schema>, context: Context) => Result | Promise<Result>,
  ): Operation<Schema, Result> => ({ lane, input, run });
}

/** A read that is quick at any size of employer. */
export const query = inLane('query');
/** A read that may take long, such as a report. */
export const job = inLane('job');
/** Anything that calls `change` or `recordEvent`. */
export const write = inLane('write');

/** A file that a result hands to the user. */
export interface Download {
  name: string;
  bytes: Uint8Array;
}
