import { readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { onTestFinished } from 'vitest';
import { Refusal } from '../../core/model/refusal.ts';
import { openStore } from '../../core/store/file/open.ts';
import { databaseFile as openFile } from '../../service/database-file.ts';
import { Desk } from '../../service/desk.ts';
import { scratchFolder } from './scratch.ts';

/** Runs operations in this process, on a real SQLite file. */
export function openDesk(databaseFile = join(scratchFolder(), 'test.db'), passphrase?: string) {
  const desk = new Desk(openFile(databaseFile, passphrase));
  onTestFinished(() => desk.close());
  return desk;
}

/** A direct connection, for arranging records and for looking at them. */
export function openTestStore(databaseFile = join(scratchFolder(), 'test.db')) {
  const store = openStore(databaseFile, 'tester');
  onTestFinished(() => store.close());
  return store;
}

export function uploadOf(name: string, content: string | Uint8Array<ArrayBuffer>) {
  return { name, content: new Blob([content]) };
}

export function uploadFrom(path: string) {
  return uploadOf(basename(path), readFileSync(path));
}

/** The message and details of the refusal that `work` must end in, as one text. */
export async function refusalOf(work: Promise<unknown>) {
  const outcome = await work.then(
    () => new Error('It was not refused.'),
    (error) => error,
  );
  if (!(outcome instanceof Refusal)) throw outcome;
  return [outcome.message, ...outcome.details].join('\n');
}
