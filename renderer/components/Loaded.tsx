import { Box, Loader, Stack, Text } from '@mantine/core';
import type { UseQueryResult } from '@tanstack/react-query';
import type { ReactElement, ReactNode } from 'react';
import { Refusal } from '../../core/model/refusal.ts';
import { NO_ANSWER } from '../api/client.ts';
import { useReadProgress } from '../api/read-progress.ts';
import { ErrorAlert } from './ErrorAlert.tsx';
import { Screen } from './Screen.tsx';

interface Props<Data> {
  query: UseQueryResult<Data>;
  children: (data: Data) => ReactNode;
}

function Waiting(): ReactElement {
  const progress = useReadProgress();
  return (
    <Stack align="center" gap="xs" p={48}>
      <Loader size="sm" aria-label="Loading" role="status" />
      {progress && (
        <Text size="sm" c="dimmed">
          {progress.step}
          {progress.total > 0 ? `: ${Math.floor((100 * progress.done) / progress.total)}%` : '…'}
        </Text>
      )}
    </Stack>
  );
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
      {query.isPending && <Waiting />}
    </>
  );
}

/** For the screen of one record. If the record has gone, there is still a heading and a way back to its list. */
export function LoadedRecord<Data>({
  title,
  backTo,
  ...loaded
}: Props<Data> & { title: string; backTo: string }): ReactElement {
  const { error, data } = loaded.query;
  if (data !== undefined || !(error instanceof Refusal) || error.message === NO_ANSWER)
    return <Loaded {...loaded} />;
  return (
    <Screen title={title} backTo={backTo}>
      <ErrorAlert error={error} />
    </Screen>
  );
}
