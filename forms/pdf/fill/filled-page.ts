import { isForeign, type Address } from '../../../core/model/values/address.ts';
import { formatEin, type Ein } from '../../../core/model/values/identifiers.ts';
import { allTwelve, type ByMonth } from '../../../core/model/values/months.ts';
import { fullName, type PersonName } from '../../../core/model/values/names.ts';
import type { Offsets } from '../../../core/model/outputs/printing.ts';
import { Canvas, type Box } from '../canvas.ts';
import { isRespelled } from '../font.ts';
import type { Sheet, Slot } from '../sheet.ts';
import type { TextStyle } from '../text-layout.ts';

const STYLES: Record<Slot['kind'], TextStyle> = {
  text: {},
  centered: { align: 'center' },
  check: { align: 'center', bold: true },
};
const SMALLEST_LEGIBLE = 4.5;
/** A narrower middle box is for an initial. */
const WIDE_ENOUGH_FOR_A_MIDDLE_NAME = 60;

/** What every page of a run has in common. */
export interface PageOptions {
  offsets: Offsets;
  isDraft: boolean;
}

/** Why a value may not read as it was typed. */
export type Flaw = 'respelled' | 'tiny';

/** One sheet with its values. */
export class FilledPage {
  readonly canvas: Canvas;
  readonly flaws = new Set<Flaw>();
  readonly #sheet: Sheet;

  constructor(sheet: Sheet, { offsets, isDraft }: PageOptions, notes: readonly string[] = []) {
    this.#sheet = sheet;
    this.canvas = new Canvas(sheet.size);
    this.canvas.shift(offsets.left, offsets.top);
    if (isDraft) this.canvas.watermark('DRAFT');
    if (sheet.artwork) this.canvas.place(sheet.artwork);
    const note = (isDraft ? ['DRAFT: exceptions remain', ...notes] : notes).join('  ·  ');
    this.#write(note, this.#slot('note'), { size: 10, bold: true });
  }

  has(key: string): boolean {
    return this.#sheet.slots.has(key);
  }

  put(key: string, text: string | null): void {
    if (text === null || text === '') return;
    const slot = this.#slot(key);
    this.#write(text, slot, STYLES[slot.kind]);
  }

  tick(key: string, isTicked: boolean): void {
    if (!isTicked) return;
    const { x, y, width, height } = this.#slot(key);
    this.canvas.text('X', x + width / 2, y + height / 2 + 3.1, STYLES.check);
  }

  /** Fills `key.0`, the All 12 Months box, or else `key.1` to `key.12`. */
  months<T>(key: string, values: ByMonth<T | null>, format: (value: T) => string): void {
    for (const [column, value] of monthColumns(values)) this.put(`${key}.${column}`, format(value));
  }

  tickMonths(key: string, values: ByMonth<boolean | null>, ticked = true): void {
    for (const [column, value] of monthColumns(values)) this.tick(`${key}.${column}`, value === ticked);
  }

  name(key: string, name: PersonName): void {
    const slot = this.#slot(key);
    if (!this.#sheet.dividesNames || !slot.dividers) return this.put(key, fullName(name));
    const [first, second] = slot.dividers;
    const between = (left: number, right: number): Box => ({ ...slot, x: left, width: right - left });
    const isInitial = second - first < WIDE_ENOUGH_FOR_A_MIDDLE_NAME;
    const middle = isInitial ? (/\p{L}\p{M}*/u.exec(name.middle)?.[0] ?? '') : name.middle;
    this.#write(name.first, between(slot.x, first - 2), {});
    this.#write(middle, between(first + 3, second - 3), isInitial ? STYLES.centered : {});
    this.#write(`${name.last} ${name.suffix}`.trim(), between(second + 3, slot.x + slot.width), {});
  }

  address(owner: string, address: Address): void {
    const { line1, line2, city, state, zip, country } = address;
    this.put(`${owner}.street`, [line1, line2].filter((line) => line !== '').join(', '));
    this.put(`${owner}.city`, city);
    this.put(`${owner}.state`, state);
    this.put(`${owner}.zip`, isForeign(address) ? `${country} ${zip}`.trim() : zip);
  }

  business(owner: string, { name, ein, address }: { name: string; ein: Ein | null; address: Address }): void {
    this.put(`${owner}.name`, name);
    this.put(`${owner}.ein`, ein && formatEin(ein));
    this.address(owner, address);
  }

  /** Lines from the top of a slot down, as on an envelope. */
  lines(key: string, lines: readonly string[], size: number): void {
    const slot = this.#slot(key);
    const height = Math.min(size * 1.15, slot.height / lines.length);
    for (const [at, line] of lines.entries())
      this.#write(line, { ...slot, y: slot.y + at * height, height }, { size: height / 1.15 });
  }

  #slot(key: string): Slot {
    const slot = this.#sheet.slots.get(key);
    if (!slot) throw new Error(`The sheet has no place for ${key}.`);
    return slot;
  }

  #write(text: string, box: Box, style: TextStyle): void {
    if (text === '') return;
    if (isRespelled(text)) this.flaws.add('respelled');
    if (this.canvas.fit(text, box, style) < SMALLEST_LEGIBLE) this.flaws.add('tiny');
  }
}

function monthColumns<T>(values: ByMonth<T | null>): [column: number, value: T][] {
  const shared = allTwelve(values);
  if (shared !== null) return [[0, shared]];
  return values.flatMap((value, at): [number, T][] => (value === null ? [] : [[at + 1, value]]));
}
