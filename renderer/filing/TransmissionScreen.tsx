import { Button, Group, Stack, Table, Text } from '@mantine/core';
import type { ReactElement } from 'react';
import { Link } from 'react-router';
import { formatDate } from '../../core/model/values/dates.ts';
import { describeForms, TRANSMISSION_KINDS } from '../../core/model/outputs/filing.ts';
import { formatEin } from '../../core/model/values/identifiers.ts';
import { formatCount } from '../../core/model/values/text.ts';
import { useOperation } from '../api/queries.ts';
import { EmptyState } from '../components/EmptyState.tsx';
import { Loaded } from '../components/Loaded.tsx';
import { Screen, Section } from '../components/Screen.tsx';
import { Changes } from './Changes.tsx';
import { IrsErrors } from './IrsErrors.tsx';
import { NextStep } from './NextStep.tsx';
import { TransmissionBadge, type Listed } from './parts.tsx';

function Contents({ transmission }: { transmission: Listed }): ReactElement {
  const { fileName, byteSize, checksum, formType, originalReceipt, submissions } = transmission;
  return (
    <Section
      title="Contents"
      description={`${fileName} · ${formatCount(byteSize)} bytes${originalReceipt ? ` · replaces ${originalReceipt}` : ''}`}
    >
      <Table aria-label="Submissions">
        <Table.Tbody>
          {submissions.map(({ number, employerName, ein, formCount, isAuthoritative, answer }) => (
            <Table.Tr key={number}>
              <Table.Td pl={0}>Submission {number}</Table.Td>
              <Table.Td>
                {employerName} ({formatEin(ein)})
              </Table.Td>
              <Table.Td>{describeForms(formType, formCount)}</Table.Td>
              <Table.Td c="dimmed">{isAuthoritative && 'Authoritative'}</Table.Td>
              <Table.Td ta="right">{answer && <TransmissionBadge status={answer} />}</Table.Td>
            </Table.Tr>
          ))}
        </Table.Tbody>
      </Table>
      <Text size="xs" c="dimmed">
        SHA-256 {checksum}
      </Text>
    </Section>
  );
}

const BACK = (
  <Button component={Link} to="/efile" variant="default">
    All transmissions
  </Button>
);

function TransmissionView({ transmission }: { transmission: Listed }): ReactElement {
  const { id, kind, isTest, formType, taxYear, status, writtenOn, receipt, answeredOn, errorCount } =
    transmission;
  const description = (
    <Group gap="sm">
      <TransmissionBadge status={status} />
      <span>Written {formatDate(writtenOn)}</span>
      {receipt && <span>Receipt {receipt}</span>}
      {answeredOn && <span>Answered {formatDate(answeredOn)}</span>}
    </Group>
  );
  return (
    <Screen
      title={`${TRANSMISSION_KINDS[kind]}${isTest ? ' (test)' : ''}: Forms 1094/1095-${formType} for ${taxYear}`}
      description={description}
      backTo="/efile"
    >
      <NextStep transmission={transmission} />
      {errorCount > 0 && <IrsErrors transmission={transmission} />}
      <Contents transmission={transmission} />
      {kind === 'C' && (
        <Stack gap="sm" h={300}>
          <Changes scope={{ taxYear, transmission: id }} caption="What this transmission corrects." />
        </Stack>
      )}
    </Screen>
  );
}

export function TransmissionScreen({ id }: { id: number }): ReactElement {
  return (
    <Loaded query={useOperation('filing.list', {})}>
      {(listed) => {
        const transmission = listed.find((one) => one.id === id);
        return transmission ? (
          <TransmissionView transmission={transmission} />
        ) : (
          <EmptyState title="There is no such transmission" actions={BACK} />
        );
      }}
    </Loaded>
  );
}
