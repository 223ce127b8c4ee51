import type { FormType } from '../aca-file/codes.ts';
import type { CalendarDate } from '../values/dates.ts';
import type { Ein, Ssn } from '../values/identifiers.ts';
import { accept, oneOf, reject, type Parsed, type Parser } from '../values/parsed.ts';
import { countOf } from '../values/text.ts';

/** The IRS takes data files of up to 100 MB, and does not say how many bytes it means by that. */
export const IRS_MAX_BYTES = 100_000_000;
/** A replacement cannot be split, so an original leaves it room to grow. */
export const USUAL_MAX_BYTES = 95_000_000;
/** A replacement within this many days of the first rejection keeps the original's filing date. */
export const DAYS_TO_REPLACE = 60;

export const TRANSMISSION_KINDS = { O: 'Original', C: 'Correction', R: 'Replacement' } as const;
export type TransmissionKind = keyof typeof TRANSMISSION_KINDS;

export const TRANSMISSION_STATUSES = {
  unsent: 'Not uploaded',
  processing: 'Processing',
  accepted: 'Accepted',
  'accepted-with-errors': 'Accepted with errors',
  'partially-accepted': 'Partially accepted',
  rejected: 'Rejected',
  discarded: 'Discarded',
} as const;
export type TransmissionStatus = keyof typeof TRANSMISSION_STATUSES;
export type SubmissionAnswer = 'accepted' | 'accepted-with-errors' | 'rejected';

/** What the IRS's status page can say. */
export const IRS_ANSWERS = {
  accepted: 'Accepted',
  'accepted-with-errors': 'Accepted with errors',
  'partially-accepted': 'Partially accepted',
  rejected: 'Rejected',
  processing: 'Processing',
  'not-found': 'Not found',
} as const;
export type IrsAnswer = keyof typeof IRS_ANSWERS;

export function parseIrsAnswer(text: string): Parsed<IrsAnswer> {
  return oneOf('a status that the IRS gives', IRS_ANSWERS)(text.trim().replace(/[\s_]+/g, '-'));
}

/** One data file with its manifest, frozen as written. */
export interface Transmission {
  id: number;
  taxYear: number;
  formType: FormType;
  kind: TransmissionKind;
  isTest: boolean;
  /** The manifest's OriginalReceiptId: the rejected transmission that this replaces whole. */
  originalReceipt: string | null;
  fileName: string;
  writtenOn: CalendarDate;
  byteSize: number;
  checksum: string;
  manifest: string;
  status: TransmissionStatus;
  receipt: string | null;
  answeredOn: CalendarDate | null;
}

/** One 1095 in a transmission: its submission's id here, and its RecordId. */
export interface RecordKey {
  submissionId: number;
  recordId: number;
}

/** A person as a frozen form knows them. Either value may have changed in the ACA file since. */
export interface FiledPerson {
  acaNumber: number;
  ssn: Ssn | null;
}

/** One line of the IRS's error file. */
export interface IrsError {
  /** `null` for an error in the manifest or in the file as a whole. */
  submissionNumber: number | null;
  recordId: number | null;
  code: string;
  text: string;
  xpath: string;
}

/** What an error file says. */
export interface Acknowledgement {
  receipts: string[];
  /** By submission number. */
  answers: Map<number, SubmissionAnswer>;
  /** A status given for no submission in particular. */
  overall: SubmissionAnswer | null;
  errors: IrsError[];
  isCutOff: boolean;
}

export function parseReceipt(text: string): Parsed<string> {
  const receipt = text
    .trim()
    .toUpperCase()
    .replace(/\p{Pd}/gu, '-');
  if (/^(AATS)?1094[BC]-\d{2}-\d{8}$/.test(receipt)) return accept(receipt);
  return reject(
    /\||:SYS12:/.test(receipt)
      ? 'This is a submission, record or transmission ID. A receipt ID looks like 1094C-27-00001234.'
      : 'A receipt ID looks like 1094C-27-00001234. One from the test site may start with AATS.',
  );
}

export const REQUEST_METHODS = { letter: 'Letter', email: 'Email', phone: 'Phone', 'in-person': 'In person' };
export type RequestMethod = keyof typeof REQUEST_METHODS;
export const parseRequestMethod: Parser<RequestMethod> = oneOf('a way of asking', REQUEST_METHODS);

/** One request to an employee to confirm a name and SSN. */
export interface SsnRequest extends FiledPerson {
  id: number;
  taxYear: number;
  employerId: number;
  ein: Ein;
  who: string;
  askedOn: CalendarDate;
  method: RequestMethod;
  note: string;
}

/** States that take the IRS's XML. */
export const XML_STATES = { NJ: 'New Jersey', RI: 'Rhode Island' } as const;
export type XmlState = keyof typeof XML_STATES;
/** These want a filing in a format of their own, which this app does not make. */
export const OTHER_MANDATE_STATES = {
  CA: 'California',
  DC: 'the District of Columbia',
  MA: 'Massachusetts',
} as const;

/** The year in which a file is uploaded, unless the user says otherwise. */
export function usualSeason(taxYear: number, currentYear: number): number {
  return Math.max(currentYear, taxYear + 1);
}

/** The test site knows only 000000001 to 000001000, as SSNs and as EINs. */
export function isTestTin(tin: string): boolean {
  return Number(tin) >= 1 && Number(tin) <= 1000;
}

interface Contents extends Pick<Transmission, 'kind' | 'formType' | 'isTest'> {
  submissions: readonly { employerName: string; formCount: number }[];
}

/** "8 Forms 1095-C". Only a corrected 1094-C has none. */
export function describeForms(formType: FormType, formCount: number): string {
  return formCount === 0 ? 'Form 1094-C' : `${countOf(formCount, 'Form')} 1095-${formType}`;
}

/** "Original: City of Millbrook, 8 Forms 1095-C" */
export function describeContents({ kind, formType, isTest, submissions }: Contents): string {
  const parts = submissions.map(
    ({ employerName, formCount }) => `${employerName}, ${describeForms(formType, formCount)}`,
  );
  return `${TRANSMISSION_KINDS[kind]}${isTest ? ' (test)' : ''}: ${parts.join('; ')}`;
}
