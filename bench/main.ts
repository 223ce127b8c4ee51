import { writeFileSync } from 'node:fs';
import { availableParallelism, cpus, loadavg, totalmem, type } from 'node:os';
import { join } from 'node:path';
import { Command, InvalidArgumentError, Option } from 'commander';
import { localDate } from '../core/model/values/dates.ts';
import { formatCount } from '../core/model/values/text.ts';
import { pageWith, table } from '../scripts/generated-page.ts';
import { ROOT } from '../scripts/set-up.js';
import { printTable } from '../service/cli/print-table.ts';
import { JOB_NAMES, JOBS } from './jobs.ts';
import { measureScreens } from './screens.ts';
import { figuresOf } from './tables.ts';
import { SIZES, type Run } from './targets.ts';
import { Workbench } from './workbench.ts';

const PAGE = join(ROOT, 'docs/performance.md');
const EVERYTHING = [...JOB_NAMES, 'screens'];
/** Below this, the employee list does not scroll. */
const SMALLEST = 100;

function addSize(text: string, earlier: number[] = []): number[] {
  if (!/^\d+$/.test(text) || Number(text) < SMALLEST)
    throw new InvalidArgumentError(`Use a whole number from ${SMALLEST} up.`);
  return [...earlier, Number(text)];
}

async function measure(employees: number, chosen: readonly string[]): Promise<Run> {
  const bench = new Workbench(employees);
  const announce = (what: string): void => console.error(`${formatCount(employees)} employees: ${what}`);
  try {
    announce('demo');
    const run: Run = { employees, jobs: { demo: await bench.fill() } };
    for (const job of JOBS.filter(({ names }) => names.some((name) => chosen.includes(name)))) {
      announce(job.names.join(', '));
      bench.reset();
      Object.assign(run.jobs, await job.run(bench));
    }
    if (!chosen.includes('screens')) return run;
    announce('screens');
    bench.reset();
    return { ...run, screens: await measureScreens(bench) };
  } finally {
    bench.remove();
  }
}

function describeMachine(): string {
  const hardware = `${cpus()[0]?.model.trim()}, ${availableParallelism()} cores, ${Math.round(totalmem() / 2 ** 30)} GB`;
  const load = `load average ${loadavg()[0]?.toFixed(1)} at the start`;
  return `Measured on ${localDate(new Date())}: ${hardware}, ${type()}, Node ${process.versions.node}, ${load}.`;
}

const options = new Command('npm run bench --')
  .description('Times whole commands and the screens on demo employers, and judges them against the targets.')
  .option('--sizes <employees...>', `default: ${SIZES.join(' ')}`, addSize)
  .addOption(new Option('--jobs <names...>', 'default: all').choices(EVERYTHING))
  .addOption(new Option('--write', 'put the figures in docs/performance.md').conflicts(['sizes', 'jobs']))
  .addHelpText('after', '\nExample:\n  npm run bench -- --sizes 10000 --jobs efile screens')
  .parse()
  .opts<{ sizes?: number[]; jobs?: string[]; write?: boolean }>();

const machine = describeMachine();
const runs: Run[] = [];
for (const employees of options.sizes ?? SIZES)
  runs.push(await measure(employees, options.jobs ?? EVERYTHING));

const figures = figuresOf(runs);
console.log(machine);
for (const { title, headings, rows } of figures) {
  console.log(`\n${title}`);
  printTable([headings, ...rows], '  ');
}
if (options.write) {
  const sections = figures.flatMap(({ title, headings, rows }) => [`### ${title}`, table(headings, rows)]);
  writeFileSync(PAGE, await pageWith(PAGE, 'bench.js', ['## Figures', machine, ...sections]));
}
