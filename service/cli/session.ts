import { existsSync, openAsBlob, readFileSync, statSync } from 'node:fs';
import { basename, dirname, resolve } from 'node:path';
import type { Command } from 'commander';
import type { Ein } from '../../core/model/values/identifiers.ts';
import { saltOf } from '../../core/store/file/encryption.ts';
import { databaseFile } from '../database-file.ts';
import { Desk } from '../desk.ts';
import { explain } from '../failure.ts';
import { freezeYoungGeneration, restrainOldGeneration } from '../heap.ts';
import { locationWarning } from '../location-warning.ts';
import type { InputOf, OperationName, ResultOf } from '../operations/index.ts';
import type { Upload } from '../operations/inputs.ts';
import { writeFiles } from '../output-folder.ts';
import { defaultDatabaseFile } from '../paths.ts';
import { askHidden } from './passphrase-prompt.ts';
import { progressBar } from './progress-bar.ts';

/** What one run of a command works with: the global options, the database and the user's files. */
export class Session {
  readonly #program: Command;
  #desk: Desk | undefined;
  #passphrase = process.env.ACA_DESK_PASSPHRASE || undefined;

  constructor(program: Command) {
    this.#program = program;
  }

  get databaseFile(): string {
    return this.#program.opts<{ db?: string }>().db ?? defaultDatabaseFile();
  }

  get ein(): Ein | undefined {
    return this.#program.opts<{ ein?: Ein }>().ein;
  }

  /** From the environment; failing that, asked for at a terminal when the database is encrypted. */
  async passphrase(): Promise<string | undefined> {
    if (this.#passphrase === undefined && !this.#desk && saltOf(this.databaseFile) !== null) {
      this.#passphrase = await askHidden('Passphrase or recovery key: ');
    }
    return this.#passphrase;
  }

  async call<Name extends OperationName>(name: Name, input: InputOf<Name>): Promise<ResultOf<Name>> {
    this.#desk ??= await this.#openDesk();
    restrainOldGeneration({ needsBothCores: name === 'efile.write' });
    const bar = progressBar();
    // Until the first step is reported.
    bar.show('Working', 0, 0);
    try {
      return await this.#desk.call(name, input, {
        progress: bar.show,
        onWarning(warning) {
          bar.clear();
          console.error(warning);
        },
      });
    } finally {
      bar.clear();
    }
  }

  async readFile(path: string): Promise<Upload> {
    try {
      // A pipe has no size, so it is read at once.
      const content = statSync(path).isFile() ? await openAsBlob(path) : new Blob([readFileSync(path)]);
      return { name: basename(path), content };
    } catch (error) {
      throw explain(Object.assign(error as Error, { path }), this.databaseFile);
    }
  }

  /** Writes a result to `path` whole or not at all; with no path, to standard output. */
  async writeResult(path: string | undefined, content: Uint8Array | string): Promise<void> {
    if (path === undefined) {
      process.stdout.write(content);
      return;
    }
    try {
      await writeFiles(
        dirname(path),
        (output) => output.save(basename(path), content),
        resolve(this.databaseFile),
      );
    } catch (error) {
      throw explain(error, this.databaseFile);
    }
  }

  /** A database that is not there reads as an empty one, which is puzzling when `--db` was mistyped or left out. */
  mentionMissingDatabase(): void {
    if (this.#desk && !existsSync(this.databaseFile))
      console.error(`There is no database at ${resolve(this.databaseFile)}. Name yours with --db.`);
  }

  close(): void {
    this.#desk?.close();
  }

  async #openDesk(): Promise<Desk> {
    freezeYoungGeneration();
    const database = databaseFile(this.databaseFile, await this.passphrase());
    const warning = locationWarning(database.path);
    if (warning) console.error(warning);
    if (this.#passphrase !== undefined && !database.key) {
      console.error(
        'ACA_DESK_PASSPHRASE is set, but this database is not encrypted. "aca-desk passphrase set" encrypts it.',
      );
    }
    return new Desk(database);
  }
}
