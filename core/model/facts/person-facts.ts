import {
  PARTICIPANT_TYPES,
  RELATIONSHIPS,
  type EnrolledMember,
  type Offer,
  type Participant,
  type Wages,
} from './benefits.ts';
import { formatDate } from '../values/dates.ts';
import { maskSsn } from '../values/identifiers.ts';
import { JOB_STATUSES, PAY_UNITS, type JobChange } from './job-history.ts';
import { formatAmount } from '../values/money.ts';
import { listName } from '../values/names.ts';
import { EXPECTED_STATUSES, PAY_TYPES } from './roster.ts';
import { formatSpan } from './spans.ts';

/** What imports have stored about one person under one EIN, beyond the roster. */
export interface PersonFacts {
  history: JobChange[];
  offers: Offer[];
  wages: Wages[];
  family: EnrolledMember[];
  participant: Participant | undefined;
}

export interface FactTable {
  title: string;
  headings: string[];
  rows: string[][];
}

function jobRow(change: JobChange): string[] {
  const { effective, status, expectedStatus, payType, payRate, payUnit } = change;
  const rate = payRate === null || payUnit === null ? null : `${formatAmount(payRate)} ${PAY_UNITS[payUnit]}`;
  const joined = (...parts: (string | null)[]): string => parts.filter(Boolean).join(', ');
  return [
    formatDate(effective),
    status ? JOB_STATUSES[status] : '',
    expectedStatus ? EXPECTED_STATUSES[expectedStatus] : '',
    joined(payType && PAY_TYPES[payType], rate),
    joined(change.title, change.category, change.workState),
  ];
}

function offerRow(offer: Offer): string[] {
  const { coverageStart: start, coverageEnd: end, selfOnlyCost } = offer;
  const cost = selfOnlyCost === null ? '' : `, ${formatAmount(selfOnlyCost)} a month`;
  const untaken = offer.recordedAt === null ? 'Declined' : 'See enrollments';
  return [
    offer.plan + (offer.cobra ? ' (COBRA)' : '') + cost,
    formatSpan(offer),
    start === null ? untaken : formatSpan({ start, end }),
  ];
}

function enrollmentRows({ member, spans }: EnrolledMember): string[][] {
  const { ssn, birthDate, relationship } = member;
  return spans.map((span) => [
    listName(member.name),
    relationship ? RELATIONSHIPS[relationship] : '',
    ssn ? maskSsn(ssn) : birthDate ? `Born ${formatDate(birthDate)}` : '',
    span.plan,
    formatSpan(span),
  ]);
}

/** The tables that have rows, as text with SSNs masked. */
export function describeFacts({ history, offers, wages, family, participant }: PersonFacts): FactTable[] {
  const tables: FactTable[] = [
    {
      title: 'Job history',
      headings: ['From', 'Status', 'Expected', 'Pay', 'Job'],
      rows: history.map(jobRow),
    },
    { title: 'Offers of coverage', headings: ['Plan', 'Offered', 'Covered'], rows: offers.map(offerRow) },
    {
      title: participant ? `Enrollments (${PARTICIPANT_TYPES[participant.type]})` : 'Enrollments',
      headings: ['Person', 'Relationship', 'SSN', 'Plan', 'Covered'],
      rows: family.flatMap(enrollmentRows),
    },
    {
      title: 'W-2 wages',
      headings: ['Year', 'Box 1'],
      rows: wages.map(({ taxYear, amount }) => [String(taxYear), formatAmount(amount)]),
    },
  ];
  return tables.filter(({ rows }) => rows.length > 0);
}
