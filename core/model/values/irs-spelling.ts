import anyAscii from 'any-ascii';
import { accept, reject, type Parsed } from './parsed.ts';

interface Alphabet {
  label: string;
  limit: number;
  /** In words, for the clerk. */
  allows: string;
  /** Runs of characters that the IRS does not take. */
  foreign: RegExp;
  /** Text that needs no respelling, length aside. */
  valid: RegExp;
}

function alphabet(label: string, limit: number, allows: string, signs: string, core: string): Alphabet {
  const letter = `[${core}${signs}]`;
  return {
    label,
    limit,
    allows,
    foreign: new RegExp(`[^${core}${signs}]+`, 'g'),
    valid: new RegExp(`^(?!.*--)(?=[('&]*[${core}])${letter}+(?: ${letter}+)*$`),
  };
}

const LETTERS = 'A-Za-z';
const ALPHANUMERIC = 'A-Za-z0-9';

/** What the IRS's schema takes in each kind of text. */
export const TEXT_KINDS = {
  first: alphabet('First name', 20, 'letters and hyphens', '\\-', LETTERS),
  middle: alphabet('Middle name', 20, 'letters and hyphens', '\\-', LETTERS),
  last: alphabet('Last name', 20, 'letters and hyphens', '\\-', LETTERS),
  suffix: alphabet('Suffix', 20, 'letters and hyphens', '\\-', LETTERS),
  business: alphabet('Business name', 75, "letters, digits and - ( ) & '", "\\-()&'", ALPHANUMERIC),
  street: alphabet('Street', 35, 'letters, digits, - and /', '\\-/', ALPHANUMERIC),
  city: alphabet('City', 22, 'letters', '', LETTERS),
  province: alphabet('Province', 17, 'letters, digits, - and /', '\\-/', ALPHANUMERIC),
  postalCode: alphabet('Postal code', 16, 'letters, digits, - and /', '\\-/', ALPHANUMERIC),
  country: alphabet('Country', 35, 'letters', '', LETTERS),
} as const;
export type TextKind = keyof typeof TEXT_KINDS;

/** The clerk's own IRS spelling of one typed text, wherever it occurs under one employer. */
export interface SpellingOverride {
  id: number;
  employerId: number;
  kind: TextKind;
  typed: string;
  spelling: string;
}

const ROMAN = ['I', 'II', 'III', 'IV', 'V', 'VI', 'VII', 'VIII', 'IX'];

function toAscii(text: string): string {
  // A symbol would come out as its name, and 12½ as 121/2.
  return anyAscii(text.replace(/\p{So}|\p{Extended_Pictographic}/gu, ' ').replace(/[¼-¾⅐-⅞]/g, ' $&'));
}

/** The text in the IRS's alphabet, at any length. It is empty when nothing of it can be written. */
export function respell(kind: TextKind, typed: string): string {
  const { valid, foreign } = TEXT_KINDS[kind];
  if (typed === '' || valid.test(typed)) return typed;
  const generation = kind === 'suffix' ? /^([1-9])(?:st|nd|rd|th)?\.?$/i.exec(typed)?.[1] : undefined;
  if (generation !== undefined) return ROMAN[Number(generation) - 1] ?? '';
  const ascii = toAscii(typed).replaceAll('`', "'");
  return (kind === 'business' ? ascii : ascii.replaceAll("'", '').replaceAll('&', ' and '))
    .replace(/(?<![A-Za-z]{2})(?<!\d)\./g, '')
    .replace(foreign, ' ')
    .replace(/-{2,}/g, '-')
    .replace(/^(?:[ /)-]|[('&]+(?![('&]*[A-Za-z0-9]))+/, '')
    .trim();
}

/** Cuts respelled text to the length that the IRS takes. */
export function cut(kind: TextKind, text: string): string {
  const { limit } = TEXT_KINDS[kind];
  return text.length <= limit ? text : text.slice(0, limit).trimEnd();
}

/** An override must be ready to file exactly as it is typed. */
export function parseIrsSpelling(kind: TextKind, text: string): Parsed<string> {
  const { valid, limit, allows } = TEXT_KINDS[kind];
  const spelling = text.trim().replace(/\s+/g, ' ');
  if (!valid.test(spelling)) return reject(`The IRS takes only unaccented ${allows} here.`);
  return spelling.length > limit
    ? reject(`This has ${spelling.length} characters, and the IRS takes ${limit}.`)
    : accept(spelling);
}

/** The start of a surname, which is what the IRS compares with its record of the SSN. */
export function personNameControl(irsLastName: string): string {
  return irsLastName.replaceAll(' ', '').slice(0, 4).toUpperCase();
}

/** "The" is passed over when more than one word follows it. */
export function businessNameControl(irsName: string): string {
  return irsName
    .toUpperCase()
    .replace(/^THE (?=\S+ \S)/, '')
    .replace(/[^A-Z0-9&-]/g, '')
    .slice(0, 4);
}
