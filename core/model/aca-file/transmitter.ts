import { EMPTY_ADDRESS, type Address } from '../values/address.ts';
import { EMPTY_CONTACT, type Contact } from '../values/contact.ts';
import type { Ein } from '../values/identifiers.ts';
import { accept, reject, type Parsed } from '../values/parsed.ts';

/** Whoever uploads to the IRS. There is one for each tax year, because the Software ID changes yearly. */
export interface Transmitter {
  id: number;
  taxYear: number;
  tcc: string;
  softwareId: string;
  /** For a filer of both kinds of form, to whom the IRS gave one for each. Empty means `softwareId`. */
  softwareIdB: string;
  ein: Ein | null;
  name: string;
  address: Address;
  contact: Contact;
}

export function newTransmitter(taxYear: number): Omit<Transmitter, 'id'> {
  return {
    taxYear,
    tcc: '',
    softwareId: '',
    softwareIdB: '',
    ein: null,
    name: '',
    address: EMPTY_ADDRESS,
    contact: EMPTY_CONTACT,
  };
}

export function parseTcc(text: string): Parsed<string> {
  const code = text.trim().toUpperCase();
  return /^[B-DF-HJ-NP-TV-Z]{2}[B-DF-HJ-NP-TV-Z0-9]{3}$/.test(code)
    ? accept(code)
    : reject(
        'An ACA TCC has five characters, starts with two letters and has no vowels. A FIRE code will not do.',
      );
}

export function parseSoftwareId(text: string): Parsed<string> {
  const id = text.trim().toUpperCase();
  return /^\d{2}[A-Z0-9]{8}$/.test(id)
    ? accept(id)
    : reject(
        'A Software ID has ten letters and digits, and starts with the last two digits of the tax year.',
      );
}
