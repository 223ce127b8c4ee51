import { Button, Code, FileButton, Group, List, Text } from '@mantine/core';
import { useRef, useState, type ComponentType, type ReactElement } from 'react';
import { Link } from 'react-router';
import { useTask } from '../api/tasks.ts';
import { Section } from '../components/Screen.tsx';
import { TaskStatus } from '../components/TaskStatus.tsx';
import {
  DiscardDialog,
  ReceiptDialog,
  SaveAgainDialog,
  StatusDialog,
  type DialogProps,
} from './answer-dialogs.tsx';
import { Notes, type Listed } from './parts.tsx';

function HowToUpload({ fileName, isTest }: Listed): ReactElement {
  return (
    <List size="sm" type="ordered" spacing={4} aria-label="How to upload">
      <List.Item>
        In your web browser, sign in to {isTest ? 'the AIR test site (AATS)' : 'AIR’s production site'} on
        irs.gov.
      </List.Item>
      <List.Item>
        Choose <Code>Manifest_{fileName}</Code> as the manifest, and <Code>{fileName}</Code> as the data file.
      </List.Item>
      <List.Item>
        Upload them once, as they are. Do not rename them, or open and save them in another program.
      </List.Item>
      <List.Item>Copy the receipt ID that the IRS then shows.</List.Item>
    </List>
  );
}

export function NextStep({ transmission }: { transmission: Listed }): ReactElement {
  const { id, status, stage, receipt, errorCount, isTest } = transmission;
  const [dialog, setDialog] = useState<{ Open: ComponentType<DialogProps> } | null>(null);
  const ack = useTask('filing.ack');
  const resetFile = useRef<() => void>(null);
  const needsErrorFile = (stage === 'errors' || stage === 'rejected') && errorCount === 0;
  const needsWriting = (stage === 'errors' || stage === 'rejected') && !isTest;
  const look = (isNext: boolean): string => (isNext ? 'filled' : 'default');
  const opens = (label: string, Open: ComponentType<DialogProps>, isNext = false): ReactElement => (
    <Button variant={look(isNext)} onClick={() => setDialog({ Open })}>
      {label}…
    </Button>
  );
  function importFile(file: File | null): void {
    if (file) void ack.run({ transmission: id, file: { name: file.name, content: file } });
    resetFile.current?.();
  }
  return (
    <Section title="Next step">
      <Text role="status" fw={500}>
        {transmission.nextStep}
      </Text>
      {status === 'unsent' && <HowToUpload {...transmission} />}
      <Group gap="xs">
        {needsWriting && (
          <Button component={Link} to="/efile" variant={look(!needsErrorFile)}>
            See what is due
          </Button>
        )}
        {receipt === null && opens('Record the receipt ID', ReceiptDialog, status === 'unsent')}
        {receipt !== null &&
          opens(
            status === 'processing' ? 'Record the status' : 'Change the status',
            StatusDialog,
            status === 'processing',
          )}
        {receipt !== null && (
          <FileButton
            onChange={importFile}
            resetRef={resetFile}
            inputProps={{ 'aria-label': 'IRS error file' }}
          >
            {(button) => (
              <Button {...button} variant={look(needsErrorFile)} loading={ack.isRunning}>
                Import the error file…
              </Button>
            )}
          </FileButton>
        )}
        {receipt !== null && opens('Change the receipt ID', ReceiptDialog)}
        {status !== 'discarded' && opens('Save the files again', SaveAgainDialog)}
        {status === 'unsent' && opens('Discard', DiscardDialog)}
      </Group>
      <TaskStatus task={ack} />
      <Notes notes={ack.result?.notes ?? []} />
      {dialog && <dialog.Open transmission={transmission} onClose={() => setDialog(null)} />}
    </Section>
  );
}
