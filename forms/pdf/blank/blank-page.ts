import { PDFArray, PDFDict, PDFName, type PDFPage } from 'pdf-lib';
import type { PDFPageProxy } from 'pdfjs-dist';
import type { Box } from '../canvas.ts';

export interface Field extends Box {
  type: 'text' | 'check';
}

/** A run of printed text; `y` is its baseline. */
interface Words {
  text: string;
  x: number;
  y: number;
  width: number;
}

const FIELD_TYPES: Record<string, Field['type']> = { '/Tx': 'text', '/Btn': 'check' };
/** How far above a field's top its caption's baseline may be. */
const CAPTION_REACH = 7;

export const rightOf = (box: Box): number => box.x + box.width;
export const footOf = (box: Box): number => box.y + box.height;

function fieldsOf(page: PDFPage): Field[] {
  const fields: Field[] = [];
  for (const entry of page.node.Annots()?.asArray() ?? []) {
    const widget = page.doc.context.lookup(entry);
    if (!(widget instanceof PDFDict)) continue;
    const [typeKey, parent] = [PDFName.of('FT'), widget.lookupMaybe(PDFName.of('Parent'), PDFDict)];
    const type = FIELD_TYPES[String(widget.lookup(typeKey) ?? parent?.lookup(typeKey))];
    const corners = widget.lookupMaybe(PDFName.of('Rect'), PDFArray)?.asRectangle();
    if (!type || !corners) continue;
    const { x, y, width, height } = corners;
    fields.push({ type, x, y: page.getHeight() - y - height, width, height });
  }
  return fields.toSorted((a, b) => a.x - b.x);
}

/** The fields and the printed words of one page of a blank. Field names are never read: they change each year. */
export class BlankPage {
  readonly page: PDFPage;
  /** From left to right. */
  readonly fields: readonly Field[];
  readonly words: readonly Words[];

  private constructor(page: PDFPage, words: Words[]) {
    this.page = page;
    this.fields = fieldsOf(page);
    this.words = words;
  }

  static async read(page: PDFPage, text: PDFPageProxy): Promise<BlankPage> {
    const words = (await text.getTextContent()).items.flatMap((item) => {
      if (!('str' in item) || item.str.trim() === '') return [];
      const [x, y] = item.transform.slice(4) as [number, number];
      return [{ text: item.str.trim(), x, y: page.getHeight() - y, width: item.width }];
    });
    return new BlankPage(page, words);
  }

  get text(): string {
    return this.words.map(({ text }) => text).join(' ');
  }

  /** The words that start in an area, in reading order. */
  textIn(left: number, top: number, right: number, bottom: number): string {
    return this.words
      .filter(({ x, y }) => x >= left && x < right && y > top && y <= bottom)
      .toSorted((a, b) => (Math.abs(a.y - b.y) > 3 ? a.y - b.y : a.x - b.x))
      .map(({ text }) => text)
      .join(' ');
  }

  captionAbove(field: Field): string {
    return this.textIn(field.x - 2, field.y - CAPTION_REACH, rightOf(field) - 2, field.y + 1);
  }

  /** The words on a field's own line, back to the field before it. */
  captionBefore(field: Field): string {
    const left = Math.max(
      0,
      ...this.#beside(field)
        .filter(({ x }) => x < field.x)
        .map(rightOf),
    );
    return this.textIn(left, field.y + 2, field.x, footOf(field) + 2);
  }

  /** The words just after a check box. */
  captionAfter(field: Field): string {
    return this.textIn(rightOf(field), field.y + 2, rightOf(field) + 40, footOf(field) + 2);
  }

  /** The text fields that stand on the same line as `field`, itself included. */
  rowOf(field: Field): Field[] {
    return this.#beside(field).filter(({ type }) => type === 'text');
  }

  #beside(field: Field): Field[] {
    return this.fields.filter((other) => Math.abs(footOf(other) - footOf(field)) < 4);
  }
}
