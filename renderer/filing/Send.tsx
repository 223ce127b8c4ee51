import { Anchor, Button, Table, Text } from '@mantine/core';
import type { ReactElement } from 'react';
import { Link } from 'react-router';
import { formatDate } from '../../core/model/values/dates.ts';
import { describeContents } from '../../core/model/outputs/filing.ts';
import { useOperation } from '../api/queries.ts';
import { Loaded } from '../components/Loaded.tsx';
import { Section } from '../components/Screen.tsx';
import { useEmployer } from '../shell/workspace.tsx';
import { TransmissionBadge, type Listed } from './parts.tsx';
import { WriteFiles } from './WriteFiles.tsx';

function Transmissions({ listed }: { listed: readonly Listed[] }): ReactElement | null {
  if (listed.length === 0) return null;
  return (
    <Section
      title="Transmissions"
      description="Each is kept exactly as it was written. Open one to take its next step."
    >
      <Table aria-label="Transmissions">
        <Table.Thead>
          <Table.Tr>
            <Table.Th w={90} pl={0}>
              Written
            </Table.Th>
            <Table.Th>Contents</Table.Th>
            <Table.Th w={170}>Status and receipt ID</Table.Th>
            <Table.Th w="34%">Next step</Table.Th>
            <Table.Td w={70} />
          </Table.Tr>
        </Table.Thead>
        <Table.Tbody>
          {listed.toReversed().map((one) => (
            <Table.Tr key={one.id}>
              <Table.Td pl={0}>{formatDate(one.writtenOn)}</Table.Td>
              <Table.Td>
                <Anchor component={Link} to={`/efile?transmission=${one.id}`} inherit lineClamp={2}>
                  {describeContents(one)}
                </Anchor>
                <Text size="xs" c="dimmed">
                  {one.fileName}
                </Text>
              </Table.Td>
              <Table.Td>
                <TransmissionBadge status={one.status} />
                <Text size="xs" c="dimmed">
                  {one.receipt}
                </Text>
              </Table.Td>
              <Table.Td>
                <Text inherit c={one.stage === 'accepted' ? 'dimmed' : undefined}>
                  {one.nextStep}
                </Text>
              </Table.Td>
              <Table.Td ta="right" pr={0}>
                {one.stage !== 'accepted' && (
                  <Button component={Link} to={`/efile?transmission=${one.id}`} size="compact-sm">
                    Open
                  </Button>
                )}
              </Table.Td>
            </Table.Tr>
          ))}
        </Table.Tbody>
      </Table>
    </Section>
  );
}

export function Send(): ReactElement {
  const { taxYear } = useEmployer();
  return (
    <>
      <WriteFiles />
      <Loaded query={useOperation('filing.list', { taxYear })}>
        {(listed) => <Transmissions listed={listed} />}
      </Loaded>
    </>
  );
}
