import { useEffect, useRef, useState } from 'react';
import { Refusal } from '../../core/model/refusal.ts';
import { holdDraft } from '../api/saves.ts';
import { notifyError } from '../components/notices.tsx';
import {
  clamp,
  numbersFrom,
  pasteTarget,
  rangeBetween,
  readClipboard,
  tile,
  type CellText,
  type Position,
  type Range,
  type Size,
} from './range.ts';
import type { GridEdit, Sheet } from './sheet.ts';

/** In `replace`, arrow keys leave the cell; in `amend` (F2) they move the caret. */
interface Draft {
  text: string;
  mode: 'replace' | 'amend';
}

export interface SheetControl {
  size: Size;
  active: Position;
  /** The far corner of the selection. */
  corner: Position;
  selection: Range;
  draft: Draft | null;
  problem: string | null;
  /** The text of an edit that is still being saved. */
  pendingAt: (position: Position) => string | undefined;
  textAt: (position: Position) => string;
  select: (active: Position, corner?: Position) => void;
  setDraft: (draft: Draft | null) => void;
  /** Saves the draft to the active cell or to all the selection. False when it is invalid, and stays. */
  commit: (target?: 'cell' | 'selection') => boolean;
  clear: () => void;
  fill: (direction: 'right' | 'down') => Promise<void>;
  copy: () => Promise<string>;
  paste: (clipboard: string) => void;
}

const MAX_SHOWN_EARLY = 200;

function keyOf({ row, column }: Position): string {
  return `${row}:${column}`;
}

/** Shows edits at once, until the stored values come back. */
function usePending(): [
  (position: Position) => string | undefined,
  (cells: CellText[], saved: Promise<unknown>) => void,
] {
  const [pending, setPending] = useState<readonly CellText[]>([]);
  const byKey = new Map(pending.map((cell) => [keyOf(cell), cell.text]));
  function show(cells: CellText[], saved: Promise<unknown>): void {
    if (cells.length > MAX_SHOWN_EARLY) return;
    setPending((shown) => [...shown, ...cells]);
    const withdraw = (): void => setPending((shown) => shown.filter((cell) => !cells.includes(cell)));
    void saved.then(() => setTimeout(withdraw, 30));
  }
  return [(position) => byKey.get(keyOf(position)), show];
}

/** The state of a spreadsheet-like grid, and everything that can be done to it. */
export function useSheet<Value>(sheet: Sheet<Value>, start: Position): SheetControl {
  const size = { rows: sheet.rowCount, columns: sheet.columns.length };
  const [corners, setCorners] = useState({ active: start, corner: start });
  const [draft, setDraftState] = useState<Draft | null>(null);
  const [problem, setProblem] = useState<string | null>(null);
  const [pendingAt, showPending] = usePending();
  const [active, corner] = [clamp(corners.active, size), clamp(corners.corner, size)];
  const selection = rangeBetween(active, corner);
  const textAt = (position: Position): string => pendingAt(position) ?? sheet.cellAt(position)?.text ?? '';

  /** All the cells or none: gives the first problem. */
  function apply(cells: CellText[]): string | null {
    const edits: GridEdit<Value>[] = [];
    for (const { text, ...position } of cells) {
      const parsed = sheet.parse(text, position);
      if (!parsed.ok) {
        const cause = `${sheet.rowLabel(position.row)}, ${sheet.columns[position.column]}: “${text.slice(0, 30)}”. ${parsed.problem}`;
        setProblem(cause);
        return cause;
      }
      edits.push({ ...position, value: parsed.value });
    }
    setProblem(null);
    showPending(cells, sheet.onEdit(edits).catch(notifyError));
    return null;
  }

  function saveDraft(target: 'cell' | 'selection'): string | null {
    if (!draft) return null;
    const cause = apply(
      tile(target === 'cell' ? rangeBetween(active, active) : selection, [[draft.text.trim()]]),
    );
    if (cause === null) setDraftState(null);
    return cause;
  }

  async function read(range: Range): Promise<string[][]> {
    const rows = numbersFrom(range.top, range.bottom);
    if (sheet.readRange && rows.some((row) => !sheet.cellAt({ row, column: 0 })))
      return sheet.readRange(range);
    return rows.map((row) => numbersFrom(range.left, range.right).map((column) => textAt({ row, column })));
  }

  async function fill(direction: 'right' | 'down'): Promise<void> {
    const { top, bottom, left, right } = selection;
    if (direction === 'down' && top === bottom)
      return setProblem('Select the rows to fill, starting at the one to copy.');
    if (direction === 'right' && left === 0 && sheet.hasAllColumn)
      return setProblem('Start from a month. All 12 fills every month by itself.');
    const source = direction === 'down' ? { ...selection, bottom: top } : { ...selection, right: left };
    const target =
      direction === 'right' && left === right ? { ...selection, right: size.columns - 1 } : selection;
    const block = await read(source);
    if (draft && direction === 'right' && block[active.row - top])
      block[active.row - top] = [draft.text.trim()];
    if (apply(tile(target, block)) === null) setDraftState(null);
  }

  function paste(clipboard: string): void {
    const block = readClipboard(clipboard);
    const columns = block[0]?.length ?? 1;
    const skipsAll = sheet.hasAllColumn && selection.left === 0 && columns === size.columns - 1;
    const target = pasteTarget(skipsAll ? { ...selection, left: 1, right: columns } : selection, {
      rows: block.length,
      columns,
    });
    if (target.bottom >= size.rows || target.right >= size.columns) {
      return setProblem(`Nothing was pasted: ${block.length} by ${columns} cells do not fit from here.`);
    }
    if (apply(tile(target, block)) !== null) return;
    setCorners({
      active: { row: target.top, column: target.left },
      corner: { row: target.bottom, column: target.right },
    });
  }

  const isUnstorable = (): boolean => draft !== null && !sheet.parse(draft.text.trim(), active).ok;
  const latest = useRef({ saveDraft, isUnstorable });
  useEffect(() => {
    latest.current = { saveDraft, isUnstorable };
  });
  useEffect(() => {
    const release = holdDraft({
      flush: () => void latest.current.saveDraft('cell'),
      isUnstorable: () => latest.current.isUnstorable(),
    });
    return () => {
      release();
      const cause = latest.current.saveDraft('cell');
      if (cause !== null) notifyError(new Refusal(cause));
    };
  }, []);

  return {
    size,
    active,
    corner,
    selection,
    draft,
    problem,
    pendingAt,
    textAt,
    select(from, to = from) {
      setCorners({ active: clamp(from, size), corner: clamp(to, size) });
      setProblem(null);
    },
    setDraft(next) {
      setDraftState(next);
      setProblem(null);
    },
    commit: (target = 'cell') => saveDraft(target) === null,
    clear: () => void apply(tile(selection, [['']])),
    fill,
    copy: async () => (await read(selection)).map((row) => row.join('\t')).join('\n'),
    paste,
  };
}
