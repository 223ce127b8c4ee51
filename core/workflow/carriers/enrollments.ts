import { isSamePlan, type Enrollment } from '../../model/facts/benefits.ts';
import type { MovedEnd, ReplayLink } from '../../model/carriers/carriers.ts';
import { byStart, covers, type Span } from '../../model/facts/spans.ts';
import { addDays, formatDate, type CalendarDate } from '../../model/values/dates.ts';
import type { ChangeSet } from '../../store/journal/change-set.ts';
import { enrollments, members } from '../../store/tables/benefits.ts';
import { BLANK_ENROLLMENT } from '../benefits.ts';
import type { Doubt, Line } from './replay-state.ts';

interface PlanSpan extends Span {
  plan: string;
}

export function planOf({ planCode, listedIn: { profile } }: Line): string {
  return (
    (Object.hasOwn(profile.planNames, planCode) ? profile.planNames[planCode] : undefined) ?? planCode.trim()
  );
}

/** The medical coverage in a person's lines. Tier changes, and copies sent to other vendors, make no new span. */
export function medicalSpans(lines: readonly Line[]): PlanSpan[] {
  const spans: PlanSpan[] = [];
  for (const line of lines.filter(({ isMedical, isCovered }) => isMedical && isCovered).sort(byStart)) {
    const { start, end } = line;
    const plan = planOf(line);
    const joined = spans.find((span) => {
      if (!isSamePlan(span.plan, plan)) return false;
      if (span.start === null || start === null) return span.start === start;
      return span.end === null || start <= addDays(span.end, 1);
    });
    if (!joined) spans.push({ plan, start, end });
    else if (joined.end !== null && (end === null || end > joined.end)) joined.end = end;
  }
  return spans.filter(
    ({ start, end }) =>
      start !== null || end === null || !spans.some((span) => span.start !== null && covers(span, end)),
  );
}

export interface StoredSpans {
  /** Those that the replay made. */
  own: Enrollment[];
  /** Those that came from elsewhere. A file may end or void them, and they come back if it is set aside. */
  others: Enrollment[];
}

function giveBack(changes: ChangeSet, moved: MovedEnd): void {
  const { store } = changes;
  if ('voided' in moved) {
    const { memberId, start } = moved.voided;
    if (
      store.find(members, memberId) &&
      !store.all(enrollments, { memberId }).some((span) => span.start === start)
    )
      changes.insert(enrollments, moved.voided);
  } else if (store.find(enrollments, moved.id)?.end === moved.to)
    changes.update(enrollments, moved.id, { end: moved.from });
}

/** A member's enrollments, after giving back what the last replay took and nobody has changed since. */
export function releaseSpans(
  changes: ChangeSet,
  memberId: number,
  link: ReplayLink | null | undefined,
): StoredSpans {
  for (const moved of link?.movedEnds ?? []) giveBack(changes, moved);
  const spans = changes.store.all(enrollments, { memberId });
  const isOwn = ({ id }: Enrollment): boolean => link?.enrollmentIds.includes(id) ?? false;
  return { own: spans.filter(isOwn), others: spans.filter((span) => !isOwn(span)) };
}

/** Makes one member's enrollments say what the files say. */
export class SpanWriter {
  readonly enrollmentIds: number[] = [];
  readonly movedEnds: MovedEnd[] = [];
  readonly #changes: ChangeSet;
  readonly #doubt: Doubt;

  constructor(changes: ChangeSet, doubt: Doubt) {
    this.#changes = changes;
    this.#doubt = doubt;
  }

  save(memberId: number, wanted: readonly PlanSpan[], { own, others }: StoredSpans): void {
    const changes = this.#changes;
    for (const span of wanted) {
      if (others.length > 0 && this.#applyToOthers(span, wanted, others)) continue;
      const known = own.find(({ id, start }) => start === span.start && !this.enrollmentIds.includes(id));
      if (known) changes.update(enrollments, known.id, span);
      this.enrollmentIds.push(
        known?.id ?? changes.insert(enrollments, { ...BLANK_ENROLLMENT, ...span, memberId }).id,
      );
    }
    for (const { id } of own) if (!this.enrollmentIds.includes(id)) changes.remove(enrollments, id);
  }

  /** Removes the enrollments from elsewhere that start on one of the days, and returns the rest. */
  takeBack(others: readonly Enrollment[], starts: readonly CalendarDate[], whose: string): Enrollment[] {
    return others.filter((span) => {
      if (span.start === null || !starts.includes(span.start)) return true;
      this.movedEnds.unshift({ voided: span });
      this.#changes.remove(enrollments, span.id);
      this.#doubt(
        `The enrollment of ${whose} from ${formatDate(span.start)} was removed, as the files say that it never began. Clear any months that were filled from it.`,
      );
      return false;
    });
  }

  moveEnd(span: Enrollment, to: CalendarDate): void {
    if (span.end === to) return;
    // Latest first, which is the order in which they are given back.
    this.movedEnds.unshift({ id: span.id, from: span.end, to });
    this.#changes.update(enrollments, span.id, { end: to });
    span.end = to;
  }

  /** Carries a span's end over to enrollments from elsewhere. Returns whether one of them stands for the span. */
  #applyToOthers({ start, end }: Span, wanted: readonly Span[], others: readonly Enrollment[]): boolean {
    const twin = others.findLast((other) =>
      start === null ? end === null || covers(other, end) : other.start === start,
    );
    if (end !== null) {
      const goesOn = wanted.some((other) => other.start !== null && covers(other, addDays(end, 1)));
      for (const other of others)
        if (other === twin || (!goesOn && covers(other, end))) this.moveEnd(other, end);
    } else if (twin?.end) {
      this.#doubt(
        `The file shows no end, but the enrollment on file ends on ${formatDate(twin.end)}. That end was kept.`,
      );
    }
    return twin !== undefined;
  }
}
