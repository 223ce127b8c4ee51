import { formatRowMessage, type ImportReport } from '../model/imports.ts';
import { Refusal } from '../model/refusal.ts';
import { countOf } from '../model/text.ts';
import { ImportRun, type ImportContext } from './import-run.ts';
import { planFile, type ChosenFile, type FilePlan, type Part } from './plan-file.ts';
import { PROBLEM_HEADING } from './recognise.ts';
import { writeCsv } from './tables/write-table.ts';

export interface ImportedPart extends ImportReport {
  /** The rows that could not be read, to be corrected and imported again. */
  badRowsFile: { name: string; bytes: Uint8Array } | null;
}

function badRowsFile({ sheet, binding }: Part, run: ImportRun): ImportedPart['badRowsFile'] {
  if (!sheet || run.badRows.length === 0) return null;
  const rows = run.badRows.toSorted((a, b) => a.row.number - b.row.number);
  const name = `${sheet.source.replace(/\.\w+(?=$|, sheet )/, '').replace(/, sheet |[\\/:*?"<>|]/g, '-')}.bad-rows.csv`;
  if (!binding || binding.headingRow.number === 0) {
    const table = { columns: [], rows: rows.map(({ row }) => row.cells) };
    return {
      name,
      bytes: writeCsv(table, { byteOrderMark: true, headings: false, delimiter: sheet.delimiter || ',' }),
    };
  }
  // The problem goes first, where it stays under its heading however long the row is.
  const dropped = binding.headingRow.cells.indexOf(PROBLEM_HEADING);
  const withProblem = (problem: string, cells: readonly string[]): string[] => [
    problem,
    ...cells.filter((_, at) => at !== dropped),
  ];
  const table = {
    columns: withProblem(PROBLEM_HEADING, binding.headingRow.cells).map((heading) => ({ heading })),
    rows: rows.map(({ row, problem }) => withProblem(`Row ${row.number}. ${problem}`, row.cells)),
  };
  return { name, bytes: writeCsv(table, { byteOrderMark: true }) };
}

async function importPart(part: Part, plan: FilePlan, context: ImportContext): Promise<ImportedPart> {
  const run = new ImportRun(part.source, context);
  run.progress(0);
  if (plan.file.encoding === 'windows-1252')
    run.note('The file is not UTF-8, so it was read as Windows-1252. Check the names that have accents.');
  if (part === plan.parts[0])
    for (const { name } of plan.unknown)
      run.note(`The sheet ${name} was not imported, because its headings match no layout.`);
  await part.read(run);
  if (run.dates.isInDoubt) {
    throw new Refusal(
      `${part.source} seems to put the day first in its dates, so one such as 03/04/2026 could be March or April. Say which comes first; on the command line, add --dates day-first or --dates month-first.`,
      run
        .report(part.layout)
        .problems.slice(0, 10)
        .map((problem) => formatRowMessage(part.source, problem)),
    );
  }
  return { ...run.report(part.layout), badRowsFile: badRowsFile(part, run) };
}

/** Imports the files in the order given. Rows that cannot be read are left out and reported. */
export async function importFiles(
  files: readonly ChosenFile[],
  context: ImportContext,
): Promise<ImportedPart[]> {
  const imported: ImportedPart[] = [];
  for (const chosen of files) {
    context.progress(`Opening ${chosen.name}`, 0, 100);
    const plan = await planFile(chosen, context.options);
    if (plan.parts.length === 0) {
      throw new Refusal(
        `The headings of ${chosen.name} match no layout. Map its columns on the Import screen, or name its layout with --layout.`,
      );
    }
    for (const part of plan.parts) imported.push(await importPart(part, plan, context));
  }
  return imported;
}

export function refuseBadRows(reports: readonly ImportReport[]): void {
  const count = reports.reduce((sum, { tally }) => sum + tally.bad, 0);
  if (count === 0) return;
  throw new Refusal(
    `Nothing was imported, because ${countOf(count, 'row')} cannot be read. Correct ${count === 1 ? 'it' : 'them'}, or import the rest with --skip-bad-rows.`,
    reports.flatMap(({ source, problems, unlisted }) => [
      ...problems.map((problem) => formatRowMessage(source, problem)),
      ...(unlisted.problems > 0 ? [`${source}: and ${countOf(unlisted.problems, 'more problem')}.`] : []),
    ]),
  );
}
