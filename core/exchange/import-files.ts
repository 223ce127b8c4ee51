import { formatRowMessage, type ImportReport } from '../model/imports.ts';
import { Refusal } from '../model/refusal.ts';
import { countOf } from '../model/values/text.ts';
import { sumOf } from '../model/values/sums.ts';
import { ImportRun, type ImportContext } from './import-run.ts';
import type { FileLayout, FileToRead } from './layout.ts';
import { planFile, type ChosenFile, type FilePlan, type Part } from './plan-file.ts';
import { PROBLEM_HEADING } from './recognize.ts';
import { writeCsv } from './tables/write-csv.ts';

export interface ImportedPart extends ImportReport {
  /** The rows that could not be read, to be corrected and imported again. */
  badRowsFile: { name: string; bytes: Uint8Array } | null;
}

/** At three bytes a character, this keeps a file's name within the usual 255. */
const LONGEST_STEM = 78;

function badRowsFile({ sheet, binding }: Part, run: ImportRun): ImportedPart['badRowsFile'] {
  if (!sheet || run.badRows.size === 0) return null;
  const rows = [...run.badRows.values()].sort((a, b) => a.row.number - b.row.number);
  const stem = sheet.source.replace(/\.\w+(?=$|, sheet )/, '').replace(/, sheet |[\\/:*?"<>|\p{Cc}]/gu, '-');
  const name = `${stem.slice(0, LONGEST_STEM).toWellFormed()}.bad-rows.csv`;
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
    rows: rows.map(({ row, problem }) =>
      withProblem(
        `Row ${row.number}. ${problem || 'Nothing is wrong with it. Keep it: another row here depends on it.'}`,
        row.cells,
      ),
    ),
  };
  return { name, bytes: writeCsv(table, { byteOrderMark: true }) };
}

function notesOn(part: Part, { file, parts, unread }: FilePlan): string[] {
  const notes = part === parts[0] ? unread.map(({ reason }) => `${reason.message} It was not imported.`) : [];
  if (file.encoding === 'windows-1252')
    notes.push('The file is not UTF-8, so it was read as Windows-1252. Check the names that have accents.');
  if (parts.find(({ layout }) => layout === part.layout) !== part)
    notes.push('An earlier sheet has the same layout. For anyone who is on both, this one wins.');
  if (part.remembered) {
    const { name, mapping } = part.remembered;
    const constants = Object.entries(mapping.constants).map(
      ([heading, value]) => ` Every row has ${heading} ${value}.`,
    );
    notes.push(`It was read with the mapping ${name}.${constants.join('')}`);
  }
  return notes;
}

function startRun(part: Part, plan: FilePlan, context: ImportContext): ImportRun {
  const values = { ...part.binding?.values };
  for (const [heading, pairs] of Object.entries(context.options.values ?? {}))
    values[heading] = { ...values[heading], ...pairs };
  const run = new ImportRun(part.source, { ...context, options: { ...context.options, values } });
  run.progress(0);
  for (const note of notesOn(part, plan)) run.note(note);
  return run;
}

function finishRun(part: Part, run: ImportRun): ImportedPart {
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

function togetherWith({ layout }: Part): FileLayout['readTogether'] {
  return layout.kind === 'file' ? layout.readTogether : undefined;
}

/** Imports the files in the order given. Rows that cannot be read are left out and reported. */
export async function importFiles(
  files: readonly ChosenFile[],
  context: ImportContext,
): Promise<ImportedPart[]> {
  const imported: ImportedPart[] = [];
  const waiting: (FileToRead & { part: Part })[] = [];
  const readWaiting = async (): Promise<void> => {
    if (waiting[0]) await togetherWith(waiting[0].part)?.(waiting, context.progress);
    for (const { part, run } of waiting.splice(0)) imported.push(finishRun(part, run));
  };
  for (const chosen of files) {
    context.progress(`Opening ${chosen.name}`, 0, 100);
    const plan = await planFile(chosen, context.options, context.changes.store, context.progress);
    if (plan.parts.length === 0)
      throw plan.unread[0]?.reason ?? new Refusal(`${chosen.name} has no sheet with data.`);
    for (const part of plan.parts) {
      if (waiting[0] && togetherWith(waiting[0].part) !== togetherWith(part)) await readWaiting();
      const run = startRun(part, plan, context);
      if (togetherWith(part)) waiting.push({ part, run, file: plan.file, layout: part.layout.name });
      else {
        await part.read(run);
        imported.push(finishRun(part, run));
      }
    }
  }
  await readWaiting();
  // Files from different folders may share a name, and their bad rows must not replace each other.
  const ofBadRows = imported.flatMap(({ badRowsFile: file }) => file ?? []);
  for (const alike of Map.groupBy(ofBadRows, ({ name }) => name.toLowerCase()).values())
    for (const [at, file] of alike.entries())
      if (at > 0) file.name = file.name.replace(/\.csv$/, `-${at + 1}.csv`);
  return imported;
}

export function refuseBadRows(reports: readonly ImportReport[]): void {
  const count = sumOf(reports, ({ tally }) => tally.bad);
  if (count === 0) return;
  throw new Refusal(
    `Nothing was imported, because ${countOf(count, 'row')} cannot be read. Correct ${count === 1 ? 'it' : 'them'}, or import the rest with --skip-bad-rows.`,
    reports.flatMap(({ source, problems, unlisted }) => [
      ...problems.map((problem) => formatRowMessage(source, problem)),
      ...(unlisted.problems > 0 ? [`${source}: and ${countOf(unlisted.problems, 'more problem')}.`] : []),
    ]),
  );
}
