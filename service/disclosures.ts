import { didWithinTheHour, recordRestore, restoreToReverse } from '../core/store/journal/history.ts';
import type { Store } from '../core/store/store.ts';

const WITH_FULL_SSNS = ', with full SSNs';

/** Lists a file with full SSNs in the history. That changes no record, so a restore just before stays reversible. */
export function recordDisclosure(store: Store, title: string): Promise<void> {
  return store.write(() => recordRestore(store, title + WITH_FULL_SSNS, restoreToReverse(store)));
}

export function wasDisclosedWithinTheHour(store: Store, title: string): boolean {
  return didWithinTheHour(store, title + WITH_FULL_SSNS);
}
