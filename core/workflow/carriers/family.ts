import type { MemberRecord } from '../../model/carriers/carriers.ts';
import { byStart, covers, startsAfter } from '../../model/facts/spans.ts';
import { addDays, daysBetween, formatDate, type CalendarDate } from '../../model/values/dates.ts';
import { EVERY_KIND, interpret, MEDICAL, type Statement } from './interpret.ts';
import { LineEditor } from './lines.ts';
import {
  cut,
  membersOf,
  type Doubt,
  type Family,
  type Line,
  type Person,
  type ReplayedFile,
} from './replay-state.ts';

export interface Listing {
  person: Person;
  record: MemberRecord;
  doubt: Doubt;
}

/** An end this far ahead, for a whole family, is how some sources show a death. */
const LONG_NOTICE_DAYS = 75;

/** Ends come before starts, because a file may list a new line ahead of the end of the old one. */
function inOrder(a: Statement, b: Statement): number {
  const rank = ({ end, kind }: Statement): string =>
    end === null ? '~' : end + (kind === EVERY_KIND ? '*' : '');
  return Number(rank(a) > rank(b)) - Number(rank(a) < rank(b)) || byStart(a, b);
}

function linesAt(person: Person, { carrier }: ReplayedFile): Line[] {
  return person.lines.filter((line) => line.carrier === carrier);
}

export function continuesAlone({ benefitStatus }: Pick<Line, 'benefitStatus'>): boolean {
  return benefitStatus === 'C' || benefitStatus === 'S';
}

function endAtDeath(person: Person, death: CalendarDate, doubt: Doubt): void {
  const outliving = person.lines.filter(({ end }) => end === null || end.slice(0, 7) > death.slice(0, 7));
  if (outliving.some(({ isMedical }) => isMedical))
    doubt(`The file gives a death on ${formatDate(death)}, so this person’s own coverage was ended then.`);
  cut(person, outliving, death, 'file');
}

function warnOfGaps(
  person: Person,
  statements: readonly Statement[],
  { record, doubt }: Listing,
  file: ReplayedFile,
): void {
  const eligible = record.eligibleFrom
    ? ` The person is eligible from ${formatDate(record.eligibleFrom)}, which may be it.`
    : '';
  const lines = linesAt(person, file);
  if (lines.some((line) => line.isMedical && line.start === null && line.listedIn === file))
    doubt(
      `No file says when the coverage began, so it gives no months. Import an earlier file, or enter the months.${eligible}`,
    );
  else if (
    lines.length === 0 &&
    statements.length === 0 &&
    (record.eligibleFrom !== null || file.kind === 'full')
  )
    doubt(
      `The record has no line of coverage, so none was assumed. If there is one, enter its start.${eligible}`,
    );
}

function applyPerson(person: Person, listings: readonly Listing[], file: ReplayedFile): Statement[] {
  const statements = listings
    .flatMap(({ record, doubt }) => interpret(record, file.profile, doubt))
    .sort(inOrder);
  const latest = listings.at(-1);
  if (!latest) return statements;
  const editor = new LineEditor(person, file, latest.doubt);
  for (const statement of statements) editor.apply(statement);
  for (const { record } of listings)
    if (!file.profile.deathDateIsEnd || record.lines.length > 0)
      person.deathDate = record.details.deathDate ?? person.deathDate;
  if (person.deathDate !== null) endAtDeath(person, person.deathDate, latest.doubt);
  warnOfGaps(person, statements, latest, file);
  return statements;
}

/** Passes a subscriber's end on to the dependents, unless the subscriber only moved to another line. */
function endDependents(subscriber: Person, { kind, end }: Statement, file: ReplayedFile): void {
  const rule = kind === EVERY_KIND ? 'always' : file.profile.familyEnds;
  if (end === null || rule === 'never') return;
  const [own, next] = [linesAt(subscriber, file), addDays(end, 1)];
  for (const dependent of subscriber.family.dependents) {
    const lines = linesAt(dependent, file).filter((line) => {
      if (kind !== EVERY_KIND && line.kind !== kind) return false;
      const carries = line.start !== null && line.start > next ? line.start : next;
      if (own.some((one) => one.kind === line.kind && covers(one, carries))) return false;
      if (line.listedIn !== file) return true;
      return rule === 'always' && !continuesAlone(line) && subscriber.deathDate === null;
    });
    // A dependent who was ended only by the subscriber's end follows it when it moves.
    for (const line of lines) {
      const followed = line.end && line.endedBy === 'subscriber' && line.end;
      if (followed && own.some((one) => one.end === end && covers(one, followed))) line.end = null;
    }
    cut(
      dependent,
      lines.filter((line) => line.end !== end),
      end,
      'subscriber',
    );
  }
}

function endLeftBehind(subscriber: Person, file: ReplayedFile): void {
  for (const { start, kind, group, listedIn } of linesAt(subscriber, file)) {
    if (listedIn !== file || start === null || group === '') continue;
    for (const dependent of subscriber.family.dependents) {
      const left = linesAt(dependent, file).filter(
        (line) =>
          line.kind === kind &&
          line.listedIn !== file &&
          line.group !== '' &&
          line.group !== group &&
          !startsAfter(line, start),
      );
      const moved = linesAt(subscriber, file).some((line) => left.some((one) => one.group === line.group));
      if (moved) cut(dependent, left, addDays(start, -1), 'file');
    }
  }
}

/** Only a date ends coverage, so a file of changes that drops the family by its tier alone is pointed out. */
function leavesDependentsOpen(
  subscriber: Person,
  { kind, tier, end }: Statement,
  file: ReplayedFile,
): boolean {
  if (file.kind !== 'changes' || kind !== MEDICAL || end !== null || !['EMP', 'IND'].includes(tier))
    return false;
  return subscriber.family.dependents.some((dependent) =>
    linesAt(dependent, file).some((line) => line.isMedical && line.end === null && line.listedIn !== file),
  );
}

function mayHaveDied(subscriber: Person, { kind, end }: Statement, file: ReplayedFile): boolean {
  if (!file.profile.keepsDeadSubscribers || kind !== MEDICAL || end === null || subscriber.deathDate !== null)
    return false;
  return subscriber.family.dependents.length > 0 && daysBetween(file.date, end) > LONG_NOTICE_DAYS;
}

/**
 * After a change of carrier, the old one's files just stop. A line that they left open ends when the person, or the
 * subscriber, starts at the new one.
 */
export function endAtFormerCarrier(family: Family, lastDates: ReadonlyMap<string, CalendarDate>): void {
  for (const person of membersOf(family)) {
    for (const line of person.lines) {
      if (!line.isMedical || line.end !== null) continue;
      const [next] = [...person.lines, ...(family.subscriber?.lines ?? [])]
        .filter((other) => follows(other, line))
        .sort(byStart);
      // While the first carrier's files go on and do not leave the person out, both lines may be in force.
      if (!next?.start || (!line.wasMissed && (lastDates.get(line.carrier) ?? '') >= next.start)) continue;
      line.unconfirmedAfter ??= line.listedIn.date;
      cut(person, [line], addDays(next.start, -1), 'later line');
    }
  }
}

function follows(next: Line, { carrier, start, listedIn }: Line): boolean {
  return (
    next.carrier !== carrier &&
    next.isMedical &&
    next.listedIn.profile.employerCoverage &&
    startsAfter(next, listedIn.date) &&
    (start === null || startsAfter(next, start))
  );
}

/** Applies all that one file says of one family. */
export function applyFamily({ subscriber }: Family, listings: readonly Listing[], file: ReplayedFile): void {
  let ofSubscriber: Statement[] = [];
  for (const [person, own] of Map.groupBy(listings, (listing) => listing.person)) {
    const statements = applyPerson(person, own, file);
    if (person === subscriber) ofSubscriber = statements;
  }
  if (!subscriber) return;
  const doubt = listings.find(({ person }) => person === subscriber)?.doubt;
  for (const statement of ofSubscriber) {
    endDependents(subscriber, statement, file);
    if (leavesDependentsOpen(subscriber, statement, file))
      doubt?.(
        'The tier is employee only, but no file ends the dependents’ coverage, so it stays open. Ask the sender for the date, or clear their later months.',
      );
    if (mayHaveDied(subscriber, statement, file))
      doubt?.(
        'The family’s coverage ends months from now. This source keeps a subscriber who has died on file with the survivors. If that is so here, clear the subscriber’s own months after the death.',
      );
  }
  if (file.profile.transferEndsUnlisted) endLeftBehind(subscriber, file);
}
