import { MONTHS, shortMonthName } from '../../../core/model/values/months.ts';
import { LANDSCAPE } from '../canvas.ts';
import type { Sheet } from '../sheet.ts';
import { CAPTIONS, Drawing, HEAVY, MARGIN } from './drawing.ts';
import { drawMasthead } from './masthead.ts';

// Every box is where the IRS's form has it, so these sheets also serve preprinted stock.

function drawOfficialUse(drawing: Drawing, left: number, top: number, bottom: number): void {
  drawing.divider(left, top, bottom, HEAVY);
  drawing.centered(['For Official Use Only'], left, drawing.right, (top + bottom) / 2, {
    size: 11,
    bold: true,
  });
}

function drawDeclaration(drawing: Drawing, top: number, signatureLine: number): void {
  const oath =
    'Under penalties of perjury, I declare that I have examined this return and accompanying documents, and to the best of my knowledge and belief, they are true, correct, and complete.';
  drawing.rule(top);
  drawing.label(oath, MARGIN, top + 9, drawing.right - MARGIN, { size: 8 });
  for (const [caption, left, right] of [
    ['Signature', 43, 324],
    ['Title', 338, 590],
    ['Date', 605, drawing.right],
  ] as const) {
    drawing.rule(signatureLine, left, right);
    drawing.canvas.text(caption, left, signatureLine + 8.5, { size: 7 });
  }
}

/** A numbered question on the baseline `y`, with dots leading to its answer at `answerLeft`. */
function drawQuestion(drawing: Drawing, line: number, text: string, y: number, answerLeft: number): void {
  const end = drawing.caption(line, text, MARGIN + 4, y, answerLeft, 9);
  for (let x = answerLeft - 10; x > end + 6; x -= 12)
    drawing.canvas.fill({ x, y: y - 1, width: 1, height: 1 }, 0);
}

export function standard1094B(year: number): Sheet[] {
  const drawing = new Drawing(LANDSCAPE);
  const edge = 568.8;
  drawMasthead(drawing, '1094-B', year, 108);
  let y = drawing.cells(108, 36, [
    [1, 'Filer’s name', 'filer.name', 417.6],
    [2, CAPTIONS.ein, 'filer.ein', edge],
  ]);
  y = drawing.cells(y, 36, [
    [3, CAPTIONS.contact, 'filer.contact', 417.6],
    [4, CAPTIONS.phone, 'filer.phone', edge],
  ]);
  y = drawing.cells(y, 36, [
    [5, CAPTIONS.street, 'filer.street', 338.4],
    [6, CAPTIONS.city, 'filer.city', edge],
  ]);
  y = drawing.cells(y, 36, [
    [7, CAPTIONS.state, 'filer.state', 338.4],
    [8, CAPTIONS.zip, 'filer.zip', edge],
  ]);
  drawQuestion(drawing, 9, 'Total number of Forms 1095-B submitted with this transmittal', 272, 461);
  drawing.divider(461, y, 276);
  drawing.slot('formCount', 'centered', [461, 261, edge, 276]);
  drawOfficialUse(drawing, edge, 108, 276);
  drawDeclaration(drawing, 276, 336);
  drawing.rule(360, MARGIN, drawing.right, HEAVY);
  drawing.footer('1094-B', year, 360, true);
  return [drawing.toSheet()];
}

function drawEntity(drawing: Drawing, top: number, line: number, owner: string, nameCaption: string): number {
  let y = drawing.cells(top, 24, [
    [line, nameCaption, `${owner}.name`, 453.6],
    [line + 1, CAPTIONS.ein, `${owner}.ein`, 576],
  ]);
  y = drawing.cells(y, 24, [[line + 2, CAPTIONS.street, `${owner}.street`, 576]]);
  y = drawing.cells(y, 24, [
    [line + 3, CAPTIONS.city, `${owner}.city`, 302.4],
    [line + 4, CAPTIONS.state, `${owner}.state`, 432],
    [line + 5, CAPTIONS.zip, `${owner}.zip`, 576],
  ]);
  return drawing.cells(y, 24, [
    [line + 6, CAPTIONS.contact, `${owner}.contact`, 453.6],
    [line + 7, CAPTIONS.phone, `${owner}.phone`, 576],
  ]);
}

function drawMemberInformation(drawing: Drawing): void {
  const { canvas, right } = drawing;
  drawing.partBar(372, 'II', 'ALE Member Information');
  drawQuestion(
    drawing,
    20,
    'Total number of Forms 1095-C filed by and/or on behalf of ALE Member',
    404.5,
    670,
  );
  drawing.slot('memberFormCount', 'centered', [670, 394, right, 408]);
  drawing.rule(408);
  drawQuestion(drawing, 21, 'Is ALE Member a member of an Aggregated ALE Group?', 430, 670);
  for (const [answer, x] of [
    ['Yes', 683.35],
    ['No', 733.75],
  ] as const) {
    drawing.checkbox(`group.${answer.toLowerCase()}`, x, 426);
    canvas.text(answer, x + 9, 430, { bold: true });
  }
  canvas.text('If “No,” do not complete Part IV.', 53.5, 449);
  drawing.rule(456);
  canvas.text('22 Certifications of Eligibility (select all that apply):', MARGIN + 4, 466, { bold: true });
  for (const [key, caption, x] of [
    ['qualifyingOffer', 'A. Qualifying Offer Method', 49.75],
    [null, 'B. Reserved', 236.65],
    [null, 'C. Reserved', 387.85],
    ['ninetyEightPercent', 'D. 98% Offer Method', 553.45],
  ] as const) {
    drawing.checkbox(key, x, 486);
    canvas.text(caption, x + 14, 490);
  }
}

function firstPage(year: number): Sheet {
  const drawing = new Drawing(LANDSCAPE);
  const { right } = drawing;
  drawing.shade({ x: MARGIN, y: 300, width: right - MARGIN, height: 24 });
  drawMasthead(drawing, '1094-C', year, 96);
  const top = drawing.partBar(96, 'I', 'Applicable Large Employer Member (ALE Member)');
  const middle = drawEntity(drawing, top, 1, 'filer', 'Name of ALE Member (Employer)');
  const bottom = drawEntity(
    drawing,
    middle,
    9,
    'government',
    'Name of Designated Government Entity (only if applicable)',
  );
  drawOfficialUse(drawing, 576, top, bottom);
  drawQuestion(drawing, 17, 'Reserved', 316, 730);
  drawing.checkbox(null, 741.25, 312);
  drawQuestion(drawing, 18, 'Total number of Forms 1095-C submitted with this transmittal', 344.5, 670);
  drawing.slot('formCount', 'centered', [670, 334, right, 348]);
  const ask =
    'Is this the authoritative transmittal for this ALE Member? If “Yes,” check the box and continue. If “No,” see instructions';
  drawQuestion(drawing, 19, ask, 364, 730);
  drawing.checkbox('authoritative', 741.25, 360);
  drawMemberInformation(drawing);
  drawDeclaration(drawing, 504, 540);
  for (const y of [300, 324, 348, 552]) drawing.rule(y);
  drawing.footer('1094-C', year, 552, true);
  return drawing.toSheet();
}

function monthlyPage(year: number): Sheet {
  const drawing = new Drawing(LANDSCAPE);
  const { canvas, right } = drawing;
  const [body, bottom, small] = [108, 576, { size: 8 }];
  drawing.shade({ x: 619.2, y: body, width: right - 619.2, height: bottom - body });
  drawing.runningHead('1094-C', year, 60, 'Page 2');
  const top = drawing.partBar(60, 'III', 'ALE Member Information—Monthly');
  drawing.centered(['(a) Minimum Essential Coverage', 'Offer Indicator'], 136.8, 295.2, 82, small);
  drawing.centered(['Yes'], 136.8, 216, 105, { ...small, bold: true });
  drawing.centered(['No'], 216, 295.2, 105, { ...small, bold: true });
  drawing.centered(['(b) Section 4980H Full-Time', 'Employee Count for ALE Member'], 295.2, 432, 88, small);
  drawing.centered(['(c) Total Employee Count', 'for ALE Member'], 432, 540, 88, small);
  drawing.centered(['(d) Aggregated', 'Group Indicator'], 540, 619.2, 88, small);
  drawing.centered(['(e) Reserved'], 619.2, right, 88, small);
  drawing.rule(96, 136.8, 295.2);
  drawing.rule(body);
  drawing.divider(216, 96, bottom);
  for (const x of [136.8, 295.2, 432, 540, 619.2]) drawing.divider(x, top, bottom);
  for (const [row, label] of ['All 12 Months', ...MONTHS.map(shortMonthName)].entries()) {
    const foot = body + 36 * (row + 1);
    canvas.text(String(23 + row), MARGIN + 4, foot - 4, { bold: true });
    drawing.centered([label], 54, 136.8, foot - 4, { size: 9 });
    drawing.checkbox(`yes.${row}`, 176.4, foot - 18);
    drawing.checkbox(`no.${row}`, 255.6, foot - 18);
    drawing.slot(`fullTime.${row}`, 'centered', [295.2, foot - 14, 432, foot]);
    drawing.slot(`total.${row}`, 'centered', [432, foot - 14, 540, foot]);
    drawing.checkbox(`group.${row}`, 579.6, foot - 18);
    drawing.rule(foot);
  }
  drawing.footer('1094-C', year, bottom);
  return drawing.toSheet();
}

function membersPage(year: number): Sheet {
  const drawing = new Drawing(LANDSCAPE);
  const [top, body, bottom, rows] = [96, 120, 480, 15];
  drawing.runningHead('1094-C', year, 60, 'Page 3');
  drawing.partBar(60, 'IV', 'Other ALE Members of Aggregated ALE Group');
  const ask =
    'Enter the names and EINs of Other ALE Members of the Aggregated ALE Group (who were members at any time during the calendar year).';
  drawing.canvas.text(ask, MARGIN, 86);
  for (const [column, left] of [MARGIN, 396].entries()) {
    const [middle, right] = [left + 244.8, left + 360];
    drawing.centered(['Name'], left, middle, 111, { size: 9, bold: true });
    drawing.centered(['EIN'], middle, right, 111, { size: 9, bold: true });
    drawing.divider(middle, top, bottom);
    for (let at = 0; at < rows; at++) {
      const [row, foot] = [column * rows + at, body + 24 * (at + 1)];
      drawing.canvas.text(String(36 + row), left + 4, foot - 3.5, { bold: true });
      drawing.slot(`row${row}.name`, 'text', [left + 16, foot - 22, middle, foot]);
      drawing.slot(`row${row}.ein`, 'centered', [middle, foot - 14, right, foot]);
    }
  }
  drawing.divider(396, top, bottom, HEAVY);
  for (let y = top; y <= bottom; y += 24) drawing.rule(y);
  drawing.footer('1094-C', year, bottom);
  return drawing.toSheet(2 * rows);
}

export function standard1094C(year: number): Sheet[] {
  return [firstPage(year), monthlyPage(year), membersPage(year)];
}
