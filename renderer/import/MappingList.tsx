import { Button, Table } from '@mantine/core';
import type { ReactElement } from 'react';
import { useOperation } from '../api/queries.ts';
import { useTask } from '../api/tasks.ts';
import { EmptyState } from '../components/EmptyState.tsx';
import { Loaded } from '../components/Loaded.tsx';
import { Section } from '../components/Screen.tsx';
import { TaskStatus } from '../components/TaskStatus.tsx';
import type { Layouts } from './chosen-files.ts';

export function MappingList({ layouts }: { layouts: Layouts }): ReactElement {
  const forgetting = useTask('mapping.forget');
  return (
    <Section
      title="Remembered mappings"
      description="A file with the same headings is read by its mapping without being asked. To change one, choose such a file and map its columns again."
    >
      <TaskStatus task={forgetting} />
      <Loaded query={useOperation('mapping.list', {})}>
        {(remembered) =>
          remembered.length === 0 ? (
            <EmptyState title="No mapping has been saved yet">
              Most files need none. For one that is not understood, click Map columns on the Import tab, and
              give the mapping a name.
            </EmptyState>
          ) : (
            <Table aria-label="Mappings">
              <Table.Thead>
                <Table.Tr>
                  <Table.Th>Name</Table.Th>
                  <Table.Th>Read as</Table.Th>
                  <Table.Th>The file’s columns that it reads</Table.Th>
                  <Table.Td w={84} />
                </Table.Tr>
              </Table.Thead>
              <Table.Tbody>
                {remembered.map(({ name, mapping }) => (
                  <Table.Tr key={name}>
                    <Table.Td fw={500}>{name}</Table.Td>
                    <Table.Td>{layouts.find((layout) => layout.name === mapping.layout)?.title}</Table.Td>
                    <Table.Td c="dimmed" w="50%">
                      {Object.values(mapping.columns).join(', ')}
                    </Table.Td>
                    <Table.Td>
                      <Button
                        size="compact-xs"
                        variant="default"
                        aria-label={`Forget ${name}`}
                        onClick={() => void forgetting.run({ name })}
                      >
                        Forget
                      </Button>
                    </Table.Td>
                  </Table.Tr>
                ))}
              </Table.Tbody>
            </Table>
          )
        }
      </Loaded>
    </Section>
  );
}
