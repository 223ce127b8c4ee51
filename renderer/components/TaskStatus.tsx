import { Button, Group, Progress, Text } from '@mantine/core';
import type { ReactElement } from 'react';
import type { TaskState } from '../api/tasks.ts';
import { ErrorAlert } from './ErrorAlert.tsx';

interface Props {
  task: TaskState;
  /** Off in a dialog whose own Cancel stops the task. */
  withCancel?: boolean;
}

/** Progress and Cancel once a task reports progress; its error if it fails. */
export function TaskStatus({ task, withCancel = true }: Props): ReactElement | null {
  if (!task.progress) return <ErrorAlert error={task.error} />;
  const { step, done, total } = task.progress;
  return (
    <Group wrap="nowrap">
      <Text size="sm" role="status">
        {step}
      </Text>
      <Progress
        flex={1}
        value={total > 0 ? (100 * done) / total : 100}
        animated={total === 0}
        aria-label={step}
      />
      {withCancel && (
        <Button variant="default" onClick={task.cancel}>
          Cancel
        </Button>
      )}
    </Group>
  );
}
