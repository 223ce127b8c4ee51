import { accept, reject, type Parsed } from './parsed.ts';

/** Nine digits with no dashes. It may still be one that was never issued; the checks flag those. */
export type Ssn = string & { readonly brand: 'Ssn' };
/** Nine digits with no dash. */
export type Ein = string & { readonly brand: 'Ein' };

/** Whether `given` is the `stored` employee number without its leading zeros, as a spreadsheet leaves it. */
export function lostItsZeros(stored: string, given: string): boolean {
  return /^\d+$/.test(given) && given.padStart(stored.length, '0') === stored;
}

function parseNineDigits<T extends string>(text: string, what: string, example: string): Parsed<T> {
  const trimmed = text.trim();
  if (/^\d[.,]\d+E\+?\d+$/i.test(trimmed)) {
    return reject(
      `A spreadsheet has rounded this ${what}, and its last digits are lost. Format the column as text and enter it again.`,
    );
  }
  const digits = trimmed.replace(/[\s\p{Pd}]/gu, '');
  if (!/^\d*$/.test(digits)) return reject(`An ${what} has only digits and dashes, as in ${example}.`);
  if (digits.length !== 9)
    return reject(`An ${what} has nine digits, as in ${example}; this has ${digits.length}.`);
  return accept(digits as T);
}

export function parseSsn(text: string): Parsed<Ssn> {
  return parseNineDigits(text, 'SSN', '000-00-0000');
}

export function parseEin(text: string): Parsed<Ein> {
  return parseNineDigits(text, 'EIN', '00-0000000');
}

export function formatSsn(ssn: Ssn): string {
  return `${ssn.slice(0, 3)}-${ssn.slice(3, 5)}-${ssn.slice(5)}`;
}

export function maskSsn(ssn: Ssn): string {
  return `XXX-XX-${ssn.slice(5)}`;
}

export function formatEin(ein: Ein): string {
  return `${ein.slice(0, 2)}-${ein.slice(2)}`;
}

/** Numbers typed to get past a required box. */
export const FILLERS: ReadonlySet<string> = new Set([
  ...Array.from({ length: 10 }, (_, digit) => String(digit).repeat(9)),
  '123456789',
  '987654321',
]);

export function isFiller(number: Ssn | Ein): boolean {
  return FILLERS.has(number);
}

/** A filler would make one person of everyone who has it. */
export function realSsn(ssn: Ssn | null | undefined): Ssn | null {
  return ssn && !isFiller(ssn) ? ssn : null;
}

/** The first of two SSNs for one person, unless only the second is real. */
export function betterSsn(preferred: Ssn | null, other: Ssn | null): Ssn | null {
  return realSsn(preferred) ?? realSsn(other) ?? preferred ?? other;
}
