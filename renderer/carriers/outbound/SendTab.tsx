import { Badge, Button, Paper, Stack, Table, Text } from '@mantine/core';
import { useState, type ReactElement } from 'react';
import { Link } from 'react-router';
import { kindsOf } from '../../../core/model/carriers/carrier-guide.ts';
import { guideNamed } from '../../../core/model/carriers/carrier-guides.ts';
import { formatInstant } from '../../../core/model/values/dates.ts';
import {
  isWithdrawn,
  SENT_KINDS,
  SENT_STATUSES,
  type SentFile,
  type SentStatus,
} from '../../../core/model/carriers/outbound.ts';
import { formatCount } from '../../../core/model/values/text.ts';
import { useOperation } from '../../api/queries.ts';
import { save } from '../../api/saves.ts';
import { EmptyState } from '../../components/EmptyState.tsx';
import { FormDialog } from '../../components/FormDialog.tsx';
import { Loaded } from '../../components/Loaded.tsx';
import { Section } from '../../components/Screen.tsx';
import { ChoiceSelect } from '../../fields/SavedChoice.tsx';
import { useEmployer } from '../../shell/workspace.tsx';
import type { ListedConnection } from './draft.ts';
import { EnrollmentForm, InquiryForm, PaymentForm } from './file-forms.tsx';

type Kind = SentFile['kind'];

const PURPOSES: Record<Kind, string> = {
  full: 'Everyone who is covered, and the ends that the carrier has not had.',
  changes: 'What differs from the last file that was written for this carrier.',
  audit: 'Everyone who is covered, for the carrier to compare. Changes still need a file of their own.',
  premiums: 'An 820, which says whom one month’s payment is for.',
  inquiry: 'A 270, which asks for some members’ dates. Open the answer under Answers and payments.',
};

const COLORS: Partial<Record<SentStatus, string>> = { accepted: 'green', errors: 'red', rejected: 'red' };

function WriteSection({
  connections,
  first,
}: {
  connections: ListedConnection[];
  first: ListedConnection;
}): ReactElement {
  const [name, setName] = useState(first.name);
  const [chosen, setChosen] = useState<Kind | null>(null);
  const connection = connections.find((one) => one.name === name) ?? first;
  const kinds: Kind[] = [...kindsOf(guideNamed(connection.guide)), 'premiums', 'inquiry'];
  const kind = kinds.find((one) => one === chosen) ?? kinds[0] ?? 'inquiry';
  const key = `${connection.name} ${kind}`;
  return (
    <Section
      title="Write a file"
      description={`${PURPOSES[kind]} You upload it${connection.fingerprint ? '; it is encrypted' : ''}.`}
      actions={
        <>
          <ChoiceSelect
            aria-label="Connection"
            value={connection.name}
            onChoose={setName}
            choices={connections.map((one) => ({ value: one.name, label: one.name }))}
          />
          <ChoiceSelect
            aria-label="Kind of file"
            value={kind}
            onChoose={setChosen}
            choices={kinds.map((value) => ({ value, label: SENT_KINDS[value] }))}
          />
        </>
      }
    >
      {kind === 'premiums' && <PaymentForm key={key} connection={connection} />}
      {kind === 'inquiry' && <InquiryForm key={key} connection={connection} />}
      {kind !== 'premiums' && kind !== 'inquiry' && (
        <EnrollmentForm key={key} connection={connection} kind={kind} />
      )}
    </Section>
  );
}

function SentFiles({ files }: { files: readonly SentFile[] }): ReactElement {
  const [discarding, setDiscarding] = useState<SentFile | null>(null);
  const close = (): void => setDiscarding(null);
  return (
    <Section
      title="Files written"
      description="Opening the carrier’s acknowledgment, under Answers and payments, sets the status."
    >
      <Table aria-label="Files written" verticalSpacing={4}>
        <Table.Thead>
          <Table.Tr>
            {['No.', 'File', 'Connection', 'Kind', 'Written', 'Records', 'Status', 'Actions'].map(
              (heading) => (
                <Table.Th key={heading}>{heading}</Table.Th>
              ),
            )}
          </Table.Tr>
        </Table.Thead>
        <Table.Tbody>
          {files.map((file) => (
            <Table.Tr key={file.id}>
              <Table.Td>{file.id}</Table.Td>
              <Table.Td style={{ overflowWrap: 'anywhere' }}>{file.name}</Table.Td>
              <Table.Td>{file.connection}</Table.Td>
              <Table.Td>{SENT_KINDS[file.kind] + (file.isTest ? ' (test)' : '')}</Table.Td>
              <Table.Td>{formatInstant(file.writtenAt)}</Table.Td>
              <Table.Td>{formatCount(file.recordCount)}</Table.Td>
              <Table.Td>
                <Badge variant="light" color={COLORS[file.status] ?? 'gray'}>
                  {SENT_STATUSES[file.status]}
                </Badge>
              </Table.Td>
              <Table.Td>
                {!isWithdrawn(file) && (
                  <Button
                    variant="subtle"
                    size="compact-sm"
                    aria-label={`Discard file ${file.id}`}
                    onClick={() => setDiscarding(file)}
                  >
                    Discard
                  </Button>
                )}
              </Table.Td>
            </Table.Tr>
          ))}
        </Table.Tbody>
      </Table>
      {discarding && (
        <FormDialog
          title={`Discard ${discarding.name}?`}
          submitLabel="Discard"
          onClose={close}
          onSubmit={() => save('carrier.discard', { id: discarding.id }).then(close)}
        >
          <Text size="sm">
            Do this only if the carrier never loaded it. The next file will hold its changes again. This
            cannot be undone.
          </Text>
        </FormDialog>
      )}
    </Section>
  );
}

export function SendTab(): ReactElement {
  const { ein } = useEmployer();
  const connections = useOperation('carrier.connections', { ein });
  const sent = useOperation('carrier.sent', { ein }).data ?? [];
  const setUp = (
    <Button component={Link} to="?tab=connections">
      Add a connection
    </Button>
  );
  return (
    <Stack gap="sm">
      <Loaded query={connections}>
        {(all) =>
          all[0] ? (
            <WriteSection connections={all} first={all[0]} />
          ) : (
            <Paper withBorder>
              <EmptyState title="Nothing goes to a carrier yet" actions={setUp}>
                ACA Desk can write a carrier’s enrollment file from your enrollments. It needs the IDs that
                the carrier gave you.
              </EmptyState>
            </Paper>
          )
        }
      </Loaded>
      {sent.length > 0 && <SentFiles files={sent} />}
    </Stack>
  );
}
