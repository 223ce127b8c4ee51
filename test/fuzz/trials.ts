import { fork, type ChildProcess } from 'node:child_process';
import { once } from 'node:events';
import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { onTestFinished } from 'vitest';
import type { Trial, Verdict } from './trial-process.ts';

/** By the clock, so it leaves room for a busy computer. */
const HANG_MS = 90_000;

/** Gives a way to try files, one at a time. The process that tries them is replaced after a fault. */
export function openTrials() {
  let child: ChildProcess | undefined;
  async function stop() {
    if (child?.kill('SIGKILL')) await once(child, 'exit');
    child = undefined;
  }
  onTestFinished(stop);

  return async function tryFile(trial: Trial) {
    const running = (child ??= fork(join(import.meta.dirname, 'trial-process.ts'), {
      execArgv: ['--max-old-space-size=800'],
      serialization: 'advanced',
      stdio: 'ignore',
    }));
    const verdict = await new Promise<Verdict>((resolve) => {
      const onExit = () => settle({ outcome: 'fault', said: 'The process died, or ran out of memory.' });
      const timer = setTimeout(() => settle({ outcome: 'fault', said: 'It hung.' }), HANG_MS);
      function settle(given: Verdict) {
        clearTimeout(timer);
        running.off('exit', onExit).off('message', settle);
        resolve(given);
      }
      running.on('exit', onExit).on('message', settle).send(trial);
    });
    if (verdict.outcome !== 'fault') return verdict;
    await stop();
    for (const journal of ['-wal', '-shm']) rmSync(`${trial.databaseFile}.trial${journal}`, { force: true });
    return verdict;
  };
}
