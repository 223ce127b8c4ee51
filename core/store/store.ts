import type Database from 'better-sqlite3';
import { Refusal } from '../model/refusal.ts';
import type { SqlValue } from './fields.ts';
import type { Row, Table, Values } from './table.ts';

type Statement = Database.Statement<SqlValue[]>;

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
    const records: T[] = [];
    for (const row of this.sql(`${table.select} ${clause}`)
      .raw()
      .iterate(...parameters)) {
      records.push(table.toRecord(row as SqlValue[]));
    }
    return records;
  }

  rawRow<T extends Row>(table: Table<T>, id: number): SqlValue[] | undefined {
    return this.sql(table.selectById).raw().get(id) as SqlValue[] | undefined;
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
    const { clause, parameters } = equalTo(table, where);
    return this.select(table, `${clause} ORDER BY ${table.definition.order ?? 'id'}`, ...parameters);
  }

  count<T extends Row>(table: Table<T>, where: Partial<Values<T>> = {}): number {
    const { clause, parameters } = equalTo(table, where);
    return this.sql(`SELECT count(*) FROM ${table.name} ${clause}`)
      .pluck()
      .get(...parameters) as number;
  }

  /** Runs `work` on one consistent view of the database, whatever other connections write meanwhile. */
  read<Result>(work: () => Result | Promise<Result>): Promise<Result> {
    return this.#transaction('BEGIN', 'ROLLBACK', work);
  }

  /** All of `work` is kept or none of it. For core/store only: other code writes through a change set. */
  write<Result>(work: () => Result | Promise<Result>, keep = true): Promise<Result> {
    return this.#transaction('BEGIN IMMEDIATE', keep ? 'COMMIT' : 'ROLLBACK', work);
  }

  close(): void {
    this.#db.close();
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

function equalTo<T extends Row>(
  table: Table<T>,
  where: Partial<Values<T>>,
): { clause: string; parameters: SqlValue[] } {
  const given = table.fields.filter(({ key }) => where[key as keyof Values<T>] !== undefined);
  const tests = given.flatMap(({ field }) => field.columns.map((column) => `${column} IS ?`));
  return {
    clause: tests.length > 0 ? `WHERE ${tests.join(' AND ')}` : '',
    parameters: given.flatMap(({ key, field }) => field.write(where[key as keyof Values<T>])),
  };
}
