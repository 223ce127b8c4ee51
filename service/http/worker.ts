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

async function answer({ databaseFile, name, input, cancelled }: Call): Promise<void> {
  const desk = desks.get(databaseFile) ?? new Desk(databaseFile);
  desks.set(databaseFile, desk);
  try {
    const options = {
      progress: progressFor(cancelled),
      onSaved: (saved) => send({ saved }),
    } satisfies Parameters<Desk['call']>[2];
    send({ result: (await desk.call(name, input as InputOf<OperationName>, options)) ?? null });
  } catch (error) {
    send({ failure: toFailure(error) });
  }
}

parentPort?.on('message', (call: Call) => void answer(call));
