import { checkedDate, type CalendarDate } from '../../model/values/dates.ts';
import { reject, type Parsed } from '../../model/values/parsed.ts';
import type { Segment } from './tokenizer.ts';

/** One element without its padding; empty when the segment stops short of it. */
export function element(segment: Segment | undefined, position: number): string {
  return segment?.[position]?.trim() ?? '';
}

/** Reads CCYYMMDD, as X12 and the flat layouts write a date. */
export function parseCompactDate(text: string): Parsed<CalendarDate> {
  const date = /^\d{8}$/.test(text)
    ? checkedDate(Number(text.slice(0, 4)), Number(text.slice(4, 6)), Number(text.slice(6)))
    : undefined;
  return date?.ok ? date : reject('This is not a date written as CCYYMMDD. Ask the sender to correct it.');
}

/** For a date that is only shown or sorted by. A two-digit year, as in ISA09, is taken to be in this century. */
export function envelopeDate(text: string): CalendarDate | null {
  const date = parseCompactDate(text.length === 6 ? `20${text}` : text);
  return date.ok ? date.value : null;
}
