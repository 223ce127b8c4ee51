import { isSamePlan } from '../facts/benefits.ts';
import type { Ein } from '../values/identifiers.ts';
import type { Cents } from '../values/money.ts';
import { accept, reject, type Parsed } from '../values/parsed.ts';
import { INSURANCE_LINES } from './carriers.ts';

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
