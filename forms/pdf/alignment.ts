import {
  MAX_OFFSET,
  PRINT_LAYOUTS,
  type Offsets,
  type PrintLayout,
} from '../../core/model/outputs/printing.ts';
import { Canvas } from './canvas.ts';
import { PdfFile } from './pdf-file.ts';
import type { Sheet, Template } from './sheet.ts';

const INCH = 72;

/** A cross one inch in from the top and left edges, with a scale in points along each arm. */
function drawTarget(page: Canvas): void {
  page.line(INCH - MAX_OFFSET, INCH, INCH + MAX_OFFSET, INCH);
  page.line(INCH, INCH - MAX_OFFSET, INCH, INCH + MAX_OFFSET);
  for (let points = -MAX_OFFSET; points <= MAX_OFFSET; points += 3) {
    const [at, reach] = [INCH + points, points % 12 === 0 ? 4 : 2];
    page.line(at, INCH - reach, at, INCH + reach, { thickness: 0.25 });
    page.line(INCH - reach, at, INCH + reach, at, { thickness: 0.25 });
  }
}

function alignmentPage(sheet: Sheet, layout: PrintLayout, { top, left }: Offsets): Canvas {
  const page = new Canvas(sheet.size);
  page.shift(left, top);
  if (sheet.artwork) page.place(sheet.artwork);
  for (const [key, slot] of sheet.slots)
    if (key !== 'note' && key !== 'owner') page.outline(slot, { gray: 0.45, thickness: 0.4 });
  drawTarget(page);
  const advice = [
    `Alignment test: ${PRINT_LAYOUTS[layout]}. Top offset ${top}, left offset ${left}, in points (72 to the inch; the ticks are 3 apart).`,
    'Print at actual size. The cross belongs 1 inch from the top and left edges, and the outlines inside the form’s boxes or the envelope’s windows.',
    'A higher top offset moves everything down. A higher left offset moves it right.',
  ];
  const y = sheet.size.width > sheet.size.height ? 24 : 226;
  for (const [at, line] of advice.entries()) page.text(line, 120, y + 8 * at, { size: 6.5, bold: at === 0 });
  return page;
}

/** Each sheet of a layout, with an outline wherever a value will print. */
export async function alignmentPdf(
  template: Template,
  layout: PrintLayout,
  offsets: Offsets,
): Promise<Uint8Array> {
  const file = await PdfFile.create('Alignment test', 'off');
  for (const sheet of template.sheets) file.addPage(alignmentPage(sheet, layout, offsets));
  return file.save();
}
