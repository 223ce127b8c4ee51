import type { HistoryEntry } from '../../model/changes.ts';
import type { ReportProgress } from '../../model/progress.ts';
import { Refusal } from '../../model/refusal.ts';
import type { SqlValue } from '../fields.ts';
import type { Store } from '../store.ts';
import { insertSql, updateSql, type RowImage } from '../table.ts';
import { journalledTable } from '../tables/index.ts';
import { copyIntoEntry } from './row-journal.ts';

interface HistoryRow {
  id: number;
  made_at: string;
  made_by: string;
  title: string;
  undoable: number;
  undone_at: string | null;
  undone_by: string;
  row_count: number;
}

function entries(store: Store, clause: string, ...parameters: SqlValue[]): HistoryEntry[] {
  const rows = store.sql(`SELECT * FROM change_set ${clause}`).all(...parameters) as HistoryRow[];
  return rows.map((row) => ({
    id: row.id,
    at: row.made_at,
    user: row.made_by,
    title: row.title,
    undoable: row.undoable === 1,
    undone: row.undone_at === null ? null : { at: row.undone_at, user: row.undone_by },
    rowCount: row.row_count,
  }));
}

export function startHistoryEntry(store: Store, title: string, undoable: boolean): number {
  const { lastInsertRowid } = store
    .sql('INSERT INTO change_set (made_at, made_by, title, undoable, window_id) VALUES (?, ?, ?, ?, ?)')
    .run(new Date().toISOString(), store.user, title, Number(undoable), store.editor?.windowId ?? null);
  return Number(lastInsertRowid);
}

export function recordRestore(store: Store, title: string, reversalFile: string | null): void {
  store
    .sql('UPDATE change_set SET reversal_file = ? WHERE id = ?')
    .run(reversalFile, startHistoryEntry(store, title, false));
}

/** While a restore is the latest thing done, the backup of what it replaced. */
export function restoreToReverse(store: Store): string | null {
  return (
    (store.sql('SELECT reversal_file FROM change_set ORDER BY id DESC LIMIT 1').pluck().get() as
      string | null | undefined) ?? null
  );
}

export function countHistory(store: Store): number {
  return store.sql('SELECT count(*) FROM change_set').pluck().get() as number;
}

const HOUR = 3_600_000;

/** Whether this user has an entry with that title in the past hour. */
export function didWithinTheHour(store: Store, title: string): boolean {
  const since = new Date(Date.now() - HOUR).toISOString();
  return (
    entries(store, 'WHERE made_at > ? AND made_by = ? AND title = ?', since, store.user, title).length > 0
  );
}

/** Newest first. */
export function listHistory(store: Store, offset: number, limit: number): HistoryEntry[] {
  return entries(store, 'ORDER BY id DESC LIMIT ? OFFSET ?', limit, offset);
}

export function historyOfEmployee(store: Store, employeeId: number): HistoryEntry[] {
  return entries(
    store,
    'WHERE id IN (SELECT change_set_id FROM change WHERE employee_id = ?) ORDER BY id DESC',
    employeeId,
  );
}

export function latestUndoable(store: Store): HistoryEntry | undefined {
  return entries(store, 'WHERE undoable AND undone_at IS NULL ORDER BY id DESC LIMIT 1')[0];
}

interface JournalRow {
  id: number;
  table_name: string;
  row_id: number;
  before: string | null;
  added_or_changed: number;
}

function reverse(store: Store, entry: JournalRow): void {
  if (entry.before === null) {
    copyIntoEntry(store, journalledTable(entry.table_name), entry.row_id, entry.id);
    store.sql(`DELETE FROM ${entry.table_name} WHERE id = ?`).run(entry.row_id);
    return;
  }
  const image = JSON.parse(entry.before) as RowImage;
  const [columns, values] = [Object.keys(image), Object.values(image)];
  if (entry.added_or_changed) store.sql(updateSql(entry.table_name, columns)).run(...values, entry.row_id);
  else store.sql(insertSql(entry.table_name, columns)).run(...values);
}

const UNDO_BATCH = 5000;

/** In batches, because a connection cannot write while it is reading rows. */
function reverseAll(store: Store, changeSetId: number, progress: ReportProgress): void {
  const total = store
    .sql('SELECT count(*) FROM change WHERE change_set_id = ?')
    .pluck()
    .get(changeSetId) as number;
  const batchBefore = store.sql(
    `SELECT id, table_name, row_id, before, after IS NOT NULL AS added_or_changed
     FROM change WHERE change_set_id = ? AND id < ? ORDER BY id DESC LIMIT ${UNDO_BATCH}`,
  );
  let end = Number.MAX_SAFE_INTEGER;
  for (let done = 0; done < total; done += UNDO_BATCH) {
    // Not before the first: a report can cancel, and Ctrl+Z must outlast the closing of its window.
    if (done > 0) progress('Undoing', done, total);
    for (const entry of batchBefore.all(changeSetId, end) as JournalRow[]) {
      reverse(store, entry);
      end = entry.id;
    }
  }
}

interface UndoOptions {
  /** Refuses when the latest change set is another one. */
  expectedId?: number | undefined;
  dryRun?: boolean | undefined;
  progress?: ReportProgress;
}

/** Reverses the latest change set that still stands. */
export function undoLatest(
  store: Store,
  { expectedId, dryRun, progress = () => {} }: UndoOptions = {},
): Promise<HistoryEntry> {
  return store.write(() => {
    const latest = latestUndoable(store);
    if (!latest) throw new Refusal('There is nothing to undo.');
    if (expectedId !== undefined && latest.id !== expectedId) {
      throw new Refusal(
        `The latest change is now “${latest.title}”. Changes are undone newest first, in History.`,
      );
    }
    reverseAll(store, latest.id, progress);
    store
      .sql('UPDATE change_set SET undone_at = ?, undone_by = ? WHERE id = ?')
      .run(new Date().toISOString(), store.user, latest.id);
    return latest;
  }, !dryRun);
}
