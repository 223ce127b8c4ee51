import { Button, FileButton, Group, Paper, Title } from '@mantine/core';
import { useRef, useState, type ReactElement } from 'react';
import { differenceTable, summarizeComparison } from '../../core/model/carriers/carrier-files.ts';
import { parseDate } from '../../core/model/values/dates.ts';
import type { ResultOf } from '../../service/operations/index.ts';
import { useTask } from '../api/tasks.ts';
import { EmptyState } from '../components/EmptyState.tsx';
import { Section } from '../components/Screen.tsx';
import { TaskStatus } from '../components/TaskStatus.tsx';
import { TextTable } from '../components/TextTable.tsx';
import { DateOption } from '../fields/dates.tsx';
import { useEmployer } from '../shell/workspace.tsx';
import { SaveAsExcel } from './SaveAsExcel.tsx';
import { SourceSelect } from './SourceSelect.tsx';

interface Asked {
  file?: File;
  source?: string | undefined;
  day?: string | undefined;
}

function Differences({ name, result }: { name: string; result: ResultOf<'carrier.compare'> }): ReactElement {
  const table = differenceTable(result.differences);
  const hasRows = table.rows.length > 0;
  return (
    <Section
      title={name}
      description={<span role="status">{summarizeComparison(result)}</span>}
      actions={hasRows && <SaveAsExcel name="roster-differences" table={table} />}
    >
      {hasRows && <TextTable label="Differences" widths={[140, 190, 120, 120]} {...table} />}
      {result.messages.length > 0 && (
        <>
          <Title order={3}>Warnings about the roster</Title>
          <TextTable
            label="Warnings about the roster"
            headings={['Row', 'Name', 'Warning']}
            widths={[70, 190]}
            rows={result.messages.map(({ row, who, message }) => [String(row ?? ''), who, message])}
          />
        </>
      )}
    </Section>
  );
}

export function CompareTab(): ReactElement {
  const { ein } = useEmployer();
  const [asked, setAsked] = useState<Asked>({});
  const forgetFile = useRef<() => void>(null);
  const comparing = useTask('carrier.compare');

  function ask(changed: Asked): void {
    const next = { ...asked, ...changed };
    const { file, source, day } = next;
    setAsked(next);
    forgetFile.current?.();
    comparing.reset();
    if (file && (day === undefined || parseDate(day).ok))
      void comparing.run({ file: { name: file.name, content: file }, ein, source, day });
  }

  return (
    <>
      <Section
        title="Compare a roster with the enrollments"
        description="Finds who is covered here but not at the carrier, who is covered only there, and whose details differ. Nothing is imported."
      >
        <Group align="flex-start" gap="sm">
          <FileButton
            resetRef={forgetFile}
            onChange={(file) => file && ask({ file })}
            inputProps={{ 'aria-label': 'Roster to compare' }}
          >
            {(props) => (
              <Button {...props} mt={22}>
                Choose a roster…
              </Button>
            )}
          </FileButton>
          <SourceSelect value={asked.source} onChange={(source) => ask({ source })} />
          <DateOption
            label="Covered on"
            placeholder="The file’s date, or today"
            w={190}
            onChange={(day) => ask({ day })}
          />
        </Group>
        <TaskStatus task={comparing} />
      </Section>
      {!asked.file && (
        <Paper withBorder>
          <EmptyState title="No roster chosen">
            Ask the carrier for a list of everyone it covers. An 834, its own flat file or a spreadsheet of
            enrollments will do.
          </EmptyState>
        </Paper>
      )}
      {comparing.result && asked.file && <Differences name={asked.file.name} result={comparing.result} />}
    </>
  );
}
