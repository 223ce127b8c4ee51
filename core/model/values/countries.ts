import names from '../../../resources/irs-countries.json' with { type: 'json' };
import { accept, reject, type Parsed } from './parsed.ts';
import { foldText, looseKey } from './text.ts';

/** The IRS's two-letter codes, which are not ISO's: Germany is GM. The first name is the usual one. */
const NAMES = new Map<string, readonly string[]>(Object.entries(names));

function key(name: string): string {
  return foldText(name.replaceAll('&', 'and'))
    .replace(/\bsaint\b/g, 'st')
    .replace(/\bthe\b| /g, '');
}

const CODES = new Map([...NAMES].flatMap(([code, known]) => known.map((name) => [key(name), code] as const)));

/** The name to keep in an address for a code read from an IRS file. */
export function countryOfIrsCode(code: string): string | undefined {
  return NAMES.get(code.toUpperCase())?.[0];
}

let isoNames: Intl.DisplayNames | undefined;

function readTwoLetters(letters: string): Parsed<string> {
  isoNames ??= new Intl.DisplayNames('en', { type: 'region', fallback: 'none' });
  const [isoName, irsName] = [isoNames.of(letters), countryOfIrsCode(letters)];
  const byIso = isoName === undefined ? undefined : CODES.get(key(isoName));
  if (irsName !== undefined && isoName !== undefined && byIso !== letters)
    return reject(`${letters} is ${isoName} on the ISO list of countries but ${irsName} on the IRS’s.`);
  const code = irsName === undefined ? byIso : letters;
  return code === undefined ? reject(`${letters} is not a country that the IRS lists.`) : accept(code);
}

/**
 * The IRS's code for a typed country, or `null` for a name that is not on its list. Two letters are taken
 * only where the ISO and IRS lists cannot mean different countries by them.
 */
export function irsCountryCode(typed: string): Parsed<string | null> {
  const letters = looseKey(typed).toUpperCase();
  if (/^[A-Z]{2}$/.test(letters)) return readTwoLetters(letters);
  return /[A-Z]{3}/.test(letters)
    ? accept(CODES.get(key(typed)) ?? null)
    : reject('The country is not a name.');
}
