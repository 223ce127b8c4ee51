import { PARTICIPANT_TYPES } from '../../../../model/facts/benefits.ts';
import { formatDate, type CalendarDate } from '../../../../model/values/dates.ts';
import type { Ssn } from '../../../../model/values/identifiers.ts';
import { accept, reject } from '../../../../model/values/parsed.ts';
import * as cell from '../../../cells/cells.ts';
import { column, requiredColumn, type RowOf } from '../../../cells/fields.ts';
import { adpAddress, bare, coded } from '../vendor-cells.ts';

/** Read as "2026-01-31 14:11:24.158000", which sorts by time. */
const timestamp = cell.cellType<string>(
  (text, dates) => {
    const [, day = text, hours = '0', minutes = '00', seconds = '00', fraction = '', half] =
      /^(.+?)[ T]+(\d\d?):([0-5]\d)(?::([0-5]\d)(?:\.(\d+))?)? ?([AP]M)?$/i.exec(text) ?? [];
    const date = cell.date.parse(day, dates);
    if (!date.ok) return date;
    if (Number(hours) > 23) return reject('This is not a time. Use MM/DD/YYYY HH:MM:SS AM.');
    const hour =
      half && Number(hours) <= 12 ? (Number(hours) % 12) + (/p/i.test(half) ? 12 : 0) : Number(hours);
    return accept(
      `${date.value} ${String(hour).padStart(2, '0')}:${minutes}:${seconds}.${fraction.padEnd(6, '0').slice(0, 6)}`,
    );
  },
  'MM/DD/YYYY HH:MM:SS.SSSSSS AM',
  (at) => {
    const hour = Number(at.slice(11, 13));
    const clock = `${String(hour % 12 || 12).padStart(2, '0')}${at.slice(13)} ${hour < 12 ? 'AM' : 'PM'}`;
    return `${formatDate(at.slice(0, 10) as CalendarDate)} ${clock}`;
  },
);

/** ADP's own sample masks some SSNs with Xs. */
const maskable: cell.CellType<Ssn | null> = {
  ...bare(cell.tin),
  parse: (text, dates) =>
    /^[X-]+$/i.test(text) ? accept(null, 'A row of Xs was read as no SSN.') : cell.tin.parse(text, dates),
};

const participantType = coded('a participant type', { C: 'C', R: 'R', O: 'O' }, PARTICIPANT_TYPES);
const ssn = requiredColumn('Participant SSN', bare(cell.ssnReference));
const plan = column('Medical Plan Code', cell.text);
const planDescription = column('Medical Plan Description', cell.text);
const cost = column('Monthly Employee Cost', cell.amount);
const selfInsured = column('Self-Insured Plan', cell.yesNo);
const minimumEssential = column('Minimum Essential Coverage', cell.yesNo);
const minimumValue = column('Minimum Value Plan', cell.yesNo);
const at = column('Transaction Date', timestamp);
const end = column('Coverage End Date', cell.date);
const dependentId = requiredColumn('Dependent Identifier', cell.text);

/** Each record's fields in their order, after the record type. */
export const RECORDS = {
  EEID: {
    ssn: requiredColumn('Participant SSN', bare(cell.ssn)),
    type: column('Non-Employee Participant Type', participantType),
    first: requiredColumn('Participant First Name', cell.text),
    middle: column('Participant Middle Name', cell.text),
    last: requiredColumn('Participant Last Name', cell.text),
    employeeSsn: column('Employee SSN', maskable),
    ein: column('FEIN', bare(cell.ein)),
    associate: column('Associate OID', cell.text),
  },
  ADDR: {
    ssn,
    phone: column('Phone Number', cell.text),
    extension: column('Phone Number Extension', cell.text),
    email: column('Email Address', cell.text),
    address: adpAddress(
      ['Line 1', 'Line 2', 'City', 'State/Province', 'Zip Code', 'Country Code'].map(
        (part) => `Mailing Address ${part}`,
      ),
      'Mailing Address Zip Extension',
    ),
  },
  OFFR: {
    ssn,
    offerId: column('Offer Identifier', cell.text),
    reason: column('Event Reason', cell.text),
    date: requiredColumn('Event Date', cell.date),
    at,
    isReduction: column('COBRA Reduction in Hours Event', cell.yesNo),
  },
  ELIG: {
    ssn,
    offerId: requiredColumn('Offer Identifier', cell.text),
    plan: requiredColumn('Medical Plan Code', cell.text),
    planDescription,
    cost,
    minimumEssential,
    minimumValue,
    dependents: column('Dependent Coverage Available', cell.yesNo),
    spouse: column('Spouse Coverage Available', cell.yesNo),
    selfInsured,
  },
  COVG: {
    ssn,
    plan,
    planDescription,
    level: column('Medical Plan Coverage Level Code', cell.text),
    levelDescription: column('Medical Plan Coverage Level Description', cell.text),
    cost,
    start: column('Coverage Start Date', cell.date),
    end,
    selfInsured,
    minimumEssential,
    minimumValue,
    at,
    coverageId: column('Coverage Identifier', cell.text),
  },
  DEPI: {
    ssn,
    dependentId,
    dependentSsn: column('Dependent SSN', maskable),
    first: requiredColumn('Dependent First Name', cell.text),
    middle: column('Dependent Middle Name', cell.text),
    last: requiredColumn('Dependent Last Name', cell.text),
    relationship: column('Relationship', cell.text),
    isSpouse: column('Spouse Indicator', cell.yesNo),
    birthDate: column('Dependent Date of Birth', cell.birthDate),
    future: column('Future Use', cell.text),
  },
  DEPC: {
    ssn,
    dependentId,
    start: requiredColumn('Coverage Start Date', cell.date),
    end,
    coverageId: column('Coverage Identifier', cell.text),
  },
};

export type RecordType = keyof typeof RECORDS;
export type RecordOf<Type extends RecordType> = RowOf<(typeof RECORDS)[Type]>;

/** One participant's records, each with its row in the file. */
export type ParticipantRecords = { [Type in RecordType]: (RecordOf<Type> & { row: number })[] };
