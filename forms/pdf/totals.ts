import { formatCount } from '../../core/model/values/text.ts';
import type { Volume } from './batch.ts';
import { Canvas, PORTRAIT } from './canvas.ts';
import { PdfFile } from './pdf-file.ts';

export interface Totals {
  title: string;
  subtitle: string;
  isDraft: boolean;
  sections: { heading: string; rows: [label: string, value: string | number][] }[];
  volumes: readonly Volume[];
  notes: readonly string[];
}

const [LEFT, RIGHT, TOP, BOTTOM] = [54, 558, 64, 740];
const RULE = { gray: 0.75 };

/** Pages that are filled from the top down. */
class Flow {
  readonly pages: Canvas[] = [];
  readonly #isDraft: boolean;
  #y = Infinity;

  constructor(isDraft: boolean) {
    this.#isDraft = isDraft;
  }

  /** Room for a line, on a new page if need be. Gives the page and the baseline. */
  next(height: number): [Canvas, number] {
    if (this.#y + height > BOTTOM) {
      const page = new Canvas(PORTRAIT);
      if (this.#isDraft) page.watermark('DRAFT');
      this.pages.push(page);
      this.#y = TOP - height;
    }
    this.#y += height;
    return [this.pages.at(-1) as Canvas, this.#y];
  }

  line(text: string, height: number, size: number, bold = false): void {
    const [page, y] = this.next(height);
    page.fit(text, { x: LEFT, y: y - size, width: RIGHT - LEFT, height: size * 1.22 }, { size, bold });
  }

  row(label: string, value: string | number, labelWidth = 270): void {
    const [page, y] = this.next(15);
    const box = { y: y - 10, height: 12 };
    page.fit(label, { ...box, x: LEFT, width: labelWidth - 10 });
    const shown = typeof value === 'number' ? formatCount(value) : value;
    page.fit(shown, { ...box, x: LEFT + labelWidth, width: RIGHT - LEFT - labelWidth }, { align: 'right' });
    page.line(LEFT, y + 4, RIGHT, y + 4, RULE);
  }
}

/** The page against which a mail room checks a run. */
export async function totalsPdf({
  title,
  subtitle,
  isDraft,
  sections,
  volumes,
  notes,
}: Totals): Promise<Uint8Array> {
  const flow = new Flow(isDraft);
  flow.line(title, 20, 16, true);
  flow.line(subtitle, 18, 11);
  for (const note of notes) flow.line(note, 16, 9, true);
  for (const { heading, rows } of sections) {
    flow.line(heading, 28, 11, true);
    for (const [label, value] of rows) flow.row(label, value);
  }
  if (volumes.length > 0) flow.line('Files', 28, 11, true);
  for (const { name, formCount, first, last } of volumes)
    flow.row(name, `${formatCount(formCount)}: ${formCount === 1 ? first : `${first} to ${last}`}`, 230);
  const file = await PdfFile.create(title);
  for (const page of flow.pages) file.addPage(page);
  return file.save();
}
