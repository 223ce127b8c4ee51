import { accept, reject, type Parsed } from './parsed.ts';
import { foldText, looseKey } from './text.ts';

/** Kept as typed. Abroad, `state` is the province and `zip` the postal code. */
export interface Address {
  line1: string;
  line2: string;
  city: string;
  state: string;
  zip: string;
  /** Empty for the United States. */
  country: string;
}

export const EMPTY_ADDRESS: Address = { line1: '', line2: '', city: '', state: '', zip: '', country: '' };

const HOME_COUNTRY = new Set(['us', 'usa', 'united states', 'united states of america']);

export function isForeign(address: Pick<Address, 'country'>): boolean {
  return address.country !== '' && !HOME_COUNTRY.has(foldText(address.country));
}

export function isBlankAddress(address: Address): boolean {
  return [address.line1, address.line2, address.city, address.state, address.zip].every(
    (part) => part === '',
  );
}

/** The states, DC, territories and military post offices that the IRS takes in a US address. */
const STATE_NAMES = {
  AA: 'Armed Forces Americas',
  AE: 'Armed Forces Europe',
  AK: 'Alaska',
  AL: 'Alabama',
  AP: 'Armed Forces Pacific',
  AR: 'Arkansas',
  AS: 'American Samoa',
  AZ: 'Arizona',
  CA: 'California',
  CO: 'Colorado',
  CT: 'Connecticut',
  DC: 'District of Columbia',
  DE: 'Delaware',
  FL: 'Florida',
  FM: 'Federated States of Micronesia',
  GA: 'Georgia',
  GU: 'Guam',
  HI: 'Hawaii',
  IA: 'Iowa',
  ID: 'Idaho',
  IL: 'Illinois',
  IN: 'Indiana',
  KS: 'Kansas',
  KY: 'Kentucky',
  LA: 'Louisiana',
  MA: 'Massachusetts',
  MD: 'Maryland',
  ME: 'Maine',
  MH: 'Marshall Islands',
  MI: 'Michigan',
  MN: 'Minnesota',
  MO: 'Missouri',
  MP: 'Northern Mariana Islands',
  MS: 'Mississippi',
  MT: 'Montana',
  NC: 'North Carolina',
  ND: 'North Dakota',
  NE: 'Nebraska',
  NH: 'New Hampshire',
  NJ: 'New Jersey',
  NM: 'New Mexico',
  NV: 'Nevada',
  NY: 'New York',
  OH: 'Ohio',
  OK: 'Oklahoma',
  OR: 'Oregon',
  PA: 'Pennsylvania',
  PR: 'Puerto Rico',
  PW: 'Palau',
  RI: 'Rhode Island',
  SC: 'South Carolina',
  SD: 'South Dakota',
  TN: 'Tennessee',
  TX: 'Texas',
  UT: 'Utah',
  VA: 'Virginia',
  VI: 'Virgin Islands',
  VT: 'Vermont',
  WA: 'Washington',
  WI: 'Wisconsin',
  WV: 'West Virginia',
  WY: 'Wyoming',
};

export const US_STATES: ReadonlySet<string> = new Set(Object.keys(STATE_NAMES));

const STATE_BY_KEY = new Map([
  ...Object.entries(STATE_NAMES).flatMap(([code, name]) =>
    [code, name].map((text) => [looseKey(text), code] as const),
  ),
  ['washingtondc', 'DC'],
  ['usvirginislands', 'VI'],
]);

/** The code for a state's code or full name, in any case. */
export function stateCodeOf(text: string): string | undefined {
  return STATE_BY_KEY.get(looseKey(text));
}

export function parseUsState(text: string): Parsed<string> {
  const code = text.trim().toUpperCase();
  return US_STATES.has(code)
    ? accept(code)
    : reject('Use a two-letter state code, such as TN. For an address abroad, fill in the country.');
}

/** Gives "38401" or "38401-0412". */
export function parseUsZip(text: string): Parsed<string> {
  const parts = /^(\d{5})(?:[\s\p{Pd}]*(\d{4}))?$/u.exec(text.trim());
  if (!parts)
    return reject('A ZIP code has five or nine digits. For an address abroad, fill in the country.');
  return accept(parts[2] === undefined ? parts[0] : `${parts[1]}-${parts[2]}`);
}

/** Line 17 takes five digits and no extension. */
export function parseFiveDigitZip(text: string): Parsed<string> {
  return /^\d{5}$/.test(text.trim()) ? accept(text.trim()) : reject('Line 17 takes a five-digit ZIP code.');
}

/** The lines of an envelope, without the empty ones. */
export function addressLines(address: Address): string[] {
  const region = `${address.state} ${address.zip}`.trim();
  const town = [address.city, region].filter((part) => part !== '').join(', ');
  return [address.line1, address.line2, town, isForeign(address) ? address.country : ''].filter(
    (line) => line !== '',
  );
}

/** On one line, for a cell or a sentence. */
export function formatAddress(address: Address): string {
  return addressLines(address).join(', ');
}
