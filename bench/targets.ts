import { formatCount } from '../core/model/values/text.ts';
import { JOB_NAMES, type JobName, type JobResult, type JobResults } from './jobs.ts';
import type { Latencies, ScreenResults } from './screens.ts';

/** All that was measured for one size of employer. */
export interface Run {
  employees: number;
  jobs: JobResults;
  screens?: ScreenResults | undefined;
}

export interface Verdict {
  subject: string;
  target: string;
  /** `undefined` when a job, size or baseline that it needs was left out. */
  outcome: { measured: string; isMet: boolean } | undefined;
}

export const SIZES = [1_000, 10_000, 100_000] as const;
export const MEGABYTE = 1e6;

function atMost(limit: number, unit: string, value: number | undefined): Verdict['outcome'] {
  if (value === undefined) return undefined;
  return { measured: value.toFixed(value < 50 ? 2 : 0) + unit, isMet: value <= limit };
}

function ratio(a: number | undefined, b: number | undefined): number | undefined {
  return a === undefined || b === undefined ? undefined : a / b;
}

function baselineSeconds(job: JobResult | undefined): number | undefined {
  return job?.baseline && 'seconds' in job.baseline ? job.baseline.seconds : undefined;
}

function againstBaselines(jobs: JobResults): Verdict[] {
  const speedUp = ratio(baselineSeconds(jobs.print), jobs.print?.seconds);
  const within = (name: JobName, limit: number, what: string): Verdict => ({
    subject: name,
    target: `Within ${limit}× ${what}`,
    outcome: atMost(limit, '×', ratio(jobs[name]?.seconds, baselineSeconds(jobs[name]))),
  });
  return [
    {
      subject: 'print',
      target: '400× the forms a second of pdf-lib on the IRS blank',
      outcome:
        speedUp === undefined ? undefined : { measured: `${speedUp.toFixed(0)}×`, isMet: speedUp >= 400 },
    },
    {
      subject: 'print',
      target: 'Under 5 KB a form',
      outcome: atMost(5, ' KB', ratio(jobs.print?.bytesPerForm, 1e3)),
    },
    within('efile', 3, 'xmllint’s validation'),
    within('import-forms', 4, 'papaparse and bare inserts'),
    within('import-834', 10, 'a plain split'),
    ...(
      [
        'roll-month',
        'exceptions',
        'exceptions-with-facts',
        'derive',
        'derive-again',
        'derive-without-facts',
      ] as const
    ).map((name) => ({
      subject: name,
      target: 'No slower than efile',
      outcome: atMost(1, '×', ratio(jobs[name]?.seconds, jobs.efile?.seconds)),
    })),
  ];
}

/** Names every job that is over the limit, or else the one nearest to it. */
function forEveryJob(
  target: string,
  limit: number,
  unit: string,
  of: (name: JobName) => number | undefined,
): Verdict {
  const outcomes = JOB_NAMES.toSorted((a, b) => (of(b) ?? 0) - (of(a) ?? 0)).flatMap((name) => {
    const outcome = atMost(limit, unit, of(name));
    return outcome ? { ...outcome, measured: `${name} ${outcome.measured}` } : [];
  });
  const over = outcomes.filter(({ isMet }) => !isMet).map(({ measured }) => measured);
  const [worst] = outcomes;
  return {
    subject: outcomes.length < JOB_NAMES.length ? 'Every job that was run' : 'Every job',
    target,
    outcome: worst && { measured: over.join(', ') || `at most ${worst.measured}`, isMet: worst.isMet },
  };
}

export const STEPS: Record<keyof Latencies, string> = {
  search: 'Search',
  open: 'Open an employee',
  save: 'Save a cell',
  key: 'Show a typed key',
  scroll: 'A frame while scrolling',
};

function ofScreens(large: ScreenResults | undefined, small: ScreenResults | undefined): Verdict[] {
  return [
    ...(['search', 'open', 'save'] as const).flatMap((step) => [
      {
        subject: STEPS[step],
        target: `Within 2× its time at ${formatCount(SIZES[0])}`,
        outcome: atMost(2, '×', ratio(large?.idle[step], small?.idle[step])),
      },
      { subject: STEPS[step], target: 'Under 100 ms', outcome: atMost(100, ' ms', large?.idle[step]) },
    ]),
    {
      subject: STEPS.key,
      target: 'Under 100 ms while a job runs',
      outcome: atMost(100, ' ms', large?.busy.key),
    },
    {
      subject: STEPS.scroll,
      target: '95% within 50 ms while a job runs',
      outcome: atMost(50, ' ms', large?.busy.scroll),
    },
  ];
}

/** The targets are set for the largest of `SIZES`. */
export function judge(runs: readonly Run[]): Verdict[] {
  const [small, medium, large] = SIZES.map((size) => runs.find(({ employees }) => employees === size));
  const jobs = large?.jobs ?? {};
  return [
    ...againstBaselines(jobs),
    forEveryJob(`Within 11× its time at ${formatCount(SIZES[1])}`, 11, '×', (name) =>
      ratio(jobs[name]?.seconds, medium?.jobs[name]?.seconds),
    ),
    forEveryJob('Under 500 MB', 500, ' MB', (name) => ratio(jobs[name]?.peakBytes, MEGABYTE)),
    ...ofScreens(large?.screens, small?.screens),
  ];
}
