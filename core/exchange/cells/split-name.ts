import { EMPTY_NAME, type PersonName } from '../../model/values/names.ts';
import { accept, reject, type Parsed } from '../../model/values/parsed.ts';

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

export function sameName(a: PersonName, b: PersonName): boolean {
  return a.last === b.last && a.first === b.first && a.middle === b.middle && a.suffix === b.suffix;
}
