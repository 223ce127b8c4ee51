import { Button, FileButton, Group, Stack, Text, TextInput } from '@mantine/core';
import { useState, type ReactElement } from 'react';
import { differenceTable, summarizeComparison } from '../../core/model/carriers/carrier-files.ts';
import type { ResultOf } from '../../service/operations/index.ts';
import { download } from '../api/downloads.ts';
import { useTask } from '../api/tasks.ts';
import { Section } from '../components/Screen.tsx';
import { TaskStatus } from '../components/TaskStatus.tsx';
import { TextTable } from '../components/TextTable.tsx';
import { useEmployer } from '../shell/workspace.tsx';
import { SourceSelect } from './SourceSelect.tsx';

interface Asked {
  file?: File;
  source?: string | undefined;
  day?: string | undefined;
}

function Differences({ name, result }: { name: string; result: ResultOf<'carrier.compare'> }): ReactElement {
  const saving = useTask('export.list');
  const table = differenceTable(result.differences);

  async function save(): Promise<void> {
    const workbook = await saving.run(table);
    if (workbook) download({ ...workbook, name: 'roster-differences.xlsx' });
  }

  const hasRows = table.rows.length > 0;
  return (
    <Section
      title={name}
      description={<span role="status">{summarizeComparison(result)}</span>}
      actions={
        hasRows && (
          <Button variant="default" loading={saving.isRunning} onClick={() => void save()}>
            Save as Excel
          </Button>
        )
      }
    >
      <TaskStatus task={saving} />
      {hasRows && <TextTable label="Differences" widths={[140, 190, 120, 120]} {...table} />}
      {result.messages.length > 0 && (
        <TextTable
          label="Warnings about the roster"
          headings={['Row', 'Name', 'Warning']}
          widths={[70, 190]}
          rows={result.messages.map(({ row, who, message }) => [String(row ?? ''), who, message])}
        />
      )}
    </Section>
  );
}

export function CompareTab(): ReactElement {
  const { ein } = useEmployer();
  const [asked, setAsked] = useState<Asked>({});
  const comparing = useTask('carrier.compare');

  function ask(changed: Asked): void {
    const next = { ...asked, ...changed };
    const { file, source, day } = next;
    setAsked(next);
    comparing.reset();
    if (file) void comparing.run({ file: { name: file.name, content: file }, ein, source, day });
  }

  return (
    <Stack gap="sm">
      <Section
        title="Compare a roster with the enrollments"
        description="An 834, a carrier’s flat file or a table of enrollments. Nothing is imported."
      >
        <Group align="flex-end" gap="sm">
          <FileButton
            onChange={(file) => file && ask({ file })}
            inputProps={{ 'aria-label': 'Roster to compare' }}
          >
            {(props) => <Button {...props}>Choose a roster…</Button>}
          </FileButton>
          <SourceSelect value={asked.source} onChange={(source) => ask({ source })} />
          <TextInput
            type="date"
            label="Covered on"
            onChange={({ target }) =>
              ask({ day: /^(?:19|20)\d\d-/.test(target.value) ? target.value : undefined })
            }
          />
          <Text size="sm" c="dimmed" pb={6}>
            Empty for the file’s own date, or else today.
          </Text>
        </Group>
        <TaskStatus task={comparing} />
      </Section>
      {comparing.result && asked.file && <Differences name={asked.file.name} result={comparing.result} />}
    </Stack>
  );
}
