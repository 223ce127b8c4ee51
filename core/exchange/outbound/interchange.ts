import type { Guide } from '../../model/carriers/carrier-guide.ts';
import type { Settings } from '../../model/carriers/connections.ts';
import { localDate } from '../../model/values/dates.ts';
import type { MemberPositions } from '../../model/carriers/outbound.ts';
import { compactDate } from './spelling.ts';

export type Elements = readonly (string | number)[];

/** What sets one file apart from every other. */
export interface Stamp {
  control: number;
  now: Date;
  isTest: boolean;
}

export function dateAndTime(now: Date): { date: string; time: string } {
  return { date: compactDate(localDate(now)), time: now.toTimeString().slice(0, 8).replaceAll(':', '') };
}

export interface Transaction {
  /** ST01, GS01 and GS08. */
  type: string;
  group: string;
  version: string;
  envelope: Guide['envelope'];
  settings: Settings;
}

const UNSAFE = /[^ -)+-9;?-Z_]/;

/** One interchange of one functional group. Members are added to a set, and its header is given when it closes. */
export class Interchange {
  readonly positions: MemberPositions = [];
  readonly #transaction: Transaction;
  readonly #stamp: Stamp;
  readonly #sets: Buffer[] = [];
  #body: string[] = [];
  #starts: MemberPositions[number] = [];

  constructor(transaction: Transaction, stamp: Stamp) {
    this.#transaction = transaction;
    this.#stamp = stamp;
  }

  /** How many members the open set has. */
  get size(): number {
    return this.#starts.length;
  }

  add(memberId: number, segments: readonly Elements[]): void {
    this.#starts.push([this.#body.length, memberId]);
    for (const segment of segments) this.#body.push(this.#text(segment));
  }

  closeSet(header: readonly Elements[]): void {
    const { type, version } = this.#transaction;
    const number = String(this.#sets.length + 1).padStart(4, '0');
    const opening = [['ST', type, number, this.#is5010 ? version : ''], ...header].map((one) =>
      this.#text(one),
    );
    const trailer = this.#text(['SE', opening.length + this.#body.length + 1, number]);
    this.#sets.push(Buffer.from(opening.join('') + this.#body.join('') + trailer));
    this.positions.push(this.#starts.map(([at, memberId]) => [opening.length + at + 1, memberId]));
    [this.#body, this.#starts] = [[], []];
  }

  bytes(): Buffer {
    const { group, version, envelope, settings } = this.#transaction;
    const { senderId, receiverId } = settings;
    const { control, now, isTest } = this.#stamp;
    const { date, time } = dateAndTime(now);
    const padded = String(control).padStart(9, '0');
    // prettier-ignore
    const isa = [
      'ISA', '00', ' '.repeat(10), '00', ' '.repeat(10),
      envelope.senderQualifier, senderId.padEnd(15), envelope.receiverQualifier, receiverId.padEnd(15),
      date.slice(2), time.slice(0, 4), ...(this.#is5010 ? [envelope.repetition, '00501'] : ['U', '00401']), padded,
      envelope.asksForReceipt ? 1 : 0, isTest && envelope.hasTestMark ? 'T' : 'P', envelope.component,
    ];
    const gs = [
      'GS',
      group,
      senderId,
      envelope.application ?? receiverId,
      date,
      time.slice(0, 4),
      control,
      'X',
      version,
    ];
    return Buffer.concat([
      Buffer.from(`${isa.join('*')}~${envelope.afterSegment}${this.#text(gs)}`),
      ...this.#sets,
      Buffer.from(this.#text(['GE', this.#sets.length, control]) + this.#text(['IEA', 1, padded])),
    ]);
  }

  get #is5010(): boolean {
    return this.#transaction.version.startsWith('005010');
  }

  #text(segment: Elements): string {
    // Names were respelled and codes checked before now, so this is a fault and not the user's mistake.
    if (UNSAFE.test(segment.join(''))) throw new Error(`A ${segment[0]} segment holds a delimiter.`);
    return `${segment.join('*').replace(/\*+$/, '')}~${this.#transaction.envelope.afterSegment}`;
  }
}
