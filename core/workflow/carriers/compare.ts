import { isSamePlan, RELATIONSHIPS, type Member } from '../../model/facts/benefits.ts';
import { FINDINGS, type Comparison, type Difference } from '../../model/carriers/carrier-files.ts';
import { INSURANCE_LINES, type CarrierLine } from '../../model/carriers/carriers.ts';
import { byStart, covers, formatSpan, type Span } from '../../model/facts/spans.ts';
import { addDays, formatDate, type CalendarDate } from '../../model/values/dates.ts';
import { maskSsn, type Ein, type Ssn } from '../../model/values/identifiers.ts';
import { listName } from '../../model/values/names.ts';
import type { ReportProgress } from '../../model/progress.ts';
import { foldText } from '../../model/values/text.ts';
import { readFamily } from '../../store/queries/benefits.ts';
import { carrierFactsOf, membersWithFacts, subscriberSsns } from '../../store/queries/carriers.ts';
import type { Store } from '../../store/store.ts';
import { offers } from '../../store/tables/benefits.ts';
import { pairPeople } from '../coverage/pair-people.ts';

export interface Roster {
  /** A scratch database that holds the roster and nothing else. */
  store: Store;
  ein: Ein;
  day: CalendarDate;
  isWhole: boolean;
  /** The roster's carrier as our own files name it. People whom those put with another are not expected on it. */
  carrier: string | undefined;
}

interface Cover extends Span {
  kind: string;
  plan: string;
}

interface Side extends Member {
  covers: Cover[];
  lines: CarrierLine[];
}

const MEDICAL = 'Medical';
/** The narrowest name field of any layout. */
const SHORTEST_CUT = 11;

function kindOf({ isMedical, line }: CarrierLine): string {
  return isMedical ? MEDICAL : (INSURANCE_LINES[line] ?? line);
}

function readSide(store: Store, ein: Ein, ssn: Ssn): Side[] {
  return readFamily(store, ein, ssn).map(({ member, spans }) => {
    const lines = carrierFactsOf(store, member.id)?.lines ?? [];
    const taken = member.ssn === ssn && spans.length === 0 ? store.all(offers, { ein, ssn }) : [];
    const all = [
      ...spans.map(({ plan, start, end }) => ({ kind: MEDICAL, plan, start, end })),
      ...taken.flatMap(({ plan, coverageStart: start, coverageEnd: end }) =>
        start ? { kind: MEDICAL, plan, start, end } : [],
      ),
      ...lines
        .filter(({ isMedical, isCovered }) => !isMedical && isCovered)
        .map((line) => ({ kind: kindOf(line), plan: line.planCode, start: line.start, end: line.end })),
    ];
    return { ...member, lines, covers: all.sort(byStart) };
  });
}

/** Carriers write capitals without punctuation, and cut long names short. */
function isSameName(a: string, b: string): boolean {
  const [short = '', long = ''] = [a, b]
    .map((text) => foldText(text).replaceAll(' ', ''))
    .sort((x, y) => x.length - y.length);
  return short === long || (short.length >= SHORTEST_CUT && long.startsWith(short));
}

function describeCover(cover: Cover | undefined): string {
  return cover ? [cover.plan, formatSpan(cover)].filter(Boolean).join(', ') : 'Not listed';
}

/** The end of the unbroken run that includes `cover`. */
function runEnd(side: Side, cover: Cover): CalendarDate | null {
  let { end } = cover;
  for (const next of side.covers)
    if (end && next.kind === cover.kind && covers(next, addDays(end, 1))) end = next.end;
  return end;
}

type Row = [what: string, ours: string, theirs: string];

function personalDifferences(ours: Side, theirs: Side): Row[] {
  const rows: Row[] = [];
  const add = <T>(what: string, a: T | null, b: T | null, show: (value: T) => string): void => {
    if (a !== b && b !== null) rows.push([what, a === null ? 'None' : show(a), show(b)]);
  };
  if (
    ours.name.last !== '' &&
    !(['first', 'last'] as const).every((part) => isSameName(ours.name[part], theirs.name[part]))
  )
    rows.push(['Name', listName(ours.name), listName(theirs.name)]);
  add('SSN', ours.ssn, theirs.ssn, maskSsn);
  add('Birth date', ours.birthDate, theirs.birthDate, formatDate);
  const areChildren = [ours, theirs].every(
    ({ relationship }) => relationship === 'child' || relationship === 'dependent',
  );
  if (!areChildren)
    add('Relationship', ours.relationship, theirs.relationship, (code) => RELATIONSHIPS[code]);
  return rows;
}

function coverDifferences(ours: Side, theirs: Side, here: Cover, there: Cover): Row[] {
  const rows: Row[] = [];
  const date = (day: CalendarDate | null): string => (day ? formatDate(day) : 'None');
  const plans = [
    here.plan,
    ...ours.lines.filter((line) => line.end === here.end).map(({ planCode }) => planCode.trim()),
  ];
  if (here.plan && there.plan && !plans.some((plan) => isSamePlan(plan, there.plan)))
    rows.push([`${here.kind} plan`, here.plan, there.plan]);
  // A carrier's start is often that of the latest plan or tier, so any start of ours will do.
  if (there.start !== null && ![...ours.covers, ...ours.lines].some(({ start }) => start === there.start))
    rows.push([`${here.kind} start`, date(here.start), date(there.start)]);
  const [ourEnd, theirEnd] = [runEnd(ours, here), runEnd(theirs, there)];
  if (ourEnd !== theirEnd) rows.push([`${here.kind} end`, date(ourEnd), date(theirEnd)]);
  return rows;
}

function comparePerson(
  ours: Side | undefined,
  theirs: Side | undefined,
  kinds: ReadonlySet<string>,
  roster: Roster,
): Difference[] | null {
  const person = ours?.name.last ? ours : (theirs ?? ours);
  if (!person) return null;
  const found: Difference[] = [];
  const add = (finding: Difference['finding'], [what, here, there]: Row): void =>
    void found.push({
      finding,
      name: listName(person.name),
      subscriber: maskSsn(person.subscriberSsn),
      what,
      ours: here,
      theirs: there,
    });
  let isOnBoth = false;
  for (const kind of kinds) {
    const [ourCovers = [], theirCovers = []] = [ours, theirs].map((side) =>
      side?.covers.filter((cover) => cover.kind === kind),
    );
    const [here, there] = [ourCovers, theirCovers].map((all) =>
      all.findLast((cover) => covers(cover, roster.day)),
    );
    const row: Row = [
      kind,
      describeCover(here ?? ourCovers.at(-1)),
      describeCover(there ?? theirCovers.at(-1)),
    ];
    const carriers =
      ours?.lines.filter((line) => kindOf(line) === kind && line.carrier && covers(line, roster.day)) ?? [];
    const isElsewhere =
      roster.carrier !== undefined &&
      carriers.length > 0 &&
      carriers.every(({ carrier }) => carrier !== roster.carrier);
    if (here && there && ours && theirs)
      for (const one of coverDifferences(ours, theirs, here, there)) add('differs', one);
    else if (here && (theirCovers.length > 0 || (roster.isWhole && !isElsewhere))) add('onlyHere', row);
    else if (
      there ||
      (theirCovers.some(({ end }) => end === null) && !ourCovers.some(({ end }) => end === null))
    )
      add('onlyThere', row);
    isOnBoth ||= Boolean(here && there);
  }
  if (ours && theirs && isOnBoth) for (const one of personalDifferences(ours, theirs)) add('differs', one);
  return isOnBoth || found.length > 0 ? found : null;
}

/** A wrong SSN or birth date must show as a difference, so those who are left over are paired by first name. */
function pairFamily(ours: readonly Side[], theirs: readonly Side[]): [Side | undefined, Side | undefined][] {
  const pairs = pairPeople(theirs, ours).map((match) => (match === 'unclear' ? null : match));
  for (const [at, person] of theirs.entries()) {
    pairs[at] ??=
      ours.find(
        (one) =>
          !pairs.includes(one) &&
          one.ssn !== one.subscriberSsn &&
          person.ssn !== person.subscriberSsn &&
          isSameName(one.name.first, person.name.first),
      ) ?? null;
  }
  return [
    ...theirs.map((person, at): [Side | undefined, Side] => [pairs[at] ?? undefined, person]),
    ...ours.filter((one) => !pairs.includes(one)).map((one): [Side, undefined] => [one, undefined]),
  ];
}

/** Compares who is covered on one day. Only the kinds of coverage that the roster holds are compared. */
export function compareWithRoster(store: Store, roster: Roster, progress: ReportProgress): Comparison {
  const { ein } = roster;
  const kinds = new Set(membersWithFacts(roster.store, ein).flatMap(({ facts }) => facts.lines.map(kindOf)));
  if (kinds.size === 0) kinds.add(MEDICAL);
  const subscribers = [...new Set([store, roster.store].flatMap((one) => subscriberSsns(one, ein)))];
  const comparison: Comparison = { day: roster.day, isWhole: roster.isWhole, agreeing: 0, differences: [] };
  for (const [done, ssn] of subscribers.entries()) {
    progress('Comparing', done, subscribers.length);
    for (const [ours, theirs] of pairFamily(readSide(store, ein, ssn), readSide(roster.store, ein, ssn))) {
      const found = comparePerson(ours, theirs, kinds, roster);
      if (found?.length === 0) comparison.agreeing++;
      comparison.differences.push(...(found ?? []));
    }
  }
  const order = Object.keys(FINDINGS);
  comparison.differences.sort(
    (a, b) => order.indexOf(a.finding) - order.indexOf(b.finding) || a.name.localeCompare(b.name, 'en'),
  );
  return comparison;
}
