import { Button, Group, Loader, Modal, Stack } from '@mantine/core';
import { useEffect, useRef, useState, type ReactElement, type ReactNode } from 'react';
import type { ChangeSummary } from '../../core/model/changes.ts';
import type { InputOf, OperationName, ResultOf } from '../../service/operations/index.ts';
import { useTask } from '../api/tasks.ts';
import { PagedChanges } from './ChangeTable.tsx';
import { notifyApplied } from './notices.tsx';
import { TaskStatus } from './TaskStatus.tsx';

/** The operations that take `changeOptions` and return what `change` returns. */
type ChangeName = {
  [Name in OperationName]: ResultOf<Name> extends { summary: ChangeSummary } ? Name : never;
}[OperationName];

interface Options<Name extends ChangeName> {
  /** Shown above the changes, such as who was skipped and why. */
  notes?: (preview: ResultOf<Name>) => ReactNode;
  onApplied?: (applied: ResultOf<Name>) => void;
  /** Called when the dialog closes, applied or not. */
  onClosed?: () => void;
}

interface Preview<Name extends ChangeName> {
  open: (input: InputOf<Name>) => void;
  /** Render this anywhere on the screen. */
  dialog: ReactElement;
}

function summaryOf(result: unknown): ChangeSummary {
  return (result as { summary: ChangeSummary }).summary;
}

/** Runs a change as a dry run, shows old beside new, and applies it when the clerk agrees. */
export function usePreview<Name extends ChangeName>(
  name: Name,
  { notes, onApplied, onClosed }: Options<Name> = {},
): Preview<Name> {
  const [asked, setAsked] = useState<{ input: InputOf<Name>; offset: number } | null>(null);
  const trial = useTask(name);
  const applying = useTask(name);
  const summary = trial.result && summaryOf(trial.result);

  const applyButton = useRef<HTMLButtonElement>(null);
  const canApply = Boolean(summary?.totalRows);
  useEffect(() => {
    if (canApply) applyButton.current?.focus();
  }, [canApply]);

  function show(input: InputOf<Name>, offset: number): void {
    setAsked({ input, offset });
    void trial.run(Object.assign({}, input, { dryRun: true, offset }));
  }

  function close(): void {
    setAsked(null);
    trial.reset();
    applying.reset();
    onClosed?.();
  }

  async function apply(input: InputOf<Name>): Promise<void> {
    const applied = await applying.run(input);
    if (!applied) return;
    close();
    notifyApplied(summaryOf(applied));
    onApplied?.(applied);
  }

  const dialog = (
    <Modal
      opened={asked !== null}
      onClose={close}
      size={980}
      title={summary ? `Preview: ${summary.title}` : 'Preview'}
      closeOnClickOutside={false}
    >
      {asked && (
        <Stack gap="sm">
          <TaskStatus task={trial} withCancel={false} />
          {trial.isRunning && !summary && !trial.progress && <Loader size="sm" mx="auto" my="lg" />}
          {trial.result && notes?.(trial.result)}
          {summary && (
            <PagedChanges
              summary={summary}
              offset={asked.offset}
              onOffset={(offset) => show(asked.input, offset)}
            />
          )}
          <TaskStatus task={applying} withCancel={false} />
          <Group justify="flex-end" gap="xs">
            <Button variant="default" onClick={close}>
              Cancel
            </Button>
            <Button
              ref={applyButton}
              data-autofocus={canApply || undefined}
              disabled={!canApply}
              loading={applying.isRunning}
              onClick={() => void apply(asked.input)}
            >
              Apply
            </Button>
          </Group>
        </Stack>
      )}
    </Modal>
  );
  return { open: (input) => show(input, 0), dialog };
}
