import type { ValueMappings } from '../model/imports.ts';
import { reject, type Parsed } from '../model/values/parsed.ts';
import { formatCount } from '../model/values/text.ts';
import type { DateHabits } from './cells/cell-dates.ts';
import { columnsOf, type Column, type Fields, type Remarks, type RowOf } from './cells/fields.ts';
import { RowLeft, type ImportRun } from './import-run.ts';
import { LIMITS } from './limits.ts';

/** Where each of a layout's columns comes from: a position in the row, one text for all rows, or nowhere. */
export type ColumnSource = number | string | undefined;

const REMEMBERED_VALUES = 200;

/** Reads the text of one column, after the user's own value mappings. */
export function cellReader(
  column: Column,
  mappings: ValueMappings | undefined,
  dates: DateHabits,
): (text: string) => Parsed<unknown> {
  const names = [column.heading.toLowerCase(), column.group?.toLowerCase()];
  const mapped = new Map(
    Object.entries(mappings ?? {})
      .filter(([name]) => names.includes(name.toLowerCase()))
      .flatMap(([, pairs]) =>
        Object.entries(pairs).map(([from, to]) => [from.trim().toUpperCase(), to.trim()]),
      ),
  );
  const blank: Parsed<unknown> = column.required
    ? { ok: false, problem: 'This cannot be left empty. Fill it in.' }
    : { ok: true, value: column.type.blank };
  function read(text: string): Parsed<unknown> {
    if (text.length > LIMITS.cellCharacters)
      return reject(`This is ${formatCount(text.length)} characters long. Shorten it.`);
    const meant = mapped.size > 0 ? (mapped.get(text.toUpperCase()) ?? text) : text;
    return meant === '' ? blank : column.type.parse(meant, dates);
  }
  // Most columns hold a few values many times over. One that turns out not to is no longer looked up.
  const known = new Map<string, Parsed<unknown>>();
  return (text) => {
    if (known.size >= REMEMBERED_VALUES) return read(text);
    let parsed = known.get(text);
    if (!parsed) known.set(text, (parsed = read(text)));
    return parsed;
  };
}

/** Turns cells into a typed row, telling `remarks` of every cell that it cannot read. */
export function fieldReader<F extends Fields>(
  fields: F,
  sources: readonly ColumnSource[],
  mappings: ValueMappings | undefined,
  dates: DateHabits,
): (cells: readonly string[], remarks: Remarks) => RowOf<F> {
  const columns = columnsOf(fields);
  const present = columns.flatMap((column, at) => {
    const source = sources[at];
    return source === undefined ? [] : [{ column, at, source, read: cellReader(column, mappings, dates) }];
  });
  let next = 0;
  const placed = Object.entries(fields)
    .map(([key, field]) => ({ key, field, at: (next += field.columns.length) - field.columns.length }))
    .filter(({ field, at }) => field.columns.some((_, offset) => sources[at + offset] !== undefined));
  const emptyRow: Record<string, unknown> = Object.fromEntries(
    Object.keys(fields).map((key) => [key, undefined]),
  );
  const values: unknown[] = columns.map(() => undefined);
  return (cells, remarks) => {
    for (const { column, at, source, read } of present) {
      const parsed = read(typeof source === 'string' ? source : (cells[source] ?? ''));
      values[at] = parsed.ok ? parsed.value : undefined;
      if (!parsed.ok) remarks.problem(column.heading, parsed.problem);
      else if (parsed.value !== null) {
        if (parsed.note !== undefined) remarks.repaired(column.heading, parsed.note);
        const doubt = column.type.doubt?.(parsed.value as object);
        if (doubt !== undefined) remarks.warn(column.heading, doubt);
      }
    }
    const row = { ...emptyRow };
    for (const { key, field, at } of placed) row[key] = field.read(values, at, remarks);
    return row as RowOf<F>;
  };
}

/**
 * Reads cells that stand in the order of `fields`, after the first `skipped`. Call the result inside
 * `run.attempt`: it ends the row as a bad one when any cell cannot be read.
 */
export function byPosition<F extends Fields>(
  fields: F,
  run: ImportRun,
  skipped = 0,
): (cells: readonly string[]) => RowOf<F> {
  const sources = columnsOf(fields).map((_, at) => at + skipped);
  const read = fieldReader(fields, sources, run.options.values, run.dates);
  return (cells) => {
    const row = read(cells, run);
    if (run.hasProblems) throw new RowLeft();
    return row;
  };
}
