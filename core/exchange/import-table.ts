import type { Ein } from '../model/values/identifiers.ts';
import { rowsIn } from '../model/imports.ts';
import { EMPTY_NAME, listName, type PersonName } from '../model/values/names.ts';
import { DateHabits } from './cells/cell-dates.ts';
import { date } from './cells/cells.ts';
import { einColumn } from './cells/common-fields.ts';
import { RowLeft, type ImportRun } from './import-run.ts';
import { holdsIdentifier, isDataHeading, type Binding } from './recognize.ts';
import { fieldReader } from './row-reader.ts';
import { columnName, type Sheet, type SourceRow } from './tables/sheet.ts';

const TOTAL_LABEL = /^(?:(?:grand|report|sub)[- ]?)?totals?\b|^(?:record |row )?count\b/i;
const MOST_NOTE_ROWS = 200;
const TOO_MANY_VALUES =
  'This row has more values than there are headings. Put quotation marks around any value that holds the separator, such as a comma.';

type RowKind = 'data' | 'headings' | 'total' | 'note';

/** Whether a cell is a code or a date that its column can read. Bare numbers do not count, since totals have them. */
function holdsValue(cells: readonly string[], { layout, sources }: Binding): boolean {
  return layout.columns.some(({ type }, at) => {
    const source = sources[at];
    const text = typeof source === 'number' ? (cells[source] ?? '') : '';
    const isStrict = type.choices !== undefined || type.format === date.format;
    return isStrict && /[^\d.,]/.test(text) && type.parse(text, new DateHabits(undefined)).ok;
  });
}

/** A row with an SSN or EIN in it is always data, so that nobody is passed over as a note. */
function kindOf({ cells }: SourceRow, binding: Binding, isAfterGap: boolean): RowKind {
  const headings = binding.headingRow.cells;
  if (holdsIdentifier(cells)) return 'data';
  const filled = cells.filter((cell) => cell !== '');
  if (filled.length > 1 && cells.every((cell, at) => cell === (headings[at] ?? ''))) return 'headings';
  if (filled.length > 2 && holdsValue(cells, binding)) return 'data';
  if (TOTAL_LABEL.test(filled[0] ?? '')) return 'total';
  const isWords = filled.every((cell) => /\p{L}{2}/u.test(cell));
  return (filled.length === 1 && /\p{L}|^\W+$/u.test(filled[0] ?? '')) || (isAfterGap && isWords)
    ? 'note'
    : 'data';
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
  for (const row of sheet.top) if (row.number < headingRow.number) run.skip(row, 'Above the headings.');
}

/** Reads every row under the headings, and gives those that are data to the layout. */
export async function importTable(binding: Binding, sheet: Sheet, run: ImportRun): Promise<void> {
  const { layout, headingRow, sources } = binding;
  describeBinding(binding, sheet, run);
  const read = fieldReader(layout.fields, sources, run.options.values, run.dates);
  const importer = layout.begin(run);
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
      const isTooLong = isText && cells.slice(width).some((cell) => cell !== '');
      if (isTooLong) run.problem('', TOO_MANY_VALUES);
      // Its cells stand under the wrong headings, so none is worth reading.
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
    const kind = kindOf(source, binding, isAfterGap);
    if (kind === 'headings') run.skip(source, 'The headings again.');
    else if (kind === 'total') run.skip(source, 'A total.');
    else if (kind === 'note' && notes.length < MOST_NOTE_ROWS) notes.push(source);
    else {
      for (const waiting of notes) importRow(waiting);
      notes = [];
      importRow(source);
    }
  }, run.progress);
  for (const note of notes) run.skip(note, 'A note below the table.');
  importer.end?.();
  if (rowsIn(run.tally) !== rowCount)
    throw new Error(`The ${layout.name} layout did not account for every row.`);
}
