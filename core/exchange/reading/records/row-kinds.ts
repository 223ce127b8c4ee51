import type { SourceRow } from '../../tables/sheet.ts';
import { datesIn, SHAPES } from '../columns/shapes.ts';
import { fits, termsOf } from '../columns/terms.ts';
import { holdsIdentifier, isPageLine, textsOf } from './heading-row.ts';

/** Why a row that is not a record is left out. */
export const NOT_RECORDS = {
  above: 'Above the headings.',
  headings: 'The headings again.',
  page: 'The top or foot of a page.',
  total: 'A total.',
  label: 'A group heading or a note.',
} as const;
export type RowKind = 'record' | keyof typeof NOT_RECORDS;

const TOTAL_WORD =
  /\b(?:sub-?)?totals?\b|\b(?:record|row|head|employee|member) ?count\b|^count\b|^number of\b/i;
const ALL = /^all \p{L}/iu;
/** A cell that can only be a total's label, unlike the plan called Total Care. */
const PLAIN_TOTAL =
  /^\W*(?:(?:grand|sub|report|employee|emp|ee|check|period|pay|payroll|dept|department|family|ytd|[\d-]+)[- ]*)*totals?(?: (?:hours|hrs|earnings|pay|for .*))?\W*$/i;

/** A title comes back on each page with another page number or date. */
function wordsIn(texts: readonly string[]): string {
  const line = texts.join();
  return /\p{L}{3}/u.test(line) ? line.replace(/\d+/g, '') : line;
}

/** Tells the records of one table from the titles, totals and headings that stand among them. */
export function rowSorter(
  top: readonly SourceRow[],
  headingLines: readonly SourceRow[],
): (row: SourceRow) => RowKind {
  const lastHeading = headingLines.at(-1)?.number ?? 0;
  const titles = new Set(
    top
      .filter(({ number }) => number < (headingLines[0]?.number ?? 0))
      .map(({ cells }) => wordsIn(textsOf(cells))),
  );
  const headings = new Set(headingLines.map(({ cells }) => textsOf(cells).join()));
  const widths = top
    .filter(({ number }) => number > lastHeading)
    .map(({ cells }) => textsOf(cells).length)
    .sort((a, b) => a - b);
  const usualWidth = widths[Math.floor(widths.length * 0.75)] ?? 0;

  function isLabel(texts: readonly string[]): boolean {
    if (texts.every((text) => /^[-=_*.\s]+$/.test(text))) return true;
    if (texts.some((text) => text.endsWith(':')) && texts.length <= 6) return true;
    if (texts.length > (usualWidth >= 5 ? 2 : 1) || holdsIdentifier(texts)) return false;
    const isPerson = (text: string): boolean => SHAPES.listName(text) || SHAPES.givenName(text);
    if (texts.length === 2 && fits(termsOf(texts[0] ?? ''), 'date|day|period')) return true;
    if (texts.length === 2 && texts.some((text) => SHAPES.spokenName(text) || SHAPES.plainDate(text)))
      return false;
    return (
      texts.some((text) => /\p{L}\W?\p{L}/u.test(text) && !/^\S*\d\S*$/.test(text)) &&
      !texts.some((text) => isPerson(text) && text.length < 40)
    );
  }

  return ({ number, cells }) => {
    if (number <= lastHeading) return 'above';
    let [filled, hasTotal, hasDigit] = [0, false, false];
    for (const [at, cell] of cells.entries()) {
      if (cell === '' || cell === cells[at - 1]) continue;
      filled++;
      hasDigit ||= cell.charCodeAt(0) >= 48 && cell.charCodeAt(0) <= 57;
      hasTotal ||=
        cell.length >= 5 && cell.length < 200 && (TOTAL_WORD.test(cell) || (filled === 1 && ALL.test(cell)));
    }
    if (filled > 6 && hasDigit && !hasTotal && !headings.has(textsOf(cells).join())) return 'record';
    const texts = textsOf(cells);
    if (headings.has(texts.join())) return 'headings';
    if (hasTotal) {
      const isSparse =
        !holdsIdentifier(texts) && texts.filter((text) => /\p{L}|\d[-/]\d/u.test(text)).length <= 2;
      const leads = !holdsIdentifier(texts) && /total/i.test(texts[0] ?? '') && !texts.some(SHAPES.plainDate);
      const closes = texts.length <= usualWidth / 2 && texts.some((text) => /totals?\W*$/i.test(text));
      if (isSparse || leads || closes || texts.some((text) => PLAIN_TOTAL.test(text))) return 'total';
    }
    if (isPageLine(texts)) return 'page';
    if (!holdsIdentifier(texts) && titles.has(wordsIn(texts)))
      return texts.length <= 2 || datesIn(texts.join(' ')).length > 1 ? 'label' : 'page';
    return isLabel(texts) ? 'label' : 'record';
  };
}
