import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { onTestFinished } from 'vitest';
import { PROJECT_ROOT, scratchFolder } from './scratch.ts';

const MAIN = join(PROJECT_ROOT, 'dist/service/cli/main.js');

/** The command line, on a database of its own. The scratch folder is its working folder and its home. */
export function commandLine(folder = scratchFolder(), variables: NodeJS.ProcessEnv = {}) {
  const databaseFile = join(folder, 'test.db');
  const env = {
    ...process.env,
    HOME: folder,
    USERPROFILE: folder,
    LOCALAPPDATA: folder,
    XDG_DATA_HOME: folder,
    ...variables,
  };
  const argv = (args: string[]) => [MAIN, '--db', databaseFile, ...args];

  function run(...args: string[]) {
    const { status, stdout, stderr } = spawnSync(process.execPath, argv(args), {
      cwd: folder,
      env,
      encoding: 'utf8',
      maxBuffer: 1e9,
    });
    return { status, stdout, stderr };
  }

  /** Gives standard output, and throws unless the command exits 0. */
  function succeed(...args: string[]) {
    const { status, stdout, stderr } = run(...args);
    if (status !== 0) throw new Error(`aca-desk ${args.join(' ')} exited ${status}:\n${stderr}`);
    return stdout;
  }

  const start = (args: string[], moreEnv: NodeJS.ProcessEnv = {}) =>
    startServing(process.execPath, argv(args), { cwd: folder, env: { ...env, ...moreEnv } });

  return { folder, databaseFile, env, argv, run, succeed, start };
}

/** Starts a command whose first line is a URL, and stops it when the test ends. */
export async function startServing(
  command: string,
  args: string[],
  options: { cwd: string; env: NodeJS.ProcessEnv },
) {
  const child = spawn(command, args, options);
  const closed = once(child, 'close');
  let stderr = '';
  child.stderr.on('data', (chunk) => (stderr += chunk));
  const stop = async () => {
    child.kill();
    await closed;
  };
  onTestFinished(stop);
  const [url] = await Promise.race([
    once(createInterface(child.stdout), 'line'),
    closed.then(() => Promise.reject(new Error(`It ended without printing a URL:\n${stderr}`))),
  ]);
  return { url: url as string, child, stop, stderr: () => stderr };
}
