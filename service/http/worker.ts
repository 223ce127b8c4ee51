import { parentPort } from 'node:worker_threads';
import type { ReportProgress } from '../../core/model/progress.ts';
import { Refusal } from '../../core/model/refusal.ts';
import { Desk } from '../desk.ts';
import { toFailure } from '../failure.ts';
import type { InputOf, OperationName } from '../operations/index.ts';
import type { Call, WorkerMessage } from './messages.ts';

const REPORT_EVERY_MS = 100;

const desks = new Map<string, Desk>();

function send(message: WorkerMessage): void {
  parentPort?.postMessage(message);
}

function progressFor(cancelled: Int32Array): ReportProgress {
  let reportedAt = performance.now();
  return (step, done, total) => {
    if (Atomics.load(cancelled, 0) === 1) throw new Refusal('Cancelled. Nothing was changed.');
    if (performance.now() - reportedAt < REPORT_EVERY_MS) return;
    reportedAt = performance.now();
    send({ progress: { step, done, total } });
  };
}

async function answer({ database, name, input, editor, cancelled }: Call): Promise<void> {
  // Whatever changes a database's key ends this worker first, so a desk never outlives its key.
  const desk = desks.get(database.path) ?? new Desk(database);
  desks.set(database.path, desk);
  let seenChange: number | undefined;
  try {
    const result = await desk.call(name, input as InputOf<OperationName>, {
      editor,
      progress: progressFor(cancelled),
      onSaved: (saved) => send({ saved }),
      onWarning: (warning) => send({ warning }),
      onRead: (latest) => (seenChange = latest),
    });
    send({ result: result ?? null, seenChange });
  } catch (error) {
    send({ failure: toFailure(error) });
  }
}

parentPort?.on('message', (call: Call) => void answer(call));
