import { Button } from '@mantine/core';
import { useHotkeys } from '@mantine/hooks';
import { IconLock } from '@tabler/icons-react';
import type { ReactElement } from 'react';
import { call } from '../api/client.ts';
import { startAfresh } from '../api/connection.ts';
import { allSaved } from '../api/saves.ts';
import { notifyError } from '../components/notices.tsx';

export function lock(): void {
  allSaved()
    .then(() => call('safety.lock', {}))
    .then(() => startAfresh('here'))
    .catch((error: unknown) => notifyError(error, 'ACA Desk was not locked'));
}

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
