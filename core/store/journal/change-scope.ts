import type { Ein } from '../../model/values/identifiers.ts';
import type { Store } from '../store.ts';
import { transmitters } from '../tables/aca-file.ts';
import { TABLES } from '../tables/index.ts';

/** For each column that can tie a row to an employer, best first, the SQL that gives the EIN from its value. */
const EIN_FROM: Record<string, (value: string) => string> = {
  employer_id: (id) => `(SELECT ein FROM employer WHERE id = ${id})`,
  employee_id: (id) =>
    `(SELECT ein FROM employer JOIN employee ON employer_id = employer.id WHERE employee.id = ${id})`,
  worker_id: (id) => `(SELECT ein FROM worker WHERE id = ${id})`,
  member_id: (id) => `(SELECT ein FROM member WHERE id = ${id})`,
  ein: (ein) => ein,
};

/** The employers whose records a change set wrote. None for an event, or for what all employers share. */
export function einsChanged(store: Store, changeSetId: number): Set<Ein> {
  const written = store
    .sql('SELECT DISTINCT table_name FROM change WHERE change_set_id = ?')
    .pluck()
    .all(changeSetId);
  const eins = TABLES.filter(({ name }) => written.includes(name) && name !== transmitters.name).flatMap(
    ({ name, columns }) => {
      const [column, einFrom] = Object.entries(EIN_FROM).find(([one]) => columns.includes(one)) ?? [];
      if (!einFrom) return [];
      // An added row is not copied into its entry, so its value is the first that was replaced, or else is still there.
      const replaced = `(SELECT later.before ->> '${column}' AS old FROM change AS later
        WHERE change.before IS NULL AND later.table_name = change.table_name AND later.row_id = change.row_id
        AND old IS NOT NULL ORDER BY later.id LIMIT 1)`;
      const value = `coalesce(change.after ->> '${column}', change.before ->> '${column}', ${replaced},
      (SELECT ${column} FROM ${name} WHERE id = change.row_id))`;
      return store
        .sql(`SELECT DISTINCT ${einFrom(value)} FROM change WHERE change_set_id = ? AND table_name = ?`)
        .pluck()
        .all(changeSetId, name) as (Ein | null)[];
    },
  );
  return new Set(eins.filter((ein) => ein !== null));
}
