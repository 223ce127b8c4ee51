import {
  JOB_STATUSES,
  PAY_UNITS,
  type JobStatus,
  type PayUnit,
} from '../../../../model/facts/job-history.ts';
import { EXPECTED_STATUSES, PAY_TYPES, parseExpectedStatus } from '../../../../model/facts/roster.ts';
import * as cell from '../../../cells/cells.ts';
import { column, requiredColumn } from '../../../cells/fields.ts';
import { bare, coded, payRate, vendorAddress } from '../vendor-cells.ts';

const STATUS_CODES: Record<string, JobStatus> = {
  A: 'active',
  I: 'inactive',
  2: 'divested',
  B: 'abroad',
  D: 'longDisability',
  E: 'shortDisability',
  G: 'terminated',
  K: 'sabbatical',
  L: 'leave',
  M: 'multiple',
  N: 'new',
  O: 'laidOff',
  Q: 'deceased',
  R: 'retired',
};

const PAY_UNIT_CODES: Record<string, PayUnit> = {
  YY: 'year',
  MY: 'month',
  HM: 'halfMonth',
  TW: 'twoWeeks',
  WY: 'week',
  DY: 'day',
  HY: 'hour',
  SH: 'shift',
};

export const PAY_CYCLES = { WY: 'Weekly', BW: 'Bi-weekly', SM: 'Semi-monthly', MY: 'Monthly' };

const NOT_KEPT = { note: 'Not kept' };

export const employeeFields = {
  ssn: requiredColumn('SSN', bare(cell.ssn)),
  ein: column('FEIN', bare(cell.ein), { synonyms: ['EIN'] }),
  employeeNumber: column('EmployeeID', cell.employeeNumber),
  status: requiredColumn('CurrentStatus', coded('a SET SEG status', STATUS_CODES, JOB_STATUSES)),
  hireDate: requiredColumn('MostRecentHireDate', cell.date),
  terminationDate: column('TerminationDate', cell.date, {
    note: 'The last day employed. Before the hire date, it ends the earlier period',
  }),
  first: requiredColumn('FirstName', cell.text),
  last: requiredColumn('LastName', cell.text),
  middle: column('MiddleName', cell.text),
  payRate: column('PayRate', payRate),
  payUnit: column('PayType', coded('a SET SEG pay type', PAY_UNIT_CODES, PAY_UNITS)),
  payFrequency: column('PayCycleFrequency', cell.choice('a pay cycle', PAY_CYCLES)),
  address: vendorAddress(
    ['Line1', 'Line2', 'City', 'State', 'ZIP', 'Country'].map((part) => `HomeAddress${part}`),
  ),
  email: column('NotificationEmail', cell.text, NOT_KEPT),
  birthDate: column('DateOfBirth', cell.birthDate),
  gender: column('Gender', cell.text, NOT_KEPT),
  group: column('EmployeeClassCode', cell.text, { note: 'The roster’s group' }),
  classLabel: column('EmployeeClassLabel', cell.text, NOT_KEPT),
  expectedStatus: column(
    'ACAEmployeeDesignationCode',
    cell.choice('an ACA designation', EXPECTED_STATUSES, {}, parseExpectedStatus),
  ),
  category: column('ACAEmployeeCategoryCode', cell.text),
  payType: column('ACAPayTypeClassificationCode', cell.choice('a pay classification', PAY_TYPES)),
  title: column('JobTitle', cell.text),
};
