import { SimpleGrid, Stack, Text, Title } from '@mantine/core';
import type { ReactElement } from 'react';
import { desktop } from '../api/desktop.ts';
import { Dialog } from '../components/Dialog.tsx';
import { KeyTable } from '../components/KeyTable.tsx';
import { APP_KEYS, GRID_KEYS, MENU_KEYS } from '../keyboard/key-lists.ts';

export function Shortcuts({ onClose }: { onClose: () => void }): ReactElement {
  return (
    <Dialog title="Keyboard shortcuts" size={1100} onClose={onClose}>
      <SimpleGrid cols={2}>
        <Stack gap="xs">
          <Title order={3}>On any screen</Title>
          <KeyTable keys={desktop ? [...APP_KEYS, ...MENU_KEYS] : APP_KEYS} />
        </Stack>
        <Stack gap="xs">
          <Title order={3}>In a grid</Title>
          <KeyTable keys={GRID_KEYS} />
        </Stack>
      </SimpleGrid>
      <Text size="xs" c="dimmed" mt="xs">
        On a Mac, use Command in place of Ctrl, and Option in place of Alt.
      </Text>
    </Dialog>
  );
}
