import { isSamePlan, type Enrollment, type Span } from '../../model/benefits.ts';
import { addDays, formatDate } from '../../model/dates.ts';
import type { ChangeSet } from '../../store/change-set.ts';
import { enrollments } from '../../store/tables/benefits.ts';
import { BLANK_ENROLLMENT } from '../benefits.ts';
import { byStart, covers, startsAfter, type Doubt, type Line } from './replay-state.ts';

export interface PlanSpan extends Span {
  plan: string;
}

function planOf({ planCode, listedIn: { profile } }: Line): string {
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
  /** Those that came from elsewhere. A file may end them, but never removes them. */
  others: Enrollment[];
  /** The ends that the files gave last time. */
  earlierEnds: readonly Span['end'][];
}

/** Carries a span's end over to enrollments from elsewhere. Returns whether one of them stands for the span. */
function applyToOthers(
  changes: ChangeSet,
  span: PlanSpan,
  wanted: readonly PlanSpan[],
  { others, earlierEnds }: StoredSpans,
  doubt: Doubt,
): boolean {
  const { start, end } = span;
  const twin = others.findLast((other) =>
    start === null ? end === null || !startsAfter(other, end) : other.start === start,
  );
  const setEnd = (other: Enrollment): void =>
    void changes.update(enrollments, other.id, { end: (other.end = end) });
  if (end !== null) {
    const goesOn = wanted.some((other) => other.start !== null && covers(other, addDays(end, 1)));
    for (const other of others) if ((other === twin || !goesOn) && covers(other, end)) setEnd(other);
  }
  if (!twin?.end || twin.end === end) return twin !== undefined;
  if (earlierEnds.includes(twin.end) || (start !== null && end !== null)) setEnd(twin);
  else if (start === null) return false;
  else
    doubt(
      `The file shows no end, but the enrollment on file ends on ${formatDate(twin.end)}. That end was kept.`,
    );
  return true;
}

/** Makes a member's enrollments say what the files say, and returns the ids of those that the replay now owns. */
export function saveSpans(
  changes: ChangeSet,
  memberId: number,
  wanted: readonly PlanSpan[],
  stored: StoredSpans,
  doubt: Doubt,
): number[] {
  const spare = new Set(stored.own);
  const ids: number[] = [];
  for (const span of wanted) {
    if (stored.others.length > 0 && applyToOthers(changes, span, wanted, stored, doubt)) continue;
    const known = stored.own.find((one) => spare.has(one) && one.start === span.start);
    if (known) {
      spare.delete(known);
      changes.update(enrollments, known.id, span);
    }
    ids.push(known?.id ?? changes.insert(enrollments, { ...BLANK_ENROLLMENT, ...span, memberId }).id);
  }
  for (const { id } of spare) changes.remove(enrollments, id);
  return ids;
}
