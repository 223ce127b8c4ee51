import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join, resolve } from 'node:path';
import { setTimeout as delay } from 'node:timers/promises';
import { PACKAGE_ROOT } from '../../core/package-files.ts';
import { askedToStop } from './serve.ts';
import { ALREADY_OPEN_STATUS, DATABASE_VARIABLE, WINDOW_OPENED } from './shell-protocol.ts';

const WAIT_FOR_DOWNLOAD_MS = 6_000;

const electronPackage = dirname(createRequire(import.meta.url).resolve('electron/package.json'));

/** Looks where the electron package does, without importing it: that would block on a download. */
export function installedBinary(): string | undefined {
  const pathFile = join(electronPackage, 'path.txt');
  // The installer writes this file last, so without it the download may have been cut short.
  if (!existsSync(pathFile) && !process.env.ELECTRON_OVERRIDE_DIST_PATH) return undefined;
  const name = existsSync(pathFile) ? readFileSync(pathFile, 'utf8') : 'electron';
  const binary = join(process.env.ELECTRON_OVERRIDE_DIST_PATH ?? join(electronPackage, 'dist'), name);
  return existsSync(binary) ? binary : undefined;
}

/** A download that is slow goes on behind the browser, and serves the next launch. */
async function download(): Promise<'ended' | 'still running'> {
  const installer = spawn(process.execPath, [join(electronPackage, 'install.js')], { stdio: 'ignore' });
  installer.unref();
  process.once('exit', () => installer.kill());
  const waiting = new AbortController();
  const ended = once(installer, 'exit').then(
    () => 'ended' as const,
    () => 'ended' as const,
  );
  return Promise.race([ended, delay(WAIT_FOR_DOWNLOAD_MS, 'still running' as const, waiting)]).finally(() =>
    waiting.abort(),
  );
}

/** Runs the desktop window until it is closed, and gives `null`; or gives the reason that there is no window. */
export async function runInElectron(databaseFile: string): Promise<string | null> {
  if (!installedBinary() && (await download()) === 'still running')
    return 'Electron has not finished downloading';
  const binary = installedBinary();
  if (!binary) return 'Electron could not be downloaded';

  const shell = spawn(binary, [join(PACKAGE_ROOT, 'dist/electron/main.js')], {
    stdio: ['ignore', 'pipe', 'ignore'],
    env: { ...process.env, ELECTRON_RUN_AS_NODE: undefined, [DATABASE_VARIABLE]: resolve(databaseFile) },
  });
  let output = '';
  shell.stdout.on('data', (chunk: Buffer) => (output += chunk.toString()));
  void askedToStop().then(() => shell.kill());
  await once(shell, 'close').catch(() => {});
  if (shell.exitCode === ALREADY_OPEN_STATUS) {
    console.error('ACA Desk is already open, and its window has been brought to the front.');
    return null;
  }
  return output.includes(WINDOW_OPENED) || shell.killed ? null : 'Electron could not open a window';
}
