import { Paper, Table } from '@mantine/core';
import type { ReactElement } from 'react';
import type { MappingPartProps } from './mapping-parts.ts';

/** The first rows, as the mapping reads them. */
export function MappedRows({ tried, show }: Pick<MappingPartProps, 'tried' | 'show'>): ReactElement {
  const columns = tried.columns.filter(({ cells }) => cells.length > 0);
  return (
    <Paper withBorder h={170} tabIndex={0} style={{ overflow: 'auto' }}>
      <Table
        aria-label="Rows as they will be read"
        verticalSpacing={2}
        fz="xs"
        stickyHeader
        withColumnBorders
        style={{ whiteSpace: 'nowrap' }}
      >
        <Table.Thead>
          <Table.Tr>
            <Table.Th w={48}>Row</Table.Th>
            {columns.map(({ heading }) => (
              <Table.Th key={heading}>{heading}</Table.Th>
            ))}
          </Table.Tr>
        </Table.Thead>
        <Table.Tbody>
          {tried.rowNumbers.map((number, at) => (
            <Table.Tr key={number}>
              <Table.Td c="dimmed">{number}</Table.Td>
              {columns.map(({ heading, cells }) => {
                const { text = '', problem } = cells[at] ?? {};
                return (
                  <Table.Td
                    key={heading}
                    title={problem ?? undefined}
                    bg={problem ? 'var(--mantine-color-red-light)' : undefined}
                  >
                    {show(text)}
                    {problem && ' (cannot be read)'}
                  </Table.Td>
                );
              })}
            </Table.Tr>
          ))}
        </Table.Tbody>
      </Table>
    </Paper>
  );
}
