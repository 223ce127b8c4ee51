import type { CarrierDetails, LineTerms } from './carriers.ts';
import type { CalendarDate } from '../values/dates.ts';
import type { Ein } from '../values/identifiers.ts';
import type { Cents } from '../values/money.ts';
import type { Identity } from '../aca-file/same-person.ts';
import { countOf, formatCount } from '../values/text.ts';

/** A stretch of coverage under one set of codes. `end` is the last day covered. */
export interface ListedLine extends LineTerms {
  plan: string;
  start: CalendarDate;
  end: CalendarDate | null;
  /** When the tier last changed. */
  changedOn: CalendarDate | null;
  /** False for a subscriber who is listed only to carry dependents. */
  isCovered: boolean;
}

/** A member as a carrier is told of them, with the gaps in their own record filled from the roster. */
export interface ListedPerson extends Identity {
  memberId: number;
  isSubscriber: boolean;
  details: CarrierDetails;
  /** The subscriber's last day employed. */
  leftOn: CalendarDate | null;
  pay: { amount: Cents; isHourly: boolean } | null;
  lines: ListedLine[];
}

export const ENROLLMENT_KINDS = { full: 'Full roster', changes: 'Changes', audit: 'Audit' } as const;
export type EnrollmentKind = keyof typeof ENROLLMENT_KINDS;

export const SENT_KINDS = {
  ...ENROLLMENT_KINDS,
  premiums: 'Premium payment',
  inquiry: 'Eligibility inquiry',
} as const;

export const PAYMENT_METHODS = { CHK: 'Check', ACH: 'ACH', FWT: 'Wire' } as const;

export const SENT_STATUSES = {
  written: 'No answer yet',
  received: 'Received',
  accepted: 'Accepted',
  errors: 'Accepted with errors',
  rejected: 'Rejected',
  discarded: 'Discarded',
} as const;
export type SentStatus = keyof typeof SENT_STATUSES;

export function isWithdrawn({ status }: { status: SentStatus }): boolean {
  return status === 'rejected' || status === 'discarded';
}

export interface SentFile {
  id: number;
  ein: Ein;
  connection: string;
  kind: keyof typeof SENT_KINDS;
  name: string;
  /** ISA13 and GS06. */
  control: number;
  /** An ISO instant. */
  writtenAt: string;
  /** The day that it speaks for. */
  day: CalendarDate;
  isTest: boolean;
  /** Whether later files of changes start from it. */
  isBaseline: boolean;
  recordCount: number;
  status: SentStatus;
}

/** For each transaction set, where each member's segments start, counting ST as 1. */
export type MemberPositions = [position: number, memberId: number][][];

/** Something to put right, or to know, before a file is written. */
export interface Gap {
  blocks: boolean;
  /** `null` when it is about the connection or the file. */
  memberId: number | null;
  who: string;
  message: string;
}

export function formatGap({ who, message }: Gap): string {
  return who === '' ? message : `${who}: ${message}`;
}

/** The size of an enrollment file, and how much of it is new to the carrier. */
export interface FileCounts {
  recordCount: number;
  counts: { added: number; changed: number; ended: number };
}

export function describeCounts({ kind, recordCount, counts }: FileCounts & { kind: EnrollmentKind }): string {
  const news = Object.entries(counts).map(([what, count]) => `${formatCount(count)} ${what}`);
  return `${ENROLLMENT_KINDS[kind]}: ${countOf(recordCount, 'record')}. New to the carrier: ${news.join(', ')}.`;
}

/** One transaction of a file that was opened to be read, in plain words. */
export interface Reading {
  title: string;
  tone: 'good' | 'bad' | 'plain';
  sentences: string[];
  tables: { label: string; headings: string[]; rows: string[][] }[];
  /** A report to show in a fixed-width font. */
  text?: string;
}
