import { Badge, Button, FileButton, Group, Stack, Table, Text } from '@mantine/core';
import { useRef, type ReactElement } from 'react';
import type { FormName } from '../../core/model/outputs/printing.ts';
import { useOperation } from '../api/queries.ts';
import { save } from '../api/saves.ts';
import { useTask } from '../api/tasks.ts';
import { AddButton, RowButton } from '../components/buttons.tsx';
import { Dialog } from '../components/Dialog.tsx';
import { notifyError } from '../components/notices.tsx';
import { TaskStatus } from '../components/TaskStatus.tsx';
import { useEmployer } from '../shell/workspace.tsx';

export function BlanksDialog({ onClose }: { onClose: () => void }): ReactElement {
  const { taxYear, formType } = useEmployer();
  const blanks = useOperation('print.settings', {}).data?.blanks ?? [];
  const adding = useTask('print.addBlanks');
  const forgetFiles = useRef<() => void>(null);
  const forms: FormName[] = [`1095-${formType}`, `1094-${formType}`];

  async function add(files: File[]): Promise<void> {
    if (files.length > 0)
      await adding.run({
        taxYear,
        formType,
        files: files.map((file) => ({ name: file.name, content: file })),
      });
    forgetFiles.current?.();
  }

  return (
    <Dialog title="IRS blanks" size={560} onClose={onClose}>
      <Stack gap="sm">
        <Text size="sm">
          Download the fillable PDFs for {taxYear} from irs.gov and add them once. They are kept in the
          database. Paper filing needs them, and the data-only layout follows their boxes.
        </Text>
        <Table aria-label="IRS blanks">
          <Table.Tbody>
            {forms.map((form) => {
              const isAdded = blanks.some((blank) => blank.form === form && blank.taxYear === taxYear);
              return (
                <Table.Tr key={form} h={40}>
                  <Table.Td pl={0}>
                    Form {form} for {taxYear}
                  </Table.Td>
                  <Table.Td>
                    <Badge color={isAdded ? 'green' : 'gray'}>{isAdded ? 'Added' : 'Not added'}</Badge>
                  </Table.Td>
                  <Table.Td ta="right" w={100}>
                    {isAdded && (
                      <RowButton
                        onClick={() => save('print.removeBlank', { form, taxYear }).catch(notifyError)}
                      >
                        Remove
                      </RowButton>
                    )}
                  </Table.Td>
                </Table.Tr>
              );
            })}
          </Table.Tbody>
        </Table>
        <TaskStatus task={adding} />
        <Group justify="flex-end" gap="xs">
          <Button variant="default" onClick={onClose}>
            Close
          </Button>
          <FileButton
            multiple
            accept="application/pdf"
            resetRef={forgetFiles}
            onChange={(files) => void add(files)}
          >
            {(props) => (
              <AddButton {...props} variant="filled" loading={adding.isRunning}>
                Add a blank
              </AddButton>
            )}
          </FileButton>
        </Group>
      </Stack>
    </Dialog>
  );
}
