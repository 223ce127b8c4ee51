import type { Address } from '../../../../model/values/address.ts';
import type { Contact } from '../../../../model/values/contact.ts';
import { countryOfIrsCode } from '../../../../model/values/countries.ts';
import { parseDate, type CalendarDate } from '../../../../model/values/dates.ts';
import type { PersonName } from '../../../../model/values/names.ts';
import { accept, reject, type Parsed, type Parser } from '../../../../model/values/parsed.ts';
import { Refusal } from '../../../../model/refusal.ts';
import { parseText } from '../../../../model/values/text.ts';
import type { Element } from './elements.ts';

export type Parent = Element | undefined;

export function child(parent: Parent, name: string): Parent {
  return parent?.children.find((element) => element.name === name);
}

export function children(parent: Element, name: string): Element[] {
  return parent.children.filter((element) => element.name === name);
}

/** `null` when the element is absent or empty. */
export function value<T>(parent: Parent, name: string, parse: Parser<T>): T | null {
  const element = child(parent, name);
  if (!element || element.text.trim() === '') return null;
  const parsed = parse(element.text);
  if (!parsed.ok) throw new Refusal(`${name} on line ${element.line}: ${parsed.problem}`);
  return parsed.value;
}

export function required<T>(parent: Parent, name: string, parse: Parser<T>): T {
  const found = value(parent, name, parse);
  if (found === null) throw new Refusal(`${name} is missing. Use the file as it was sent to the IRS.`);
  return found;
}

export function text(parent: Parent, name: string): string {
  return value(parent, name, parseText) ?? '';
}

/** The `…Cd` answers: 1 is yes and 2 is no. 0 is neither box and 3 is both, so they say nothing. */
export function parseAnswer(code: string): Parsed<boolean | null> {
  const answers: Record<string, boolean | null> = { 0: null, 1: true, 2: false, 3: null };
  const digit = code.trim();
  return /^[0-3]$/.test(digit) ? accept(answers[digit] ?? null) : reject('This must be 0, 1, 2 or 3.');
}

/** An XML date may carry a time zone, which says nothing about a birthday. */
export function parseXmlDate(date: string): Parsed<CalendarDate> {
  return parseDate(date.trim().replace(/^(\d{4}-\d\d-\d\d)(?:Z|[-+T].*)$/, '$1'));
}

export function personName(name: Parent): PersonName {
  return {
    first: text(name, 'PersonFirstNm'),
    middle: text(name, 'PersonMiddleNm'),
    last: text(name, 'PersonLastNm'),
    suffix: text(name, 'SuffixNm'),
  };
}

export function businessName(parent: Parent, group = 'BusinessName'): string {
  const name = child(parent, group);
  return `${text(name, 'BusinessNameLine1Txt')} ${text(name, 'BusinessNameLine2Txt')}`.trim();
}

export function contact(parent: Parent): Contact {
  const { first, last } = personName(child(parent, 'ContactNameGrp'));
  return { first, last, phone: text(parent, 'ContactPhoneNum') };
}

function parseCountry(code: string): Parsed<string> {
  const name = countryOfIrsCode(code.trim());
  return name === undefined ? reject('This is not in the IRS’s list of country codes.') : accept(name);
}

export function address(parent: Parent): Address {
  const group = child(parent, 'MailingAddressGrp');
  const abroad = child(group, 'ForeignAddressGrp');
  const place = abroad ?? child(group, 'USAddressGrp');
  const zip = [text(place, 'USZIPCd'), text(place, 'USZIPExtensionCd')].filter((part) => part !== '');
  return {
    line1: text(place, 'AddressLine1Txt'),
    line2: text(place, 'AddressLine2Txt'),
    city: text(place, 'CityNm'),
    state: text(place, abroad ? 'ForeignProvinceNm' : 'USStateCd'),
    zip: abroad ? text(abroad, 'ForeignPostalCd') : zip.join('-'),
    country: value(abroad, 'CountryCd', parseCountry) ?? text(abroad, 'CountryNm'),
  };
}
