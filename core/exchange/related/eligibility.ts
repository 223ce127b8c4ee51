import type { Member } from '../../model/facts/benefits.ts';
import { formatSpan, touches, type Span } from '../../model/facts/spans.ts';
import { addDays, formatDate, type CalendarDate } from '../../model/values/dates.ts';
import { listName } from '../../model/values/names.ts';
import type { Reading, SentFile } from '../../model/carriers/outbound.ts';
import { countOf } from '../../model/values/text.ts';
import { searchMembers } from '../../store/queries/carrier-outbound.ts';
import type { Store } from '../../store/store.ts';
import { members } from '../../store/tables/benefits.ts';
import { connections } from '../../store/tables/carrier-outbound.ts';
import { destinationOf } from '../../workflow/outbound/connections.ts';
import { element, envelopeDate } from '../x12/elements.ts';
import type { Segment } from '../x12/tokenizer.ts';
import { describeSent, fileWithControl } from './acknowledgments.ts';
import { INQUIRY_ERRORS } from './codes.ts';
import { describeSide, familySpans, nameLetters, NOT_COMPARED, ourSide, type OurSide } from './our-side.ts';
import {
  datesIn,
  findSegment,
  meaning,
  nameIn,
  splitAt,
  tableOf,
  type ReadingContext,
  type TransactionSet,
} from './transaction.ts';

const isPersonLevel = (loop: Segment[]): boolean => ['22', '23'].includes(element(loop[0], 3));

/** A subscriber who only leads to a dependent is not asked about. */
function peopleIn(segments: readonly Segment[]): Segment[][] {
  return splitAt(segments, 'HL').filter(
    (loop) =>
      isPersonLevel(loop) &&
      (element(loop[0], 4) !== '1' || loop.some(([id]) => ['EB', 'EQ', 'AAA'].includes(id ?? ''))),
  );
}

function refusalsIn(segments: readonly Segment[]): string[] {
  return segments
    .filter(([id]) => id === 'AAA')
    .map((aaa) => meaning(INQUIRY_ERRORS, element(aaa, 3), 'Error'));
}

function traced(loop: Segment[], store: Store): { file: SentFile; member: Member | undefined } | undefined {
  for (const trn of loop.filter(([id]) => id === 'TRN')) {
    const [, control = '', memberId] = /^(\d+)-(\d{1,12})$/.exec(element(trn, 2)) ?? [];
    const file = fileWithControl(store, control);
    if (file?.kind === 'inquiry') return { file, member: store.find(members, Number(memberId)) };
  }
  return undefined;
}

/** By SSN, or by name with no other birth date. */
function findPerson(loop: Segment[], store: Store, { ein }: OurSide): Member | undefined {
  const nm1 = findSegment(loop, 'NM1');
  const name = nameIn(nm1);
  const birthDate = envelopeDate(element(findSegment(loop, 'DMG'), 2));
  const ssn = element(findSegment(loop, 'REF', 'SY'), 2);
  const search = (words: string): Member[] =>
    searchMembers(store, ein, words, { offset: 0, limit: 1000 }).found;
  const bySsn = /^\d{9}$/.test(ssn) ? search(ssn).find((member) => member.ssn === ssn) : undefined;
  if (bySsn || name.last === '') return bySsn;
  const [found, another] = search(name.first).filter(
    (one) =>
      nameLetters(one.name) === nameLetters(name) &&
      (!birthDate || !one.birthDate || one.birthDate === birthDate),
  );
  return another ? undefined : found;
}

interface Answer {
  /** `null` when it says neither. */
  isActive: boolean | null;
  span: Span;
}

const BEGINS = ['356', '346', '348'];
const ENDS = ['357', '347', '349'];
/** Plan and eligibility dates, which may be a range. Alone, an eligibility date is only the day asked about. */
const RANGES = ['291', '307'];

function answerIn(loop: Segment[]): Answer {
  const [head, ...benefits] = splitAt(loop, 'EB');
  const having = (pattern: RegExp): Segment[][] => benefits.filter(([eb]) => pattern.test(element(eb, 1)));
  // Service type 30 is the plan as a whole; a single service may be inactive under an active plan.
  const ofPlan = having(/^[1-8]$/).filter(([eb]) => /^$|(?<!\d)30(?!\d)/.test(element(eb, 3)));
  const statuses = ofPlan.length > 0 ? ofPlan : having(/^[1-8]$/);
  const active = statuses.filter(([eb]) => Number(element(eb, 1)) <= 5);
  const dated = [...(active[0] ?? statuses[0] ?? []), ...head].filter(([id]) => id === 'DTP');
  const dates = (qualifiers: string[]): (CalendarDate | null)[][] =>
    qualifiers
      .flatMap((one) => dated.filter((dtp) => element(dtp, 1) === one))
      .map((dtp) => datesIn(element(dtp, 3)));
  const range = dates(RANGES).find(([start, end]) => end && start !== end);
  const start = dates(BEGINS)[0]?.[0] ?? range?.[0] ?? dates(['291'])[0]?.[0] ?? null;
  const end = dates(ENDS)[0]?.[0] ?? range?.[1] ?? null;
  return {
    isActive: statuses.length === 0 ? null : active.length > 0,
    span: { start, end: end?.startsWith('9999') ? null : end },
  };
}

/** Unbroken coverage, whatever its plans. */
function stretches(spans: readonly Span[]): Span[] {
  const joined: Span[] = [];
  for (const { start, end } of spans
    .filter((one) => one.start)
    .sort((a, b) => (a.start ?? '').localeCompare(b.start ?? ''))) {
    const last = joined.at(-1);
    if (!last || (last.end !== null && start !== null && start > addDays(last.end, 1)))
      joined.push({ start, end });
    else if (last.end !== null && (end === null || end > last.end)) last.end = end;
  }
  return joined;
}

const AGREES = 'Agrees';

function finding(
  { isActive, span }: Answer,
  spans: readonly Span[],
  ours: Span | undefined,
  day: CalendarDate,
): string {
  const isOurs = ours !== undefined && touches(ours, day, day);
  if (isActive === null) return 'The answer gives no status';
  if (isActive !== isOurs)
    return `${isActive ? 'Only the carrier shows' : 'Only we show'} coverage on ${formatDate(day)}`;
  if (!ours) return AGREES;
  // Carriers often give the plan year, or the start of the latest plan, and not the person's own dates.
  const isInside =
    span.start !== null && ours.start !== null && span.start > ours.start && span.start.endsWith('-01-01');
  if (span.start && !isInside && !spans.some(({ start }) => start === span.start)) return 'The start differs';
  const isYearEnd = ours.end === null && span.end?.endsWith('-12-31');
  return (span.end ?? (isActive ? null : ours.end)) === ours.end || isYearEnd ? AGREES : 'The end differs';
}

function comparePerson(
  loop: Segment[],
  usual: OurSide | undefined,
  answered: CalendarDate,
  { store }: ReadingContext,
): string[] {
  const trace = traced(loop, store);
  const [connection] = trace
    ? store.all(connections, { ein: trace.file.ein, name: trace.file.connection })
    : [];
  const side = connection ? { ein: connection.ein, destination: destinationOf(store, connection) } : usual;
  const member = trace?.member ?? (side && findPerson(loop, store, side));
  const answer = answerIn(loop);
  const refusals = refusalsIn(loop);
  const status = answer.isActive === null ? 'No status' : answer.isActive ? 'Active' : 'Not active';
  const theirs =
    refusals.join('; ') ||
    `${status}${answer.span.start || answer.span.end ? `, ${formatSpan(answer.span).toLowerCase()}` : ''}`;
  const name = listName(member?.name ?? nameIn(findSegment(loop, 'NM1')));
  if (!side || !member) return [name, theirs, '', side ? 'Not found among our members' : 'Not compared'];
  const day = trace?.file.day ?? answered;
  const spans =
    familySpans(store, { ...side, ein: member.ein }, member.subscriberSsn).find(
      (one) => one.member.id === member.id,
    )?.spans ?? [];
  const all = stretches(spans);
  const ours = all.findLast(({ start }) => start !== null && start <= day) ?? all[0];
  return [
    name,
    theirs,
    ours ? formatSpan(ours) : 'No enrollment',
    refusals.length > 0 ? 'Not answered' : finding(answer, spans, ours, day),
  ];
}

export function readEligibility({ envelope, segments }: TransactionSet, context: ReadingContext): Reading {
  const { store } = context;
  const parties = splitAt(segments, 'HL')
    .filter((loop) => !isPersonLevel(loop))
    .flat();
  const side = ourSide(
    context,
    parties.filter(([id]) => id === 'NM1').map((nm1) => element(nm1, 9)),
  );
  const answered =
    envelopeDate(element(findSegment(segments, 'BHT'), 4)) ?? envelope.group?.date ?? context.today;
  const people = peopleIn(segments);
  const file = people
    .values()
    .map((loop) => traced(loop, store)?.file)
    .find(Boolean);
  const refusals = refusalsIn(parties);
  if (file) context.answer(file.id, 'accepted');
  const rows = people.map((loop) => comparePerson(loop, side, answered, context));
  const agreeing = rows.filter((row) => row[3] === AGREES).length;
  const compared = file
    ? describeSent(file)
    : side
      ? `It was compared with ${describeSide(side)} on ${formatDate(answered)}.`
      : NOT_COMPARED;
  return {
    title: 'An answer about eligibility (271)',
    tone: refusals.length === 0 && agreeing === rows.length ? 'good' : 'bad',
    sentences: [
      ...refusals.map((refusal) => `The inquiry was refused. ${refusal}.`),
      ...(rows.length > 0
        ? [compared, `Our dates agree for ${agreeing} of ${countOf(rows.length, 'person', 'people')}.`]
        : []),
    ],
    tables: tableOf('Eligibility', ['Name', 'The carrier says', 'Our enrollment', 'Finding'], rows),
  };
}

export function readInquiry({ segments }: TransactionSet): Reading {
  const count = countOf(peopleIn(segments).length, 'person', 'people');
  const sentences = [`It asks about ${count}. The carrier’s answer, a 271, has the dates.`];
  return { title: 'An inquiry about eligibility (270)', tone: 'plain', sentences, tables: [] };
}
