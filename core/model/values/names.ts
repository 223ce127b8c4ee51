import { foldText } from './text.ts';

/** Kept as typed. The IRS spelling is made at export. */
export interface PersonName {
  first: string;
  middle: string;
  last: string;
  suffix: string;
}

export const EMPTY_NAME: PersonName = { first: '', middle: '', last: '', suffix: '' };

function joinParts(parts: readonly string[], separator = ' '): string {
  return parts.filter((part) => part !== '').join(separator);
}

/** "Seán P O’Malley Jr." */
export function fullName(name: PersonName): string {
  return joinParts([name.first, name.middle, name.last, name.suffix]);
}

/** "O’Malley Jr., Seán P" */
export function listName(name: PersonName): string {
  return joinParts([joinParts([name.last, name.suffix]), joinParts([name.first, name.middle])], ', ');
}

/** Orders people by surname, and is what a search matches against. */
export function nameKey(name: PersonName): string {
  // Two spaces sort "Van, Zoe" ahead of "Van Dyke, Al".
  return foldText(`${name.last}  ${joinParts([name.first, name.middle, name.suffix])}`);
}
