import { writeCsv, writeWorkbook, type OutputTable } from '../core/exchange/tables/write-table.ts';
import type { CalendarDate } from '../core/model/dates.ts';
import type { ReportProgress } from '../core/model/progress.ts';
import type { ReportFormat } from '../core/model/report-choices.ts';
import { flatRows, type Report, type ReportTable } from '../core/reports/report.ts';
import { reportJson, reportText } from '../core/reports/text.ts';

interface Options {
  today: CalendarDate;
  progress: ReportProgress;
  byteOrderMark: boolean;
}

const CHUNK_LENGTH = 65_536;

function encoded(pieces: Iterable<string>): Uint8Array {
  const chunks: Uint8Array[] = [];
  let text = '';
  for (const piece of pieces) {
    text += piece;
    if (text.length < CHUNK_LENGTH) continue;
    chunks.push(Buffer.from(text));
    text = '';
  }
  return joined([...chunks, Buffer.from(text)]);
}

/** Not a Buffer, which JSON would turn into a list of numbers. */
function joined(chunks: readonly Uint8Array[]): Uint8Array {
  const { buffer, byteOffset, length } = Buffer.concat(chunks);
  return new Uint8Array(buffer, byteOffset, length);
}

function outputTable(table: ReportTable): OutputTable {
  const columns = [
    ...table.groupColumns.map(({ heading }) => ({ heading })),
    ...table.columns.map(({ heading, align }) => ({ heading, numeric: align === 'right' })),
  ];
  return { name: table.title, columns, rows: flatRows(table) };
}

/** A report of several tables has them one under another, an empty line apart. */
function reportCsv({ tables }: Report, byteOrderMark: boolean): Uint8Array {
  return joined(
    tables.flatMap((table, at) =>
      at === 0
        ? [writeCsv(outputTable(table), { byteOrderMark })]
        : [Buffer.from('\r\n'), writeCsv(outputTable(table))],
    ),
  );
}

export async function reportFile(
  report: Report,
  format: ReportFormat,
  options: Options,
): Promise<Uint8Array> {
  options.progress('Writing the report', 0, 0);
  switch (format) {
    case 'text':
      return encoded(reportText(report));
    case 'json':
      return encoded(reportJson(report));
    case 'csv':
      return reportCsv(report, options.byteOrderMark);
    case 'xlsx':
      return writeWorkbook(report.tables.map(outputTable));
    case 'pdf': {
      const { reportPdf } = await import('../forms/pdf/reports/report-pdf.ts');
      return reportPdf(report, options.today, options.progress);
    }
  }
}
