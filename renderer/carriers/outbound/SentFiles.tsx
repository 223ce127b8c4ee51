import { Badge, Table, Text } from '@mantine/core';
import { useState, type ReactElement } from 'react';
import {
  isWithdrawn,
  SENT_KINDS,
  SENT_STATUSES,
  type SentFile,
  type SentStatus,
} from '../../../core/model/carriers/outbound.ts';
import { formatInstant } from '../../../core/model/values/dates.ts';
import { formatCount } from '../../../core/model/values/text.ts';
import { save } from '../../api/saves.ts';
import { RowButton } from '../../components/buttons.tsx';
import { FormDialog } from '../../components/FormDialog.tsx';
import { Section } from '../../components/Screen.tsx';
import type { ListedConnection } from './draft.ts';
import { connectionLabel } from './labels.ts';

const COLORS: Partial<Record<SentStatus, string>> = { accepted: 'green', errors: 'orange', rejected: 'red' };

interface Props {
  files: readonly SentFile[];
  connections: readonly ListedConnection[];
}

export function SentFiles({ files, connections }: Props): ReactElement {
  const [discarding, setDiscarding] = useState<SentFile | null>(null);
  const labels = new Map(connections.map((one) => [one.name, connectionLabel(one)]));
  const close = (): void => setDiscarding(null);
  return (
    <Section
      title="Files written"
      description="Opening the carrier’s acknowledgment, under Answers and payments, sets the status."
    >
      <Table aria-label="Files written" verticalSpacing={4}>
        <Table.Thead>
          <Table.Tr>
            {['No.', 'File', 'Carrier', 'Kind', 'Written', 'Records', 'Status', 'Actions'].map((heading) => (
              <Table.Th key={heading}>{heading}</Table.Th>
            ))}
          </Table.Tr>
        </Table.Thead>
        <Table.Tbody>
          {files.map((file) => (
            <Table.Tr key={file.id}>
              <Table.Td>{file.id}</Table.Td>
              <Table.Td style={{ overflowWrap: 'anywhere' }}>{file.name}</Table.Td>
              <Table.Td>{labels.get(file.connection) ?? file.connection}</Table.Td>
              <Table.Td>{SENT_KINDS[file.kind] + (file.isTest ? ' (test)' : '')}</Table.Td>
              <Table.Td>{formatInstant(file.writtenAt)}</Table.Td>
              <Table.Td>{formatCount(file.recordCount)}</Table.Td>
              <Table.Td>
                <Badge color={COLORS[file.status] ?? 'gray'}>{SENT_STATUSES[file.status]}</Badge>
              </Table.Td>
              <Table.Td>
                {!isWithdrawn(file) && (
                  <RowButton aria-label={`Discard file ${file.id}`} onClick={() => setDiscarding(file)}>
                    Discard…
                  </RowButton>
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
