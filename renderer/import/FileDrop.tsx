import { Button, Group, Stack, Text } from '@mantine/core';
import { Dropzone } from '@mantine/dropzone';
import { IconFileImport } from '@tabler/icons-react';
import type { ReactElement, ReactNode } from 'react';

interface Props {
  onFiles: (files: File[]) => void;
  /** One line, for when files have been chosen already. */
  isCompact: boolean;
  /** What may be dropped. */
  hint: ReactNode;
}

export function FileDrop({ onFiles, isCompact, hint }: Props): ReactElement {
  return (
    <Dropzone
      onDrop={onFiles}
      useFsAccessApi={false}
      p={isCompact ? 6 : 48}
      inputProps={{ 'aria-label': 'Choose files' }}
    >
      {isCompact ? (
        <Group justify="center" gap={6} c="dimmed">
          <IconFileImport size={16} />
          <Text size="sm">Drop more files here, or click to choose them</Text>
        </Group>
      ) : (
        <Stack align="center" gap={6}>
          <IconFileImport size={36} stroke={1.4} color="var(--mantine-color-dimmed)" />
          <Text fw={600}>Drop your files here, just as they are</Text>
          <Text size="sm" c="dimmed" ta="center" maw={600} style={{ textWrap: 'balance' }}>
            {hint} Choose several at once. You see what will change before anything does.
          </Text>
          <Button component="span" mt="xs">
            Choose files…
          </Button>
        </Stack>
      )}
    </Dropzone>
  );
}
