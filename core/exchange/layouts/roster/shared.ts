import type { Ein } from '../../../model/values/identifiers.ts';
import { Refusal } from '../../../model/refusal.ts';
import { rosterEins } from '../../../store/queries/roster.ts';
import type { Store } from '../../../store/store.ts';
import { RowProblem } from '../../import-run.ts';
import type { ExportScope } from '../../layout.ts';

/** What the roster refuses makes one row bad, not the whole import. */
export function blaming<Result>(column: string, work: () => Result): Result {
  try {
    return work();
  } catch (error) {
    throw error instanceof Refusal ? new RowProblem(column, error.message) : error;
  }
}

export function einsIn(store: Store, { ein }: ExportScope): Ein[] {
  return ein ? [ein] : rosterEins(store);
}
