import type { Address } from '../model/values/address.ts';
import type { OfferCode, OriginCode, SafeHarborCode } from '../model/aca-file/codes.ts';
import type { Contact } from '../model/values/contact.ts';
import type { CalendarDate } from '../model/values/dates.ts';
import type { PlanStartMonth } from '../model/aca-file/employer.ts';
import type { Ein, Ssn } from '../model/values/identifiers.ts';
import type { Cents } from '../model/values/money.ts';
import type { ByMonth } from '../model/values/months.ts';
import type { PersonName } from '../model/values/names.ts';

// What screens, PDFs and XML all read. It is plain JSON, spelled as typed. A missing value stays missing:
// the checks decide whether the return can go out. "All 12 Months" boxes come from `allTwelve`.

interface Business {
  name: string;
  ein: Ein;
  address: Address;
}

export interface Filer extends Business {
  contact: Contact;
}

export interface CoveredLine {
  coveredId: number;
  name: PersonName;
  ssn: Ssn | null;
  /** Given only where there is no SSN. */
  birthDate: CalendarDate | null;
  months: ByMonth<boolean>;
}

interface Statement {
  employeeId: number;
  acaNumber: number;
  name: PersonName;
  ssn: Ssn | null;
  address: Address;
  covered: readonly CoveredLine[];
}

export interface Form1095C extends Statement {
  formType: 'C';
  planStartMonth: PlanStartMonth | null;
  /** On January 1; given only with an individual coverage HRA. */
  age: number | null;
  offers: ByMonth<OfferCode | null>;
  amounts: ByMonth<Cents | null>;
  safeHarbors: ByMonth<SafeHarborCode | null>;
  zips: ByMonth<string | null>;
  /** The Part III box: ticked exactly when `covered` lists someone. */
  selfInsured: boolean;
}

export interface Form1095B extends Statement {
  formType: 'B';
  /** Given only where there is no SSN. */
  birthDate: CalendarDate | null;
  originCode: OriginCode | null;
  /** Part II; empty for an employer that insures its own plan. */
  sponsor: Business | null;
  /** Part III. */
  issuer: Business & { phone: string };
}

export type Form1095 = Form1095B | Form1095C;

/** Form 1094-C, Parts II to IV. */
export interface MemberInformation {
  /** Line 20. */
  formCount: number;
  aggregatedGroup: boolean;
  qualifyingOfferMethod: boolean;
  ninetyEightPercentMethod: boolean;
  /** Column (a); `null` where the codes cannot tell and nothing was typed. */
  offerIndicators: ByMonth<boolean | null>;
  /** Column (b); `null` under the 98% Offer Method unless typed. */
  fullTimeCounts: ByMonth<number | null>;
  totalCounts: ByMonth<number | null>;
  groupMonths: ByMonth<boolean>;
  otherMembers: readonly { name: string; ein: Ein }[];
}

export interface WithoutForm {
  employeeId: number;
  acaNumber: number;
  name: PersonName;
  reason: string;
}

interface Transmittal {
  employerId: number;
  taxYear: number;
  filer: Filer;
  withoutForm: readonly WithoutForm[];
}

export interface ReturnC extends Transmittal {
  formType: 'C';
  governmentEntity: (Omit<Filer, 'ein'> & { ein: Ein | null }) | null;
  /** `null` unless this is the authoritative transmittal. */
  member: MemberInformation | null;
  /** In name order. */
  forms: readonly Form1095C[];
}

export interface ReturnB extends Transmittal {
  formType: 'B';
  /** In name order. */
  forms: readonly Form1095B[];
}

/** One employer's Form 1094 with its 1095s. */
export type AcaReturn = ReturnB | ReturnC;
