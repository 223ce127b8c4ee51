import { PORTRAIT } from '../canvas.ts';
import { Drawing, MARGIN } from './drawing.ts';

/** A letter sheet folds in three. Only the top third faces the envelope's windows. */
const FOLDS = [264, 528] as const;
/** Where a mailer's form starts. */
export const BELOW_FOLD = FOLDS[0] + 22;

/** The parts of the two windows that stay in view as the sheet slides about in a number 10 envelope. */
const WINDOWS = {
  from: { x: 54, y: 38, width: 210, height: 46 },
  to: { x: 54, y: 138, width: 240, height: 58 },
};

/** A portrait sheet with its fold marks, and with the notes moved out of the top third. */
export function foldedDrawing(): Drawing {
  const drawing = new Drawing(PORTRAIT);
  for (const y of FOLDS) {
    drawing.rule(y, 14, 28);
    drawing.rule(y, PORTRAIT.width - 28, PORTRAIT.width - 14);
  }
  drawing.slot('note', 'text', [MARGIN - 4, FOLDS[0] + 5, 330, BELOW_FOLD - 2]);
  drawing.slot('owner', 'text', [330, FOLDS[0] + 5, drawing.right, BELOW_FOLD - 2]);
  return drawing;
}

export function addressedDrawing(): Drawing {
  const drawing = foldedDrawing();
  for (const [key, { x, y, width, height }] of Object.entries(WINDOWS))
    drawing.slot(`envelope.${key}`, 'text', [x - 4, y, x + width + 2, y + height + 1.5]);
  const style = { size: 11, bold: true, align: 'right' } as const;
  drawing.canvas.text('Important Tax Return Document Enclosed', drawing.right, 48, style);
  return drawing;
}
