import { Alert, ScrollArea, Text } from '@mantine/core';
import { IconAlertTriangle } from '@tabler/icons-react';
import type { ReactElement, ReactNode } from 'react';

export function Warnings({ lines }: { lines: readonly ReactNode[] }): ReactElement | null {
  if (lines.length === 0) return null;
  return (
    <Alert color="yellow" icon={<IconAlertTriangle size={18} />} flex="none" py={8}>
      <ScrollArea.Autosize mah={150} type="auto">
        {lines.map((line, at) => (
          <Text key={at} size="sm">
            {line}
          </Text>
        ))}
      </ScrollArea.Autosize>
    </Alert>
  );
}
