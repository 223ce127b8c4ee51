import { monthName } from '../../../model/values/months.ts';
import * as cell from '../../cells/cells.ts';
import {
  BIRTH_DATE_SYNONYMS,
  einColumn,
  employeeNumberColumn,
  nameColumns,
  taxYearColumn,
} from '../../cells/common-fields.ts';
import { column } from '../../cells/fields.ts';
import { monthColumns } from '../../cells/month-columns.ts';

const WHOSE = ['Covered', 'Covered Individual', 'Dependent', 'Member'];

function ofCovered(...headings: string[]): string[] {
  return WHOSE.flatMap((whose) => headings.map((heading) => `${whose} ${heading}`));
}

const coveredMonths = monthColumns('Coverage', cell.coverageMark, {
  allHeading: 'All 12 month coverage',
  monthHeading: (month) => `${monthName(month)} coverage`,
  labels: ['Covered', 'Months Covered', ''],
});

export const COVERED_FIELDS = {
  taxYear: {
    ...taxYearColumn,
    columns: taxYearColumn.columns.map((one) => ({ ...one, heading: 'Tax year' })),
  },
  ein: einColumn,
  employeeSsn: column('Employee SSN', cell.ssnReference, {
    synonyms: [
      'Subscriber SSN',
      'SUBID',
      'Subscriber ID',
      'Emp EIN',
      'Employee Social Security Number',
      'Responsible Individual SSN',
      'Primary SSN',
    ],
  }),
  sequence: column('Sequence', cell.count, {
    synonyms: ['Sequence number'],
    note: 'The order on the form. The employee is 0',
  }),
  listName: column('Name', cell.text, {
    synonyms: ['Names', 'Full Name', ...ofCovered('Name'), 'Covered Individual'],
    note: 'LAST, FIRST MIDDLE',
  }),
  status: column('Status', cell.status, { synonyms: ofCovered('Status') }),
  type: column('Type', cell.coveredType, {
    synonyms: ['Relationship', 'Relation', ...ofCovered('Type', 'Relationship')],
  }),
  birthDate: column('Date of birth', cell.birthDate, {
    synonyms: [...ofCovered('DOB', 'Birth Date'), ...BIRTH_DATE_SYNONYMS.slice(0, 3)],
  }),
  ssn: column('SSN', cell.tin, {
    synonyms: [...ofCovered('SSN', 'TIN', 'EIN'), 'Social Security Number', 'Social', 'TIN'],
  }),
  months: coveredMonths,
  employeeNumber: employeeNumberColumn,
  employeeName: column('Employee Name', cell.text, {
    synonyms: ['Subscriber Name'],
    note: 'Export fills it when the SSN and number do not identify the employee',
  }),
  occurrence: column('Employee Occurrence', cell.count, { note: 'As Occurrence in the forms layout' }),
  title: column('Title', cell.text),
  name: nameColumns('', WHOSE),
  start: column('Coverage Start', cell.date, {
    synonyms: ['Coverage Start Date', 'Start Date', 'Coverage Begin Date', 'Begin Date'],
    importOnly: true,
    note: 'In place of the months. A month with any covered day gets an X',
  }),
  end: column('Coverage End', cell.endDate, {
    synonyms: ['Coverage End Date', 'End Date', 'Stop Date'],
    importOnly: true,
    note: 'The last covered day. Empty while coverage continues',
  }),
};
