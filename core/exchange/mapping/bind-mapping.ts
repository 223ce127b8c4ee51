import type { Mapping, RememberedMapping } from '../../model/imports.ts';
import { Refusal } from '../../model/refusal.ts';
import type { TableLayout } from '../layout.ts';
import { layoutNamed } from '../layouts/index.ts';
import { findHeadings, letterHeadings } from '../reading/records/heading-row.ts';
import {
  isDataHeading,
  missingColumns,
  possibleHeadingRows,
  PROBLEM_HEADING,
  type Binding,
} from '../recognize.ts';
import { columnName, type Sample, type SourceRow } from '../tables/sheet.ts';

export function tableLayoutNamed(name: string): TableLayout {
  const layout = layoutNamed(name);
  if (layout.kind === 'table') return layout;
  throw new Refusal(`The ${name} layout has fixed positions, so columns cannot be mapped to it.`);
}

function keyOf(heading: string): string {
  return heading.toLowerCase().replace(/[\s_]+/g, '');
}

/** Letters are counted as in the original file, also when its bad rows come back with a column in front. */
function letterNames(cells: readonly string[]): string[] {
  const shift = cells[0] === PROBLEM_HEADING ? 1 : 0;
  return cells.map((cell, at) => (at < shift ? cell : columnName(at - shift)));
}

/** A name for each column. One with no heading, or with an earlier column's, is named by its letter. */
export function sourceHeadings({ cells }: SourceRow): string[] {
  const [keys, letters] = [cells.map(keyOf), letterNames(cells)];
  return cells.map((cell, at) => {
    if (cell === '') return letters[at] ?? '';
    return keys.indexOf(keyOf(cell)) < at ? `${cell} (${letters[at]})` : cell;
  });
}

function positionOf(heading: string, row: SourceRow): number {
  const at = sourceHeadings(row).findIndex((own) => keyOf(own) === keyOf(heading));
  return at >= 0 ? at : letterNames(row.cells).map(keyOf).indexOf(keyOf(heading));
}

function headingRowFor(mapping: Mapping, sample: Sample): SourceRow {
  if (!mapping.hasHeadings) return letterHeadings(sample);
  const wanted = new Set(Object.values(mapping.columns).map(keyOf));
  const count = (row: SourceRow): number =>
    sourceHeadings(row).filter((own, at) => row.cells[at] && wanted.has(keyOf(own))).length;
  const rows = [findHeadings(sample).row, ...possibleHeadingRows(sample)].filter(({ number }) => number > 0);
  return rows.reduce(
    (best, row) => (count(row) > count(best) ? row : best),
    rows[0] ?? sample.top[0] ?? letterHeadings(sample),
  );
}

/** As `bindMapping`, for a mapping that is still being made. */
export function bindDraft(mapping: Mapping, sample: Sample): Binding {
  const layout = tableLayoutNamed(mapping.layout);
  const given = [mapping.columns, mapping.constants, mapping.values].flatMap(Object.keys);
  const strangers = given.filter(
    (heading) => !layout.columns.some((column) => column.heading === heading || column.group === heading),
  );
  if (strangers.length > 0)
    throw new Refusal(`The ${layout.name} layout has no column called ${strangers.join(', ')}.`);
  const headingRow = headingRowFor(mapping, sample);
  const absent = Object.values(mapping.columns).filter((heading) => positionOf(heading, headingRow) < 0);
  if (absent.length > 0)
    throw new Refusal(
      `${sample.source} lacks columns that the mapping uses: ${absent.join(', ')}. Check the file, or map it afresh.`,
    );
  const sources = layout.columns.map(({ heading }) => {
    const own = mapping.columns[heading];
    return own === undefined ? mapping.constants[heading]?.trim() || undefined : positionOf(own, headingRow);
  });
  return { layout, headingRow, sources, values: mapping.values };
}

export function bindMapping(mapping: Mapping, sample: Sample): Binding {
  const binding = bindDraft(mapping, sample);
  const missing = missingColumns(binding.layout, binding.sources);
  if (missing.length > 0)
    throw new Refusal(
      `The mapping gives nothing for ${missing.join(', ')}, which the ${mapping.layout} layout needs.`,
    );
  if (Object.keys(mapping.columns).length === 0)
    throw new Refusal('The mapping reads none of the file’s columns. Choose at least one.');
  return binding;
}

/** The newest mapping that was made for a file with just these headings, in any order. */
export function mappingThatFits(
  remembered: readonly RememberedMapping[],
  sample: Sample,
): RememberedMapping | undefined {
  if (remembered.length === 0) return undefined;
  const signature = (cells: readonly string[]): string =>
    cells.filter(isDataHeading).map(keyOf).sort().join('\n');
  const own = new Set(possibleHeadingRows(sample).map(({ cells }) => signature(cells)));
  return remembered
    .toSorted((a, b) => b.id - a.id)
    .find(({ headings }) => headings.length > 0 && own.has(signature(headings)));
}
