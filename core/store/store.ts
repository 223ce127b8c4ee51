import type Database from 'better-sqlite3';
import { Refusal } from '../model/refusal.ts';
import type { SqlValue } from './fields.ts';
import { Selection } from './selection.ts';
import { compare, type Alteration, type Row, type Table, type Values } from './table.ts';

type Statement = Database.Statement<SqlValue[]>;
type RawStatement = Database.Statement<SqlValue[], SqlValue[]>;

const WIDE_CACHE_KB = 96_000;

/** The window from which an operation was asked for. */
export interface Editor {
  windowId: string;
  /** The latest change that the window's screen has read. Given with an edit, it guards against a lost update. */
  seenChange?: number | undefined;
}

/** One connection to a database. Its owner runs one operation on it at a time. */
export class Store {
  /** The operating-system user, for the history. */
  readonly user: string;
  editor: Editor | undefined;
  readonly #db: Database.Database;
  readonly #statements = new Map<string, Statement>();
  readonly #rawStatements = new Map<string, RawStatement>();
  readonly #selections = new Map<object, Map<string, unknown>>();

  constructor(db: Database.Database, user: string) {
    this.#db = db;
    this.user = user;
  }

  /** A prepared statement, kept for reuse. For core/store only. */
  sql(source: string): Statement {
    let statement = this.#statements.get(source);
    if (!statement) {
      statement = this.#db.prepare<SqlValue[]>(source);
      this.#statements.set(source, statement);
    }
    return statement;
  }

  /** The records that follow from `clause`, such as `WHERE ssn = ?`. For core/store only. */
  select<T extends Row>(table: Table<T>, clause: string, ...parameters: SqlValue[]): T[] {
    return this.#selection(table, clause, () => clause).records(parameters);
  }

  rawRow<T extends Row>(table: Table<T>, id: number): SqlValue[] | undefined {
    return this.#raw(table.selectById).get(id);
  }

  /** What `patch` would alter in a row, and the employee whose row it is. For core/store only. */
  alteration<T extends Row>(
    table: Table<T>,
    id: number,
    patch: Partial<Values<T>>,
  ): (Alteration & { employeeId: SqlValue }) | null {
    const part = table.partIn(patch);
    const row = this.#raw(part.selectById).get(id);
    if (!row) throw missingRecord(table);
    const images = compare(part, row, patch);
    return images && { before: images.before, after: images.after, employeeId: row[0] ?? null };
  }

  find<T extends Row>(table: Table<T>, id: number): T | undefined {
    const row = this.rawRow(table, id);
    return row && table.toRecord(row);
  }

  get<T extends Row>(table: Table<T>, id: number): T {
    const record = this.find(table, id);
    if (!record) throw missingRecord(table);
    return record;
  }

  /** The records whose properties equal those of `where`, in the table's order. */
  all<T extends Row>(table: Table<T>, where: Partial<Values<T>> = {}): T[] {
    const { keys, parameters } = given(table, where);
    const clause = (): string => `${equalTo(table, where)} ORDER BY ${table.definition.order ?? 'id'}`;
    return this.#selection(table, keys, clause).records(parameters);
  }

  count<T extends Row>(table: Table<T>, where: Partial<Values<T>> = {}): number {
    return this.sql(`SELECT count(*) FROM ${table.name} ${equalTo(table, where)}`)
      .pluck()
      .get(...given(table, where).parameters) as number;
  }

  /** Runs `work` on one consistent view of the database, whatever other connections write meanwhile. */
  read<Result>(work: () => Result | Promise<Result>): Promise<Result> {
    return this.#transaction('BEGIN', 'ROLLBACK', work);
  }

  /** All of `work` is kept or none of it. For core/store only: other code writes through a change set. */
  write<Result>(work: () => Result | Promise<Result>, keep = true): Promise<Result> {
    return this.#transaction('BEGIN IMMEDIATE', keep ? 'COMMIT' : 'ROLLBACK', work);
  }

  /** For work that goes through a large employer in name order, and so all over the file, holding little in memory. */
  withWideCache<Result>(work: () => Result): Result {
    const usual = this.#db.pragma('cache_size', { simple: true }) as number;
    this.#db.pragma(`cache_size = -${WIDE_CACHE_KB}`);
    try {
      return work();
    } finally {
      this.#db.pragma(`cache_size = ${usual}`);
    }
  }

  close(): void {
    this.#db.close();
  }

  /** A statement that gives each row as an array. */
  #raw(source: string): RawStatement {
    let statement = this.#rawStatements.get(source);
    if (!statement)
      this.#rawStatements.set(source, (statement = this.#db.prepare<SqlValue[], SqlValue[]>(source).raw()));
    return statement;
  }

  /** Found by a short name, because building and hashing the SQL takes as long as a small query. */
  #selection<T extends Row>(table: Table<T>, name: string, clause: () => string): Selection<T> {
    let ofTable = this.#selections.get(table) as Map<string, Selection<T>> | undefined;
    if (!ofTable) this.#selections.set(table, (ofTable = new Map()));
    let selection = ofTable.get(name);
    if (!selection) ofTable.set(name, (selection = new Selection(this.#db, table, clause())));
    return selection;
  }

  async #transaction<Result>(
    begin: string,
    end: string,
    work: () => Result | Promise<Result>,
  ): Promise<Result> {
    this.#db.exec(begin);
    try {
      const result = await work();
      this.#db.exec(end);
      return result;
    } catch (error) {
      // SQLite has already rolled back after some errors, such as a full disk.
      if (this.#db.inTransaction) this.#db.exec('ROLLBACK');
      throw error;
    }
  }
}

export function missingRecord<T extends Row>(table: Table<T>): Refusal {
  return new Refusal(
    `That ${table.definition.kind.toLowerCase()} is no longer on file. It may have been undone.`,
  );
}

/** Which properties `where` gives, and the values of their columns. */
function given<T extends Row>(
  table: Table<T>,
  where: Partial<Values<T>>,
): { keys: string; parameters: SqlValue[] } {
  let keys = '=';
  const parameters: SqlValue[] = [];
  for (const { key, field, at } of table.fields) {
    const value = where[key as keyof Values<T>];
    if (value === undefined) continue;
    keys += `${at},`;
    parameters.push(...field.write(value));
  }
  return { keys, parameters };
}

function equalTo<T extends Row>(table: Table<T>, where: Partial<Values<T>>): string {
  const tests = table.fields
    .filter(({ key }) => where[key as keyof Values<T>] !== undefined)
    .flatMap(({ field }) => field.columns.map((column) => `${column} IS ?`));
  return tests.length > 0 ? `WHERE ${tests.join(' AND ')}` : '';
}
