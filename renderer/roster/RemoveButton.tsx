import { ActionIcon } from '@mantine/core';
import { IconTrash } from '@tabler/icons-react';
import type { ReactElement } from 'react';
import { save } from '../api/saves.ts';
import { notifyApplied, notifyError } from '../components/notices.tsx';

interface Props {
  label: string;
  operation: 'roster.removePeriod' | 'roster.removePaycheck';
  id: number;
}

/** Removes at once; the notice offers to undo it. */
export function RemoveButton({ label, operation, id }: Props): ReactElement {
  const remove = (): void =>
    void save(operation, { id }).then(({ summary }) => notifyApplied(summary), notifyError);
  return (
    <ActionIcon variant="subtle" color="gray" aria-label={label} title={label} onClick={remove}>
      <IconTrash size={16} />
    </ActionIcon>
  );
}
