import type { Span } from '../facts/spans.ts';
import { EMPTY_ADDRESS, type Address } from '../values/address.ts';
import type { Enrollment, Relationship } from '../facts/benefits.ts';
import type { CalendarDate } from '../values/dates.ts';
import type { Ssn } from '../values/identifiers.ts';
import type { Identity } from '../aca-file/same-person.ts';

// Codes here are X12's, whichever layout they came from. Empty text is "not stated".

/** INS03 and HD01. */
export const ACTIONS = {
  change: '001',
  delete: '002',
  add: '021',
  end: '024',
  reinstate: '025',
  audit: '030',
} as const;

/** HD03. */
export const INSURANCE_LINES: Readonly<Record<string, string>> = {
  HLT: 'Health',
  HMO: 'HMO',
  PPO: 'PPO',
  POS: 'Point of service',
  EPO: 'EPO',
  MM: 'Major medical',
  DEN: 'Dental',
  DCP: 'Dental capitation',
  VIS: 'Vision',
  PDG: 'Prescription drug',
  HE: 'Hearing',
  AK: 'Mental health',
  STD: 'Short-term disability',
  LTD: 'Long-term disability',
  LTC: 'Long-term care',
};

/** HD05. */
export const TIERS: Readonly<Record<string, string>> = {
  EMP: 'Employee only',
  IND: 'Individual',
  ESP: 'Employee and spouse',
  ECH: 'Employee and children',
  E1D: 'Employee and one dependent',
  TWO: 'Two people',
  FAM: 'Family',
  SPO: 'Spouse only',
  SPC: 'Spouse and children',
  CHD: 'Children only',
  DEP: 'Dependents only',
};

const RELATIONSHIP_OF_CODE: Readonly<Record<string, Relationship>> = {
  '01': 'spouse',
  '53': 'partner',
  '09': 'child',
  '19': 'child',
};

/** What a dependent's INS02 means here. */
export function relationshipOf(code: string): Relationship | null {
  return code === '' ? null : (RELATIONSHIP_OF_CODE[code] ?? 'dependent');
}

/** What a carrier needs to know of a person, beyond who they are. */
export interface CarrierDetails {
  /** INS02, such as 18 self, 01 spouse, 19 child. */
  relationshipCode: string;
  /** F, M or U. */
  sex: string;
  /** DMG04. */
  maritalStatus: string;
  /** REF*0F: the family's id at the carrier, which may not be an SSN. */
  subscriberId: string;
  /** REF*23: the person's own id. */
  memberId: string;
  /** INS07. */
  cobraEvent: string;
  /** INS08, such as FT, RT, TE. */
  employmentStatus: string;
  /** INS17, which tells twins apart. */
  birthOrder: string;
  hireDate: CalendarDate | null;
  deathDate: CalendarDate | null;
  /** The mailing address where there is one, or else the home. */
  address: Address;
  phone: string;
}

export const NO_DETAILS: CarrierDetails = {
  relationshipCode: '',
  sex: '',
  maritalStatus: '',
  subscriberId: '',
  memberId: '',
  cobraEvent: '',
  employmentStatus: '',
  birthOrder: '',
  hireDate: null,
  deathDate: null,
  address: EMPTY_ADDRESS,
  phone: '',
};

/** What a carrier calls one line of coverage. */
export interface LineTerms {
  /** HD03. */
  line: string;
  /** HD04. */
  planCode: string;
  /** HD05. */
  tier: string;
  /** REF*1L beside the member. */
  group: string;
  /** REF*DX. */
  division: string;
  /** REF*1L under the HD. */
  policy: string;
  /** REF*17 under the HD, or else beside the member. */
  category: string;
  /** INS05: A active, C COBRA, S survivor. */
  benefitStatus: string;
}

export const NO_TERMS: LineTerms = {
  line: '',
  planCode: '',
  tier: '',
  group: '',
  division: '',
  policy: '',
  category: '',
  benefitStatus: '',
};

/** One HD loop. Its dates are as the file wrote them: the source's profile says what they mean. */
export interface StatedLine extends LineTerms, Span {
  action: string;
  /** DTP*303 under the HD. */
  changedOn: CalendarDate | null;
}

/** One INS loop of an 834, or one record of a flat file. */
export interface MemberRecord extends Identity {
  isSubscriber: boolean;
  action: string;
  /** Only the flat layouts state it apart from the subscriber's own record. */
  subscriberSsn: Ssn | null;
  details: CarrierDetails;
  /** NM1*70: who the sender used to say this was. */
  former: Identity | null;
  /** DTP*356. */
  eligibleFrom: CalendarDate | null;
  /** DTP*357, which ends every line. */
  eligibleTo: CalendarDate | null;
  /** DTP*303 of a record that ends or reinstates. */
  changedOn: CalendarDate | null;
  lines: StatedLine[];
}

/** A span of one line of coverage, medical or not. `end` is the last day covered. */
export interface CarrierLine extends LineTerms, Span {
  /** The carrier whose files gave it. Empty for a line that was typed, which no import alters. */
  carrier: string;
  isMedical: boolean;
  /** False for a subscriber who is listed only to carry dependents. */
  isCovered: boolean;
  /** The date of the last file that showed it, once later rosters do not. */
  unconfirmedAfter: CalendarDate | null;
}

/** The carrier facts of one member. Medical spans are also enrollments, which are what the forms use. */
export interface CarrierMember {
  id: number;
  memberId: number;
  details: CarrierDetails;
  lines: CarrierLine[];
  /** `null` when no file lists the person. */
  replayed: ReplayLink | null;
}

/** Ties a member to the person whom the replay of the files finds. */
export interface ReplayLink {
  /** The lowest number among the person's stored records. */
  anchor: number;
  /** Of what the last replay gave. While it holds, later edits are left alone. */
  digest: string;
  /** The enrollments that the replay made, and so may alter or remove. */
  enrollmentIds: number[];
  /** Enrollments from elsewhere that it ended or voided, so that it can give them back. */
  movedEnds: MovedEnd[];
}

export type MovedEnd = { id: number; from: CalendarDate | null; to: CalendarDate } | { voided: Enrollment };
