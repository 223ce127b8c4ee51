import type { CalendarDate } from '../../model/values/dates.ts';
import type { IrsError, SsnRequest, SubmissionAnswer, Transmission } from '../../model/outputs/filing.ts';
import type { Ein } from '../../model/values/identifiers.ts';
import { TEXT_KINDS, type SpellingOverride } from '../../model/values/irs-spelling.ts';
import type { Irs1094 } from '../../returns/irs-return.ts';
import * as field from '../fields.ts';
import { Table, type Row } from '../table.ts';

export const spellingOverrides = new Table<SpellingOverride>({
  name: 'spelling_override',
  kind: 'IRS spelling',
  subject: ({ kind, typed }) => `${TEXT_KINDS[kind].label} “${typed}”`,
  fields: {
    employerId: field.plain('employer_id'),
    kind: field.plain('kind'),
    typed: field.plain('typed'),
    spelling: field.plain('spelling', 'IRS spelling'),
  },
});

export const transmissions = new Table<Transmission>({
  name: 'transmission',
  kind: 'Transmission',
  subject: ({ fileName }) => fileName,
  fields: {
    taxYear: field.plain('tax_year'),
    formType: field.plain('form_type'),
    kind: field.plain('kind'),
    isTest: field.flag('is_test', null),
    originalReceipt: field.plain('original_receipt'),
    fileName: field.plain('file_name'),
    writtenOn: field.plain('written_on'),
    byteSize: field.plain('byte_size'),
    checksum: field.plain('checksum'),
    manifest: field.plain('manifest'),
    status: field.plain('status'),
    receipt: field.plain('receipt'),
    answeredOn: field.plain('answered_on'),
  },
});

/** One 1094 in a transmission. */
export interface Submission {
  id: number;
  transmissionId: number;
  /** Its SubmissionId in the file. */
  number: number;
  /** The employer's id when this was written. That row may have been undone since. */
  employerId: number;
  ein: Ein;
  employerName: string;
  transmittal: Irs1094;
  formCount: number;
  /** The 1094-C that this one corrects. */
  correctsId: number | null;
  /** The rejected submission that came just before this one in a chain of replacements. */
  replacesId: number | null;
  /** Its OriginalUniqueSubmissionId. */
  originalSubmission: string | null;
  answer: SubmissionAnswer | null;
}

export const submissions = new Table<Submission>({
  name: 'submission',
  kind: 'Submission',
  subject: ({ employerName }) => employerName,
  fields: {
    transmissionId: field.plain('transmission_id'),
    number: field.plain('number'),
    employerId: field.plain('employer_id'),
    ein: field.plain('ein'),
    employerName: field.plain('employer_name'),
    transmittal: field.json('transmittal'),
    formCount: field.plain('form_count'),
    correctsId: field.plain('corrects_id'),
    replacesId: field.plain('replaces_id'),
    originalSubmission: field.plain('original_submission'),
    answer: field.plain('answer'),
  },
});

export const irsErrors = new Table<IrsError & { id: number; transmissionId: number }>({
  name: 'irs_error',
  kind: 'IRS error',
  order: 'submission_number, record_id, id',
  subject: ({ code }) => code,
  fields: {
    transmissionId: field.plain('transmission_id'),
    submissionNumber: field.plain('submission_number'),
    recordId: field.plain('record_id'),
    code: field.plain('code'),
    text: field.plain('text'),
    xpath: field.plain('xpath'),
  },
});

export const ssnRequests = new Table<SsnRequest>({
  name: 'ssn_request',
  kind: 'Request',
  order: 'asked_on DESC, id DESC',
  subject: ({ who }) => who,
  fields: {
    taxYear: field.plain('tax_year'),
    employerId: field.plain('employer_id'),
    ein: field.plain('ein'),
    acaNumber: field.plain('aca_number'),
    ssn: field.plain('ssn'),
    who: field.plain('who'),
    askedOn: field.plain('asked_on'),
    method: field.plain('method'),
    note: field.plain('note'),
  },
});

export interface SchemaPackage {
  id: number;
  taxYear: number;
  addedOn: CalendarDate;
  /** The package's .xsd files. */
  zip: Uint8Array;
}

export const schemaPackages = new Table<SchemaPackage>({
  name: 'schema_package',
  kind: 'Schema package',
  order: 'tax_year',
  subject: ({ taxYear }) => `IRS schema for ${taxYear}`,
  fields: {
    taxYear: field.plain('tax_year'),
    addedOn: field.plain('added_on'),
    zip: field.plain('zip'),
  },
});

export const FILING_TABLES: readonly Table<Row>[] = [spellingOverrides];
