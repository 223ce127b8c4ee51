import {
  Alert,
  Button,
  Checkbox,
  Code,
  FileButton,
  Group,
  NativeSelect,
  Paper,
  Text,
  Title,
} from '@mantine/core';
import { Fragment, useRef, useState, type ReactElement } from 'react';
import { SENT_STATUSES, type Reading } from '../../../core/model/carriers/outbound.ts';
import { useOperation } from '../../api/queries.ts';
import { useTask } from '../../api/tasks.ts';
import { EmptyState } from '../../components/EmptyState.tsx';
import { Section } from '../../components/Screen.tsx';
import { TaskStatus } from '../../components/TaskStatus.tsx';
import { TextTable } from '../../components/TextTable.tsx';
import { Warnings } from '../../components/Warnings.tsx';
import { useEmployer } from '../../shell/workspace.tsx';
import { SaveAsExcel } from '../SaveAsExcel.tsx';
import { connectionLabel } from './labels.ts';

const MOST_WARNINGS = 20;
const COLORS = { good: 'green', bad: 'red', plain: 'gray' };

function ReadingView({ title, tone, sentences, tables, text }: Reading): ReactElement {
  return (
    <Section title={title}>
      <Alert color={COLORS[tone]} role="status">
        {sentences.map((sentence, at) => (
          <Text key={at} size="sm">
            {sentence}
          </Text>
        ))}
      </Alert>
      {tables.map((table) => (
        <Fragment key={table.label}>
          <Group justify="space-between">
            <Title order={3}>{table.label}</Title>
            <SaveAsExcel
              name={table.label.toLowerCase().replaceAll(' ', '-')}
              table={{ headings: table.headings, rows: table.rows }}
            />
          </Group>
          <TextTable {...table} />
        </Fragment>
      ))}
      {text && (
        <Code block tabIndex={0} mah="55vh">
          {text}
        </Code>
      )}
    </Section>
  );
}

interface Asked {
  file?: File;
  connection?: string | undefined;
  showSsns?: boolean;
}

export function AnswersTab(): ReactElement {
  const { ein } = useEmployer();
  const connections = useOperation('carrier.connections', { ein }).data ?? [];
  const [asked, setAsked] = useState<Asked>({});
  const forgetFile = useRef<() => void>(null);
  const reading = useTask('carrier.read');
  const recording = useTask('carrier.recordAnswers');

  async function ask(changed: Asked): Promise<void> {
    const { file, ...choices } = { ...asked, ...changed };
    setAsked({ file, ...choices });
    forgetFile.current?.();
    reading.reset();
    recording.reset();
    const read = file && (await reading.run({ file: { name: file.name, content: file }, ein, ...choices }));
    if (read && read.answers.length > 0) await recording.run({ answers: read.answers });
  }

  const { readings = [], warnings = [] } = reading.result ?? {};
  return (
    <>
      <Section
        title="Open a carrier’s answer or a payment"
        description="Puts a carrier’s file into plain words, and records whether yours was accepted. No enrollment is changed."
      >
        <Group align="flex-end" gap="sm">
          <FileButton
            resetRef={forgetFile}
            onChange={(file) => file && void ask({ file, showSsns: false })}
            inputProps={{ 'aria-label': 'File to open' }}
          >
            {(props) => <Button {...props}>Open a file…</Button>}
          </FileButton>
          {connections.length > 0 && (
            <NativeSelect
              label="Compare with the plans of"
              data={[
                { value: '', label: 'The carrier that the file names' },
                ...connections.map((one) => ({ value: one.name, label: connectionLabel(one) })),
              ]}
              onChange={({ target }) => void ask({ connection: target.value || undefined })}
            />
          )}
          {(asked.showSsns || readings.some(({ text }) => text)) && (
            <Checkbox
              label="Show whole SSNs"
              pb={7}
              checked={asked.showSsns ?? false}
              onChange={({ target }) => void ask({ showSsns: target.checked })}
            />
          )}
        </Group>
        <TaskStatus task={reading} />
        <TaskStatus task={recording} />
        <Warnings lines={warnings.slice(0, MOST_WARNINGS)} />
        {recording.result?.map(({ id, name, status }) => (
          <Text key={id} size="sm">
            Recorded for {name}: {SENT_STATUSES[status].toLowerCase()}.
          </Text>
        ))}
      </Section>
      {!asked.file && (
        <Paper withBorder>
          <EmptyState title="No file is open">
            Download it from the carrier’s site: an acknowledgment (999, 997, TA1), a report (864), a premium
            payment (820), eligibility (270, 271) or claim status (276, 277).
          </EmptyState>
        </Paper>
      )}
      {readings.map((one, at) => (
        <ReadingView key={at} {...one} />
      ))}
    </>
  );
}
