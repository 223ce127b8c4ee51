import { useState } from 'react';
import type { InputOf, OperationName, ResultOf } from '../../service/operations/index.ts';
import { useOperation } from './queries.ts';

interface Page<Row> {
  total: number;
  offset: number;
  rows: readonly Row[];
}

/** The operations that take `offset` and `limit`, and give that page with the total. */
type ListName = {
  [Name in OperationName]: ResultOf<Name> extends Page<unknown> ? Name : never;
}[OperationName];
type RowOf<Name extends ListName> = ResultOf<Name> extends Page<infer Row> ? Row : never;

export interface Pages<Row> {
  isLoaded: boolean;
  /** True while the rows are still those of the previous input. */
  isStale: boolean;
  error: Error | null;
  rowCount: number;
  rowAt: (index: number) => Row | undefined;
  onVisible: (first: number, last: number) => void;
}

const STEP = 50;
const WINDOW = 4 * STEP;

/** Keeps the rows around those in view loaded, for `PagedTable` and `SheetGrid`. */
export function usePages<Name extends ListName>(
  name: Name,
  input: Omit<InputOf<Name>, 'offset' | 'limit'>,
): Pages<RowOf<Name>> {
  const [offset, setOffset] = useState(0);
  const query = useOperation(name, { ...input, offset, limit: WINDOW } as InputOf<Name>, {
    keepPrevious: true,
  });
  const page = query.data as Page<RowOf<Name>> | undefined;
  return {
    isLoaded: page !== undefined,
    isStale: query.isPlaceholderData,
    error: query.error,
    rowCount: page?.total ?? 0,
    rowAt: (index) => page?.rows[index - page.offset],
    onVisible: (first) => setOffset(Math.max(0, Math.floor(first / STEP) - 1) * STEP),
  };
}
