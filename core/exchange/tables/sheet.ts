import { Refusal } from '../../model/refusal.ts';
import { formatCount } from '../../model/values/text.ts';
import { LIMITS } from '../limits.ts';

export interface SourceRow {
  /** As a spreadsheet numbers it. In a file that is not a table, the number of the record. */
  number: number;
  /** Trimmed text. A workbook's dates arrive as YYYY-MM-DD, its times as 37:30 and its percentages as 75%. */
  cells: readonly string[];
  /** The cells that are empty because their amount is merged down from an earlier row, and counts there. */
  mergedAmounts?: readonly number[];
}

export interface Sample {
  /** The file and sheet, as messages name them. */
  source: string;
  /** The first rows, for recognizing the layout. */
  top: readonly SourceRow[];
}

/** A text table, or one sheet of a workbook. Empty rows are left out. */
export interface Sheet extends Sample {
  /** Empty for a text file. */
  name: string;
  /** Empty for a workbook. */
  delimiter: string;
  isHidden?: boolean;
  /** The workbook counts its days from 1904. Its dates allow for that, but a bare day number does not. */
  is1904?: boolean;
  /** `onProgress` is told the share that has been read, from 0 to 1. */
  forEachRow(visit: (row: SourceRow) => void, onProgress?: (share: number) => void): Promise<void>;
}

export const TOP_ROWS = 100;

/** The file's name, without the sheet's. */
export function fileOf(source: string): string {
  return source.split(', sheet ')[0] ?? source;
}

export function isEmptyRow(cells: readonly string[]): boolean {
  return cells.every((cell) => cell === '');
}

export function checkSize(source: string, rows: number, columns: number): void {
  if (rows > LIMITS.rows)
    throw new Refusal(
      `${source} has more than ${formatCount(LIMITS.rows)} rows. Split it into smaller files.`,
    );
  if (columns > LIMITS.columns)
    throw new Refusal(
      `${source} has more than ${formatCount(LIMITS.columns)} columns. Remove the unused ones.`,
    );
}

/** "Column A" for position 0. */
export function columnName(position: number): string {
  const letters = (at: number): string =>
    (at >= 26 ? letters(Math.floor(at / 26) - 1) : '') + String.fromCharCode(65 + (at % 26));
  return `Column ${letters(position)}`;
}
