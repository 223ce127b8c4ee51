import { differ, findInFamily, FIT, fitOf, isAnotherName } from '../../../model/aca-file/same-person.ts';
import type { Member } from '../../../model/facts/benefits.ts';
import { isEmployedDuring, type EmployedDates } from '../../../model/facts/roster.ts';
import { byStart, covers, touches } from '../../../model/facts/spans.ts';
import { stated } from '../../../model/patch.ts';
import { addDays, formatDate } from '../../../model/values/dates.ts';
import type { Ssn } from '../../../model/values/identifiers.ts';
import { fullName } from '../../../model/values/names.ts';
import { looseKey } from '../../../model/values/text.ts';
import { readFamily } from '../../../store/queries/benefits.ts';
import { enrollments, plans } from '../../../store/tables/benefits.ts';
import {
  BLANK_ENROLLMENT,
  findEnrollment,
  findLikelyMember,
  findMember,
  saveMember,
  saveOffer,
  type MemberDetails,
} from '../../../workflow/benefits.ts';
import { saveRecord } from '../../../workflow/save-record.ts';
import { RowProblem } from '../../import-run.ts';
import { forOneRow } from '../../row-checks.ts';
import type { Person } from '../people.ts';
import type { CoveredSpan, Mention } from '../rows/line.ts';
import { hasName, together } from '../rows/person.ts';
import { endedWhen, ownSpans, type CoverageLine } from './own-coverage.ts';
import { askOf, credit, warn, type PeopleQuestion, type Saving } from './saving.ts';
import { isFromFormerJob, tidySpans, within } from './spans.ts';

/** One covered person, with every row about them. */
interface Covered extends Mention {
  rows: CoverageLine[];
  spans: CoveredSpan[];
}

export interface Family {
  own: Covered;
  dependents: Covered[];
}

function isSubscriber({ relationship, member }: CoverageLine, person: Person): boolean {
  if (relationship) return relationship === 'self';
  if (member.ssn) return member.ssn === person.ssn;
  if (!hasName(member)) return true;
  if (member.birthDate && person.birthDate)
    return member.birthDate === person.birthDate && !isAnotherName(person.name, member.name);
  return findInFamily([{ ...person, name: { ...person.name, middle: '' } }], member).length > 0;
}

/** Where no name is the subscriber's own, as with Bob for Robert, the first row is theirs. */
function subscribersRows(rows: readonly CoverageLine[], person: Person): CoverageLine[] {
  const own = rows.filter((row) => isSubscriber(row, person));
  const [first] = rows;
  if (own.length > 0 || !first?.mayBeSubscriber || first.relationship || first.member.ssn) return own;
  const isThem =
    !isAnotherName(person.name, first.member.name) && !differ(person.birthDate, first.member.birthDate);
  return isThem ? rows.filter(({ member }) => fitOf(member, first.member) === FIT.exact) : [];
}

/** A dependent's row may repeat the subscriber's SSN, or a relative's, for want of their own. */
function gatherDependents(rows: readonly CoverageLine[], person: Person): Covered[] {
  const dependents: Covered[] = [];
  for (const row of rows) {
    const given = row.member;
    const isTaken =
      given.ssn === person.ssn ||
      dependents.some(
        ({ ssn, name, birthDate }) =>
          ssn &&
          ssn === given.ssn &&
          looseKey(name.first) !== looseKey(given.name.first) &&
          birthDate !== given.birthDate,
      );
    if (isTaken && given.ssn !== person.ssn)
      warn(
        row.line,
        person,
        `${given.name.first} has the SSN of someone else in the family, so it was left empty.`,
      );
    const member = {
      ...given,
      ssn: isTaken ? null : given.ssn,
      name: { ...given.name, last: given.name.last || person.name.last },
    };
    const isTwice = (other: Covered): boolean =>
      differ(other.ssn, member.ssn) &&
      !!member.birthDate &&
      other.birthDate === member.birthDate &&
      looseKey(fullName(other.name)) === looseKey(fullName(member.name));
    if (dependents.some(isTwice)) {
      row.line.outcome = new RowProblem(
        '',
        'This dependent is on another row with another SSN. Correct one of the two.',
      );
      continue;
    }
    const [known] = findInFamily(dependents, member);
    if (known) Object.assign(known, together(known, member)).rows.push(row);
    else dependents.push({ ...member, rows: [row], spans: [] });
  }
  return dependents;
}

function dependentSpans(
  saving: Saving,
  person: Person,
  dependent: Covered,
  own: readonly CoveredSpan[],
): CoveredSpan[] {
  const enrolled = dependent.rows.filter(({ election }) => election === 'enrolled');
  const waivedFrom = dependent.rows
    .filter(({ election }) => election === 'waived')
    .flatMap(({ spans }) => spans.map(({ start }) => start));
  const dated = tidySpans(
    enrolled.flatMap(({ spans }) => spans),
    waivedFrom,
  );
  const [row] = enrolled;
  if (dated.length === 0)
    return enrolled
      .filter(({ isUndated }) => isUndated)
      .slice(0, 1)
      .flatMap(({ end }) => within({ end, start: dependent.birthDate ?? undefined }, own));
  const last = own.at(-1)?.end;
  return dated.flatMap((span) => {
    if (span.basis === 'ended' && span.end === null && !last && row)
      return [
        endedWhen(
          saving,
          { ...dependent, ssn: person.ssn },
          row.line,
          span,
          `dependent ${dependent.name.first}`,
        ),
      ].filter(({ start, end }) => end === null || start <= end);
    if (span.end !== null || !last || span.start > last || isFromFormerJob(span)) return [span];
    if (last < saving.lastDay)
      warn(
        row?.line,
        person,
        `${dependent.name.first}’s coverage has no end date, so it ends with the subscriber’s.`,
      );
    return within(span, own);
  });
}

/** Who in a subscriber's family was covered, and when. It writes nothing. */
export function familyOf(
  saving: Saving,
  person: Person,
  ssn: Ssn,
  periods: readonly EmployedDates[],
): Family | undefined {
  const rows = person.lines.flatMap((line) => (line.coverage ?? []).map((row) => ({ ...row, line })));
  if (rows.length === 0) return undefined;
  const ownRows = subscribersRows(rows, person);
  const own = { ...person, rows: ownRows, spans: ownSpans(saving, person, ownRows, periods) };
  const dependents = gatherDependents(
    rows.filter((row) => !ownRows.includes(row)),
    person,
  );
  const stored =
    ownRows.length > 0
      ? []
      : (readFamily(saving.store, saving.ein, ssn).find(({ member }) => member.ssn === ssn)?.spans ?? []);
  const known = [
    ...own.spans,
    ...stored.flatMap(({ start, end, plan }) =>
      start ? [{ start, end, plan, basis: undefined, isByMonth: false }] : [],
    ),
  ];
  if (
    ownRows.length === 0 &&
    known.length === 0 &&
    periods.length === 0 &&
    saving.hasRoster &&
    !hasName(person)
  )
    throw new RowProblem(
      '',
      'No file names this dependent’s subscriber. Check the subscriber’s SSN, or add the report that lists them.',
    );
  for (const dependent of dependents) {
    dependent.spans = dependentSpans(saving, person, dependent, known);
    if (ownRows.length === 0 && known.length === 0 && dependent.rows.every(({ isUndated }) => isUndated))
      throw new RowProblem(
        '',
        'No file gives the dates of this family’s coverage. Add the report that has the subscriber’s.',
      );
  }
  return { own, dependents };
}

const END_GONE: PeopleQuestion = {
  about: 'An end of coverage on file that a later report does not show, for YEAR',
  text: '[has|have] coverage with an end date on file, and none here. The date is kept for now. Did it end?',
  choices: { ended: 'Yes, this report is out of date', open: 'No, it never ended' },
};

/** An older census shows no end for coverage that has ended since. */
function keepEndsOnFile(saving: Saving, member: Member, covered: Covered): void {
  for (const span of covered.spans.filter(({ end }) => end === null)) {
    const end = findEnrollment(saving.changes, member, span)?.end;
    const [row] = covered.rows;
    if (!end || end >= saving.lastDay || !row?.tellsOfEnds || span.isByMonth) continue;
    const who = { ...covered, ssn: member.ssn ?? member.subscriberSsn };
    if (askOf(saving, END_GONE, who, row.line, formatDate(end)).reply === 'open') continue;
    for (const same of [span, ...covered.rows.flatMap(({ spans }) => spans)])
      if (same.start === span.start) same.end ??= end;
  }
}

/** The file's spans replace the stored ones that they overlap. One that began earlier runs until they start. */
function saveSpans(
  { changes, store, confirmed, lastMarked }: Saving,
  member: Member,
  { spans, rows }: Covered,
): void {
  const lines = rows.map(({ line }) => line);
  const terms = stated(rows.find(({ election }) => election === 'enrolled')?.terms);
  const kept = new Set<number>();
  for (const { start, end: given, plan, isByMonth } of spans) {
    // Where the months of a report run out, coverage on file that goes further goes on.
    const further =
      isByMonth && given === lastMarked && given
        ? store
            .all(enrollments, { memberId: member.id })
            .find((old) => covers(old, given) && old.end !== given)
        : undefined;
    const end = further ? further.end : given;
    const known = findEnrollment(changes, member, { start, plan });
    const base = known ?? { ...BLANK_ENROLLMENT, memberId: member.id };
    const staysEnded = end === null && !rows.some(({ tellsOfEnds }) => tellsOfEnds);
    const saved = saveRecord(changes, enrollments, known, {
      ...base,
      ...terms,
      start,
      end: staysEnded ? base.end : end,
      plan: plan || base.plan,
    });
    kept.add(saved.record.id);
    confirmed.add(saved.record.id);
    credit(lines, saved.outcome);
  }
  const told = [
    ...spans,
    ...rows.filter(({ election }) => election !== 'ineligible').flatMap((row) => row.spans),
    ...rows.flatMap(({ voided }) => voided.map((start) => ({ start, end: start }))),
  ];
  told.sort(byStart);
  for (const old of store.all(enrollments, { memberId: member.id })) {
    const overlapping = told.find((span) => touches(old, span.start, span.end));
    if (kept.has(old.id) || !old.start || !overlapping) continue;
    if (old.start < overlapping.start)
      changes.update(enrollments, old.id, { end: addDays(overlapping.start, -1) });
    else changes.remove(enrollments, old.id);
    credit(lines, 'changed');
  }
}

function saveCovered(saving: Saving, covered: Covered, details: MemberDetails, seen: Set<number>): void {
  const lines = covered.rows.map(({ line }) => line);
  const known = forOneRow(
    () => findMember(saving.changes, details) ?? findLikelyMember(saving.changes, details, seen),
  );
  if (!known && covered.spans.length === 0) return;
  if (!known && details.name.first === '' && details.relationship !== 'self')
    throw new RowProblem('', 'A dependent needs a name. Fill it in.');
  const saved = saveMember(saving.changes, known, details);
  credit(lines, saved.outcome);
  seen.add(saved.record.id);
  if (known) keepEndsOnFile(saving, saved.record, covered);
  saveSpans(saving, saved.record, covered);
}

/** Where no category says who is offered the plan, a waiver is the only sign of the offer. */
function saveWaivers({ changes, store, ein, plan: known }: Saving, ssn: Ssn, { rows, spans }: Covered): void {
  for (const { election, plan, eligible, spans: waived, line } of rows) {
    if (election === 'enrolled') continue;
    const names = new Set(store.all(plans, { ein }).map(({ name }) => name));
    const name = plan || (names.size === 1 ? [...names][0] : undefined);
    const [span] = waived.filter(({ isByMonth }) => !isByMonth);
    const start = span?.start ?? eligible;
    if (
      election === 'waived' &&
      !known.hasCategory &&
      name &&
      start &&
      !spans.some((one) => covers(one, start))
    )
      credit([line], saveOffer(changes, { ein, ssn, plan: name, start, end: span?.end ?? null }).outcome);
    else if (line.outcome === 'unchanged' && !line.job)
      line.outcome = { skipped: election === 'waived' ? 'Waived coverage.' : 'Not eligible for coverage.' };
  }
}

export function saveFamily(
  saving: Saving,
  subscriberSsn: Ssn,
  { own, dependents }: Family,
  name: Mention['name'],
): void {
  const member = { ein: saving.ein, subscriberSsn, sourceId: '' };
  const seen = new Set<number>();
  if (own.rows.length > 0)
    saveCovered(
      saving,
      own,
      { ...member, ssn: subscriberSsn, name, birthDate: own.birthDate, relationship: 'self' },
      seen,
    );
  saveWaivers(saving, subscriberSsn, own);
  for (const dependent of dependents) {
    const relationship = dependent.rows.find((row) => row.relationship)?.relationship ?? 'dependent';
    try {
      saveCovered(
        saving,
        dependent,
        {
          ...member,
          ssn: dependent.ssn,
          name: dependent.name,
          birthDate: dependent.birthDate,
          relationship,
        },
        seen,
      );
    } catch (error) {
      if (!(error instanceof RowProblem)) throw error;
      for (const { line } of dependent.rows) line.outcome = error;
    }
    if (dependent.spans.length === 0)
      for (const { line } of dependent.rows)
        if (line.outcome === 'unchanged' && line.coverage?.length === 1)
          line.outcome = { skipped: 'Not covered.' };
  }
}

/** Whether the family is covered in the year, under a subscriber who does not work for the employer in it. */
export function isOffPayroll(
  { firstDay, lastDay }: Saving,
  { own, dependents }: Family,
  periods: readonly EmployedDates[],
): boolean {
  const isCovered = [own, ...dependents].some(({ spans }) =>
    spans.some((span) => touches(span, firstDay, lastDay)),
  );
  return isCovered && !isEmployedDuring(periods, firstDay, lastDay);
}
