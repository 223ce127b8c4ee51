import type { CoveredIndividual } from '../model/employee.ts';
import type { SqlValue } from './fields.ts';
import type { Store } from './store.ts';
import type { Row, RowImage, Table, Values } from './table.ts';
import { coveredIndividuals } from './tables/aca-file.ts';

/** The history knows a run of `derive` by its title, so this may never change. */
export const DERIVE_TITLE = 'Work out the codes';

/**
 * Whether a field came to its present value, or `part` of it did, in a run of `derive`. What the history
 * no longer holds is taken to be the clerk's.
 */
export function wasDerived<T extends Row, Key extends keyof Values<T>>(
  store: Store,
  table: Table<T>,
  id: number,
  key: Key,
  part: (value: T[Key]) => unknown = JSON.stringify,
): boolean {
  const field = table.definition.fields[key];
  const journal = store
    .sql(
      `SELECT title, before, after FROM change JOIN change_set ON change_set.id = change_set_id
       WHERE table_name = ? AND row_id = ? AND undone_at IS NULL ORDER BY change.id DESC`,
    )
    .all(table.name, id) as { title: string; before: string | null; after: string | null }[];
  const partOf = (json: string | null): unknown => {
    const image = JSON.parse(json ?? '{}') as RowImage;
    const cells = field.columns.map((column) => image[column]);
    return cells.includes(undefined) ? undefined : part(field.read(cells as SqlValue[], 0));
  };
  return (
    journal.find(({ before, after }) => partOf(before) !== partOf(after))?.title.startsWith(DERIVE_TITLE) ??
    false
  );
}

/** The covered rows of one employer that have any month marked X. */
export function markedRows(
  store: Store,
  employerId: number,
): Pick<CoveredIndividual, 'id' | 'employeeId' | 'months'>[] {
  const rows = store
    .sql(
      `SELECT covered.id, employee_id, covered.months FROM covered JOIN employee ON employee.id = employee_id
       WHERE employer_id = ? AND instr(covered.months, 'X')`,
    )
    .raw()
    .iterate(employerId) as Iterable<[number, number, string]>;
  const { months } = coveredIndividuals.definition.fields;
  return Array.from(rows, (row) => ({ id: row[0], employeeId: row[1], months: months.read(row, 2) }));
}
