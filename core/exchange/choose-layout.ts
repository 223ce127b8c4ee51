import { LAYOUT_OF, type TableKind } from '../model/reading.ts';
import type { TableLayout } from './layout.ts';
import { TABLE_LAYOUTS } from './layouts/index.ts';
import { bindByMeaning } from './mapping/by-meaning.ts';
import { has, isFilled, type Column } from './reading/columns/column.ts';
import { glimpseTable, hasGroups } from './reading/records/tables.ts';
import type { Understood } from './reading/understand.ts';
import { isDataHeading, isRecognized, type Binding, type Fit } from './recognize.ts';
import type { Sheet } from './tables/sheet.ts';

const FACT_LAYOUTS = ['roster', 'enrollments', 'hours', 'wages'];
const CODE_LAYOUTS = ['forms', 'households', 'families-across', 'code-spans', 'code-months'];

export function holdsFacts({ name }: { name: string }): boolean {
  return FACT_LAYOUTS.includes(name);
}

/** Whether a layout writes to the forms themselves. */
export function writesForms({ name }: { name: string }): boolean {
  return CODE_LAYOUTS.includes(name) || name === 'covered' || name.startsWith('line-');
}

export function kindOfLayout(layout: { name: string }): TableKind | undefined {
  if (writesForms(layout)) return 'codes';
  return (Object.keys(LAYOUT_OF) as TableKind[]).find((kind) => LAYOUT_OF[kind] === layout.name);
}

/** Whether a table has a layout's own headings, as an export or a template does. It is then read as that layout promises. */
export function isOwnFile({ layout, headingRow, exact, positions }: Fit, sheet: Sheet): boolean {
  const headings = headingRow.cells.filter(isDataHeading).length;
  if (!holdsFacts(layout)) return exact >= (writesForms(layout) ? headings : headings * 0.8);
  const isExported = layout.columns.every(({ importOnly }, at) => !importOnly || positions[at] === -1);
  return (
    exact === headings &&
    isExported &&
    !(['schedule', 'standing'] as const).some((topic) => hasGroups(glimpseTable(sheet), topic))
  );
}

/** What would change the meaning of a row, if its column went unread. */
const TELLING: readonly Column['meaning'][] = [
  'hire',
  'termination',
  'schedule',
  'coverageStart',
  'coverageEnd',
  'covered',
  'month',
  'election',
  'benefit',
  'hours',
  'wages',
];

export function unreadColumns({ columns }: Understood, sources: Binding['sources']): Column[] {
  return columns.filter((column) => isFilled(column) && !sources.includes(column.at));
}

/** Whether a layout whose headings fit reads all that matters in the table. */
export function readsItAll({ layout, positions }: Fit, understood: Understood): boolean {
  const unread = unreadColumns(understood, positions);
  if (understood.kinds[0] === 'codes') return writesForms(layout) && !has(unread, 'code', 'month');
  if (holdsFacts(layout)) return false;
  if (understood.kinds.length === 0)
    return (
      layout.name !== 'forms' ||
      !(has(unread, 'start', 'end', 'date', ...TELLING) || unread.some(({ when }) => when))
    );
  return !has(unread, ...TELLING);
}

/** The layout for a table of codes that explains the most of its columns. */
export function bindCodes(
  understood: Understood,
  layouts: readonly TableLayout[] = TABLE_LAYOUTS.filter(({ name }) => CODE_LAYOUTS.includes(name)),
): Binding {
  const scored = layouts.map((layout) => {
    const binding = bindByMeaning(layout, understood);
    const positions = binding.sources.map((source) => (typeof source === 'number' ? source : -1));
    const matched = positions.filter((at) => at >= 0).length;
    const isWhole = isRecognized(
      { layout, headingRow: binding.headingRow, positions, matched, exact: 0, repeated: [] },
      understood.table.sheet,
    );
    return { binding, score: isWhole ? matched : matched / 2 };
  });
  return scored.reduce((best, other) => (other.score > best.score ? other : best)).binding;
}
