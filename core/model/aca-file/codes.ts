import { accept, oneOf, reject, type Parsed, type Parser } from '../values/parsed.ts';

export interface OfferCodeFacts {
  meaning: string;
  /** Line 15 is required with these codes and forbidden with all others. */
  needsAmount: boolean;
  /** Whether the code shows an offer that reaches dependents; `null` when the code does not say. */
  reachesDependents: boolean | null;
  /** An individual coverage HRA. With `needsAmount`, it also needs the employee's age and line 17. */
  ichra: boolean;
}

function plan(meaning: string, needsAmount: boolean, reachesDependents: boolean | null): OfferCodeFacts {
  return { meaning, needsAmount, reachesDependents, ichra: false };
}

function ichra(meaning: string, needsAmount: boolean, reachesDependents: boolean | null): OfferCodeFacts {
  return { meaning, needsAmount, reachesDependents, ichra: true };
}

/** Line 14. 1I and 1V to 1Z are reserved. */
export const OFFER_CODES = {
  '1A': plan('Qualifying offer: low-cost coverage, with spouse and dependents', false, true),
  '1B': plan('Offered to the employee only', true, false),
  '1C': plan('Offered to the employee and dependents, not the spouse', true, true),
  '1D': plan('Offered to the employee and spouse, not dependents', true, false),
  '1E': plan('Offered to the employee, spouse and dependents', true, true),
  '1F': plan('Offered coverage that falls short of minimum value', false, null),
  '1G': plan('Never full-time this year, but enrolled in the self-insured plan', false, false),
  '1H': plan('No offer of coverage', false, false),
  '1J': plan('Offered to the employee, and to the spouse on a condition; not dependents', true, false),
  '1K': plan('Offered to the employee and dependents, and to the spouse on a condition', true, true),
  '1L': ichra('Individual coverage HRA for the employee only, priced at the home ZIP', true, false),
  '1M': ichra('Individual coverage HRA with dependents, priced at the home ZIP', true, true),
  '1N': ichra('Individual coverage HRA with spouse and dependents, priced at the home ZIP', true, true),
  '1O': ichra('Individual coverage HRA for the employee only, priced at the work ZIP', true, false),
  '1P': ichra('Individual coverage HRA with dependents, priced at the work ZIP', true, true),
  '1Q': ichra('Individual coverage HRA with spouse and dependents, priced at the work ZIP', true, true),
  '1R': ichra('Individual coverage HRA that is not affordable', false, null),
  '1S': ichra('Individual coverage HRA for someone who is not full-time', false, null),
  '1T': ichra('Individual coverage HRA with spouse, priced at the home ZIP', true, false),
  '1U': ichra('Individual coverage HRA with spouse, priced at the work ZIP', true, false),
} as const;
export type OfferCode = keyof typeof OFFER_CODES;

export function needsAmount(offer: OfferCode | null): boolean {
  return offer !== null && OFFER_CODES[offer].needsAmount;
}

export function needsAgeAndZip(offer: OfferCode | null): boolean {
  return offer !== null && OFFER_CODES[offer].ichra && OFFER_CODES[offer].needsAmount;
}

export function parseOfferCode(text: string): Parsed<OfferCode> {
  const code = text.trim().toUpperCase();
  if (Object.hasOwn(OFFER_CODES, code)) return accept(code as OfferCode);
  const cause = /^1[A-Z]$/.test(code) ? `The IRS has reserved ${code}.` : 'This is not a line 14 code.';
  return reject(`${cause} Use 1A to 1H or 1J to 1U.`);
}

/** Line 16. */
export const SAFE_HARBOR_CODES = {
  '2A': 'Not employed on any day of the month',
  '2B': 'Not full-time, or coverage ended mid-month because the job did',
  '2C': 'Enrolled for the whole month',
  '2D': 'In a waiting or initial measurement period',
  '2E': 'Multiemployer plan relief',
  '2F': 'Affordable by the W-2 safe harbor',
  '2G': 'Affordable by the poverty line safe harbor',
  '2H': 'Affordable by the rate of pay safe harbor',
} as const;
export type SafeHarborCode = keyof typeof SAFE_HARBOR_CODES;
export const parseSafeHarborCode: Parser<SafeHarborCode> = oneOf('a line 16 code', SAFE_HARBOR_CODES);

export function isAffordabilityHarbor(code: SafeHarborCode | null): boolean {
  return code === '2F' || code === '2G' || code === '2H';
}

/** Form 1095-B, line 8. */
export const ORIGIN_CODES = {
  A: 'Small Business Health Options Program (SHOP)',
  B: 'Employer-sponsored coverage',
  C: 'Government-sponsored program',
  D: 'Individual market insurance',
  E: 'Multiemployer plan',
  F: 'Other designated minimum essential coverage',
  G: 'Individual coverage HRA',
} as const;
export type OriginCode = keyof typeof ORIGIN_CODES;
export const parseOriginCode: Parser<OriginCode> = oneOf('an origin of coverage code', ORIGIN_CODES);

export const STATUSES = {
  A: 'Active',
  I: 'Inactive',
  N: 'Non-employee',
  O: 'Omit',
  T: 'Terminated',
} as const;
export type Status = keyof typeof STATUSES;
export const parseStatus: Parser<Status> = oneOf('a status', STATUSES);

export const COVERED_TYPES = { E: 'Employee', S: 'Spouse', D: 'Dependent' } as const;
export type CoveredType = keyof typeof COVERED_TYPES;
export const parseCoveredType: Parser<CoveredType> = oneOf('a type of covered individual', COVERED_TYPES);

export const COVERAGE_MARKS = { X: 'Covered', K: 'Known not to be covered' } as const;
export type CoverageMark = keyof typeof COVERAGE_MARKS;
export const parseCoverageMark: Parser<CoverageMark> = oneOf('a coverage mark', COVERAGE_MARKS);

export const FORM_TYPES = { C: 'Forms 1094-C and 1095-C', B: 'Forms 1094-B and 1095-B' } as const;
export type FormType = keyof typeof FORM_TYPES;
export const parseFormType: Parser<FormType> = oneOf('a form type', FORM_TYPES);
