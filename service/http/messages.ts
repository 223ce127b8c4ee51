import type { Progress } from '../../core/model/progress.ts';
import type { Failure } from '../failure.ts';
import type { OperationName } from '../operations/index.ts';
import type { SavedFile } from '../output-folder.ts';

/** Sent to a worker. */
export interface Call {
  databaseFile: string;
  name: OperationName;
  input: unknown;
  /** Shared memory, because a busy worker reads no messages. Its one cell becomes 1 to cancel. */
  cancelled: Int32Array;
}

export type Outcome = { result: unknown } | { failure: Failure };

/** One line of an operation's HTTP response: any number of progress lines, then the outcome. */
export type ResponseLine = { progress: Progress } | Outcome;

export type WorkerMessage = ResponseLine | { saved: SavedFile[] };
