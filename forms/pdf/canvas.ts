import type { PDFPage } from 'pdf-lib';
import { encodeText, printable } from './font.ts';
import {
  DEFAULT_SIZE,
  fitText,
  textWidth,
  TIGHT_LEADING,
  typefaceOf,
  wrapText,
  type TextStyle,
} from './text-layout.ts';

// Everything is in points, measured right and down from the top left corner of the page.

export interface PageSize {
  width: number;
  height: number;
}

export const PORTRAIT: PageSize = { width: 612, height: 792 };
export const LANDSCAPE: PageSize = { width: 792, height: 612 };

export interface Box extends PageSize {
  x: number;
  y: number;
}

/** What pages can share: a drawing of ours, or a page of another PDF. It is stored once in each file. */
export type Artwork = Canvas | PDFPage;

const artworkNames = new WeakMap<Artwork, string>();
let namedArtworks = 0;

export function artworkName(artwork: Artwork): string {
  const name = artworkNames.get(artwork) ?? `X${++namedArtworks}`;
  artworkNames.set(artwork, name);
  return name;
}

function rounded(value: number): number {
  return Math.round(value * 100) / 100;
}

const SHARE_LEFT_OF_ANCHOR = { left: 0, center: 0.5, right: 1 };

/** The drawing of one page, kept as the text of its content stream. */
export class Canvas {
  readonly size: PageSize;
  readonly placed: Artwork[] = [];
  /** The characters beyond ASCII that the fonts must include. */
  readonly characters = new Set<number>();
  #content = '';

  constructor(size: PageSize) {
    this.size = size;
  }

  get content(): string {
    return this.#content;
  }

  /** One line with its baseline at `y`; `x` is its left, middle or right by `align`. Gives its width. */
  text(text: string, x: number, y: number, style: TextStyle = {}): number {
    if (text === '') return 0;
    const { size = DEFAULT_SIZE, align = 'left', gray = 0 } = style;
    const shown = printable(text);
    const typeface = typefaceOf(style);
    const width = typeface.widthOf(shown, size);
    const at = this.#point(x - width * SHARE_LEFT_OF_ANCHOR[align], y);
    const drawn = `BT /${typeface.resourceName} ${rounded(size)} Tf ${at} Td ${encodeText(shown, this.characters)} Tj ET`;
    this.#content += gray === 0 ? `${drawn}\n` : `q ${gray} g ${drawn} Q\n`;
    return width;
  }

  /** Sets `text` at the foot of `box`, shrunk and then wrapped until all of it fits. Gives the size used. */
  fit(text: string, box: Box, style: TextStyle = {}): number {
    const { lines, size } = fitText(text, box, style);
    const x = box.x + box.width * SHARE_LEFT_OF_ANCHOR[style.align ?? 'left'];
    let y = box.y + box.height - size * (0.22 + (lines.length - 1) * TIGHT_LEADING);
    for (const line of lines) {
      this.text(line, x, y, { ...style, size });
      y += size * TIGHT_LEADING;
    }
    return size;
  }

  /** Wraps `text` from a first baseline at `y`, and gives the baseline of the line that would follow. */
  paragraph(text: string, x: number, y: number, width: number, style: TextStyle = {}): number {
    const leading = (style.size ?? DEFAULT_SIZE) * 1.25;
    const lines = wrapText(text, width, style);
    for (const [at, line] of lines.entries()) this.text(line, x, y + at * leading, style);
    return y + lines.length * leading;
  }

  line(x1: number, y1: number, x2: number, y2: number, { thickness = 0.5, gray = 0 } = {}): void {
    this.#content += `q ${gray} G ${thickness} w ${this.#point(x1, y1)} m ${this.#point(x2, y2)} l S Q\n`;
  }

  outline(box: Box, { thickness = 0.5, gray = 0 } = {}): void {
    this.#content += `q ${gray} G ${thickness} w ${this.#rectangle(box)} S Q\n`;
  }

  fill(box: Box, gray: number): void {
    this.#content += `q ${gray} g ${this.#rectangle(box)} f Q\n`;
  }

  /** A pale word across the page. Draw it first, so that it lies under the rest. */
  watermark(word: string): void {
    const size = 130;
    const [cos, sin] = [0.866, 0.5];
    const [along, across] = [textWidth(word, { size, bold: true }) / 2, size * 0.35];
    const { width, height } = this.size;
    const at = this.#point(width / 2 - along * cos + across * sin, height / 2 + along * sin + across * cos);
    const font = typefaceOf({ bold: true }).resourceName;
    const shown = encodeText(printable(word), this.characters);
    // The empty ActualText keeps its slanted letters out of copied text.
    this.#content += `/Span <</ActualText ()>> BDC q 0.88 g BT /${font} ${size} Tf ${cos} ${sin} ${-sin} ${cos} ${at} Tm ${shown} Tj ET Q EMC\n`;
  }

  /** Shows artwork of the same page size. It must not be drawn on afterwards. */
  place(artwork: Artwork): void {
    this.placed.push(artwork);
    this.#content += `/${artworkName(artwork)} Do\n`;
  }

  /** Moves all that is drawn from now on. */
  shift(right: number, down: number): void {
    if (right !== 0 || down !== 0) this.#content += `1 0 0 1 ${rounded(right)} ${rounded(-down)} cm\n`;
  }

  #point(x: number, y: number): string {
    return `${rounded(x)} ${rounded(this.size.height - y)}`;
  }

  #rectangle({ x, y, width, height }: Box): string {
    return `${this.#point(x, y + height)} ${rounded(width)} ${rounded(height)} re`;
  }
}
