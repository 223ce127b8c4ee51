import type { RecordedAt } from '../../model/facts/benefits.ts';
import type { Span } from '../../model/facts/spans.ts';
import { addDays, type CalendarDate } from '../../model/values/dates.ts';
import { compareKeys } from '../../model/values/text.ts';
import type { ChangeSet } from '../../store/journal/change-set.ts';
import type { Row, Table, Values } from '../../store/table.ts';

export interface Recorded extends Span {
  recordedAt: RecordedAt;
}

export function isRecordedAfter(fact: Recorded, at: RecordedAt): boolean {
  return fact.recordedAt !== null && at !== null && fact.recordedAt > at;
}

/** The earlier of two ends, where `null` is open. */
export function earlierEnd(a: CalendarDate | null, b: CalendarDate | null): CalendarDate | null {
  return a === null || (b !== null && b < a) ? b : a;
}

/** The last day before any of `facts` next starts after `day`. */
export function untilNext(facts: readonly Span[], day: CalendarDate): CalendarDate | null {
  return facts.reduce<CalendarDate | null>(
    (end, { start }) => (start !== null && start > day ? earlierEnd(end, addDays(start, -1)) : end),
    null,
  );
}

/** Ends the facts that began before `day` and run into it, and returns them. */
export function endBefore<T extends Span>(facts: readonly T[], day: CalendarDate): T[] {
  const running = facts.filter(
    ({ start, end }) => start !== null && start < day && (end === null || end >= day),
  );
  for (const fact of running) fact.end = addDays(day, -1);
  return running;
}

/** In the order in which they were recorded. One with no time keeps its place after the one before it. */
export function inRecordedOrder<T extends { at: RecordedAt }>(events: readonly T[]): T[] {
  let latest = '';
  return events
    .map((event) => {
      if (event.at !== null && event.at > latest) latest = event.at;
      return { event, key: event.at ?? latest };
    })
    .sort((a, b) => compareKeys(a.key, b.key))
    .map(({ event }) => event);
}

/** Stores only the net effect of replaying events, so that replaying them again changes nothing. */
export function saveTimeline<T extends Row & Recorded>(
  changes: ChangeSet,
  table: Table<T>,
  stored: readonly T[],
  wanted: readonly Values<T>[],
  isSame: (a: Values<T>, b: Values<T>) => boolean,
): boolean {
  const unmatched = new Set(stored);
  let changed = false;
  for (const fact of wanted) {
    const known = [...unmatched].find((one) => isSame(one, fact));
    if (!known) {
      changes.insert(table, fact);
      changed = true;
      continue;
    }
    unmatched.delete(known);
    // A fact from another source takes no time stamp from a file that merely repeats it.
    const differs = changes.update(table, known.id, { ...fact, recordedAt: known.recordedAt });
    const isStamped = (differs || known.recordedAt !== null) && changes.update(table, known.id, fact);
    changed ||= differs || isStamped;
  }
  for (const { id } of unmatched) changes.remove(table, id);
  return changed || unmatched.size > 0;
}
