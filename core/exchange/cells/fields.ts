import type { CellType } from './cells.ts';

export interface Column {
  /** Unique in its layout. Export writes it, and mappings and problems name the column by it. */
  heading: string;
  /** Other headings, best first. Case, punctuation, word order and usual abbreviations need no listing. */
  synonyms: readonly string[];
  type: CellType<unknown>;
  /** The file must have this column, and no row may leave it empty. */
  required: boolean;
  /** The file must have this column or one of these, though a row may leave it empty. */
  standIns?: readonly string[];
  /** Read when a file has it, but left out of exports and templates. */
  importOnly: boolean;
  note: string;
  /** Stands for all thirteen columns of a monthly value, in the manual and on the mapping screen. */
  group?: string;
  /** 1, 2 and so on, in a layout that repeats a set of columns for each person. */
  place?: number;
}

/** Where a field says what it found in the row that is being read. Columns go by the layout's headings. */
export interface Remarks {
  /** Makes the row a bad one. */
  problem(column: string, message: string): void;
  warn(column: string, message: string): void;
  repaired(column: string, note: string): void;
}

/** One property of a layout's row, kept in one column or several. */
export interface Field<T> {
  columns: readonly Column[];
  /** This field's values start at `values[at]`. A column that the file lacks is `undefined`. */
  read(values: readonly unknown[], at: number, remarks: Remarks): T;
  /** The text of each column. */
  write(value: T): string[];
}

export type Fields = Record<string, Field<unknown>>;
export type RowOf<F extends Fields> = { [Key in keyof F]: ReturnType<F[Key]['read']> };

export type ColumnOptions = Partial<Pick<Column, 'synonyms' | 'importOnly' | 'note' | 'standIns'>>;

export function describeColumn(
  heading: string,
  type: CellType<unknown>,
  options: Partial<Column> = {},
): Column {
  return { heading, type, synonyms: [], required: false, importOnly: false, note: '', ...options };
}

export function formatCell<T>(type: CellType<T>, value: T | undefined): string {
  return value === undefined || value === null ? '' : type.format(value);
}

/** Reads as `undefined` when the file lacks the column, and as the type's blank when the cell is empty. */
export function column<T>(
  heading: string,
  type: CellType<T>,
  options: ColumnOptions = {},
): Field<T | undefined> {
  return {
    columns: [describeColumn(heading, type, options)],
    read: (values, at) => values[at] as T | undefined,
    write: (value) => [formatCell(type, value)],
  };
}

export function requiredColumn<T>(
  heading: string,
  type: CellType<T>,
  options: ColumnOptions = {},
): Field<NonNullable<T>> {
  return {
    columns: [describeColumn(heading, type, { ...options, required: true })],
    read: (values, at) => values[at] as NonNullable<T>,
    write: (value) => [type.format(value)],
  };
}

/** Several columns read as one object, which holds only the parts that the file has, or is `undefined`. */
export function columnGroup<T extends object>(parts: {
  [Key in keyof T]: Field<T[Key] | undefined>;
}): Field<Partial<T> | undefined> {
  const entries = Object.entries(parts) as [keyof T, Field<T[keyof T] | undefined>][];
  return {
    columns: entries.flatMap(([, field]) => field.columns),
    read(values, start, remarks) {
      let group: Partial<T> | undefined;
      let at = start;
      for (const [key, field] of entries) {
        const value = field.read(values, at, remarks);
        if (value !== undefined) (group ??= {} as Partial<T>)[key] = value;
        at += field.columns.length;
      }
      return group;
    },
    write: (group) => entries.flatMap(([key, field]) => field.write(group?.[key])),
  };
}

export function columnsOf(fields: Fields): Column[] {
  return Object.values(fields).flatMap((field) => field.columns);
}

/** The cells that export writes for one row. */
export function writeRow<F extends Fields>(fields: F, row: Partial<RowOf<F>>): string[] {
  const cells: string[] = [];
  for (const [key, field] of Object.entries(fields)) {
    const texts = row[key] === undefined ? [] : field.write(row[key]);
    for (const [at, one] of field.columns.entries()) if (!one.importOnly) cells.push(texts[at] ?? '');
  }
  return cells;
}

/** What the file gives, empty included; the stored value when it lacks the column. */
export function givenOr<T>(given: T | undefined, stored: T): T {
  return given === undefined ? stored : given;
}
