import type { FormName } from '../../../core/model/outputs/printing.ts';
import { HEAVY, MARGIN, type Drawing } from './drawing.ts';

const KEEP = 'Do not attach to your tax return. Keep for your records.';

const MASTHEADS = {
  '1095-C': {
    title: ['Employer-Provided Health Insurance Offer and Coverage'],
    omb: 2251,
    boxes: ['VOID', 'CORRECTED'],
  },
  '1095-B': { title: ['Health Coverage'], omb: 2252, boxes: ['VOID', 'CORRECTED'] },
  '1094-C': {
    title: ['Transmittal of Employer-Provided Health Insurance Offer and', 'Coverage Information Returns'],
    omb: 2251,
    boxes: ['CORRECTED'],
  },
  '1094-B': { title: ['Transmittal of Health Coverage Information Returns'], omb: 2252, boxes: [] },
};

/** The form's number, title and year, in the 48 points above `bottom`. */
export function drawMasthead(drawing: Drawing, form: FormName, year: number, bottom: number): void {
  const { canvas, right } = drawing;
  const { title, omb, boxes } = MASTHEADS[form];
  const isPortrait = right < 600;
  const top = bottom - 48;
  const [titleLeft, titleRight, yearLeft] = isPortrait ? [128, 426, 500] : [144, 554, 648];

  canvas.text('Form', MARGIN, top + 22, { size: 7 });
  canvas.text(form, MARGIN + 19, top + 22, { size: isPortrait ? 20 : 23, bold: true });
  canvas.text('Department of the Treasury', MARGIN, bottom - 12, { size: 7 });
  canvas.text('Internal Revenue Service', MARGIN, bottom - 4, { size: 7 });

  const link = `Go to www.irs.gov/Form${form.replace('-', '')} for instructions and the latest information.`;
  const notes = form.startsWith('1095') ? [KEEP, link] : [link];
  const between = [titleLeft + 4, boxes.length > 0 ? titleRight : yearLeft] as const;
  drawing.centered(title, ...between, top + (title.length > 1 ? 13 : 19), { size: 13, bold: true });
  drawing.centered(notes, ...between, bottom + 5 - 10 * notes.length, {
    size: isPortrait ? 7 : 8,
    bold: true,
  });

  for (const [at, box] of boxes.entries()) {
    const [x, y] = [titleRight + (isPortrait ? 9 : 13.85), top + 6.5 + 24 * at];
    drawing.checkbox(box.toLowerCase(), x, y);
    canvas.text(box, x + 10, y + 3.5, { size: isPortrait ? 8 : 9.5 });
  }

  drawing.centered([`OMB No. 1545-${omb}`], yearLeft, right, top + 9);
  drawing.rule(top + 13, yearLeft);
  drawing.centered([String(year)], yearLeft, right, top + 38, { size: 22, bold: true });
  for (const x of [titleLeft, yearLeft]) drawing.divider(x, top, bottom, HEAVY);
  drawing.rule(bottom, MARGIN, right, HEAVY);
}
