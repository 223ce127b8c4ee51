import { Button, Checkbox, Code, Group, PasswordInput, Stack, Text } from '@mantine/core';
import { useState, type ReactElement } from 'react';
import { formatDate } from '../../core/model/values/dates.ts';
import { accept, reject } from '../../core/model/values/parsed.ts';
import { parseNewPassphrase } from '../../core/model/passphrases.ts';
import { save } from '../api/saves.ts';
import { Dialog } from '../components/Dialog.tsx';
import { FormDialog } from '../components/FormDialog.tsx';
import { notify, notifyError } from '../components/notices.tsx';
import { checkEntries, useEntry } from '../fields/useEntry.ts';
import { useWorkspace } from '../shell/workspace.tsx';
import './print-recovery-key.css';

export type PassphraseStep = 'set' | 'change' | 'remove' | 'show key';

const WORDING: Record<PassphraseStep, { title: string; submitLabel: string; about: string }> = {
  set: {
    title: 'Set a passphrase',
    submitLabel: 'Encrypt',
    about:
      'This encrypts the database and its automatic backups, but not backups that you have already saved elsewhere. ACA Desk will ask for the passphrase each time it starts. Nobody can reset a forgotten one, so a recovery key to print comes next.',
  },
  change: {
    title: 'Change the passphrase',
    submitLabel: 'Change',
    about:
      'You get a new recovery key, and the old one stops working. Backups that you saved elsewhere keep the old passphrase.',
  },
  remove: {
    title: 'Remove the passphrase',
    submitLabel: 'Decrypt',
    about:
      'Anyone who can copy the database or its automatic backups will be able to read every name and SSN.',
  },
  'show key': {
    title: 'Show the recovery key',
    submitLabel: 'Show',
    about: 'The recovery key opens the database in place of the passphrase, on any computer.',
  },
};

function RecoveryKeySheet({
  recoveryKey,
  onClose,
}: {
  recoveryKey: string;
  onClose: () => void;
}): ReactElement {
  const { databaseFile, today } = useWorkspace().overview;
  const [isKept, setKept] = useState(false);
  return (
    <Dialog
      title="Your recovery key"
      size={640}
      onClose={onClose}
      withCloseButton={false}
      closeOnClickOutside={false}
      closeOnEscape={false}
    >
      <Stack gap="md">
        <Stack gap="xs" data-recovery-sheet>
          <Text fw={600} data-on-paper>
            ACA Desk recovery key, printed {formatDate(today)}
          </Text>
          <Text size="sm" style={{ overflowWrap: 'anywhere' }}>
            If the passphrase is forgotten, type this key in its place to open {databaseFile} and its backups.
            Anyone who has it can do the same, so keep it safe and away from the computer. A new passphrase
            has a new key.
          </Text>
          <Code block fz={14} ta="center" py="md" aria-label="Recovery key" role="note">
            {recoveryKey}
          </Code>
        </Stack>
        <Group justify="space-between">
          <Button variant="default" onClick={() => print()}>
            Print
          </Button>
          <Checkbox
            label="I have printed it or written it down"
            checked={isKept}
            onChange={(event) => setKept(event.currentTarget.checked)}
          />
          <Button disabled={!isKept} onClick={onClose}>
            Done
          </Button>
        </Group>
      </Stack>
    </Dialog>
  );
}

function warnOf(backupsLeft: readonly string[]): void {
  if (backupsLeft.length > 0)
    notifyError(backupsLeft.join(', '), 'These copies could not be rewritten, and are as they were');
}

export function PassphraseDialog({
  step,
  onClose,
}: {
  step: PassphraseStep;
  onClose: () => void;
}): ReactElement {
  const [current, setCurrent] = useState('');
  const next = useEntry(parseNewPassphrase);
  const again = useEntry((text) =>
    text === next.input.value ? accept(text) : reject('The two passphrases differ.'),
  );
  const [recoveryKey, setRecoveryKey] = useState<string | null>(null);
  const asksForNew = step === 'set' || step === 'change';

  async function submit(): Promise<void> {
    if (step === 'show key')
      return setRecoveryKey((await save('safety.recoveryKey', { current })).recoveryKey);
    if (step === 'remove') {
      warnOf((await save('safety.removePassphrase', { current })).backupsLeft);
      notify('The database is no longer encrypted.');
      return onClose();
    }
    const entered = checkEntries({ next, again });
    if (!entered) return;
    const changed = await save('safety.setPassphrase', { current, next: entered.next });
    warnOf(changed.backupsLeft);
    setRecoveryKey(changed.recoveryKey);
  }

  if (recoveryKey !== null) return <RecoveryKeySheet recoveryKey={recoveryKey} onClose={onClose} />;
  const { about, ...wording } = WORDING[step];
  return (
    <FormDialog {...wording} onSubmit={submit} onClose={onClose}>
      <Text size="sm">{about}</Text>
      {step !== 'set' && (
        <PasswordInput
          label="Current passphrase or recovery key"
          data-autofocus
          autoComplete="off"
          value={current}
          onChange={(event) => setCurrent(event.currentTarget.value)}
        />
      )}
      {asksForNew && (
        <PasswordInput
          label="New passphrase"
          description={
            !next.input.error &&
            'At least 10 characters. Four unrelated words are strong and easy to remember.'
          }
          data-autofocus={step === 'set' || undefined}
          {...next.input}
        />
      )}
      {asksForNew && <PasswordInput label="The same again" {...again.input} />}
    </FormDialog>
  );
}
