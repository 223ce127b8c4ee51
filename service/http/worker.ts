import { parentPort } from 'node:worker_threads';
import type { ReportProgress } from '../../core/model/progress.ts';
import { Refusal } from '../../core/model/refusal.ts';
import { Desk } from '../desk.ts';
import { toFailure } from '../failure.ts';
import { operations, type InputOf, type OperationName } from '../operations/index.ts';
import type { Call, WorkerMessage } from './messages.ts';

const REPORT_EVERY_MS = 100;

const desks = new Map<string, Desk>();

function send(message: WorkerMessage): void {
  parentPort?.postMessage(message);
}

function refuseIfCancelled(cancelled: Int32Array): void {
  if (Atomics.load(cancelled, 0) === 1) throw new Refusal('Canceled. Nothing was changed.');
}

function progressFor(cancelled: Int32Array): ReportProgress {
  let reportedAt = performance.now();
  return (step, done, total) => {
    refuseIfCancelled(cancelled);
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
    // Typing leaves a queue of reads that nobody awaits any longer. An edit is never dropped.
    if (operations[name].lane !== 'write') refuseIfCancelled(cancelled);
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
