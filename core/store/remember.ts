import type { Store } from './store.ts';

interface Remembered {
  asker: symbol;
  key: string;
  result: unknown;
}

/** Results that hold a whole employer's records share one place, so that they never add up in memory. */
const latestLarge = new WeakMap<Store, Remembered>();

/** Makes room for another whole employer. */
export function forgetLargeResult(store: Store): void {
  latestLarge.delete(store);
}

type Remember<Result> = (store: Store, question: unknown, compute: () => Result) => Result;

/**
 * Keeps the latest result of a long read until anything is written, so that paging through it is quick.
 * Not for use inside a write, which may yet be rolled back.
 */
export function rememberLatest<Result>({ isLarge = false } = {}): Remember<Result> {
  const latest = isLarge ? latestLarge : new WeakMap<Store, Remembered>();
  const asker = Symbol();
  return (store, question, compute) => {
    // The first counts the commits of other connections, the second the writes of this one.
    const revision = store.sql('SELECT data_version, total_changes() FROM pragma_data_version').raw().get();
    const key = JSON.stringify([revision, question]);
    if (latest.get(store)?.asker !== asker || latest.get(store)?.key !== key) latest.delete(store);
    const entry = latest.get(store) ?? { asker, key, result: compute() };
    latest.set(store, entry);
    return entry.result as Result;
  };
}
