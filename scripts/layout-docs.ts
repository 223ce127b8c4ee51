// Rewrites the tables in docs/layouts.md. Run it after changing a layout:
//   node scripts/layout-docs.ts
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Column } from '../core/exchange/cells/fields.ts';
import type { TableLayout } from '../core/exchange/layout.ts';
import { LAYOUTS, TABLE_LAYOUTS } from '../core/exchange/layouts/index.ts';
import { pageWith, table } from './generated-page.ts';

export const PAGE = join(import.meta.dirname, '../docs/layouts.md');

function quoted(columns: readonly Column[]): string {
  const headings = columns.map(({ heading }) => `\`${heading}\``);
  return columns[0]?.group === undefined
    ? headings.join(', ')
    : `${headings[0]}, ${headings[1]} to ${headings.at(-1)}`;
}

function remarks({ required, standIns, importOnly, note, place }: Column): string {
  const all = [
    required && 'Required',
    standIns && `Required, or ${standIns.join(' or ')}`,
    importOnly && 'Not exported',
    note,
    place && 'Likewise for 2, 3 and so on',
  ];
  return all.filter(Boolean).join('. ');
}

/** Neighbours that take the same values share a row. */
function columnTable({ columns }: TableLayout): string {
  const runs: Column[][] = [];
  const keyOf = (column: Column): string => [column.group, column.type.hint, remarks(column)].join();
  for (const column of columns.filter(({ place = 1 }) => place === 1)) {
    const run = runs.at(-1);
    if (run?.[0] && keyOf(run[0]) === keyOf(column)) run.push(column);
    else runs.push([column]);
  }
  return table(
    ['Columns', 'Values', 'Notes'],
    runs.flatMap((run) => (run[0] ? [[quoted(run), run[0].type.hint, remarks(run[0])]] : [])),
  );
}

/** The page as it should now read. */
export function currentPage(): Promise<string> {
  const overview = LAYOUTS.map((layout) => [
    layout.kind === 'table' ? `[\`${layout.name}\`](#${layout.name})` : `\`${layout.name}\``,
    layout.title,
    layout.export ? 'Yes' : 'No',
  ]);
  return pageWith(PAGE, 'layout-docs.ts', [
    table(['Layout', 'On screen', 'Export'], overview),
    ...TABLE_LAYOUTS.flatMap((layout) => [`## ${layout.name}`, layout.description, columnTable(layout)]),
  ]);
}

if (import.meta.main) writeFileSync(PAGE, await currentPage());
