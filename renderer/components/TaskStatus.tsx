import { Button, Group, Progress, Text } from '@mantine/core';
import type { ReactElement } from 'react';
import type { TaskState } from '../api/tasks.ts';
import { ErrorAlert } from './ErrorAlert.tsx';

/** Progress and Cancel once a task reports progress; its error if it fails. */
export function TaskStatus({ task }: { task: TaskState }): ReactElement | null {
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
      <Button variant="default" size="xs" onClick={task.cancel}>
        Cancel
      </Button>
    </Group>
  );
}
