import { RELATIONSHIPS, type Enrollment, type Member } from '../../model/facts/benefits.ts';
import { LEAVE_KINDS } from '../../model/facts/determinations.ts';
import { checkSpan } from '../../model/facts/spans.ts';
import type { Ein, Ssn } from '../../model/values/identifiers.ts';
import { HR_STATUSES, JOB_STATUSES, PAY_UNITS } from '../../model/facts/job-history.ts';
import { Refusal } from '../../model/refusal.ts';
import { EXPECTED_STATUSES } from '../../model/facts/roster.ts';
import { stated } from '../../model/patch.ts';
import { readFamily } from '../../store/queries/benefits.ts';
import { enrollments, jobChanges, members, offers, wages } from '../../store/tables/benefits.ts';
import { hraPrices, leaves, statusOverrides } from '../../store/tables/determinations.ts';
import { checkOffer, saveEnrolled } from '../../workflow/benefits.ts';
import * as cell from '../cells/cells.ts';
import { offerTerms, payType, state } from './employer-kinds.ts';
import { checkRequired, tableKind, type FactKind } from './fact-kind.ts';

export const offerKind = tableKind({
  name: 'offers',
  title: 'Offers, waivers and COBRA',
  one: 'an offer',
  description: 'An offer with no coverage start was waived. Terms left empty are the plan’s.',
  scope: 'person',
  table: offers,
  identity: ['plan', 'start', 'cobra'],
  hidden: { recordedAt: null, selfInsured: null },
  fields: {
    plan: { heading: 'Plan', type: cell.text, required: true },
    start: { heading: 'Offer Start', type: cell.date, required: true },
    end: { heading: 'Offer End', type: cell.date },
    coverageStart: {
      heading: 'Coverage Start',
      startsGroup: 'Coverage',
      type: cell.date,
      note: 'Empty when waived',
    },
    coverageEnd: { heading: 'Coverage End', type: cell.date },
    cobra: { heading: 'COBRA', type: { ...cell.yesNo, blank: false } },
    ...offerTerms,
    minimumEssential: {
      ...offerTerms.minimumEssential,
      startsGroup: 'Only where they differ from the plan’s',
    },
    selfOnlyCost: { ...offerTerms.selfOnlyCost, startsGroup: undefined },
  },
  check: checkOffer,
});

export const wagesKind = tableKind({
  name: 'wages',
  title: 'W-2 wages',
  one: 'a year’s wages',
  description: 'Box 1, for the W-2 safe harbor.',
  scope: 'person',
  table: wages,
  identity: ['taxYear'],
  fields: {
    taxYear: { heading: 'Tax Year', type: cell.taxYear, required: true },
    amount: { heading: 'W-2 Box 1', type: cell.amount, required: true },
  },
});

export const jobChangeKind = tableKind({
  name: 'job-changes',
  title: 'Job and pay changes',
  one: 'a job change',
  description: 'What changed on one day. What is left empty stays as it was.',
  scope: 'person',
  table: jobChanges,
  identity: ['effective'],
  fields: {
    effective: { heading: 'Change Date', type: cell.date, required: true },
    expectedStatus: {
      heading: 'Expected Status',
      type: cell.choice('an expected status', EXPECTED_STATUSES),
    },
    category: { heading: 'Category', type: { ...cell.text, blank: null } },
    payType: { heading: 'Pay Type', type: payType },
    payRate: { heading: 'Pay Rate', type: cell.amount },
    payUnit: { heading: 'Pay Unit', type: cell.choice('a unit of pay', PAY_UNITS) },
    workState: { heading: 'Work State', type: state },
    title: { heading: 'Job Title', type: { ...cell.text, blank: null } },
    status: {
      heading: 'Job Status',
      type: cell.choice('a job status', JOB_STATUSES),
      note: 'The roster’s dates decide employment',
    },
    hrStatus: {
      heading: 'HR Status',
      type: cell.choice('an HR status', HR_STATUSES),
      note: 'For the record only',
    },
  },
  check({ payRate, payUnit }) {
    if ((payRate === null) !== (payUnit === null))
      throw new Refusal('Give the pay rate and its unit together, or neither.');
  },
});

export const leaveKind = tableKind({
  name: 'leave',
  title: 'Leave',
  one: 'a leave',
  description:
    'Unpaid time away. Under look-back, FMLA, military and jury leave and school breaks are credited at the average.',
  scope: 'person',
  table: leaves,
  identity: ['start'],
  fields: {
    kind: { heading: 'Leave Type', type: cell.choice('a type of leave', LEAVE_KINDS), required: true },
    start: { heading: 'Leave Start', type: cell.date, required: true },
    end: { heading: 'Leave End', type: cell.date },
  },
  check: (leave) => checkSpan('The leave', leave),
});

export const statusOverrideKind = tableKind({
  name: 'status-overrides',
  title: 'Status overrides',
  one: 'an override',
  description:
    'Full-time status that was settled elsewhere, such as by a former system. It replaces measurement.',
  scope: 'person',
  table: statusOverrides,
  identity: ['start'],
  fields: {
    start: { heading: 'Override Start', type: cell.date, required: true },
    end: { heading: 'Override End', type: cell.date },
    fullTime: { heading: 'Full-Time', type: cell.yesNo, required: true },
    reason: { heading: 'Reason', type: cell.text, required: true },
  },
  check: (override) => checkSpan('The override', override),
});

export const hraPriceKind = tableKind({
  name: 'hra-prices',
  title: 'HRA prices',
  one: 'an HRA price',
  description:
    'For an individual coverage HRA: the cheapest self-only silver plan, at the person’s age and ZIP code.',
  scope: 'person',
  table: hraPrices,
  identity: ['start'],
  fields: {
    start: { heading: 'Price Start', type: cell.date, required: true },
    silverPremium: {
      heading: 'Silver Premium',
      type: cell.amount,
      required: true,
      note: 'Monthly, non-tobacco',
    },
    zip: { heading: 'ZIP', type: cell.fiveDigitZip, required: true, note: 'For line 17' },
    allowance: { heading: 'HRA Allowance', type: cell.amount, note: 'Empty for the plan’s' },
  },
});

const ENROLLMENT_FIELDS: FactKind['fields'] = {
  first: { heading: 'First Name', type: cell.text, required: true },
  last: { heading: 'Last Name', type: cell.text, required: true },
  relationship: {
    heading: 'Relationship',
    type: cell.choice('a relationship', RELATIONSHIPS),
    required: true,
  },
  memberSsn: { heading: 'Member SSN', type: cell.tin },
  birthDate: { heading: 'Birth Date', type: cell.birthDate },
  plan: { heading: 'Plan', type: cell.text },
  start: { heading: 'Coverage Start', type: cell.date, required: true },
  end: { heading: 'Coverage End', type: cell.date },
};

type EnrollmentRow = Pick<Member, 'relationship' | 'birthDate'> &
  Pick<Enrollment, 'id' | 'plan' | 'start' | 'end'> & { first: string; last: string; memberSsn: Ssn | null };

function enrollmentRow(
  { name, relationship, ssn, birthDate }: Member,
  { id, plan, start, end }: Enrollment,
): EnrollmentRow {
  return {
    id,
    first: name.first,
    last: name.last,
    relationship,
    memberSsn: ssn,
    birthDate,
    plan,
    start,
    end,
  };
}

export const enrollmentKind: FactKind = {
  name: 'enrollments',
  title: 'Enrollments',
  one: 'an enrollment',
  description: 'Who in the family was covered, and when.',
  scope: 'person',
  fields: ENROLLMENT_FIELDS,
  identity: ['first', 'last', 'start'],
  list: (store, { ein, ssn }) =>
    readFamily(store, ein as Ein, ssn as Ssn).flatMap(({ member, spans }) =>
      spans.map((span) => ({ ...enrollmentRow(member, span) })),
    ),
  save(changes, owner, values, id) {
    const span = id ? changes.store.get(enrollments, id) : undefined;
    const member = span && changes.store.get(members, span.memberId);
    const row = { ...(member && enrollmentRow(member, span)), ...stated(values) } as Partial<EnrollmentRow>;
    checkRequired(ENROLLMENT_FIELDS, row);
    const { first = '', last = '', relationship = null, birthDate = null, plan, start = null, end } = row;
    const subscriberSsn = owner.ssn as Ssn;
    const ssn = relationship === 'self' ? subscriberSsn : (row.memberSsn ?? null);
    if (relationship !== 'self' && ssn === subscriberSsn)
      throw new Refusal(
        'That is the employee’s own SSN. Give the member’s, or leave it empty and give the birth date.',
      );
    const person = {
      name: { middle: '', suffix: '', ...member?.name, first, last },
      ssn,
      birthDate,
      relationship,
    };
    if (!member)
      return saveEnrolled(
        changes,
        { ...person, ein: owner.ein as Ein, subscriberSsn, sourceId: '' },
        { plan, start, end },
        new Set(),
      ).outcome;
    checkSpan('The coverage', { start, end: end ?? null });
    const changed = [
      changes.update(members, member.id, person),
      changes.update(enrollments, span.id, { plan, start, end }),
    ];
    return changed.includes(true) ? 'changed' : 'unchanged';
  },
  remove: (changes, id) => changes.remove(enrollments, id),
};
