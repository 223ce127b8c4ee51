import type { CalendarDate } from '../../model/values/dates.ts';
import type { Ein } from '../../model/values/identifiers.ts';
import { parseAmount, type Cents } from '../../model/values/money.ts';
import type { PersonName } from '../../model/values/names.ts';
import type { Reading, SentStatus } from '../../model/carriers/outbound.ts';
import type { ReportProgress } from '../../model/progress.ts';
import type { Store } from '../../store/store.ts';
import { element, envelopeDate } from '../x12/elements.ts';
import type { Envelope } from '../x12/envelope.ts';
import type { Segment } from '../x12/tokenizer.ts';

export interface ReadingContext {
  store: Store;
  today: CalendarDate;
  progress: ReportProgress;
  ein: Ein | undefined;
  /** Narrows a comparison to the plans of one connection. */
  connection: string | undefined;
  showSsns: boolean;
  /** Told what the file says of one that was written here. */
  answer(fileId: number, status: SentStatus): void;
}

export interface TransactionSet {
  envelope: Envelope;
  segments: Segment[];
}

export function findSegment(
  segments: readonly Segment[],
  id: string,
  qualifier?: string,
): Segment | undefined {
  return segments.find((one) => one[0] === id && (qualifier === undefined || element(one, 1) === qualifier));
}

/** What comes before the first `id`, then each loop that an `id` opens. */
export function splitAt(segments: readonly Segment[], id: string): [Segment[], ...Segment[][]] {
  const loops: [Segment[], ...Segment[][]] = [[]];
  for (const segment of segments) {
    if (segment[0] === id) loops.push([segment]);
    else loops.at(-1)?.push(segment);
  }
  return loops;
}

export function nameIn(nm1: Segment | undefined): PersonName {
  return { last: element(nm1, 3), first: element(nm1, 4), middle: element(nm1, 5), suffix: element(nm1, 7) };
}

/** `null` for text that is not an amount. */
export function amountIn(text: string): Cents | null {
  const amount = parseAmount(text.replace(/^-/, ''));
  return amount.ok ? ((amount.value * (text.startsWith('-') ? -1 : 1)) as Cents) : null;
}

/** One date, or the two of a range. */
export function datesIn(text: string): (CalendarDate | null)[] {
  return text.split('-').map((part) => envelopeDate(part.trim()));
}

/** A code's meaning, or the code itself where it is not listed. */
export function meaning(meanings: Readonly<Record<string, string>>, code: string, unknown: string): string {
  return (Object.hasOwn(meanings, code) ? meanings[code] : undefined) ?? `${unknown} ${code}`.trim();
}

export function tableOf(label: string, headings: string[], rows: string[][]): Reading['tables'] {
  return rows.length > 0 ? [{ label, headings, rows }] : [];
}

export function maskNumbers(text: string): string {
  return text.replace(/(?<!\d)(\d{3}-?\d{2}-?)(?=\d{4}(?!\d))/g, (digits) => digits.replace(/\d/g, 'X'));
}
