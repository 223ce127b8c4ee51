import type { ReportProgress } from '../../model/progress.ts';
import { threadFile } from '../../package-files.ts';
import { readWithinLimits, type Allowance } from '../files/limited-reader.ts';
import { wholeText, type SourceFile } from '../files/source-file.ts';
import { LIMITS } from '../limits.ts';
import { checkSize, TOP_ROWS, type Sheet, type SourceRow } from './sheet.ts';
import { unpackRows } from './workbook/packed-rows.ts';
import type { PackedSheet, readSheets } from './workbook/read-sheets.ts';

const MS_PER_DAY = 86_400_000;
const ROWS_BETWEEN_REPORTS = 1_000;

/** The instant that Excel's day number stands for, with no time zone, as an ISO string. */
export function serialToIso(serial: number, is1904 = false): string {
  return new Date(
    (is1904 ? Date.UTC(1904, 0, 1) : Date.UTC(1899, 11, 30)) + Math.round(serial * MS_PER_DAY),
  ).toISOString();
}

/** Several times what SheetJS needs for a sound workbook of the densest kind. */
function allowanceFor(unpackedBytes: number): Allowance {
  const size = Math.ceil(Math.min(unpackedBytes, LIMITS.unpackedBytes) / 2 ** 20);
  return { seconds: 10 + 2 * size, megabytes: Math.min(300 + 40 * size, 2_000) };
}

function toSheet({ name, isHidden, is1904, rows: packed }: PackedSheet, source: string): Sheet {
  checkSize(source, packed.lastNumber, 0);
  function* rows(): Generator<SourceRow> {
    for (const row of unpackRows(packed)) {
      checkSize(source, 0, row.cells.length);
      yield row;
    }
  }
  return {
    name,
    source,
    delimiter: '',
    isHidden,
    is1904,
    top: rows().take(TOP_ROWS).toArray(),
    async forEachRow(visit, onProgress) {
      for (const row of rows()) {
        visit(row);
        if (row.number % ROWS_BETWEEN_REPORTS === 0) onProgress?.(row.number / packed.lastNumber);
      }
    },
  };
}

/** The sheets that hold anything. */
export async function readWorkbook(file: SourceFile, progress?: ReportProgress): Promise<Sheet[]> {
  const { declaredSize, tooLarge } = await import('./workbook/archive.ts');
  const { name, content, markup } = file;
  if (content.size > LIMITS.unpackedBytes) throw tooLarge(name);
  const bytes = markup ? new TextEncoder().encode(await wholeText(file)) : await content.bytes();
  const sheets = await readWithinLimits<typeof readSheets>({
    reader: threadFile('core/exchange/tables/workbook/reader'),
    input: { name, bytes, markup },
    ...allowanceFor(declaredSize(bytes)),
    name,
    advice: 'Open it in Excel, and save its sheets as CSV.',
    whileWaiting: () => progress?.(`Opening ${name}`, 0, 0),
  });
  return sheets
    .map((sheet) => toSheet(sheet, sheets.length > 1 ? `${name}, sheet ${sheet.name}` : name))
    .filter(({ top }) => top.length > 0);
}
