import Papa from 'papaparse';
import type { CellObject, WorkSheet } from '@e965/xlsx';
import { Refusal } from '../../model/refusal.ts';
import { formatCount } from '../../model/values/text.ts';
import { guardText } from './formula-guard.ts';

export interface OutputColumn {
  heading: string;
  /** Excel gets this column's plain decimals as numbers. All other text stays text, leading zeros included. */
  numeric?: boolean | undefined;
}

export type OutputCell = string | number | null;

export interface OutputTable {
  /** The sheet's name in a workbook. */
  name: string;
  columns: readonly OutputColumn[];
  rows: Iterable<readonly OutputCell[]>;
}

export interface CsvOptions {
  /** Excel needs the mark to read UTF-8, so set it for a file. Scripts are better off without it. */
  byteOrderMark?: boolean | undefined;
  delimiter?: string;
  headings?: boolean;
  quoteAll?: boolean;
}

const DECIMAL = /^-?(?:0|[1-9]\d{0,12})(?:\.(\d+))?$/;
const EXCEL_ROW_LIMIT = 1_048_576;
const EXCEL_CELL_LIMIT = 32_767;
const WIDEST_COLUMN = 60;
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

function excelCell(cell: OutputCell, column: OutputColumn | undefined): CellObject | undefined {
  if (cell === null || cell === '') return undefined;
  if (typeof cell === 'number') return { t: 'n', v: cell };
  const decimal = column?.numeric ? DECIMAL.exec(cell) : null;
  if (decimal) return { t: 'n', v: Number(cell), z: decimal[1] ? `0.${'0'.repeat(decimal[1].length)}` : '0' };
  // Excel reads _x0041_ as a character code unless its underscore is itself written as one.
  const text = cell.slice(0, EXCEL_CELL_LIMIT).replace(/_(?=x[\da-f]{4}_)/gi, '_x005F_');
  return { t: 's', v: text, z: '@' };
}

function excelSheet(table: OutputTable, rangeOf: (rows: number, columns: number) => string): WorkSheet {
  const widths = table.columns.map(({ heading }) => heading.length + 2);
  const data = [table.columns.map(({ heading }) => excelCell(heading, undefined))];
  for (const row of table.rows) {
    data.push(row.map((cell, at) => excelCell(cell, table.columns[at])));
    for (const [at, cell] of row.entries()) widths[at] = Math.max(widths[at] ?? 0, String(cell ?? '').length);
    if (data.length > EXCEL_ROW_LIMIT)
      throw new Refusal(
        `An Excel sheet holds ${formatCount(EXCEL_ROW_LIMIT)} rows at most. Save this as CSV.`,
      );
  }
  return {
    '!data': data as CellObject[][],
    '!ref': rangeOf(data.length, Math.max(widths.length, 1)),
    '!cols': widths.map((width) => ({ wch: Math.min(width + 1, WIDEST_COLUMN) })),
  };
}

/** Excel wants names that differ, have at most 31 characters and none of \ / ? * [ ] : */
function sheetName(wanted: string, taken: readonly string[]): string {
  const base = wanted.replace(/[\\/?*[\]:']/g, ' ').trim() || 'Sheet';
  for (let copy = 1; ; copy++) {
    const ending = copy === 1 ? '' : ` ${copy}`;
    const name = base.slice(0, 31 - ending.length) + ending;
    if (!taken.some((other) => other.toLowerCase() === name.toLowerCase())) return name;
  }
}

/** An .xlsx file with a sheet for each table. No cell is ever a formula. */
export async function writeWorkbook(tables: readonly OutputTable[]): Promise<Uint8Array> {
  const { utils, write } = await import('@e965/xlsx');
  const rangeOf = (rows: number, columns: number): string => `A1:${utils.encode_col(columns - 1)}${rows}`;
  const book = utils.book_new();
  for (const table of tables)
    utils.book_append_sheet(book, excelSheet(table, rangeOf), sheetName(table.name, book.SheetNames));
  return new Uint8Array(
    write(book, { type: 'buffer', bookType: 'xlsx', bookSST: true, compression: true }) as Buffer,
  );
}
