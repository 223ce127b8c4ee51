import { NativeSelect, Table, Text } from '@mantine/core';
import { useState, type ReactElement } from 'react';
import type { ImportReport } from '../../core/model/imports.ts';
import type { ColumnReading, Question, Replies } from '../../core/model/reading.ts';
import { FormDialog } from '../components/FormDialog.tsx';
import { MEANING_OPTIONS } from './meaning-groups.ts';

interface Props {
  report: ImportReport;
  questions: readonly Question[];
  onReply: (replies: Replies) => void;
  onClose: () => void;
}

export function ColumnsDialog({ report, questions, onReply, onClose }: Props): ReactElement {
  const [replies, setReplies] = useState<Replies>({});

  function meaningSelect({ id, heading, meaning }: ColumnReading): ReactElement {
    const isOpen = questions.some((one) => one.id === id && one.reply === null);
    return (
      <NativeSelect
        size="xs"
        aria-label={`${heading} holds`}
        value={replies[id] ?? (isOpen ? '' : meaning)}
        data={[...(isOpen ? [{ value: '', label: 'Not known yet' }] : []), ...MEANING_OPTIONS]}
        onChange={({ target }) => setReplies({ ...replies, [id]: target.value })}
      />
    );
  }

  function use(): void {
    if (Object.keys(replies).length > 0) onReply(replies);
    onClose();
  }

  return (
    <FormDialog
      title={`The columns of ${report.source}`}
      submitLabel="Use these columns"
      size={920}
      onSubmit={use}
      onClose={onClose}
    >
      <Text size="sm" c="dimmed">
        Change any column that was taken for the wrong thing. The next file like this one is read the same
        way.
      </Text>
      <Table aria-label="Columns" layout="fixed" verticalSpacing={3} style={{ overflowWrap: 'anywhere' }}>
        <Table.Thead>
          <Table.Tr>
            <Table.Th w="25%">Heading</Table.Th>
            <Table.Th>Some of its values</Table.Th>
            <Table.Th w={280}>Taken for</Table.Th>
          </Table.Tr>
        </Table.Thead>
        <Table.Tbody>
          {report.columns.map((column, at) => (
            <Table.Tr key={at}>
              <Table.Td fw={500}>{column.heading}</Table.Td>
              <Table.Td c="dimmed">{column.samples.join(' · ') || 'Empty'}</Table.Td>
              <Table.Td>{meaningSelect(column)}</Table.Td>
            </Table.Tr>
          ))}
        </Table.Tbody>
      </Table>
    </FormDialog>
  );
}
