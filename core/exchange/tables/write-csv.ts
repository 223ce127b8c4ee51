import Papa from 'papaparse';
import { guardText } from './formula-guard.ts';
import { DECIMAL, type OutputCell, type OutputTable } from './output-table.ts';

export interface CsvOptions {
  /** Excel needs the mark to read UTF-8, so set it for a file. Scripts are better off without it. */
  byteOrderMark?: boolean | undefined;
  delimiter?: string;
  headings?: boolean;
  quoteAll?: boolean;
}

const PIECE_LENGTH = 32_000;

function csvCell(cell: OutputCell): string {
  if (typeof cell !== 'string') return String(cell ?? '');
  return cell.startsWith('-') && DECIMAL.test(cell) ? cell : guardText(cell);
}

/** UTF-8 with CRLF. Text that starts like a formula gets a leading apostrophe, which importing takes off. */
export function writeCsv(table: Omit<OutputTable, 'name'>, options: CsvOptions = {}): Uint8Array {
  const { byteOrderMark = false, headings = true, delimiter = ',', quoteAll = false } = options;
  const pieces: Buffer[] = [];
  let text = byteOrderMark ? '\uFEFF' : '';
  function add(cells: readonly OutputCell[]): void {
    text += `${Papa.unparse([cells.map(csvCell)], { delimiter, quotes: quoteAll })}\r\n`;
    if (text.length < PIECE_LENGTH) return;
    pieces.push(Buffer.from(text));
    text = '';
  }
  if (headings) add(table.columns.map(({ heading }) => heading));
  for (const row of table.rows) add(row);
  return new Uint8Array(Buffer.concat([...pieces, Buffer.from(text)]));
}
