import type { Ein } from './values/identifiers.ts';

/** All that a clerk's table can be. One table may be several at once. */
export const TABLE_KINDS = {
  people: 'People on the payroll',
  enrollments: 'Enrollments',
  hours: 'Hours',
  wages: 'W-2 wages',
  codes: 'Form codes',
} as const;
export type TableKind = keyof typeof TABLE_KINDS;

/** The layout that holds each kind of table. */
export const LAYOUT_OF: Record<TableKind, string> = {
  people: 'roster',
  enrollments: 'enrollments',
  hours: 'hours',
  wages: 'wages',
  codes: 'forms',
};

export interface Choice {
  value: string;
  label: string;
}

/** Something that the files cannot settle. It holds no SSN. */
export interface Question {
  /** The same whenever the same thing is asked. */
  id: string;
  /** The file and sheet; empty when it is about no one file. */
  source: string;
  text: string;
  /** Some of the values or people that it is about. */
  samples: string[];
  /** The likeliest comes first. With none, the text says what to put right. */
  choices: Choice[];
  /** The answer is a date, and not a choice. */
  takesDate?: boolean;
  /** What was answered, now or for an earlier file; `null` while it is open. */
  reply: string | null;
}

/** How the message about a row begins while a question holds it back. */
export const WAITING = 'This waits for an answer to the question';

export function isWaiting({ message }: { message: string }): boolean {
  return message.startsWith(WAITING);
}

/** Answers by the ids of their questions. An empty one takes a remembered answer back. */
export type Replies = Record<string, string>;

/** A remembered answer. */
export interface Reply {
  id: number;
  /** Empty when it was given for no one employer. */
  ein: string;
  questionId: string;
  /** What it is about, for the history. */
  about: string;
  reply: string;
}

/** A question that was left unanswered. It stays among the exceptions until the same files no longer raise it. */
export interface OpenQuestion extends Pick<Question, 'source' | 'text'> {
  id: number;
  ein: Ein;
  taxYear: number;
  questionId: string;
}

/** What one column was taken for. A reply under its `id` says otherwise. */
export interface ColumnReading {
  id: string;
  heading: string;
  /** A key of `MEANINGS`. */
  meaning: string;
  samples: string[];
}

/** What a column can be. */
export const MEANINGS = {
  ignore: 'Not needed',
  ssn: 'SSN',
  subscriberSsn: 'Subscriber’s SSN',
  employeeNumber: 'Employee number',
  otherNumber: 'Another number for the employee',
  contract: 'Contract or family number',
  ein: 'Employer’s EIN',
  year: 'Year',
  fullName: 'Whole name',
  first: 'First name',
  middle: 'Middle name',
  last: 'Last name',
  suffix: 'Suffix',
  birthDate: 'Birth date',
  houseNumber: 'House number',
  street: 'Street address',
  street2: 'Apartment or second line',
  city: 'City',
  state: 'State',
  zip: 'ZIP code',
  cityLine: 'City, state and ZIP code',
  country: 'Country',
  hire: 'Hire or rehire date',
  termination: 'Last day employed',
  changeDate: 'Day on which the row’s status began',
  schedule: 'Full-time or part-time',
  standing: 'Still employed or not',
  usualHours: 'Usual hours',
  fte: 'Share of full time (FTE)',
  payType: 'Hourly or salaried',
  payUnit: 'How often paid',
  payRate: 'Pay rate',
  hourlyRate: 'Pay for an hour',
  annualPay: 'Pay for a year',
  plan: 'Plan name',
  benefit: 'Medical or another benefit',
  election: 'Enrolled or waived',
  basis: 'Active, COBRA or retiree',
  relationship: 'Relationship',
  tier: 'Coverage level',
  eligible: 'First day eligible',
  coverageStart: 'First day covered',
  firstCovered: 'First day ever covered',
  coverageEnd: 'Last day covered',
  covered: 'Covered in that month',
  month: 'Month',
  checkDate: 'Check date',
  checkNumber: 'Check number',
  periodStart: 'First day of the pay period',
  periodEnd: 'Last day of the pay period',
  period: 'Pay period, from and to',
  workDate: 'Day worked',
  earning: 'Kind of hours',
  hours: 'Hours to count',
  grossPay: 'Gross pay',
  wages: 'W-2 box 1 wages',
  code: 'Line 14, 15, 16 or 17',
} as const;
export type Meaning = keyof typeof MEANINGS;

export function choicesOf(labels: Readonly<Record<string, string>>): Choice[] {
  return Object.entries(labels).map(([value, label]) => ({ value, label }));
}

export function isOpen({ reply }: Question): boolean {
  return reply === null;
}

/** A question for a terminal, with what to type for each answer. */
/** The others are things to put right. */
export function canBeAnswered({ choices, takesDate }: Question): boolean {
  return choices.length > 0 || takesDate === true;
}

export function questionLines({ id, source, text, samples, choices, takesDate }: Question): string[] {
  return [
    `Question: ${source && `${source}: `}${text}`,
    ...(samples.length > 0 ? [`  Such as: ${samples.join('; ')}`] : []),
    ...(takesDate ? [`  --reply ${id}=MM/DD/YYYY`] : []),
    ...choices.map(({ value, label }) => `  --reply ${id}=${value}  ${label}`),
  ];
}
