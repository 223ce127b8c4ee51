import type { CalendarDate } from '../../model/values/dates.ts';
import {
  NO_OFFSETS,
  type Offsets,
  type PrintLayout,
  type PrintRun,
  type PrintStyle,
  type SavedBlank,
} from '../../model/outputs/printing.ts';
import type { ReportProgress } from '../../model/progress.ts';
import { freezeCopy } from '../../store/queries/furnishing.ts';
import type { Ledger } from '../../store/journal/ledger.ts';
import type { Store } from '../../store/store.ts';
import { irsBlanks, printOffsets, printRuns } from '../../store/tables/furnishing.ts';
import type { RunPlan } from './plan.ts';

export function offsetsFor(store: Store, layout: PrintLayout): Offsets {
  const { top, left } = store.all(printOffsets, { layout })[0] ?? NO_OFFSETS;
  return { top, left };
}

export function saveOffsets(ledger: Ledger, layout: PrintLayout, { top, left }: Partial<Offsets>): void {
  const saved =
    ledger.store.all(printOffsets, { layout })[0] ?? ledger.insert(printOffsets, { layout, ...NO_OFFSETS });
  ledger.update(printOffsets, saved.id, { top, left });
}

/** Replaces an earlier blank of the same form and year. */
export function saveBlank(ledger: Ledger, blank: Omit<SavedBlank, 'id'>): void {
  const [earlier] = ledger.store.all(irsBlanks, { form: blank.form, taxYear: blank.taxYear });
  if (earlier) ledger.remove(irsBlanks, earlier.id);
  ledger.insert(irsBlanks, blank);
}

/** Freezes what was printed. That is not a claim that anyone has been given it. */
export function freezeRun(
  ledger: Ledger,
  { employer: { ein, taxYear }, copies, scope }: RunPlan,
  { layout, fullSsn, duplex }: PrintStyle,
  { today, progress }: { today: CalendarDate; progress: ReportProgress },
): PrintRun {
  const run = ledger.insert(printRuns, {
    ein,
    taxYear,
    printedOn: today,
    layout,
    fullSsn,
    duplex,
    scope,
    formCount: copies.length,
  });
  for (const [at, { statement, mark }] of copies.entries()) {
    progress('Keeping a copy of each form', at, copies.length);
    freezeCopy(ledger, run.id, statement, mark);
  }
  return run;
}
