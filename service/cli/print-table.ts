/** Lines the cells up in columns. */
export function printTable(rows: readonly (readonly string[])[], indent = ''): void {
  const widths: number[] = [];
  for (const cells of rows)
    for (const [at, cell] of cells.entries()) widths[at] = Math.max(widths[at] ?? 0, cell.length);
  for (const cells of rows)
    console.log((indent + cells.map((cell, at) => cell.padEnd(widths[at] ?? 0)).join('  ')).trimEnd());
}

/** A command prints every row. */
export const EVERY_ROW = { limit: Number.MAX_SAFE_INTEGER };
