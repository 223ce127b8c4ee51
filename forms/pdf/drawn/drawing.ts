import type { FormName } from '../../../core/model/outputs/printing.ts';
import { Canvas, type Box, type PageSize } from '../canvas.ts';
import { marginSlots, type Sheet, type Slot } from '../sheet.ts';
import { textWidth, type TextStyle } from '../text-layout.ts';

export const MARGIN = 36;
const BAR_HEIGHT = 12;
const SHADE = 0.85;
export const HEAVY = { thickness: 1 };

/** The captions that several forms share. */
export const CAPTIONS = {
  home: 'Street address (including apartment no.)',
  street: 'Street address (including room or suite no.)',
  city: 'City or town',
  state: 'State or province',
  zip: 'Country and ZIP or foreign postal code',
  ein: 'Employer identification number (EIN)',
  phone: 'Contact telephone number',
  contact: 'Name of person to contact',
};

/** A captioned box: its line number, caption, slot and right edge, and for a name the IRS's dividers. */
export type Cell = readonly [number | null, string, string, number, Slot['dividers']?];

/** Draws the fixed parts of a form, and notes where its values go. */
export class Drawing {
  readonly canvas: Canvas;
  readonly right: number;
  readonly #slots = marginSlots();

  constructor(size: PageSize) {
    this.canvas = new Canvas(size);
    this.right = size.width - MARGIN;
  }

  toSheet(rowCount = 0): Sheet {
    const artwork = this.canvas;
    return { size: artwork.size, artwork, slots: this.#slots, rowCount, dividesNames: false };
  }

  /** A slot inside the cell with these edges. */
  slot(
    key: string,
    kind: Slot['kind'],
    [left, top, right, bottom]: Edges,
    dividers?: Slot['dividers'],
  ): void {
    const inset = kind === 'text' ? 4 : 2;
    const box = { x: left + inset, y: top, width: right - left - inset - 2, height: bottom - top - 1.5 };
    this.#slots.set(key, { kind, ...box, dividers });
  }

  /** A box to tick, centred on a point. One with no key is reserved, and shaded. */
  checkbox(key: string | null, x: number, y: number, side = 12.5): void {
    const box = { x: x - side / 2, y: y - side / 2, width: side, height: side };
    if (key === null) this.canvas.fill(box, SHADE);
    else this.#slots.set(key, { kind: 'check', ...box });
    this.canvas.outline(box);
  }

  rule(y: number, left = MARGIN, right = this.right, pen = {}): void {
    this.canvas.line(left, y, right, y, pen);
  }

  divider(x: number, top: number, bottom: number, pen = {}): void {
    this.canvas.line(x, top, x, bottom, pen);
  }

  /** One line that shrinks to `width`. */
  label(text: string, x: number, y: number, width: number, style: TextStyle): number {
    const size = style.size ?? 7;
    const fitted = Math.min(size, (size * width) / textWidth(text, { ...style, size }));
    return this.canvas.text(text, x, y, { ...style, size: fitted });
  }

  /** Lines centred between two edges, the first on the baseline `y`. */
  centered(lines: readonly string[], left: number, right: number, y: number, style: TextStyle = {}): void {
    const leading = (style.size ?? 7) * 1.25;
    for (const [at, line] of lines.entries())
      this.label(line, (left + right) / 2, y + at * leading, right - left - 3, { ...style, align: 'center' });
  }

  /** A bold line number and its caption. Gives where the caption ends. */
  caption(line: number | null, text: string, x: number, y: number, right: number, size = 7): number {
    const start = line === null ? x : x + this.canvas.text(String(line), x, y, { size, bold: true }) + 3.5;
    return start + this.label(text, start, y, right - start - 1.5, { size });
  }

  /** A row of captioned boxes with a rule under it. Gives its foot. */
  cells(top: number, height: number, cells: readonly Cell[], from = MARGIN): number {
    const bottom = top + height;
    let left = from;
    for (const [line, text, key, right, dividers] of cells) {
      if (left > MARGIN) this.divider(left, top, bottom);
      this.caption(line, text, left + 3, top + 7.5, right);
      this.slot(key, 'text', [left, top + 9, right, bottom], dividers);
      left = right;
    }
    this.rule(bottom, from, left);
    return bottom;
  }

  /** "Part II" in white on black, then its title. Gives the foot of the bar. */
  partBar(top: number, part: string, title: string, aside = '', height = BAR_HEIGHT): number {
    const { canvas } = this;
    const baseline = top + 9.5;
    canvas.fill({ x: MARGIN, y: top, width: 38, height: BAR_HEIGHT }, 0);
    canvas.text(`Part ${part}`, MARGIN + 19, baseline, { size: 9.5, bold: true, gray: 1, align: 'center' });
    const width = canvas.text(title, 80, baseline, { size: 9.5, bold: true });
    canvas.text(aside, 83 + width, baseline);
    this.rule(top);
    this.rule(top + height);
    return top + height;
  }

  shade(box: Box): void {
    this.canvas.fill(box, SHADE);
  }

  /** The top line of a later page, above `y`. */
  runningHead(form: FormName, year: number, y: number, page: string): void {
    this.canvas.text(`Form ${form} (${year})`, MARGIN, y - 4, { size: 7 });
    this.canvas.text(page, this.right, y - 4, { size: 7, align: 'right' });
  }

  /** The last line of a page, under `y`. */
  footer(form: FormName, year: number, y: number, isFront = false): void {
    const { canvas, right } = this;
    const size = right < 600 ? 6.5 : 7.5;
    const privacy = 'For Privacy Act and Paperwork Reduction Act Notice, see separate instructions.';
    if (isFront) canvas.text(privacy, MARGIN, y + 10, { size, bold: true });
    canvas.text('Substitute form. Not for filing with the IRS.', right - 110, y + 10, {
      size,
      align: 'right',
    });
    canvas.text(`Form ${form} (${year})`, right, y + 10, { size: 8.5, bold: true, align: 'right' });
  }
}

/** Left, top, right and bottom. */
type Edges = readonly [number, number, number, number];
