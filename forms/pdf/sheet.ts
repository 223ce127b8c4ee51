import type { Artwork, Box, PageSize } from './canvas.ts';

/** Where one value goes. */
export interface Slot extends Box {
  kind: 'text' | 'centered' | 'check';
  /** For a name: the two places at which the IRS's form divides it into first, middle and last. */
  dividers?: readonly [number, number];
}

/** One side of a form. Slots are named for what they hold, such as `ssn`, `offer.3` or `row2.name`. */
export interface Sheet {
  size: PageSize;
  /** `null` on preprinted stock. */
  artwork: Artwork | null;
  slots: ReadonlyMap<string, Slot>;
  /** How many covered individuals or group members it lists. */
  rowCount: number;
  /** Whether the paper shows the IRS's dividers in name boxes. */
  dividesNames: boolean;
}

/** A form in one layout. A 1095 has a front and a continuation sheet; a 1094 has its pages in order. */
export interface Template {
  sheets: readonly Sheet[];
  instructions: readonly Artwork[];
}

/** In the top margin of a landscape form: the draft, copy and CORRECTED notes, and whose continuation sheet it is. */
export function marginSlots(): Map<string, Slot> {
  return new Map([
    ['note', { kind: 'text', x: 36, y: 20, width: 330, height: 13 }],
    ['owner', { kind: 'text', x: 376, y: 20, width: 320, height: 13 }],
  ]);
}
