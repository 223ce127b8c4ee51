import { Anchor, Button, Stack, Text } from '@mantine/core';
import { useState, type ReactElement } from 'react';
import { call } from '../api/client.ts';
import { startAfresh } from '../api/connection.ts';
import { allSaved } from '../api/saves.ts';
import { FormDialog } from '../components/FormDialog.tsx';
import { notifyError } from '../components/notices.tsx';
import { Section } from '../components/Screen.tsx';
import { PathInput } from '../fields/PathInput.tsx';
import type { SafetyStatus } from './status.ts';

async function open(file: string, isNew: boolean): Promise<void> {
  await allSaved();
  await call('safety.open', { file, isNew });
  startAfresh('home');
}

function OpenDialog({ isNew, onClose }: { isNew: boolean; onClose: () => void }): ReactElement {
  const [file, setFile] = useState('');
  return (
    <FormDialog
      title={isNew ? 'Start a new database' : 'Open another database'}
      submitLabel={isNew ? 'Start' : 'Open'}
      size={680}
      onSubmit={() => open(file, isNew)}
      onClose={onClose}
    >
      <PathInput
        label="Database file"
        description={
          isNew
            ? 'Its folder and a new name, ending in .db. The database in use stays as it is.'
            : 'Its folder and name. To bring a backup back, restore it instead.'
        }
        kind={isNew ? 'new file' : 'existing file'}
        data-autofocus
        value={file}
        onChange={setFile}
      />
    </FormDialog>
  );
}

export function OtherDatabases({ status }: { status: SafetyStatus }): ReactElement {
  const [dialog, setDialog] = useState<'new' | 'existing' | null>(null);
  const actions = (
    <>
      <Button variant="default" onClick={() => setDialog('existing')}>
        Open another…
      </Button>
      <Button variant="default" onClick={() => setDialog('new')}>
        Start a new one…
      </Button>
    </>
  );
  return (
    <Section title="Database" description="A bookkeeper can keep one file for each client." actions={actions}>
      <Stack gap={4} align="flex-start" style={{ overflowWrap: 'anywhere' }}>
        <Text size="sm">
          In use: <b>{status.databaseFile}</b>
        </Text>
        {status.otherDatabases.map((file) => (
          <Anchor
            key={file}
            component="button"
            size="sm"
            ta="left"
            onClick={() =>
              void open(file, false).catch((error: unknown) => notifyError(error, 'That was not opened'))
            }
          >
            Open {file}
          </Anchor>
        ))}
      </Stack>
      {dialog && <OpenDialog isNew={dialog === 'new'} onClose={() => setDialog(null)} />}
    </Section>
  );
}
