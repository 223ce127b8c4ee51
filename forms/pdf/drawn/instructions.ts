import type { FormType } from '../../../core/model/aca-file/codes.ts';
import type { Canvas, PageSize } from '../canvas.ts';
import { wrapText } from '../text-layout.ts';
import { Drawing, HEAVY, MARGIN } from './drawing.ts';
import { INSTRUCTIONS, type Passage } from './instruction-text.ts';

const TOP = 82;
const GUTTER = 18;
const LEADING = 1.25;

interface Placed {
  passage: Passage;
  column: number;
  y: number;
}

function indentOf(passage: Passage, size: number): number {
  return 'code' in passage ? size * 2.1 : 0;
}

/** Flows whole passages down one column and then the next. */
function flow(passages: readonly Passage[], size: number, width: number, bottom: number): Placed[] {
  let [column, y] = [0, TOP];
  return passages.map((passage) => {
    const lines = wrapText(passage.text, width - indentOf(passage, size), { size }).length;
    const height = (lines + ('heading' in passage ? 1 : 0)) * size * LEADING;
    if (y > TOP) y += size * ('code' in passage ? 0.15 : 0.6);
    if (y + height > bottom) [column, y] = [column + 1, TOP];
    y += height;
    return { passage, column, y: y - height };
  });
}

/** The recipient's instructions on one page, in the largest type that fits two columns. */
export function drawInstructions(formType: FormType, year: number, page: PageSize): Canvas {
  const drawing = new Drawing(page);
  const { canvas } = drawing;
  drawing.runningHead(`1095-${formType}`, year, 48, 'Page 2');
  drawing.rule(48, MARGIN, drawing.right, HEAVY);
  canvas.text('Instructions for Recipient', MARGIN, 65, { size: 12, bold: true });

  const width = (drawing.right - MARGIN - GUTTER) / 2;
  const flowAt = (size: number): Placed[] => flow(INSTRUCTIONS[formType], size, width, page.height - 26);
  let size = 10;
  while (flowAt(size).some(({ column }) => column > 1)) size -= 0.1;

  for (const { passage, column, y } of flowAt(size)) {
    const x = MARGIN + column * (width + GUTTER);
    const indent = indentOf(passage, size);
    canvas.text('code' in passage ? passage.code : (passage.heading ?? ''), x, y, { size, bold: true });
    canvas.paragraph(
      passage.text,
      x + indent,
      y + ('heading' in passage ? size * LEADING : 0),
      width - indent,
      { size },
    );
  }
  return canvas;
}
