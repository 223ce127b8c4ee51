import { parseUsState } from '../../../model/values/address.ts';
import type { Cents } from '../../../model/values/money.ts';
import { accept } from '../../../model/values/parsed.ts';
import {
  EXPECTED_STATUSES,
  parseExpectedStatus,
  parsePayType,
  PAY_TYPES,
} from '../../../model/facts/roster.ts';
import * as cell from '../../cells/cells.ts';
import {
  addressColumns,
  birthDateColumn,
  einColumn,
  employeeNumberColumn,
  SSN_SYNONYMS,
} from '../../cells/common-fields.ts';
import { nameOrWholeName } from '../../cells/whole-name.ts';
import { column, columnGroup, requiredColumn, type RowOf } from '../../cells/fields.ts';
import type { EmploymentPatch } from '../../../workflow/roster.ts';

/** Payroll systems keep hourly rates to four decimals. Rounding down never makes coverage look more affordable. */
const payRate: cell.CellType<Cents | null> = {
  ...cell.amount,
  parse(text, dates) {
    const [, cents, rest = ''] =
      /^(\$?\s*[1-9]\d{0,2}\.\d\d)(\d\d)$/.exec(text) ?? /^(\$?\s*[1-9]\d?\.\d\d)([1-9])$/.exec(text) ?? [];
    const parsed = cell.amount.parse(cents ?? text, dates);
    return parsed.ok && Number(rest) > 0 ? accept(parsed.value, 'A fraction of a cent was dropped.') : parsed;
  },
};

const workState: cell.CellType<string> = { ...cell.text, parse: parseUsState, hint: 'Two letters' };

/** The employer's own codes for a job. */
export const ROSTER_CODES = {
  workState: column('Work State', workState),
  payroll: column('Payroll', cell.text, { synonyms: ['Payroll Code'] }),
  location: column('Location', cell.text, { synonyms: ['Location Code', 'Work Location'] }),
  payFrequency: column('Pay Frequency', cell.text, { synonyms: ['Frequency', 'Freq', 'Pay Cycle'] }),
  group: column('Group', cell.text, { synonyms: ['Pay Group', 'Group Code'] }),
  miscCode: column('Misc Code', cell.text, { synonyms: ['Misc', 'Miscellaneous Code'] }),
};

export const ROSTER_FIELDS = {
  ein: einColumn,
  ssn: requiredColumn('SSN', cell.ssn, { synonyms: SSN_SYNONYMS }),
  employeeNumber: employeeNumberColumn,
  name: nameOrWholeName(),
  birthDate: birthDateColumn,
  address: addressColumns(),
  hireDate: column('Hire Date', cell.date, {
    synonyms: ['Date Hired', 'Hired', 'DOH', 'Employed Date', 'Employment Date', 'Most Recent Hire Date'],
    note: 'With the SSN, it identifies the period. A new one is a rehire',
  }),
  period: columnGroup<Required<Omit<EmploymentPatch, 'hireDate'>>>({
    terminationDate: column('Termination Date', cell.endDate, {
      synonyms: ['Term Date', 'Date Terminated', 'Last Day Employed', 'Last Day Worked', 'Separation Date'],
      note: 'The last day employed',
    }),
    expectedStatus: column(
      'Expected Status',
      cell.choice('an expected status', EXPECTED_STATUSES, {}, parseExpectedStatus),
      {
        synonyms: ['Full/Part', 'Full/Part Time', 'FT/PT', 'ACA Designation'],
      },
    ),
    payType: column('Pay Type', cell.choice('a pay type', PAY_TYPES, {}, parsePayType), {
      synonyms: ['Hourly/Salary'],
    }),
    payRate: column('Pay Rate', payRate, {
      synonyms: ['Rate of Pay', 'Rate'],
      note: 'For an hour or a year, by Pay Type',
    }),
    ...ROSTER_CODES,
  }),
};

export type RosterRow = RowOf<typeof ROSTER_FIELDS>;
