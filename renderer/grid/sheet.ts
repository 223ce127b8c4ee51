import type { ReactNode } from 'react';
import type { Level } from '../../core/model/exceptions.ts';
import type { Parsed } from '../../core/model/values/parsed.ts';
import type { Position, Range } from './range.ts';

export interface GridCell {
  /** What is edited, copied and filled. */
  text: string;
  /** Drawn in place of `text`. */
  display?: ReactNode;
  /** Marks the cell as having an exception. */
  level?: Level | undefined;
  /** Said under the grid while the cell is active. */
  note?: string | undefined;
}

export interface GridEdit<Value> extends Position {
  value: Value;
}

/** What a grid shows and how it is edited. */
export interface Sheet<Value> {
  columns: readonly string[];
  /** The first column is "All 12", so a paste of twelve months starts beside it. */
  hasAllColumn?: boolean;
  rowCount: number;
  rowLabel: (row: number) => string;
  /** `undefined` while that row is on its way. */
  cellAt: (position: Position) => GridCell | undefined;
  /** Needed only where rows are loaded as they scroll into view. */
  readRange?: (range: Range) => Promise<string[][]>;
  parse: (text: string, position: Position) => Parsed<Value>;
  /** The meaning of a value, in plain words. */
  explain?: (value: Value, position: Position) => string;
  onEdit: (edits: GridEdit<Value>[]) => Promise<unknown>;
}
