import { parseUsZip, type Address } from '../../model/values/address.ts';
import type { FileKind } from '../../model/carriers/carrier-files.ts';
import type { CarrierProfile } from '../../model/carriers/carrier-profiles.ts';
import type { MemberRecord } from '../../model/carriers/carriers.ts';
import type { CalendarDate } from '../../model/values/dates.ts';
import type { Ssn } from '../../model/values/identifiers.ts';
import { parseCompactDate } from '../x12/elements.ts';

/** Whom a run of records is from and for. */
export interface BatchHeader {
  profile: CarrierProfile;
  /** The ids that may be the employer's EIN, the likeliest first. */
  sponsorIds: readonly string[];
  carrierName: string;
  payerId: string;
  masterPolicy: string;
  kind: FileKind;
  date: CalendarDate | null;
  sequence: string;
}

interface Remark {
  /** The element or field, such as DMG02. */
  place: string;
  message: string;
}

/** One record as it was read. With any problem, it cannot be used. */
export interface ReadRecord {
  /** Its first segment, or its place in a flat file. */
  number: number;
  record: MemberRecord;
  problems: Remark[];
  warnings: Remark[];
}

/** What the readers of 834s and of flat files give their records to. */
export interface RecordSink {
  profileFor(senders: readonly string[], receivers: readonly string[], payerId: string): CarrierProfile;
  batch(header: BatchHeader): (read: ReadRecord) => void;
  warn(message: string): void;
  progress(share: number): void;
}

const MOST_DATES_KEPT = 50_000;
const knownDates = new Map<string, CalendarDate>();

/** Zeros, and a year that never comes, both mean that there is no date. */
export function readDate(text: string, place: string, { problems }: ReadRecord): CalendarDate | null {
  const known = knownDates.get(text);
  if (known || /^(?:0*|(?:2999|9\d{3})\d{4})$/.test(text)) return known ?? null;
  const date = parseCompactDate(text);
  if (!date.ok) problems.push({ place, message: date.problem });
  else if (knownDates.size < MOST_DATES_KEPT) knownDates.set(text, date.value);
  return date.ok ? date.value : null;
}

export function readSsn(text: string, place: string, { warnings }: ReadRecord): Ssn | null {
  const digits = text.length === 9 ? text : text.replaceAll('-', '');
  if (/^0*$/.test(digits)) return null;
  if (/^\d{9}$/.test(digits)) return digits as Ssn;
  warnings.push({
    place,
    message: 'This is not an SSN of nine digits, so it was left out. Ask the sender to correct it.',
  });
  return null;
}

const REGIONS = new Intl.DisplayNames('en', { type: 'region' });

/** These files use ISO country codes, which differ from the IRS's, so the country is kept by name. */
export function tidyAddress(address: Address): Address {
  const { country: code, zip } = address;
  if (code !== '' && !/^USA?$/i.test(code))
    return { ...address, country: /^[A-Z]{2}$/.test(code) ? (REGIONS.of(code) ?? code) : code };
  if (code === '' && zip.length <= 5) return address;
  const parsed = parseUsZip(zip);
  return { ...address, country: '', zip: parsed.ok ? parsed.value.replace(/-0000$/, '') : zip };
}
