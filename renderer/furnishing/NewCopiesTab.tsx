import { Anchor, Button, Group, Text } from '@mantine/core';
import type { ReactElement } from 'react';
import { Link } from 'react-router';
import { formatDate } from '../../core/model/values/dates.ts';
import { CORRECTED_MARKS } from '../../core/model/outputs/furnishing.ts';
import type { ResultOf } from '../../service/operations/index.ts';
import { EmptyState } from '../components/EmptyState.tsx';
import type { TableColumn } from '../components/PagedTable.tsx';
import { Warnings } from '../components/Warnings.tsx';
import { linkTo } from '../shell/links.ts';
import { List } from './parts.tsx';

type Status = ResultOf<'furnishing.status'>;
type Row = Status['changed'][number];

const WORDS = {
  changed: {
    label: 'Changed since furnished',
    why: 'What changed',
    about:
      'These people need a new copy. Its CORRECTED box is checked once the IRS has the earlier version; until then it carries only the word.',
    none: 'No furnished form has changed',
  },
  returned: {
    label: 'Returned mail',
    why: 'Where to',
    about:
      'These copies came back. Correct the address, then print and send them again. Mark a copy as returned in the log.',
    none: 'No returned mail is waiting',
  },
};

export function NewCopiesTab({ status, group }: { status: Status; group: keyof typeof WORDS }): ReactElement {
  const { label, why, about, none } = WORDS[group];
  const rows = status[group];
  const field = group === 'returned' ? 'address' : undefined;
  const columns: TableColumn<Row>[] = [
    {
      heading: 'Person',
      width: '2fr',
      cell: ({ employeeId, who }) => (
        <Anchor component={Link} to={linkTo({ employeeId, field })} size="sm">
          {who}
        </Anchor>
      ),
    },
    { heading: 'Furnished', width: '110px', cell: ({ furnishedOn }) => formatDate(furnishedOn) },
    { heading: why, width: '3fr', cell: (row) => row.why },
    { heading: 'Mark on the new copy', width: '200px', cell: ({ mark }) => CORRECTED_MARKS[mark] || 'None' },
  ];
  const withoutForm = group === 'changed' ? status.withoutForm : [];
  return (
    <>
      <Group justify="space-between" wrap="nowrap">
        <Text size="sm" c="dimmed">
          {about}
        </Text>
        {rows.length > 0 && (
          <Button component={Link} to={`/forms?only=${group}`} flex="none">
            Print new copies
          </Button>
        )}
      </Group>
      <Warnings
        lines={withoutForm.map(
          (who) => `${who} holds a copy but no longer gets a form. Tell them to disregard it.`,
        )}
      />
      <List label={label} columns={columns} rows={rows} empty={<EmptyState title={none} />} />
    </>
  );
}
