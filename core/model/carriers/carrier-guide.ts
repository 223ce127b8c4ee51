import { keysOf } from '../keys.ts';
import type { Setting, Settings, Code } from './connections.ts';
import type { EnrollmentKind } from './outbound.ts';

/** What a guide asks of an id or a code. */
export interface CodeRule {
  /** The carrier's own word for it. */
  called?: string;
  shape?: readonly [pattern: RegExp, inWords: string];
  optional?: boolean;
  /** Filled with zeros on the left to this length. */
  padTo?: number;
}

/** One carrier's companion guide, as far as it decides what is written. */
export interface Guide {
  name: string;
  title: string;
  /** As the carrier's reading profile names it. */
  carrier: string;
  format: '4010' | '5010' | 'tufts' | 'vsp' | 'educators-mutual';
  /** BGN08 for each kind of file that it takes, the usual kind first. */
  kinds: Partial<Record<EnrollmentKind, string>>;
  /** The most members that a full roster may have, and the most bytes of any file. */
  most: { members?: number; bytes?: number; inSet: number };
  /** `{stem}`, `{date}`, `{time}`, `{control}` and `{mode}` (P or T) are filled in. */
  fileNames: { usual: string; test: string; openEnrollment?: string };
  needsKey: boolean;
  cautions: Partial<Record<EnrollmentKind, string>>;

  defaults: Partial<Settings>;
  /** The settings that the file needs. Without a rule of its own, the sender is the EIN. */
  settings: Partial<Record<Setting, CodeRule>>;
  envelope: {
    senderQualifier: string;
    receiverQualifier: string;
    /** GS03, where it is not ISA08. */
    application?: string;
    repetition: string;
    component: string;
    afterSegment: string;
    asksForReceipt: boolean;
    hasTestMark: boolean;
  };
  header: { payerQualifier: string; hasDate: boolean; hasCounts: boolean; reference: 'control' | 'receiver' };

  /** The codes that are sent. */
  codes: Partial<Record<Code, CodeRule>>;
  /** The REF segments beside the member, and under each HD. */
  memberReferences: Readonly<Record<string, Code>>;
  lineReferences: Readonly<Record<string, Code>>;
  /** HD04 holds a plan type and a COBRA mark at fixed positions. */
  hasPositionalPlanCode: boolean;
  lines: readonly string[];
  tiers: readonly string[];
  relationships: readonly string[];
  maritalStatuses: readonly string[];
  employmentStatuses: readonly string[];
  benefitStatuses: readonly string[];
  /** INS04, where the guide limits it. */
  reasons?: readonly string[];
  sexes: readonly string[];
  needs: readonly (
    | 'hireDate'
    | 'retirementDate'
    | 'employmentStatus'
    | 'phone'
    | 'everySsn'
    | 'ssnAfterFirstYear'
    | 'adultSsns'
    | 'uniqueSsns'
    | 'usAddress'
  )[];
  /** What a member's loop has beyond the usual. */
  sends: readonly (
    'eligibilityDate' | 'cobraDate' | 'changeDate' | 'everyLine' | 'income' | 'hmoProvider' | 'reinstatement'
  )[];
  limits: { last: number; first: number; middle: number; street: number; city: number };
  punctuation: boolean;
  suffixInLastName: boolean;
  dependentAddress: 'always' | 'if-different' | 'subscribers';
  /** Whether a corrected person is also sent as the carrier knew them, and with which SSN. */
  corrections: 'none' | 'ssn-only' | 'without-ssn' | 'whole';
  takesDependentsAlone: boolean;

  /**
   * `restart`: a new tier has a new start. `maintenance`: every change has its own date beside the start.
   * `tier`: only a new tier does. `single`: a line has only the date of what happened to it.
   */
  dating: 'restart' | 'maintenance' | 'tier' | 'single';
  /** Where the end of all of a person's coverage is written. */
  finalEnd: 'line' | 'eligibility' | 'death-date';
  /** Whether a roster has an end that lies ahead until it has passed, has it once, or has no ends. */
  rosterEnds: 'until-passed' | 'once' | 'never';
  /** How coverage that was never in effect is taken back. */
  voids: 'same-day' | 'delete' | 'unstated';
  /** A new plan or group is sent alone, and ends the old one by itself. */
  newLineReplaces: boolean;
  /** The whole family is sent when coverage changes, each person in one loop. */
  resendsFamily: boolean;
}

export function isFlat({ format }: Guide): boolean {
  return format !== '4010' && format !== '5010';
}

export function kindsOf({ kinds }: Guide): EnrollmentKind[] {
  return keysOf(kinds);
}

/** "division ID; 7 digits", or empty. */
export function ruleHint({ called, shape }: CodeRule = {}): string {
  return [called, shape?.[1]].filter(Boolean).join('; ');
}
