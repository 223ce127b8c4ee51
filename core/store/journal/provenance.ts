import type { Status } from '../../model/aca-file/codes.ts';
import type { CoveredIndividual } from '../../model/aca-file/employee.ts';
import type { SqlValue } from '../fields.ts';
import type { Store } from '../store.ts';
import type { Row, RowImage, Table, Values } from '../table.ts';
import { coveredIndividuals, type employees } from '../tables/aca-file.ts';
import { journalOfRow } from './row-journal.ts';

/** The history knows a run of `derive` by its title, so this may never change. */
export const DERIVE_TITLE = 'Work out the codes';

/** Likewise for the annual roll. */
export function annualRollTitle(from: number, to: number): string {
  return `Roll ${from} to ${to}`;
}

/** The title of the change set in which a field, or `part` of it, came to its present value. */
function setBy<T extends Row, Key extends keyof Values<T>>(
  store: Store,
  table: Table<T>,
  id: number,
  key: Key,
  part: (value: T[Key]) => unknown = JSON.stringify,
): string {
  const field = table.definition.fields[key];
  const partOf = (image: RowImage | null): unknown => {
    const cells = field.columns.map((column) => image?.[column]);
    return cells.includes(undefined) ? undefined : part(field.read(cells as SqlValue[], 0));
  };
  const standing = journalOfRow(store, table, id).filter(({ undoneAt }) => undoneAt === null);
  return standing.find(({ before, after }) => partOf(before) !== partOf(after))?.title ?? '';
}

/** What the history no longer holds is taken to be the clerk's. */
export function wasDerived<T extends Row, Key extends keyof Values<T>>(
  ...field: Parameters<typeof setBy<T, Key>>
): boolean {
  return setBy(...field).startsWith(DERIVE_TITLE);
}

/** Whether `derive` or the annual roll gave a field its value, and not the clerk. */
export function wasSetByRule<T extends Row>(
  store: Store,
  table: Table<T>,
  id: number,
  key: keyof Values<T>,
  taxYear: number,
): boolean {
  const title = setBy(store, table, id, key);
  return title.startsWith(DERIVE_TITLE) || title.startsWith(annualRollTitle(taxYear - 1, taxYear));
}

/** The rows that any standing run of `derive` has written. Only of these is `wasDerived` worth asking. */
export function rowsEverDerived<T extends Row>(store: Store, table: Table<T>): Set<number> {
  const ids = store
    .sql(
      `SELECT row_id FROM change_set CROSS JOIN change INDEXED BY change_by_set ON change_set.id = change_set_id
       WHERE instr(title, ?) = 1 AND undone_at IS NULL AND table_name = ?`,
    )
    .pluck()
    .iterate(DERIVE_TITLE, table.name) as Iterable<number>;
  return new Set(ids);
}

/** Whether an Omit was nobody's choice: `derive` set it, or the annual roll did for last year's leavers. */
export function wasOmittedByRule(
  store: Store,
  table: typeof employees | typeof coveredIndividuals,
  id: number,
  taxYear: number,
): boolean {
  return wasSetByRule(store, table as Table<Row & { status: Status }>, id, 'status', taxYear);
}

export function omittedRowIds(store: Store, employerId: number): number[] {
  return store
    .sql(
      `SELECT covered.id FROM covered CROSS JOIN employee ON employee.id = employee_id
       WHERE employer_id = ? AND covered.status = 'O' ORDER BY aca_number, sequence, covered.id`,
    )
    .pluck()
    .all(employerId) as number[];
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
