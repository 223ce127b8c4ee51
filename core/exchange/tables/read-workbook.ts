import type { CellObject, Range, WorkBook } from '@e965/xlsx';
import { Refusal } from '../../model/refusal.ts';
import { WANTED } from '../files/file-kinds.ts';
import type { SourceFile } from '../files/source-file.ts';
import { formatMegabytes, LIMITS } from '../limits.ts';
import { checkSize, isEmptyRow, TOP_ROWS, type Sheet, type SourceRow } from './sheet.ts';

const MS_PER_DAY = 86_400_000;
const DAYS_BEFORE_1904 = 1462;
/** Deflate expands a thousandfold at most, which bounds the memory that one piece can take. */
const PACKED_PIECE_BYTES = 16 * 1024;
const LINKED_RANGE = /hyperlink (?:[^<>]{0,500} )?ref=["']([A-Z]+\d+:[A-Z]+\d+)/g;
const ROWS_BETWEEN_REPORTS = 1_000;

/** The instant that Excel's day number stands for, with no time zone, as an ISO string. */
export function serialToIso(serial: number): string {
  return new Date(Date.UTC(1899, 11, 30) + Math.round(serial * MS_PER_DAY)).toISOString();
}

function tooLarge(file: SourceFile): Refusal {
  return new Refusal(
    `${file.name} unpacks to more than ${formatMegabytes(LIMITS.unpackedBytes)}, the limit for a workbook. Save its sheets as CSV.`,
  );
}

/** Gives a function that takes the pieces of a file in turn, and adds up the cells under its hyperlinks. */
function linkCounter(decodeRange: (range: string) => Range): (piece: Uint8Array) => number {
  let [unread, cells] = ['', 0];
  return (piece) => {
    const text = unread + Buffer.from(piece.buffer, piece.byteOffset, piece.length).toString('latin1');
    const end = text.lastIndexOf('>') + 1;
    unread = text.slice(end).slice(-LIMITS.cellCharacters);
    for (const [, range = ''] of text.slice(0, end).matchAll(LINKED_RANGE)) {
      const { s: first, e: last } = decodeRange(range);
      cells += (Math.abs(last.r - first.r) + 1) * (Math.abs(last.c - first.c) + 1);
    }
    return cells;
  };
}

/** Unpacks a ZIP file without keeping it, because the sizes that it declares may be wrong. */
async function checkArchive(file: SourceFile): Promise<void> {
  const { Unzip, UnzipInflate } = await import('fflate');
  const names: string[] = [];
  const { utils } = await import('@e965/xlsx');
  const countLinks = linkCounter((range) => utils.decode_range(range));
  let [declared, unpacked, linked] = [0, 0, 0];
  const unzip = new Unzip((entry) => {
    names.push(entry.name);
    declared += entry.originalSize ?? 0;
    entry.ondata = (error, bytes) => {
      if (error) throw error;
      unpacked += bytes.length;
      linked = countLinks(bytes);
    };
    entry.start();
  });
  unzip.register(UnzipInflate);
  const { size } = file.content;
  for (let start = 0; start < size; start += PACKED_PIECE_BYTES) {
    const piece = await file.content.slice(start, start + PACKED_PIECE_BYTES).arrayBuffer();
    unzip.push(new Uint8Array(piece), start + PACKED_PIECE_BYTES >= size);
    if (Math.max(declared, unpacked) > LIMITS.unpackedBytes) throw tooLarge(file);
    if (linked > LIMITS.linkedCells)
      throw new Refusal(
        `${file.name} has hyperlinks over millions of cells. Remove them, or save it as CSV.`,
      );
  }
  const has = (pattern: RegExp): boolean => names.some((name) => pattern.test(name));
  if (has(/^xl[/\\]|^content\.xml$/)) return;
  if (has(/^word\//)) throw new Refusal(`${file.name} is a Word document. ${WANTED}`);
  if (has(/^ppt\//)) throw new Refusal(`${file.name} is a PowerPoint presentation. ${WANTED}`);
  throw new Refusal(`${file.name} is a ZIP archive. Unpack it, and choose the files inside.`);
}

async function openWorkbook(file: SourceFile): Promise<WorkBook> {
  if (file.content.size > LIMITS.unpackedBytes) throw tooLarge(file);
  const { read } = await import('@e965/xlsx');
  try {
    if ((await file.content.slice(0, 2).text()) === 'PK') await checkArchive(file);
    const bytes = Buffer.from(await file.content.arrayBuffer());
    return read(bytes, { dense: true, cellNF: true, cellText: false, cellHTML: false });
  } catch (error) {
    if (error instanceof Refusal) throw error;
    throw new Refusal(
      /password|encrypt/i.test(String(error))
        ? `${file.name} is protected by a password. Open it in Excel, and save a copy without one.`
        : `${file.name} is a damaged workbook, or another kind of Office file. Open it in Excel, and save it again as .xlsx or CSV.`,
    );
  }
}

interface NumberFormats {
  is_date(format: string): boolean;
  format(format: string, value: number): string;
}

function numberText(value: number, format: string, formats: NumberFormats, dayOffset: number): string {
  if (format !== 'General' && value >= 1 && value < 2_900_000 && formats.is_date(format)) {
    const iso = serialToIso(value + dayOffset);
    return Number.isInteger(value) ? iso.slice(0, 10) : `${iso.slice(0, 10)} ${iso.slice(11, 23)}`;
  }
  // A format such as 00000 or 000-00-0000 shows the leading zeros that the number lacks.
  if (Number.isInteger(value) && /^00[0\\-]*$/.test(format)) return formats.format(format, value);
  return String(Number(value.toPrecision(15)));
}

function cellText(cell: CellObject | undefined, formats: NumberFormats, dayOffset: number): string {
  if (cell?.t === 'e') return '#ERROR!';
  if (cell?.v === undefined) return cell?.f ? '#ERROR!' : '';
  if (typeof cell.v === 'number') return numberText(cell.v, String(cell.z ?? 'General'), formats, dayOffset);
  if (cell.v instanceof Date) return cell.v.toISOString().slice(0, 10);
  return typeof cell.v === 'boolean' ? String(cell.v).toUpperCase() : cell.v.trim();
}

/** The sheets that hold anything. */
export async function readWorkbook(file: SourceFile): Promise<Sheet[]> {
  const book = await openWorkbook(file);
  const formats = (await import('@e965/xlsx')).SSF as NumberFormats;
  const dayOffset = book.Workbook?.WBProps?.date1904 ? DAYS_BEFORE_1904 : 0;
  const sheets = book.SheetNames.map((name, position): Sheet => {
    const source = book.SheetNames.length > 1 ? `${file.name}, sheet ${name}` : file.name;
    const data = (book.Sheets[name]?.['!data'] ?? []) as (CellObject[] | undefined)[];
    checkSize(source, data.length, 0);
    function* rows(): Generator<SourceRow> {
      for (const [at, row] of data.entries()) {
        if (!row) continue;
        checkSize(source, at, row.length);
        const cells = Array.from(row, (cell) => cellText(cell, formats, dayOffset));
        if (!isEmptyRow(cells)) yield { number: at + 1, cells };
      }
    }
    return {
      name,
      source,
      delimiter: '',
      isHidden: Boolean(book.Workbook?.Sheets?.[position]?.Hidden),
      top: rows().take(TOP_ROWS).toArray(),
      async forEachRow(visit, onProgress) {
        for (const row of rows()) {
          visit(row);
          if (row.number % ROWS_BETWEEN_REPORTS === 0) onProgress?.(row.number / data.length);
        }
      },
    };
  });
  return sheets.filter(({ top }) => top.length > 0);
}
