import { Group, Paper, Text } from '@mantine/core';
import { useState, type ReactElement } from 'react';
import { useNavigate } from 'react-router';
import { kindsOf } from '../../../core/model/carriers/carrier-guide.ts';
import { guideNamed } from '../../../core/model/carriers/carrier-guides.ts';
import { SENT_KINDS, type SentFile } from '../../../core/model/carriers/outbound.ts';
import { useOperation } from '../../api/queries.ts';
import { AddButton } from '../../components/buttons.tsx';
import { EmptyState } from '../../components/EmptyState.tsx';
import { Loaded } from '../../components/Loaded.tsx';
import { Section } from '../../components/Screen.tsx';
import { ChoiceSelect } from '../../fields/SavedChoice.tsx';
import { useEmployer } from '../../shell/workspace.tsx';
import { ConnectionDialog } from './ConnectionDialog.tsx';
import type { ListedConnection } from './draft.ts';
import { EnrollmentForm } from './EnrollmentForm.tsx';
import { InquiryForm } from './InquiryForm.tsx';
import { connectionLabel } from './labels.ts';
import { PaymentForm } from './PaymentForm.tsx';
import { SentFiles } from './SentFiles.tsx';

type Kind = SentFile['kind'];

const PURPOSES: Record<Kind, string> = {
  full: 'Everyone who is covered, and the ends that the carrier has not had.',
  changes: 'What differs from the last file that was written for this carrier.',
  audit: 'Everyone who is covered, for the carrier to compare. Changes still need a file of their own.',
  premiums: 'An 820, which says whom one month’s payment is for.',
  inquiry: 'A 270, which asks for some members’ dates. Open the answer under Answers and payments.',
};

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
      description={`ACA Desk writes it${connection.fingerprint ? ', encrypted' : ''}, and you upload it to the carrier.`}
    >
      <Group gap="sm" align="flex-end" wrap="nowrap">
        <ChoiceSelect
          label="Connection"
          value={connection.name}
          onChoose={setName}
          choices={connections.map((one) => ({ value: one.name, label: connectionLabel(one) }))}
        />
        <ChoiceSelect
          label="Kind of file"
          value={kind}
          onChoose={setChosen}
          choices={kinds.map((value) => ({ value, label: SENT_KINDS[value] }))}
        />
        <Text size="sm" c="dimmed" pb={7} flex={1}>
          {PURPOSES[kind]}
        </Text>
      </Group>
      {kind === 'premiums' && <PaymentForm key={key} connection={connection} />}
      {kind === 'inquiry' && <InquiryForm key={key} connection={connection} />}
      {kind !== 'premiums' && kind !== 'inquiry' && (
        <EnrollmentForm key={key} connection={connection} kind={kind} />
      )}
    </Section>
  );
}

export function SendTab(): ReactElement {
  const { ein } = useEmployer();
  const connections = useOperation('carrier.connections', { ein });
  const sent = useOperation('carrier.sent', { ein }).data ?? [];
  const navigate = useNavigate();
  const [isAdding, setAdding] = useState(false);
  const setUp = (
    <AddButton variant="filled" onClick={() => setAdding(true)}>
      Add a connection
    </AddButton>
  );
  return (
    <>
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
      {sent.length > 0 && <SentFiles files={sent} connections={connections.data ?? []} />}
      {isAdding && (
        <ConnectionDialog
          onSaved={() => void navigate('?tab=connections')}
          onClose={() => setAdding(false)}
        />
      )}
    </>
  );
}
