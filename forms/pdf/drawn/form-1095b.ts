import { LANDSCAPE } from '../canvas.ts';
import type { Sheet } from '../sheet.ts';
import { drawCoveredTable, PORTRAIT_EDGES, type CoveredTable } from './covered-table.ts';
import { CAPTIONS, Drawing, MARGIN, type Cell } from './drawing.ts';
import { addressedDrawing, BELOW_FOLD, foldedDrawing } from './envelope.ts';
import { drawMasthead } from './masthead.ts';

const FORM = '1095-B';
const ROW_HEIGHT = 24;
const FRONT_ROWS = { firstLine: 23, rowCount: 6 };
const CONTINUATION_ROWS = { firstLine: 29, rowCount: 12 };

interface Geometry {
  /** The right edges of the street, city and state columns. */
  edges: readonly [number, number, number];
  table: Omit<CoveredTable, 'top' | 'firstLine' | 'rowCount'>;
}

function personCells({ right }: Drawing, { edges }: Geometry, isNumbered: boolean): Cell[] {
  const line = (number: number): number | null => (isNumbered ? number : null);
  return [
    [
      line(1),
      'Name of responsible individual–First name, middle name, last name',
      'name',
      edges[1],
      [165.6, 295.2],
    ],
    [line(2), 'Social security number (SSN) or other TIN', 'ssn', edges[2]],
    [line(3), 'Date of birth (if SSN or other TIN is not available)', 'birthDate', right],
  ];
}

function addressCells({ right }: Drawing, { edges }: Geometry, line: number, owner: string): Cell[] {
  return [
    [line, owner === 'home' ? CAPTIONS.home : CAPTIONS.street, `${owner}.street`, edges[0]],
    [line + 1, CAPTIONS.city, `${owner}.city`, edges[1]],
    [line + 2, CAPTIONS.state, `${owner}.state`, edges[2]],
    [line + 3, CAPTIONS.zip, `${owner}.zip`, right],
  ];
}

function drawOriginRow(drawing: Drawing, top: number, middle: number): number {
  const bottom = top + ROW_HEIGHT;
  drawing.shade({ x: middle, y: top, width: drawing.right - middle, height: ROW_HEIGHT });
  const ask = 'Enter letter identifying Origin of the Health Coverage (see instructions for codes):';
  drawing.caption(8, ask, MARGIN + 3, bottom - 5, middle - 26, 8);
  drawing.canvas.outline({ x: middle - 22, y: top + 7, width: 15, height: 15 });
  drawing.slot('originCode', 'centered', [middle - 22, top + 7, middle - 7, top + 21]);
  drawing.divider(middle, top, bottom);
  drawing.caption(9, 'Reserved', middle + 3, top + 7.5, drawing.right);
  return bottom;
}

function drawFront(drawing: Drawing, year: number, top: number, geometry: Geometry): Sheet {
  const { right } = drawing;
  const [, city, state] = geometry.edges;
  drawMasthead(drawing, FORM, year, top);
  let y = drawing.partBar(top, 'I', 'Responsible Individual');
  y = drawing.cells(y, ROW_HEIGHT, personCells(drawing, geometry, true));
  y = drawing.cells(y, ROW_HEIGHT, addressCells(drawing, geometry, 4, 'home'));
  y = drawOriginRow(drawing, y, city);
  y = drawing.partBar(y, 'II', 'Information About Certain Employer-Sponsored Coverage', '(see instructions)');
  y = drawing.cells(y, ROW_HEIGHT, [
    [10, 'Employer name', 'sponsor.name', state],
    [11, CAPTIONS.ein, 'sponsor.ein', right],
  ]);
  y = drawing.cells(y, ROW_HEIGHT, addressCells(drawing, geometry, 12, 'sponsor'));
  y = drawing.partBar(y, 'III', 'Issuer or Other Coverage Provider', '(see instructions)');
  y = drawing.cells(y, ROW_HEIGHT, [
    [16, 'Name', 'issuer.name', city],
    [17, CAPTIONS.ein, 'issuer.ein', state],
    [18, CAPTIONS.phone, 'issuer.phone', right],
  ]);
  y = drawing.cells(y, ROW_HEIGHT, addressCells(drawing, geometry, 19, 'issuer'));
  y = drawing.partBar(y, 'IV', 'Covered Individuals', '(Enter the information for each covered individual.)');
  drawing.footer(FORM, year, drawCoveredTable(drawing, { ...geometry.table, ...FRONT_ROWS, top: y }), true);
  return drawing.toSheet(FRONT_ROWS.rowCount);
}

function drawContinuation(drawing: Drawing, year: number, top: number, geometry: Geometry): Sheet {
  drawing.runningHead(FORM, year, top, 'Page 3');
  drawing.rule(top);
  let y = drawing.cells(top, ROW_HEIGHT, personCells(drawing, geometry, false));
  y = drawing.partBar(y, 'IV', 'Covered Individuals —', 'Continuation Sheet');
  drawing.footer(FORM, year, drawCoveredTable(drawing, { ...geometry.table, ...CONTINUATION_ROWS, top: y }));
  return drawing.toSheet(CONTINUATION_ROWS.rowCount);
}

/** Every box is where the IRS's 2024 form has it, so these sheets also serve preprinted stock. */
export function standard1095B(year: number): Sheet[] {
  const geometry: Geometry = {
    edges: [288, 425, 576],
    table: { headHeight: 36, rowHeight: 36, edges: [216, 302.4, 374.4, 410.4], dividers: [122.4, 144] },
  };
  return [
    drawFront(new Drawing(LANDSCAPE), year, 96, geometry),
    drawContinuation(new Drawing(LANDSCAPE), year, 60, geometry),
  ];
}

export function mailer1095B(year: number): Sheet[] {
  const geometry: Geometry = {
    edges: [200, 310, 436],
    table: { headHeight: 24, rowHeight: 26, edges: PORTRAIT_EDGES },
  };
  return [
    drawFront(addressedDrawing(), year, BELOW_FOLD + 48, geometry),
    drawContinuation(foldedDrawing(), year, BELOW_FOLD + 14, geometry),
  ];
}
