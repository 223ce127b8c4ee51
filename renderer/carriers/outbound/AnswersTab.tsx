import {
  Alert,
  Button,
  Checkbox,
  Code,
  FileButton,
  Group,
  NativeSelect,
  Stack,
  Text,
  Title,
} from '@mantine/core';
import { Fragment, useRef, useState, type ReactElement } from 'react';
import { SENT_STATUSES, type Reading } from '../../../core/model/carriers/outbound.ts';
import { download } from '../../api/downloads.ts';
import { useOperation } from '../../api/queries.ts';
import { useTask } from '../../api/tasks.ts';
import { Section } from '../../components/Screen.tsx';
import { TaskStatus } from '../../components/TaskStatus.tsx';
import { TextTable } from '../../components/TextTable.tsx';
import { useEmployer } from '../../shell/workspace.tsx';

const COLORS = { good: 'green', bad: 'red', plain: 'gray' };

function ReadingView({ title, tone, sentences, tables, text }: Reading): ReactElement {
  const saving = useTask('export.list');

  async function save({ label, headings, rows }: Reading['tables'][number]): Promise<void> {
    const workbook = await saving.run({ headings, rows });
    if (workbook) download({ ...workbook, name: `${label.toLowerCase().replaceAll(' ', '-')}.xlsx` });
  }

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
            <Button variant="subtle" size="compact-sm" onClick={() => void save(table)}>
              Save as Excel
            </Button>
          </Group>
          <TextTable {...table} />
        </Fragment>
      ))}
      <TaskStatus task={saving} />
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
    <Stack gap="sm">
      <Section
        title="Open a carrier’s answer or a payment"
        description="An acknowledgment (999, 997, TA1), a report (864), a premium payment (820), eligibility (270, 271) or claim status (276, 277). No enrollment is changed."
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
                ...connections.map(({ name }) => name),
              ]}
              onChange={({ target }) => void ask({ connection: target.value || undefined })}
            />
          )}
          {(asked.showSsns || readings.some(({ text }) => text)) && (
            <Checkbox
              label="Show SSNs"
              pb={8}
              checked={asked.showSsns ?? false}
              onChange={({ target }) => void ask({ showSsns: target.checked })}
            />
          )}
        </Group>
        <TaskStatus task={reading} />
        <TaskStatus task={recording} />
        {warnings.slice(0, 20).map((warning, at) => (
          <Text key={at} size="sm" c="var(--desk-warning)">
            {warning}
          </Text>
        ))}
        {recording.result?.map(({ id, name, status }) => (
          <Text key={id} size="sm">
            Recorded for {name}: {SENT_STATUSES[status].toLowerCase()}.
          </Text>
        ))}
      </Section>
      {readings.map((one, at) => (
        <ReadingView key={at} {...one} />
      ))}
    </Stack>
  );
}
