import { Refusal } from '../model/refusal.ts';
import { RowProblem } from './import-run.ts';
import type { Sheet, SourceRow } from './tables/sheet.ts';

export function repeatedRow(what: string, earlierRow: number): RowProblem {
  return new RowProblem('', `Row ${earlierRow} is for the same ${what}. Keep one of the two rows.`);
}

/** Gives a check that makes the second row with any one key a bad row. */
export function onceEach(what: string): (key: string, source: SourceRow) => void {
  const rowByKey = new Map<string, number>();
  return (key, source) => {
    const earlier = rowByKey.get(key);
    if (earlier !== undefined) throw repeatedRow(what, earlier);
    rowByKey.set(key, source.number);
  };
}

/** A writer refuses before it writes, so in an import its refusal costs one row and not the file. */
export function forOneRow<T>(write: () => T, column = ''): T {
  try {
    return write();
  } catch (error) {
    throw error instanceof Refusal ? new RowProblem(column, error.message) : error;
  }
}

export const TOO_MANY_VALUES =
  'This row has more values than there are headings. Put quotation marks around any value that holds the separator, such as a comma.';

/** The cells of such a row stand under the wrong headings, so none is worth reading. */
export function hasTooManyCells({ cells }: SourceRow, width: number, { delimiter }: Sheet): boolean {
  return delimiter !== '' && cells.length > width && cells.slice(width).some((cell) => cell !== '');
}
