import { Button, Checkbox, Group } from '@mantine/core';
import { useState, type ChangeEvent, type ReactElement, type ReactNode } from 'react';
import { parseDate } from '../../../core/model/values/dates.ts';
import { optional } from '../../../core/model/values/parsed.ts';
import type { SavedFile } from '../../../service/output-folder.ts';
import type { TaskState } from '../../api/tasks.ts';
import { InlineForm } from '../../components/InlineForm.tsx';
import { SavedFiles } from '../../components/SavedFiles.tsx';
import { TaskStatus } from '../../components/TaskStatus.tsx';
import { DateInput } from '../../fields/dates.tsx';
import { PathInput } from '../../fields/PathInput.tsx';
import { useEntry } from '../../fields/useEntry.ts';
import { useOutputFolder } from '../../fields/useOutputFolder.ts';

const parseDay = optional(parseDate);

interface Props {
  task: TaskState & { result: { files: SavedFile[] } | null };
  isReady: boolean;
  dayLabel: string;
  onDay: (day: string | undefined) => void;
  /** Gives `null` when nothing was written. */
  onWrite: (where: { folder: string; isTest: boolean }) => Promise<object | null>;
  children: ReactNode;
}

/** What every kind of file for a carrier asks last, below `children`. */
export function WriteForm({ task, isReady, dayLabel, onDay, onWrite, children }: Props): ReactElement {
  const output = useOutputFolder('carrierFolder');
  const [isTest, setTest] = useState(false);
  const day = useEntry(parseDay);

  function typeDay(event: ChangeEvent<HTMLInputElement>): void {
    day.input.onChange(event);
    const typed = parseDay(event.currentTarget.value);
    if (typed.ok) onDay(typed.value ?? undefined);
  }

  return (
    <>
      {children}
      <InlineForm onSubmit={() => day.check().ok && output.saveWith((folder) => onWrite({ folder, isTest }))}>
        <Group align="flex-start" gap="sm" wrap="nowrap">
          <DateInput
            {...day.input}
            label={dayLabel}
            placeholder="Today, or MM/DD/YYYY"
            w={190}
            onChange={typeDay}
          />
          <PathInput {...output.input} flex={1} />
          <Checkbox
            label="Test file"
            mt={28}
            checked={isTest}
            onChange={({ target }) => setTest(target.checked)}
          />
          <Button type="submit" mt={22} disabled={!isReady} loading={task.isRunning}>
            Write the file
          </Button>
        </Group>
      </InlineForm>
      <TaskStatus task={task} />
      {task.result && <SavedFiles files={task.result.files} />}
    </>
  );
}
