import type { Member } from '../../model/facts/benefits.ts';
import type { CalendarDate } from '../../model/values/dates.ts';
import type { Employee } from '../../model/aca-file/employee.ts';
import type { Ein, Ssn } from '../../model/values/identifiers.ts';
import type { SentFile } from '../../model/carriers/outbound.ts';
import { foldText } from '../../model/values/text.ts';
import { employeesWithSsn } from './aca-file.ts';
import { searchWords } from './search-words.ts';
import type { Store } from '../store.ts';
import { members } from '../tables/benefits.ts';

const OF_CONNECTION = 'SELECT id FROM sent_file WHERE ein = ? AND connection = ?';

export function lastControlNumber(store: Store): number {
  return store.sql('SELECT coalesce(max(control), 0) FROM sent_file').pluck().get() as number;
}

/** The id of the latest row of `sentFamilies` for each family that the carrier knows. */
export function latestSentFamilies(store: Store, ein: Ein, connection: string): Map<Ssn, number> {
  const rows = store
    .sql(`SELECT subscriber_ssn, max(id) FROM sent_family WHERE file_id IN (${OF_CONNECTION}) GROUP BY 1`)
    .raw()
    .all(ein, connection);
  return new Map(rows as [Ssn, number][]);
}

/** The rows of `sentFamilies` that rest on this file: its own, and the later ones of the same families. */
export function sentFamiliesSince(store: Store, { id, ein, connection }: SentFile): number[] {
  return store
    .sql(
      `SELECT id FROM sent_family WHERE file_id IN (${OF_CONNECTION} AND id >= ?)
       AND subscriber_ssn IN (SELECT subscriber_ssn FROM sent_family WHERE file_id = ?)`,
    )
    .pluck()
    .all(ein, connection, id, id) as number[];
}

/** The employer's rows in the ACA file, the latest year first. */
export function employerYears(store: Store, ein: Ein): { id: number; name: string }[] {
  return store.sql('SELECT id, name FROM employer WHERE ein = ? ORDER BY tax_year DESC').all(ein) as {
    id: number;
    name: string;
  }[];
}

export function latestEmployee(store: Store, ein: Ein, ssn: Ssn): Employee | undefined {
  return employerYears(store, ein)
    .values()
    .flatMap(({ id }) => employeesWithSsn(store, id, ssn))
    .next().value;
}

/** The plans that have members on `day` or later, medical or not. */
export function plansInUse(
  store: Store,
  ein: Ein,
  day: CalendarDate,
): { plan: string; line: string; people: number }[] {
  return store
    .sql(
      `SELECT plan, 'HLT' AS line, count(DISTINCT member_id) AS people
       FROM enrollment JOIN member ON member.id = member_id
       WHERE ein = ? AND coalesce(end_date >= ?, 1) GROUP BY lower(plan)
       UNION ALL
       SELECT coalesce(value ->> 'planCode', ''), value ->> 'line', count(DISTINCT member_id)
       FROM carrier_member JOIN member ON member.id = member_id, json_each(lines)
       WHERE ein = ? AND value ->> 'isMedical' = 0 AND coalesce(value ->> 'end' >= ?, 1)
         AND value ->> 'line' NOT IN ('HLT', 'HMO', 'PPO', 'POS', 'EPO', 'MM')
       GROUP BY 2, lower(coalesce(value ->> 'planCode', ''))`,
    )
    .all(ein, day, ein, day) as { plan: string; line: string; people: number }[];
}

/** Each word must match part of the name, or the end of the person's or the subscriber's SSN. */
export function searchMembers(
  store: Store,
  ein: Ein,
  search: string,
  page: { offset: number; limit: number },
): { total: number; found: Member[] } {
  const words = searchWords(search, foldText);
  const test = ' AND (instr(name_key, ?) OR ssn LIKE ? OR subscriber_ssn LIKE ?)';
  const where = `WHERE ein = ?${test.repeat(words.length)}`;
  const parameters = words.flatMap((word) => {
    const ending = /^\d{4,}$/.test(word) ? `%${word}` : null;
    return [word, ending, ending];
  });
  return {
    total: store
      .sql(`SELECT count(*) FROM member ${where}`)
      .pluck()
      .get(ein, ...parameters) as number,
    found: store.select(
      members,
      `${where} ORDER BY name_key, id LIMIT ? OFFSET ?`,
      ein,
      ...parameters,
      page.limit,
      page.offset,
    ),
  };
}
