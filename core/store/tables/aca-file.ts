import { COVERED_TYPES, FORM_TYPES, STATUSES } from '../../model/aca-file/codes.ts';
import {
  coveredLabel,
  employeeLabel,
  type CoveredIndividual,
  type Employee,
} from '../../model/aca-file/employee.ts';
import {
  employerLabel,
  formatPlanStartMonth,
  providerLabel,
  type Employer,
  type GroupMember,
  type PlanStartMonth,
  type Provider,
} from '../../model/aca-file/employer.ts';
import type { Transmitter } from '../../model/aca-file/transmitter.ts';
import * as field from '../fields.ts';
import { coverageMarks, monthEntries, monthlyAnswers, monthlyCounts, monthlyTicks } from '../month-fields.ts';
import { Table } from '../table.ts';

const planStartMonth = field.plain<PlanStartMonth | null>(
  'plan_start_month',
  'Plan start month',
  formatPlanStartMonth,
);

export const transmitters = new Table<Transmitter>({
  name: 'transmitter',
  kind: 'Transmitter',
  order: 'tax_year',
  subject: (transmitter) => `Transmitter for ${transmitter.taxYear}`,
  fields: {
    taxYear: field.plain('tax_year'),
    tcc: field.plain('tcc', 'TCC'),
    softwareId: field.plain('software_id', 'Software ID'),
    softwareIdB: field.plain('software_id_b', 'Software ID for B forms'),
    ein: field.ein('ein'),
    name: field.plain('name', 'Name'),
    address: field.address(),
    contact: field.contact(),
  },
});

export const employers = new Table<Employer>({
  name: 'employer',
  kind: 'Employer',
  order: 'tax_year, ein',
  subject: (employer) => `${employerLabel(employer)}, ${employer.taxYear}`,
  fields: {
    taxYear: field.plain('tax_year'),
    ein: field.ein('ein'),
    name: field.plain('name', 'Name'),
    address: field.address(),
    contact: field.contact(),
    formType: field.code('form_type', 'Form type', FORM_TYPES),
    planStartMonth,
    originCode: field.plain('origin_code', 'Origin of coverage'),
    governmentName: field.plain('government_name', 'Government entity'),
    governmentEin: field.ein('government_ein', 'Government entity’s EIN'),
    governmentAddress: field.address('government_', 'Government entity’s address'),
    governmentContact: field.contact('government_', 'Government entity’s contact'),
    authoritative: field.flag('authoritative', 'Authoritative transmittal'),
    memberFormCount: field.plain('member_form_count', 'Line 20'),
    aggregatedGroup: field.flag('aggregated_group', 'In an aggregated group'),
    qualifyingOfferMethod: field.flag('qualifying_offer_method', 'Qualifying Offer Method'),
    ninetyEightPercentMethod: field.flag('ninety_eight_percent_method', '98% Offer Method'),
    offerIndicators: monthlyAnswers('offer_indicators', 'Coverage offered'),
    fullTimeCounts: monthlyCounts('full_time_counts', 'Full-time employees'),
    totalCounts: monthlyCounts('total_counts', 'Total employees'),
    groupMonths: monthlyTicks('group_months', 'In the group'),
  },
});

export const groupMembers = new Table<GroupMember>({
  name: 'group_member',
  kind: 'Group member',
  subject: employerLabel,
  fields: {
    employerId: field.plain('employer_id'),
    name: field.plain('name', 'Name'),
    ein: field.ein('ein'),
    status: field.code<GroupMember['status']>('status', 'Status', STATUSES),
  },
});

export const providers = new Table<Provider>({
  name: 'provider',
  kind: 'Coverage provider',
  order: 'employer_id, code',
  subject: providerLabel,
  fields: {
    employerId: field.plain('employer_id'),
    code: field.plain('code', 'Code'),
    name: field.plain('name', 'Name'),
    ein: field.ein('ein'),
    address: field.address(),
    phone: field.plain('phone', 'Phone'),
    originCode: field.plain('origin_code', 'Origin of coverage'),
    planStartMonth,
  },
});

export const employees = new Table<Employee>({
  name: 'employee',
  kind: 'Employee',
  order: 'employer_id, name_key, aca_number',
  subject: employeeLabel,
  employeeColumn: 'id',
  fields: {
    employerId: field.plain('employer_id'),
    acaNumber: field.plain('aca_number'),
    ssn: field.ssn('ssn'),
    employeeNumber: field.plain('employee_number', 'Employee number'),
    title: field.plain('title', 'Title'),
    name: field.personName(),
    birthDate: field.date('birth_date', 'Birth date'),
    address: field.address(),
    status: field.code('status', 'Status', STATUSES),
    selfInsured: field.flag('self_insured', 'Self-insured'),
    providerId: field.reference('provider_id', 'Coverage provider', providers),
    months: monthEntries('months'),
  },
});

export const coveredIndividuals = new Table<CoveredIndividual>({
  name: 'covered',
  kind: 'Covered individual',
  order: 'employee_id, sequence, id',
  subject(person, lookup) {
    const employee = person.type === 'E' ? undefined : lookup(employees, person.employeeId);
    return coveredLabel(person) + (employee ? ` (under ${employeeLabel(employee)})` : '');
  },
  employeeColumn: 'employee_id',
  fields: {
    employeeId: field.plain('employee_id'),
    sequence: field.plain('sequence', 'Sequence'),
    type: field.code('type', 'Type', COVERED_TYPES),
    status: field.code('status', 'Status', STATUSES),
    title: field.plain('title', 'Title'),
    name: field.personName(),
    ssn: field.ssn('ssn'),
    birthDate: field.date('birth_date', 'Birth date'),
    months: coverageMarks('months'),
  },
});
