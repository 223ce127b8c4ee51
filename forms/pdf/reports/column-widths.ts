import { showCell, type ReportColumn } from '../../../core/model/outputs/report-cells.ts';
import { sum, sumOf } from '../../../core/model/values/sums.ts';
import { rowsOf, type ReportTable } from '../../../core/reports/report.ts';
import { textWidth, type TextStyle } from '../text-layout.ts';

/** A table of few columns is not stretched past this many points to a character. */
const WIDEST_CHARACTER = 6.5;
/** Columns of up to this many characters hold codes, dates and figures, which must not be broken. */
export const NARROW = 16;
const WIDEST_NARROW_COLUMN = 80;

function longestCell({ groups }: ReportTable, column: ReportColumn, at: number): string {
  let longest = '';
  for (const group of groups) {
    for (const row of rowsOf(group)) {
      const text = showCell(row[at], column);
      if (text.length > longest.length) longest = text;
    }
  }
  return longest;
}

/** Shares `room` out by the columns' widths. The wide columns give up what a narrow one's words need. */
export function columnWidths(table: ReportTable, room: number, padding: number, style: TextStyle): number[] {
  const { columns } = table;
  const characters = sumOf(columns, ({ width }) => width);
  const scale = Math.min(WIDEST_CHARACTER, room / characters);
  const narrow = columns.map((column, at) => {
    const { heading, width } = column;
    if (width > NARROW) return 0;
    const words = `${heading} ${longestCell(table, column, at)}`.split(' ');
    const needed =
      Math.max(...words.map((word) => textWidth(word, { ...style, bold: true }))) + 2 * padding + 0.1;
    return Math.max(width * scale, Math.min(needed, WIDEST_NARROW_COLUMN));
  });
  const left = room - sum(narrow);
  const wideCharacters = sumOf(columns, ({ width }) => (width > NARROW ? width : 0));
  if (left < wideCharacters * 2) return columns.map(({ width }) => width * scale);
  return columns.map(({ width }, at) => narrow[at] || width * Math.min(scale, left / wideCharacters));
}
