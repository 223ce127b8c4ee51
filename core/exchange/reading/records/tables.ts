import { sumOf } from '../../../model/values/sums.ts';
import { TOP_ROWS, type Sheet, type SourceRow } from '../../tables/sheet.ts';
import { isOnlyALabel, traitsOfLabel, type Topic, type Traits } from '../columns/traits.ts';
import { countHeadings, findHeadings, letterHeadings, textsOf, type Headings } from './heading-row.ts';
import { rowSorter, type RowKind } from './row-kinds.ts';

const MOST_DISTINCT = 400;
const ROWS_KEPT = 400;
const MOST_TABLES = 50;

/** What a column holds, anywhere in the table. */
export interface ColumnValues {
  /** How often each value occurs, for the first few hundred different ones. */
  counts: Map<string, number>;
  filled: number;
}

/** The records under one row of headings. A sheet has several where a later section has other columns. */
export interface FoundTable {
  sheet: Sheet;
  headings: Headings;
  /** The lines above the headings. */
  titles: string[];
  /** The numbers of its first and last rows, records or not. */
  first: number;
  last: number;
  kindOf(row: SourceRow): RowKind;
  recordCount: number;
  /** The first records. */
  sample: SourceRow[];
  values: ColumnValues[];
  /** The first group headings. */
  labels: string[];
}

export function labelOf({ cells }: SourceRow): string {
  return textsOf(cells).join(' ');
}

function startTable(
  sheet: Sheet,
  top: readonly SourceRow[],
  first: number,
  headings = findHeadings({ source: sheet.source, top }),
): FoundTable {
  return {
    sheet,
    headings,
    titles: top.filter(({ number }) => number < (headings.lines[0]?.number ?? 0)).map(labelOf),
    first,
    last: Infinity,
    kindOf: rowSorter(top, headings.lines),
    recordCount: 0,
    sample: [],
    values: headings.row.cells.map(() => ({ counts: new Map(), filled: 0 })),
    labels: [],
  };
}

function addRow(table: FoundTable, row: SourceRow, kind: RowKind): void {
  if (kind === 'label' && table.labels.length < ROWS_KEPT) table.labels.push(labelOf(row));
  if (kind !== 'record') return;
  if (++table.recordCount <= ROWS_KEPT) table.sample.push(row);
  for (const [at, cell] of row.cells.entries()) {
    if (cell === '') continue;
    while (table.values.length <= at) table.values.push({ counts: new Map(), filled: 0 });
    const values = table.values[at] as ColumnValues;
    values.filled++;
    const count = values.counts.get(cell) ?? 0;
    if (count > 0 || values.counts.size < MOST_DISTINCT) values.counts.set(cell, count + 1);
  }
}

/** A table as far as its first rows show it. `hasHeadings` overrules what they seem to show. */
export function glimpseTable(sheet: Sheet, hasHeadings?: boolean): FoundTable {
  const [found, [row]] = [findHeadings(sheet), sheet.top];
  const stated = hasHeadings && row ? { row, lines: [row] } : { row: letterHeadings(sheet), lines: [] };
  const table = startTable(
    sheet,
    sheet.top,
    0,
    (hasHeadings ?? found.lines.length > 0) === found.lines.length > 0 ? found : stated,
  );
  for (const row of sheet.top) addRow(table, row, table.kindOf(row));
  return table;
}

/** Sheets of one shape are one table, so each is judged by the values of them all. */
export function pooled(table: FoundTable, alike: readonly FoundTable[]): FoundTable {
  if (alike.length < 2) return table;
  const values = table.values.map((_, at) => {
    const parts = alike.flatMap((one) => one.values[at] ?? []);
    const counts = new Map<string, number>();
    for (const [text, count] of parts.flatMap((part) => [...part.counts]))
      counts.set(text, (counts.get(text) ?? 0) + count);
    return { counts, filled: sumOf(parts, ({ filled }) => filled) };
  });
  const sample = alike.flatMap((one) => one.sample.slice(0, Math.ceil(ROWS_KEPT / alike.length)));
  return { ...table, values, sample, recordCount: sumOf(alike, ({ recordCount }) => recordCount) };
}

function opensSection({ cells }: SourceRow): boolean {
  if (cells.some((cell) => /\d{3}/.test(cell))) return false;
  const width = textsOf(cells).length;
  return width >= 4 && countHeadings(cells) >= width * 0.85;
}

/** Goes through a sheet once, to find its tables and what their columns hold. */
export async function findTables(sheet: Sheet, onProgress?: (share: number) => void): Promise<FoundTable[]> {
  let table = startTable(sheet, sheet.top, 0);
  const tables = [table];
  // The labels since the last record, which may be the next section's titles.
  let labels: SourceRow[] = [];
  // The first rows of a new section wait here until there are enough to show its shape.
  let opening: SourceRow[] = [];

  function open(): void {
    const rows = opening;
    opening = [];
    const first = rows[0]?.number ?? 0;
    const next = rows.findIndex((row, at) => at > labels.length + 1 && opensSection(row));
    table.last = first - 1;
    table = startTable(sheet, next < 0 ? rows : rows.slice(0, next), first);
    tables.push(table);
    labels = [];
    for (const row of rows) visit(row);
  }

  function visit(row: SourceRow): void {
    if (opening.length > 0) {
      if (opening.push(row) >= TOP_ROWS) open();
      return;
    }
    const kind = table.kindOf(row);
    const mayOpen = kind === 'record' && table.recordCount > 0 && tables.length < MOST_TABLES;
    if (mayOpen && opensSection(row)) return void (opening = [...labels, row]);
    addRow(table, row, kind);
    if (kind === 'label' && labels.length < 5) labels.push(row);
    else if (kind !== 'label' && labels.length > 0) labels = [];
  }

  await sheet.forEachRow(visit, onProgress);
  while (opening.length > 0) open();
  return tables;
}

/** Whether the sheet's name, a title or a group heading says something on a topic. */
export function hasGroups({ sheet, titles, labels }: FoundTable, topic: Topic): boolean {
  return [sheet.name, ...titles.filter(isOnlyALabel), ...labels].some(
    (label) => topic in traitsOfLabel(label),
  );
}

/** The group headings that the present row stands under, and what they say about it. */
export class Groups {
  traits: Traits = {};
  /** Outermost first. */
  labels: string[] = [];
  readonly #ofSheet: Traits;
  /** Titles that say nothing of the rows, though each page repeats them. */
  readonly #titles: ReadonlySet<string>;
  /** The labels since the last record. */
  #pending: string[];

  constructor({ sheet, titles }: FoundTable) {
    this.#ofSheet = traitsOfLabel(sheet.name);
    this.#titles = new Set(titles.filter((title) => !isOnlyALabel(title)));
    this.#pending = titles.filter(isOnlyALabel);
    this.traits = this.#ofSheet;
  }

  add(label: string): void {
    if (!this.#titles.has(label) && /\p{L}/u.test(label)) this.#pending = [...this.#pending.slice(-3), label];
  }

  /** "Dept: Parks" replaces the last "Dept:" heading. Headings without such a name replace the innermost ones. */
  reachRecord(): void {
    if (this.#pending.length === 0) return;
    const nameOf = (label: string): string => /^[^:\d]*(?=:)/.exec(label)?.[0] ?? '';
    for (const label of this.#pending) {
      const topics = Object.keys(traitsOfLabel(label));
      const isAlike = (other: string): boolean => topics.some((topic) => topic in traitsOfLabel(other));
      const alike = this.labels.findLastIndex(isAlike);
      const at = alike >= 0 ? alike : this.labels.findLastIndex((other) => nameOf(other) === nameOf(label));
      if (at >= 0) this.labels.splice(at, 1);
    }
    this.labels = [...this.labels, ...this.#pending].slice(-6);
    this.#pending = [];
    this.traits = Object.assign({}, this.#ofSheet, ...this.labels.map(traitsOfLabel)) as Traits;
  }
}
