import { EMPTY_ADDRESS, type Address } from '../values/address.ts';
import type { FormType, OriginCode } from './codes.ts';
import { EMPTY_CONTACT, type Contact } from '../values/contact.ts';
import { formatEin, type Ein } from '../values/identifiers.ts';
import { byMonth, parseMonth, type ByMonth, type Month } from '../values/months.ts';
import { accept, reject, type Parsed } from '../values/parsed.ts';

/** 0 means that no plan was offered. */
export type PlanStartMonth = Month | 0;

/** One EIN in one tax year: Form 1094, and the owner of that year's employees. */
export interface Employer {
  id: number;
  taxYear: number;
  ein: Ein;
  name: string;
  address: Address;
  contact: Contact;
  formType: FormType;
  /** This and `originCode` apply to employees whose coverage provider does not give its own. */
  planStartMonth: PlanStartMonth | null;
  originCode: OriginCode | null;
  /** Lines 9 to 16: the designated government entity. There is none while its name and EIN are empty. */
  governmentName: string;
  governmentEin: Ein | null;
  governmentAddress: Address;
  governmentContact: Contact;
  authoritative: boolean;
  /** Line 20, typed over when some of the member's forms are filed from elsewhere. */
  memberFormCount: number | null;
  aggregatedGroup: boolean;
  qualifyingOfferMethod: boolean;
  ninetyEightPercentMethod: boolean;
  /** Part III column (a) as typed over; `null` leaves the month to be computed. */
  offerIndicators: ByMonth<boolean | null>;
  /** Part III column (b) as typed over; `null` leaves the month to be computed. */
  fullTimeCounts: ByMonth<number | null>;
  /** Part III column (c). The ACA file leaves out most part-timers, so it is never computed from there. */
  totalCounts: ByMonth<number | null>;
  /** Part III column (d). */
  groupMonths: ByMonth<boolean>;
}

export function newEmployer(taxYear: number, ein: Ein, formType: FormType): Omit<Employer, 'id'> {
  return {
    taxYear,
    ein,
    name: '',
    address: EMPTY_ADDRESS,
    contact: EMPTY_CONTACT,
    formType,
    planStartMonth: null,
    originCode: null,
    governmentName: '',
    governmentEin: null,
    governmentAddress: EMPTY_ADDRESS,
    governmentContact: EMPTY_CONTACT,
    authoritative: true,
    memberFormCount: null,
    aggregatedGroup: false,
    qualifyingOfferMethod: false,
    ninetyEightPercentMethod: false,
    offerIndicators: byMonth(() => null),
    fullTimeCounts: byMonth(() => null),
    totalCounts: byMonth(() => null),
    groupMonths: byMonth(() => false),
  };
}

export function employerLabel(employer: Pick<Employer, 'name' | 'ein'>): string {
  return `${employer.name} (${formatEin(employer.ein)})`.trim();
}

/** Another member of the employer's aggregated ALE group: Form 1094-C, Part IV. */
export interface GroupMember {
  id: number;
  employerId: number;
  name: string;
  ein: Ein;
  /** Omit keeps a member that was listed in error off the form. */
  status: 'A' | 'O';
}

/** The issuer of an employee's coverage. With no name, it only lends its codes, and the employer is the issuer. */
export interface Provider {
  id: number;
  employerId: number;
  /** 1 to 99, chosen by the clerk. */
  code: number;
  name: string;
  /** `null` stands for the employer's own EIN. */
  ein: Ein | null;
  address: Address;
  phone: string;
  originCode: OriginCode | null;
  planStartMonth: PlanStartMonth | null;
}

export const MAX_PROVIDER_CODE = 99;

/** The lowest code that none of `providers` has; `null` when all are in use. */
export function freeProviderCode(providers: readonly Provider[]): number | null {
  let code = 1;
  while (providers.some((provider) => provider.code === code)) code += 1;
  return code > MAX_PROVIDER_CODE ? null : code;
}

export function providerLabel(provider: Pick<Provider, 'code' | 'name'>): string {
  return `${provider.code}: ${provider.name || 'The employer’s own plan'}`;
}

export function parseProviderCode(text: string): Parsed<number> {
  return /^0?[1-9]\d?$/.test(text.trim())
    ? accept(Number(text))
    : reject('A provider code is a number from 1 to 99.');
}

export function parsePlanStartMonth(text: string): Parsed<PlanStartMonth> {
  if (/^00?$/.test(text.trim())) return accept(0);
  const month = parseMonth(text);
  return month.ok
    ? month
    : reject('This is not a plan start month. Use 01 to 12, or 00 when there is no plan.');
}

export function formatPlanStartMonth(month: PlanStartMonth): string {
  return String(month).padStart(2, '0');
}
