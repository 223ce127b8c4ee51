import {
  groupHeading,
  rowCount,
  rowsOf,
  type Cell,
  type Report,
  type ReportColumn,
  type ReportTable,
} from './report.ts';

type ReportLine =
  { kind: 'heading'; name: string; details: string } | { kind: 'row' | 'total'; cells: readonly Cell[] };

interface ReportPage extends Omit<Report, 'tables'> {
  /** Rows in the whole report. */
  total: number;
  /** Whether the whole report has several tables, so that each needs its title. */
  hasSections: boolean;
  tables: { title: string; columns: readonly ReportColumn[]; lines: ReportLine[]; empty: string }[];
}

/** Rows `from` up to `to` of a table, each group's under its heading. */
function linesBetween(table: ReportTable, from: number, to: number): ReportLine[] {
  const lines: ReportLine[] = [];
  let start = 0;
  for (const group of table.groups) {
    if (start >= to) break;
    const rows = rowsOf(group);
    const first = Math.max(0, from - start);
    const shown = rows.slice(first, to - start);
    if (shown.length > 0 && table.groupColumns.length > 0)
      lines.push({ kind: 'heading', ...groupHeading(table, group) });
    for (const [at, cells] of shown.entries())
      lines.push({ kind: first + at < group.rows.length ? 'row' : 'total', cells });
    start += rows.length;
  }
  return lines;
}

/** The part of a report that a screen shows at once. An empty table goes with the row before it. */
export function reportPage({ tables, ...heading }: Report, offset: number, limit: number): ReportPage {
  let total = 0;
  const shown = tables.flatMap((table) => {
    const [start, count] = [total, rowCount(table)];
    total += count;
    const lines = linesBetween(table, offset - start, offset + limit - start);
    const rowBefore = Math.max(0, start - 1);
    const isShown = count === 0 ? rowBefore >= offset && rowBefore < offset + limit : lines.length > 0;
    return isShown ? [{ title: table.title, columns: table.columns, lines, empty: table.empty }] : [];
  });
  return { ...heading, total, hasSections: tables.length > 1, tables: shown };
}
