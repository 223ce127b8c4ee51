import type { Employer } from '../model/aca-file/employer.ts';
import { employersFor } from '../store/queries/aca-file.ts';
import type { Store } from '../store/store.ts';
import type { Row, Table, Values } from '../store/table.ts';
import { employers } from '../store/tables/aca-file.ts';
import { changedIf, RowProblem, type ImportRun, type Outcome } from './import-run.ts';
import type { ExportScope } from './layout.ts';
import type { SourceRow } from './tables/sheet.ts';

/** The employers whose records an export writes. A year that has none is refused. */
export function employersIn(store: Store, { taxYear, ein }: ExportScope): Employer[] {
  return taxYear === undefined ? store.all(employers, { ein }) : employersFor(store, taxYear, ein);
}

export function repeatedRow(what: string, earlierRow: number): RowProblem {
  return new RowProblem('', `Row ${earlierRow} is for the same ${what}. Keep one of the two rows.`);
}

/** Gives a check that makes the second row with any one key a bad row. */
export function onceEach(what: string): (key: string, source: SourceRow) => void {
  const rowByKey = new Map<string, number>();
  return (key, source) => {
    const earlier = rowByKey.get(key);
    if (earlier !== undefined) throw repeatedRow(what, earlier);
    rowByKey.set(key, source.number);
  };
}

/** Updates `stored`, or adds a record when there is none. */
export function saveRecord<T extends Row>(
  run: ImportRun,
  table: Table<T>,
  stored: T | undefined,
  values: Values<T>,
): Outcome {
  if (stored) return changedIf(run.changes.update(table, stored.id, values));
  run.changes.insert(table, values);
  return 'added';
}

/** What the file gives, empty included; the stored value when it lacks the column. */
export function givenOr<T>(given: T | undefined, stored: T): T {
  return given === undefined ? stored : given;
}
