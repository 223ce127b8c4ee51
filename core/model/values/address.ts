import { accept, reject, type Parsed } from './parsed.ts';
import { foldText } from './text.ts';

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
export const US_STATES: ReadonlySet<string> = new Set(
  (
    'AA AE AK AL AP AR AS AZ CA CO CT DC DE FL FM GA GU HI IA ID IL IN KS KY LA MA MD ME MH MI MN ' +
    'MO MP MS MT NC ND NE NH NJ NM NV NY OH OK OR PA PR PW RI SC SD TN TX UT VA VI VT WA WI WV WY'
  ).split(' '),
);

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
