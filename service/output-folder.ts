import { closeSync, fsyncSync, openSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { basename, join, resolve } from 'node:path';
import { Refusal } from '../core/model/refusal.ts';
import {
  createPrivateFolder,
  partialPathIn,
  removeAbandonedPartials,
  syncFolder,
} from '../core/store/file/private-files.ts';
import { isPartOfDatabase } from './database-file.ts';

export interface SavedFile {
  name: string;
  path: string;
  size: number;
}

export interface OutputFile {
  write(chunk: Uint8Array | string): void;
}

interface PendingFile extends SavedFile {
  partialPath: string;
  descriptor: number | null;
}

function finish(file: PendingFile): void {
  if (file.descriptor === null) return;
  fsyncSync(file.descriptor);
  closeSync(file.descriptor);
  file.descriptor = null;
}

/** Writes under temporary names, readable by their owner only, so that no half-written file bears a final name. */
export class OutputFolder {
  readonly #folder: string;
  readonly #databaseFile: string;
  readonly #pending: PendingFile[] = [];

  constructor(folder: string, databaseFile: string) {
    this.#databaseFile = databaseFile;
    this.#folder = resolve(folder);
  }

  /** Starts a file to be written in pieces. Starting another ends it. */
  create(name: string): OutputFile {
    if (basename(name) !== name) throw new Error('An output file name may not hold a folder.');
    this.#finishLatest();
    const path = join(this.#folder, name);
    if (isPartOfDatabase(path, this.#databaseFile))
      throw new Refusal(`${path} is the database. Choose another name to save under.`);
    if (this.#pending.length === 0) {
      createPrivateFolder(this.#folder);
      removeAbandonedPartials(this.#folder);
    }
    const partialPath = partialPathIn(this.#folder);
    const descriptor = openSync(partialPath, 'wx', 0o600);
    const file: PendingFile = { name, path, size: 0, partialPath, descriptor };
    this.#pending.push(file);
    return {
      write(chunk) {
        if (file.descriptor === null) throw new Error('This output file has been ended.');
        writeFileSync(descriptor, chunk);
        file.size += Buffer.byteLength(chunk);
      },
    };
  }

  save(name: string, content: Uint8Array | string): void {
    this.create(name).write(content);
  }

  /** Puts the last file on the disk, and says what the files will be called. */
  end(): SavedFile[] {
    this.#finishLatest();
    return this.#pending.map(({ name, path, size }) => ({ name, path, size }));
  }

  commit(): SavedFile[] {
    const files = this.end();
    for (const { partialPath, path } of this.#pending) renameSync(partialPath, path);
    if (files.length > 0) syncFolder(this.#folder);
    return files;
  }

  discard(): void {
    for (const file of this.#pending) {
      if (file.descriptor !== null) closeSync(file.descriptor);
      file.descriptor = null;
      rmSync(file.partialPath, { force: true });
    }
  }

  #finishLatest(): void {
    const latest = this.#pending.at(-1);
    if (latest) finish(latest);
  }
}

export async function writeFiles<Result>(
  folder: string,
  work: (output: OutputFolder) => Result | Promise<Result>,
  databaseFile: string,
): Promise<{ result: Result; files: SavedFile[] }> {
  const output = new OutputFolder(folder, databaseFile);
  try {
    const result = await work(output);
    return { result, files: output.commit() };
  } catch (error) {
    output.discard();
    throw error;
  }
}
