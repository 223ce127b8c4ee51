import { Button, Group, PasswordInput, Table, Text } from '@mantine/core';
import { useState, type ReactElement } from 'react';
import { BACKUP_REASONS, type Backup } from '../../core/model/backups.ts';
import { formatInstant } from '../../core/model/values/dates.ts';
import { Locked } from '../../core/model/refusal.ts';
import { call } from '../api/client.ts';
import { startAfresh } from '../api/connection.ts';
import { allSaved } from '../api/saves.ts';
import { useTask } from '../api/tasks.ts';
import { FormDialog } from '../components/FormDialog.tsx';
import { formatSize } from '../components/SavedFiles.tsx';
import { Section } from '../components/Screen.tsx';
import { TaskStatus } from '../components/TaskStatus.tsx';
import { PathInput } from '../fields/PathInput.tsx';
import type { SafetyStatus } from './status.ts';

export function ManualBackup({ status }: { status: SafetyStatus }): ReactElement {
  const [folder, setFolder] = useState(status.suggestedBackupFolder);
  const backUp = useTask('safety.backUp');
  return (
    <Section
      title="Back up now"
      description="Automatic backups share the database’s disk. Keep one somewhere else too, such as a USB drive or the office server."
    >
      <Group
        component="form"
        align="flex-end"
        wrap="nowrap"
        gap="xs"
        onSubmit={(event) => {
          event.preventDefault();
          if (!backUp.isRunning) void backUp.run({ to: folder, isFolder: true });
        }}
      >
        <PathInput label="Folder" kind="folder" flex={1} value={folder} onChange={setFolder} />
        <Button type="submit" loading={backUp.isRunning}>
          Back up
        </Button>
      </Group>
      <TaskStatus task={backUp} />
      {backUp.result && (
        <Text size="sm" role="status">
          Saved <b>{backUp.result.path}</b>. It is {backUp.result.isEncrypted ? 'encrypted' : 'not encrypted'}
          .
        </Text>
      )}
    </Section>
  );
}

function RestoreDialog({
  file,
  backups,
  onClose,
}: {
  file: string;
  backups: readonly Backup[];
  onClose: () => void;
}): ReactElement {
  const [from, setFrom] = useState(file);
  const madeAt = backups.find(({ path }) => path === from)?.madeAt;
  const [passphrase, setPassphrase] = useState<string>();

  async function restore(): Promise<void> {
    await allSaved();
    try {
      await call('safety.restore', { from, passphrase });
    } catch (error) {
      if (error instanceof Locked) setPassphrase(passphrase ?? '');
      throw error;
    }
    startAfresh('history');
  }

  return (
    <FormDialog
      title="Restore a backup"
      submitLabel="Restore"
      size={680}
      onSubmit={restore}
      onClose={onClose}
    >
      <Text size="sm">
        Every employer and year goes back to how it was{' '}
        {madeAt ? <b>on {formatInstant(madeAt)}</b> : 'when the backup was made'}, and so does the record of
        what was filed. The backup is checked first. What it replaces is kept, and History can reverse the
        restore.
      </Text>
      <PathInput label="Backup file" kind="existing file" data-autofocus value={from} onChange={setFrom} />
      {passphrase !== undefined && (
        <PasswordInput
          label="Its passphrase or recovery key"
          autoFocus
          autoComplete="off"
          value={passphrase}
          onChange={(event) => setPassphrase(event.currentTarget.value)}
        />
      )}
    </FormDialog>
  );
}

export function Restore({ status }: { status: SafetyStatus }): ReactElement {
  const [file, setFile] = useState<string | null>(null);
  return (
    <Section
      title="Automatic backups"
      description={`Made before each day’s first change, and before an annual roll, a restore or an upgrade, in ${status.backupFolder}`}
      actions={
        <Button variant="default" onClick={() => setFile('')}>
          Restore from a file…
        </Button>
      }
    >
      {status.backups.length === 0 ? (
        <Text size="sm">There are none yet.</Text>
      ) : (
        <Table aria-label="Automatic backups" verticalSpacing={4}>
          <Table.Tbody>
            {status.backups.map(({ path, madeAt, reason, size }) => (
              <Table.Tr key={path}>
                <Table.Td w={180} pl={0}>
                  {formatInstant(madeAt)}
                </Table.Td>
                <Table.Td>{BACKUP_REASONS[reason].label}</Table.Td>
                <Table.Td c="dimmed" ta="right">
                  {formatSize(size)}
                </Table.Td>
                <Table.Td w={100} ta="right" pr={0}>
                  <Button variant="subtle" size="compact-sm" onClick={() => setFile(path)}>
                    Restore…
                  </Button>
                </Table.Td>
              </Table.Tr>
            ))}
          </Table.Tbody>
        </Table>
      )}
      {file !== null && <RestoreDialog file={file} backups={status.backups} onClose={() => setFile(null)} />}
    </Section>
  );
}
