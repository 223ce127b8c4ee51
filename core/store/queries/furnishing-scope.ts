import type { Ein } from '../../model/values/identifiers.ts';
import type { Store } from '../store.ts';
import type { Row, Table } from '../table.ts';
import { employers } from '../tables/aca-file.ts';

export interface YearOfEmployer {
  ein: Ein;
  taxYear: number;
}

/** Finds an employer's furnishing records, which keep the EIN of their day even after it has been corrected. */
export interface FurnishingScope {
  /** `null` when undo has removed the employer. */
  employerId: number | null;
  taxYear: number;
  eins: readonly Ein[];
}

function einsInHistory(store: Store, employerId: number): Ein[] {
  return store
    .sql(
      `SELECT DISTINCT value FROM change, json_each(json_array(before ->> 'ein', after ->> 'ein'))
          WHERE table_name = 'employer' AND row_id = ? AND value IS NOT NULL`,
    )
    .pluck()
    .all(employerId) as Ein[];
}

export function scopeOf(store: Store, { ein, taxYear }: YearOfEmployer): FurnishingScope {
  const ofYear = store.all(employers, { taxYear });
  const employer =
    ofYear.find((one) => one.ein === ein) ?? ofYear.find(({ id }) => einsInHistory(store, id).includes(ein));
  if (!employer) return { employerId: null, taxYear, eins: [ein] };
  const former = einsInHistory(store, employer.id).filter((old) => ofYear.every((one) => one.ein !== old));
  return { employerId: employer.id, taxYear, eins: [employer.ein, ...former] };
}

/** The SQL test for a scope's EINs, which takes them as parameters. */
export function einTest({ eins }: FurnishingScope): string {
  return `ein IN (${eins.map(() => '?').join(', ')})`;
}

/** The rows that an employer has in a table, for its year where the table has one. */
export function rowsOf<T extends Row & { ein: Ein; taxYear?: number }>(
  store: Store,
  table: Table<T>,
  year: YearOfEmployer,
): T[] {
  const scope = scopeOf(store, year);
  return store
    .select(table, `WHERE ${einTest(scope)} ORDER BY ${table.definition.order ?? 'id'}`, ...scope.eins)
    .filter(({ taxYear = year.taxYear }) => taxYear === year.taxYear);
}
