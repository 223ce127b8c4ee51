import { Worker } from 'node:worker_threads';
import { threadFile } from '../../core/package-files.ts';
import { toFailure } from '../failure.ts';
import { SWOLLEN_HEAP_BYTES, WORKER_HEAP } from '../heap.ts';
import type { Call, Outcome, WorkerMessage } from './messages.ts';

export type Listener = (message: Exclude<WorkerMessage, Outcome>) => void;

/** A worker thread that takes calls one at a time, in order. One that dies is replaced for the next call. */
export class WorkerLane {
  readonly #swollenBytes: number;
  #worker: Worker | undefined;
  #queue: Promise<unknown> = Promise.resolve();
  #current: { listener: Listener; resolve: (outcome: Outcome) => void } | undefined;

  constructor(swollenBytes = SWOLLEN_HEAP_BYTES) {
    this.#swollenBytes = swollenBytes;
  }

  start(): Worker {
    if (this.#worker) return this.#worker;
    const worker = new Worker(threadFile('service/http/worker'), {
      resourceLimits: WORKER_HEAP,
    });
    let cause: unknown = new Error('A background worker stopped.');
    worker.on('message', (message: WorkerMessage) => {
      if ('result' in message || 'failure' in message) this.#current?.resolve(message);
      else this.#current?.listener(message);
    });
    worker.on('error', (error) => (cause = error));
    worker.on('exit', () => {
      this.#worker = undefined;
      this.#current?.resolve({ failure: toFailure(cause) });
    });
    this.#worker = worker;
    return worker;
  }

  run(call: Call, listener: Listener): Promise<Outcome> {
    const outcome = this.#queue
      .then(
        () =>
          new Promise<Outcome>((resolve) => {
            this.#current = { listener, resolve };
            this.start().postMessage(call);
          }),
      )
      .catch((error: unknown) => ({ failure: toFailure(error) }));
    this.#queue = outcome;
    return outcome;
  }

  /** After the calls already taken, ends a worker that has grown large: V8 is slow to give memory back. */
  shed(): void {
    this.#queue = this.#queue
      .then(async () => {
        const heap = await this.#worker?.getHeapStatistics();
        if (!heap || heap.total_heap_size + heap.external_memory < this.#swollenBytes) return;
        await this.#worker?.terminate();
      })
      // A worker that has died has given its memory back.
      .catch(() => {});
  }

  /** Lets the calls already taken finish first. */
  async stop(): Promise<void> {
    await (this.#queue = this.#queue.then(() => this.#worker?.terminate()));
  }
}
