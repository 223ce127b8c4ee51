import type { Progress } from '../../core/model/progress.ts';
import type { Editor } from '../../core/store/store.ts';
import type { DatabaseFile } from '../database-file.ts';
import type { Failure } from '../failure.ts';
import type { OperationName } from '../operations/index.ts';
import type { SavedFile } from '../output-folder.ts';

/** Sent to a worker. */
export interface Call {
  database: DatabaseFile;
  editor: Editor | undefined;
  name: OperationName;
  input: unknown;
  /** Shared memory, because a busy worker reads no messages. Its one cell becomes 1 to cancel. */
  cancelled: Int32Array;
}

/** The result of a read comes with the number of the latest change that it saw. */
export type Outcome = { result: unknown; seenChange?: number | undefined } | { failure: Failure };

/** One line of an operation's HTTP response: any number of progress and warning lines, then the outcome. */
export type ResponseLine = { progress: Progress } | { warning: string } | Outcome;

export type WorkerMessage = ResponseLine | { saved: SavedFile[] };
