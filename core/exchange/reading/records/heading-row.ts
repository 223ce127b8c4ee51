import { columnName, type Sample, type SourceRow } from '../../tables/sheet.ts';
import { looseMonth, SHAPES } from '../columns/shapes.ts';
import { fits, isTerm, termsOf, withoutFilePrefix } from '../columns/terms.ts';

/** A cell that is merged across repeats its text, and still says one thing. */
export function textsOf(cells: readonly string[]): string[] {
  return cells.filter((cell, at) => cell !== '' && cell !== cells[at - 1]);
}

export function holdsIdentifier(cells: readonly string[]): boolean {
  return cells.some((cell) =>
    /^(?:\d{7,9}|\d{3}[- ]\d\d[- ]\d{4}|\d\d-\d{7}|[xX*]{3}[-xX*]*\d{4})$/.test(cell),
  );
}

export function isPageLine(texts: readonly string[]): boolean {
  return (
    texts.length <= 6 &&
    texts.some((text) => /\b(?:page|pg\.?):? *\d|^page:?$|^- ?\d+ ?-$|^p\.? \d+$|^\d+ of \d+$/i.test(text))
  );
}

const LEAST_MONTHS_ACROSS = 3;

/** The cells that name months or days in order, as the headings of a table with months across do. */
function calendarCells(texts: readonly string[]): string[] {
  const dated = texts.filter((text) => looseMonth(text));
  const isLong = dated.length >= 12 || dated.every((text) => SHAPES.namedMonth(text));
  return dated.length >= LEAST_MONTHS_ACROSS && isLong && new Set(dated).size >= Math.min(dated.length, 12)
    ? dated
    : [];
}

/** How many of a row's cells read as headings; 0 when any is plainly a value. */
export function countHeadings(cells: readonly string[]): number {
  const texts = textsOf(cells);
  if (holdsIdentifier(texts) || isPageLine(texts)) return 0;
  const calendar = new Set(calendarCells(texts));
  const others = texts.filter((text) => !calendar.has(text));
  if (others.some((text) => !/\p{L}|^[#%]$|^1[4-7]$/u.test(text) || (SHAPES.date(text) && /\d/.test(text))))
    return 0;
  return calendar.size + withoutFilePrefix(others).filter((text) => [...termsOf(text)].some(isTerm)).length;
}

function joined(upper: SourceRow, lower: SourceRow): SourceRow {
  const isRepeated = (cell: string): boolean => lower.cells.indexOf(cell) !== lower.cells.lastIndexOf(cell);
  const width = Math.max(upper.cells.length, lower.cells.length);
  let label = '';
  const cells = Array.from({ length: width }, (_, at) => {
    const [above = '', below = ''] = [upper.cells[at], lower.cells[at]];
    label = above || label;
    // In a text file, a label that was merged over several columns is left over the first alone.
    const over = below !== '' && (isRepeated(below) || needsLabel(below)) ? label : above;
    return over === below ? below : `${over} ${below}`.trim();
  });
  return { number: lower.number, cells };
}

/** "Start" or "Jan" says little until the label over it says of what. */
function needsLabel(heading: string): boolean {
  const terms = [...termsOf(heading)].filter((term) => term !== 'date');
  return (
    looseMonth(heading) !== undefined || terms.every((term) => ['start', 'end', 'effective'].includes(term))
  );
}

/** Whether `other`, just above or below the headings, is the rest of them. */
function isSecondRow(other: SourceRow | undefined, main: SourceRow): other is SourceRow {
  if (!other || Math.abs(other.number - main.number) !== 1) return false;
  const texts = textsOf(other.cells);
  const known = countHeadings(other.cells);
  if (known === 0 || texts.some((text) => /:$|:.*\d/.test(text))) return false;
  if (other.number > main.number) {
    // A record may be all words too. It does not stand under gaps, nor say Date or Name.
    const hasGaps = other.cells.some(
      (cell, at) => cell !== '' && [main.cells[at - 1], ''].includes(main.cells[at] ?? ''),
    );
    const isGeneral = texts.some((text) => fits(termsOf(text), 'date|name|number'));
    return texts.length >= 2 && known >= texts.length * 0.75 && (hasGaps || isGeneral);
  }
  // A title starts at the margin, and runs alone.
  return texts.length >= 2
    ? known >= texts.length / 2 && !(other.cells[0] ?? '').includes(' - ')
    : other.cells[0] === '';
}

export interface Headings {
  /** Both rows as one, with the number of the lower. It is 0 for a table without headings. */
  row: SourceRow;
  /** The rows as they stand, to know them when a new page repeats them. */
  lines: readonly SourceRow[];
}

/** Stands in for the headings of a file that has none. */
export function letterHeadings({ top }: Sample): SourceRow {
  const length = Math.max(...top.map(({ cells }) => cells.length));
  return { number: 0, cells: Array.from({ length }, (_, at) => columnName(at)) };
}

/** The row near the top that has the most words of headings, joined with a second row where it has one. */
export function findHeadings(sample: Sample): Headings {
  const { top } = sample;
  const widest = Math.max(...top.map(({ cells }) => textsOf(cells).length));
  // A title such as "EIN, 62-1234567" holds an identifier too, but is narrow.
  const firstData = top.findIndex(
    ({ cells }) => holdsIdentifier(cells) && textsOf(cells).length > Math.max(2, widest / 2),
  );
  const above = firstData < 0 ? top : top.slice(0, firstData);
  const counts = above.map(({ cells }) =>
    textsOf(cells).length >= Math.max(2, widest / 3) ? countHeadings(cells) : 0,
  );
  const most = Math.max(0, ...counts);
  // A later section may have a column more, so the first row that comes near the best is taken.
  const at = counts.findIndex((count) => count > 0 && count >= most * 0.7);
  const main = above[at];
  if (!main) return { row: letterHeadings(sample), lines: [] };
  const [upper, lower] = [above[at - 1], above[at + 1]];
  if (isSecondRow(lower, main)) return { row: joined(main, lower), lines: [main, lower] };
  return isSecondRow(upper, main)
    ? { row: joined(upper, main), lines: [upper, main] }
    : { row: main, lines: [main] };
}
