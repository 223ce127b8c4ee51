import type { Field, SqlValue } from './fields.ts';

export interface Row {
  id: number;
}

export type Values<T extends Row> = Omit<T, 'id'>;

/** Column values by column name: the form in which change sets keep rows. */
export type RowImage = Record<string, SqlValue>;

/** Finds a related record, so that a subject can name it. */
export type Lookup = <T extends Row>(table: Table<T>, id: number) => T | undefined;

/** Finds related records by their values. */
export type Search = <T extends Row>(table: Table<T>, where: Partial<Values<T>>) => T[];

interface TableDefinition<T extends Row> {
  name: string;
  /** What one row is called on screen, such as "Covered individual". */
  kind: string;
  fields: { [Key in keyof Values<T>]: Field<T[Key]> };
  /** The SQL order in which rows are listed. */
  order?: string;
  /** Names one row in previews and history. */
  subject(record: T, lookup: Lookup, search: Search): string;
  /** Holds the id of the employee in whose own history a change to this row appears. */
  employeeColumn?: string;
}

interface PlacedField {
  key: string;
  field: Field<unknown>;
  /** The position of the field's first column in a selected row. */
  at: number;
}

/** Some of a table's fields, and the query for one row's employee and those fields. */
interface Part {
  fields: readonly PlacedField[];
  selectById: string;
}

/** The old and new columns of each field that a patch alters. */
export interface Alteration {
  before: RowImage;
  after: RowImage;
}

/** Gives each field its position in a row that has one other column first. */
function place(fields: readonly Omit<PlacedField, 'at'>[]): PlacedField[] {
  let next = 1;
  return fields.map(({ key, field }) => {
    const at = next;
    next += field.columns.length;
    return { key, field, at };
  });
}

function columnsOf(fields: readonly PlacedField[]): string[] {
  return fields.flatMap(({ field }) => field.columns);
}

/** V8 lays out a parsed object, and its copies, compactly; one that grows key by key is larger and slower. */
function blankWith(keys: readonly string[]): RowImage {
  return JSON.parse(JSON.stringify(Object.fromEntries(keys.map((key) => [key, null])))) as RowImage;
}

/** Maps a record type to a table that a migration has created. */
export class Table<T extends Row> {
  readonly definition: TableDefinition<T>;
  readonly name: string;
  readonly fields: readonly PlacedField[];
  /** `id`, then each field's columns. */
  readonly columns: readonly string[];
  readonly select: string;
  readonly selectById: string;
  readonly insert: string;
  readonly #blankRecord: Record<string, unknown>;
  readonly #blankImage: RowImage;
  readonly #employeeAt: number;
  /** A set of fields is known by the sum of these. */
  readonly #bitOf: ReadonlyMap<string, number>;
  readonly #parts = new Map<number, Part>();
  readonly #updates = new Map<string, string>();

  constructor(definition: TableDefinition<T>) {
    this.fields = place(
      Object.entries<Field<unknown>>(definition.fields).map(([key, field]) => ({ key, field })),
    );
    const columns = ['id', ...columnsOf(this.fields)];
    this.definition = definition;
    this.name = definition.name;
    this.columns = columns;
    this.select = `SELECT ${columns.join(', ')} FROM ${this.name}`;
    this.selectById = `${this.select} WHERE id = ?`;
    this.insert = insertSql(this.name, columns);
    this.#blankRecord = blankWith(['id', ...Object.keys(definition.fields)]);
    this.#blankImage = blankWith(columns);
    this.#bitOf = new Map(this.fields.map(({ key }, at) => [key, 2 ** at]));
    this.#employeeAt = columns.indexOf(definition.employeeColumn ?? '');
  }

  /** The statement that sets `columns` in the row with a given id. */
  update(columns: readonly string[]): string {
    const key = columns.join();
    let source = this.#updates.get(key);
    if (source === undefined) this.#updates.set(key, (source = updateSql(this.name, columns)));
    return source;
  }

  toRecord(row: readonly SqlValue[]): T {
    const record: Record<string, unknown> = { ...this.#blankRecord };
    record.id = row[0];
    for (const { key, field, at } of this.fields) record[key] = field.read(row, at);
    return record as T;
  }

  /** A row for `insert`, with the id left for SQLite to choose. */
  toRow(values: Values<T>): SqlValue[] {
    const row: SqlValue[] = [null];
    for (const { key, field } of this.fields)
      for (const cell of field.write(values[key as keyof Values<T>])) row.push(cell);
    return row;
  }

  toImage(row: readonly SqlValue[]): RowImage {
    const image = { ...this.#blankImage };
    for (const [at, column] of this.columns.entries()) image[column] = row[at] ?? null;
    return image;
  }

  employeeIn(row: readonly SqlValue[]): SqlValue {
    return this.#employeeAt < 0 ? null : (row[this.#employeeAt] ?? null);
  }

  /** The fields that `patch` gives. */
  partIn(patch: Partial<Values<T>>): Part {
    let bits = 0;
    for (const key in patch)
      if (patch[key as keyof Values<T>] !== undefined) bits += this.#bitOf.get(key) ?? 0;
    let part = this.#parts.get(bits);
    if (!part) {
      const fields = place(this.fields.filter(({ key }) => patch[key as keyof Values<T>] !== undefined));
      const columns = [this.definition.employeeColumn ?? 'NULL', ...columnsOf(fields)];
      part = { fields, selectById: `SELECT ${columns.join(', ')} FROM ${this.name} WHERE id = ?` };
      this.#parts.set(bits, part);
    }
    return part;
  }
}

/** What `patch` alters in a `row` that was selected for `part`; `null` when it alters nothing. */
export function compare(
  part: Part,
  row: readonly SqlValue[],
  patch: Record<string, unknown>,
): Alteration | null {
  let images: Alteration | null = null;
  for (const { key, field, at } of part.fields) {
    const written = field.write(patch[key]);
    if (written.every((cell, offset) => cell === row[at + offset])) continue;
    images ??= { before: {}, after: {} };
    for (const [offset, column] of field.columns.entries()) {
      images.before[column] = row[at + offset] ?? null;
      images.after[column] = written[offset] ?? null;
    }
  }
  return images;
}

export function insertSql(table: string, columns: readonly string[]): string {
  return `INSERT INTO ${table} (${columns.join(', ')}) VALUES (${columns.map(() => '?').join(', ')})`;
}

export function updateSql(table: string, columns: readonly string[]): string {
  return `UPDATE ${table} SET ${columns.map((column) => `${column} = ?`).join(', ')} WHERE id = ?`;
}
