import {
  AFFORDABILITY_TESTS,
  PARTICIPANT_TYPES,
  RELATIONSHIPS,
  SPOUSE_OFFERS,
  type Enrollment,
  type Member,
  type Offer,
  type Participant,
  type Plan,
  type RecordedAt,
  type SpouseOffer,
  type Wages,
} from '../../model/facts/benefits.ts';
import { formatSpan } from '../../model/facts/spans.ts';
import { formatDate } from '../../model/values/dates.ts';
import { maskSsn, type Ein, type Ssn } from '../../model/values/identifiers.ts';
import { HR_STATUSES, JOB_STATUSES, PAY_UNITS, type JobChange } from '../../model/facts/job-history.ts';
import type { Cents } from '../../model/values/money.ts';
import { listName } from '../../model/values/names.ts';
import { EXPECTED_STATUSES, PAY_TYPES } from '../../model/facts/roster.ts';
import * as field from '../fields.ts';
import { Table, type Row, type Search } from '../table.ts';
import { workers } from './roster.ts';

export function nameOf({ ein, ssn }: { ein: Ein; ssn: Ssn }, search: Search): string {
  const person = search(workers, { ein, ssn })[0] ?? search(participants, { ein, ssn })[0];
  return person ? listName(person.name) : maskSsn(ssn);
}

const coverageTerms = {
  selfInsured: field.flag<boolean | null>('self_insured', 'Self-insured'),
  minimumEssential: field.flag<boolean | null>('minimum_essential', 'Minimum essential coverage'),
  minimumValue: field.flag<boolean | null>('minimum_value', 'Minimum value'),
};

const offerTerms = {
  ...coverageTerms,
  spouse: field.code<SpouseOffer | null>('spouse', 'Offered to a spouse', SPOUSE_OFFERS),
  dependents: field.flag<boolean | null>('dependents', 'Offered to dependents'),
  selfOnlyCost: field.amount<Cents | null>('self_only_cost', 'Self-only monthly cost'),
};

const recordedAt = field.plain<RecordedAt>('recorded_at', 'Recorded at the source', (at) => at.slice(0, 19));

export const plans = new Table<Plan>({
  name: 'plan',
  kind: 'Plan year',
  order: 'ein, name, start_date',
  subject: (plan) => `${plan.name}, from ${formatDate(plan.start)}`,
  fields: {
    ein: field.ein('ein'),
    name: field.plain('name', 'Plan'),
    start: field.date('start_date', 'Start date'),
    end: field.date('end_date', 'End date'),
    ...offerTerms,
    safeHarbor: field.code('safe_harbor', 'Safe harbor', AFFORDABILITY_TESTS),
  },
});

export const offers = new Table<Offer>({
  name: 'offer',
  kind: 'Offer',
  order: 'ein, ssn, start_date, plan, cobra, id',
  subject: (offer, _, search) =>
    `${nameOf(offer, search)}, offered ${offer.plan} from ${formatDate(offer.start)}`,
  fields: {
    ein: field.ein('ein'),
    ssn: field.ssn('ssn'),
    plan: field.plain('plan', 'Plan'),
    start: field.date('start_date', 'Offer start'),
    end: field.date('end_date', 'Offer end'),
    coverageStart: field.date('coverage_start', 'Coverage start'),
    coverageEnd: field.date('coverage_end', 'Coverage end'),
    cobra: field.flag('cobra', 'COBRA'),
    ...offerTerms,
    recordedAt,
  },
});

export const wages = new Table<Wages>({
  name: 'wages',
  kind: 'W-2 wages',
  order: 'tax_year, ein, ssn',
  subject: (paid, _, search) => `${nameOf(paid, search)}, ${paid.taxYear}`,
  fields: {
    ein: field.ein('ein'),
    ssn: field.ssn('ssn'),
    taxYear: field.plain('tax_year'),
    amount: field.amount('amount', 'W-2 box 1'),
  },
});

export const members = new Table<Member>({
  name: 'member',
  kind: 'Plan member',
  order: 'ein, subscriber_ssn, ssn IS NOT subscriber_ssn, id',
  subject: (member, _, search) =>
    listName(member.name) || nameOf({ ...member, ssn: member.subscriberSsn }, search),
  fields: {
    ein: field.ein('ein'),
    subscriberSsn: field.ssn('subscriber_ssn', 'Subscriber’s SSN'),
    ssn: field.ssn('ssn'),
    name: field.personName(),
    birthDate: field.date('birth_date', 'Birth date'),
    relationship: field.code('relationship', 'Relationship', RELATIONSHIPS),
    sourceId: field.plain('source_id', 'Number at the source'),
  },
});

export const enrollments = new Table<Enrollment>({
  name: 'enrollment',
  kind: 'Enrollment',
  order: 'member_id, start_date, plan, id',
  subject(span, lookup, search) {
    const member = lookup(members, span.memberId);
    return member ? members.definition.subject(member, lookup, search) : formatSpan(span);
  },
  fields: {
    memberId: field.plain('member_id'),
    plan: field.plain('plan', 'Plan'),
    start: field.date('start_date', 'Coverage start'),
    end: field.date('end_date', 'Coverage end'),
    ...coverageTerms,
    coverageLevel: field.plain('coverage_level', 'Coverage level'),
    monthlyCost: field.amount('monthly_cost', 'Monthly cost'),
    recordedAt,
  },
});

export const participants = new Table<Participant>({
  name: 'participant',
  kind: 'COBRA or retiree participant',
  order: 'ein, name_key, id',
  subject: (participant) => listName(participant.name),
  fields: {
    ein: field.ein('ein'),
    ssn: field.ssn('ssn'),
    type: field.code('type', 'Type', PARTICIPANT_TYPES),
    name: field.personName(),
    address: field.address(),
    employeeSsn: field.ssn('employee_ssn', 'Employee’s SSN'),
  },
});

export const jobChanges = new Table<JobChange>({
  name: 'job_change',
  kind: 'Job change',
  order: 'ein, ssn, effective',
  subject: (change, _, search) => `${nameOf(change, search)}, from ${formatDate(change.effective)}`,
  fields: {
    ein: field.plain('ein'),
    ssn: field.plain('ssn'),
    effective: field.date('effective', 'Effective'),
    status: field.code('status', 'Status', JOB_STATUSES),
    expectedStatus: field.code('expected_status', 'Expected status', EXPECTED_STATUSES),
    payType: field.code('pay_type', 'Pay type', PAY_TYPES),
    payRate: field.amount('pay_rate', 'Pay rate'),
    payUnit: field.code('pay_unit', 'Paid', PAY_UNITS),
    workState: field.plain('work_state', 'Work state'),
    hrStatus: field.code('hr_status', 'HR status', HR_STATUSES),
    title: field.plain('title', 'Job title'),
    category: field.plain('category', 'Category'),
  },
});

export const BENEFIT_TABLES: readonly Table<Row>[] = [
  plans,
  offers,
  wages,
  members,
  enrollments,
  participants,
  jobChanges,
];
