import { keepPreviousData, QueryClient, useQuery, type UseQueryResult } from '@tanstack/react-query';
import type { InputOf, OperationName, ResultOf } from '../../service/operations/index.ts';
import { call } from './client.ts';
import { showingProgress } from './read-progress.ts';

export const queryClient = new QueryClient({
  // The service is on this computer, so being offline must not pause anything.
  defaultOptions: { queries: { retry: false, networkMode: 'always', gcTime: 0 } },
});

const seenByQuery = new WeakMap<object, number>();

/** The latest change that all the records on screen reflect. The header's overview shows none to edit. */
export function seenChange(): number | undefined {
  const shown = queryClient
    .getQueryCache()
    .findAll({ type: 'active', predicate: ({ queryKey }) => queryKey[0] !== 'app.overview' });
  const seen = shown.flatMap((query) => seenByQuery.get(query) ?? []);
  return seen.length > 0 ? Math.min(...seen) : undefined;
}

function noteSeen(queryKey: unknown[], change: number): void {
  const query = queryClient.getQueryCache().find({ queryKey });
  if (query) seenByQuery.set(query, change);
}

function readOf<Name extends OperationName>(name: Name, input: InputOf<Name>) {
  return {
    queryKey: [name, input],
    queryFn: ({ signal }: { signal: AbortSignal }) =>
      showingProgress((onProgress) =>
        call(name, input, { signal, onProgress, onSeen: (change) => noteSeen([name, input], change) }),
      ),
  };
}

/** Starts a read that the next screen will ask for, so that the service works while this one is taken down. */
export function readAhead<Name extends OperationName>(name: Name, input: InputOf<Name>): void {
  void queryClient.prefetchQuery(readOf(name, input));
}

/**
 * Reads through an operation, and reads again after every write. `keepPrevious` avoids a flash between inputs.
 * `inBackground` is for a long read beside the fields being edited: a save does not wait for it.
 */
export function useOperation<Name extends OperationName>(
  name: Name,
  input: InputOf<Name>,
  { enabled = true, keepPrevious = false, inBackground = false } = {},
): UseQueryResult<ResultOf<Name>> {
  return useQuery({
    ...readOf(name, input),
    enabled,
    meta: { inBackground },
    placeholderData: keepPrevious ? keepPreviousData : undefined,
  });
}

let latestRefresh: Promise<void> = Promise.resolve();

/** Settles once the screen, background reads aside, shows what is now stored. */
export async function refreshScreens(): Promise<void> {
  // A first read that is still under way may predate the write, and invalidating alone would not restart it.
  latestRefresh = queryClient.cancelQueries().then(() => {
    void queryClient.invalidateQueries({ predicate: ({ meta }) => meta?.inBackground === true });
    return queryClient.invalidateQueries({ predicate: ({ meta }) => meta?.inBackground !== true });
  });
  for (let awaited; awaited !== latestRefresh;) {
    awaited = latestRefresh;
    await awaited;
  }
}
