import { parseUsState } from '../../../../model/values/address.ts';
import { HR_STATUSES, JOB_STATUSES, type JobStatus } from '../../../../model/facts/job-history.ts';
import { accept } from '../../../../model/values/parsed.ts';
import { EXPECTED_STATUSES, PAY_TYPES } from '../../../../model/facts/roster.ts';
import * as cell from '../../../cells/cells.ts';
import { column, describeColumn, requiredColumn, type Field, type RowOf } from '../../../cells/fields.ts';
import { adpAddress, bare, coded, payRate } from '../vendor-cells.ts';

const STATUS_CODES: Record<string, JobStatus> = {
  A: 'active',
  T: 'terminated',
  L: 'leave',
  D: 'deceased',
  R: 'retired',
};

/** Columns that ADP defines and that nothing here needs. They are known on import, and empty on export. */
function unkept(headings: string): Field<undefined> {
  const anything = { ...cell.text, parse: () => accept('') };
  return {
    columns: headings.split(', ').map((heading) => describeColumn(heading, anything, { note: 'Not kept' })),
    read: () => undefined,
    write: () => [],
  };
}

export const hrFields = {
  account: column('OrganizationOID', cell.text, { note: 'Not kept. Export asks for it' }),
  client: column('ClientId', cell.text, { synonyms: ['ClientIdentifier'], note: 'Not kept' }),
  future: unkept('Future Use'),
  employeeNumber: column('Employee_ID', cell.employeeNumber, { synonyms: ['EmployeeID'] }),
  ssn: requiredColumn('SocialSecurityNumber', bare(cell.ssn), { synonyms: ['SSN'] }),
  first: requiredColumn('EmployeeFirstName', cell.text),
  middle: column('EmployeeMiddleName', cell.text),
  last: requiredColumn('EmployeeLastName', cell.text),
  gender: unkept('Gender'),
  birthDate: column('BirthDate', cell.birthDate),
  hireDate: requiredColumn('RecentHireDate', cell.date),
  firstHireDate: column('PreviousHireDate', cell.date, { note: 'The original hire date' }),
  status: requiredColumn('EmploymentStatus', coded('an ADP status', STATUS_CODES, JOB_STATUSES)),
  statusDate: requiredColumn('StatusEffectiveDate', cell.date),
  jobDate: column('EffectiveDateOfIndicativeData', cell.date),
  workState: column('WorkStateCode', cell.cellType(parseUsState, 'Two letters')),
  payType: column('PayType', coded('an ADP pay type', { S: 'S', H: 'H' }, PAY_TYPES)),
  union: unkept('UnionInd, UnionCode'),
  hrStatus: column('HRStatus', coded('an HR status', { F: 'F', P: 'P', FT: 'F', PT: 'P' }, HR_STATUSES)),
  employeeType: column('EmployeeType', cell.text, { note: 'S makes an expected status of PT seasonal' }),
  ein: column('FederalEIN', bare(cell.ein), { synonyms: ['FEIN', 'EIN'] }),
  title: column('JobTitle', cell.text),
  commonLaw: column('CommonLawEE', cell.text, { note: 'N keeps someone new off the roster' }),
  contact: unkept('OrgCode01, OrgCode02, OrgCode03, OrgCode04, OrgCode05, PhoneNumber, PhoneExtn, Email'),
  address: adpAddress(['AddressLine1', 'AddressLine2', 'City', 'State', 'ZipCode', 'Country'], 'ZipCodeExtn'),
  termDate: column('TermDate', cell.date, { note: 'The first day terminated, not the last day employed' }),
  expectedStatus: column(
    'ExpectedACAStatus',
    coded('an expected ACA status', { FT: 'FT', PT: 'PT' }, EXPECTED_STATUSES),
  ),
  expectedDate: column('ExpectedACAStatusEffectiveDate', cell.date),
  hourlyRate: column('HourlyRate', payRate),
  hourlyDate: column('HourlyRateEffectiveDate', cell.date),
  salary: column('AnnualSalary', payRate),
  salaryDate: column('SalaryEffectiveDate', cell.date),
};

export type HrRow = RowOf<typeof hrFields>;
