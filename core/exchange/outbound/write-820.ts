import { TIERS } from '../../model/carriers/carriers.ts';
import {
  findCarried,
  kindOf,
  parseCarrierCode,
  planLabel,
  type PremiumTier,
} from '../../model/carriers/connections.ts';
import { touches } from '../../model/facts/spans.ts';
import { firstDayOf, lastDayOf, type CalendarDate } from '../../model/values/dates.ts';
import { formatAmount, type Cents } from '../../model/values/money.ts';
import type { Month } from '../../model/values/months.ts';
import type { Gap, ListedLine, ListedPerson, PAYMENT_METHODS } from '../../model/carriers/outbound.ts';
import type { ReportProgress } from '../../model/progress.ts';
import { subscriberSsns } from '../../store/queries/carriers.ts';
import type { Store } from '../../store/store.ts';
import { settingProblems, type Destination } from '../../workflow/outbound/connections.ts';
import { carriedSpans, listFamily } from '../../workflow/outbound/coverage.ts';
import { familyOf } from '../../workflow/outbound/family.ts';
import { fileGap, gapsOf } from './gaps.ts';
import { Interchange, type Elements, type Stamp } from './interchange.ts';
import { compactDate, fitted } from './spelling.ts';
import type { Written } from './write-834.ts';

interface Billing {
  year: number;
  month: Month;
  invoice?: string | undefined;
}

interface Payment extends Billing {
  method: keyof typeof PAYMENT_METHODS;
  /** The check or transfer number, by which the carrier pairs the money with this file. */
  trace: string;
  paidOn: CalendarDate;
}

interface Bill {
  subscribers: {
    person: Pick<ListedPerson, 'memberId' | 'name' | 'ssn'>;
    items: { reference: string; amount: Cents }[];
  }[];
  total: Cents;
  gaps: Gap[];
}

const LARGEST_PAYMENT = 9_999_999_999;

function premiumOf(line: ListedLine, { plans }: Destination): Cents | null {
  const tier = (line.tier === 'IND' ? 'EMP' : line.tier) as PremiumTier;
  return findCarried(plans, kindOf(line.line), line.plan)?.premiums[tier] ?? null;
}

/** A whole month's premium for each kind of coverage that a family had on any day, at its last plan and tier. */
export function billFor(
  store: Store,
  destination: Destination,
  payment: Billing,
  progress: ReportProgress,
): Bill {
  const { connection, settings, plans } = destination;
  const [first, last] = [firstDayOf(payment.year, payment.month), lastDayOf(payment.year, payment.month)];
  const problems = new Set(settingProblems(destination, false));
  const bill: Bill = { subscribers: [], total: 0 as Cents, gaps: [] };
  const ssns = subscriberSsns(store, connection.ein).sort();
  for (const [at, ssn] of ssns.entries()) {
    progress('Adding up premiums', at, ssns.length);
    const family = familyOf(store, connection.ein, ssn, last);
    for (const relative of family.relatives) {
      const undated = carriedSpans(relative, plans).filter(
        ({ start, end }) => !start && (!end || end >= first),
      );
      bill.gaps.push(
        ...gapsOf(
          relative.person,
          true,
          undated.map(({ carried }) => `The start of ${planLabel(carried)} is missing.`),
        ),
      );
    }
    const person = listFamily(family, destination, last).find(({ lines }) =>
      lines.some((line) => touches(line, first, last)),
    );
    if (!person) continue;
    const held = person.lines.filter((line) => touches(line, first, last));
    const lines = [...new Map(held.map((line) => [kindOf(line.line), line])).values()];
    const items = lines.map((line) => {
      const amount = premiumOf(line, destination);
      const reference = payment.invoice ?? (line.policy || line.group || settings.masterPolicy);
      if (amount === null)
        problems.add(
          `${planLabel(line)} has no premium for “${TIERS[line.tier] ?? line.tier}”. Enter it on the plan.`,
        );
      if (reference === '' || !parseCarrierCode(reference).ok)
        problems.add(
          `${planLabel(line)} has no policy or group number. Enter one, or give the invoice number.`,
        );
      return { reference, amount: amount ?? (0 as Cents) };
    });
    const isPart = lines.some(({ start, end, changedOn }) => (changedOn ?? start) > first || end !== null);
    bill.gaps.push(
      ...gapsOf(person, true, [
        !person.isSubscriber && 'The subscriber is not among the members. Add that person.',
        fitted(person.name.last, 35) === '' && 'The name is missing.',
      ]),
      ...gapsOf(person, false, [
        isPart && 'The coverage starts, ends or changes within the month. A whole premium is counted.',
      ]),
    );
    bill.subscribers.push({ person: { memberId: person.memberId, name: person.name, ssn }, items });
    for (const { amount } of items) bill.total = (bill.total + amount) as Cents;
  }
  if (bill.subscribers.length === 0) problems.add('Nobody has this connection’s plans in that month.');
  if (bill.total > LARGEST_PAYMENT)
    problems.add('One 820 holds less than $100,000,000. Put the plans on several connections.');
  bill.gaps.unshift(...problems.values().map((problem) => fileGap(problem)));
  return bill;
}

/** Remittance detail only, version 4010: the money itself is sent separately. */
export function write820(
  { connection: { ein }, guide, settings }: Destination,
  payment: Payment,
  bill: Bill,
  stamp: Stamp,
): Written {
  const envelope = {
    ...guide.envelope,
    senderQualifier: 'ZZ',
    receiverQualifier: 'ZZ',
    component: ':',
    hasTestMark: true,
  };
  const file = new Interchange(
    { type: '820', group: 'RA', version: '004010X061A1', envelope, settings },
    stamp,
  );
  const { year, month, method, trace, paidOn, invoice } = payment;
  const period = [
    'DTM',
    '582',
    '',
    '',
    '',
    'RD8',
    `${compactDate(firstDayOf(year, month))}-${compactDate(lastDayOf(year, month))}`,
  ];
  for (const [at, { person, items }] of bill.subscribers.entries()) {
    const { last, first, middle, suffix } = person.name;
    file.add(person.memberId, [
      ['ENT', at + 1, '2J', '34', person.ssn ?? ''],
      ['NM1', 'QE', 1, fitted(last, 35), fitted(first, 25), fitted(middle, 25), '', fitted(suffix, 10)],
      ...items.flatMap(({ reference, amount }) => [
        ['RMR', invoice ? 'IK' : 'AZ', reference, '', formatAmount(amount)],
        period,
      ]),
    ]);
  }
  const origin = `1${ein}`;
  // prettier-ignore
  const header: Elements[] = [
    ['BPR', 'I', formatAmount(bill.total), 'C', method, method === 'ACH' ? 'CCP' : '', '', '', '', '', origin, '', '', '', '', '', compactDate(paidOn)],
    ['TRN', 3, trace, origin],
    ...(settings.masterPolicy === '' ? [] : [['REF', '38', settings.masterPolicy]]),
    period,
    ['N1', 'PE', fitted(settings.payerName, 60), guide.header.payerQualifier === 'FI' ? 'FI' : 'EQ', settings.payerId],
    ['N1', 'PR', fitted(settings.sponsorName, 60), '65', ein],
  ];
  file.closeSet(header);
  return { bytes: file.bytes(), positions: file.positions };
}
