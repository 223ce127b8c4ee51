import { Refusal } from '../../model/refusal.ts';

/** The id, then the elements as written, so `segment[3]` of an NM1 is NM103. */
export type Segment = readonly string[];

export interface Delimiters {
  element: string;
  component: string;
  /** A line break when the file has no other terminator. */
  segment: string;
}

/** Enough text to hold any ISA, however it is padded or wrapped. */
const HEADER_LENGTH = 1024;
const LONGEST_SEGMENT = 1024 * 1024;

const BREAKS = /[\r\n]/g;
const HAS_BREAK = /[\r\n]/;
const ISA_START = /^I[\r\n]*S[\r\n]*A[\r\n]*([^\w\r\n ])/;
const BARE_START = /^(?:GS([^\w\s,;])[A-Z]{2}\1|ST([^\w\s,;])\d{3}\2|INS([^\w\s,;])[YN]\3)/;
const BYTE_ORDER_MARK = 0xfeff;

function isPadding(code: number): boolean {
  return code <= 32 || code === BYTE_ORDER_MARK;
}

function skipPadding(text: string, from: number): number {
  let at = from;
  while (at < text.length && isPadding(text.charCodeAt(at))) at++;
  return at;
}

/** Whether the text starts as an interchange does, or as a part of one that was saved without its envelope. */
export function looksLikeX12(head: string): boolean {
  const start = head.slice(skipPadding(head, 0)).slice(0, 20);
  return ISA_START.test(start) || BARE_START.test(start);
}

function lineBreakIn(text: string): string {
  return text.includes('\n') ? '\n' : '\r';
}

/** Where the character that is `count` into the unwrapped text stands in `text`. */
function wrappedIndex(text: string, count: number): number {
  let at = 0;
  for (let seen = 0; seen < count; at++) if (!HAS_BREAK.test(text.charAt(at))) seen++;
  return at;
}

/**
 * Reads an ISA by its elements and not by position: real ones are padded wrongly, wrapped, or have an element
 * too many. ISA12 to ISA15 have a shape that nothing before them shares, and the delimiters follow them.
 */
function readIsa(
  text: string,
  element: string,
): { isa: Segment; delimiters: Delimiters; length: number } | null {
  const flat = text.replace(BREAKS, '');
  const between = ` *\\u{${element.charCodeAt(0).toString(16)}} *`;
  const tail = new RegExp(
    `${between}(00\\d\\d\\d?)${between}(\\w{0,12})${between}(\\w?)${between}([A-Za-z])`,
    'u',
  );
  const found = tail.exec(flat);
  if (!found) return null;
  const opening = flat.slice(0, found.index).split(element);
  if (opening.length < 11) return null;
  const from = wrappedIndex(text, found.index + found[0].length);
  const gap = /^[^A-Za-z0-9]*/.exec(text.slice(from))?.[0] ?? '';
  const marks = gap.replace(/[\r\n ]/g, '').replace(element, '');
  const endsWithLine = marks.length < 2 && marks !== '~' && HAS_BREAK.test(gap);
  const segment = endsWithLine ? lineBreakIn(gap) : marks.slice(-1);
  if (segment === '' || segment === element) return null;
  const component = marks.charAt(0) === segment ? '' : marks.charAt(0);
  const repetition = opening.length > 11 ? (opening.at(-1) ?? '') : '';
  return {
    isa: [...opening.slice(0, 11), repetition, ...found.slice(1), component],
    delimiters: { element, component, segment },
    length: from + gap.length,
  };
}

/** Turns text into segments as it arrives. Each interchange may have delimiters of its own. */
export class Tokenizer {
  delimiters: Delimiters = { element: '*', component: ':', segment: '~' };
  readonly #source: string;
  readonly #emit: (segment: Segment) => void;
  #rest = '';
  #awaits: 'start' | 'interchange' | 'segment' = 'start';

  constructor(source: string, emit: (segment: Segment) => void) {
    this.#source = source;
    this.#emit = emit;
  }

  push(text: string): void {
    this.#rest = this.#consume(this.#rest + text, false);
    if (this.#rest.length <= LONGEST_SEGMENT) return;
    throw new Refusal(
      `${this.#source} does not end its segments with the character that its ISA names. Get a new copy from the sender.`,
    );
  }

  /** The last segment needs no terminator. */
  end(): void {
    this.#rest = this.#consume(this.#rest, true);
  }

  #consume(text: string, isLast: boolean): string {
    let at = skipPadding(text, 0);
    for (; at < text.length; at = skipPadding(text, at)) {
      if (this.#awaits !== 'segment') {
        if (!isLast && text.length - at < HEADER_LENGTH) break;
        at += this.#open(text.slice(at, at + HEADER_LENGTH));
        continue;
      }
      const found = text.indexOf(this.delimiters.segment, at);
      if (found < 0 && !isLast) break;
      const stop = found < 0 ? text.length : found;
      if (stop > at) this.#split(text.slice(at, stop));
      at = stop + 1;
    }
    return text.slice(at);
  }

  #split(text: string): void {
    const segment = (HAS_BREAK.test(text) ? text.replace(BREAKS, '') : text).split(this.delimiters.element);
    const id = (segment[0] ?? '').trimEnd();
    segment[0] = id;
    if (id === 'IEA') this.#awaits = 'interchange';
    this.#emit(segment);
  }

  /** Takes the delimiters from the head of an interchange, and returns how much of it was used. */
  #open(head: string): number {
    const isFirst = this.#awaits === 'start';
    this.#awaits = 'segment';
    const element = ISA_START.exec(head)?.[1];
    if (element === undefined) {
      if (isFirst) this.delimiters = this.#bareDelimiters(head);
      return 0;
    }
    const header = readIsa(head, element);
    if (!header)
      throw new Refusal(`The ISA header of ${this.#source} is damaged. Get a new copy from the sender.`);
    this.delimiters = header.delimiters;
    this.#emit(header.isa);
    return header.length;
  }

  #bareDelimiters(head: string): Delimiters {
    const element = BARE_START.exec(head)?.slice(1).join('');
    if (!element) throw new Refusal(`${this.#source} is not an X12 file: it does not start with ISA.`);
    return { element, component: ':', segment: head.includes('~') ? '~' : lineBreakIn(head) };
  }
}
