import type { Store } from '../store.ts';
import type { Row, RowImage, Table } from '../table.ts';

/**
 * The `after` of an added row. A copy would double what an import writes, and the row and its later entries
 * already say what was added. Undo makes the copy when it takes the row away.
 */
export const NOT_COPIED = '{}';

/** One write to a row. `before` is `null` when it was added, and `after` when it was removed. */
export interface RowEntry<Image = RowImage> {
  changeSetId: number;
  title: string;
  undoneAt: string | null;
  employeeId: number | null;
  before: Image | null;
  after: Image | null;
}

function parseImage(image: string | null): RowImage | null {
  return image === null ? null : (JSON.parse(image) as RowImage);
}

/** Every write to one row, newest first. */
export function journalOfRow<T extends Row>(store: Store, table: Table<T>, id: number): RowEntry[] {
  const entries = store
    .sql(
      `SELECT change_set_id AS changeSetId, title, undone_at AS undoneAt, employee_id AS employeeId, before, after
       FROM change JOIN change_set ON change_set.id = change_set_id
       WHERE table_name = ? AND row_id = ? ORDER BY change.id DESC`,
    )
    .all(table.name, id) as RowEntry<string>[];
  // The row as it is, then as it was before each entry in turn.
  const image = table.toImage(store.rawRow(table, id) ?? []);
  return entries.map((entry) => {
    const before = parseImage(entry.before);
    Object.assign(image, before);
    return { ...entry, before, after: entry.after === NOT_COPIED ? { ...image } : parseImage(entry.after) };
  });
}

/** Puts a row in the entry that added it, before undo removes the row. */
export function copyIntoEntry<T extends Row>(
  store: Store,
  table: Table<T>,
  id: number,
  entryId: number,
): void {
  const row = store.rawRow(table, id);
  if (row)
    store.sql('UPDATE change SET after = ? WHERE id = ?').run(JSON.stringify(table.toImage(row)), entryId);
}
