import { randomUUID } from 'node:crypto';
import { read, type CellObject, type Range, type WorkBook } from '@e965/xlsx';
import { zipSync } from 'fflate';
import { Refusal } from '../../../model/refusal.ts';
import { WANTED, type Markup } from '../../files/file-kinds.ts';
import { LIMITS } from '../../limits.ts';
import { isArchive, readParts } from './archive.ts';
import { cellText } from './cell-text.ts';
import { plainMarkup } from './markup.ts';
import { fillMerges } from './merges.ts';
import { hasPassword, withShownValues } from './open-document.ts';
import { RowPacker, type PackedRows } from './packed-rows.ts';
import { sheetXmlReader, type SharedParts } from './sheet-xml.ts';

export interface PackedSheet {
  name: string;
  isHidden: boolean;
  is1904: boolean;
  rows: PackedRows;
}

interface Workbook {
  name: string;
  bytes: Uint8Array;
  /** For a workbook that is text, which `bytes` then holds as UTF-8. */
  markup?: Markup | undefined;
}

/** A sheet as it is stored, with a merged range's value in its first cell only. */
interface StoredSheet {
  rows: PackedRows;
  merges: readonly Range[];
}

/** SheetJS returns these, though its types leave them out. */
interface Book extends WorkBook {
  Strings?: { t?: string }[];
  Styles?: { CellXf?: { numFmtId?: number }[] };
  SSF?: Record<number, string>;
}

const SHEET_PART = /^xl\/worksheets\/[^/]+\.xml$/;
/** Pictures, comments and the like, which hold no cell. */
const NEEDLESS_PART = /^xl\/(?:worksheets\/_rels|media|embeddings|pivotCache|calcChain)/;

function open(bytes: Uint8Array): Book {
  const buffer = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
  // `raw` keeps the text of a web page's cells, where SheetJS would guess at numbers and dates.
  return read(buffer, { raw: true, dense: true, cellNF: true, cellText: false, cellHTML: false });
}

function cellsOf(book: Book, name: string): (CellObject[] | undefined)[] {
  return book.Sheets[name]?.['!data'] ?? [];
}

function is1904(book: Book): boolean {
  return Boolean(book.Workbook?.WBProps?.date1904);
}

function packCells(book: Book, name: string): StoredSheet {
  const packer = new RowPacker();
  // A damaged sheet may have a few rows at very high numbers.
  for (const [at, row = []] of Object.entries(cellsOf(book, name))) {
    const cells = Array.from(row.slice(0, LIMITS.columns + 1), (cell) => cellText(cell, is1904(book)));
    packer.add({ number: Number(at) + 1, cells });
  }
  return { rows: packer.finish(), merges: book.Sheets[name]?.['!merges'] ?? [] };
}

function sheetsOf(fileName: string, book: Book, stored: (name: string) => StoredSheet): PackedSheet[] {
  return book.SheetNames.map((name, at) => {
    const { rows, merges } = stored(name);
    return {
      name,
      isHidden: Boolean(book.Workbook?.Sheets?.[at]?.Hidden),
      is1904: is1904(book),
      rows: fillMerges(fileName, rows, merges),
    };
  });
}

/** Any kind of workbook, at about ten times its unpacked size in memory. */
export function readWhole({ name: fileName, bytes }: Workbook): PackedSheet[] {
  const book = open(bytes);
  return sheetsOf(fileName, book, (name) => packCells(book, name));
}

/** SheetJS reads an .xlsx file in which each sheet holds only a mark, and so says which part each sheet is in. */
function openWithoutRows({ name, bytes }: Workbook): { book: Book; partOfMark: Map<unknown, string> } {
  const parts = new Map<string, Uint8Array[]>();
  const partOfMark = new Map<unknown, string>();
  readParts(name, bytes, (part) => {
    if (NEEDLESS_PART.test(part)) return undefined;
    if (parts.has(part)) throw new Error('The archive has a part twice.');
    const pieces: Uint8Array[] = [];
    parts.set(part, pieces);
    if (!SHEET_PART.test(part)) return (piece) => void pieces.push(piece);
    const mark = randomUUID();
    partOfMark.set(mark, part);
    const row = `<row r="1"><c r="A1" t="str"><v>${mark}</v></c></row>`;
    pieces.push(Buffer.from(`<worksheet><sheetData>${row}</sheetData></worksheet>`));
    return undefined;
  });
  const files = Object.fromEntries([...parts].map(([part, pieces]) => [part, Buffer.concat(pieces)]));
  return { book: open(zipSync(files, { level: 0 })), partOfMark };
}

function sharedPartsOf(book: Book): SharedParts {
  return {
    strings: (book.Strings ?? []).map(({ t = '' }) => t),
    formats: (book.Styles?.CellXf ?? []).map(({ numFmtId = 0 }) => book.SSF?.[numFmtId]),
    is1904: is1904(book),
  };
}

/** An .xlsx file as Excel writes it, in little more memory than its text takes. */
export function readRowByRow(workbook: Workbook): PackedSheet[] {
  const { book, partOfMark } = openWithoutRows(workbook);
  const shared = sharedPartsOf(book);
  const sheetOfPart = new Map<string, StoredSheet>();
  readParts(workbook.name, workbook.bytes, (part) => {
    if (!SHEET_PART.test(part)) return undefined;
    const packer = new RowPacker();
    const merges: Range[] = [];
    const readPiece = sheetXmlReader(
      shared,
      (row) => packer.add(row),
      (range) => merges.push(range),
    );
    return (piece, isLast) => {
      readPiece(piece, isLast);
      if (isLast) sheetOfPart.set(part, { rows: packer.finish(), merges });
    };
  });
  return sheetsOf(workbook.name, book, (name) => {
    const part = partOfMark.get(cellsOf(book, name)[0]?.[0]?.v);
    const sheet = part === undefined ? packCells(book, name) : sheetOfPart.get(part);
    if (!sheet) throw new Error('A sheet is cut short.');
    return sheet;
  });
}

/** Gives the names of its parts. */
function checkArchive({ name, bytes }: Workbook): string[] {
  const parts: string[] = [];
  readParts(name, bytes, (part) => {
    parts.push(part);
    return () => {};
  });
  const has = (pattern: RegExp): boolean => parts.some((part) => pattern.test(part));
  if (has(/^META-INF\//) && hasPassword(bytes)) throw new Error('It has a password.');
  if (has(/^xl[/\\]|^content\.xml$/)) return parts;
  if (has(/^word\//)) throw new Refusal(`${name} is a Word document. ${WANTED}`);
  if (has(/^ppt\//)) throw new Refusal(`${name} is a PowerPoint presentation. ${WANTED}`);
  throw new Refusal(`${name} is a ZIP archive. Unpack it, and choose the files inside.`);
}

function readAnyWay(workbook: Workbook): PackedSheet[] {
  const { name, bytes, markup } = workbook;
  if (markup)
    return readWhole({
      name,
      bytes: Buffer.from(plainMarkup(name, new TextDecoder().decode(bytes), markup)),
    });
  const parts = isArchive(bytes) ? checkArchive(workbook) : [];
  if (parts.includes('content.xml')) return readWhole({ name, bytes: withShownValues(name, bytes) });
  try {
    if (parts.some((part) => SHEET_PART.test(part))) return readRowByRow(workbook);
  } catch (error) {
    if (error instanceof Refusal) throw error;
    // SheetJS takes much that is not quite XML.
  }
  return readWhole(workbook);
}

export function readSheets(workbook: Workbook): PackedSheet[] {
  try {
    return readAnyWay(workbook);
  } catch (error) {
    if (error instanceof Refusal) throw error;
    throw new Refusal(
      /password|encrypt/i.test(String(error))
        ? `${workbook.name} is protected by a password. Open it, and save a copy without one.`
        : `${workbook.name} is a damaged workbook, or another kind of Office file. Open it in Excel, and save it again as .xlsx or CSV.`,
    );
  }
}
