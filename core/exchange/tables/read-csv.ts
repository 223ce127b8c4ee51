import Papa from 'papaparse';
import { Refusal } from '../../model/refusal.ts';
import { sumOf } from '../../model/values/sums.ts';
import type { SourceFile } from '../files/source-file.ts';
import { LIMITS } from '../limits.ts';
import { cellsAt, columnStarts } from './aligned-columns.ts';
import { unguardText } from './formula-guard.ts';
import { checkSize, isEmptyRow, TOP_ROWS, type Sheet, type SourceRow } from './sheet.ts';

const DELIMITERS = [',', '\t', ';', '|'];

type Parsed = Pick<Papa.ParseResult<string[]>, 'data' | 'errors'> & { meta: { cursor: number } };

function withPlainLineEnds(text: string): string {
  return text.includes('\r') ? text.replace(/\r+\n|\r/g, '\n') : text;
}

function parseAligned(text: string, starts: readonly number[]): Parsed {
  const cursor = text.lastIndexOf('\n') + 1;
  const lines = text.slice(0, cursor).replaceAll('\f', '').split('\n').slice(0, -1);
  return { data: lines.map((line) => cellsAt(line, starts)), errors: [], meta: { cursor } };
}

function parse(text: string, delimiter: string, hasMore: boolean): Parsed {
  const parser = new Papa.Parser({ delimiter, newline: '\n' });
  return parser.parse(text, 0, hasMore) as Papa.ParseResult<string[]>;
}

/** The delimiter that splits the most rows into the most cells. Titles and notes have few, so they weigh little. */
function chooseDelimiter(head: string): string {
  const declared = /^"?sep=(.)"?\n/i.exec(head)?.[1];
  if (declared !== undefined && DELIMITERS.includes(declared)) return declared;
  const lines = head.replace(/"[^"\n]*"/g, '').split('\n', TOP_ROWS);
  const weights = DELIMITERS.map((delimiter) => sumOf(lines, (line) => line.split(delimiter).length - 1));
  return DELIMITERS[weights.indexOf(Math.max(...weights))] ?? ',';
}

/** Some programs put a space after each delimiter, which would hide an opening quotation mark. */
function withoutPadding(text: string, delimiter: string): string {
  if (!text.includes(' "')) return text;
  // Every quoted value is matched, padded or not, so that nothing inside one is taken for padding.
  const quoted = new RegExp(
    `(^|[\\n${delimiter}]) *("[^"]*(?:""[^"]*)*(?:"(?= *(?:[\\n${delimiter}]|$))|$))`,
    'g',
  );
  return text.replace(quoted, '$1$2');
}

function tidyCells(cells: string[]): string[] {
  for (let at = 0; at < cells.length; at++) {
    const cell = cells[at];
    if (cell) cells[at] = unguardText(cell.trim());
  }
  return cells;
}

function brokenQuote(file: SourceFile, row: number): Refusal {
  return new Refusal(
    `${file.name}, row ${row}: A quotation mark opens a value and does not close it, so the rows after it cannot be told apart. Remove the mark, or save the file again from a spreadsheet.`,
  );
}

async function* batchesOf(
  file: SourceFile,
  delimiter: string,
  starts: readonly number[] | undefined,
): AsyncGenerator<{ rows: SourceRow[]; share: number }> {
  let [unread, heldReturns, count] = ['', '', 0];
  for await (const { text, bytesRead } of file.pieces()) {
    const hasMore = bytesRead < file.content.size;
    // A CR at the end of a piece may be the first half of a CRLF. Old programs end a file with Ctrl+Z.
    const piece = heldReturns + text;
    heldReturns = hasMore && piece.endsWith('\r') ? '\r' : '';
    const kept = heldReturns || (!hasMore && piece.endsWith('\x1a')) ? piece.slice(0, -1) : piece;
    const plain = unread + withPlainLineEnds(kept);
    const input = (starts ? plain : withoutPadding(plain, delimiter)) + (hasMore ? '' : '\n');
    const { data, errors, meta } = starts ? parseAligned(input, starts) : parse(input, delimiter, hasMore);
    const broken = errors.find(({ row = 0 }) => !hasMore || row < data.length);
    if (broken) throw brokenQuote(file, count + (broken.row ?? 0) + 1);
    const rows: SourceRow[] = [];
    for (const cells of data) {
      count++;
      if (isEmptyRow(tidyCells(cells))) continue;
      checkSize(file.name, count, cells.length);
      rows.push({ number: count, cells });
    }
    unread = input.slice(meta.cursor);
    if (hasMore && unread.length > LIMITS.rowCharacters) {
      if (unread.includes('\n')) throw brokenQuote(file, count + 1);
      throw new Refusal(
        `${file.name}, row ${count + 1}: This line is over a million characters long, so the file is not a table.`,
      );
    }
    yield { rows, share: bytesRead / file.content.size };
  }
}

/** Counting line ends is quick, so a file with too many rows is refused before any is imported. */
async function checkRowCount(file: SourceFile): Promise<void> {
  if (file.content.size <= LIMITS.rows) return;
  const lineEnd = file.head.includes('\n') ? '\n' : '\r';
  let lines = 0;
  for await (const { text } of file.pieces()) {
    for (let at = text.indexOf(lineEnd); at >= 0; at = text.indexOf(lineEnd, at + 1)) lines++;
    checkSize(file.name, lines - 1, 0);
  }
}

export async function readCsv(file: SourceFile): Promise<Sheet> {
  await checkRowCount(file);
  const head = withPlainLineEnds(file.head);
  const delimiter = chooseDelimiter(head);
  const starts = columnStarts(
    `${head.replaceAll('\f', '')}${file.content.size <= file.head.length ? '\n' : ''}`,
    delimiter,
  );
  let top: SourceRow[] = [];
  for await (const { rows } of batchesOf(file, delimiter, starts)) {
    top = top.concat(rows.slice(0, TOP_ROWS - top.length));
    if (top.length >= TOP_ROWS) break;
  }
  return {
    name: '',
    source: file.name,
    delimiter,
    top,
    async forEachRow(visit, onProgress) {
      for await (const { rows, share } of batchesOf(file, delimiter, starts)) {
        for (const row of rows) visit(row);
        onProgress?.(share);
      }
    },
  };
}
