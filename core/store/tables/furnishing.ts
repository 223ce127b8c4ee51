import { employeeLabel } from '../../model/aca-file/employee.ts';
import type { Consent, CopyRequest, FurnishedCopy, Notice } from '../../model/outputs/furnishing.ts';
import { formatEin } from '../../model/values/identifiers.ts';
import type { PrintRun, SavedBlank, SavedOffsets } from '../../model/outputs/printing.ts';
import * as field from '../fields.ts';
import { Table, type Row } from '../table.ts';

export const printOffsets = new Table<SavedOffsets>({
  name: 'print_offsets',
  kind: 'Print offset',
  subject: ({ layout }) => layout,
  fields: { layout: field.plain('layout'), top: field.plain('top_points'), left: field.plain('left_points') },
});

export const irsBlanks = new Table<SavedBlank>({
  name: 'irs_blank',
  kind: 'IRS blank',
  order: 'tax_year, form',
  subject: ({ form, taxYear }) => `Form ${form} for ${taxYear}`,
  fields: { form: field.plain('form'), taxYear: field.plain('tax_year'), bytes: field.plain('bytes') },
});

export const printRuns = new Table<PrintRun>({
  name: 'print_run',
  kind: 'Print run',
  order: 'id DESC',
  subject: ({ id }) => `Run ${id}`,
  fields: {
    ein: field.ein('ein'),
    taxYear: field.plain('tax_year'),
    printedOn: field.plain('printed_on'),
    layout: field.plain('layout'),
    fullSsn: field.flag('full_ssn', null),
    duplex: field.flag('duplex', null),
    scope: field.plain('scope'),
    formCount: field.plain('form_count'),
  },
});

const PERSON_FIELDS = {
  ein: field.ein<Consent['ein']>('ein'),
  acaNumber: field.plain<number>('aca_number'),
  name: field.personName(),
};

export const furnishedCopies = new Table<FurnishedCopy>({
  name: 'furnished_copy',
  kind: 'Furnished copy',
  order: 'furnished_on, id',
  subject: employeeLabel,
  fields: {
    ...PERSON_FIELDS,
    taxYear: field.plain('tax_year'),
    ssn: field.ssn('ssn'),
    runId: field.plain('run_id'),
    formId: field.plain('form_id'),
    mark: field.plain('mark'),
    version: field.plain('version'),
    furnishedOn: field.plain('furnished_on'),
    method: field.plain('method'),
    sentTo: field.plain('sent_to'),
    returnedOn: field.plain('returned_on'),
  },
});

export const copyRequests = new Table<CopyRequest>({
  name: 'copy_request',
  kind: 'Request for a copy',
  order: 'received_on, id',
  subject: employeeLabel,
  fields: {
    ...PERSON_FIELDS,
    taxYear: field.plain('tax_year', 'Tax year'),
    receivedOn: field.date('received_on', 'Received'),
    note: field.plain('note', 'Note'),
  },
});

export const consents = new Table<Consent>({
  name: 'consent',
  kind: 'Consent to electronic delivery',
  order: 'name_key, aca_number, given_on, id',
  subject: employeeLabel,
  fields: {
    ...PERSON_FIELDS,
    email: field.plain('email', 'Email'),
    givenOn: field.date('given_on', 'Given'),
    withdrawnOn: field.date('withdrawn_on', 'Withdrawn'),
  },
});

export const notices = new Table<Notice>({
  name: 'furnishing_notice',
  kind: 'Website notice',
  subject: ({ ein, taxYear }) => `${formatEin(ein)}, ${taxYear}`,
  fields: {
    ein: field.ein('ein'),
    taxYear: field.plain('tax_year'),
    email: field.plain('email', 'Email'),
    postedOn: field.date('posted_on', 'Posted'),
  },
});

/** Those written through change sets. The others record what went out, and undo passes over them. */
export const FURNISHING_TABLES: readonly Table<Row>[] = [copyRequests, consents, notices];
