import { formatSpan, touches, type Span } from '../../model/facts/spans.ts';
import {
  firstDayOf,
  formatDate,
  lastDayOf,
  monthOf,
  yearOf,
  type CalendarDate,
} from '../../model/values/dates.ts';
import { maskSsn, parseSsn, type Ssn } from '../../model/values/identifiers.ts';
import { formatDollars } from '../../model/values/money.ts';
import { listName, type PersonName } from '../../model/values/names.ts';
import type { Reading } from '../../model/carriers/outbound.ts';
import { countOf } from '../../model/values/text.ts';
import { sumOf } from '../../model/values/sums.ts';
import { ssnsByEmployeeNumber, subscriberSsns } from '../../store/queries/carriers.ts';
import { findWorker } from '../../store/queries/roster.ts';
import { element, envelopeDate } from '../x12/elements.ts';
import type { Segment } from '../x12/tokenizer.ts';
import { describeSide, familySpans, nameLetters, NOT_COMPARED, ourSide, type OurSide } from './our-side.ts';
import {
  amountIn,
  datesIn,
  findSegment,
  nameIn,
  splitAt,
  tableOf,
  type ReadingContext,
  type TransactionSet,
} from './transaction.ts';

interface Period {
  start: CalendarDate;
  end: CalendarDate;
}

interface Payee {
  isPerson: boolean;
  name: PersonName;
  ssn: Ssn | null;
  employeeNumber: string;
  items: { amount: number; period: Period | undefined }[];
  /** Adjustments that belong to no one item, and so count toward the total. */
  adjustment: number;
  faults: string[];
}

function periodIn(segments: readonly Segment[]): Period | undefined {
  const [start, end] = datesIn(element(findSegment(segments, 'DTM', '582'), 6));
  return start && end ? { start, end } : undefined;
}

function adjustmentsIn(segments: readonly Segment[]): number {
  return sumOf(segments, (one) => (one[0] === 'ADX' ? (amountIn(element(one, 1)) ?? 0) : 0));
}

function readPayee(loop: Segment[]): Payee {
  const [head, ...items] = splitAt(loop, 'RMR');
  const [ent, nm1] = [findSegment(head, 'ENT'), findSegment(head, 'NM1')];
  const idOf = (qualifier: string): string =>
    element(ent, 3) === qualifier ? element(ent, 4) : element(nm1, 8) === qualifier ? element(nm1, 9) : '';
  const ssn = parseSsn(idOf('34'));
  const faults: string[] = [];
  return {
    isPerson: element(ent, 2) === '2J' || (element(ent, 2) === '' && nm1 !== undefined),
    name: nameIn(nm1),
    ssn: ssn.ok ? ssn.value : null,
    employeeNumber: idOf('EI').replace(/^0+/, ''),
    adjustment: adjustmentsIn(head),
    faults,
    items: items.map((item) => {
      const [paid, billed] = [4, 5].map((position) => amountIn(element(item[0], position)));
      const adjusted = adjustmentsIn(item);
      if (typeof paid !== 'number')
        faults.push('An amount is missing or cannot be read, so it was not counted.');
      else if (typeof billed === 'number' && billed + adjusted !== paid)
        faults.push(
          `${formatDollars(billed)} billed and ${formatDollars(adjusted)} of adjustments do not make the ${formatDollars(paid)} paid.`,
        );
      return { amount: paid ?? 0, period: periodIn(item) };
    }),
  };
}

function labelOf({ name, ssn, isPerson }: Payee): string {
  return listName(name) || (ssn ? maskSsn(ssn) : isPerson ? 'A person with no name' : 'The group');
}

function subscribersOf(
  side: OurSide,
  { store, progress }: ReadingContext,
): Map<Ssn, { name: PersonName | undefined; spans: Span[] }> {
  const ssns = subscriberSsns(store, side.ein);
  return new Map(
    ssns.map((ssn, at) => {
      progress('Comparing with the enrollments', at, ssns.length);
      const family = familySpans(store, side, ssn);
      const own = family.find(({ member }) => member.ssn === ssn && member.name.last !== '')?.member;
      const spans = family.flatMap((one) => one.spans.map(({ start, end }) => ({ start, end })));
      return [ssn, { name: (own ?? findWorker(store, side.ein, ssn))?.name, spans }];
    }),
  );
}

function compare(
  people: readonly Payee[],
  period: Period,
  side: OurSide,
  context: ReadingContext,
): Record<'unenrolled' | 'unpaid', string[][]> {
  const ours = subscribersOf(side, context);
  const byNumber = ssnsByEmployeeNumber(context.store, side.ein);
  const byName = Map.groupBy(ours, ([, { name }]) => name && nameLetters(name));
  const paid = new Set<Ssn>();
  const unenrolled: string[][] = [];
  for (const payee of people) {
    const [namesake, another] = byName.get(nameLetters(payee.name)) ?? [];
    const ssn = payee.ssn ?? byNumber.get(payee.employeeNumber) ?? (another ? undefined : namesake?.[0]);
    const spans = (ssn && ours.get(ssn)?.spans) ?? [];
    // A negative amount takes an earlier payment back.
    for (const { amount, period: own = period } of payee.items.filter((item) => item.amount >= 0)) {
      if (ssn && touches(own, period.start, period.end)) paid.add(ssn);
      if (amount === 0 || spans.some((span) => touches(span, own.start, own.end))) continue;
      const known = [...new Set(spans.map(formatSpan))].join('; ');
      const unknown = !ssn && another ? 'Several subscribers have this name' : 'No enrollment';
      unenrolled.push([labelOf(payee), formatSpan(own), formatDollars(amount), known || unknown]);
    }
  }
  const unpaid = [...ours].flatMap(([ssn, { name, spans }]) => {
    const held = spans.find((span) => touches(span, period.start, period.end));
    return held && !paid.has(ssn) ? [[name ? listName(name) : '', maskSsn(ssn), formatSpan(held)]] : [];
  });
  return { unenrolled, unpaid: unpaid.sort(([a = ''], [b = '']) => a.localeCompare(b)) };
}

/** The header's period; or the latest that a person is paid for; or the month of the payment. */
function periodPaid(header: Segment[], people: readonly Payee[], day: CalendarDate): [Period, string] {
  const latest = people
    .flatMap(({ items }) => items.flatMap(({ period }) => period ?? []))
    .reduce<Period | undefined>((a, b) => (a && a.start >= b.start ? a : b), undefined);
  const stated = periodIn(header) ?? latest;
  if (stated) return [stated, ''];
  const month = { start: firstDayOf(yearOf(day), monthOf(day)), end: lastDayOf(yearOf(day), monthOf(day)) };
  return [month, ' The file names no period, so the month of the payment was used.'];
}

/** An 820 says what was paid. It never changes an enrollment. */
export function readRemittance({ envelope, segments }: TransactionSet, context: ReadingContext): Reading {
  const [header, ...loops] = splitAt(segments, 'ENT');
  const payees = loops.map(readPayee);
  const people = payees.filter(({ isPerson }) => isPerson);
  const [bpr, to] = [findSegment(header, 'BPR'), findSegment(header, 'N1', 'PE')];
  const from = findSegment(header, 'N1', 'PR') ?? findSegment(header, 'N1', 'RM');
  const total = amountIn(element(bpr, 2));
  const sum = sumOf(payees, ({ items, adjustment }) => adjustment + sumOf(items, ({ amount }) => amount));
  const paidOn = envelopeDate(element(bpr, 16));
  const faults = payees.flatMap((payee) => payee.faults.map((fault) => [labelOf(payee), fault]));
  const reading: Reading = {
    title: `A premium payment${total === null ? '' : ` of ${formatDollars(total)}`} (820)`,
    tone: total === sum && faults.length === 0 ? 'good' : 'bad',
    sentences: [
      `From ${element(from, 2) || 'an unnamed payer'} to ${element(to, 2) || 'an unnamed carrier'}${paidOn ? `, paid on ${formatDate(paidOn)}` : ''}.`,
      total === null
        ? `The total is missing or cannot be read. The lines add up to ${formatDollars(sum)}.`
        : total === sum
          ? 'The lines add up to the total.'
          : `The lines add up to ${formatDollars(sum)}, which is ${formatDollars(Math.abs(total - sum))} ${sum < total ? 'less' : 'more'} than the total.`,
    ],
    tables: tableOf('Amounts that do not add up', ['Name', 'Problem'], faults),
  };
  const side = ourSide(context, [element(from, 4), element(to, 4), envelope.interchange?.receiver ?? '']);
  if (people.length === 0)
    reading.sentences.push(
      'It pays for the group as a whole and names nobody, so there is nobody to compare.',
    );
  else if (!side) reading.sentences.push(NOT_COMPARED);
  else {
    const [period, note] = periodPaid(header, people, paidOn ?? envelope.group?.date ?? context.today);
    const { unenrolled, unpaid } = compare(people, period, side, context);
    reading.sentences.push(
      `It names ${countOf(people.length, 'person', 'people')}, compared with ${describeSide(side)} for ${formatSpan(period)}.${note}`,
      `Paid but not enrolled: ${unenrolled.length}. Enrolled but not paid: ${unpaid.length}.`,
    );
    reading.tables.push(
      ...tableOf('Paid but not enrolled', ['Name', 'Paid for', 'Amount', 'Our enrollment'], unenrolled),
      ...tableOf('Enrolled but not paid', ['Name', 'SSN', 'Our enrollment'], unpaid),
    );
    if (unenrolled.length + unpaid.length > 0) reading.tone = 'bad';
  }
  return reading;
}
