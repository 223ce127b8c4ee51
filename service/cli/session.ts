import { openAsBlob, readFileSync, statSync } from 'node:fs';
import { basename, dirname } from 'node:path';
import type { Command } from 'commander';
import type { Ein } from '../../core/model/identifiers.ts';
import { Desk } from '../desk.ts';
import { explain } from '../failure.ts';
import type { InputOf, OperationName, ResultOf } from '../operations/index.ts';
import type { Upload } from '../operations/inputs.ts';
import { writeFiles } from '../output-folder.ts';
import { defaultDatabaseFile } from '../paths.ts';
import { progressBar } from './progress-bar.ts';

/** What one run of a command works with: the global options, the database and the user's files. */
export class Session {
  readonly #program: Command;
  #desk: Desk | undefined;

  constructor(program: Command) {
    this.#program = program;
  }

  get databaseFile(): string {
    return this.#program.opts<{ db?: string }>().db ?? defaultDatabaseFile();
  }

  get ein(): Ein | undefined {
    return this.#program.opts<{ ein?: Ein }>().ein;
  }

  async call<Name extends OperationName>(name: Name, input: InputOf<Name>): Promise<ResultOf<Name>> {
    this.#desk ??= new Desk(this.databaseFile);
    const bar = progressBar();
    try {
      return await this.#desk.call(name, input, { progress: bar.show });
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
      await writeFiles(dirname(path), (output) => output.save(basename(path), content));
    } catch (error) {
      throw explain(error, this.databaseFile);
    }
  }

  close(): void {
    this.#desk?.close();
  }
}
