import { pairFamilies, shareBirth, type Identity } from '../../model/aca-file/same-person.ts';
import { realSsn } from '../../model/values/identifiers.ts';

/** For each of `people`, their row among `rows`; `null` when they have none, `unclear` when it cannot be told. */
export function pairPeople<Row extends Identity>(
  people: readonly Identity[],
  rows: readonly Row[],
): (Row | null | 'unclear')[] {
  const pairs = pairFamilies(people, rows);
  // Bob may be the Robert who was born that day, unless someone else is known to be Robert.
  const mayBe = (person: Identity, row: Row): boolean =>
    shareBirth(person, row) && !(realSsn(person.ssn) && realSsn(row.ssn)) && !pairs.includes(row);
  return people.map((person, at) => pairs[at] ?? (rows.some((row) => mayBe(person, row)) ? 'unclear' : null));
}
