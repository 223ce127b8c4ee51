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
  /** The employee in whose own history a change to this row appears. */
  employeeId?(record: T): number | null;
}

interface PlacedField {
  key: string;
  field: Field<unknown>;
  /** The position of the field's first column in a selected row. */
  at: number;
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
  readonly #updates = new Map<string, string>();

  constructor(definition: TableDefinition<T>) {
    const columns = ['id'];
    this.fields = Object.entries<Field<unknown>>(definition.fields).map(([key, field]) => {
      const at = columns.length;
      columns.push(...field.columns);
      return { key, field, at };
    });
    this.definition = definition;
    this.name = definition.name;
    this.columns = columns;
    this.select = `SELECT ${columns.join(', ')} FROM ${this.name}`;
    this.selectById = `${this.select} WHERE id = ?`;
    this.insert = insertSql(this.name, columns);
    this.#blankRecord = blankWith(['id', ...Object.keys(definition.fields)]);
    this.#blankImage = blankWith(columns);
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
    for (const { key, field } of this.fields) row.push(...field.write(values[key as keyof Values<T>]));
    return row;
  }

  toImage(row: readonly SqlValue[]): RowImage {
    const image = { ...this.#blankImage };
    for (const [at, column] of this.columns.entries()) image[column] = row[at] ?? null;
    return image;
  }

  /** The old and new columns of each field that `patch` alters in `row`; `null` when it alters none. */
  compare(row: readonly SqlValue[], patch: Partial<Values<T>>): { before: RowImage; after: RowImage } | null {
    let images: { before: RowImage; after: RowImage } | null = null;
    for (const { key, field, at } of this.fields) {
      const value = patch[key as keyof Values<T>];
      if (value === undefined) continue;
      const written = field.write(value);
      if (written.every((cell, offset) => cell === row[at + offset])) continue;
      images ??= { before: {}, after: {} };
      for (const [offset, column] of field.columns.entries()) {
        images.before[column] = row[at + offset] ?? null;
        images.after[column] = written[offset] ?? null;
      }
    }
    return images;
  }
}

export function insertSql(table: string, columns: readonly string[]): string {
  return `INSERT INTO ${table} (${columns.join(', ')}) VALUES (${columns.map(() => '?').join(', ')})`;
}

export function updateSql(table: string, columns: readonly string[]): string {
  return `UPDATE ${table} SET ${columns.map((column) => `${column} = ?`).join(', ')} WHERE id = ?`;
}
