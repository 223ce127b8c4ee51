import * as cell from '../../cells/cells.ts';
import {
  addressColumns,
  birthDateColumn,
  einColumn,
  employeeNumberColumn,
  nameColumns,
  SSN_SYNONYMS,
  taxYearColumn,
} from '../../cells/common-fields.ts';
import { column } from '../../cells/fields.ts';
import { monthColumns } from '../../cells/month-columns.ts';

export const PERSON_FIELDS = {
  taxYear: taxYearColumn,
  ein: einColumn,
  ssn: column('SSN', cell.ssn, { synonyms: SSN_SYNONYMS }),
  employeeNumber: employeeNumberColumn,
  name: nameColumns(),
  birthDate: birthDateColumn,
  address: addressColumns(),
  foreignState: column('Foreign State', cell.text, {
    synonyms: ['Foreign State Name', 'Foreign Province'],
    importOnly: true,
    note: 'In place of State',
  }),
  foreignZip: column('Foreign ZIP', cell.text, {
    synonyms: ['Foreign Postal Code'],
    importOnly: true,
    note: 'In place of ZIP',
  }),
  status: column('Status', cell.status, {
    synonyms: ['Employee Status', 'ACA Status'],
    note: 'A new employee without one is A',
  }),
  selfInsured: column('Self Insured', cell.yesNo, { synonyms: ['Self Funded', 'Self Insured Coverage'] }),
};

export const LINE_LABELS = {
  offer: [
    'Line 14 Offer Coverage',
    'Line 14 Offer of Coverage Code',
    'Line 14 Code',
    'Offer of Coverage',
    'Offer Code',
    'Offer',
    '14',
    'L14',
  ],
  amount: [
    'Line 15 Month Premium',
    'Line 15 Amount',
    'Employee Required Contribution',
    'Employee Share',
    'Employee Contribution',
    'Employee Cost',
    '15',
    'L15',
  ],
  safeHarbor: [
    'Line 16 Safe Harbor',
    'Line 16 Code',
    'Safe Harbor',
    'Safe Harbor Code',
    'Section 4980H Safe Harbor',
    '16',
    'L16',
  ],
  zip: ['Line 17 ZIP Code', 'Line 17 ZIP', '17', 'L17'],
};

export const LINE_FIELDS = {
  offer: monthColumns('Line 14', cell.offerCode, { labels: LINE_LABELS.offer }),
  amount: monthColumns('Line 15', cell.amount, { labels: LINE_LABELS.amount, readsEmptyAll: true }),
  safeHarbor: monthColumns('Line 16', cell.safeHarborCode, {
    labels: LINE_LABELS.safeHarbor,
    readsEmptyAll: true,
  }),
  zip: monthColumns('Line 17', cell.fiveDigitZip, { labels: LINE_LABELS.zip, readsEmptyAll: true }),
};

export const EXTRA_FIELDS = {
  title: column('Title', cell.text, { synonyms: ['Prefix', 'Salutation'], note: 'Such as Dr.' }),
  provider: column('Provider', cell.providerCode, {
    synonyms: ['Provider Code', 'Coverage Provider'],
    note: 'The code of a coverage provider',
  }),
  occurrence: column('Occurrence', cell.count, {
    note: 'Export numbers the records that share an SSN and an employee number',
  }),
  listName: column('Name', cell.text, {
    synonyms: ['Employee Name', 'Full Name'],
    importOnly: true,
    note: 'LAST, FIRST MIDDLE, in place of the name’s parts',
  }),
};
