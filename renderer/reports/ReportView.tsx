import { Box, Paper, Table, Text, Title } from '@mantine/core';
import { useState, type CSSProperties, type ReactElement } from 'react';
import { followsFigures, showCell } from '../../core/model/outputs/report-cells.ts';
import { sumOf } from '../../core/model/values/sums.ts';
import type { ResultOf } from '../../service/operations/index.ts';
import { useOperation } from '../api/queries.ts';
import { Loaded } from '../components/Loaded.tsx';
import { Pager } from '../components/Pager.tsx';
import type { ReportRequest } from './criteria.tsx';

type ShownTable = ResultOf<'report.view'>['tables'][number];

const PAGE_SIZE = 200;
/** A table of few columns is not stretched past this many pixels to a character. */
const WIDEST_CHARACTER = 11;

function ReportTable({ table: { title, columns, lines } }: { table: ShownTable }): ReactElement {
  const characters = sumOf(columns, ({ width }) => width);
  const styles = columns.map(({ align }, at): CSSProperties => ({
    padding: `3px 6px 3px ${followsFigures(columns, at) ? 20 : 6}px`,
    textAlign: align ?? 'left',
  }));
  return (
    <Table
      stickyHeader
      aria-label={title}
      fz="xs"
      verticalSpacing={3}
      horizontalSpacing={6}
      maw={characters * WIDEST_CHARACTER}
    >
      <Table.Thead>
        <Table.Tr>
          {columns.map(({ key, heading, width }, at) => (
            <Table.Th key={key} w={`${(100 * width) / characters}%`} style={styles[at]}>
              {heading}
            </Table.Th>
          ))}
        </Table.Tr>
      </Table.Thead>
      <Table.Tbody>
        {lines.map((line, at) => (
          <Table.Tr key={at} style={{ verticalAlign: 'top' }} fw={line.kind === 'total' ? 600 : undefined}>
            {line.kind === 'heading' ? (
              <Table.Td colSpan={columns.length} bg="var(--desk-canvas)">
                <strong style={{ marginRight: 10 }}>{line.name}</strong> {line.details}
              </Table.Td>
            ) : (
              columns.map((column, place) => (
                <td key={column.key} style={styles[place]}>
                  {showCell(line.cells[place], column)}
                </td>
              ))
            )}
          </Table.Tr>
        ))}
      </Table.Tbody>
    </Table>
  );
}

export function ReportView({ request }: { request: ReportRequest }): ReactElement {
  const [offset, setOffset] = useState(0);
  const query = useOperation('report.view', { request, offset, limit: PAGE_SIZE }, { keepPrevious: true });
  return (
    <Paper withBorder flex={1} mih={0} display="flex" style={{ flexDirection: 'column' }}>
      <Box
        key={offset}
        role="region"
        aria-label="Report"
        tabIndex={0}
        flex={1}
        mih={0}
        px="sm"
        style={{ overflow: 'auto' }}
      >
        <Loaded query={query}>
          {({ title, taxYear, criteria, tables, hasSections }) => (
            <>
              <Text size="xs" c="dimmed" pt="xs">
                {[`${title}, ${taxYear}`, ...criteria].join(' · ')}
              </Text>
              {tables.map((table) => (
                <Box key={table.title} pb="sm" pt={4}>
                  {hasSections && (
                    <Title order={2} mt={6}>
                      {table.title}
                    </Title>
                  )}
                  {table.lines.length > 0 ? (
                    <ReportTable table={table} />
                  ) : (
                    <Text size="sm" mt={4}>
                      {table.empty}
                    </Text>
                  )}
                </Box>
              ))}
            </>
          )}
        </Loaded>
      </Box>
      <Pager total={query.data?.total ?? 0} size={PAGE_SIZE} offset={offset} onOffset={setOffset} />
    </Paper>
  );
}
