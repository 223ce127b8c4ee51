import { Badge, Group, Pagination, Stack, Table, Text } from '@mantine/core';
import { Fragment, type ReactElement, type ReactNode } from 'react';
import {
  CHANGE_PAGE_SIZE,
  formatCounts,
  type ChangeSummary,
  type RowChange,
} from '../../core/model/changes.ts';

/** "Employee: 2 added · Covered individual: 3 added". A line breaks only between kinds. */
export function Counts({ counts }: Pick<ChangeSummary, 'counts'>): ReactNode {
  return counts.map((one, at) => (
    <Fragment key={one.kind}>
      {at > 0 && ' · '}
      <span style={{ display: 'inline-block' }}>{formatCounts(one)}</span>
    </Fragment>
  ));
}

/** A change is the usual thing, so only an addition or a removal is marked. */
function Kind({ kind, action }: RowChange): ReactElement {
  if (action === 'changed')
    return (
      <Text span size="xs" c="dimmed" display="inline-block">
        {kind}
      </Text>
    );
  return (
    <Badge size="sm" color={action === 'added' ? 'green' : 'red'}>
      {kind} {action}
    </Badge>
  );
}

/** An added or removed record has only one side, so its values run on, and many records fit in view. */
function WholeRecord({ fields, action }: RowChange): ReactElement {
  return (
    <Table.Td colSpan={3}>
      <Group gap="0 16px">
        {fields.map(({ field, before, after }, at) => (
          <span key={at}>
            <Text span inherit c="dimmed">
              {field}
            </Text>{' '}
            <span>{action === 'removed' ? before : after}</span>
          </span>
        ))}
      </Group>
    </Table.Td>
  );
}

function RowLines({ row }: { row: RowChange }): ReactElement {
  const lines =
    row.action === 'changed' && row.fields.length > 0
      ? row.fields.map(({ field, before, after }) => (
          <>
            <Table.Td c="dimmed">{field}</Table.Td>
            <Table.Td c="dimmed">{before || '—'}</Table.Td>
            <Table.Td>{after || '—'}</Table.Td>
          </>
        ))
      : [<WholeRecord key="whole" {...row} />];
  return (
    <Table.Tbody style={{ borderTop: '1px solid var(--desk-line)' }}>
      {lines.map((cells, at) => (
        <Table.Tr key={at} style={{ verticalAlign: 'top' }}>
          {at === 0 && (
            <Table.Td rowSpan={lines.length}>
              <Text span size="sm" fw={500} mr={6}>
                {row.subject}
              </Text>
              <Kind {...row} />
            </Table.Td>
          )}
          {cells}
        </Table.Tr>
      ))}
    </Table.Tbody>
  );
}

/** Old beside new. */
export function ChangeTable({
  rows,
  isUndo = false,
}: {
  rows: readonly RowChange[];
  isUndo?: boolean;
}): ReactElement {
  return (
    <Table
      aria-label="Changes"
      layout="fixed"
      verticalSpacing={3}
      withRowBorders={false}
      stickyHeader
      style={{ overflowWrap: 'anywhere' }}
    >
      <Table.Thead>
        <Table.Tr>
          <Table.Th w="33%">Record</Table.Th>
          {rows.some(({ action }) => action === 'changed') ? (
            <>
              <Table.Th w="17%">Field</Table.Th>
              <Table.Th>{isUndo ? 'Goes back to' : 'Before'}</Table.Th>
              <Table.Th>{isUndo ? 'Now' : 'After'}</Table.Th>
            </>
          ) : (
            <Table.Th colSpan={3}>Values</Table.Th>
          )}
        </Table.Tr>
      </Table.Thead>
      {rows.map((row, at) => (
        <RowLines key={at} row={row} />
      ))}
    </Table>
  );
}

interface PagedProps {
  summary: Pick<ChangeSummary, 'counts' | 'rows' | 'totalRows'>;
  /** The changes are about to be reversed, so "After" would mislead. */
  isUndo?: boolean;
  offset: number;
  onOffset: (offset: number) => void;
}

/** The counts of a change set, and its rows a page at a time. */
export function PagedChanges({ summary, isUndo, offset, onOffset }: PagedProps): ReactElement {
  if (summary.totalRows === 0) return <Text size="sm">There is nothing to change.</Text>;
  return (
    <Stack gap="xs">
      <Group justify="space-between">
        <Text size="sm" fw={500}>
          <Counts counts={summary.counts} />
        </Text>
        <Pagination
          size="sm"
          hideWithOnePage
          withControls={false}
          total={Math.ceil(summary.totalRows / CHANGE_PAGE_SIZE)}
          value={offset / CHANGE_PAGE_SIZE + 1}
          onChange={(page) => onOffset((page - 1) * CHANGE_PAGE_SIZE)}
        />
      </Group>
      <div key={offset} tabIndex={0} style={{ maxHeight: '48vh', overflowY: 'auto' }}>
        <ChangeTable rows={summary.rows} isUndo={isUndo} />
      </div>
    </Stack>
  );
}
