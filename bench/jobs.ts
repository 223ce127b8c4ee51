import { existsSync, readdirSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { BLANK_MONTH } from '../core/model/aca-file/employee.ts';
import { mapMonths } from '../core/model/values/months.ts';
import { change } from '../core/store/journal/change-set.ts';
import { coveredIndividuals, employees } from '../core/store/tables/aca-file.ts';
import { findOnPath } from '../scripts/find-chromium.js';
import { ROOT } from '../scripts/set-up.js';
import { write834, writeFacts, writeReports } from './invented-files.ts';
import { timeBaseline, timeProgram, type Measured } from './measure.ts';
import { withService, workASeason } from './service.ts';
import { TAX_YEAR, YEAR, type Workbench } from './workbench.ts';

const SHARED = join(ROOT, '../shared');
const BLANK = join(SHARED, 'irs/blanks/f1095c-2024.pdf');
const SCHEMA = join(SHARED, 'irs/xsd/ty25/MSG/IRS-Form1094-1095CTransmitterUpstreamMessage.xsd');
const CORRECTED_ONE_IN = 100;

/** The seconds that the plain way takes over the same data, or why that was not measured. */
export type Baseline = { name: string } & ({ seconds: number } | { skipped: string });

export interface JobResult extends Measured {
  baseline?: Baseline;
  bytesPerForm?: number;
}

export const JOB_NAMES = [
  'demo',
  'print',
  'efile',
  'corrections',
  'import-forms',
  'import-834',
  'import-facts',
  'prepare',
  'derive',
  'derive-again',
  'derive-without-facts',
  'roll-month',
  'roll-year',
  'exceptions',
  'exceptions-with-facts',
  'employee-report',
  'employee-report-excel',
  'export-forms',
  'export-forms-excel',
  'import-forms-excel',
  'backup',
  'open-app',
] as const;
export type JobName = (typeof JOB_NAMES)[number];
export type JobResults = Partial<Record<JobName, JobResult>>;

interface Job {
  /** What it measures. Some commands need another's result, and so are measured together. */
  names: readonly JobName[];
  run(bench: Workbench): JobResults | Promise<JobResults>;
}

function filesIn(folder: string): string[] {
  return readdirSync(folder).map((name) => join(folder, name));
}

function dataFilesIn(folder: string): string[] {
  return filesIn(folder).filter((path) => !path.includes('Manifest_'));
}

function print(bench: Workbench): JobResult {
  const measured = bench.run('print', ...YEAR, '--out', bench.files);
  const bytes = filesIn(bench.files).reduce((sum, path) => sum + statSync(path).size, 0);
  const name = 'pdf-lib on the IRS blank';
  const baseline = existsSync(BLANK)
    ? { name, seconds: timeBaseline('fill-blank.ts', BLANK) * bench.employees }
    : { name, skipped: 'needs the IRS’s blank in ../shared' };
  return { ...measured, baseline, bytesPerForm: bytes / bench.employees };
}

function validation(folder: string): Baseline {
  const name = 'xmllint';
  if (!existsSync(SCHEMA)) return { name, skipped: 'needs the IRS’s schema in ../shared' };
  if (!findOnPath('xmllint')) return { name, skipped: 'it is not installed' };
  const options = ['--nonet', '--noout', '--stream', '--schema', SCHEMA];
  return { name, seconds: timeProgram('xmllint', [...options, ...dataFilesIn(folder)]) };
}

async function efileAndCorrect(bench: Workbench): Promise<JobResults> {
  const efile = { ...bench.run('efile', ...YEAR, '--out', bench.files), baseline: validation(bench.files) };
  for (const [at, path] of dataFilesIn(bench.files).entries()) {
    const receipt = `1094C-26-${String(at + 1).padStart(8, '0')}`;
    bench.run('filing', 'receipt', path, receipt);
    bench.run('filing', 'status', receipt, 'accepted');
  }
  await bench.withStore((store) =>
    change(store, 'Change some names', {}, (changes) => {
      for (const { id, name } of store.all(employees).filter((_, at) => at % CORRECTED_ONE_IN === 0))
        changes.update(employees, id, { name: { ...name, last: `${name.last}-Lee` } });
    }),
  );
  return { efile, corrections: bench.run('efile', ...YEAR, '--corrections', '--out', bench.files) };
}

function exportAndImportExcel(bench: Workbench): JobResults {
  const workbook = bench.path('forms.xlsx');
  const exported = bench.run('export', 'forms', ...YEAR, '--out', workbook);
  bench.removePeople();
  return { 'export-forms-excel': exported, 'import-forms-excel': bench.run('import', workbook) };
}

async function openApp(bench: Workbench): Promise<JobResults> {
  return { 'open-app': (await withService(bench, (url) => workASeason(bench, url))).measured };
}

function exportAndImportForms(bench: Workbench): JobResults {
  const csv = bench.path('forms.csv');
  const exported = bench.run('export', 'forms', ...YEAR, '--out', csv);
  bench.removePeople();
  const imported = bench.run('import', csv);
  const seconds = timeBaseline('parse-and-insert.ts', csv, bench.path('bare.db'));
  return {
    'export-forms': exported,
    'import-forms': { ...imported, baseline: { name: 'papaparse and inserts', seconds } },
  };
}

async function import834(bench: Workbench): Promise<JobResults> {
  const file = bench.path('members.834');
  write834(await bench.readAcaFile(), file);
  const imported = bench.run('import', file);
  return {
    'import-834': { ...imported, baseline: { name: 'split', seconds: timeBaseline('split.ts', file) } },
  };
}

async function importFactsAndDerive(bench: Workbench): Promise<JobResults> {
  const files = writeFacts(await bench.readAcaFile(), bench.files);
  bench.removePeople();
  return {
    'import-facts': bench.run('import', ...files),
    derive: bench.run('derive', ...YEAR),
    'derive-again': bench.run('derive', ...YEAR),
    'exceptions-with-facts': report('exceptions')(bench),
  };
}

const ANSWERS = {
  largeEmployer: true,
  selfInsured: true,
  offeredTo: 'full-time',
  spouse: 'yes',
  children: true,
  minimumValue: true,
  waitingDays: 30,
  coverageBegins: 'first of month',
  coverageEnds: 'end of month',
  planYearStartMonth: 1,
  selfOnlyCost: [{ from: `${TAX_YEAR}-01-01`, monthly: '96.50' }],
};

async function prepare(bench: Workbench): Promise<JobResults> {
  const files = writeReports(await bench.readAcaFile(), bench.files);
  const answers = bench.path('answers.json');
  writeFileSync(answers, JSON.stringify(ANSWERS));
  bench.removePeople();
  return { prepare: bench.run('prepare', ...YEAR, '--answers', answers, ...files) };
}

/** The demo has all twelve months, which would leave a roll nothing to write. */
async function rollIntoDecember(bench: Workbench): Promise<JobResults> {
  await bench.withStore((store) =>
    change(store, 'Empty December', {}, (changes) => {
      for (const { id, months } of store.all(employees))
        changes.update(employees, id, {
          months: mapMonths(months, (entry, at) => (at < 12 ? entry : BLANK_MONTH)),
        });
      for (const { id, months } of store.all(coveredIndividuals))
        changes.update(coveredIndividuals, id, {
          months: mapMonths(months, (mark, at) => (at < 12 ? mark : null)),
        });
    }),
  );
  return { 'roll-month': bench.run('roll', 'month', ...YEAR, '--from', '11', '--to', '12', '--covered') };
}

function alone(name: JobName, run: (bench: Workbench) => JobResult): Job {
  return { names: [name], run: (bench) => ({ [name]: run(bench) }) };
}

function report(name: string, file = 'report.csv'): (bench: Workbench) => JobResult {
  return (bench) => bench.run('report', name, ...YEAR, '--out', bench.path(file));
}

/** Every job but `demo`, which is measured as it fills the workbench. */
export const JOBS: readonly Job[] = [
  alone('print', print),
  { names: ['efile', 'corrections'], run: efileAndCorrect },
  { names: ['export-forms', 'import-forms'], run: exportAndImportForms },
  { names: ['export-forms-excel', 'import-forms-excel'], run: exportAndImportExcel },
  { names: ['import-834'], run: import834 },
  { names: ['import-facts', 'derive', 'derive-again', 'exceptions-with-facts'], run: importFactsAndDerive },
  { names: ['prepare'], run: prepare },
  alone('derive-without-facts', (bench) => bench.run('derive', ...YEAR)),
  { names: ['roll-month'], run: rollIntoDecember },
  alone('roll-year', (bench) =>
    bench.run('roll', 'year', '--from', String(TAX_YEAR), '--to', String(TAX_YEAR + 1), '--covered'),
  ),
  alone('exceptions', report('exceptions')),
  alone('employee-report', report('employee')),
  alone('employee-report-excel', report('employee', 'report.xlsx')),
  alone('backup', (bench) => bench.run('backup', bench.path('copy.db'))),
  { names: ['open-app'], run: openApp },
];
