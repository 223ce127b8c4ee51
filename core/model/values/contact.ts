import { accept, reject, type Parsed } from './parsed.ts';
import { tidyText } from './text.ts';

export interface Contact {
  first: string;
  last: string;
  /** As typed. */
  phone: string;
}

export const EMPTY_CONTACT: Contact = { first: '', last: '', phone: '' };

export function contactName(contact: Contact): string {
  return `${contact.first} ${contact.last}`.trim();
}

export function phoneDigits(phone: string): string {
  return phone.replace(/\D/g, '');
}

export function parsePhone(text: string): Parsed<string> {
  const { length } = phoneDigits(text);
  return length >= 10 && length <= 30
    ? accept(tidyText(text))
    : reject('A phone number has 10 to 30 digits. Include the area code.');
}
