import type { CalendarDate } from '../values/dates.ts';
import { maskSsn, parseSsn, type Ein, type Ssn } from '../values/identifiers.ts';
import { accept, reject, type Parsed } from '../values/parsed.ts';

export const FORM_NAMES = ['1095-C', '1094-C', '1095-B', '1094-B'] as const;
export type FormName = (typeof FORM_NAMES)[number];

export const PRINT_LAYOUTS = {
  standard: 'Standard',
  mailer: 'Mailer',
  'data-only': 'Data only',
  'irs-blank': 'IRS blank',
} as const;
export type PrintLayout = keyof typeof PRINT_LAYOUTS;

export const COPIES = { recipient: 'Recipient copy', employer: 'Employer copy', irs: 'IRS copy' } as const;
export type Copy = keyof typeof COPIES;

export const PRINT_ORDERS = { name: 'Name', zip: 'ZIP code', ssn: 'SSN', location: 'Location' } as const;
export type PrintOrder = keyof typeof PRINT_ORDERS;

export const AUDIENCES = {
  everyone: 'Everyone',
  unfurnished: 'Not yet furnished',
  changed: 'Changed since furnished',
  returned: 'Mail was returned',
  requested: 'Asked for a copy',
  'no-consent': 'Have not consented to electronic delivery',
  consented: 'Consented to electronic delivery',
} as const;
export type Audience = keyof typeof AUDIENCES;

/** The box is checked once the IRS has an earlier version. Until then a changed copy only carries the word. */
export type CorrectedMark = 'none' | 'word' | 'box';

/** How far to move all that is printed, in points. Positive is down and to the right. */
export interface Offsets {
  top: number;
  left: number;
}

export const NO_OFFSETS: Offsets = { top: 0, left: 0 };
/** The forms' own margin: any further, and values would leave the paper. */
export const MAX_OFFSET = 36;
export const FORMS_PER_VOLUME = 2000;
export const MAX_VOLUME_SIZE = 10_000;

export function parseOffset(text: string): Parsed<number> {
  const trimmed = text.trim().replace('−', '-');
  return /^[-+]?(\d+\.?\d*|\.\d+)$/.test(trimmed) && Math.abs(Number(trimmed)) <= MAX_OFFSET
    ? accept(Number(trimmed))
    : reject(`Use a number of points from -${MAX_OFFSET} to ${MAX_OFFSET}. An inch is 72 points.`);
}

export interface SavedOffsets extends Offsets {
  id: number;
  layout: PrintLayout;
}

/** The IRS's own PDF of a form, as the user added it. */
export interface SavedBlank {
  id: number;
  form: FormName;
  taxYear: number;
  bytes: Uint8Array;
}

/** How the forms of a run look. A reprint repeats these. */
export interface PrintStyle {
  layout: PrintLayout;
  fullSsn: boolean;
  duplex: boolean;
}

/** One printing of recipient copies, kept so that it can be recorded as furnished on any later day. */
export interface PrintRun extends PrintStyle {
  id: number;
  ein: Ein;
  taxYear: number;
  printedOn: CalendarDate;
  /** Who was printed, such as "Everyone". It names nobody. */
  scope: string;
  formCount: number;
}

/** An ACA number or an SSN, as typed on the command line. */
export type PersonKey = { acaNumber: number } | { ssn: Ssn };

export function parsePersonKey(text: string): Parsed<PersonKey> {
  if (/^\d{1,8}$/.test(text.trim())) return accept({ acaNumber: Number(text) });
  const ssn = parseSsn(text);
  return ssn.ok ? accept({ ssn: ssn.value }) : reject('Use the person’s ACA number or nine-digit SSN.');
}

export function isPerson(key: PersonKey, person: { acaNumber: number; ssn: Ssn | null }): boolean {
  return 'ssn' in key ? key.ssn === person.ssn : key.acaNumber === person.acaNumber;
}

export function describePersonKey(key: PersonKey): string {
  return 'ssn' in key ? `SSN ${maskSsn(key.ssn)}` : `ACA number ${key.acaNumber}`;
}
