import type { ValueMappings } from '../model/imports.ts';
import { Refusal } from '../model/refusal.ts';
import { headingKeys, matchHeadings, type HeadingKeys, type HeadingMatch } from './headings.ts';
import type { TableLayout } from './layout.ts';
import { findHeadings, holdsIdentifier } from './reading/records/heading-row.ts';
import type { ColumnSource } from './row-reader.ts';
import type { Sample, SourceRow } from './tables/sheet.ts';

/** A table, tied to the layout that reads it. */
export interface Binding {
  layout: TableLayout;
  /** Its number is 0 for a file without headings. */
  headingRow: SourceRow;
  sources: readonly ColumnSource[];
  values?: ValueMappings;
}

export interface Fit extends HeadingMatch {
  layout: TableLayout;
  headingRow: SourceRow;
}

/** The heading that a file of bad rows adds. It is passed over when that file comes back. */
export const PROBLEM_HEADING = 'Import Problem';

export function isDataHeading(cell: string): boolean {
  return cell !== '' && cell !== PROBLEM_HEADING;
}

/** Headings in two rows, with a label only over those that repeat. Remembered mappings name their columns so. */
function stacked(above: SourceRow | undefined, { number, cells }: SourceRow): SourceRow[] {
  const isRepeated = (cell: string): boolean =>
    cell !== '' && cells.indexOf(cell) !== cells.lastIndexOf(cell);
  if (above?.number !== number - 1 || above.cells.filter(Boolean).length < 2 || !cells.some(isRepeated))
    return [];
  let label = '';
  const joined = cells.map((cell, at) => {
    label = above.cells[at] || label;
    return isRepeated(cell) ? `${label} ${cell}`.trim() : cell || (above.cells[at] ?? '');
  });
  return [{ number, cells: joined }];
}

/** The rows that stand above the first SSN or EIN. */
export function possibleHeadingRows(sample: Sample): SourceRow[] {
  const { top } = sample;
  // A title such as "EIN, 62-1234567" holds one too, but is narrow.
  const widest = Math.max(...top.map(({ cells }) => cells.filter(Boolean).length));
  const firstData = top.findIndex(
    ({ cells }) => holdsIdentifier(cells) && cells.filter(Boolean).length > Math.max(4, widest / 2),
  );
  const rows = top
    .slice(0, firstData < 0 ? top.length : firstData)
    .filter(({ cells }) => !holdsIdentifier(cells));
  const { row: joined, lines } = findHeadings(sample);
  return [
    ...(lines.length === 2 ? [joined] : []),
    ...rows.flatMap((row, at) => [row, ...stacked(rows[at - 1], row)]),
  ];
}

const keysBySheet = new WeakMap<Sample, { row: SourceRow; keys: HeadingKeys }[]>();

function possibleHeadings(sheet: Sample): { row: SourceRow; keys: HeadingKeys }[] {
  const rows =
    keysBySheet.get(sheet) ??
    possibleHeadingRows(sheet).map((row) => ({ row, keys: headingKeys(row.cells) }));
  keysBySheet.set(sheet, rows);
  return rows;
}

/** The row near the top that has the most of this layout's headings. */
export function fitOf(layout: TableLayout, sheet: Sample): Fit | undefined {
  let best: Fit | undefined;
  for (const { row, keys } of possibleHeadings(sheet)) {
    const match = matchHeadings(layout.columns, keys);
    if (match.matched > (best?.matched ?? 0)) best = { ...match, layout, headingRow: row };
  }
  return best;
}

export function missingColumns(layout: TableLayout, sources: readonly ColumnSource[]): string[] {
  const isGiven = (heading: string): boolean =>
    layout.columns.some((one, at) => one.heading === heading && sources[at] !== undefined);
  return layout.columns
    .filter(
      ({ required, standIns }, at) =>
        sources[at] === undefined && (standIns ? !standIns.some(isGiven) : required),
    )
    .map(({ heading }) => heading);
}

function sourcesOf(fit: Fit): ColumnSource[] {
  return fit.positions.map((position) => (position < 0 ? undefined : position));
}

export function isRecognized(fit: Fit, sheet: Sample): boolean {
  const { layout, headingRow } = fit;
  const positionsOf = (field: string): number[] =>
    (layout.fields[field]?.columns ?? [])
      .map((one) => fit.positions[layout.columns.indexOf(one)] ?? -1)
      .filter((at) => at >= 0);
  const valuesOf = (field: string): string[] => {
    const positions = positionsOf(field);
    const rows = sheet.top.filter(({ number }) => number > headingRow.number);
    return rows.flatMap(({ cells }) => positions.map((at) => cells[at] ?? '')).filter((text) => text !== '');
  };
  return (
    missingColumns(layout, sourcesOf(fit)).length === 0 &&
    layout.recognizes((field) => positionsOf(field).length > 0, { source: sheet.source, valuesOf })
  );
}

export function bindFit(fit: Fit, sheet: Sample): Binding {
  const { layout, headingRow, repeated } = fit;
  if (repeated.length > 0) {
    const names = [...new Set(repeated.map((position) => headingRow.cells[position]))].join(', ');
    throw new Refusal(
      `${sheet.source}, row ${headingRow.number}: More than one column is headed ${names}. Rename or remove the extra one, or map the columns.`,
    );
  }
  return { layout, headingRow, sources: sourcesOf(fit) };
}

/** Reads a table as the layout that the user named. */
export function bindNamed(layout: TableLayout, sheet: Sample): Binding {
  const fit = fitOf(layout, sheet);
  if (!fit)
    throw new Refusal(
      `${sheet.source} has none of the headings of the ${layout.name} layout. Check the file, or map its columns.`,
    );
  const missing = missingColumns(layout, sourcesOf(fit));
  if (missing.length > 0)
    throw new Refusal(
      `${sheet.source} lacks columns that the ${layout.name} layout needs: ${missing.join(', ')}. Add them, or map the columns.`,
    );
  return bindFit(fit, sheet);
}

function bestFirst(a: Fit, b: Fit): number {
  return b.matched - a.matched || b.exact - a.exact;
}

/** Half of the headings must be known, or much of a file would be passed over in the name of recognizing it. */
function coversTheFile({ matched, headingRow }: Fit): boolean {
  return matched >= 2 && matched * 2 >= headingRow.cells.filter(isDataHeading).length;
}

/** The layout that knows the most of a table's headings; none when two do equally well. */
export function recognizeTable(layouts: readonly TableLayout[], sheet: Sample): Fit | undefined {
  const headings = possibleHeadings(sheet).flatMap(({ row }) => row.cells);
  const [best, next] = layouts
    .filter(({ isWorthTrying }) => !isWorthTrying || headings.some(isWorthTrying))
    .flatMap((layout) => fitOf(layout, sheet) ?? [])
    .filter((fit) => coversTheFile(fit) && isRecognized(fit, sheet))
    .sort(bestFirst);
  return best && next && bestFirst(best, next) === 0 ? undefined : best;
}
