import { existsSync, rmSync } from 'node:fs';
import type { z } from 'zod';
import { localDate } from '../core/model/values/dates.ts';
import type { ReportProgress } from '../core/model/progress.ts';
import { backUpAutomatically, backupFolder, hasDailyBackup } from '../core/store/file/backups.ts';
import { latestChange } from '../core/store/journal/conflicts.ts';
import { countHistory } from '../core/store/journal/history.ts';
import { openEmptyStore, openStore } from '../core/store/file/open.ts';
import { encryptPlainBackups } from '../core/store/file/whole-file.ts';
import type { Editor, Store } from '../core/store/store.ts';
import { databaseFile as openWithoutKey, operatingSystemUser, type DatabaseFile } from './database-file.ts';
import { explain, reasonFor } from './failure.ts';
import { HandOver } from './hand-over.ts';
import type { Context, FileOperation, Operation } from './operation.ts';
import { operations, type InputOf, type OperationName, type ResultOf } from './operations/index.ts';
import type { SavedFile } from './output-folder.ts';

export interface CallOptions {
  progress?: ReportProgress;
  onSaved?: (files: SavedFile[]) => void;
  onWarning?: (warning: string) => void;
  /** Told how up to date a read was, which a later edit gives back as `editor.seenChange`. */
  onRead?: (latestChange: number) => void;
  editor?: Editor | undefined;
  /** Stands in for the clock. */
  now?: Date;
}

function isDryRun(input: unknown): boolean {
  return typeof input === 'object' && input !== null && 'dryRun' in input && input.dryRun === true;
}

/** Runs operations on one database file, one at a time. The file is made on the first write. */
export class Desk {
  readonly database: DatabaseFile;
  #store: Store | undefined;
  #madeTheFile = false;
  #dayBackedUp = '';

  constructor(database: DatabaseFile | string) {
    this.database = typeof database === 'string' ? openWithoutKey(database) : database;
  }

  get databaseFile(): string {
    return this.database.path;
  }

  async call<Name extends OperationName>(
    name: Name,
    input: InputOf<Name>,
    options: CallOptions = {},
  ): Promise<ResultOf<Name>> {
    const operation: Operation<z.ZodType, unknown> | FileOperation<z.ZodType, unknown> = operations[name];
    try {
      const checked = operation.input.parse(input);
      if (operation.lane === 'file') this.close();
      const result = operation.opensStore
        ? this.#runOnStore(operation, checked, options)
        : operation.run(checked, {
            database: this.database,
            user: operatingSystemUser(),
            now: options.now ?? new Date(),
            progress: options.progress ?? (() => {}),
            warn: options.onWarning ?? (() => {}),
          });
      return (await result) as ResultOf<Name>;
    } catch (error) {
      throw explain(error, this.databaseFile);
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

  async #runOnStore(
    operation: Operation<z.ZodType, unknown>,
    input: unknown,
    options: CallOptions,
  ): Promise<unknown> {
    const writes = operation.lane === 'write' && !isDryRun(input);
    const store = this.#open(writes);
    const handOver = new HandOver();
    const context = this.#context(store, options, handOver);
    store.editor = options.editor;
    try {
      if (writes) this.#backUpDaily(store, context.now, options);
      const read = (): unknown => {
        options.onRead?.(latestChange(store));
        return operation.run(input, context);
      };
      const result = await (operation.lane === 'write' ? operation.run(input, context) : store.read(read));
      const saved = await handOver.complete(() => this.#open(true));
      if (saved.length > 0) options.onSaved?.(saved);
      return result;
    } catch (error) {
      handOver.withdraw();
      throw error;
    } finally {
      if (store !== this.#store) store.close();
    }
  }

  #open(toWrite: boolean): Store {
    if (this.#store) return this.#store;
    const exists = existsSync(this.databaseFile);
    if (!exists && !toWrite) return openEmptyStore(operatingSystemUser());
    this.#store = openStore(this.databaseFile, operatingSystemUser(), this.database.key);
    this.#madeTheFile = !exists;
    return this.#store;
  }

  /** A failure is a warning: a full backup folder must not stop the day's work. */
  #backUpDaily(store: Store, now: Date, { onWarning }: CallOptions): void {
    if (this.#dayBackedUp === localDate(now)) return;
    this.#dayBackedUp = localDate(now);
    const { path, key } = this.database;
    try {
      for (const plain of key ? encryptPlainBackups(path, key) : [])
        onWarning?.(`The backup ${plain} could not be encrypted. Delete it, or free some space.`);
      if (countHistory(store) > 0 && !hasDailyBackup(path, now))
        backUpAutomatically(store, path, 'daily', now);
    } catch (error) {
      onWarning?.(`Today’s automatic backup was not made. ${reasonFor(error, backupFolder(path))}`);
    }
  }

  #context(
    store: Store,
    { progress = () => {}, now = new Date() }: CallOptions,
    handOver: HandOver,
  ): Context {
    const { databaseFile } = this;
    return {
      store,
      databaseFile,
      now,
      today: localDate(now),
      progress,
      ...handOver.tools(store, databaseFile),
      backUp(reason) {
        if (countHistory(store) > 0) backUpAutomatically(store, databaseFile, reason, now);
      },
    };
  }
}
