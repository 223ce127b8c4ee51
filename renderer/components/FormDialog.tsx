import { Button, Group, Modal, Stack } from '@mantine/core';
import { useState, type ReactElement, type ReactNode } from 'react';
import { ErrorAlert } from './ErrorAlert.tsx';

interface Props {
  title: string;
  submitLabel: string;
  size?: number;
  /** What it throws is shown in the dialog, which stays open. */
  onSubmit: () => unknown;
  onClose: () => void;
  children: ReactNode;
}

/** A dialog around a form that Enter submits. Render it only while it is open, so that it starts empty. */
export function FormDialog({
  title,
  submitLabel,
  size = 560,
  onSubmit,
  onClose,
  children,
}: Props): ReactElement {
  const [isBusy, setBusy] = useState(false);
  const [error, setError] = useState<Error | null>(null);

  async function submit(): Promise<void> {
    setBusy(true);
    setError(null);
    try {
      await onSubmit();
    } catch (cause) {
      setError(cause as Error);
    }
    setBusy(false);
  }

  return (
    <Modal opened title={title} size={size} onClose={onClose} closeOnClickOutside={false}>
      <form
        noValidate
        onSubmit={(event) => {
          event.preventDefault();
          if (!isBusy) void submit();
        }}
      >
        <Stack gap="sm">
          {children}
          <ErrorAlert error={error} />
          <Group justify="flex-end" gap="xs" mt="xs">
            <Button variant="default" onClick={onClose}>
              Cancel
            </Button>
            <Button type="submit" loading={isBusy}>
              {submitLabel}
            </Button>
          </Group>
        </Stack>
      </form>
    </Modal>
  );
}
