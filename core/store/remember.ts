import type { Store } from './store.ts';

/**
 * Keeps the latest result of a long read until anything is written, so that paging through it is quick.
 * Not for use inside a write, which may yet be rolled back.
 */
export function rememberLatest<Result>(): (store: Store, question: unknown, compute: () => Result) => Result {
  const latest = new WeakMap<Store, { key: string; result: Result }>();
  return (store, question, compute) => {
    // The first counts the commits of other connections, the second the writes of this one.
    const revision = store.sql('SELECT data_version, total_changes() FROM pragma_data_version').raw().get();
    const key = JSON.stringify([revision, question]);
    if (latest.get(store)?.key !== key) latest.delete(store);
    const entry = latest.get(store) ?? { key, result: compute() };
    latest.set(store, entry);
    return entry.result;
  };
}
