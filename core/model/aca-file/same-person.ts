import { yearOf, type CalendarDate } from '../values/dates.ts';
import { realSsn, type Ssn } from '../values/identifiers.ts';
import type { PersonName } from '../values/names.ts';
import { foldText, looseKey } from '../values/text.ts';

export interface Identity {
  ssn: Ssn | null;
  name: PersonName;
  birthDate: CalendarDate | null;
}

/** How well two records in one family fit one person. Higher is surer. */
export const FIT = {
  different: 0,
  /** Likely the same: one name and birth date, with two SSNs. Only a source that corrects SSNs joins these. */
  otherSsn: 1,
  /** Likely the same: Eva born 03/05/2018, and Eva born 05/03/2018. */
  mistypedBirth: 2,
  /** Surely the same, from here up. */
  byName: 3,
  bySsn: 4,
  exact: 5,
} as const;

const NAME_PARTS = ['first', 'middle', 'last', 'suffix'] as const;
const MOST_YEARS_MISTYPED = 10;
const UNNAMED = /^(?:baby|newborn|infant|twin|boy|girl)\b|^$/;

/** An empty value differs from nothing. */
export function differ<T>(a: T | null | undefined, b: T | null | undefined): boolean {
  return Boolean(a) && Boolean(b) && a !== b;
}

function textsDiffer(a: string, b = ''): boolean {
  return differ(a, b) && differ(looseKey(a), looseKey(b));
}

export function namesDiffer(a: Identity, b: Identity, part: keyof PersonName): boolean {
  return textsDiffer(a.name[part], b.name[part]);
}

function sharePart(a: Identity, b: Identity, part: keyof PersonName): boolean {
  return a.name[part] === b.name[part] || looseKey(a.name[part]) === looseKey(b.name[part]);
}

export function shareBirth(a: Identity, b: Identity): boolean {
  return a.birthDate !== null && a.birthDate === b.birthDate;
}

export function shareSsn(a: Identity, b: Identity): boolean {
  return a.ssn === b.ssn && realSsn(a.ssn) !== null;
}

function ssnsDiffer(a: Identity, b: Identity): boolean {
  return differ(realSsn(a.ssn), realSsn(b.ssn));
}

/** A middle name agrees with its initial, and with none at all. */
export function middlesAgree(a: PersonName, b: PersonName): boolean {
  const [one, other] = [looseKey(a.middle), looseKey(b.middle)];
  if (Math.min(one.length, other.length) > 1) return one === other;
  return one.startsWith(other) || other.startsWith(one);
}

/** Both the first and the last name differ, which no marriage or nickname explains. An empty part says nothing. */
export function isAnotherName(known: PersonName, given: Partial<PersonName> = {}): boolean {
  return textsDiffer(known.first, given.first) && textsDiffer(known.last, given.last);
}

/** Twins may share a first name, and differ only in the middle name or the suffix. */
export function givenNamesDiffer(a: Identity, b: Identity): boolean {
  if (namesDiffer(a, b, 'first')) return true;
  return !shareSsn(a, b) && (!middlesAgree(a.name, b.name) || namesDiffer(a, b, 'suffix'));
}

/** Nothing in the name or the birth date tells them apart. */
export function isNamesake(a: Identity, b: Identity): boolean {
  return !differ(a.birthDate, b.birthDate) && !givenNamesDiffer(a, b) && !namesDiffer(a, b, 'last');
}

/** Under one SSN, a first name or a birth date may be corrected, but not both. Jr and Sr are two people. */
function isRelative(a: Identity, b: Identity): boolean {
  if (shareBirth(a, b)) return false;
  return namesDiffer(a, b, 'suffix') || (differ(a.birthDate, b.birthDate) && namesDiffer(a, b, 'first'));
}

/** For two records under one id, which a sender may have given to someone new. */
export function isSomeoneElse(a: Identity, b: Identity): boolean {
  return isRelative(a, b) || isAnotherName(a.name, b.name);
}

function isUnnamed({ name }: Identity): boolean {
  return UNNAMED.test(foldText(name.first));
}

/** Baby Boy becomes Theo, but Twin A does not become Twin B. It may be a twin, so this alone is never enough. */
export function mayBeNamedSince(baby: Identity, later: Identity): boolean {
  if (!shareBirth(baby, later) || realSsn(baby.ssn) !== null || !isUnnamed(baby)) return false;
  return !isUnnamed(later) || looseKey(later.name.first).startsWith(looseKey(baby.name.first));
}

/** Jon and John, born on one day. They may as well be twins, so this alone is never enough. */
export function mayBeRenamed(a: Identity, b: Identity): boolean {
  return (
    shareBirth(a, b) &&
    !ssnsDiffer(a, b) &&
    !namesDiffer(a, b, 'last') &&
    namesDiffer(a, b, 'first') &&
    looseKey(a.name.first)[0] === looseKey(b.name.first)[0] &&
    !(isUnnamed(a) && isUnnamed(b))
  );
}

/** One of year, month and day is wrong, or the month and day are exchanged. */
function isMistyped(a: CalendarDate, b: CalendarDate): boolean {
  // A child may have a parent's name and birthday.
  if (Math.abs(yearOf(a) - yearOf(b)) > MOST_YEARS_MISTYPED) return false;
  const parts = a.split('-');
  const [year, month, day] = parts;
  return (
    b === `${year}-${day}-${month}` || b.split('-').filter((part, at) => part !== parts[at]).length === 1
  );
}

export function shareGivenNames(a: Identity, b: Identity): boolean {
  if (sharePart(a, b, 'first')) return middlesAgree(a.name, b.name);
  // One source has Mary Ann as the first name, and another has Ann as the middle name.
  const words = ({ name }: Identity): string => foldText(`${name.first} ${name.middle}`).trim();
  return words(a) === words(b);
}

function fitByName(a: Identity, b: Identity): number {
  if (shareBirth(a, b)) {
    if (!shareGivenNames(a, b) || namesDiffer(a, b, 'suffix')) return FIT.different;
    // A shared birth date carries a person through a change of surname.
    if (!ssnsDiffer(a, b)) return FIT.byName;
    return sharePart(a, b, 'last') ? FIT.otherSsn : FIT.different;
  }
  if (ssnsDiffer(a, b) || (a.birthDate && b.birthDate && !isMistyped(a.birthDate, b.birthDate)))
    return FIT.different;
  // With no birth date in common, John and John Jr are father and son.
  if (!shareGivenNames(a, b) || !sharePart(a, b, 'last') || !sharePart(a, b, 'suffix')) return FIT.different;
  if (!a.birthDate || !b.birthDate) return FIT.byName;
  // Twins who have no names yet may be born on either side of midnight.
  return isUnnamed(a) ? FIT.different : FIT.mistypedBirth;
}

/** The one rule for whether two records in a family are one person, as a `FIT`. It is symmetric. */
export function fitOf(a: Identity, b: Identity): number {
  if (shareSsn(a, b) && isRelative(a, b)) return FIT.different;
  const fit = shareSsn(a, b) ? FIT.bySsn : fitByName(a, b);
  const isExact =
    a.ssn === b.ssn && a.birthDate === b.birthDate && NAME_PARTS.every((part) => sharePart(a, b, part));
  return isExact ? FIT.exact : fit;
}

/** The members of one family who fit `person` best, and at least as well as `least`. */
export function bestFits<T extends Identity>(family: readonly T[], person: Identity, least: number): T[] {
  const fits = family.map((other) => fitOf(other, person));
  const best = Math.max(least, ...fits);
  return family.filter((_, at) => fits[at] === best);
}

/** The members of one family who are surely `person`. More than one result means that it cannot be told. */
export function findInFamily<T extends Identity>(family: readonly T[], person: Identity): T[] {
  return bestFits(family, person, FIT.byName);
}

/**
 * Pairs two lists of one family, the surest fits first, so two people whom one list has apart stay apart.
 * Gives each of `people` their row: `null` when they have none, and `unclear` when it cannot be told.
 */
export function pairFamilies<Person extends Identity, Row extends Identity>(
  people: readonly Person[],
  rows: readonly Row[],
  least: number = FIT.mistypedBirth,
  breaksTie: (person: Person, row: Row) => boolean = () => false,
): (Row | null | 'unclear')[] {
  const paired = people.map((): Row | null | 'unclear' => null);
  let open = people
    .flatMap((person, at) =>
      rows.map((row) => ({ at, row, fit: fitOf(person, row), tie: Number(breaksTie(person, row)) })),
    )
    .filter(({ fit }) => fit >= least)
    .sort((a, b) => b.fit - a.fit || b.tie - a.tie);
  while (open[0]) {
    const { at, row, fit, tie } = open[0];
    const rivals = open.filter(
      (one) => one.fit === fit && one.tie === tie && (one.at === at || one.row === row),
    );
    // Exact copies cannot be told apart on a form either, so they pair in order.
    const isClear = rivals.length === 1 || fit === FIT.exact;
    for (const one of isClear ? [{ at }] : rivals) paired[one.at] = isClear ? row : 'unclear';
    open = open.filter((one) => paired[one.at] === null && !(isClear && one.row === row));
  }
  return paired;
}
