import { Group, Pagination, Text } from '@mantine/core';
import type { ReactElement } from 'react';
import { formatCount } from '../../core/model/values/text.ts';

interface Props {
  total: number;
  size: number;
  offset: number;
  onOffset: (offset: number) => void;
}

/** The foot of a list whose rows wrap, and so come a page at a time. */
export function Pager({ total, size, offset, onOffset }: Props): ReactElement | null {
  if (total <= size && offset === 0) return null;
  return (
    <Group justify="space-between" px="sm" py={6} style={{ borderTop: '1px solid var(--desk-line)' }}>
      <Text size="xs" c="dimmed">
        Rows {formatCount(offset + 1)} to {formatCount(Math.min(total, offset + size))} of{' '}
        {formatCount(total)}
      </Text>
      <Pagination
        size="sm"
        total={Math.ceil(total / size)}
        value={offset / size + 1}
        onChange={(page) => onOffset((page - 1) * size)}
        getControlProps={(control) => ({ 'aria-label': `Go to the ${control} page` })}
      />
    </Group>
  );
}
