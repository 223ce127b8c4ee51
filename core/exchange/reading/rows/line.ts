import type { CoverageTerms } from '../../../model/facts/benefits.ts';
import type { ExpectedStatus, PayType } from '../../../model/facts/roster.ts';
import type { Address } from '../../../model/values/address.ts';
import type { CalendarDate } from '../../../model/values/dates.ts';
import type { Ein, Ssn } from '../../../model/values/identifiers.ts';
import type { Cents } from '../../../model/values/money.ts';
import type { PersonName } from '../../../model/values/names.ts';
import type { EmploymentPatch } from '../../../workflow/roster.ts';
import type { ImportRun, RowProblem } from '../../import-run.ts';
import type { Traits } from '../columns/traits.ts';

/** What a row says about who someone is. Any part may be empty. */
export interface Mention {
  ssn: Ssn | null;
  /** Of a masked SSN, which is never stored. */
  lastFour: string;
  employeeNumber: string;
  otherNumber: string;
  name: PersonName;
  /** The name came whole and without a comma, so another file's spelling of it is surer. */
  isNameSplit: boolean;
  birthDate: CalendarDate | null;
}

export interface Pay {
  payType: PayType | undefined;
  /** For an hour or a year. */
  payRate: Cents | undefined;
}

export interface JobRow extends Pay {
  hires: CalendarDate[];
  ends: CalendarDate[];
  /** Whether an empty end says that the job goes on. */
  tellsOfEnds: boolean;
  /** The day from which the row's status and pay hold. */
  since: CalendarDate | null;
  /** The day of a status that shows the person at work. It is a start, if no job was open then. */
  atWorkFrom: CalendarDate | null;
  /** Its title and place, which tell a second job from a repeated row. */
  post: string;
  hasLeft: boolean | undefined;
  status: ExpectedStatus | undefined;
  /** Its status is a code that has been asked about, answered or not. */
  hasUnknownStatus: boolean;
  /** Under a heading such as "Status Change Date", for someone who is still at work. */
  statusSince: CalendarDate | null;
  /** Its status or a note speaks of both full-time and part-time. */
  hintsAtChange: boolean;
  weeklyHours: number | undefined;
  /** The row calls the job one thing, and its hours make it the other. */
  isMislabelled: boolean;
  isIneligible: boolean;
  /** From a table that is mainly about something else, such as an insurer's census. */
  isAside: boolean;
  codes: EmploymentPatch;
}

export interface CoveredSpan {
  start: CalendarDate;
  end: CalendarDate | null;
  plan: string;
  basis: Traits['basis'];
  /** The file marks months, so the days within the first and last are not known. */
  isByMonth: boolean;
  /** A credit on an invoice, which takes back one charge for the same month. */
  isCredit?: boolean | undefined;
}

export interface CoverageRow {
  member: Mention;
  /** Left open when only the subscriber's own name or SSN can tell. */
  relationship: Traits['relationship'];
  /** With the relationship open, whether the family's first row is likely the subscriber's. */
  mayBeSubscriber?: boolean;
  election: NonNullable<Traits['election']>;
  plan: string;
  basis: Traits['basis'];
  spans: CoveredSpan[];
  /** The starts of coverage that was cancelled before it began. */
  voided: CalendarDate[];
  /** The row has no start and no months. A dependent then has the subscriber's coverage, up to `end`. */
  isUndated: boolean;
  end: CalendarDate | null;
  tellsOfEnds: boolean;
  eligible: CalendarDate | null;
  firstCovered: CalendarDate | null;
  tier: string;
  terms: Partial<CoverageTerms>;
}

/** Rows of one paycheck share one of these. */
export interface PayDates {
  checkDate: CalendarDate | null;
  start: CalendarDate | null;
  end: CalendarDate | null;
  checkNumber: string;
}

export interface HoursRow {
  dates: PayDates;
  hours: number | null;
  grossPay: Cents | null;
}

/** One record of a file, read and not yet stored. */
export interface Line {
  run: ImportRun;
  row: number;
  ein: Ein;
  /** The employee or subscriber. */
  mention: Mention;
  /** From a list of people, whose names and addresses are believed over other reports'. */
  isFromPayroll?: boolean;
  address?: Partial<Address> | undefined;
  job?: JobRow | undefined;
  coverage?: CoverageRow[] | undefined;
  hours?: HoursRow[] | undefined;
  /** From a time clock's list of days, which shows no paid leave. */
  lacksLeave?: boolean | undefined;
  wages?: { taxYear: number; amount: Cents } | undefined;
  outcome: 'added' | 'changed' | 'unchanged' | { skipped: string } | RowProblem;
}
