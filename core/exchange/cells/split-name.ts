import { EMPTY_NAME, type PersonName } from '../../model/values/names.ts';
import { accept, reject, type Parsed } from '../../model/values/parsed.ts';
import { isGivenName } from './given-names.ts';

// V is left out: after a given name it is far more often an initial.
const SUFFIX = /^(?:JR|SR|II|III|IV|2ND|3RD|4TH)\.?$/i;

/** Takes a suffix off the end of `words`, unless it is all that there is. */
function takeSuffix(words: string[], isSurname: boolean): string {
  const last = words.at(-1) ?? '';
  return words.length > 1 && (SUFFIX.test(last) || (isSurname && last === 'V')) ? (words.pop() ?? '') : '';
}

/** Splits "LAST, FIRST MIDDLE". All that is before the comma is the surname, and a suffix may follow either part. */
export function splitListName(text: string): Parsed<PersonName> {
  const parts = text
    .split(',')
    .map((part) => part.trim())
    .filter((part) => part !== '');
  const suffixAt =
    parts.length > 2 ? parts.findIndex((part, at) => at > 0 && (SUFFIX.test(part) || part === 'V')) : -1;
  const apart = suffixAt < 0 ? '' : (parts.splice(suffixAt, 1)[0] ?? '');
  const [surname = [], given = []] = parts.map((part) => part.split(' '));
  if (parts.length === 1 && surname.length === 1) return accept({ ...EMPTY_NAME, last: surname.join('') });
  if (parts.length !== 2 || (given.length === 1 && /^[JS]R\.?$/i.test(given[0] ?? '')))
    return reject(
      'Write the name as LAST, FIRST MIDDLE, with one comma. Without it, the surname cannot be told.',
    );
  const suffix = apart || takeSuffix(surname, true) || takeSuffix(given, false);
  return accept({ last: surname.join(' '), first: given[0] ?? '', middle: given.slice(1).join(' '), suffix });
}

const PARTICLE =
  /^(?:de|del|dela|la|las|los|da|das|dos|di|du|le|van|von|der|den|ter|st|san|santa|mc|mac|al|el|bin|ibn)\.?$/i;

export function isInitial(word: string): boolean {
  return /^\p{L}\.?$/u.test(word);
}

/** How a column writes names that have no comma. */
export interface NameHabits {
  isSurnameFirst: boolean;
  /** Where middle names are only ever initials, a third word is a second surname. */
  spellsMiddles: boolean;
}

/** The words of a name without its suffix, which may stand anywhere after the first. */
export function wordsOfName(text: string): { words: string[]; suffix: string } {
  const words = text.split(/[\s,]+/).filter(Boolean);
  const at = words.length > 2 ? words.findIndex((word, place) => place > 0 && SUFFIX.test(word)) : -1;
  return { words, suffix: at < 0 ? '' : (words.splice(at, 1)[0] ?? '') };
}

function surnameLast([first = '', ...rest]: string[], { spellsMiddles }: NameHabits): string[][] {
  const before = rest.slice(0, -1);
  const initial = before.findLastIndex(isInitial);
  const [second = ''] = before;
  const isMiddle = second !== '' && !PARTICLE.test(second) && (spellsMiddles || isGivenName(second));
  const middles = initial >= 0 ? initial + 1 : Number(isMiddle);
  return [rest.slice(middles), [first, ...rest.slice(0, middles)]];
}

function surnameFirst(words: string[], { spellsMiddles }: NameHabits): string[][] {
  const shortest = words.findIndex((word) => !PARTICLE.test(word)) + 1;
  const longest = words.findLastIndex((word) => !isInitial(word));
  const known = words.findIndex((word, at) => at >= shortest && isGivenName(word));
  const hasMiddle = spellsMiddles && longest === words.length - 1;
  const length =
    known >= 0
      ? known
      : Math.max(1, Math.min(longest, hasMiddle ? Math.max(shortest, longest - 1) : longest));
  return [words.slice(0, length), words.slice(length)];
}

/** Splits a whole name in either order. A comma, other than before a suffix, ends the surname. */
export function splitWholeName(text: string, habits: NameHabits): PersonName {
  const name = splitInOrder(text, habits);
  // "Mary Ann G" has a first name of two words, and so has "Mary Ann" where middle names are only initials.
  const middles = name.middle.split(' ').filter(Boolean);
  const initial = middles.findIndex(isInitial);
  const length = initial >= 0 ? initial : habits.spellsMiddles ? 0 : middles.length;
  return {
    ...name,
    first: [name.first, ...middles.slice(0, length)].join(' '),
    middle: middles.slice(length).join(' '),
  };
}

function splitInOrder(text: string, habits: NameHabits): PersonName {
  const listed = splitListName(text);
  if (listed.ok && !SUFFIX.test(listed.value.first)) return listed.value;
  const { words, suffix } = wordsOfName(text);
  const [surname = [], [first = '', ...middle] = []] = (habits.isSurnameFirst ? surnameFirst : surnameLast)(
    words,
    habits,
  );
  return { first, middle: middle.join(' '), last: surname.join(' '), suffix };
}

/** Moves a suffix out of the surname, and an initial out of the first name, where a file has no column for them. */
export function tidyName(name: PersonName): PersonName {
  if (!name.last.includes(' ') && !name.first.includes(' ')) return name;
  const [surname, given] = [name.last.split(/,? +/), name.first.split(/,? +/)];
  const suffix = name.suffix || takeSuffix(surname, false) || takeSuffix(given, false);
  const middle =
    name.middle || (given.length > 1 && isInitial(given.at(-1) ?? '') ? (given.pop() ?? '') : '');
  return { first: given.join(' '), middle, last: surname.join(' '), suffix };
}

export function sameName(a: PersonName, b: PersonName): boolean {
  return a.last === b.last && a.first === b.first && a.middle === b.middle && a.suffix === b.suffix;
}
