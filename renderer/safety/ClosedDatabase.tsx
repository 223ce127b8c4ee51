import { Box, Button, Group, PasswordInput } from '@mantine/core';
import { useState, type ReactElement } from 'react';
import { Locked } from '../../core/model/refusal.ts';
import { call } from '../api/client.ts';
import { startAfresh } from '../api/connection.ts';
import { useOperation } from '../api/queries.ts';
import { ErrorAlert } from '../components/ErrorAlert.tsx';
import { Screen, Section } from '../components/Screen.tsx';
import { Restore } from './Backups.tsx';
import { OtherDatabases } from './OtherDatabases.tsx';

function Unlock(): ReactElement {
  const [passphrase, setPassphrase] = useState('');
  const [isBusy, setBusy] = useState(false);
  const [error, setError] = useState<Error | null>(null);

  async function unlock(): Promise<void> {
    setBusy(true);
    try {
      await call('safety.unlock', { passphrase });
      startAfresh('here');
    } catch (cause) {
      setError(cause as Error);
      setBusy(false);
    }
  }

  return (
    <Section
      title="Unlock"
      description="If the passphrase is forgotten, type the recovery key that was printed when it was set."
    >
      <form
        onSubmit={(event) => {
          event.preventDefault();
          void unlock();
        }}
      >
        <Group align="flex-end" wrap="nowrap" gap="xs">
          <PasswordInput
            label="Passphrase or recovery key"
            flex={1}
            autoFocus
            autoComplete="off"
            value={passphrase}
            onChange={(event) => setPassphrase(event.currentTarget.value)}
          />
          <Button type="submit" loading={isBusy}>
            Unlock
          </Button>
        </Group>
      </form>
      <ErrorAlert error={error} />
    </Section>
  );
}

/** Stands in for the whole app while the database is locked, or cannot be opened. */
export function ClosedDatabase({ cause }: { cause: Error }): ReactElement {
  const status = useOperation('safety.status', {}).data;
  const isLocked = cause instanceof Locked;
  return (
    <Box component="main" w="100%" maw={760} mx="auto" pt="10vh">
      <Screen
        title={isLocked ? 'ACA Desk is locked' : 'The database could not be opened'}
        windowTitle={isLocked ? 'Locked' : 'Not opened'}
      >
        {isLocked ? <Unlock /> : <ErrorAlert error={cause} />}
        {status && !isLocked && <Restore status={status} />}
        {status && <OtherDatabases status={status} />}
      </Screen>
    </Box>
  );
}
