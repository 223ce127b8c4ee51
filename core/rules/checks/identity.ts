import { formatDate, yearOf, type CalendarDate } from '../../model/values/dates.ts';
import type { Ssn } from '../../model/values/identifiers.ts';
import type { PersonName } from '../../model/values/names.ts';

const NEVER_ISSUED = /^(?:000|666|9|\d{3}00|\d{5}0000)/;
/** An ITIN, or with 93 an adoption TIN. */
const OTHER_TIN = /^9\d\d(?:5\d|6[0-5]|7\d|8[0-8]|9\d)/;

export function isNeverIssued(ssn: Ssn, allowsOtherTin: boolean): boolean {
  return NEVER_ISSUED.test(ssn) && !(allowsOtherTin && OTHER_TIN.test(ssn));
}

const OLDEST_AGE = 120;

/** Why the IRS would not believe this birth date, or `false`. */
export function birthDateProblem(birthDate: CalendarDate | null, taxYear: number): string | false {
  if (birthDate === null) return false;
  if (yearOf(birthDate) > taxYear) return `${formatDate(birthDate)} is after the end of ${taxYear}`;
  return (
    yearOf(birthDate) < taxYear - OLDEST_AGE && `${formatDate(birthDate)} is over ${OLDEST_AGE} years ago`
  );
}

const TRAILING_SUFFIX = /^(.*[^,\s])[,\s]+((?:jr|sr)\.?|ii|iii|iv)$/i;

/** The name with a suffix moved out of the last name, or `null` when there is none to move. */
export function withSuffixApart(name: PersonName): PersonName | null {
  const [, last, suffix] = TRAILING_SUFFIX.exec(name.last) ?? [];
  return last && suffix ? { ...name, last, suffix: name.suffix || suffix } : null;
}

/** What looks misplaced in the last name, or `false`. */
export function lastNameProblem(name: PersonName): string | false {
  if (!/[ ,]/.test(name.last)) return false;
  if (withSuffixApart(name)) return `The last name “${name.last}” ends in a suffix.`;
  if (name.last.includes(','))
    return `The last name “${name.last}” seems to hold more than one part of the name.`;
  return /^(?:\p{L}\.|[^DdOo]) /u.test(name.last) && `The last name “${name.last}” starts with an initial.`;
}
