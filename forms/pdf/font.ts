import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { deflateSync } from 'node:zlib';
import fontkit, { type Font, type Subset as FontSubset } from '@pdf-lib/fontkit';
import anyAscii from 'any-ascii';
import { PDFString, type PDFContext, type PDFRef } from 'pdf-lib';

const PRINTABLE_ASCII = /^[ -~]*$/;
const ASCII_CODES = Array.from({ length: 95 }, (_, at) => 32 + at);
/** Arimo has Hebrew letters, but we would set them left to right. */
const NOT_SET = /[\p{Script=Hebrew}\p{C}]/u;
const MAX_KEPT_SUBSETS = 20;

function hex(code: number): string {
  return code.toString(16).padStart(4, '0');
}

const ASCII_HEX = Array.from({ length: 127 }, (_, code) => hex(code));

function toUnicodeMap(codes: readonly number[]): string {
  const blocks = [];
  // A block may hold at most 100 entries.
  for (let at = 0; at < codes.length; at += 100) {
    const pairs = codes.slice(at, at + 100).map((code) => `<${hex(code)}> <${hex(code)}>`);
    blocks.push(`${pairs.length} beginbfchar`, ...pairs, 'endbfchar');
  }
  return [
    '/CIDInit /ProcSet findresource begin 12 dict begin begincmap',
    '/CIDSystemInfo << /Registry (Adobe) /Ordering (UCS) /Supplement 0 >> def',
    '/CMapName /Adobe-Identity-UCS def /CMapType 2 def',
    '1 begincodespacerange <0000> <ffff> endcodespacerange',
    ...blocks,
    'endcmap CMapName currentdict /CMap defineresource pop end end',
  ].join('\n');
}

/** fontkit halves the offsets of a small subset without padding its glyphs, and most letters then print blank. */
function withLongOffsets(subset: FontSubset): FontSubset {
  let table: object;
  return Object.defineProperty(subset, 'loca', {
    get: () => table,
    set(made: object) {
      table = { ...made, version: 1 };
    },
  });
}

/** Deflated, and ready for any number of documents. */
interface Subset {
  program: Uint8Array;
  glyphMap: Uint8Array;
  toUnicode: Uint8Array;
}

/** One weight of Arimo. A character's code in the PDF is its Unicode value, so a drawing fits any document. */
export class Typeface {
  readonly resourceName: string;
  readonly #font: Font;
  readonly #widths: number[] = [];
  readonly #subsets = new Map<string, Subset>();

  constructor(resourceName: string, weight: string) {
    const path = `@expo-google-fonts/arimo/${weight}/Arimo_${weight}.ttf`;
    this.resourceName = resourceName;
    this.#font = fontkit.create(readFileSync(createRequire(import.meta.url).resolve(path)));
  }

  has(character: string): boolean {
    return (
      character.length === 1 &&
      !NOT_SET.test(character) &&
      this.#font.hasGlyphForCodePoint(character.charCodeAt(0))
    );
  }

  /** `text` must have been through `printable`. */
  widthOf(text: string, size: number): number {
    let width = 0;
    for (let at = 0; at < text.length; at++) width += this.#advance(text.charCodeAt(at));
    return (width * size) / 1000;
  }

  /** Embeds ASCII and the characters in `beyondAscii`. */
  async embed(context: PDFContext, beyondAscii: ReadonlySet<number>): Promise<PDFRef> {
    const codes = [...ASCII_CODES, ...[...beyondAscii].toSorted((a, b) => a - b)];
    const { program, glyphMap, toUnicode } = await this.#subset(codes);
    const stream = (bytes: Uint8Array): PDFRef =>
      context.register(context.stream(bytes, { Filter: 'FlateDecode' }));
    const { bbox, ascent, descent, capHeight, postscriptName } = this.#font;
    const BaseFont = `ACADSK+${postscriptName}`;
    const descriptor = context.obj({
      Type: 'FontDescriptor',
      FontName: BaseFont,
      Flags: 4,
      FontBBox: [bbox.minX, bbox.minY, bbox.maxX, bbox.maxY].map((units) => this.#scaled(units)),
      ItalicAngle: 0,
      Ascent: this.#scaled(ascent),
      Descent: this.#scaled(descent),
      CapHeight: this.#scaled(capHeight),
      StemV: 80,
      FontFile2: stream(program),
    });
    const descendant = context.obj({
      Type: 'Font',
      Subtype: 'CIDFontType2',
      BaseFont,
      CIDSystemInfo: { Registry: PDFString.of('Adobe'), Ordering: PDFString.of('Identity'), Supplement: 0 },
      FontDescriptor: context.register(descriptor),
      CIDToGIDMap: stream(glyphMap),
      W: codes.flatMap((code) => [code, [this.#advance(code)]]),
    });
    return context.register(
      context.obj({
        Type: 'Font',
        Subtype: 'Type0',
        BaseFont,
        Encoding: 'Identity-H',
        DescendantFonts: [context.register(descendant)],
        ToUnicode: stream(toUnicode),
      }),
    );
  }

  #scaled(units: number): number {
    return Math.round((units * 1000) / this.#font.unitsPerEm);
  }

  #advance(code: number): number {
    return (this.#widths[code] ??= this.#scaled(this.#font.glyphForCodePoint(code).advanceWidth));
  }

  async #subset(codes: readonly number[]): Promise<Subset> {
    const key = codes.join();
    const known = this.#subsets.get(key);
    if (known) return known;
    const subset = withLongOffsets(this.#font.createSubset());
    const glyphMap = Buffer.alloc(2 * (Math.max(...codes) + 1));
    for (const code of codes)
      glyphMap.writeUInt16BE(subset.includeGlyph(this.#font.glyphForCodePoint(code)), 2 * code);
    const chunks: Uint8Array[] = [];
    await new Promise((resolve) =>
      subset
        .encodeStream()
        .on('data', (chunk) => chunks.push(chunk))
        .on('end', resolve),
    );
    const made = {
      program: deflateSync(Buffer.concat(chunks)),
      glyphMap: deflateSync(glyphMap),
      toUnicode: deflateSync(toUnicodeMap(codes)),
    };
    if (this.#subsets.size < MAX_KEPT_SUBSETS) this.#subsets.set(key, made);
    return made;
  }
}

export const REGULAR = new Typeface('R', '400Regular');
export const BOLD = new Typeface('B', '700Bold');

/** The character itself, or its letter and accents apart; `null` when the font has neither. */
function asTyped(character: string): string | null {
  if (REGULAR.has(character)) return character;
  if (/\s/.test(character)) return ' ';
  const parts = character.normalize('NFD');
  return parts.split('').every((part) => REGULAR.has(part)) ? parts : null;
}

/** A character that the font lacks becomes its nearest Latin spelling or "?", never nothing. */
export function printable(text: string): string {
  if (PRINTABLE_ASCII.test(text)) return text;
  return text
    .normalize('NFC')
    .replace(
      /[^ -~]/gu,
      (character) => asTyped(character) ?? (anyAscii(character).replace(/[^ -~]/g, '') || '?'),
    );
}

/** Whether `printable` has to respell some of `text`. */
export function isRespelled(text: string): boolean {
  if (PRINTABLE_ASCII.test(text)) return false;
  return Array.from(text.normalize('NFC')).some((character) => asTyped(character) === null);
}

/** The PDF string for printable `text`. Characters beyond ASCII are added to `used`. */
export function encodeText(text: string, used: Set<number>): string {
  let digits = '';
  for (let at = 0; at < text.length; at++) {
    const code = text.charCodeAt(at);
    if (code > 126) used.add(code);
    digits += ASCII_HEX[code] ?? hex(code);
  }
  return `<${digits}>`;
}
