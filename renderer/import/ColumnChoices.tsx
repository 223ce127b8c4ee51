import { NativeSelect, Paper, Table } from '@mantine/core';
import type { ReactElement } from 'react';
import type { Mapping } from '../../core/model/imports.ts';
import { offeredColumns, without, type MappingPartProps, type Tried } from './mapping-parts.ts';

/** Feeds `target` from the file's column at `position`. Choosing January brings the next eleven columns along, if they are free. */
function assigned(mapping: Mapping, { sources, columns }: Tried, position: number, target: string): Mapping {
  const at = columns.findIndex(({ heading }) => heading === target);
  const group = columns[at]?.group;
  const isJanuary = group && columns[at - 1]?.group === group && columns[at - 2]?.group !== group;
  const following = sources.slice(position + 1, position + 12).map(({ heading }) => heading);
  const areFree =
    following.length === 11 && !Object.values(mapping.columns).some((source) => following.includes(source));
  const moved = [sources[position]?.heading ?? '', ...(isJanuary && areFree ? following : [])];
  const kept = Object.entries(mapping.columns).filter(([, source]) => !moved.includes(source));
  const added =
    at < 0 ? [] : moved.map((source, offset) => [columns[at + offset]?.heading ?? '', source] as const);
  return {
    ...mapping,
    columns: Object.fromEntries([...kept, ...added]),
    constants: without(mapping.constants, target),
  };
}

export function ColumnChoices({ mapping, tried, show, onChange }: MappingPartProps): ReactElement {
  const targets = [
    { value: '', label: 'Not read' },
    ...offeredColumns(tried, mapping).map(({ heading, required }) => ({
      value: heading,
      label: required ? `${heading} (needed)` : heading,
    })),
  ];
  return (
    <Paper withBorder flex={1} style={{ overflowY: 'auto' }}>
      <Table
        aria-label="Columns"
        layout="fixed"
        verticalSpacing={2}
        stickyHeader
        style={{ overflowWrap: 'anywhere' }}
      >
        <Table.Thead>
          <Table.Tr>
            <Table.Th w="21%">The file’s column</Table.Th>
            <Table.Th w="19%">Example</Table.Th>
            <Table.Th w="26%">Is read as</Table.Th>
            <Table.Th>Which takes</Table.Th>
          </Table.Tr>
        </Table.Thead>
        <Table.Tbody>
          {tried.sources.map(({ heading, example }, position) => {
            const target = tried.columns.find((column) => mapping.columns[column.heading] === heading);
            const badAt = target?.cells.findIndex((cell) => cell.problem) ?? -1;
            const problem = target?.cells[badAt]?.problem;
            return (
              <Table.Tr key={heading}>
                <Table.Td fw={500}>{heading}</Table.Td>
                <Table.Td>{show(example)}</Table.Td>
                <Table.Td>
                  <NativeSelect
                    size="xs"
                    aria-label={`Read ${heading} as`}
                    data={targets}
                    value={target?.heading ?? ''}
                    styles={
                      target
                        ? undefined
                        : { input: { color: 'var(--mantine-color-dimmed)', fontStyle: 'italic' } }
                    }
                    onChange={(event) => onChange(assigned(mapping, tried, position, event.target.value))}
                  />
                </Table.Td>
                <Table.Td fz="xs" c={problem ? 'var(--mantine-color-error)' : 'dimmed'}>
                  {problem ? `Row ${tried.rowNumbers[badAt]}: ${problem}` : target?.hint}
                </Table.Td>
              </Table.Tr>
            );
          })}
        </Table.Tbody>
      </Table>
    </Paper>
  );
}
