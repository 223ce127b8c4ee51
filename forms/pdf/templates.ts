import type { FormName, PrintLayout } from '../../core/model/outputs/printing.ts';
import { LANDSCAPE, PORTRAIT } from './canvas.ts';
import { standard1094B, standard1094C } from './drawn/form-1094.ts';
import { mailer1095B, standard1095B } from './drawn/form-1095b.ts';
import { mailer1095C, standard1095C } from './drawn/form-1095c.ts';
import { drawInstructions } from './drawn/instructions.ts';
import type { Template } from './sheet.ts';

/** The latest IRS form that each of our landscape drawings has been laid over. */
export const DRAWN_AFTER: Record<FormName, number> = {
  '1095-C': 2024,
  '1095-B': 2024,
  '1094-C': 2025,
  '1094-B': 2016,
};

function drawn(form: FormName, year: number, isMailer: boolean): Template {
  if (form === '1094-C') return { sheets: standard1094C(year), instructions: [] };
  if (form === '1094-B') return { sheets: standard1094B(year), instructions: [] };
  const [standard, mailer] = form === '1095-C' ? [standard1095C, mailer1095C] : [standard1095B, mailer1095B];
  return {
    sheets: isMailer ? mailer(year) : standard(year),
    instructions: [drawInstructions(form === '1095-C' ? 'C' : 'B', year, isMailer ? PORTRAIT : LANDSCAPE)],
  };
}

/** `blank` is the IRS's own form for that year, where the user has added it. Without it, ours stands in. */
export function templateFor(form: FormName, year: number, layout: PrintLayout, blank?: Template): Template {
  if (layout === 'standard' || layout === 'mailer') return drawn(form, year, layout === 'mailer');
  const template = blank ?? drawn(form, year, false);
  if (layout === 'irs-blank') return template;
  return {
    sheets: template.sheets.map((sheet) => ({ ...sheet, artwork: null, dividesNames: true })),
    instructions: [],
  };
}
