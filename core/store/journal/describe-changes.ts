import { CHANGE_PAGE_SIZE, type ChangeSummary, type RowChange } from '../../model/changes.ts';
import type { NameRow } from '../fields.ts';
import type { Store } from '../store.ts';
import type { Row, RowImage, Table } from '../table.ts';
import { journalledTable } from '../tables/index.ts';
import { journalOfRow } from './row-journal.ts';
import { Tally } from './tally.ts';

interface TouchedRow {
  table_name: string;
  row_id: number;
}

function recordOf<T extends Row>(table: Table<T>, image: RowImage): T {
  return table.toRecord(table.columns.map((column) => image[column] ?? null));
}

/** A row may go together with the one that names it, as an enrollment does with its member. */
function findOrRecall<T extends Row>(store: Store, table: Table<T>, id: number): T | undefined {
  const found = store.find(table, id);
  if (found) return found;
  const journal = journalOfRow(store, table, id);
  const image = journal.find(({ after }) => after === null)?.before ?? journal.at(-1)?.after;
  return image ? recordOf(table, image) : undefined;
}

function subjectOf<T extends Row>(store: Store, table: Table<T>, record: T): string {
  return table.definition.subject(
    record,
    (other, id) => findOrRecall(store, other, id),
    store.all.bind(store),
  );
}

/** The net effect of one change set on one row, which it may have written several times. */
function describeRow(store: Store, changeSetId: number, touched: TouchedRow): RowChange {
  const table = journalledTable(touched.table_name);
  const journal = journalOfRow(store, table, touched.row_id).toReversed();
  const own = journal.filter((entry) => entry.changeSetId === changeSetId);
  const before: RowImage = Object.assign({}, ...own.toReversed().map((entry) => entry.before));
  const after: RowImage = Object.assign({}, ...own.map((entry) => entry.after));
  const action = own.at(-1)?.after === null ? 'removed' : own[0]?.before === null ? 'added' : 'changed';

  const nameOf: NameRow = (other, id) => {
    const related = store.find(other, id);
    return related ? subjectOf(store, other, related) : '(no longer on file)';
  };
  const fields = table.fields.flatMap(({ field }) => {
    const valueIn = (image: RowImage): unknown =>
      field.read(
        field.columns.map((column) => image[column] ?? null),
        0,
      );
    if (!field.columns.every((column) => column in before || column in after)) return [];
    if (action === 'changed' && field.columns.every((column) => before[column] === after[column])) return [];
    return field.describe(
      action === 'added' ? undefined : valueIn(before),
      action === 'removed' ? undefined : valueIn(after),
      nameOf,
    );
  });

  // A row that is gone is named as it was when it was added.
  const record =
    store.find(table, touched.row_id) ?? recordOf(table, { ...journal[0]?.after, ...before, ...after });
  return {
    kind: table.definition.kind,
    subject: subjectOf(store, table, record),
    action,
    employeeId: own[0]?.employeeId ?? null,
    fields,
  };
}

export function summarizeChangeSet(
  store: Store,
  changeSetId: number,
  offset: number,
  { counts } = new Tally(store, changeSetId),
): Pick<ChangeSummary, 'counts' | 'totalRows' | 'rows'> {
  const page = store
    .sql(
      'SELECT DISTINCT table_name, row_id FROM change WHERE change_set_id = ? ORDER BY id LIMIT ? OFFSET ?',
    )
    .all(changeSetId, CHANGE_PAGE_SIZE, offset) as TouchedRow[];
  return {
    counts,
    totalRows: counts.reduce((sum, { added, changed, removed }) => sum + added + changed + removed, 0),
    rows: page.map((touched) => describeRow(store, changeSetId, touched)),
  };
}

export function changesToEmployee(store: Store, changeSetId: number, employeeId: number): RowChange[] {
  const touched = store
    .sql(
      'SELECT DISTINCT table_name, row_id FROM change WHERE employee_id = ? AND +change_set_id = ? ORDER BY id',
    )
    .all(employeeId, changeSetId) as TouchedRow[];
  return touched.map((row) => describeRow(store, changeSetId, row));
}
