import { Anchor, Button, Checkbox, Group, Text } from '@mantine/core';
import { useState, type ReactElement } from 'react';
import { Link } from 'react-router';
import { FORMS_PER_VOLUME } from '../../core/model/outputs/printing.ts';
import { countOf, formatCount } from '../../core/model/values/text.ts';
import type { InputOf, ResultOf } from '../../service/operations/index.ts';
import { useTask } from '../api/tasks.ts';
import { Dialog } from '../components/Dialog.tsx';
import { InlineForm } from '../components/InlineForm.tsx';
import { SavedFiles } from '../components/SavedFiles.tsx';
import { TaskStatus } from '../components/TaskStatus.tsx';
import { Warnings } from '../components/Warnings.tsx';
import { Choose } from '../fields/Choose.tsx';
import { PathInput } from '../fields/PathInput.tsx';
import { useOutputFolder } from '../fields/useOutputFolder.ts';
import { useWorkspace } from '../shell/workspace.tsx';

const FILES = { batch: 'One PDF, with a bookmark for each person', perPerson: 'One PDF for each person' };

function Saved({ files, warnings, runs }: ResultOf<'print.run'>): ReactElement {
  return (
    <>
      <SavedFiles files={files} />
      <Warnings lines={warnings} />
      <Text size="sm">Print them at actual size, not “fit to page”.</Text>
      {runs.some(({ runId }) => runId !== null) && (
        <Text size="sm">
          Only the 1095s go to recipients. Once they have gone out,{' '}
          <Anchor component={Link} to="/furnishing" inherit underline="always">
            record the run as furnished
          </Anchor>
          .
        </Text>
      )}
    </>
  );
}

interface Props {
  run: InputOf<'print.plan'>;
  formCount: number;
  onClose: () => void;
}

export function SaveDialog({ run, formCount, onClose }: Props): ReactElement {
  const { overview } = useWorkspace();
  const task = useTask('print.run');
  const output = useOutputFolder();
  const [files, setFiles] = useState<keyof typeof FILES>('batch');
  const [allEmployers, setAllEmployers] = useState(false);
  const employerCount = overview.employers.filter(({ taxYear }) => taxYear === run.taxYear).length;
  const canPrintAll = employerCount > 1 && !run.people && !run.restartFrom;
  const close = (): void => {
    task.cancel();
    onClose();
  };
  const save = () =>
    output.saveWith((folder) =>
      task.run({ ...run, ein: allEmployers ? undefined : run.ein, folder, perPerson: files === 'perPerson' }),
    );
  const forms = allEmployers || formCount === 0 ? 'the forms' : countOf(formCount, 'form');

  return (
    <Dialog
      title={task.result ? 'The PDFs are ready to print' : `Save ${forms} as PDFs`}
      size={620}
      onClose={close}
      closeOnClickOutside={false}
    >
      <InlineForm onSubmit={save}>
        {task.result ? (
          <Saved {...task.result} />
        ) : (
          <>
            <PathInput {...output.input} description="A file of the same name is replaced." data-autofocus />
            <Choose
              label="Files"
              description={
                files === 'batch'
                  ? `A large run is split into volumes of ${formatCount(FORMS_PER_VOLUME)} forms.`
                  : 'Each is named by ACA number.'
              }
              choices={FILES}
              value={files}
              onChange={setFiles}
            />
            {canPrintAll && (
              <Checkbox
                label={`Every employer of ${run.taxYear} (${employerCount}), each in its own files`}
                checked={allEmployers}
                onChange={(event) => setAllEmployers(event.currentTarget.checked)}
              />
            )}
            <TaskStatus task={task} />
          </>
        )}
        <Group justify="flex-end" gap="xs">
          <Button variant="default" onClick={close}>
            Close
          </Button>
          {!task.result && (
            <Button type="submit" loading={task.isRunning}>
              Save
            </Button>
          )}
        </Group>
      </InlineForm>
    </Dialog>
  );
}
