import type { Address } from '../values/address.ts';
import type { CalendarDate } from '../values/dates.ts';
import type { Ein, Ssn } from '../values/identifiers.ts';
import type { Cents } from '../values/money.ts';
import type { PersonName } from '../values/names.ts';

export const SPOUSE_OFFERS = { Y: 'Yes', N: 'No', C: 'On a condition' } as const;
export type SpouseOffer = keyof typeof SPOUSE_OFFERS;

export const AFFORDABILITY_TESTS = { W2: 'W-2 wages', Rate: 'Rate of pay', FPL: 'Poverty line' } as const;
export type AffordabilityTest = keyof typeof AFFORDABILITY_TESTS;

/** What kind of coverage it is. `null` is not known. */
export interface CoverageTerms {
  selfInsured: boolean | null;
  minimumEssential: boolean | null;
  minimumValue: boolean | null;
}

export interface OfferTerms extends CoverageTerms {
  spouse: SpouseOffer | null;
  dependents: boolean | null;
  /** What the employee pays each month for self-only coverage. */
  selfOnlyCost: Cents | null;
}

export const UNSTATED_COVERAGE: CoverageTerms = {
  selfInsured: null,
  minimumEssential: null,
  minimumValue: null,
};
export const UNSTATED_OFFER: OfferTerms = {
  ...UNSTATED_COVERAGE,
  spouse: null,
  dependents: null,
  selfOnlyCost: null,
};

/** One plan in one plan year. Offers and enrollments name the plan, so they run on from year to year. */
export interface Plan extends OfferTerms {
  id: number;
  ein: Ein;
  name: string;
  start: CalendarDate;
  end: CalendarDate | null;
  /** `null` for the best that applies. */
  safeHarbor: AffordabilityTest | null;
}

export function isSamePlan(a: string, b: string): boolean {
  return a === b || a.toLowerCase() === b.toLowerCase();
}

/** When the source recorded a fact, as text that sorts by time. A record made earlier never replaces it. */
export type RecordedAt = string | null;

/** Its terms are those stated for this offer alone, such as a COBRA price; the plan supplies the rest. */
export interface Offer extends OfferTerms {
  id: number;
  ein: Ein;
  ssn: Ssn;
  plan: string;
  start: CalendarDate;
  /** Every end is the last day included; `null` while open. */
  end: CalendarDate | null;
  /** `null` when the offer was declined, or when only enrollments say what was taken. */
  coverageStart: CalendarDate | null;
  coverageEnd: CalendarDate | null;
  cobra: boolean;
  recordedAt: RecordedAt;
}

export interface Wages {
  id: number;
  ein: Ein;
  ssn: Ssn;
  taxYear: number;
  /** Form W-2, box 1. */
  amount: Cents;
}

export const RELATIONSHIPS = {
  self: 'Self',
  spouse: 'Spouse',
  partner: 'Domestic partner',
  child: 'Child',
  dependent: 'Dependent',
} as const;
export type Relationship = keyof typeof RELATIONSHIPS;

/** A person in a subscriber's family, the subscriber included. The subscriber need not be on the roster. */
export interface Member {
  id: number;
  ein: Ein;
  subscriberSsn: Ssn;
  ssn: Ssn | null;
  name: PersonName;
  birthDate: CalendarDate | null;
  relationship: Relationship | null;
  /** What the source calls this person within the family; empty when it has no such number. */
  sourceId: string;
}

/** One member's span of medical coverage. Where it states no terms, the plan's apply. */
export interface Enrollment extends CoverageTerms {
  id: number;
  memberId: number;
  /** Empty when the source names none. */
  plan: string;
  start: CalendarDate | null;
  end: CalendarDate | null;
  /** The tier and its monthly price, on the subscriber's own span. */
  coverageLevel: string;
  monthlyCost: Cents | null;
  recordedAt: RecordedAt;
}

export interface EnrolledMember {
  member: Member;
  spans: Enrollment[];
}

export const PARTICIPANT_TYPES = {
  C: 'COBRA',
  R: 'Retiree',
  O: 'Other non-employee',
  E: 'Employee on COBRA after a cut in hours',
} as const;
export type ParticipantType = keyof typeof PARTICIPANT_TYPES;

/** A subscriber whose coverage does not come from active work, with what is needed to address a form. */
export interface Participant {
  id: number;
  ein: Ein;
  ssn: Ssn;
  type: ParticipantType;
  name: PersonName;
  address: Address;
  /** The employee through whom the right to coverage came; a surviving spouse has another SSN. */
  employeeSsn: Ssn;
}
