import { formatCount } from '../core/model/values/text.ts';
import { JOB_NAMES, type Baseline } from './jobs.ts';
import type { Latencies } from './screens.ts';
import { judge, MEGABYTE, SIZES, STEPS, type Run } from './targets.ts';

export interface Figures {
  title: string;
  headings: string[];
  rows: string[][];
}

function formatSeconds(seconds: number): string {
  return `${seconds < 1000 ? seconds.toFixed(2) : formatCount(Math.round(seconds))} s`;
}

function formatBaseline(baseline: Baseline): string {
  return `${baseline.name}: ${'seconds' in baseline ? formatSeconds(baseline.seconds) : `skipped, ${baseline.skipped}`}`;
}

function targetFigures(runs: readonly Run[]): Figures {
  return {
    title: `Targets at ${formatCount(SIZES[2])} employees`,
    headings: ['What', 'Target', 'Measured', 'Result'],
    rows: judge(runs).map(({ subject, target, outcome }) => [
      subject,
      target,
      outcome?.measured ?? '',
      outcome ? (outcome.isMet ? 'Met' : 'Missed') : 'Not measured',
    ]),
  };
}

function jobFigures(runs: readonly Run[]): Figures {
  return {
    title: 'Commands',
    headings: ['Job', 'Employees', 'Time', 'CPU time', 'Peak memory', 'Baseline'],
    rows: JOB_NAMES.flatMap((name) =>
      runs.flatMap(({ employees, jobs }) => {
        const job = jobs[name];
        if (!job) return [];
        const times = [job.seconds, job.cpuSeconds].map(formatSeconds);
        const memory = `${Math.round(job.peakBytes / MEGABYTE)} MB`;
        return [
          [name, formatCount(employees), ...times, memory, job.baseline ? formatBaseline(job.baseline) : ''],
        ];
      }),
    ),
  };
}

function screenFigures(runs: readonly Run[]): Figures {
  const steps = Object.keys(STEPS) as (keyof Latencies)[];
  return {
    title: 'Screens',
    headings: ['Employees', 'Service', ...Object.values(STEPS)],
    rows: runs.flatMap(({ employees, screens }) =>
      (screens ? (['idle', 'busy'] as const) : []).map((state) => [
        formatCount(employees),
        state === 'idle' ? 'Idle' : 'Running a job',
        ...steps.map((step) => `${screens?.[state][step].toFixed(0)} ms`),
      ]),
    ),
  };
}

export function figuresOf(runs: readonly Run[]): Figures[] {
  return [targetFigures(runs), jobFigures(runs), screenFigures(runs)].filter(({ rows }) => rows.length > 0);
}
