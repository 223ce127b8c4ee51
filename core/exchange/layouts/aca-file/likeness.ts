import type { CoveredType } from '../../../model/aca-file/codes.ts';
import type { CalendarDate } from '../../../model/values/dates.ts';
import { isOwnRow, type CoveredIndividual, type Employee } from '../../../model/aca-file/employee.ts';
import { realSsn, type Ssn } from '../../../model/values/identifiers.ts';
import { listName, type PersonName } from '../../../model/values/names.ts';
import { looseKey } from '../../../model/values/text.ts';

/** What a row says about a covered person. */
export interface Person {
  isEmployee: boolean;
  name: PersonName | undefined;
  ssn: Ssn | null | undefined;
  birthDate: CalendarDate | null | undefined;
  sequence: number | null | undefined;
  type: CoveredType | null | undefined;
}

/** `undefined` when either is unknown. */
function agree<T>(a: T | null | undefined, b: T | null | undefined): boolean | undefined {
  return a === null || a === undefined || b === null || b === undefined ? undefined : a === b;
}

/**
 * How sure it is that a row is about this stored person; 0 when it is not. The sequence number alone never
 * decides, because it moves from one file to the next.
 */
export function likeness(person: Person, stored: CoveredIndividual, employee: Employee): number {
  if (person.isEmployee !== isOwnRow(stored, employee)) return 0;
  const part = (key: keyof PersonName): boolean | undefined =>
    person.name &&
    (person.name[key] === stored.name[key] || looseKey(person.name[key]) === looseKey(stored.name[key]));
  const ssn = agree(realSsn(person.ssn), realSsn(stored.ssn));
  const birth = agree(person.birthDate, stored.birthDate);
  const place = agree(person.sequence, stored.sequence) === true && agree(person.type, stored.type) !== false;
  const first = part('first');
  const named = first === true && part('last') === true;
  const isSame =
    person.isEmployee ||
    (ssn === true && (first !== false || birth !== false)) ||
    (ssn !== false && first === true && birth === true) ||
    (named && birth === true && part('middle') === true) ||
    (named && ssn !== false && (birth === undefined || place) && part('suffix') === true);
  if (!isSame) return 0;
  const whole = person.name !== undefined && listName(person.name) === listName(stored.name);
  return (
    1 +
    16 * Number(ssn === true) +
    8 * Number(named) +
    4 * Number(birth === true) +
    2 * Number(whole) +
    Number(place)
  );
}

/** Whether a second row says nothing that sets its person apart from the one that an earlier row gave. */
export function isRepeatOf(person: Person, earlier: CoveredIndividual): boolean {
  return (
    agree(person.sequence, earlier.sequence) !== false &&
    agree(person.ssn, earlier.ssn) !== false &&
    agree(person.birthDate, earlier.birthDate) !== false &&
    (person.isEmployee ||
      !person.name ||
      looseKey(listName(person.name)) === looseKey(listName(earlier.name)))
  );
}
