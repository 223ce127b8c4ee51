import { Conflict } from '../../model/refusal.ts';
import type { Store } from '../store.ts';
import type { Row, RowImage, Table } from '../table.ts';

/** The number of the latest journal entry: how up to date a read is. */
export function latestChange(store: Store): number {
  return store.sql('SELECT coalesce(max(id), 0) FROM change').pluck().get() as number;
}

/** Refuses to write over columns that someone else has changed since the editor's screen read them. */
export function refuseLostUpdate<T extends Row>(
  store: Store,
  table: Table<T>,
  id: number,
  before: RowImage,
): void {
  if (store.editor?.seenChange === undefined) return;
  const since = store
    .sql(
      `SELECT after, made_by FROM change JOIN change_set ON change_set.id = change_set_id
       WHERE table_name = ? AND row_id = ? AND change.id > ? AND window_id IS NOT ? AND undone_at IS NULL
       AND before IS NOT NULL AND after IS NOT NULL ORDER BY change.id DESC`,
    )
    .all(table.name, id, store.editor.seenChange, store.editor.windowId) as {
    after: string;
    made_by: string;
  }[];
  for (const { after, made_by } of since) {
    const theirs = JSON.parse(after) as RowImage;
    const contested = table.fields.find(({ field }) =>
      field.columns.some((column) => column in theirs && column in before),
    );
    if (!contested) continue;
    const stored = contested.field.read(
      contested.field.columns.map((column) => before[column] ?? null),
      0,
    );
    const shown = contested.field.describe(undefined, stored, () => 'another record');
    const now = shown.map(({ field, after: value }) => `${field}: ${value}`).join('; ') || 'empty';
    throw new Conflict(
      `${made_by} has just changed this in another window or command. It is now “${now}”. Enter yours again to replace it.`,
    );
  }
}
