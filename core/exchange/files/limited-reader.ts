// A library that reads a file whole cannot be interrupted, so it runs in a thread of its own, which can be ended.
// It is not a process, because the installed app has no Node to start one with.
import { parentPort, Worker, workerData } from 'node:worker_threads';
import { Refusal } from '../../model/refusal.ts';

export interface Allowance {
  /** Of the processor, which neither a busy computer nor a sleeping one uses up. */
  seconds: number;
  megabytes: number;
}

interface Reading<Input> extends Allowance {
  /** From `threadFile`. That module calls `answerWith`. */
  reader: string;
  input: Input;
  /** Ends "… takes too long to read." in the refusal, which starts with `name`. */
  name: string;
  advice: string;
  /** Called often. What it throws ends the reading. */
  whileWaiting?: (() => void) | undefined;
}

type Answer = { result: unknown } | { refusal: { message: string; details: readonly string[] } };

const WATCH_MS = 100;
/** A reader that waits for ever uses no processor, so this share of the clock's time counts at least. */
const LEAST_SHARE = 0.05;
const MEGABYTE = 1024 * 1024;

/** Gives a function to call every `WATCH_MS`, which says how many seconds have been used. */
function stopwatch(): () => number {
  let [last, used] = [process.cpuUsage().user, 0];
  return () => {
    const now = process.cpuUsage().user;
    used += Math.max((now - last) / 1e6, (LEAST_SHARE * WATCH_MS) / 1000);
    last = now;
    return used;
  };
}

export async function readWithinLimits<Read extends (input: never) => unknown>(
  reading: Reading<Parameters<Read>[0]>,
): Promise<Awaited<ReturnType<Read>>> {
  const { reader, input, name, advice, seconds, megabytes, whileWaiting } = reading;
  const tooSlow = new Refusal(`${name} takes too long to read, and may be damaged. ${advice}`);
  const tooLarge = new Refusal(`${name} takes too much memory to read, and may be damaged. ${advice}`);
  const worker = new Worker(reader, {
    workerData: input,
    resourceLimits: { maxOldGenerationSizeMb: megabytes, maxYoungGenerationSizeMb: 48 },
    stdout: true,
    stderr: true,
  });
  // What a library prints means nothing to the user, and may quote the file.
  worker.stdout.resume();
  worker.stderr.resume();
  const { promise, resolve, reject } = Promise.withResolvers<Answer>();
  worker.on('message', resolve);
  worker.on('error', (error: NodeJS.ErrnoException) =>
    reject(error.code === 'ERR_WORKER_OUT_OF_MEMORY' ? tooLarge : error),
  );
  worker.on('exit', () => reject(new Refusal(`${name} could not be read, and may be damaged. ${advice}`)));

  const secondsUsed = stopwatch();
  async function check(): Promise<void> {
    whileWaiting?.();
    if (secondsUsed() > seconds) throw tooSlow;
    // The thread's own limit leaves out buffers and WebAssembly. One that is not running has no figures.
    const heap = await worker.getHeapStatistics().catch(() => undefined);
    if (heap && heap.used_heap_size + heap.external_memory > megabytes * MEGABYTE) throw tooLarge;
  }
  const watch = setInterval(() => void check().catch(reject), WATCH_MS);
  try {
    const answer = await promise;
    if ('refusal' in answer) throw new Refusal(answer.refusal.message, answer.refusal.details);
    return answer.result as Awaited<ReturnType<Read>>;
  } finally {
    clearInterval(watch);
    await worker.terminate();
  }
}

/** The whole job of a reader's module. */
export async function answerWith(read: (input: never) => unknown): Promise<void> {
  let answer: Answer;
  try {
    answer = { result: await read(workerData as never) };
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    answer = { refusal: { message: error.message, details: error.details } };
  }
  parentPort?.postMessage(answer);
}
