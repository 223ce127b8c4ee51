import { Badge, Button, Group, Text } from '@mantine/core';
import { useState, type ReactElement } from 'react';
import { save } from '../api/saves.ts';
import { Section } from '../components/Screen.tsx';
import { SavedSelect } from '../fields/SavedChoice.tsx';
import { PassphraseDialog, type PassphraseStep } from './PassphraseDialogs.tsx';
import type { SafetyStatus } from './status.ts';

const IDLE_CHOICES = [5, 15, 30, 60, 0].map((value) => ({
  value,
  label: value === 0 ? 'Never' : `After ${value} idle minutes`,
}));

/** Also the offer on the first-run screen. */
export function Encryption({ status }: { status: SafetyStatus }): ReactElement {
  const [step, setStep] = useState<PassphraseStep | null>(null);
  const button = (to: PassphraseStep, label: string): ReactElement => (
    <Button variant={to === 'set' ? 'filled' : 'default'} onClick={() => setStep(to)}>
      {label}
    </Button>
  );
  return (
    <Section
      title="Passphrase"
      actions={
        status.hasKey ? <Badge color="green">Encrypted</Badge> : <Badge color="yellow">Recommended</Badge>
      }
    >
      <Text size="sm" c="dimmed">
        {status.hasKey
          ? 'The database and its backups cannot be read without the passphrase or the recovery key. Forms, exports and e-files that you save are not encrypted.'
          : 'Your records include Social Security numbers, and are not encrypted. With a passphrase, a stolen computer or a stray backup gives nothing away.'}
      </Text>
      {status.hasKey ? (
        <Group gap="xs" align="flex-end">
          <SavedSelect
            label="Lock by itself"
            mr="md"
            value={status.idleLockMinutes}
            choices={IDLE_CHOICES}
            onSave={(minutes) => save('safety.setIdleLock', { minutes })}
          />
          {button('change', 'Change the passphrase…')}
          {button('show key', 'Show the recovery key…')}
          {button('remove', 'Remove the passphrase…')}
        </Group>
      ) : (
        <Group>{button('set', 'Set a passphrase…')}</Group>
      )}
      {step && <PassphraseDialog step={step} onClose={() => setStep(null)} />}
    </Section>
  );
}
