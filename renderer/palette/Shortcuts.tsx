import { Stack, Text, Title } from '@mantine/core';
import type { ReactElement } from 'react';
import { Dialog } from '../components/Dialog.tsx';
import { KeyTable, type KeyList } from '../components/KeyTable.tsx';
import { GRID_KEYS } from '../grid/keys.ts';

const APP_KEYS: KeyList = [
  ['Ctrl+K', 'Go to a screen, a Zortec menu number or an employee'],
  ['F1', 'This list'],
  ['Alt+Up, Alt+Down', 'The previous or next employee'],
  ['Enter, Esc', 'In a field: save now, or drop an entry that was not saved'],
  ['Ctrl+Shift+L', 'Lock, when there is a passphrase'],
];

export function Shortcuts({ onClose }: { onClose: () => void }): ReactElement {
  return (
    <Dialog title="Keyboard shortcuts" size={640} onClose={onClose}>
      <Stack gap="xs">
        <KeyTable keys={APP_KEYS} />
        <Title order={3}>In a grid</Title>
        <KeyTable keys={GRID_KEYS} />
        <Text size="xs" c="dimmed">
          On a Mac, use Command in place of Ctrl.
        </Text>
      </Stack>
    </Dialog>
  );
}
