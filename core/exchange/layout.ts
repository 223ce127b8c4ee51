import type { ReportProgress } from '../model/progress.ts';
import type { Store } from '../store/store.ts';
import { columnsOf, writeRow, type Column, type Fields, type RowOf } from './cells/fields.ts';
import type { SourceFile } from './files/source-file.ts';
import type { ImportRun, Outcome } from './import-run.ts';
import type { Sheet, SourceRow } from './tables/sheet.ts';
import type { OutputTable } from './tables/output-table.ts';
import type { CsvOptions } from './tables/write-csv.ts';
import type { ExportScope } from './export-scope.ts';

export interface ExportedTable extends Omit<OutputTable, 'name'> {
  /** For a layout that is not written as ordinary CSV with headings. */
  csv?: CsvOptions;
  /** What the clerk should know about the file. It is read after the last row. */
  warnings?: readonly string[];
}

interface LayoutFacts {
  /** For `--layout` and `export`. Scripts and remembered mappings hold it, so it never changes. */
  name: string;
  title: string;
  /** One sentence: what a row is. */
  description: string;
  /** What the vendor calls `ExportScope.account`, when the export needs it. */
  accountLabel?: string | undefined;
  export?(store: Store, scope: ExportScope): ExportedTable;
}

/** Takes the rows of one table, in order. */
export interface RowImporter<Row> {
  /**
   * Throws `RowProblem` before writing anything for a row that cannot be used. A row that must wait for
   * others gives `deferred`, and `end` passes it to `run.attempt`.
   */
  row(row: Row, source: SourceRow): Outcome | 'deferred';
  /** Returns true for a row that is not data, such as a footer. It must account for that row itself. */
  intercept?(source: SourceRow): boolean;
  /** Is told of a row with a cell that could not be read. Such cells are `undefined`. */
  unreadable?(row: Row, source: SourceRow): void;
  end?(): void;
}

/** A table with a row of headings. It gets the mapping screen and a template. */
export interface TableLayout extends LayoutFacts {
  kind: 'table';
  fields: Fields;
  columns: readonly Column[];
  /** A quick test that one heading must pass, for a layout with so many columns that comparing them takes time. */
  isWorthTrying?: ((heading: string) => boolean) | undefined;
  /** Whether a table with all the required columns is this layout. `has` takes a key of `fields`. */
  recognizes(has: (field: string) => boolean, sample: TableSample): boolean;
  begin(run: ImportRun): RowImporter<Record<string, unknown>>;
}

export interface TableSample {
  /** The file and sheet names. */
  source: string;
  /** The values under one field's columns in the first rows, without the empty ones. */
  valuesOf(field: string): string[];
}

/** A table without headings, such as one whose rows start with a record type. See `byPosition`. */
export interface RecordLayout extends LayoutFacts {
  kind: 'records';
  recognizes(top: readonly SourceRow[]): boolean;
  /** Gives every row to `run.attempt` or `run.skip`. */
  read(sheet: Sheet, run: ImportRun): Promise<void>;
}

/** A text file that is not a table. These are tried first. */
export interface FileLayout extends LayoutFacts {
  kind: 'file';
  recognizes(file: SourceFile, options: ImportRun['options']): boolean;
  /** Gives every record to `run.attempt` or `run.skip`. */
  read(file: SourceFile, run: ImportRun): Promise<void>;
  /** For files that only make sense together. Files in a row whose layouts share this function go to it at once. */
  readTogether?: (files: readonly FileToRead[], progress: ReportProgress) => Promise<void>;
}

export interface FileToRead {
  file: SourceFile;
  /** The layout's name. */
  layout: string;
  run: ImportRun;
}

export type Layout = TableLayout | RecordLayout | FileLayout;

interface TableDefinition<F extends Fields> extends Omit<LayoutFacts, 'export'> {
  fields: F;
  isWorthTrying?: TableLayout['isWorthTrying'];
  recognizes?(has: (field: keyof F & string) => boolean, sample: TableSample): boolean;
  begin(run: ImportRun): RowImporter<RowOf<F>>;
  /** The rows to export. `warn` tells the clerk of anything that the file cannot carry. */
  rows?(store: Store, scope: ExportScope, warn: (message: string) => void): Iterable<Partial<RowOf<F>>>;
}

export function tableLayout<F extends Fields>(definition: TableDefinition<F>): TableLayout {
  const { name, title, description, accountLabel, fields, isWorthTrying } = definition;
  const columns = columnsOf(fields);
  const rows = definition.rows?.bind(definition);
  const layout: TableLayout = {
    kind: 'table',
    name,
    title,
    description,
    accountLabel,
    fields,
    columns,
    isWorthTrying,
    recognizes: (has, sample) => definition.recognizes?.(has, sample) ?? true,
    begin: (run) => definition.begin(run) as RowImporter<Record<string, unknown>>,
  };
  if (rows) {
    layout.export = (store, scope) => {
      const warnings: string[] = [];
      const records = Iterator.from(rows(store, scope, (message) => warnings.push(message)));
      return { columns: outputColumns(columns), rows: records.map((row) => writeRow(fields, row)), warnings };
    };
  }
  return layout;
}

export function outputColumns(columns: readonly Column[]): OutputTable['columns'] {
  return columns
    .filter((one) => !one.importOnly)
    .map(({ heading, type }) => ({ heading, numeric: type.numeric }));
}
