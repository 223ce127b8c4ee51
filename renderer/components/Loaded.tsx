import { Box, Center, Loader } from '@mantine/core';
import type { UseQueryResult } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { NO_ANSWER } from '../api/client.ts';
import { ErrorAlert } from './ErrorAlert.tsx';

interface Props<Data> {
  query: UseQueryResult<Data>;
  children: (data: Data) => ReactNode;
}

/** Shows a spinner, then the data. A later failure is shown above the data, so that typing on screen survives it. */
export function Loaded<Data>({ query, children }: Props<Data>): ReactNode {
  return (
    <>
      {query.error && query.error.message !== NO_ANSWER && (
        <Box p="md">
          <ErrorAlert error={query.error} />
        </Box>
      )}
      {query.data !== undefined && children(query.data)}
      {query.isPending && (
        <Center p={48}>
          <Loader size="sm" aria-label="Loading" role="status" />
        </Center>
      )}
    </>
  );
}
