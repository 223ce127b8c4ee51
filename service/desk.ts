import { existsSync, rmSync } from 'node:fs';
import { userInfo } from 'node:os';
import { resolve } from 'node:path';
import type { z } from 'zod';
import { localDate } from '../core/model/dates.ts';
import type { ReportProgress } from '../core/model/progress.ts';
import { Refusal } from '../core/model/refusal.ts';
import { countHistory } from '../core/store/history.ts';
import { openEmptyStore, openStore } from '../core/store/open.ts';
import type { Store } from '../core/store/store.ts';
import { explain } from './failure.ts';
import type { Context, Operation } from './operation.ts';
import { operations, type InputOf, type OperationName, type ResultOf } from './operations/index.ts';
import { writeFiles, type SavedFile } from './output-folder.ts';

export interface CallOptions {
  progress?: ReportProgress;
  onSaved?: (files: SavedFile[]) => void;
  /** Stands in for the clock. */
  now?: Date;
}

function operatingSystemUser(): string {
  try {
    return userInfo().username;
  } catch {
    // Containers may run under a user id that has no name.
    return process.env.USER ?? 'unknown';
  }
}

function isDryRun(input: unknown): boolean {
  return typeof input === 'object' && input !== null && 'dryRun' in input && input.dryRun === true;
}

/** Runs operations on one database file, one at a time. The file is made on the first write. */
export class Desk {
  readonly databaseFile: string;
  #store: Store | undefined;
  #madeTheFile = false;

  constructor(databaseFile: string) {
    this.databaseFile = resolve(databaseFile);
  }

  async call<Name extends OperationName>(
    name: Name,
    input: InputOf<Name>,
    options: CallOptions = {},
  ): Promise<ResultOf<Name>> {
    const operation: Operation<z.ZodType, unknown> = operations[name];
    let store: Store | undefined;
    try {
      const checked = operation.input.parse(input);
      store = this.#open(operation.lane === 'write' && !isDryRun(checked));
      const context = this.#context(store, options);
      const run = (): unknown => operation.run(checked, context);
      return (await (operation.lane === 'write' ? run() : store.read(run))) as ResultOf<Name>;
    } catch (error) {
      throw explain(error, this.databaseFile);
    } finally {
      if (store !== this.#store) store?.close();
    }
  }

  /** A file that this desk made and then wrote nothing to is removed, so that a refusal leaves no trace. */
  close(): void {
    const isUnused = this.#madeTheFile && this.#store !== undefined && countHistory(this.#store) === 0;
    this.#store?.close();
    this.#store = undefined;
    // The journal outlasts our connection only while another one has the file open.
    if (isUnused && !existsSync(`${this.databaseFile}-wal`)) rmSync(this.databaseFile);
  }

  #open(toWrite: boolean): Store {
    if (this.#store) return this.#store;
    if (process.env.ACA_DESK_PASSPHRASE) {
      throw new Refusal(
        'This version of ACA Desk cannot encrypt a database. Unset ACA_DESK_PASSPHRASE to work without encryption.',
      );
    }
    const exists = existsSync(this.databaseFile);
    if (!exists && !toWrite) return openEmptyStore(operatingSystemUser());
    this.#store = openStore(this.databaseFile, operatingSystemUser());
    this.#madeTheFile = !exists;
    return this.#store;
  }

  #context(store: Store, { progress = () => {}, onSaved, now = new Date() }: CallOptions): Context {
    return {
      store,
      databaseFile: this.databaseFile,
      now,
      today: localDate(now),
      progress,
      async writeFiles(folder, work) {
        const written = await writeFiles(folder, work);
        onSaved?.(written.files);
        return written;
      },
    };
  }
}
