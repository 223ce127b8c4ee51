import { MONTHS, shortMonthName } from '../../../core/model/values/months.ts';
import { LANDSCAPE } from '../canvas.ts';
import type { Sheet } from '../sheet.ts';
import { drawCoveredTable, PORTRAIT_EDGES } from './covered-table.ts';
import { CAPTIONS, Drawing, HEAVY, MARGIN } from './drawing.ts';
import { addressedDrawing, BELOW_FOLD, foldedDrawing } from './envelope.ts';
import { drawMasthead } from './masthead.ts';

const FORM = '1095-C';
const COVERED_ROWS = 13;

/** `edges` are the right edges of lines 4 and 5, of the employee's half, and of lines 11 and 12. */
function drawPartOne(
  drawing: Drawing,
  top: number,
  height: number,
  edges: readonly [number, number, number, number, number],
): number {
  const [city, name, half, employerCity, employerName] = edges;
  const { right } = drawing;
  let y = drawing.partBar(top, 'I', 'Employee');
  drawing.centered(['Applicable Large Employer Member (Employer)'], half, right, top + 9.5, {
    size: 9.5,
    bold: true,
  });
  y = drawing.cells(y, height, [
    [1, 'Name of employee (first name, middle initial, last name)', 'name', name, [137, 166]],
    [2, 'Social security number (SSN)', 'ssn', half],
    [7, 'Name of employer', 'filer.name', employerName],
    [8, CAPTIONS.ein, 'filer.ein', right],
  ]);
  y = drawing.cells(y, height, [
    [3, CAPTIONS.home, 'home.street', half],
    [9, CAPTIONS.street, 'filer.street', employerName],
    [10, CAPTIONS.phone, 'filer.phone', right],
  ]);
  y = drawing.cells(y, height, [
    [4, CAPTIONS.city, 'home.city', city],
    [5, CAPTIONS.state, 'home.state', name],
    [6, CAPTIONS.zip, 'home.zip', half],
    [11, CAPTIONS.city, 'filer.city', employerCity],
    [12, CAPTIONS.state, 'filer.state', employerName],
    [13, CAPTIONS.zip, 'filer.zip', right],
  ]);
  drawing.divider(half, top, y, HEAVY);
  return y;
}

const LINES = [
  { key: 'offer', caption: '14 Offer of Coverage (enter required code)' },
  { key: 'amount', caption: '15 Employee Required Contribution (see instructions)' },
  { key: 'safeHarbor', caption: '16 Section 4980H Safe Harbor and Other Relief (enter code, if applicable)' },
  { key: 'zip', caption: '17 ZIP Code' },
];

interface PartTwo {
  top: number;
  /** The left and right edges of the age box, and the left edge of the plan start month's. */
  age: readonly [number, number, number];
  gridLeft: number;
  heights: readonly number[];
}

function drawPartTwo(drawing: Drawing, { top, age, gridLeft, heights }: PartTwo): number {
  const { canvas, right } = drawing;
  const head = drawing.partBar(top, 'II', 'Employee Offer of Coverage');
  const [ageLeft, ageRight, monthLeft] = age;
  const bold = { size: 9, bold: true };
  drawing.label('Employee’s Age on January 1', ageLeft + 3, head - 3, ageRight - ageLeft - 28, bold);
  drawing.slot('age', 'centered', [ageRight - 26, top, ageRight - 2, head + 0.5]);
  drawing.label(
    'Plan Start Month (enter 2-digit number):',
    ageRight + 3,
    head - 3,
    monthLeft - ageRight - 4,
    bold,
  );
  drawing.slot('planStartMonth', 'centered', [monthLeft, top, right, head + 0.5]);
  for (const x of [ageLeft, ageRight]) drawing.divider(x, top, head);

  const width = (right - gridLeft) / 13;
  const columns = ['All 12 Months', ...MONTHS.map(shortMonthName)].map((heading, at) => ({
    heading,
    x: gridLeft + at * width,
  }));
  let y = head + 12;
  drawing.rule(y);
  for (const [row, { key, caption }] of LINES.entries()) {
    const foot = y + (heights[row] ?? 0);
    const room = { x: MARGIN, y: y + 1, width: gridLeft - MARGIN - 2, height: foot - y - 2 };
    canvas.fit(caption, room, { size: 7 });
    for (const [at, { x }] of columns.entries()) {
      const isAmount = key === 'amount';
      if (isAmount) canvas.text('$', x + 1.5, foot - 3.5, { size: 7.5 });
      drawing.slot(`${key}.${at}`, 'centered', [x + (isAmount ? 5 : 0), foot - 14, x + width, foot]);
    }
    drawing.rule(foot);
    y = foot;
  }
  for (const { heading, x } of columns) {
    drawing.centered([heading], x, x + width, head + 9, { size: 7.5 });
    drawing.divider(x, head, y);
  }
  return y;
}

function drawPartThreeBar(drawing: Drawing, top: number, boxX: number): number {
  const ask =
    'If Employer provided self-insured coverage, check the box and enter the information for each individual enrolled in coverage, including the employee.';
  drawing.label(ask, 80, top + 20.5, boxX - 92, { size: 8.5 });
  drawing.checkbox('selfInsured', boxX, top + 14);
  return drawing.partBar(top, 'III', 'Covered Individuals', '', 24);
}

/** Every box is where the IRS's 2024 form has it, so these sheets also serve preprinted stock. */
export function standard1095C(year: number): Sheet[] {
  const front = new Drawing(LANDSCAPE);
  drawMasthead(front, FORM, year, 108);
  const top = drawPartOne(front, 108, 24, [144, 266.4, 396, 504, 626.4]);
  const foot = drawPartTwo(front, { top, age: [295, 504, 690], gridLeft: 100.8, heights: [24, 36, 36, 36] });
  front.footer(FORM, year, foot, true);

  const back = new Drawing(LANDSCAPE);
  back.runningHead(FORM, year, 48, 'Page 3');
  const bottom = drawCoveredTable(back, {
    top: drawPartThreeBar(back, 48, 694.75),
    headHeight: 24,
    firstLine: 18,
    rowCount: COVERED_ROWS,
    rowHeight: 36,
    edges: [208.8, 295.2, 367.2, 410.4],
    dividers: [115.2, 144],
  });
  back.footer(FORM, year, bottom);
  return [front.toSheet(), back.toSheet(COVERED_ROWS)];
}

function drawPortraitPartThree(drawing: Drawing, top: number, rowHeight: number): number {
  return drawCoveredTable(drawing, {
    top: drawPartThreeBar(drawing, top, 566),
    headHeight: 22,
    firstLine: 18,
    rowCount: COVERED_ROWS,
    rowHeight,
    edges: PORTRAIT_EDGES,
  });
}

export function mailer1095C(year: number): Sheet[] {
  const front = addressedDrawing();
  drawMasthead(front, FORM, year, BELOW_FOLD + 48);
  let y = drawPartOne(front, BELOW_FOLD + 48, 22, [128, 196, 306, 398, 466]);
  y = drawPartTwo(front, { top: y, age: [222, 378, 550], gridLeft: 121, heights: [17, 23, 24, 15] });
  front.footer(FORM, year, drawPortraitPartThree(front, y, 15), true);

  const more = foldedDrawing();
  more.runningHead(FORM, year, BELOW_FOLD + 14, 'Continuation Sheet');
  more.footer(FORM, year, drawPortraitPartThree(more, BELOW_FOLD + 14, 24));
  return [front.toSheet(COVERED_ROWS), more.toSheet(COVERED_ROWS)];
}
