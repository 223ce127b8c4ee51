import anyAscii from 'any-ascii';
import { accept, reject, type Parsed } from './parsed.ts';

export const MAX_TEXT_LENGTH = 200;

const PLAIN_ASCII = /^[!-~]+(?: [!-~]+)*$/;

/** Keeps the spelling; drops invisible characters, and turns line breaks and runs of spaces into one space. */
export function tidyText(text: string): string {
  if (text === '' || PLAIN_ASCII.test(text)) return text;
  return text
    .toWellFormed()
    .replace(/\p{Cf}/gu, '')
    .replace(/[\p{Cc}\s]+/gu, ' ')
    .trim()
    .normalize('NFC');
}

export function parseText(text: string): Parsed<string> {
  const tidy = tidyText(text);
  return tidy.length > MAX_TEXT_LENGTH
    ? reject(`This is ${tidy.length} characters long. Shorten it to ${MAX_TEXT_LENGTH} or fewer.`)
    : accept(tidy);
}

export function parseRequiredText(text: string): Parsed<string> {
  return tidyText(text) === '' ? reject('This cannot be left empty.') : parseText(text);
}

/** For searching and sorting: lower case, with no accents or punctuation, so "omalley" finds O’Malley. */
export function foldText(text: string): string {
  return (/[^ -~]/.test(text) ? anyAscii(text) : text).toLowerCase().replace(/[^a-z0-9 ]/g, '');
}

/** Makes two spellings equal when they differ only in case, accents, spaces or punctuation. */
export function looseKey(text: string): string {
  return foldText(text).replaceAll(' ', '');
}

/** By character codes, the same in every locale: for keys that are made to sort. */
export function compareKeys(a: string, b: string): number {
  return Number(a > b) - Number(a < b);
}

const YES = new Set(['Y', 'YES', 'X', 'TRUE', '1']);
const NO = new Set(['N', 'NO', 'FALSE', '0']);

export function parseYesNo(text: string): Parsed<boolean> {
  const word = text.trim().toUpperCase();
  if (YES.has(word)) return accept(true);
  return NO.has(word) ? accept(false) : reject('This is neither yes nor no. Use Y or N.');
}

export function formatYesNo(value: boolean): string {
  return value ? 'Y' : 'N';
}

/** For people to read; files take `formatYesNo`. */
export function yesOrNo(value: boolean): string {
  return value ? 'Yes' : 'No';
}

export function parseCount(text: string): Parsed<number> {
  const digits = /^(\d{1,7}|\d{1,3},\d{3}|\d,\d{3},\d{3})(?:\.0+)?$/.exec(text.trim())?.[1];
  return digits === undefined
    ? reject('This is not a count. Use a whole number, such as 84.')
    : accept(Number(digits.replaceAll(',', '')));
}

export function formatCount(count: number): string {
  return count.toLocaleString('en-US');
}

/** "1 employee", "2,000 employees". */
export function countOf(count: number, singular: string, plural = `${singular}s`): string {
  return `${formatCount(count)} ${count === 1 ? singular : plural}`;
}

export function splitList(text: string): string[] {
  return text.split(',').flatMap((part) => part.trim() || []);
}
