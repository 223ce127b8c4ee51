import type { Ein } from '../model/values/identifiers.ts';
import { rowsIn } from '../model/imports.ts';
import { EMPTY_NAME, listName, type PersonName } from '../model/values/names.ts';
import { DateHabits } from './cells/cell-dates.ts';
import { date } from './cells/cells.ts';
import { einColumn } from './cells/common-fields.ts';
import { RowLeft, type ImportRun } from './import-run.ts';
import { findHeadings } from './reading/records/heading-row.ts';
import { NOT_RECORDS, rowSorter } from './reading/records/row-kinds.ts';
import { isDataHeading, type Binding } from './recognize.ts';
import { hasTooManyCells, TOO_MANY_VALUES } from './row-checks.ts';
import { fieldReader } from './row-reader.ts';
import { columnName, type Sheet, type SourceRow } from './tables/sheet.ts';

const MOST_NOTE_ROWS = 200;

/** Whether a cell is a code or a date that its column can read. */
function holdsValue(cells: readonly string[], { layout, sources }: Binding): boolean {
  return layout.columns.some(({ type }, at) => {
    const source = sources[at];
    const text = typeof source === 'number' ? (cells[source] ?? '') : '';
    const isStrict = type.choices !== undefined || type.format === date.format;
    return isStrict && text !== '' && type.parse(text, new DateHabits(undefined)).ok;
  });
}

/** Words alone, after an empty line, may be a note under the table. */
function mayBeNote({ cells }: SourceRow, binding: Binding): boolean {
  return cells.every((cell) => cell === '' || /\p{L}{2}/u.test(cell)) && !holdsValue(cells, binding);
}

function headingLines({ headingRow }: Binding, sheet: Sheet): readonly SourceRow[] {
  const { lines } = findHeadings(sheet);
  return lines.at(-1)?.number === headingRow.number ? lines : [headingRow];
}

/** Layouts keep a name under one of these two keys. A cell with digits is not shown, as it may be a misplaced SSN. */
function nameIn({
  name,
  listName: whole,
}: {
  name?: string | Partial<PersonName>;
  listName?: string;
}): string {
  const text = whole || (typeof name === 'string' ? name : listName({ ...EMPTY_NAME, ...name }));
  return /\d/.test(text) ? '' : text;
}

function describeBinding({ layout, headingRow, sources }: Binding, sheet: Sheet, run: ImportRun): void {
  run.headings = new Map(
    layout.columns.flatMap(({ heading }, at) => {
      const source = sources[at];
      if (source === undefined) return [];
      return [
        [heading, typeof source === 'number' ? headingRow.cells[source] || columnName(source) : heading],
      ];
    }),
  );
  const unused = headingRow.cells.filter(
    (cell, position) => isDataHeading(cell) && !sources.includes(position),
  );
  if (unused.length > 0) run.note(`These columns were not read: ${unused.join(', ')}.`);
  for (const row of sheet.top) if (row.number < headingRow.number) run.skip(row, NOT_RECORDS.above);
}

/** Reads every row under the headings, and gives those that are records to the layout. `guard` may stop one. */
export async function importTable(
  binding: Binding,
  sheet: Sheet,
  run: ImportRun,
  guard?: (row: SourceRow) => void,
): Promise<void> {
  const { layout, headingRow, sources } = binding;
  describeBinding(binding, sheet, run);
  const read = fieldReader(layout.fields, sources, run.options.values, run.dates);
  const importer = layout.begin(run);
  const kindOf = rowSorter(sheet.top, headingLines(binding, sheet));
  const width = headingRow.cells.length;
  const isText = sheet.delimiter !== '';
  let rowCount = rowsIn(run.tally);
  let [previous, fullRows, shortRows] = [headingRow.number, 0, 0];
  // Notes are those with no data after them. Until that is known, they wait here.
  let notes: SourceRow[] = [];

  function importRow(source: SourceRow): void {
    run.attempt(source, () => {
      const { cells } = source;
      if (cells.length >= width) fullRows++;
      else if (isText && ++shortRows === 1 && fullRows > 0)
        run.warn(
          '',
          'This row ends early, and its last columns were read as empty. Check that the file is whole.',
        );
      for (const at of source.mergedAmounts?.filter((position) => sources.includes(position)) ?? [])
        run.warn(
          headingRow.cells[at] ?? '',
          'This amount is merged down from an earlier row, and was read only there. If it holds here too, unmerge it and fill it in.',
        );
      const isTooLong = hasTooManyCells(source, width, sheet);
      if (isTooLong) run.problem('', TOO_MANY_VALUES);
      else guard?.(source);
      const row: Record<string, unknown> = isTooLong ? {} : read(cells, run);
      if (!run.hasProblems) return importer.row(row, source);
      run.who = nameIn(row);
      importer.unreadable?.(row, source);
      // Under --ein, another employer's row is skipped however it reads.
      if (layout.fields.ein === einColumn && row.ein) run.ein(row.ein as Ein);
      throw new RowLeft();
    });
  }

  await sheet.forEachRow((source) => {
    if (source.number <= headingRow.number) return;
    rowCount++;
    const isAfterGap = source.number > previous + 1 || notes.length > 0;
    previous = source.number;
    if (importer.intercept?.(source)) return;
    const kind = kindOf(source);
    if (kind !== 'record') run.skip(source, NOT_RECORDS[kind]);
    else if (isAfterGap && notes.length < MOST_NOTE_ROWS && mayBeNote(source, binding)) notes.push(source);
    else {
      for (const waiting of notes) importRow(waiting);
      notes = [];
      importRow(source);
    }
  }, run.progress);
  for (const note of notes) run.skip(note, NOT_RECORDS.label);
  importer.end?.();
  if (rowsIn(run.tally) !== rowCount)
    throw new Error(`The ${layout.name} layout did not account for every row.`);
}
