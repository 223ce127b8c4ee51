import { addressLines } from '../../../core/model/values/address.ts';
import { contactName } from '../../../core/model/values/contact.ts';
import { formatDate, type CalendarDate } from '../../../core/model/values/dates.ts';
import type { Employee } from '../../../core/model/aca-file/employee.ts';
import type { Employer } from '../../../core/model/aca-file/employer.ts';
import { maskSsn } from '../../../core/model/values/identifiers.ts';
import { fullName, listName } from '../../../core/model/values/names.ts';
import { Canvas, PORTRAIT } from '../canvas.ts';
import { PdfFile } from '../pdf-file.ts';
import { addPages } from '../packet.ts';

type Person = Pick<Employee, 'name' | 'ssn'>;

export interface SsnLetter {
  employer: Employer;
  employee: Employee;
  /** Whose name and SSN are in question: the employee's, or those of people whom they cover. */
  people: readonly Person[];
}

const LEFT = 72;
const WIDTH = 468;
const BODY = { size: 10.5 };
const ROW_HEIGHT = 40;
const LAST_ROW_TOP = 650;

function addressBlock(page: Canvas, lines: readonly string[], top: number): void {
  for (const [at, line] of lines.entries())
    page.fit(line, { x: LEFT, y: top + at * 13, width: 280, height: 13 }, { ...BODY, bold: at === 0 });
}

function paragraphs({ employer, employee }: SsnLetter): string[] {
  const { contact, formType, taxYear } = employer;
  const reach = [contactName(contact), contact.phone].filter(Boolean).join(' at ') || 'our office';
  return [
    `Dear ${fullName(employee.name)},`,
    `The law requires us to report health coverage to the IRS on Form 1095-${formType}, with each person’s name and Social Security number (SSN). For ${taxYear}, we need to confirm what we have on file for each person below. It must match the IRS’s records exactly. A changed name or a typing slip is often the cause when it does not.`,
    'Please copy the name and number from each Social Security card, even if ours look right, then sign this letter and return it within 30 days, by mail or by hand. Do not send an SSN by email. If a name has changed and the card has not, ask the Social Security Administration for a new card.',
    'The IRS may charge a $50 penalty under section 6723 of the Internal Revenue Code if you do not give a correct taxpayer identification number.',
    `If you have questions, contact ${reach}.`,
  ];
}

function replyRow(page: Canvas, { name, ssn }: Person, top: number): void {
  const columns = [
    { x: LEFT, width: 160, caption: 'We have on file' },
    { x: LEFT + 160, width: 188, caption: 'Name on the card' },
    { x: LEFT + 348, width: 120, caption: 'SSN on the card' },
  ];
  for (const { x, width, caption } of columns) {
    page.outline({ x, y: top, width, height: ROW_HEIGHT });
    page.text(caption, x + 4, top + 9, { size: 7, gray: 0.35 });
  }
  page.fit(fullName(name), { x: LEFT + 4, y: top + 12, width: 152, height: 13 }, { size: 10 });
  page.text(ssn ? maskSsn(ssn) : 'No SSN', LEFT + 4, top + 35, { size: 10 });
}

function pagesOf(letter: SsnLetter, today: CalendarDate): Canvas[] {
  const { employer, employee, people } = letter;
  let page = new Canvas(PORTRAIT);
  const pages = [page];
  addressBlock(page, [employer.name, ...addressLines(employer.address)], 44);
  page.text(formatDate(today), LEFT + WIDTH, 55, { ...BODY, align: 'right' });
  addressBlock(page, [fullName(employee.name), ...addressLines(employee.address)], 150);
  page.text('Please confirm a name and Social Security number', LEFT, 264, { size: 12, bold: true });
  let y = 288;
  for (const text of paragraphs(letter)) y = page.paragraph(text, LEFT, y, WIDTH, BODY) + 7;
  for (const person of people) {
    if (y > LAST_ROW_TOP) {
      page = new Canvas(PORTRAIT);
      pages.push(page);
      y = LEFT;
    }
    replyRow(page, person, y);
    y += ROW_HEIGHT;
  }
  for (const [caption, x, width] of [
    ['Signature', LEFT, 330],
    ['Date', LEFT + 348, 120],
  ] as const) {
    page.line(x, y + 44, x + width, y + 44);
    page.text(caption, x, y + 54, { size: 8 });
  }
  return pages;
}

/** A letter to each employee, with a reply form that shows only the last four digits of any SSN. */
export async function ssnLetters(letters: readonly SsnLetter[], today: CalendarDate): Promise<Uint8Array> {
  const file = await PdfFile.create('Requests to confirm a name and SSN', 'off');
  for (const letter of letters) addPages(file, pagesOf(letter, today), listName(letter.employee.name));
  return file.save();
}
