import { foldText } from './text.ts';

/** Kept as typed. The IRS spelling is made at export. */
export interface PersonName {
  first: string;
  middle: string;
  last: string;
  suffix: string;
}

export const EMPTY_NAME: PersonName = { first: '', middle: '', last: '', suffix: '' };

function join(a: string, b: string, separator = ' '): string {
  return a === '' || b === '' ? a + b : a + separator + b;
}

/** "Seán P O’Malley Jr." */
export function fullName(name: PersonName): string {
  return join(join(name.first, name.middle), join(name.last, name.suffix));
}

/** "O’Malley Jr., Seán P" */
export function listName(name: PersonName): string {
  return join(join(name.last, name.suffix), join(name.first, name.middle), ', ');
}

/** The middle name that `known` lends to a record that has none, unless its first name holds it: Mary Ann. */
export function middleFrom(known: PersonName, first: string): string {
  return known.middle !== '' && foldText(first) === foldText(join(known.first, known.middle))
    ? ''
    : known.middle;
}

/** Orders people by surname, and is what a search matches against. */
export function nameKey(name: PersonName): string {
  // Two spaces sort "Van, Zoe" ahead of "Van Dyke, Al".
  return foldText(`${name.last}  ${join(join(name.first, name.middle), name.suffix)}`);
}
