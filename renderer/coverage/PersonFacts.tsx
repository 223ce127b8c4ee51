import { Stack, Table, Text } from '@mantine/core';
import type { ReactElement } from 'react';
import type { FactTable } from '../../core/model/person-facts.ts';
import { useOperation } from '../api/queries.ts';
import { Loaded } from '../components/Loaded.tsx';
import { Section } from '../components/Screen.tsx';

function Facts({ title, headings, rows }: FactTable): ReactElement {
  return (
    <div>
      <Text size="sm" fw={600}>
        {title}
      </Text>
      <Table aria-label={title} verticalSpacing={3}>
        <Table.Thead>
          <Table.Tr>
            {headings.map((heading) => (
              <Table.Th key={heading}>{heading}</Table.Th>
            ))}
          </Table.Tr>
        </Table.Thead>
        <Table.Tbody>
          {rows.map((cells, row) => (
            <Table.Tr key={row}>
              {cells.map((cell, column) => (
                <Table.Td key={column}>{cell}</Table.Td>
              ))}
            </Table.Tr>
          ))}
        </Table.Tbody>
      </Table>
    </div>
  );
}

/** What imports have stored about someone on the roster. Read-only. */
export function PersonFacts({ workerId }: { workerId: number }): ReactElement {
  const facts = useOperation('coverage.ofWorker', { workerId });
  return (
    <Section title="Imported history and benefits">
      <Loaded query={facts}>
        {(tables) => (
          <Stack gap="sm">
            {tables.map((table) => (
              <Facts key={table.title} {...table} />
            ))}
            <Text size="sm" c="dimmed">
              {tables.length === 0
                ? 'Nothing yet. Job history, offers, enrollments and W-2 wages appear here once they are imported.'
                : 'To correct any of this, import the corrected file.'}
            </Text>
          </Stack>
        )}
      </Loaded>
    </Section>
  );
}
