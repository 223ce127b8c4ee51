import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { ROOT } from '../scripts/set-up.js';

/** Node's arguments for the built command line, which then writes its `Usage` to a fourth pipe as it exits. */
export const WITH_USAGE = [
  '--import',
  new URL('report-usage.js', import.meta.url).href,
  join(ROOT, 'bin/aca-desk.js'),
];

export interface Usage {
  cpuSeconds: number;
  peakBytes: number;
}

export interface Measured extends Usage {
  seconds: number;
}

function run(command: string, args: readonly string[]): { seconds: number; stdout: string; usage: string } {
  const started = performance.now();
  const { status, error, output } = spawnSync(command, args, {
    stdio: ['ignore', 'pipe', 'pipe', 'pipe'],
    encoding: 'utf8',
    maxBuffer: Infinity,
  });
  const seconds = (performance.now() - started) / 1000;
  if (error) throw error;
  if (status !== 0) throw new Error(`${args.join(' ')} failed:\n${output[2]?.slice(0, 2_000)}`);
  return { seconds, stdout: output[1] ?? '', usage: output[3] ?? '' };
}

/** Runs the built command line from start to exit. */
export function measureCommand(args: readonly string[]): Measured {
  const { seconds, usage } = run(process.execPath, [...WITH_USAGE, ...args]);
  return { seconds, ...(JSON.parse(usage) as Usage) };
}

export function timeProgram(command: string, args: readonly string[]): number {
  return run(command, args).seconds;
}

/** Runs a script of bench/baselines in a process of its own. It prints the seconds that its work took. */
export function timeBaseline(script: string, ...args: string[]): number {
  return Number(run(process.execPath, [join(import.meta.dirname, 'baselines', script), ...args]).stdout);
}

/** The value that `share` of `values` are at or below. */
export function percentile(values: readonly number[], share: number): number {
  return values.toSorted((a, b) => a - b)[Math.ceil(values.length * share) - 1] ?? NaN;
}
