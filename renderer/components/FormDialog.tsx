import { Button, Group, Stack } from '@mantine/core';
import { useEffect, useState, type ReactElement, type ReactNode } from 'react';
import { flushSync } from 'react-dom';
import { forgetFailedSave } from '../api/saves.ts';
import { Dialog } from './Dialog.tsx';
import { ErrorAlert } from './ErrorAlert.tsx';

interface Props {
  title: string;
  submitLabel: string;
  size?: number;
  /** The work is done and its result is shown, so there is nothing to cancel. */
  isDone?: boolean;
  /** What it throws is shown in the dialog, which stays open. */
  onSubmit: () => unknown;
  onClose: () => void;
  children: ReactNode;
}

/** Without this, a form that names no field of its own would open with the keyboard on Close. */
function startAtFirstField(form: HTMLFormElement | null): void {
  if (!form || form.querySelector('[data-autofocus]')) return;
  form
    .querySelector(':is(input, select, textarea):enabled:not([type=hidden])')
    ?.setAttribute('data-autofocus', '');
}

/** A dialog around a form that Enter submits. Render it only while it is open, so that it starts empty. */
export function FormDialog({
  title,
  submitLabel,
  size = 560,
  isDone = false,
  onSubmit,
  onClose,
  children,
}: Props): ReactElement {
  const [isBusy, setBusy] = useState(false);
  const [error, setError] = useState<Error | null>(null);
  // What was refused here has been given up, so the header need not go on saying so.
  useEffect(() => forgetFailedSave, []);

  async function submit(form: HTMLFormElement): Promise<void> {
    setBusy(true);
    setError(null);
    try {
      await onSubmit();
    } catch (cause) {
      setError(cause as Error);
    }
    flushSync(() => setBusy(false));
    form.querySelector<HTMLElement>('[aria-invalid="true"]')?.focus();
  }

  return (
    <Dialog title={title} size={size} onClose={onClose} closeOnClickOutside={false}>
      <form
        ref={startAtFirstField}
        noValidate
        onSubmit={(event) => {
          event.preventDefault();
          if (!isBusy) void submit(event.currentTarget);
        }}
      >
        <Stack gap="sm">{children}</Stack>
        {/* In view, however long the form. */}
        <Stack
          gap="sm"
          pos="sticky"
          bottom={0}
          py="md"
          mb="-md"
          bg="var(--mantine-color-body)"
          style={{ zIndex: 5 }}
        >
          <ErrorAlert error={error} />
          <Group justify="flex-end" gap="xs">
            {!isDone && (
              <Button variant="default" onClick={onClose}>
                Cancel
              </Button>
            )}
            <Button type="submit" loading={isBusy}>
              {submitLabel}
            </Button>
          </Group>
        </Stack>
      </form>
    </Dialog>
  );
}
