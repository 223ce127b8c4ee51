import { findInFamily, type Identity } from '../../model/aca-file/same-person.ts';
import { realSsn } from '../../model/values/identifiers.ts';

function mayShareBirth(a: Identity, b: Identity): boolean {
  return (
    a.birthDate !== null &&
    a.birthDate === b.birthDate &&
    (realSsn(a.ssn) === null || realSsn(b.ssn) === null)
  );
}

/** For each of `people`, their row among `rows`; `null` when they have none, `unclear` when it cannot be told. */
export function pairPeople<Row extends Identity>(
  people: readonly Identity[],
  rows: readonly Row[],
): (Row | null | 'unclear')[] {
  if (rows.length === 0) return people.map(() => null);
  const isTakenBySsn = (row: Row): boolean =>
    realSsn(row.ssn) !== null && people.some(({ ssn }) => ssn === row.ssn);
  const candidates = people.map((person) =>
    findInFamily(
      rows.filter((row) => !isTakenBySsn(row) || row.ssn === person.ssn),
      person,
    ),
  );
  const claims = (row: Row): number => candidates.filter((found) => found.includes(row)).length;
  return people.map((person, at) => {
    const [row, another] = candidates[at] ?? [];
    if (row) return another || claims(row) > 1 ? 'unclear' : row;
    // Bob may be the Robert who was born that day, unless someone else is known to be Robert.
    return rows.some((other) => claims(other) === 0 && mayShareBirth(other, person)) ? 'unclear' : null;
  });
}
