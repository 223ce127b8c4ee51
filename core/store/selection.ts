import type Database from 'better-sqlite3';
import type { SqlValue } from './fields.ts';
import type { Row, Table } from './table.ts';

const FEW_ROWS = 1_000;

/** One prepared query for a table's records. */
export class Selection<T extends Row> {
  readonly #table: Table<T>;
  readonly #statement: Database.Statement<SqlValue[], SqlValue[]>;
  #gaveFew = false;

  constructor(db: Database.Database, table: Table<T>, clause: string) {
    this.#table = table;
    this.#statement = db.prepare<SqlValue[], SqlValue[]>(`${table.select} ${clause}`).raw();
  }

  records(parameters: SqlValue[]): T[] {
    // An iterator costs more than a few rows do, and `all` would hold many rows in memory twice.
    const rows = this.#gaveFew ? this.#statement.all(...parameters) : this.#statement.iterate(...parameters);
    const records: T[] = [];
    for (const row of rows) records.push(this.#table.toRecord(row));
    this.#gaveFew = records.length < FEW_ROWS;
    return records;
  }
}
