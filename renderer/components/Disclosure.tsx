import { Box, Text } from '@mantine/core';
import type { ReactElement, ReactNode } from 'react';

export function Disclosure({ label, children }: { label: string; children: ReactNode }): ReactElement {
  return (
    <details>
      <Text component="summary" size="sm" w="fit-content" style={{ cursor: 'pointer' }}>
        {label}
      </Text>
      <Box mt={6}>{children}</Box>
    </details>
  );
}
