import { addDays, calendarDate, type CalendarDate } from '../values/dates.ts';
import type { Ein, Ssn } from '../values/identifiers.ts';
import type { PersonName } from '../values/names.ts';
import { accept, reject, type Parsed } from '../values/parsed.ts';
import type { CorrectedMark } from './printing.ts';

export const DELIVERY_METHODS = { mail: 'By mail', hand: 'By hand', electronic: 'Electronically' } as const;
export type DeliveryMethod = keyof typeof DELIVERY_METHODS;

export const CORRECTED_MARKS: Record<CorrectedMark, string> = {
  none: '',
  word: 'The word CORRECTED',
  box: 'CORRECTED box checked',
};

/** These rows outlive the employee's record, which undo may remove, so each names its person itself. */
interface AboutPerson {
  id: number;
  ein: Ein;
  acaNumber: number;
  name: PersonName;
}

/** One line of the log: who was given which version, when, how and where. */
export interface FurnishedCopy extends AboutPerson {
  taxYear: number;
  ssn: Ssn | null;
  runId: number;
  /** The frozen form. */
  formId: number;
  mark: CorrectedMark;
  /** 1 for the person's first form of the year, and one more for each that differs in substance. */
  version: number;
  furnishedOn: CalendarDate;
  method: DeliveryMethod;
  /** The postal or email address; empty when handed over. */
  sentTo: string;
  returnedOn: CalendarDate | null;
}

export interface CopyRequest extends AboutPerson {
  taxYear: number;
  receivedOn: CalendarDate;
  note: string;
}

/** Consent to electronic delivery. It holds for every year until it is withdrawn. */
export interface Consent extends AboutPerson {
  email: string;
  givenOn: CalendarDate;
  withdrawnOn: CalendarDate | null;
}

/** The website notice of an employer that furnishes on request. */
export interface Notice {
  id: number;
  ein: Ein;
  taxYear: number;
  email: string;
  postedOn: CalendarDate | null;
}

/** January 31, or 30 days after the request if that is later. */
export function requestDueDate({
  taxYear,
  receivedOn,
}: Pick<CopyRequest, 'taxYear' | 'receivedOn'>): CalendarDate {
  const [earliest, afterRequest] = [calendarDate(taxYear + 1, 1, 31), addDays(receivedOn, 30)];
  return afterRequest > earliest ? afterRequest : earliest;
}

export function isInForce({ givenOn, withdrawnOn }: Consent, day: CalendarDate): boolean {
  return givenOn <= day && (withdrawnOn === null || day < withdrawnOn);
}

export function parseEmail(text: string): Parsed<string> {
  const email = text.trim();
  return email.length <= 200 && /^[^\s@\p{C}]+@[^\s@.\p{C}]+(\.[^\s@.\p{C}]+)+$/u.test(email)
    ? accept(email)
    : reject('This is not an email address. Write it as name@example.com.');
}
