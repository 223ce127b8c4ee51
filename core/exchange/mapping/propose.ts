import { US_STATES } from '../../model/values/address.ts';
import type { Mapping } from '../../model/imports.ts';
import { MONTHS, shortMonthName } from '../../model/values/months.ts';
import { sumOf } from '../../model/values/sums.ts';
import { DateHabits } from '../cells/cell-dates.ts';
import type { Column } from '../cells/fields.ts';
import { headingKeys, matchHeadings, wordsOf } from '../headings.ts';
import type { TableLayout } from '../layout.ts';
import { TABLE_LAYOUTS } from '../layouts/index.ts';
import { bestFirst, fitOf, isRecognized } from '../recognize.ts';
import type { Sample, SourceRow } from '../tables/sheet.ts';
import { letterHeadings, likelyHeadingRow, sourceHeadings, tableLayoutNamed } from './bind-mapping.ts';

/** One of the file's columns. */
interface Source {
  words: readonly string[];
  values: readonly string[];
}

const MONTH_WORDS = MONTHS.map((month) => shortMonthName(month).toLowerCase());
const EMPTY_WORDS = new Set(['employee', 'name', 'date', 'code', 'number', 'line', 'id']);

/** Values that give a column away whatever its heading says, and the headings that they suggest. */
const TELLING_VALUES: readonly (readonly [test: (value: string) => boolean, headings: RegExp])[] = [
  [(value) => /^\d\d-\d{7}$/.test(value), /^EIN$/],
  [(value) => /^\d{3}-?\d\d-?\d{4}$/.test(value), /SSN$/],
  [(value) => /^20[23]\d$/.test(value), /^Tax Year$/i],
  [(value) => US_STATES.has(value), /^State$/],
  [(value) => /^\d{5}(?:-\d{4})?$/.test(value), /^ZIP$/],
  [(value) => /^\d+ \p{L}/u.test(value), /^Address 1$/],
  [(value) => /^[^,\d]+, ?[^,\d]+$/.test(value), /^Name$/],
  [(value) => /^1[A-U]$/i.test(value), /^Line 14(?: All)?$/],
  [(value) => /^2[A-H]$/i.test(value), /^Line 16(?: All)?$/],
];

function mostly(values: readonly string[], test: (value: string) => boolean): boolean {
  return values.filter(test).length >= values.length * 0.7;
}

function canRead(column: Column, values: readonly string[]): boolean {
  const dates = new DateHabits(undefined);
  return mostly(values, (value) => column.type.parse(value, dates).ok);
}

/** A heading may mislead: some programs call the SSN column "EIN". */
function isBelied(column: Column, values: readonly string[]): boolean {
  if (column.heading === 'EIN') return values.some((value) => /^\d{3}-\d\d-\d{4}$/.test(value));
  return column.group !== undefined && !canRead(column, values);
}

function couldFeed(column: Column, values: readonly string[]): boolean {
  if (column.heading === 'State') return mostly(values, (value) => value.length === 2);
  return !isBelied(column, values) && (column.type.choices !== undefined || canRead(column, values));
}

/** "Jan" could be any monthly value, but "Line 14 Jan" is that one, whatever codes the employer writes in it. */
function hasMisled(column: Column | undefined, source: Source | undefined): boolean {
  if (!column || !source) return false;
  const isOwnHeading = column.group !== undefined && wordsOf(column.heading).join() === source.words.join();
  return !isOwnHeading && isBelied(column, source.values);
}

/** The start of a word, or the word with letters left out: "brth" for "birth". */
function isShortFor(short: string, word: string): boolean {
  if (short === word) return true;
  if (short.length < 3 || short[0] !== word[0] || /\d/.test(short)) return false;
  return (
    word.startsWith(short) ||
    (!/[aeiou]/.test(short.slice(1)) && new RegExp(short.split('').join('.*')).test(word))
  );
}

/** The share of words that two headings have in common. Words such as "name" count for little. */
function resemblance(words: readonly string[], other: readonly string[]): number {
  const weight = (some: readonly string[]): number =>
    sumOf(some, (word) => (EMPTY_WORDS.has(word) ? 0.3 : 1));
  const shared = other.filter((word) => words.some((own) => isShortFor(own, word)));
  if (shared.every((word) => EMPTY_WORDS.has(word))) return 0;
  return weight(shared) / Math.max(weight(words), weight(other));
}

/** Fills in which of the file's columns feeds each of the layout's, surest first. */
class Proposal {
  readonly positions: number[];
  readonly #columns: readonly Column[];
  readonly #sources: readonly Source[];

  constructor(layout: TableLayout, headingRow: SourceRow, sources: readonly Source[]) {
    this.#columns = layout.columns;
    this.#sources = sources;
    this.positions = matchHeadings(layout.columns, headingKeys(headingRow.cells)).positions.map(
      (position, at) => (hasMisled(layout.columns[at], sources[position]) ? -1 : position),
    );
    this.#byMonthRuns(headingRow.number > 0);
    this.#byResemblance();
    this.#byValues();
  }

  #isFree(at: number, position: number): boolean {
    return this.positions[at] === -1 && !this.positions.includes(position);
  }

  /** Twelve columns side by side go to the first monthly value that can read them. */
  #byMonthRuns(hasHeadings: boolean): void {
    const columns = this.#columns;
    const starts = [...columns.keys()].filter(
      (at) => columns[at]?.group && columns[at].group !== columns[at - 1]?.group,
    );
    // From the right, because an All column stands before its months and looks just like them.
    for (let first = this.#sources.length - 12; first >= 0; first--) {
      const run = this.#sources.slice(first, first + 12);
      const isMonth = ({ words }: Source, at: number): boolean =>
        words.some((word) => word === MONTH_WORDS[at] || Number(word) === at + 1);
      if (hasHeadings ? !run.every(isMonth) : run.some(({ values }) => values.length === 0)) continue;
      const start = starts.find(
        (at) =>
          run.every(({ values }, month) => this.#accepts(at + 1 + month, first + month, values)) &&
          run.some(({ values }) => values.length > 0),
      );
      if (start === undefined) continue;
      for (const month of MONTHS) this.positions[start + month] = first + month - 1;
      const before = this.#sources[first - 1];
      const isAll =
        before &&
        (hasHeadings
          ? before.words.some((word) => word === 'all' || word === 'annual')
          : before.values.length > 0);
      if (isAll && this.#accepts(start, first - 1, before.values)) this.positions[start] = first - 1;
    }
  }

  #accepts(at: number, position: number, values: readonly string[]): boolean {
    const column = this.#columns[at];
    return column !== undefined && this.#isFree(at, position) && canRead(column, values);
  }

  #byResemblance(): void {
    const free = [...this.#sources.entries()].filter(
      ([position, { words }]) => words.length > 0 && !this.positions.includes(position),
    );
    const pairs = this.#columns.flatMap((column, at) => {
      if (this.positions[at] !== -1 || column.group !== undefined || free.length === 0) return [];
      const names = [column.heading, ...column.synonyms].map(wordsOf);
      return free
        .map(([position, { words, values }]) => ({
          at,
          position,
          values,
          score: Math.max(...names.map((name) => resemblance(words, name))),
        }))
        .filter(({ score, values }) => score >= 0.5 && couldFeed(column, values));
    });
    for (const { at, position } of pairs.sort((a, b) => b.score - a.score))
      if (this.#isFree(at, position)) this.positions[at] = position;
  }

  #byValues(): void {
    for (const [position, { values }] of this.#sources.entries()) {
      const headings = values.length > 0 && TELLING_VALUES.find(([test]) => mostly(values, test))?.[1];
      const at = this.#columns.findIndex(
        ({ heading }, own) => headings && headings.test(heading) && this.#isFree(own, position),
      );
      if (at >= 0) this.positions[at] = position;
    }
  }
}

/** For each value that the column cannot read, the one code whose meaning it resembles. */
function proposeValues({ type }: Column, values: readonly string[]): Record<string, string> {
  const meanings = Object.entries(type.choices ?? {}).map(([code, meaning]) => ({
    code,
    words: wordsOf(meaning),
  }));
  const unread = [...new Set(values)].filter((value) => !type.parse(value, new DateHabits(undefined)).ok);
  return Object.fromEntries(
    unread.flatMap((value) => {
      const own = wordsOf(value);
      if (own.some((word) => ['non', 'not', 'ex', 'former'].includes(word))) return [];
      const [match, another] = meanings.filter(({ words }) =>
        words.every((word) => own.some((short) => isShortFor(short, word))),
      );
      return match && !another ? [[value, match.code]] : [];
    }),
  );
}

function headingRowOf(sample: Sample, hasHeadings: boolean | undefined): SourceRow {
  if (hasHeadings === false) return letterHeadings(sample);
  const [best] = TABLE_LAYOUTS.flatMap((layout) => fitOf(layout, sample) ?? []).sort(bestFirst);
  const found = best && best.matched >= 3 ? best.headingRow : likelyHeadingRow(sample);
  return found ?? (hasHeadings ? sample.top[0] : undefined) ?? letterHeadings(sample);
}

/** A first mapping for the clerk to check. With no layout given, it takes the one that explains the most columns. */
export function proposeMapping(
  sample: Sample,
  wanted: { layout?: string | undefined; hasHeadings?: boolean | undefined },
): Mapping {
  const headingRow = headingRowOf(sample, wanted.hasHeadings);
  const data = sample.top.filter(({ number }) => number > headingRow.number);
  const sources = headingRow.cells.map((heading, at) => ({
    words: headingRow.number > 0 ? wordsOf(heading) : [],
    values: data.map(({ cells }) => cells[at] ?? '').filter((value) => value !== ''),
  }));
  const proposals = (wanted.layout === undefined ? TABLE_LAYOUTS : [tableLayoutNamed(wanted.layout)]).map(
    (layout) => {
      const { positions } = new Proposal(layout, headingRow, sources);
      const matched = positions.filter((position) => position >= 0).length;
      const isWhole = isRecognized(
        { layout, headingRow, positions, matched, exact: 0, repeated: [] },
        sample,
      );
      return { layout, positions, score: isWhole ? matched : matched / 2 };
    },
  );
  const { layout, positions } = proposals.reduce((best, other) => (other.score > best.score ? other : best));
  const names = sourceHeadings(headingRow);
  const mapping: Mapping = {
    layout: layout.name,
    hasHeadings: headingRow.number > 0,
    columns: {},
    constants: {},
    values: {},
  };
  for (const [at, column] of layout.columns.entries()) {
    const [name, source] = [names[positions[at] ?? -1], sources[positions[at] ?? -1]];
    if (name === undefined || source === undefined) continue;
    mapping.columns[column.heading] = name;
    const values = proposeValues(column, source.values);
    if (Object.keys(values).length > 0) mapping.values[column.group ?? column.heading] = values;
  }
  return mapping;
}

/** Lays the user's own choices over a proposal. An empty column takes a proposed one away. */
export function withEdits(
  mapping: Mapping,
  edits: Partial<Pick<Mapping, 'columns' | 'constants' | 'values'>>,
): Mapping {
  const { columns } = tableLayoutNamed(mapping.layout);
  const names = columns.flatMap(({ heading, group }) => [heading, group ?? heading]);
  const respelled = <T>(given: Record<string, T> = {}): Record<string, T> =>
    Object.fromEntries(
      Object.entries(given).map(([key, value]) => [
        names.find((name) => name.toLowerCase() === key.toLowerCase()) ?? key,
        value,
      ]),
    );
  const [chosen, constants] = [respelled(edits.columns), respelled(edits.constants)];
  const taken = new Set(Object.values(chosen).map((source) => source.toLowerCase()));
  const kept = Object.entries(mapping.columns).filter(
    ([heading, source]) =>
      !(heading in chosen) && !(heading in constants) && !taken.has(source.toLowerCase()),
  );
  const values = { ...mapping.values };
  for (const [heading, pairs] of Object.entries(respelled(edits.values)))
    values[heading] = { ...values[heading], ...pairs };
  return {
    ...mapping,
    columns: Object.fromEntries([...kept, ...Object.entries(chosen).filter(([, source]) => source !== '')]),
    constants,
    values,
  };
}
