import type { DateOrder, Mapping } from '../../model/imports.ts';
import { DateHabits } from '../cells/cell-dates.ts';
import { formatCell } from '../cells/fields.ts';
import { missingColumns, type Binding } from '../recognize.ts';
import { cellReader } from '../row-reader.ts';
import type { Sample, Sheet } from '../tables/sheet.ts';
import { bindDraft, sourceHeadings } from './bind-mapping.ts';

/** All that making a mapping needs of a file, so that each change to it can be tried without reading the file again. */
export interface MappingSample extends Sample {
  /** For each position, its different values anywhere in the file, up to a limit. */
  distinct: readonly (readonly string[])[];
}

interface TriedCell {
  /** The value as it will be stored, or as it stands when it cannot be read. */
  text: string;
  problem: string | null;
}

interface TriedColumn {
  heading: string;
  group: string | null;
  place: number | null;
  required: boolean;
  hint: string;
  choices: Readonly<Record<string, string>> | null;
  /** Its first rows; empty when nothing feeds it. */
  cells: TriedCell[];
  /** The file's values that are none of `choices`. */
  strangers: string[];
}

export interface TriedMapping {
  /** The file's columns. */
  sources: { heading: string; example: string }[];
  columns: TriedColumn[];
  rowNumbers: number[];
  /** Required columns that nothing feeds. */
  missing: string[];
}

const MOST_DISTINCT = 40;
const ROWS_SHOWN = 20;

export async function sampleOf(sheet: Sheet, onProgress: (share: number) => void): Promise<MappingSample> {
  const distinct: Set<string>[] = [];
  await sheet.forEachRow(({ number, cells }) => {
    if (number <= (sheet.top.at(-1)?.number ?? 0)) return;
    for (const [at, cell] of cells.entries())
      if ((distinct[at] ??= new Set()).size < MOST_DISTINCT) distinct[at].add(cell);
  }, onProgress);
  return { source: sheet.source, top: sheet.top, distinct: distinct.map((values) => [...values]) };
}

function triedColumns(
  { layout, headingRow, sources, values }: Binding,
  sample: MappingSample,
  dates: DateHabits,
): TriedColumn[] {
  const data = sample.top.filter(({ number }) => number > headingRow.number);
  return layout.columns.map((column, at) => {
    const { heading, group = null, place = null, required, type, note } = column;
    const source = sources[at];
    const read = cellReader(column, values, dates);
    const texts =
      source === undefined
        ? []
        : data.map(({ cells }) => (typeof source === 'string' ? source : (cells[source] ?? '')));
    const everywhere =
      type.choices && typeof source === 'number'
        ? [...new Set([...texts, ...(sample.distinct[source] ?? [])])]
        : [];
    return {
      heading,
      group,
      place,
      required: required || column.standIns !== undefined,
      hint: [type.hint === 'Text' ? '' : type.hint, note].filter(Boolean).join('. '),
      choices: type.choices ?? null,
      cells: texts.slice(0, ROWS_SHOWN).map((text) => {
        const parsed = read(text);
        return parsed.ok
          ? { text: formatCell(type, parsed.value), problem: null }
          : { text, problem: parsed.problem };
      }),
      strangers: everywhere
        .filter((text) => text !== '' && !type.parse(text, dates).ok)
        .slice(0, MOST_DISTINCT),
    };
  });
}

/** Reads the first rows by a mapping, without touching the records. */
export function tryMapping(
  mapping: Mapping,
  sample: MappingSample,
  dateOrder: DateOrder | undefined,
): TriedMapping {
  const binding = bindDraft(mapping, sample);
  const data = sample.top.filter(({ number }) => number > binding.headingRow.number);
  return {
    sources: sourceHeadings(binding.headingRow).map((heading, at) => ({
      heading,
      example: data.find(({ cells }) => cells[at])?.cells[at] ?? '',
    })),
    columns: triedColumns(binding, sample, new DateHabits(dateOrder)),
    rowNumbers: data.slice(0, ROWS_SHOWN).map(({ number }) => number),
    missing: missingColumns(binding.layout, binding.sources),
  };
}
