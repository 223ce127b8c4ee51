import type { CalendarDate } from '../values/dates.ts';
import { realSsn, type Ssn } from '../values/identifiers.ts';
import type { PersonName } from '../values/names.ts';
import { looseKey } from '../values/text.ts';

export interface Identity {
  ssn: Ssn | null;
  name: PersonName;
  birthDate: CalendarDate | null;
}

function differ<T>(a: T | null, b: T | null): boolean {
  return a !== null && b !== null && a !== b;
}

/** A middle name agrees with its initial, and with none at all. */
export function middlesAgree(a: PersonName, b: PersonName): boolean {
  const [one, other] = [looseKey(a.middle), looseKey(b.middle)];
  if (Math.min(one.length, other.length) > 1) return one === other;
  return one.startsWith(other) || other.startsWith(one);
}

/** Both the first and the last name differ, which no marriage or nickname explains. An empty part says nothing. */
export function isAnotherName(known: PersonName, given: Partial<PersonName> = {}): boolean {
  return (['first', 'last'] as const).every((part) => {
    const [one, other = ''] = [known[part], given[part]];
    return one !== other && differ(looseKey(one) || null, looseKey(other) || null);
  });
}

function couldBe(a: Identity, b: Identity): boolean {
  if (differ(realSsn(a.ssn), realSsn(b.ssn)) || differ(a.birthDate, b.birthDate)) return false;
  if (looseKey(a.name.first) !== looseKey(b.name.first) || !middlesAgree(a.name, b.name)) return false;
  if (differ(looseKey(a.name.suffix) || null, looseKey(b.name.suffix) || null)) return false;
  // A shared birth date carries a person through a change of surname.
  return looseKey(a.name.last) === looseKey(b.name.last) || (a.birthDate !== null && b.birthDate !== null);
}

function isExactly(a: Identity, b: Identity): boolean {
  const parts = ['first', 'middle', 'last', 'suffix'] as const;
  return (
    a.ssn === b.ssn &&
    a.birthDate === b.birthDate &&
    parts.every((part) => looseKey(a.name[part]) === looseKey(b.name[part]))
  );
}

/**
 * The members of one family who may be `person`: by SSN, or else by name with nothing that contradicts it.
 * A birth date alone is never enough, as twins share it. More than one result means that it cannot be told.
 */
export function findInFamily<T extends Identity>(family: readonly T[], person: Identity): T[] {
  const bySsn = realSsn(person.ssn) === null ? [] : family.filter(({ ssn }) => ssn === person.ssn);
  const possible = bySsn.length > 0 ? bySsn : family.filter((other) => couldBe(other, person));
  const exact = possible.length > 1 ? possible.filter((other) => isExactly(other, person)) : [];
  return exact.length > 0 ? exact : possible;
}
