import type { ReportProgress } from '../model/progress.ts';
import { Refusal } from '../model/refusal.ts';
import type { Store } from '../store/store.ts';
import { outputColumns, type ExportedTable, type Layout } from './layout.ts';
import type { OutputTable } from './tables/output-table.ts';
import { writeCsv } from './tables/write-csv.ts';
import { writeWorkbook } from './tables/write-workbook.ts';
import type { ExportScope } from './export-scope.ts';

export interface FileFormat {
  format: 'csv' | 'xlsx';
  byteOrderMark?: boolean | undefined;
}

export interface ExportedFile {
  name: string;
  bytes: Uint8Array;
  rowCount: number;
  holdsSsns: boolean;
  warnings: readonly string[];
}

/** The sheet of a template that explains the columns. Importing passes over it. */
export const GUIDE_SHEET = 'How to fill in';
const ROWS_BETWEEN_REPORTS = 1_000;

async function bytesOf(
  name: string,
  table: ExportedTable,
  as: FileFormat,
  more: OutputTable[] = [],
): Promise<Uint8Array> {
  if (as.format === 'csv') return writeCsv(table, { byteOrderMark: as.byteOrderMark, ...table.csv });
  if (table.csv?.headings === false)
    throw new Refusal(`The ${name} layout is a text file. Export it as CSV.`);
  return writeWorkbook([{ ...table, name }, ...more]);
}

export async function exportLayout(
  store: Store,
  layout: Layout,
  request: ExportScope & FileFormat,
  progress: ReportProgress,
): Promise<ExportedFile> {
  const table = layout.export?.(store, request);
  if (!table) throw new Refusal(`The ${layout.name} layout can be imported, but not exported.`);
  let rowCount = 0;
  const rows = Iterator.from(table.rows).map((row) => {
    // The total is not known until the last row.
    if (++rowCount % ROWS_BETWEEN_REPORTS === 0) progress('Writing rows', rowCount, 0);
    return row;
  });
  const bytes = await bytesOf(layout.name, { ...table, rows }, request);
  const name = `${layout.name}${request.taxYear ? `-${request.taxYear}` : ''}.${request.format}`;
  const hasSsnColumn =
    layout.kind !== 'table' || layout.columns.some(({ heading }) => /SSN|Social/i.test(heading));
  return { name, bytes, rowCount, holdsSsns: hasSsnColumn && rowCount > 0, warnings: table.warnings ?? [] };
}

/** The headings alone. A workbook also gets a sheet that says what each column takes. */
export async function templateOf(layout: Layout, as: FileFormat): Promise<ExportedFile> {
  if (layout.kind !== 'table')
    throw new Refusal(`The ${layout.name} layout has no headings, and so no template.`);
  const guide = {
    name: GUIDE_SHEET,
    columns: ['Column', 'Needed', 'What to write', 'Note'].map((heading) => ({ heading })),
    rows: layout.columns
      .filter(({ importOnly }) => !importOnly)
      .map(({ heading, required, standIns, type, note }) => [
        heading,
        required || standIns ? 'Yes' : '',
        type.hint,
        note,
      ]),
  };
  const bytes = await bytesOf(layout.name, { columns: outputColumns(layout.columns), rows: [] }, as, [guide]);
  return { name: `${layout.name}-template.${as.format}`, bytes, rowCount: 0, holdsSsns: false, warnings: [] };
}
