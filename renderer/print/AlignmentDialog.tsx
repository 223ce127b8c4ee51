import { Button, Group, Text, TextInput } from '@mantine/core';
import type { ReactElement } from 'react';
import {
  parseOffset,
  PRINT_LAYOUTS,
  type Offsets,
  type PrintLayout,
} from '../../core/model/outputs/printing.ts';
import { download } from '../api/downloads.ts';
import { useOperation } from '../api/queries.ts';
import { save } from '../api/saves.ts';
import { useTask } from '../api/tasks.ts';
import { FormDialog } from '../components/FormDialog.tsx';
import { TaskStatus } from '../components/TaskStatus.tsx';
import { checkEntries, useEntry } from '../fields/useEntry.ts';
import { useEmployer } from '../shell/workspace.tsx';

interface Props {
  layout: PrintLayout;
  onClose: () => void;
}

function OffsetsForm({ layout, saved, onClose }: Props & { saved: Offsets }): ReactElement {
  const { taxYear, formType } = useEmployer();
  const top = useEntry(parseOffset, String(saved.top));
  const left = useEntry(parseOffset, String(saved.left));
  const testPage = useTask('print.alignment');

  async function saveOffsets(): Promise<void> {
    const offsets = checkEntries({ top, left });
    if (offsets) await save('print.saveOffsets', { layout, ...offsets }).then(onClose);
  }

  async function saveTestPage(): Promise<void> {
    const offsets = checkEntries({ top, left });
    const file = offsets && (await testPage.run({ taxYear, formType, layout, ...offsets }));
    if (file) download(file);
  }

  return (
    <FormDialog
      title={`Alignment: ${PRINT_LAYOUTS[layout]}`}
      submitLabel="Save offsets"
      onSubmit={saveOffsets}
      onClose={onClose}
    >
      <Text size="sm">
        Print the test page at actual size on plain paper, and hold it against your form stock or envelope. An
        inch is 72 points, and a line of type about 12. Each layout keeps its own offsets.
      </Text>
      <Group align="flex-start" wrap="nowrap">
        <TextInput
          label="Top offset"
          description="Points; more moves it down."
          {...top.input}
          data-autofocus
        />
        <TextInput label="Left offset" description="Points; more moves it right." {...left.input} />
        <Button
          variant="default"
          mt={22}
          flex="none"
          loading={testPage.isRunning}
          onClick={() => void saveTestPage()}
        >
          Test page
        </Button>
      </Group>
      <TaskStatus task={testPage} />
    </FormDialog>
  );
}

export function AlignmentDialog(props: Props): ReactElement | undefined {
  const saved = useOperation('print.settings', {}).data?.offsets.find(
    ({ layout }) => layout === props.layout,
  );
  return saved && <OffsetsForm {...props} saved={saved} />;
}
