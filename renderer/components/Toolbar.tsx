import { Group, Text } from '@mantine/core';
import type { ReactElement, ReactNode } from 'react';

interface Props {
  filters?: ReactNode;
  hint?: ReactNode;
  actions?: ReactNode;
}

/** The line above a list. */
export function Toolbar({ filters, hint, actions }: Props): ReactElement {
  return (
    <Group gap="sm" wrap="nowrap" mih={32} flex="none">
      {filters}
      <Text size="sm" c="dimmed" flex={1}>
        {hint}
      </Text>
      <Group gap="xs" wrap="nowrap" flex="none">
        {actions}
      </Group>
    </Group>
  );
}
