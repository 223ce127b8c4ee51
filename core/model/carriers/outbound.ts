import { isSamePlan } from '../facts/benefits.ts';
import { INSURANCE_LINES, type CarrierDetails, type LineTerms } from './carriers.ts';
import type { CalendarDate } from '../values/dates.ts';
import type { Ein } from '../values/identifiers.ts';
import type { Cents } from '../values/money.ts';
import { accept, reject, type Parsed } from '../values/parsed.ts';
import type { Identity } from '../aca-file/same-person.ts';
import { countOf, formatCount } from '../values/text.ts';

export const SETTINGS = {
  senderId: 'Sender ID',
  receiverId: 'Receiver ID',
  payerName: 'Carrier Name',
  payerId: 'Carrier Tax ID',
  sponsorName: 'Sponsor Name',
  masterPolicy: 'Master Policy',
  changesPolicy: 'Master Policy for Changes',
  fileName: 'File Name',
} as const;
export type Setting = keyof typeof SETTINGS;
export type Settings = Record<Setting, string>;

/** How one employer sends files to one carrier. */
export interface Connection {
  id: number;
  ein: Ein;
  /** Files that went out know it by this, as they outlast an undo. */
  name: string;
  guide: string;
  /** Only what was typed. The guide supplies the rest. */
  settings: Partial<Settings>;
  /** The carrier's armored public key, and its fingerprint. */
  key: { armored: string; fingerprint: string } | null;
}

export function parseConnectionName(text: string): Parsed<string> {
  const name = text.trim().toLowerCase();
  return /^[a-z0-9][a-z0-9-]{0,39}$/.test(name)
    ? accept(name)
    : reject('Name the connection with up to 40 letters, digits and dashes, such as dean-medical.');
}

const CODE = /^[A-Z0-9 .,&'()#@_-]{0,60}$/;

/** An id that a carrier assigned. It is never altered to fit, so it may hold no delimiter. */
export function parseCarrierCode(text: string): Parsed<string> {
  const code = text.trim().toUpperCase();
  return CODE.test(code)
    ? accept(code)
    : reject('Use up to 60 plain letters, digits, spaces and dashes, as the carrier gave it.');
}

export const CODES = {
  planCode: 'Plan Code',
  group: 'Group',
  division: 'Division',
  policy: 'Policy',
  category: 'Category',
} as const;
export type Code = keyof typeof CODES;

export const TIER_STRUCTURES = {
  '2': 'Employee, family',
  '3': 'Employee, one dependent, family',
  '4': 'Employee, spouse, children, family',
  '5': 'Employee, spouse, one child, children, family',
} as const;
export type TierStructure = keyof typeof TIER_STRUCTURES;

export const PREMIUM_TIERS = ['EMP', 'ESP', 'E1D', 'ECH', 'FAM', 'SPO', 'SPC', 'CHD'] as const;
export type PremiumTier = (typeof PREMIUM_TIERS)[number];

/** A plan whose members go to a connection, with the carrier's codes for it. */
export interface CarriedPlan extends Record<Code, string> {
  id: number;
  connectionId: number;
  /** As the enrollments, or the members' other lines, name it. It may be empty, as theirs may. */
  plan: string;
  line: string;
  tiers: TierStructure;
  /** The whole monthly premium. */
  premiums: Partial<Record<PremiumTier, Cents | null>>;
}

export const MEDICAL = 'medical';
export const MEDICAL_LINES: readonly string[] = ['HLT', 'HMO', 'PPO', 'POS', 'EPO', 'MM'];

/** A person has one line of each kind at a time. */
export function kindOf(line: string): string {
  return MEDICAL_LINES.includes(line) ? MEDICAL : line;
}

export function findCarried<T extends { plan: string; line: string }>(
  plans: readonly T[],
  kind: string,
  plan: string,
): T | undefined {
  return plans.find((one) => kindOf(one.line) === kind && isSamePlan(one.plan, plan));
}

/** "Town PPO", "Basic (dental)", "Vision". */
export function planLabel({ plan, line }: { plan: string; line: string }): string {
  if (kindOf(line) === MEDICAL) return plan || 'Medical, with no plan name';
  const kind = INSURANCE_LINES[line] ?? line;
  return plan === '' ? kind : `${plan} (${kind.toLowerCase()})`;
}

export const SEXES = { F: 'Female', M: 'Male', U: 'Unknown' };
export const MARITAL_STATUSES = {
  I: 'Single',
  M: 'Married',
  B: 'Domestic partner',
  D: 'Divorced',
  S: 'Separated',
  X: 'Legally separated',
  U: 'Unmarried',
  W: 'Widowed',
  R: 'Unreported',
};
export const RELATIONSHIP_CODES = {
  '18': 'Self',
  '01': 'Spouse',
  '53': 'Domestic partner',
  '19': 'Child',
  '09': 'Adopted child',
  '10': 'Foster child',
  '17': 'Stepchild',
  '05': 'Grandchild',
  '07': 'Niece or nephew',
  '15': 'Ward',
  '23': 'Sponsored dependent',
  '25': 'Former spouse',
  '38': 'Collateral dependent',
};
export const EMPLOYMENT_STATUSES = {
  FT: 'Full-time',
  PT: 'Part-time',
  AC: 'Active',
  L1: 'On leave',
  RT: 'Retired',
  TE: 'Terminated',
};
export const BENEFIT_STATUSES = { A: 'Active', C: 'COBRA', S: 'Survivor' };
export const COBRA_EVENTS = {
  '1': 'End of employment',
  '2': 'Cut in hours',
  '3': 'Medicare',
  '4': 'Death',
  '5': 'Divorce',
  '6': 'Separation',
  '7': 'Child no longer eligible',
};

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
