import type { MemberRecord } from '../../model/carriers/carriers.ts';
import {
  bestFits,
  differ,
  findInFamily,
  FIT,
  fitOf,
  givenNamesDiffer,
  isNamesake,
  isSomeoneElse,
  mayBeNamedSince,
  namesDiffer,
  shareBirth,
  shareSsn,
} from '../../model/aca-file/same-person.ts';
import type { Person } from './replay-state.ts';

/** A sender numbers twins by their order of birth. */
export function isOtherTwin(person: Person, record: MemberRecord): boolean {
  return differ(person.birthOrder, record.details.birthOrder);
}

export function isListedTwice(person: Person, record: MemberRecord): boolean {
  if (isOtherTwin(person, record)) return false;
  if (record.former) return true;
  return (
    !differ(person.ssn, record.ssn) &&
    !givenNamesDiffer(person, record) &&
    !differ(person.birthDate, record.birthDate)
  );
}

/** The common rule, with what only a carrier's record has: a former identity, a birth order and a member id. */
export function matchDependent(family: readonly Person[], record: MemberRecord): Person | undefined {
  if (family.length === 0) return undefined;
  const { memberId } = record.details;
  const only = (found: readonly Person[]): Person | undefined => (found.length === 1 ? found[0] : undefined);
  const possible = family.filter((one) => !isOtherTwin(one, record));
  return (
    (record.former ? only(findInFamily(family, record.former)) : undefined) ??
    family.find(
      (one) => shareSsn(one, record) && !namesDiffer(one, record, 'first') && fitOf(one, record) >= FIT.bySsn,
    ) ??
    // The SSN of a newborn is often wrong for months, so the name and birth date outweigh it.
    only(possible.filter((one) => shareBirth(one, record) && isNamesake(one, record))) ??
    only(bestFits(possible, record, FIT.bySsn)) ??
    only(
      family.filter((one) => memberId !== '' && one.memberId === memberId && !isSomeoneElse(one, record)),
    ) ??
    only(findInFamily(possible, record)) ??
    possible.find((one) => mayBeNamedSince(one, record)) ??
    only(bestFits(possible, record, FIT.mistypedBirth))
  );
}
