import { startHistoryEntry } from './history.ts';
import type { Store } from '../store.ts';
import type { Row, Table, Values } from '../table.ts';

/** Writes what undo must never touch: the record of what went out, and settings. */
export class Ledger {
  readonly store: Store;

  constructor(store: Store) {
    this.store = store;
  }

  insert<T extends Row>(table: Table<T>, values: Values<T>): T {
    const { lastInsertRowid } = this.store.sql(table.insert).run(...table.toRow(values));
    return { ...values, id: Number(lastInsertRowid) } as T;
  }

  update<T extends Row>(table: Table<T>, id: number, patch: Partial<Values<T>>): void {
    const after = this.store.alteration(table, id, patch)?.after;
    if (after) this.store.sql(table.update(Object.keys(after))).run(...Object.values(after), id);
  }

  remove<T extends Row>(table: Table<T>, id: number): void {
    this.store.sql(`DELETE FROM ${table.name} WHERE id = ?`).run(id);
  }
}

/** Runs `work` in one transaction, and lists it in the history as an event that cannot be undone. */
export function recordEvent<Result>(
  store: Store,
  title: string,
  work: (ledger: Ledger) => Result | Promise<Result>,
): Promise<Result> {
  return store.write(() => {
    startHistoryEntry(store, title, false);
    return work(new Ledger(store));
  });
}
