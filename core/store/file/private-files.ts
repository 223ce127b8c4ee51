import { randomUUID } from 'node:crypto';
import { closeSync, fsyncSync, mkdirSync, openSync, readdirSync, renameSync, rmSync } from 'node:fs';
import { dirname, join } from 'node:path';

export function createPrivateFolder(folder: string): void {
  mkdirSync(folder, { recursive: true, mode: 0o700 });
}

/** Makes an empty file that only its owner can read, unless the file exists. SQLite's journals copy that mode. */
export function createPrivateFile(file: string): void {
  try {
    closeSync(openSync(file, 'wx', 0o600));
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== 'EEXIST') throw error;
  }
}

const PARTIAL_NAME = /^\.aca-desk-(\d+)-[\da-f-]{36}\.partial(-journal|-wal|-shm)?$/;

/** A name for a file while it is being written. */
export function partialPathIn(folder: string): string {
  return join(folder, `.aca-desk-${process.pid}-${randomUUID()}.partial`);
}

function isRunning(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === 'EPERM';
  }
}

/** Removes what a killed ACA Desk was writing in this folder, since it may hold SSNs. */
export function removeAbandonedPartials(folder: string): void {
  for (const name of readdirSync(folder)) {
    const pid = PARTIAL_NAME.exec(name)?.[1];
    if (pid !== undefined && !isRunning(Number(pid))) rmSync(join(folder, name), { force: true });
  }
}

function sync(path: string, flags: string): void {
  const descriptor = openSync(path, flags);
  try {
    fsyncSync(descriptor);
  } finally {
    closeSync(descriptor);
  }
}

/** Makes a rename outlast a power cut, or a USB drive that is pulled out. */
export function syncFolder(folder: string): void {
  try {
    sync(folder, 'r');
  } catch {
    // Windows and some shares cannot, and the file is whole either way.
  }
}

/** Has `fill` write a private file, which takes the name `file` only once it is whole and on the disk. */
export function writeWhole(file: string, fill: (partialPath: string) => void): void {
  createPrivateFolder(dirname(file));
  removeAbandonedPartials(dirname(file));
  const partialPath = partialPathIn(dirname(file));
  try {
    createPrivateFile(partialPath);
    fill(partialPath);
    sync(partialPath, 'r+');
    renameSync(partialPath, file);
    syncFolder(dirname(file));
  } finally {
    for (const suffix of ['', '-journal', '-wal', '-shm']) rmSync(partialPath + suffix, { force: true });
  }
}
