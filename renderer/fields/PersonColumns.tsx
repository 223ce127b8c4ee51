import { Paper, SimpleGrid, Stack } from '@mantine/core';
import type { ReactElement, ReactNode } from 'react';

/** The top of a person's screen: who they are on the left, and where they live on the right. */
export function PersonColumns({ who, where }: { who: ReactNode; where: ReactNode }): ReactElement {
  return (
    <Paper component="section" aria-label="Details" withBorder px="md" py="sm">
      <SimpleGrid spacing="xl" style={{ gridTemplateColumns: 'minmax(0, 5fr) minmax(0, 4fr)' }}>
        <Stack gap="xs">{who}</Stack>
        <Stack gap="xs">{where}</Stack>
      </SimpleGrid>
    </Paper>
  );
}
