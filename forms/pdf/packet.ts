import type { PrintLayout } from '../../core/model/outputs/printing.ts';
import { Canvas, type Artwork } from './canvas.ts';
import type { CopyOptions } from './fill/fill-1095.ts';
import type { FilledPage } from './fill/filled-page.ts';
import { PdfFile } from './pdf-file.ts';
import type { Sheet, Template } from './sheet.ts';

export interface PaperOptions extends CopyOptions {
  layout: PrintLayout;
  duplex: boolean;
}

export function startFile(title: string, { layout, duplex }: PaperOptions): Promise<PdfFile> {
  return PdfFile.create(title, duplex ? (layout === 'mailer' ? 'longEdge' : 'shortEdge') : 'off');
}

/** Puts one person's pages in the order in which they come out of the printer. */
export class Collator {
  readonly #options: PaperOptions;
  readonly #instructions: readonly Canvas[];
  readonly #emptyBack: Canvas;

  constructor(template: Template, options: PaperOptions) {
    const { size } = template.sheets[0] as Sheet;
    const pageOf = (artwork: Artwork): Canvas => {
      const page = new Canvas(size);
      page.place(artwork);
      return page;
    };
    this.#options = options;
    this.#instructions = options.copy === 'recipient' ? template.instructions.map(pageOf) : [];
    this.#emptyBack = new Canvas(size);
  }

  /** Instructions back the first sheet. In duplex, an empty back keeps the next person off this one's paper. */
  collate(filled: readonly FilledPage[]): Canvas[] {
    const { layout, duplex } = this.#options;
    const sides = filled.map(({ canvas }) => canvas);
    // The back of preprinted stock is not ours to print on.
    if (layout === 'data-only') return duplex ? sides.flatMap((side) => [side, this.#emptyBack]) : sides;
    const pages = [
      ...sides.toSpliced(1, 0, ...this.#instructions.slice(0, 1)),
      ...this.#instructions.slice(1),
    ];
    return duplex && pages.length % 2 === 1 ? [...pages, this.#emptyBack] : pages;
  }
}

export function addPages(file: PdfFile, pages: readonly Canvas[], bookmark?: string): void {
  for (const [at, page] of pages.entries()) file.addPage(page, at === 0 ? bookmark : undefined);
}
