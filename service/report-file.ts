import type { OutputTable } from '../core/exchange/tables/output-table.ts';
import { writeCsv } from '../core/exchange/tables/write-csv.ts';
import { workbookPieces } from '../core/exchange/tables/write-workbook.ts';
import type { CalendarDate } from '../core/model/values/dates.ts';
import type { ReportProgress } from '../core/model/progress.ts';
import type { ReportFormat } from '../core/model/outputs/report-choices.ts';
import { flatRows, type Report, type ReportTable } from '../core/reports/report.ts';
import { reportJson, reportText } from '../core/reports/text.ts';

interface Options {
  today: CalendarDate;
  progress: ReportProgress;
  byteOrderMark: boolean;
}

const ROWS_IN_A_CHUNK = 500;

function* batches<T>(items: Iterable<T>): Generator<T[]> {
  let batch: T[] = [];
  for (const item of items) {
    if (batch.push(item) < ROWS_IN_A_CHUNK) continue;
    yield batch;
    batch = [];
  }
  yield batch;
}

function* encoded(lines: Iterable<string>): Generator<Uint8Array> {
  for (const batch of batches(lines)) yield Buffer.from(batch.join(''));
}

function outputTable(table: ReportTable): OutputTable {
  const columns = [
    ...table.groupColumns.map(({ heading }) => ({ heading })),
    ...table.columns.map(({ heading, align }) => ({ heading, numeric: align === 'right' })),
  ];
  return { name: table.title, columns, rows: flatRows(table) };
}

/** A workbook is handed over only when it is whole, so its rows are where it can be canceled. */
function withProgress(table: OutputTable, { progress }: Options): OutputTable {
  const rows = Iterator.from(table.rows).map((row, at) => {
    if (at % ROWS_IN_A_CHUNK === 0) progress('Writing the report', at, 0);
    return row;
  });
  return { ...table, rows };
}

/** A report of several tables has them one under another, an empty line apart. */
function* reportCsv({ tables }: Report, byteOrderMark: boolean): Generator<Uint8Array> {
  for (const [at, { columns, rows }] of tables.map(outputTable).entries()) {
    if (at > 0) yield Buffer.from('\r\n');
    yield writeCsv({ columns, rows: [] }, { byteOrderMark: byteOrderMark && at === 0 });
    for (const batch of batches(rows)) yield writeCsv({ columns, rows: batch }, { headings: false });
  }
}

async function chunksOf(
  report: Report,
  format: ReportFormat,
  options: Options,
): Promise<Iterable<Uint8Array>> {
  switch (format) {
    case 'text':
      return encoded(reportText(report));
    case 'json':
      return encoded(reportJson(report));
    case 'csv':
      return reportCsv(report, options.byteOrderMark);
    case 'xlsx':
      return workbookPieces(report.tables.map(outputTable).map((table) => withProgress(table, options)));
    case 'pdf': {
      const { reportPdf } = await import('../forms/pdf/reports/report-pdf.ts');
      return [await reportPdf(report, options.today, options.progress)];
    }
  }
}

/** Hands over the file in pieces, so that a large one need not be held whole. */
export async function writeReport(
  report: Report,
  format: ReportFormat,
  options: Options,
  write: (chunk: Uint8Array) => void,
): Promise<void> {
  const stillWriting = (): void => options.progress('Writing the report', 0, 0);
  stillWriting();
  for (const chunk of await chunksOf(report, format, options)) {
    stillWriting();
    write(chunk);
  }
}

export async function reportBytes(
  report: Report,
  format: ReportFormat,
  options: Options,
): Promise<Uint8Array> {
  const chunks: Uint8Array[] = [];
  await writeReport(report, format, options, (chunk) => chunks.push(chunk));
  // Not a Buffer, which JSON would turn into a list of numbers.
  const { buffer, byteOffset, length } = Buffer.concat(chunks);
  return new Uint8Array(buffer, byteOffset, length);
}
