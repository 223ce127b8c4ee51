import names from '../../../resources/irs-countries.json' with { type: 'json' };
import isoCodes from '../../../resources/iso-countries.json' with { type: 'json' };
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

/** From the three letters of ISO 3166 to its two. */
const ISO_CODES = new Map<string, string>(Object.entries(isoCodes));

let isoNames: Intl.DisplayNames | undefined;

function isoNameOf(twoLetters: string): string | undefined {
  isoNames ??= new Intl.DisplayNames('en', { type: 'region', fallback: 'none' });
  return isoNames.of(twoLetters);
}

/** The name to keep in an address for a code such as CAN. */
export function countryOfThreeLetters(letters: string): string | undefined {
  const code = ISO_CODES.get(letters.toUpperCase());
  const isoName = code && isoNameOf(code);
  return isoName && (countryOfIrsCode(CODES.get(key(isoName)) ?? '') ?? isoName);
}

let threeLetters: Map<string | undefined, string> | undefined;

export function threeLettersOfIrsCode(code: string): string | undefined {
  threeLetters ??= new Map(ISO_CODES.keys().map((letters) => [codeOfName(letters), letters]));
  return threeLetters.get(code);
}

function codeOfName(typed: string): string | undefined {
  return CODES.get(key(typed)) ?? CODES.get(key(countryOfThreeLetters(typed) ?? ''));
}

function readTwoLetters(letters: string): Parsed<string> {
  const [isoName, irsName] = [isoNameOf(letters), countryOfIrsCode(letters)];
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
  return /[A-Z]{3}/.test(letters) ? accept(codeOfName(typed) ?? null) : reject('The country is not a name.');
}

/** The places with a state code and ZIP codes, by the IRS's code for each as a country. */
const TERRITORIES = new Map(
  Object.entries({ AQ: 'AS', CQ: 'MP', FM: 'FM', GQ: 'GU', PS: 'PW', RM: 'MH', RQ: 'PR', VQ: 'VI' }),
);

/** The state code of a territory that is given as the country. AS may be Australia, unless it is the state too. */
export function territoryOf(country: string, state = ''): string | undefined {
  const code = irsCountryCode(country);
  if (code.ok) return TERRITORIES.get(code.value ?? '');
  return TERRITORIES.values().find((one) => one === country.toUpperCase() && one === state.toUpperCase());
}
