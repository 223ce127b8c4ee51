import type { ChangeSummary } from '../../model/changes.ts';
import { refuseLostUpdate } from './conflicts.ts';
import { summarizeChangeSet } from './describe-changes.ts';
import type { SqlValue } from '../fields.ts';
import { latestUndoable, startHistoryEntry } from './history.ts';
import { NOT_COPIED } from './row-journal.ts';
import { missingRecord, type Store } from '../store.ts';
import type { Row, Table, Values } from '../table.ts';
import { Tally } from './tally.ts';

/** The only way to write a record. Each write is journalled, which gives preview, history and undo. */
export class ChangeSet {
  readonly store: Store;
  readonly tally: Tally;
  readonly #id: number;

  constructor(store: Store, id: number) {
    this.store = store;
    this.tally = new Tally(store, id);
    this.#id = id;
  }

  insert<T extends Row>(table: Table<T>, values: Values<T>): T {
    const row = table.toRow(values);
    const id = Number(this.store.sql(table.insert).run(...row).lastInsertRowid);
    row[0] = id;
    this.#journal(table, id, table.employeeIn(row), null, NOT_COPIED);
    return { ...values, id } as T;
  }

  /** Writes the properties that `patch` gives, and returns whether any differed. */
  update<T extends Row>(table: Table<T>, id: number, patch: Partial<Values<T>>): boolean {
    const altered = this.store.alteration(table, id, patch);
    if (!altered) return false;
    const { before, after, employeeId } = altered;
    refuseLostUpdate(this.store, table, id, before);
    this.store.sql(table.update(Object.keys(after))).run(...Object.values(after), id);
    this.#journal(table, id, employeeId, JSON.stringify(before), JSON.stringify(after));
    return true;
  }

  /** Not for people in the ACA file: their status becomes Omit. */
  remove<T extends Row>(table: Table<T>, id: number): void {
    const row = this.store.rawRow(table, id);
    if (!row) throw missingRecord(table);
    this.store.sql(`DELETE FROM ${table.name} WHERE id = ?`).run(id);
    this.#journal(table, id, table.employeeIn(row), JSON.stringify(table.toImage(row)), null);
  }

  #journal<T extends Row>(
    table: Table<T>,
    id: number,
    employeeId: SqlValue,
    before: string | null,
    after: string | null,
  ): void {
    this.tally.note(table.name, id, !before ? 'added' : after ? 'changed' : 'removed');
    this.store
      .sql(
        'INSERT INTO change (change_set_id, table_name, row_id, employee_id, before, after) VALUES (?, ?, ?, ?, ?, ?)',
      )
      .run(this.#id, table.name, id, employeeId, before, after);
  }
}

export interface ChangeOptions {
  /** Do all the work, describe it, and roll it back. */
  dryRun?: boolean | undefined;
  /** The first row of the summary's page. */
  offset?: number | undefined;
  /** Joins this change set while it is the latest, so that a pause in typing is not a step to undo. */
  continues?: number | null | undefined;
}

export interface Changed<Result> {
  result: Result;
  summary: ChangeSummary;
}

/** Runs `work` as one change set in one transaction. Work that changes nothing leaves no history. */
export function change<Result>(
  store: Store,
  title: string,
  options: ChangeOptions,
  work: (changes: ChangeSet) => Result | Promise<Result>,
): Promise<Changed<Result>> {
  const dryRun = options.dryRun ?? false;
  return store.write(async () => {
    const joined =
      options.continues && latestUndoable(store)?.id === options.continues ? options.continues : null;
    const id = joined ?? startHistoryEntry(store, title, true);
    const changes = new ChangeSet(store, id);
    const result = await work(changes);
    const described = summarizeChangeSet(store, id, options.offset ?? 0, changes.tally);
    if (described.totalRows === 0) store.sql('DELETE FROM change_set WHERE id = ?').run(id);
    else store.sql('UPDATE change_set SET row_count = ? WHERE id = ?').run(described.totalRows, id);
    const changeSetId = dryRun || described.totalRows === 0 ? null : id;
    return { result, summary: { changeSetId, title, dryRun, ...described } };
  }, !dryRun);
}
