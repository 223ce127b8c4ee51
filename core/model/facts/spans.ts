import { Refusal } from '../refusal.ts';
import { formatDate, type CalendarDate } from '../values/dates.ts';

export interface Span {
  start: CalendarDate | null;
  end: CalendarDate | null;
}

/** Whether the span includes any day from `first` to `last`. One with no known start includes none. */
export function touches(span: Span, first: CalendarDate, last: CalendarDate | null): boolean {
  if (span.start === null) return false;
  return (last === null || span.start <= last) && (span.end === null || span.end >= first);
}

export function formatSpan({ start, end }: Span): string {
  if (start === null) return end === null ? 'Dates not known' : `Until ${formatDate(end)}`;
  return end === null ? `From ${formatDate(start)}` : `${formatDate(start)} to ${formatDate(end)}`;
}

export function checkSpan(what: string, { start, end }: Span): void {
  if (start === null || end === null || start <= end) return;
  throw new Refusal(
    `${what} ends on ${formatDate(end)}, before it starts on ${formatDate(start)}. Check both dates.`,
  );
}

/** An unknown start counts as long ago. */
export function covers({ start, end }: Span, day: CalendarDate): boolean {
  return (start === null || start <= day) && (end === null || end >= day);
}

export function startsAfter({ start }: Span, day: CalendarDate): boolean {
  return start !== null && start > day;
}

export function byStart(a: Span, b: Span): number {
  return Number((a.start ?? '') > (b.start ?? '')) - Number((a.start ?? '') < (b.start ?? ''));
}
