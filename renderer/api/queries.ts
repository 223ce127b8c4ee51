import { keepPreviousData, QueryClient, useQuery, type UseQueryResult } from '@tanstack/react-query';
import type { InputOf, OperationName, ResultOf } from '../../service/operations/index.ts';
import { call } from './client.ts';

export const queryClient = new QueryClient({
  // The service is on this computer, so being offline must not pause anything.
  defaultOptions: { queries: { retry: false, networkMode: 'always', gcTime: 0 } },
});

interface OperationQuery<Name extends OperationName> {
  queryKey: [Name, InputOf<Name>];
  queryFn: (context: { signal: AbortSignal }) => Promise<ResultOf<Name>>;
}

export function operationQuery<Name extends OperationName>(
  name: Name,
  input: InputOf<Name>,
): OperationQuery<Name> {
  return { queryKey: [name, input], queryFn: ({ signal }) => call(name, input, { signal }) };
}

/** Reads through an operation, and reads again after every write. `keepPrevious` avoids a flash between inputs. */
export function useOperation<Name extends OperationName>(
  name: Name,
  input: InputOf<Name>,
  { enabled = true, keepPrevious = false } = {},
): UseQueryResult<ResultOf<Name>> {
  return useQuery({
    ...operationQuery(name, input),
    enabled,
    placeholderData: keepPrevious ? keepPreviousData : undefined,
  });
}

let latestRefresh: Promise<void> = Promise.resolve();

/** Settles once everything on screen shows what is now stored. */
export async function refreshScreens(): Promise<void> {
  // A first read that is still under way may predate the write, and invalidating alone would not restart it.
  latestRefresh = queryClient.cancelQueries().then(() => queryClient.invalidateQueries());
  for (let awaited; awaited !== latestRefresh;) {
    awaited = latestRefresh;
    await awaited;
  }
}
