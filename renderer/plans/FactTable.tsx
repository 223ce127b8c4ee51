import { Group, Table } from '@mantine/core';
import { IconCopy, IconPencil } from '@tabler/icons-react';
import { useState, type ReactElement } from 'react';
import { save } from '../api/saves.ts';
import { QuietIconButton, RemoveButton } from '../components/buttons.tsx';
import { FactDialog } from './FactDialog.tsx';
import { labelOf, type FactList, type FactOwner } from './facts.ts';

/** The rows of one kind of fact. A column that is empty in every row is left out. */
export function FactTable({ list, owner }: { list: FactList; owner: FactOwner }): ReactElement {
  const [editedId, setEditedId] = useState<number | null>(null);
  const [copied, setCopied] = useState<Record<string, string> | null>(null);
  const edited = list.rows.find(({ id }) => id === editedId);
  const fields = list.fields.filter(({ key }) => list.rows.some(({ shown }) => shown[key]));
  return (
    <>
      <Table aria-label={list.title} verticalSpacing={3} horizontalSpacing={8}>
        <Table.Thead>
          <Table.Tr>
            {fields.map((field) => (
              <Table.Th key={field.key}>{labelOf(field)}</Table.Th>
            ))}
            <Table.Td w={106} />
          </Table.Tr>
        </Table.Thead>
        <Table.Tbody>
          {list.rows.map(({ id, shown, texts }, at) => (
            <Table.Tr key={id} onDoubleClick={() => setEditedId(id)}>
              {fields.map(({ key }) => (
                <Table.Td key={key}>{shown[key]}</Table.Td>
              ))}
              <Table.Td>
                <Group gap={2} wrap="nowrap" justify="flex-end">
                  <QuietIconButton
                    label={`Change row ${at + 1}`}
                    title="Change"
                    onClick={() => setEditedId(id)}
                  >
                    <IconPencil size={16} />
                  </QuietIconButton>
                  {owner.ein && !list.isSingle && (
                    <QuietIconButton
                      label={`Copy row ${at + 1}`}
                      title="Copy, as for the next year"
                      onClick={() => setCopied(texts)}
                    >
                      <IconCopy size={16} />
                    </QuietIconButton>
                  )}
                  <RemoveButton
                    label={`Remove row ${at + 1}`}
                    onRemove={() => save('facts.remove', { ...owner, kind: list.name, id })}
                  />
                </Group>
              </Table.Td>
            </Table.Tr>
          ))}
        </Table.Tbody>
      </Table>
      {edited && <FactDialog list={list} owner={owner} row={edited} onClose={() => setEditedId(null)} />}
      {copied && <FactDialog list={list} owner={owner} copied={copied} onClose={() => setCopied(null)} />}
    </>
  );
}
