import type { Range } from '@e965/xlsx';
import { Refusal } from '../../../model/refusal.ts';
import { sumOf } from '../../../model/values/sums.ts';
import { TOP_ROWS } from '../sheet.ts';
import { RowPacker, unpackRows, type PackedRows } from './packed-rows.ts';

/** Filling may add this many characters to a sheet, and `MOST_GROWTH` times its own size. */
const FREE_CHARACTERS = 20_000_000;
const MOST_GROWTH = 10;
const CHARACTERS_AROUND_A_CELL = 3;

/** Such as 40, 37:30, $1,042.50 or (8). */
const NUMBER = /^[-−($ ]*(?:\d[\d,]*(?:\.\d+(?:,\d\d)?)?|\.\d+|\d+(?::\d\d){1,2})\)?$/;
/** No amount has a leading zero, or is as long as an SSN or EIN that has lost two. */
const IDENTIFIER = /^(?:0\d+|\d{7,})$/;
const IDENTIFIER_HEADING =
  /(?:\b(?:zip|id|eeid|no|num|nbr|number|code|plan|dob|(?<!to.)date)|#|^(?:(?:tax|plan|filing|reporting|calendar) )?year)\.?$/i;

interface OpenMerge {
  range: Range;
  value: string;
  isAmount: boolean;
}

/** Splits the words of EmployeeID and employee_id. */
function namesIdentifier(heading: string): boolean {
  return IDENTIFIER_HEADING.test(heading.replace(/(?<=[a-z])(?=[A-Z])|_/g, ' '));
}

/**
 * Gives each cell of a merged range the value of its first cell. A row or column with nothing of its own stays empty:
 * it only makes its neighbor taller or wider, and filling it would repeat a record or a heading.
 *
 * An amount merged down stays in its first row, since 80 hours beside two rows are not 160. A number is an amount
 * unless its digits or a heading above it show it to be an identifier.
 */
export function fillMerges(source: string, packed: PackedRows, ranges: readonly Range[]): PackedRows {
  if (ranges.length === 0) return packed;
  const startingIn = Map.groupBy(ranges, ({ s }) => s.r + 1);
  const isUsed: boolean[] = [];
  for (const { cells } of unpackRows(packed))
    for (const [at, text] of cells.entries()) if (text) isUsed[at] = true;
  const identifierColumns = new Set<number>();
  const packer = new RowPacker();
  let room = FREE_CHARACTERS + MOST_GROWTH * sumOf(packed.batches, ({ length }) => length);
  let [open, rowsRead]: [OpenMerge[], number] = [[], 0];

  for (const { number, cells: own } of unpackRows(packed)) {
    open = open.filter(({ range }) => range.e.r + 1 >= number);
    for (const range of startingIn.get(number) ?? []) {
      const value = own[range.s.c];
      if (!value || range.e.c < range.s.c) continue;
      const isAmount = NUMBER.test(value) && !IDENTIFIER.test(value) && !identifierColumns.has(range.s.c);
      open.push({ range, value, isAmount });
    }
    const [cells, mergedAmounts]: [string[], number[]] = [[...own], []];
    for (const { range, value, isAmount } of open) {
      const end = Math.min(range.e.c + 1, isUsed.length);
      room -= (end - range.s.c) * value.length;
      room -= (end - Math.min(range.s.c, cells.length)) * CHARACTERS_AROUND_A_CELL;
      if (room < 0)
        throw new Refusal(`${source} has merged cells that are too large to read. Unmerge them in Excel.`);
      const isWithheld = isAmount && number > range.s.r + 1;
      while (cells.length < end) cells.push('');
      for (let at = range.s.c; at < end; at++) {
        if (!isUsed[at]) continue;
        cells[at] = isWithheld ? '' : value;
        if (isWithheld) mergedAmounts.push(at);
      }
    }
    packer.add({ number, cells, ...(mergedAmounts.length > 0 && { mergedAmounts }) });
    if (++rowsRead <= TOP_ROWS)
      for (const [at, text] of own.entries()) if (namesIdentifier(text)) identifierColumns.add(at);
  }
  return { ...packer.finish(), lastNumber: packed.lastNumber };
}
