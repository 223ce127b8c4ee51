import { Button, Group, Table } from '@mantine/core';
import { useState, type ReactElement } from 'react';
import { OFFER_CODES, SAFE_HARBOR_CODES } from '../../core/model/aca-file/codes.ts';
import { Dialog } from './Dialog.tsx';

const LINES = {
  'Line 14: what was offered': Object.entries(OFFER_CODES).map(([code, { meaning }]) => [code, meaning]),
  'Line 16: why no penalty is due': Object.entries(SAFE_HARBOR_CODES),
};

export function CodeReference(): ReactElement {
  const [isOpen, setOpen] = useState(false);
  return (
    <>
      <Button size="compact-sm" variant="subtle" onClick={() => setOpen(true)}>
        What the codes mean
      </Button>
      {isOpen && (
        <Dialog title="What the codes mean" size="auto" onClose={() => setOpen(false)}>
          <Group align="flex-start" gap="xl" wrap="nowrap">
            {Object.entries(LINES).map(([heading, codes]) => (
              <Table key={heading} w="auto" verticalSpacing={3} horizontalSpacing={6}>
                <Table.Thead>
                  <Table.Tr>
                    <Table.Th colSpan={2}>{heading}</Table.Th>
                  </Table.Tr>
                </Table.Thead>
                <Table.Tbody>
                  {codes.map(([code, meaning]) => (
                    <Table.Tr key={code}>
                      <Table.Th scope="row">{code}</Table.Th>
                      <Table.Td>{meaning}</Table.Td>
                    </Table.Tr>
                  ))}
                </Table.Tbody>
              </Table>
            ))}
          </Group>
        </Dialog>
      )}
    </>
  );
}
