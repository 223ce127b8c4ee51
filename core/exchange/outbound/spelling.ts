import anyAscii from 'any-ascii';
import { isForeign, type Address } from '../../model/values/address.ts';
import type { Guide } from '../../model/carriers/carrier-guide.ts';
import { phoneDigits } from '../../model/values/contact.ts';
import { irsCountryCode } from '../../model/values/countries.ts';
import type { CalendarDate } from '../../model/values/dates.ts';
import type { PersonName } from '../../model/values/names.ts';

/** Capitals of X12's basic character set, without any character that a carrier uses as a delimiter. */
export function plainText(text: string, punctuation = true): string {
  const capitals = anyAscii(text).toUpperCase().replaceAll('`', "'");
  const kept = punctuation
    ? capitals.replace(/[^A-Z0-9&'(),.-]+/g, ' ')
    : capitals.replace(/['.]/g, '').replace(/[^A-Z0-9]+/g, ' ');
  return kept.trim();
}

export function fitted(text: string, length: number, punctuation = true): string {
  return plainText(text, punctuation).slice(0, length).trimEnd();
}

export function compactDate(date: CalendarDate | null): string {
  return date?.replaceAll('-', '') ?? '';
}

export function spellName(name: PersonName, { limits, punctuation, suffixInLastName }: Guide): PersonName {
  const suffix = fitted(name.suffix, 10, false);
  const tail = suffixInLastName && suffix !== '' ? ` ${suffix}` : '';
  return {
    first: fitted(name.first, limits.first, punctuation),
    middle: fitted(name.middle, limits.middle, punctuation && limits.middle > 1),
    last: fitted(name.last, limits.last - tail.length, punctuation) + tail,
    suffix: suffixInLastName ? '' : suffix,
  };
}

let isoByIrsCode: Map<string, string> | undefined;

/** The two letters of ISO 3166, or empty when the country is not known. */
function isoCountry(typed: string): string {
  const names = new Intl.DisplayNames('en', { type: 'region', fallback: 'none' });
  if (/^[A-Z]{2}$/.test(typed) && names.of(typed)) return typed;
  if (!isoByIrsCode) {
    const letters = Array.from({ length: 26 }, (_, at) => String.fromCharCode(65 + at));
    isoByIrsCode = new Map();
    for (const iso of letters.flatMap((first) => letters.map((second) => first + second))) {
      const irs = irsCountryCode(names.of(iso) ?? '');
      // A withdrawn code, such as DD, has the name of the country that took its place.
      if (irs.ok && irs.value && new Intl.Locale(`und-${iso}`).region === iso)
        isoByIrsCode.set(irs.value, iso);
    }
  }
  const code = irsCountryCode(typed);
  return (code.ok && isoByIrsCode.get(code.value ?? '')) || '';
}

export function spellAddress(address: Address, { limits, punctuation }: Guide): Address {
  const country = isForeign(address) ? isoCountry(address.country) : '';
  return {
    line1: fitted(address.line1, limits.street, punctuation),
    line2: fitted(address.line2, limits.street, punctuation),
    city: fitted(address.city, limits.city, punctuation),
    state: country === '' || country === 'CA' ? plainText(address.state, false) : '',
    zip: plainText(address.zip, false).replaceAll(' ', '').slice(0, 10),
    country,
  };
}

/** Ten digits, or empty. */
export function spellPhone(phone: string): string {
  return /^1?(\d{10})$/.exec(phoneDigits(phone))?.[1] ?? '';
}
