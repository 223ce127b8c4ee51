import type { MemberRecord } from '../../model/carriers/carriers.ts';
import { yearOf } from '../../model/values/dates.ts';
import { findInFamily, middlesAgree, type Identity } from '../../model/aca-file/same-person.ts';
import { foldText } from '../../model/values/text.ts';
import type { Person } from './replay-state.ts';

const MOST_YEARS_MISTYPED = 10;
const UNNAMED = /^(?:baby|newborn|infant|twin|boy|girl)\b|^$/;

export function differ<T>(a: T | null, b: T | null): boolean {
  return Boolean(a) && Boolean(b) && a !== b;
}

export function namesDiffer(a: Identity, b: Identity, part: 'first' | 'last'): boolean {
  return a.name[part] !== b.name[part] && differ(foldText(a.name[part]), foldText(b.name[part]));
}

/** A first name or a birth date may be corrected, but someone with another of each is someone else. */
export function isSomeoneElse(a: Identity, b: Identity): boolean {
  return namesDiffer(a, b, 'first') && (differ(a.birthDate, b.birthDate) || namesDiffer(a, b, 'last'));
}

/** Twins may share a first name, and differ only in the middle name or the suffix. */
function givenNamesDiffer(a: Identity, b: Identity): boolean {
  if (namesDiffer(a, b, 'first')) return true;
  if (a.ssn !== null && a.ssn === b.ssn) return false;
  return !middlesAgree(a.name, b.name) || differ(foldText(a.name.suffix), foldText(b.name.suffix));
}

export function isNamesake(a: Identity, b: Identity): boolean {
  return !givenNamesDiffer(a, b) && !namesDiffer(a, b, 'last') && !differ(a.birthDate, b.birthDate);
}

/** The same name, with one part of the birth date wrong, or its month and day exchanged. */
function hasMistypedBirth(a: Identity, b: Identity): boolean {
  if (!a.birthDate || !b.birthDate || differ(a.ssn, b.ssn)) return false;
  if (!isNamesake(a, { ...b, birthDate: null })) return false;
  // A child may have a parent's name and birthday.
  if (Math.abs(yearOf(a.birthDate) - yearOf(b.birthDate)) > MOST_YEARS_MISTYPED) return false;
  const [year, month, day] = a.birthDate.split('-');
  if (b.birthDate === `${year}-${day}-${month}`) return true;
  return b.birthDate.split('-').filter((part, at) => part !== [year, month, day][at]).length === 1;
}

/** Jon and John, born on one day. They may as well be twins, so this alone is never enough. */
export function mayBeRenamed(person: Person, record: MemberRecord): boolean {
  return (
    person.birthDate !== null &&
    person.birthDate === record.birthDate &&
    !differ(person.ssn, record.ssn) &&
    !differ(person.birthOrder, record.details.birthOrder) &&
    !namesDiffer(person, record, 'last') &&
    namesDiffer(person, record, 'first') &&
    foldText(person.name.first)[0] === foldText(record.name.first)[0]
  );
}

export function nameKey({ name, birthDate }: Identity): string {
  return `${foldText(name.first)} ${birthDate}`;
}

export function isListedTwice(person: Person, record: MemberRecord): boolean {
  if (differ(person.birthOrder, record.details.birthOrder)) return false;
  if (record.former) return true;
  return (
    !differ(person.ssn, record.ssn) &&
    !givenNamesDiffer(person, record) &&
    !differ(person.birthDate, record.birthDate)
  );
}

export function matchDependent(family: readonly Person[], record: MemberRecord): Person | undefined {
  if (family.length === 0) return undefined;
  const { birthOrder, memberId } = record.details;
  const only = (found: readonly Person[]): Person | undefined => (found.length === 1 ? found[0] : undefined);
  const sameBirth = family.filter(
    (one) =>
      one.birthDate !== null && one.birthDate === record.birthDate && !differ(one.birthOrder, birthOrder),
  );
  const withSsn = family.filter(({ ssn }) => ssn !== null && ssn === record.ssn);
  return (
    (record.former ? only(findInFamily(family, record.former)) : undefined) ??
    withSsn.find((one) => !namesDiffer(one, record, 'first')) ??
    // The SSN of a newborn is often wrong for months, so the name and birth date outweigh it.
    only(sameBirth.filter((one) => isNamesake(one, record))) ??
    withSsn.find(
      (one) =>
        !differ(one.birthOrder, birthOrder) &&
        (one.birthDate === record.birthDate || !isSomeoneElse(one, record)),
    ) ??
    only(
      family.filter((one) => memberId !== '' && one.memberId === memberId && !isSomeoneElse(one, record)),
    ) ??
    only(
      findInFamily(
        family.filter((one) => !differ(one.birthOrder, birthOrder)),
        record,
      ),
    ) ??
    sameBirth.find((one) => one.ssn === null && UNNAMED.test(foldText(one.name.first))) ??
    only(family.filter((one) => hasMistypedBirth(one, record)))
  );
}
