import { Text } from '@mantine/core';
import { needsAmount } from '../../core/model/aca-file/codes.ts';
import { formatMonthLines, type MonthLines } from '../../core/model/aca-file/employee.ts';
import { MONTHS, shortMonthName, type Month } from '../../core/model/values/months.ts';
import { reject } from '../../core/model/values/parsed.ts';
import type { InputOf, ResultOf } from '../../service/operations/index.ts';
import { call } from '../api/client.ts';
import type { Pages } from '../api/pages.ts';
import { save } from '../api/saves.ts';
import type { EmployeeFilter } from '../employees/useEmployeeFilter.tsx';
import { explainLines, lineText, parseLine, parseWholeMonth, type LineKey } from '../grid/month-lines.ts';
import { numbersFrom, type Range } from '../grid/range.ts';
import type { GridCell, GridEdit, Sheet } from '../grid/sheet.ts';

export type View = 'all' | LineKey;

type ListedPages = Pages<ResultOf<'employee.list'>['rows'][number]>;
type MassEdits = InputOf<'employee.massEdit'>;

function textIn(view: View, lines: MonthLines): string {
  return view === 'all' ? formatMonthLines(lines) : lineText(lines, view);
}

/** A month that differs from the one before is bold, so that the eye finds it among hundreds that are alike. */
function cellFor(view: View, lines: MonthLines, before = lines): GridCell {
  const isAmountWrong = lines.offer !== null && needsAmount(lines.offer) !== (lines.amount !== null);
  const mark: Partial<GridCell> = isAmountWrong
    ? {
        level: 'error',
        note: `${lines.offer} ${lines.amount === null ? 'needs an' : 'allows no'} amount on line 15`,
      }
    : {};
  const text = textIn(view, lines);
  const isNew = text !== textIn(view, before);
  const fw = isNew ? 700 : undefined;
  if (view !== 'all') return { text, display: isNew ? <b>{text}</b> : undefined, ...mark };
  const display = (
    <>
      <Text span inherit fw={fw} c={lines.offer === '1H' && !isNew ? 'dimmed' : undefined}>
        {formatMonthLines({ ...lines, amount: null, zip: null })}
      </Text>
      <Text
        span
        fz={lines.zip === null ? 10.5 : 9.5}
        lh={1.1}
        fw={fw}
        c="dimmed"
        style={{ whiteSpace: 'nowrap' }}
      >
        {formatMonthLines({ ...lines, offer: null, safeHarbor: null })}
      </Text>
    </>
  );
  return { text, display, ...mark };
}

function loadedIds(pages: ListedPages, { top, bottom }: Pick<Range, 'top' | 'bottom'>): number[] | null {
  if (pages.isStale) return null;
  const ids = numbersFrom(top, bottom).map((row) => pages.rowAt(row)?.id);
  return ids.every((id) => id !== undefined) ? ids : null;
}

/** The people in some rows: those on screen if they are loaded, or else as the filter now lists them. */
export async function idsOfRows(
  pages: ListedPages,
  filter: EmployeeFilter,
  rows: Pick<Range, 'top' | 'bottom'>,
): Promise<number[]> {
  return (
    loadedIds(pages, rows) ??
    call('employee.ids', { ...filter, offset: rows.top, limit: rows.bottom - rows.top + 1 })
  );
}

/** Groups cell edits by what they write, so that filling 100,000 rows is one short request. */
function grouped(
  cells: readonly GridEdit<Partial<MonthLines>>[],
  ids: readonly number[],
  top: number,
): MassEdits {
  const groups = new Map<string, { employeeIds: number[]; months: Month[]; lines: Partial<MonthLines> }>();
  for (const [row, inRow] of Map.groupBy(cells, (cell) => cell.row)) {
    for (const [written, alike] of Map.groupBy(inRow, ({ value }) => JSON.stringify(value))) {
      const months = alike.flatMap(({ column }) => MONTHS[column] ?? []);
      const key = written + months.join();
      const group = groups.get(key) ?? { employeeIds: [], months, lines: alike[0]?.value ?? {} };
      groups.set(key, group);
      group.employeeIds.push(...ids.slice(row - top, row - top + 1));
    }
  }
  return { edits: [...groups.values()] };
}

/** For the B forms, where a code would never be filed. One that is left from the C forms can still be cleared. */
export function withoutCodes<Value>(sheet: Sheet<Value>): Sheet<Value> {
  return {
    ...sheet,
    parse: (text, position) =>
      text.trim() === ''
        ? sheet.parse(text, position)
        : reject('Form 1095-B has no codes. Click the name to mark covered months.'),
  };
}

export function monthSheet(
  pages: ListedPages,
  filter: EmployeeFilter,
  view: View,
  preview: (input: MassEdits) => void,
): Sheet<Partial<MonthLines>> {
  return {
    columns: MONTHS.map(shortMonthName),
    rowCount: pages.rowCount,
    rowLabel: (row) => pages.rowAt(row)?.name ?? `Row ${row + 1}`,
    cellAt({ row, column }) {
      const months = pages.rowAt(row)?.months;
      return months?.[column] && cellFor(view, months[column], months[column - 1]);
    },
    async readRange({ top, bottom, left, right }) {
      const { rows } = await call('employee.list', { ...filter, offset: top, limit: bottom - top + 1 });
      return rows.map(({ months }) => months.slice(left, right + 1).map((lines) => textIn(view, lines)));
    },
    parse: (text) => (view === 'all' ? parseWholeMonth(text) : parseLine(view, text)),
    explain: explainLines,
    async onEdit(cells) {
      const rows = { top: cells[0]?.row ?? 0, bottom: cells.at(-1)?.row ?? 0 };
      // Not awaited when the rows are loaded, so that a cell is sent even as the window closes.
      const ids = loadedIds(pages, rows) ?? (await idsOfRows(pages, filter, rows));
      const input = grouped(cells, ids, rows.top);
      return ids.length === 1 ? save('employee.massEdit', input) : preview(input);
    },
  };
}
