import { Button } from '@mantine/core';
import { useHotkeys } from '@mantine/hooks';
import { IconLock } from '@tabler/icons-react';
import type { ReactElement } from 'react';
import { lock } from './lock.ts';

export function LockButton(): ReactElement {
  useHotkeys([['mod+shift+L', lock]], []);
  return (
    <Button
      size="xs"
      variant="default"
      title="Ctrl+Shift+L"
      leftSection={<IconLock size={14} />}
      onClick={lock}
    >
      Lock
    </Button>
  );
}
