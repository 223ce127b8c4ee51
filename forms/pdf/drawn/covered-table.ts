import { MONTHS, shortMonthName } from '../../../core/model/values/months.ts';
import type { Slot } from '../sheet.ts';
import { MARGIN, type Drawing } from './drawing.ts';

export interface CoveredTable {
  top: number;
  headHeight: number;
  firstLine: number;
  rowCount: number;
  rowHeight: number;
  /** The right edges of columns (a) to (d). */
  edges: readonly [number, number, number, number];
  dividers?: Slot['dividers'];
}

/** Columns (a) to (d) on a portrait page. */
export const PORTRAIT_EDGES = [200, 264, 322, 360] as const;

const NAME_LEFT = 49;

const HEADINGS = [
  ['(a) Name of covered individual(s)', 'First name, middle initial, last name'],
  ['(b) SSN or other TIN'],
  ['(c) DOB (if SSN or other', 'TIN is not available)'],
  ['(d) Covered', 'all 12 months'],
];

/** The covered individuals of either 1095. Gives its foot. */
export function drawCoveredTable(drawing: Drawing, table: CoveredTable): number {
  const { top, headHeight, firstLine, rowCount, rowHeight, edges, dividers } = table;
  const [name, ssn, birthDate, allYear] = edges;
  const body = top + headHeight;
  const bottom = body + rowCount * rowHeight;
  const monthWidth = (drawing.right - allYear) / 12;
  const monthLeft = (month: number): number => allYear + (month - 1) * monthWidth;
  const side = rowHeight < 20 || monthWidth < 20 ? 9.5 : 12.5;

  for (const [at, right] of edges.entries()) {
    drawing.centered(HEADINGS[at] ?? [], edges[at - 1] ?? MARGIN, right, top + headHeight / 2 - 2, {
      size: 6.5,
    });
    drawing.divider(right, top, bottom);
  }
  drawing.centered(['(e) Months of coverage'], allYear, drawing.right, top + headHeight / 2 - 3.5);
  drawing.rule(body - 12, allYear);
  for (const month of MONTHS) {
    drawing.centered([shortMonthName(month)], monthLeft(month), monthLeft(month + 1), body - 3, {
      size: 7.5,
    });
    if (month > 1) drawing.divider(monthLeft(month), body - 12, bottom);
  }
  drawing.rule(body);

  for (let row = 0; row < rowCount; row++) {
    const rowTop = body + row * rowHeight;
    const [foot, middle] = [rowTop + rowHeight, rowTop + rowHeight / 2];
    drawing.canvas.text(String(firstLine + row), MARGIN + 2, foot - 3.5, { size: 8, bold: true });
    drawing.slot(`row${row}.name`, 'text', [NAME_LEFT, rowTop + 1, name, foot], dividers);
    drawing.slot(`row${row}.ssn`, 'centered', [name, rowTop + 1, ssn, foot]);
    drawing.slot(`row${row}.birthDate`, 'centered', [ssn, rowTop + 1, birthDate, foot]);
    drawing.checkbox(`row${row}.month.0`, (birthDate + allYear) / 2, middle, side);
    for (const month of MONTHS)
      drawing.checkbox(`row${row}.month.${month}`, monthLeft(month + 0.5), middle, side);
    drawing.rule(foot);
  }
  return bottom;
}
