import type { CalendarDate } from '../../model/values/dates.ts';
import { Refusal } from '../../model/refusal.ts';
import { countOf } from '../../model/values/text.ts';
import type { SourceFile } from '../files/source-file.ts';
import { element, envelopeDate } from './elements.ts';
import { Tokenizer, type Delimiters, type Segment } from './tokenizer.ts';

interface Addressed {
  sender: string;
  receiver: string;
  date: CalendarDate | null;
  /** HHMM, perhaps with seconds. */
  time: string;
  control: string;
}

interface Interchange extends Addressed {
  isTest: boolean;
}

interface FunctionalGroup extends Addressed {
  /** GS08, such as 005010X220A1. */
  version: string;
}

/** A transaction set and what encloses it. A part that the file lacks is `null`. */
export interface Envelope {
  interchange: Interchange | null;
  group: FunctionalGroup | null;
  /** ST01, such as 834. */
  type: string;
  /** ST02; `null` for member loops that were saved with no ST. */
  control: string | null;
  delimiters: Delimiters;
}

export interface SetReader {
  /** Each segment between ST and SE. `number` counts the file's segments from 1. */
  segment(segment: Segment, number: number): void;
  end?(): void;
}

export interface X12Visitor {
  /** Without a reader, the set is passed over. */
  set(envelope: Envelope): SetReader | undefined;
  /** A TA1, which stands outside any group. */
  acknowledgment?(segment: Segment, interchange: Interchange | null): void;
  warn(message: string): void;
  /** `share` runs from 0 to 1. */
  progress?(share: number): void;
}

function addressed(segment: Segment, [sender, receiver, date, time, control]: readonly number[]): Addressed {
  const at = (position = 0): string => element(segment, position);
  return {
    sender: at(sender),
    receiver: at(receiver),
    date: envelopeDate(at(date)),
    time: at(time),
    control: at(control),
  };
}

function withoutZeros(control: string): string {
  return control.replace(/^0+/, '');
}

class EnvelopeReader {
  readonly tokenizer: Tokenizer;
  readonly #source: string;
  readonly #visitor: X12Visitor;
  #interchange: Interchange | null = null;
  #group: FunctionalGroup | null = null;
  #set: { control: string | null; first: number; reader: SetReader | undefined } | null = null;
  readonly #types = new Set<string>();
  #counts = { segments: 0, sets: 0, groups: 0, strays: 0 };

  constructor(source: string, visitor: X12Visitor) {
    this.#source = source;
    this.#visitor = visitor;
    this.tokenizer = new Tokenizer(source, (segment) => this.#take(segment));
  }

  end(): void {
    this.tokenizer.end();
    if (this.#set?.control === null) this.#closeSet();
    // With every set closed, only a roster is changed in meaning by sets that may be missing.
    if (this.#set || this.#types.size === 0 || this.#types.has('834')) this.#requireClosed('IEA');
    else if (this.#group || this.#interchange)
      this.#visitor.warn('The file has no closing trailer, so its end may be missing.');
    if (this.#counts.strays > 0)
      this.#visitor.warn(
        `Text outside any transaction set was ignored: ${countOf(this.#counts.strays, 'segment')}.`,
      );
  }

  #take(segment: Segment): void {
    const number = ++this.#counts.segments;
    switch (segment[0]) {
      case 'ISA':
        this.#requireClosed('IEA');
        this.#interchange = {
          ...addressed(segment, [6, 8, 9, 10, 13]),
          isTest: element(segment, 15) === 'T',
        };
        this.#counts.groups = 0;
        return;
      case 'GS':
        this.#requireClosed('GE');
        this.#group = { ...addressed(segment, [2, 3, 4, 5, 6]), version: element(segment, 8) };
        this.#counts.groups++;
        this.#counts.sets = 0;
        return;
      case 'ST':
        this.#requireClosed('SE');
        return this.#openSet(element(segment, 1), element(segment, 2));
      case 'SE':
        if (this.#set) this.#check(segment, number - this.#set.first + 1, 'segment', this.#set.control);
        return this.#closeSet();
      case 'GE':
        this.#requireClosed('SE');
        this.#check(segment, this.#counts.sets, 'transaction set', this.#group?.control);
        this.#group = null;
        return;
      case 'IEA':
        this.#requireClosed('GE');
        this.#check(segment, this.#counts.groups, 'group', this.#interchange?.control);
        this.#interchange = null;
        return;
      default:
        return this.#takeContent(segment, number);
    }
  }

  #takeContent(segment: Segment, number: number): void {
    if (number === 1) this.#openSet('834', null);
    if (this.#set) this.#set.reader?.segment(segment, number);
    else if (segment[0] === 'TA1') this.#visitor.acknowledgment?.(segment, this.#interchange);
    else if (segment[0] !== 'INS') this.#counts.strays++;
    else {
      throw new Refusal(
        `${this.#source} has a member outside any transaction set, at segment ${number}. Get a new copy from the sender.`,
      );
    }
  }

  #openSet(type: string, control: string | null): void {
    const { delimiters } = this.tokenizer;
    const envelope = { interchange: this.#interchange, group: this.#group, type, control, delimiters };
    this.#counts.sets++;
    this.#types.add(type);
    this.#set = { control, first: this.#counts.segments, reader: this.#visitor.set(envelope) };
  }

  #closeSet(): void {
    this.#set?.reader?.end?.();
    this.#set = null;
  }

  /** Refuses unless everything up to the level that `trailer` closes has been closed. */
  #requireClosed(trailer: 'SE' | 'GE' | 'IEA'): void {
    const missing =
      (this.#set && 'SE') ??
      (trailer !== 'SE' && this.#group ? 'GE' : null) ??
      (trailer === 'IEA' && this.#interchange ? 'IEA' : null);
    if (missing === null) return;
    throw new Refusal(
      `${this.#source} is cut off: the ${missing} trailer is missing at segment ${this.#counts.segments}. Part of a roster would look as if everyone else had left, so none of it was used. Get a whole copy from the sender.`,
    );
  }

  #check(trailer: Segment, count: number, what: string, control: string | null | undefined): void {
    if (control === null || control === undefined) return;
    const place = `The ${trailer[0]} trailer at segment ${this.#counts.segments}`;
    const [stated, repeated] = [element(trailer, 1), element(trailer, 2)];
    if (Number(stated) !== count)
      this.#visitor.warn(
        `${place} gives a count of ${stated.slice(0, 10) || 'nothing'}, but closes ${countOf(count, what)}.`,
      );
    if (withoutZeros(repeated) !== withoutZeros(control))
      this.#visitor.warn(`${place} has another control number than its header.`);
  }
}

/** Streams a file's transaction sets to `visitor`. Wrong counts warn; a missing trailer refuses. */
export async function readX12(file: SourceFile, visitor: X12Visitor): Promise<void> {
  const reader = new EnvelopeReader(file.name, visitor);
  for await (const { text, bytesRead } of file.pieces()) {
    reader.tokenizer.push(text);
    visitor.progress?.(bytesRead / file.content.size);
  }
  reader.end();
}
