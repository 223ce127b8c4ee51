import { formatMessages, type ImportReport } from '../model/imports.ts';
import { isOpen, questionLines, type Question } from '../model/reading.ts';
import { Refusal } from '../model/refusal.ts';
import { sumOf } from '../model/values/sums.ts';
import { countOf } from '../model/values/text.ts';
import type { ImportRun } from './import-run.ts';
import { PROBLEM_HEADING } from './recognize.ts';
import type { Sheet, SourceRow } from './tables/sheet.ts';
import { writeCsv } from './tables/write-csv.ts';

/** At three bytes a character, this keeps a file's name within the usual 255. */
const LONGEST_STEM = 78;

/** The rows that could not be read, to be corrected and imported again. */
export type BadRowsFile = { name: string; bytes: Uint8Array } | null;

export function badRowsFile(
  sheet: Sheet | undefined,
  headingRow: SourceRow | undefined,
  run: ImportRun,
): BadRowsFile {
  if (!sheet || run.badRows.size === 0) return null;
  const rows = [...run.badRows.values()].sort((a, b) => a.row.number - b.row.number);
  const stem = sheet.source.replace(/\.\w+(?=$|, sheet )/, '').replace(/, sheet |[\\/:*?"<>|\p{Cc}]/gu, '-');
  const name = `${stem.slice(0, LONGEST_STEM).toWellFormed()}.bad-rows.csv`;
  if (!headingRow || headingRow.number === 0) {
    const table = { columns: [], rows: rows.map(({ row }) => row.cells) };
    return {
      name,
      bytes: writeCsv(table, { byteOrderMark: true, headings: false, delimiter: sheet.delimiter || ',' }),
    };
  }
  // The problem goes first, where it stays under its heading however long the row is.
  const dropped = headingRow.cells.indexOf(PROBLEM_HEADING);
  const withProblem = (problem: string, cells: readonly string[]): string[] => [
    problem,
    ...cells.filter((_, at) => at !== dropped),
  ];
  const table = {
    columns: withProblem(PROBLEM_HEADING, headingRow.cells).map((heading) => ({ heading })),
    rows: rows.map(({ row, problem }) =>
      withProblem(
        `Row ${row.number}. ${problem || 'Nothing is wrong with it. Keep it: another row here depends on it.'}`,
        row.cells,
      ),
    ),
  };
  return { name, bytes: writeCsv(table, { byteOrderMark: true }) };
}

/** Files from different folders may share a name, and their bad rows must not replace each other. */
export function nameApart(files: readonly BadRowsFile[]): void {
  const written = files.flatMap((file) => file ?? []);
  for (const alike of Map.groupBy(written, ({ name }) => name.toLowerCase()).values())
    for (const [at, file] of alike.entries())
      if (at > 0) file.name = file.name.replace(/\.csv$/, `-${at + 1}.csv`);
}

export function refuseBadRows(reports: readonly ImportReport[], questions: readonly Question[] = []): void {
  const count = sumOf(reports, ({ tally }) => tally.bad);
  if (count === 0) return;
  const open = questions.filter(isOpen);
  throw new Refusal(
    `Nothing was imported, because ${countOf(count, 'row')} cannot be read. ${open.length > 0 ? 'Answer what is asked below, correct' : 'Correct'} ${count === 1 ? 'it' : 'them'}, or import the rest with --skip-bad-rows.`,
    [
      ...reports.flatMap(({ source, problems, unlisted }) => [
        ...formatMessages(source, problems),
        ...(unlisted.problems > 0 ? [`${source}: and ${countOf(unlisted.problems, 'more problem')}.`] : []),
      ]),
      ...open.flatMap(questionLines),
    ],
  );
}
