import { flatRows, groupHeading, rowsOf, type Cell, type Report, type ReportTable } from './report.ts';

function* tableLines(table: ReportTable): Generator<string> {
  const groups = table.groups.filter((group) => rowsOf(group).length > 0);
  if (groups.length === 0) return yield table.empty;
  // Nothing wraps, so that a search of the text finds a whole row.
  const widths = table.columns.map(({ heading }) => heading.length);
  for (const group of groups) {
    for (const row of rowsOf(group))
      for (const [at, cell] of row.entries())
        widths[at] = Math.max(widths[at] ?? 0, String(cell ?? '').length);
  }
  const line = (cells: readonly Cell[]): string =>
    table.columns
      .map(({ align }, at) =>
        String(cells[at] ?? '')[align === 'right' ? 'padStart' : 'padEnd'](widths[at] ?? 0),
      )
      .join('  ')
      .trimEnd();

  yield line(table.columns.map(({ heading }) => heading));
  yield line(widths.map((width) => '-'.repeat(width)));
  for (const [at, group] of groups.entries()) {
    if (table.groupColumns.length > 0) {
      const { name, details } = groupHeading(table, group);
      if (at > 0) yield group.newPage ? '\f' : '';
      yield details === '' ? name : `${name}  (${details})`;
    }
    for (const row of rowsOf(group)) yield line(row);
  }
}

/** In pieces, because a large employer's report can outgrow one string. */
export function* reportText(report: Report): Generator<string> {
  yield `${report.title}, ${report.taxYear}\n`;
  if (report.criteria.length > 0) yield `${report.criteria.join(' · ')}\n`;
  for (const table of report.tables) {
    yield report.tables.length > 1 ? `\n${table.title.toUpperCase()}\n` : '\n';
    for (const line of tableLines(table)) yield `${line}\n`;
  }
}

/** One object: the heading, and for each table an array with one flat object to a line. */
export function* reportJson({ name, title, taxYear, criteria, tables }: Report): Generator<string> {
  yield JSON.stringify({ report: name, title, taxYear, criteria }).slice(0, -1);
  for (const table of tables) {
    const keys = [...table.groupColumns, ...table.columns].map(({ key }) => key);
    let separator = '';
    yield `,\n${JSON.stringify(table.key)}:[`;
    for (const row of flatRows(table)) {
      yield `${separator}\n${JSON.stringify(Object.fromEntries(keys.map((key, at) => [key, row[at] ?? null])))}`;
      separator = ',';
    }
    yield '\n]';
  }
  yield '}\n';
}
