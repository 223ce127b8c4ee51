import type { Employer } from '../model/aca-file/employer.ts';
import { touches, type Span } from '../model/facts/spans.ts';
import { firstDayOf, lastDayOf } from '../model/values/dates.ts';
import type { Ein } from '../model/values/identifiers.ts';
import { employersFor } from '../store/queries/aca-file.ts';
import { rosterEins } from '../store/queries/roster.ts';
import type { Store } from '../store/store.ts';
import { employers } from '../store/tables/aca-file.ts';

/** `--year` and `--ein`. Each that is given narrows an export. */
export interface ExportScope {
  taxYear?: number | undefined;
  ein?: Ein | undefined;
  /** The employer's account with the vendor whose layout it is. */
  account?: string | undefined;
}

/** The employers whose records an export writes. A year that has none is refused. */
export function employersIn(store: Store, { taxYear, ein }: ExportScope): Employer[] {
  return taxYear === undefined ? store.all(employers, { ein }) : employersFor(store, taxYear, ein);
}

export function einsIn(store: Store, { ein }: ExportScope): Ein[] {
  return ein ? [ein] : rosterEins(store);
}

/** Whether `--year` takes in this span. One with no start is in every year up to its end. */
export function isInScope({ start, end }: Span, { taxYear }: ExportScope): boolean {
  if (taxYear === undefined) return true;
  const first = firstDayOf(taxYear, 1);
  return touches({ start: start ?? first, end }, first, lastDayOf(taxYear, 12));
}
