import { isSamePlan, type Enrollment, type RecordedAt } from '../../model/facts/benefits.ts';
import { touches } from '../../model/facts/spans.ts';
import { addDays, type CalendarDate } from '../../model/values/dates.ts';
import type { ChangeSet } from '../../store/journal/change-set.ts';
import type { Values } from '../../store/table.ts';
import { enrollments } from '../../store/tables/benefits.ts';
import { BLANK_ENROLLMENT, type EnrollmentPatch } from '../benefits.ts';
import {
  earlierEnd,
  endBefore,
  inRecordedOrder,
  isRecordedAfter,
  saveTimeline,
  untilNext,
} from './timeline.ts';

interface DependentDates {
  memberId: number;
  start: CalendarDate;
  end: CalendarDate | null;
}

/** From `start`, the participant has this coverage, with these dependents and no others. */
interface Election {
  at: RecordedAt;
  start: CalendarDate;
  end: CalendarDate | null;
  terms: Omit<EnrollmentPatch, 'start' | 'end' | 'recordedAt'> & { plan: string };
  dependents: readonly DependentDates[];
}

/** The whole family's coverage ends on `end`, or earlier for a dependent with an earlier end. */
interface Termination {
  at: RecordedAt;
  start: null;
  end: CalendarDate;
  dependents: readonly DependentDates[];
}

export type CoverageEvent = Election | Termination;

/** What the clerk should know of an event. */
export type EventRemark =
  | 'superseded'
  | 'nothingToEnd'
  | 'dependentsEnded'
  | 'dependentsLeft'
  | 'dependentsRemoved'
  | 'dependentOutside';

type Draft = Values<Enrollment>;

/** What a dependent's span takes from the participant's. */
function planOf({ plan, selfInsured, minimumEssential, minimumValue }: Draft) {
  return { plan, selfInsured, minimumEssential, minimumValue };
}

/** A COVG record has no event date, so the day it was recorded stands for one. False for a span not begun by then. */
function endAsRecorded(span: Draft, at: RecordedAt): boolean {
  const day = at?.slice(0, 10) as CalendarDate | undefined;
  if (!day || span.start === null || span.start >= day) return false;
  Object.assign(span, { end: earlierEnd(span.end, addDays(day, -1)), recordedAt: at });
  return true;
}

/** One family's spans, as the events so far leave them. */
class Family {
  spans: Draft[];
  readonly #ownId: number;

  constructor(ownId: number, stored: readonly Enrollment[]) {
    this.#ownId = ownId;
    this.spans = stored.map((span) => ({ ...span }));
  }

  get #own(): Draft[] {
    return this.spans.filter(({ memberId }) => memberId === this.#ownId);
  }

  #drop(unwanted: readonly Draft[]): void {
    this.spans = this.spans.filter((span) => !unwanted.includes(span));
  }

  /** The dependents' spans that start during the participant's own, or before the next one. */
  #dependentsFrom(first: CalendarDate): Draft[] {
    const last = untilNext(this.#own, first);
    return this.spans.filter(
      ({ memberId, start }) =>
        memberId !== this.#ownId && start !== null && start >= first && (last === null || start <= last),
    );
  }

  /** Dependents who were covered to the participant's end follow it; none outlasts it. */
  #moveEnd(own: Draft, dependents: readonly Draft[], end: CalendarDate, at: RecordedAt): void {
    const oldEnd = own.end;
    this.#drop(dependents.filter(({ start }) => start !== null && start > end));
    for (const span of [own, ...dependents]) {
      const moved = span.end === oldEnd ? end : earlierEnd(span.end, end);
      if (span === own || moved !== span.end)
        Object.assign(span, { end: moved, recordedAt: at ?? span.recordedAt });
    }
  }

  terminate({ end, at, dependents }: Termination): EventRemark[] {
    const begun = this.#own.filter(({ start }) => start !== null && start <= end);
    const own = begun.find(({ start }) => start !== null && untilNext(begun, start) === null);
    // Coverage that was elected for a later date, before this was recorded, never begins.
    const voided = this.spans.filter(
      ({ start, recordedAt }) =>
        start !== null && start > end && at !== null && recordedAt !== null && recordedAt < at,
    );
    this.#drop(voided);
    if (own && isRecordedAfter(own, at)) return ['superseded'];
    if (!own?.start) return voided.length > 0 ? [] : ['nothingToEnd'];
    this.#moveEnd(own, this.#dependentsFrom(own.start), end, at);
    for (const dates of dependents) this.#endEarly(this.spans, dates, at);
    return [];
  }

  elect(event: Election): EventRemark[] {
    const { start, at, terms, dependents } = event;
    const known = this.#own.find((span) => span.start === start);
    if (this.#own.some((span) => touches(span, start, start) && isRecordedAfter(span, at)))
      return ['superseded'];
    const end = earlierEnd(event.end, untilNext(this.#own, start));
    const current = this.#dependentsFrom(start);
    if (known && end && event.end && dependents.length === 0 && isSamePlan(known.plan, terms.plan)) {
      this.#moveEnd(Object.assign(known, terms), current, end, at);
      return [];
    }

    const isListed = (span: Draft): boolean => dependents.some(({ memberId }) => memberId === span.memberId);
    const remarks: EventRemark[] = [];
    if (endBefore(this.spans, start).some((span) => span.memberId !== this.#ownId && !isListed(span)))
      remarks.push('dependentsEnded');
    // Someone whose coverage has already been ended is left off later files, and keeps the months before.
    const isRepeat = known?.recordedAt === at;
    const hasOwnEnd = (span: Draft): boolean => span.end !== null && (isRepeat || span.end !== known?.end);
    const unlisted = current.filter((span) => !isListed(span) && !hasOwnEnd(span));
    const removed = unlisted.filter((span) => !endAsRecorded(span, at));
    if (removed.length < unlisted.length) remarks.push('dependentsLeft');
    if (removed.length > 0) remarks.push('dependentsRemoved');
    const own = {
      ...BLANK_ENROLLMENT,
      ...known,
      ...terms,
      memberId: this.#ownId,
      start,
      end,
      recordedAt: at,
    };
    this.#drop([...removed, ...(known ? [known] : [])]);
    this.spans.push(own);
    for (const dates of dependents) remarks.push(...this.#cover(own, dates));
    const remaining = this.#dependentsFrom(start);
    this.#drop(remaining.filter((span) => end !== null && span.start !== null && span.start > end));
    for (const span of remaining) Object.assign(span, planOf(own), { end: earlierEnd(span.end, end) });
    return remarks;
  }

  #endEarly(spans: readonly Draft[], { memberId, end }: DependentDates, at: RecordedAt): void {
    for (const span of spans) {
      if (span.memberId !== memberId || isRecordedAfter(span, at)) continue;
      if (end !== null && span.end !== end && touches(span, end, end))
        Object.assign(span, { end, recordedAt: at ?? span.recordedAt });
    }
  }

  #cover(own: Draft & { start: CalendarDate }, dates: DependentDates): EventRemark[] {
    const { memberId } = dates;
    const { recordedAt } = own;
    const theirs = this.spans.filter((span) => span.memberId === memberId);
    const earlier = theirs.filter((span) => span.start !== null && span.start < own.start);
    this.#endEarly(earlier, dates, recordedAt);
    const start = dates.start > own.start ? dates.start : own.start;
    const end = earlierEnd(dates.end, own.end);
    const remarks: EventRemark[] =
      dates.start < own.start && earlier.length === 0 ? ['dependentOutside'] : [];
    const replaced = this.#dependentsFrom(own.start).filter(
      (span) => theirs.includes(span) && (span.end === null || span.end >= start),
    );
    if (replaced.some((span) => isRecordedAfter(span, recordedAt))) return remarks;
    this.#drop(replaced);
    if (end !== null && end < start) return dates.start > own.start ? ['dependentOutside'] : remarks;
    const repeated = replaced.find((span) => span.start === start && span.end === end);
    const stamp = repeated?.recordedAt ?? recordedAt;
    this.spans.push({ ...BLANK_ENROLLMENT, ...planOf(own), memberId, start, end, recordedAt: stamp });
    return remarks;
  }
}

/** Applies one participant's events in the order in which they were recorded, so the last of a day stands. */
export function replayCoverage<Event extends CoverageEvent>(
  changes: ChangeSet,
  ownId: number,
  stored: readonly Enrollment[],
  events: readonly Event[],
): { changed: boolean; remarks: Map<Event, EventRemark[]> } {
  const family = new Family(ownId, stored);
  const remarks = new Map<Event, EventRemark[]>();
  for (const event of inRecordedOrder(events))
    remarks.set(event, event.start === null ? family.terminate(event) : family.elect(event));
  const isSame = (a: Draft, b: Draft): boolean => a.memberId === b.memberId && a.start === b.start;
  return { changed: saveTimeline(changes, enrollments, stored, family.spans, isSame), remarks };
}
