import {
  isForeign,
  parseUsState,
  parseUsZip,
  stateCodeOf,
  US_STATES,
  type Address,
} from '../../model/values/address.ts';
import type { Contact } from '../../model/values/contact.ts';
import { territoryOf } from '../../model/values/countries.ts';
import type { PersonName } from '../../model/values/names.ts';
import * as cell from './cells.ts';
import { column, columnGroup, type Field, type Remarks } from './fields.ts';

export const SSN_SYNONYMS = [
  'Employee SSN',
  'Social Security Number',
  'Social Security',
  'Social',
  'SS Number',
  'Soc Sec Number',
  'True SSN',
  'SSN/EIN',
  'SSN/TIN',
  'Rcp TIN',
  'Recipient TIN',
  'TIN',
  'Employee Social Security Number',
  'Emp EIN',
];
const EMPLOYEE_NUMBER_SYNONYMS = [
  'Employee ID',
  'Client EE Id',
  'Employee Code',
  'Payroll Number',
  'Payroll ID',
  'Rcp Account',
  'EEID',
  'File Number',
];
export const BIRTH_DATE_SYNONYMS = ['DOB', 'Birthdate', 'Birthday', 'Employee DOB', 'Employee Birth Date'];

/** Pass these to `run.taxYear`, `run.ein` or `run.employer`, which supply what the file leaves out. */
export const taxYearColumn = column('Tax Year', cell.taxYear, {
  synonyms: ['Year', 'Filing Year', 'Reporting Year', 'Calendar Year'],
  note: 'May be given for the whole file instead',
});
export const einColumn = column('EIN', cell.ein, {
  synonyms: [
    'FEIN',
    'Employer EIN',
    'Employer FEIN',
    'Company EIN',
    'Federal EIN',
    'Employer Identification Number',
    'Federal ID',
  ],
  note: 'The employer’s. May be given for the whole file instead',
});
export const employeeNumberColumn = column('Employee Number', cell.employeeNumber, {
  synonyms: EMPLOYEE_NUMBER_SYNONYMS,
});
export const birthDateColumn = column('Birth Date', cell.birthDate, { synonyms: BIRTH_DATE_SYNONYMS });

/** Makes columns named `prefix heading`, which are also found after any of `others`, such as "Employee". */
function prefixed(prefix: string, others: readonly string[], type = cell.text) {
  return (heading: string, ...synonyms: string[]): Field<string | undefined> =>
    column(`${prefix} ${heading}`.trim(), type, {
      synonyms: [prefix, ...others].flatMap((start) =>
        [heading, ...synonyms].map((end) => `${start} ${end}`.trim()),
      ),
    });
}

export function nameColumns(
  prefix = '',
  otherPrefixes = ['Employee'],
): Field<Partial<PersonName> | undefined> {
  const part = prefixed(prefix, otherPrefixes);
  return columnGroup<PersonName>({
    first: part('First Name', 'First', 'FName', 'Given Name'),
    middle: part('Middle Name', 'Middle', 'MI', 'Middle Initial', 'Middle Init', 'MName'),
    last: part('Last Name', 'Last', 'LName', 'Surname', 'Family Name', 'Last Name/Company'),
    suffix: part('Suffix', 'Suffix Name', 'Generation'),
  });
}

export function contactColumns(prefix = ''): Field<Partial<Contact> | undefined> {
  const part = prefixed(prefix, []);
  return columnGroup<Contact>({
    first: part('Contact First Name', 'Contact First'),
    last: part('Contact Last Name', 'Contact Last'),
    phone: prefixed(prefix, [], cell.digitText)(
      'Contact Phone',
      'Contact Phone Number',
      'Contact Telephone',
      'Phone',
      'Phone Number',
      'Telephone',
    ),
  });
}

function tidyUsAddress(
  address: Partial<Address>,
  headings: { state: string; zip: string },
  remarks: Remarks,
): void {
  if (address.state && !US_STATES.has(address.state)) {
    const state = parseUsState(stateCodeOf(address.state) ?? address.state);
    if (state.ok) address.state = state.value;
    else remarks.warn(headings.state, `${address.state} is not a state code. ${state.problem}`);
  }
  if (!address.zip) return;
  address.zip = cell.asWhole(address.zip);
  // Under an unknown state, four digits may be a postal code from abroad.
  if (/^[1-9](?:\d{2,3}|\d{6,7})$/.test(address.zip) && (!address.state || US_STATES.has(address.state))) {
    address.zip = address.zip.padStart(address.zip.length < 5 ? 5 : 9, '0');
    remarks.repaired(headings.zip, cell.ZEROS_RESTORED);
  }
  const zip = parseUsZip(address.zip);
  if (zip.ok) address.zip = zip.value;
  else remarks.warn(headings.zip, zip.problem);
}

/** Mail to Puerto Rico or Guam is US mail, with the territory as its state. */
function moveTerritory(address: Partial<Address>, stateHeading: string, remarks: Remarks): void {
  const { country = '', state } = address;
  const territory = territoryOf(country, state);
  if (!territory) return;
  if (!state || stateCodeOf(state) === territory) Object.assign(address, { state: territory, country: '' });
  else
    remarks.warn(
      stateHeading,
      `${country} takes a US address. Make the state ${territory}, or correct the country.`,
    );
}

/** Restores a ZIP code's zeros, and warns of a US address with an unknown state or a bad ZIP code. */
export function addressColumns(
  prefix = '',
  otherPrefixes = ['Employee', 'Home', 'Mailing'],
): Field<Partial<Address> | undefined> {
  const part = prefixed(prefix, otherPrefixes);
  const group = columnGroup<Address>({
    line1: part(
      'Address 1',
      'Address Line 1',
      'Address',
      'Street Address',
      'Street',
      'Street 1',
      'Address Deliv/Street',
    ),
    line2: part('Address 2', 'Address Line 2', 'Street 2', 'Address Apt/Suite', 'Apt'),
    city: part('City', 'Town'),
    state: part('State', 'State Code', 'ST', 'State/Province', 'Province'),
    zip: part('ZIP', 'ZIP Code', 'Postal Code', 'Postal', 'Postcode', 'ZIP/Postal Code'),
    country: part('Country', 'Country Code', 'Country Name'),
  });
  const headings = { state: `${prefix} State`.trim(), zip: `${prefix} ZIP`.trim() };
  return {
    ...group,
    read(values, at, remarks) {
      const address = group.read(values, at, remarks);
      if (address?.country) moveTerritory(address, headings.state, remarks);
      if (address && !isForeign({ country: address.country ?? '' }))
        tidyUsAddress(address, headings, remarks);
      return address;
    },
  };
}

/** The stored address with the file's parts laid over it. Another spelling of the same state or ZIP code changes nothing. */
export function withAddress(stored: Address, given: Partial<Address> | undefined): Address {
  const address = { ...stored, ...given };
  const bare = (zip: string): string => zip.replace(/^0+|[- ]/g, '');
  if (address.zip !== stored.zip && parseUsZip(stored.zip).ok && bare(address.zip) === bare(stored.zip))
    address.zip = stored.zip;
  if (address.state === stored.state.toUpperCase()) address.state = stored.state;
  return address;
}
