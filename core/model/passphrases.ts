import { accept, reject, type Parsed } from './values/parsed.ts';

const MIN_LENGTH = 10;

export function parseNewPassphrase(text: string): Parsed<string> {
  return text.trim().length >= MIN_LENGTH
    ? accept(text)
    : reject(`Use at least ${MIN_LENGTH} characters. Four unrelated words are strong and easy to remember.`);
}

/** Crockford's base 32, which has no I, L, O or U to misread. */
const ALPHABET = '0123456789ABCDEFGHJKMNPQRSTVWXYZ';
const KEY_LETTERS = 52;

/** A 256-bit key in thirteen groups of four. */
export function formatRecoveryKey(keyHex: string): string {
  const digits = BigInt(`0x${keyHex}`).toString(32).padStart(KEY_LETTERS, '0');
  return digits
    .replace(/./g, (digit) => ALPHABET.charAt(Number.parseInt(digit, 32)))
    .replace(/.{4}(?!$)/g, '$&-');
}

/** The key in hex, or `null` when the text does not have the form of a recovery key. */
export function readRecoveryKey(text: string): string | null {
  const letters = text
    .toUpperCase()
    .replace(/[\s-]/g, '')
    .replaceAll('O', '0')
    .replace(/[IL]/g, '1')
    .split('');
  if (letters.length !== KEY_LETTERS || letters.some((letter) => !ALPHABET.includes(letter))) return null;
  const hex = letters.reduce((key, letter) => key * 32n + BigInt(ALPHABET.indexOf(letter)), 0n).toString(16);
  return hex.length <= 64 ? hex.padStart(64, '0') : null;
}
