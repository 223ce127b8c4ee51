import { isWithdrawn, type SentFile, type SentStatus } from '../../model/carriers/outbound.ts';
import { lastControlNumber, sentFamiliesSince } from '../../store/queries/carrier-outbound.ts';
import type { Ledger } from '../../store/journal/ledger.ts';
import type { Store } from '../../store/store.ts';
import { sentFamilies, sentFiles } from '../../store/tables/carrier-outbound.ts';

const CLOCK_STARTS = Date.UTC(2020, 0, 1);
/** Nine digits then last for 95 years. */
const MS_PER_NUMBER = 3000;

/** Undo passes over the files that went out. A restored backup forgets some, so the clock sets a floor as well. */
export function nextControlNumber(store: Store, now: Date): number {
  return Math.max(lastControlNumber(store) + 1, Math.floor((now.getTime() - CLOCK_STARTS) / MS_PER_NUMBER));
}

const FINALITY: readonly SentStatus[] = [
  'written',
  'received',
  'accepted',
  'errors',
  'rejected',
  'discarded',
];

/** Answers may be opened in any order, so a milder one never replaces a graver one. */
export function isNews({ status: known }: SentFile, status: SentStatus): boolean {
  return FINALITY.indexOf(status) > FINALITY.indexOf(known);
}

/** What a rejected or discarded file said is due again. */
export function recordStatus(ledger: Ledger, fileId: number, status: SentStatus): void {
  const file = ledger.store.get(sentFiles, fileId);
  if (!isNews(file, status)) return;
  ledger.update(sentFiles, fileId, { status });
  if (!isWithdrawn({ status })) return;
  ledger.update(sentFiles, fileId, { isBaseline: false });
  for (const id of sentFamiliesSince(ledger.store, file)) ledger.remove(sentFamilies, id);
}
