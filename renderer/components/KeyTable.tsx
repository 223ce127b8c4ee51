import { Kbd, Table } from '@mantine/core';
import type { ReactElement } from 'react';

export function KeyTable({
  keys,
}: {
  keys: readonly (readonly [keys: string, does: string])[];
}): ReactElement {
  return (
    <Table withRowBorders={false} verticalSpacing={3}>
      <Table.Tbody>
        {keys.map(([pressed, does]) => (
          <Table.Tr key={pressed}>
            <Table.Td w={170}>
              <Kbd>{pressed}</Kbd>
            </Table.Td>
            <Table.Td>{does}</Table.Td>
          </Table.Tr>
        ))}
      </Table.Tbody>
    </Table>
  );
}
