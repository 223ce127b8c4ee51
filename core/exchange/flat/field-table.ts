/** What a field holds. The layouts share these, so that one reader and one writer serve them all. */
export type FlatKey =
  | 'recordType'
  | 'action'
  | 'controlNumber'
  | 'subscriberId'
  | 'subscriberSsn'
  | 'subscriberFirst'
  | 'subscriberLast'
  | 'ssn'
  | 'last'
  | 'first'
  | 'middle'
  | 'suffix'
  | 'birthDate'
  | 'sex'
  | 'relationship'
  | 'maritalStatus'
  | 'memberId'
  | 'hireDate'
  | 'benefitStatus'
  | 'line'
  | 'tier'
  | 'group'
  | 'division'
  | 'start'
  | 'end'
  | 'changedOn'
  | 'reason'
  | 'line1'
  | 'line2'
  | 'city'
  | 'state'
  | 'zip'
  | 'country'
  | 'phone';

/** Text is left-justified and padded with spaces, and dates are CCYYMMDD. Columns in no field are spaces. */
export interface FlatField {
  /** The guide's name for it. */
  name: string;
  /** The first column, counting from 1. */
  from: number;
  length: number;
  /** Missing for a field that only ever holds `blank`. */
  key?: FlatKey;
  required?: boolean;
  /** What is written when there is no value, if not spaces. */
  blank?: string;
  /** The layout's codes, each with its X12 equal. Where two mean the same, the first is written. */
  codes?: readonly (readonly [own: string, x12: string])[];
  /** For a field that only a subscriber's record, or only a dependent's, has. */
  only?: 'subscriber' | 'dependent';
}

export interface FlatLayout {
  /** For `--layout`. */
  name: string;
  title: string;
  /** The profile that says what its dates mean. */
  source: string;
  width: number;
  /** What follows each record when it is written. Reading takes any line ending, or none. */
  lineEnding: string;
  /** HD03, where no field gives it. */
  line: string;
  /** How every record starts. */
  pattern: RegExp;
  isSubscriber(record: string): boolean;
  fields: readonly FlatField[];
}

type Extras = Pick<FlatField, 'required' | 'blank' | 'codes' | 'only'>;

export const REQUIRED = { required: true } as const;

export function at(from: number, length: number, name: string, key: FlatKey, extras: Extras = {}): FlatField {
  return { name, from, length, key, ...extras };
}

export function constant(from: number, length: number, name: string, blank: string): FlatField {
  return { name, from, length, blank };
}

/** Reads "A=021 C=001". */
export function codes(pairs: string): NonNullable<FlatField['codes']> {
  return pairs
    .split(' ')
    .map((pair) => [pair.slice(0, pair.indexOf('=')), pair.slice(pair.indexOf('=') + 1)]);
}

export function fieldsOf({ fields }: FlatLayout, isSubscriber: boolean): FlatField[] {
  return fields.filter(({ only }) => only !== (isSubscriber ? 'dependent' : 'subscriber'));
}
