import { Refusal } from '../model/refusal.ts';
import { RowProblem } from './import-run.ts';
import type { SourceRow } from './tables/sheet.ts';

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
