export interface Position {
  row: number;
  column: number;
}

/** All four edges are included. */
export interface Range {
  top: number;
  bottom: number;
  left: number;
  right: number;
}

export interface Size {
  rows: number;
  columns: number;
}

export interface CellText extends Position {
  text: string;
}

export function rangeBetween(a: Position, b: Position): Range {
  return {
    top: Math.min(a.row, b.row),
    bottom: Math.max(a.row, b.row),
    left: Math.min(a.column, b.column),
    right: Math.max(a.column, b.column),
  };
}

export function contains(range: Range, { row, column }: Position): boolean {
  return row >= range.top && row <= range.bottom && column >= range.left && column <= range.right;
}

export function clamp({ row, column }: Position, size: Size): Position {
  return {
    row: Math.max(0, Math.min(row, size.rows - 1)),
    column: Math.max(0, Math.min(column, size.columns - 1)),
  };
}

export function numbersFrom(first: number, last: number): number[] {
  return Array.from({ length: last - first + 1 }, (_, step) => first + step);
}

/** Covers `range` with `block`, repeating it across and down as a spreadsheet does. */
export function tile(range: Range, block: readonly (readonly string[])[]): CellText[] {
  return numbersFrom(range.top, range.bottom).flatMap((row) => {
    const texts = block[(row - range.top) % block.length] ?? [];
    return numbersFrom(range.left, range.right).map((column) => ({
      row,
      column,
      text: texts[(column - range.left) % texts.length] ?? '',
    }));
  });
}

/** Cells as Excel puts them on the clipboard, with short rows padded. */
export function readClipboard(text: string): string[][] {
  const rows = text
    .replace(/\r?\n$/, '')
    .split(/\r\n|\r|\n/)
    .map((line) => line.split('\t'));
  const width = rows.reduce((widest, row) => Math.max(widest, row.length), 1);
  return rows.map((row) => Array.from({ length: width }, (_, at) => row[at] ?? ''));
}

/** Where a pasted block lands: over a selection that it divides evenly, otherwise from its top left corner. */
export function pasteTarget(selection: Range, block: Size): Range {
  const [rows, columns] = [selection.bottom - selection.top + 1, selection.right - selection.left + 1];
  if (rows % block.rows === 0 && columns % block.columns === 0) return selection;
  return { ...selection, bottom: selection.top + block.rows - 1, right: selection.left + block.columns - 1 };
}

const PAGE = 12;

/** Where a movement key leads from `from`, before clamping; `null` for any other key. */
export function destination(key: string, jump: boolean, from: Position, size: Size): Position | null {
  const { row, column } = from;
  const step = jump ? Infinity : 1;
  const moves: Record<string, Position> = {
    ArrowUp: { row: row - step, column },
    ArrowDown: { row: row + step, column },
    ArrowLeft: { row, column: column - step },
    ArrowRight: { row, column: column + step },
    Home: { row: jump ? 0 : row, column: 0 },
    End: { row: jump ? size.rows : row, column: size.columns },
    PageUp: { row: row - PAGE, column },
    PageDown: { row: row + PAGE, column },
  };
  return moves[key] ?? null;
}

/** The next cell in reading order; `null` past either end, where Tab leaves the grid. */
export function tabbed({ row, column }: Position, backwards: boolean, size: Size): Position | null {
  const index = row * size.columns + column + (backwards ? -1 : 1);
  if (index < 0 || index >= size.rows * size.columns) return null;
  return { row: Math.floor(index / size.columns), column: index % size.columns };
}
