import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Refusal } from '../../core/model/refusal.ts';
import type { Editor } from '../../core/store/store.ts';
import { databaseFile, type DatabaseFile } from '../database-file.ts';
import { Desk } from '../desk.ts';
import { toFailure } from '../failure.ts';
import { operations, type InputOf, type OperationName } from '../operations/index.ts';
import { readPreferences } from '../preferences.ts';
import type { Call, Outcome } from './messages.ts';
import { WorkerLane, type Listener } from './worker-lane.ts';

export interface Request {
  name: OperationName;
  input: unknown;
  inSampleTown: boolean;
  /** The `generation` of the database that the caller's screen shows. */
  generation: number | undefined;
  editor: Editor | undefined;
  cancelled: Int32Array;
}

const CHECK_IDLE_MS = 2_000;

/** Sends each request to the lane of its operation, and holds the open database with its key. */
export class Dispatcher {
  readonly #database: DatabaseFile;
  readonly #lanes = { query: new WorkerLane(), job: new WorkerLane(), write: new WorkerLane() };
  readonly #running = new Set<Int32Array>();
  readonly #idleTimer = setInterval(() => this.#lockIfIdle(), CHECK_IDLE_MS);
  #sampleFolder: string | undefined;
  #activeAt = Date.now();
  /** Settles when no operation on the file as a whole is waiting or running. */
  #fileIsFree: Promise<unknown> = Promise.resolve();

  constructor(database: DatabaseFile) {
    this.#database = database;
    this.#lanes.query.start();
  }

  async run(request: Request, listener: Listener): Promise<Outcome> {
    const isUnattended =
      request.name === 'safety.heartbeat' && !(request.input as { isActive?: unknown } | null)?.isActive;
    if (!isUnattended) this.#running.add(request.cancelled);
    try {
      return await this.#dispatch(request, listener);
    } catch (error) {
      return { failure: toFailure(error) };
    } finally {
      if (this.#running.delete(request.cancelled)) this.#activeAt = Date.now();
    }
  }

  /** Cancels long work, and lets short writes finish. */
  async stop(): Promise<void> {
    clearInterval(this.#idleTimer);
    for (const cancelled of this.#running) Atomics.store(cancelled, 0, 1);
    await this.#fileIsFree;
    await this.#stopWorkers();
    if (this.#sampleFolder) rmSync(this.#sampleFolder, { recursive: true, force: true });
  }

  async #dispatch(request: Request, listener: Listener): Promise<Outcome> {
    const { name, input, inSampleTown, editor, cancelled } = request;
    const { lane } = operations[name];
    if (lane === 'setting') return this.#runHere(name, input);
    if (lane === 'file') {
      if (inSampleTown) throw new Refusal('The sample town is not kept. Leave it first.');
      return this.#withFileToItself(() => {
        this.#refuseIfStale(request);
        return this.#runHere(name, input);
      });
    }
    for (let awaited; awaited !== this.#fileIsFree;) {
      awaited = this.#fileIsFree;
      await awaited;
    }
    if (!inSampleTown) this.#refuseIfStale(request);
    const database = inSampleTown ? this.#sampleDatabase() : { ...this.#database };
    const call = { database, name, input, editor, cancelled };
    return lane === 'write' ? this.#write(call, listener) : this.#lanes[lane].run(call, listener);
  }

  /** A long write outdates what the long reads have kept, and keeps nothing itself, so both lanes shed their memory. */
  #write(call: Call, listener: Listener): Promise<Outcome> {
    const { job, write } = this.#lanes;
    let isLong = false;
    return write.run(call, (message) => {
      if ('progress' in message && !isLong) {
        isLong = true;
        job.shed();
        write.shed();
      }
      listener(message);
    });
  }

  /** Record ids mean other people in another file, so a screen that shows an earlier one must not write. */
  #refuseIfStale({ generation }: Request): void {
    if (generation === undefined || generation === this.#database.generation) return;
    throw new Refusal(
      'The database has been locked, restored or changed for another since this window read it. Reload the window.',
    );
  }

  async #runHere(name: OperationName, input: unknown): Promise<Outcome> {
    return { result: (await new Desk(this.#database).call(name, input as InputOf<OperationName>)) ?? null };
  }

  /** Ending the workers closes their connections, and drops the key and the records that they hold in memory. */
  #withFileToItself(work: () => Promise<Outcome>): Promise<Outcome> {
    const outcome = this.#fileIsFree.then(() => this.#stopWorkers()).then(work);
    this.#fileIsFree = outcome.catch(() => {});
    return outcome;
  }

  async #stopWorkers(): Promise<void> {
    await Promise.all(Object.values(this.#lanes).map((lane) => lane.stop()));
  }

  #sampleDatabase(): DatabaseFile {
    this.#sampleFolder ??= mkdtempSync(join(tmpdir(), 'aca-desk-sample-'));
    return databaseFile(join(this.#sampleFolder, 'sample-town.db'));
  }

  #lockIfIdle(): void {
    if (!this.#database.key || this.#running.size > 0) return;
    const { idleLockMinutes } = readPreferences();
    if (idleLockMinutes === 0 || Date.now() - this.#activeAt < idleLockMinutes * 60_000) return;
    this.#activeAt = Date.now();
    this.#withFileToItself(() => this.#runHere('safety.lock', {})).catch(() => {});
  }
}
