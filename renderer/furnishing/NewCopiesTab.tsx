import { Anchor, Button } from '@mantine/core';
import type { ReactElement } from 'react';
import { Link } from 'react-router';
import { formatDate } from '../../core/model/values/dates.ts';
import { CORRECTED_MARKS } from '../../core/model/outputs/furnishing.ts';
import type { ResultOf } from '../../service/operations/index.ts';
import { EmptyState } from '../components/EmptyState.tsx';
import { ListTable, type TableColumn } from '../components/PagedTable.tsx';
import { Toolbar } from '../components/Toolbar.tsx';
import { Warnings } from '../components/Warnings.tsx';
import { linkTo } from '../shell/links.ts';

type Status = ResultOf<'furnishing.status'>;
type Row = Status['changed'][number];

const WORDS = {
  changed: {
    label: 'Changed since furnished',
    why: 'What changed',
    about:
      'These people need a new copy. Its CORRECTED box is checked once the IRS has the earlier version; until then it carries only the word.',
    none: 'No furnished form has changed',
    when: 'Someone is listed here when their record no longer matches the copy that they were given.',
  },
  returned: {
    label: 'Returned mail',
    why: 'Where to',
    about: 'These copies came back. Correct the address, then print and send them again.',
    none: 'No returned mail is waiting',
    when: 'When a copy comes back, find it on the Log tab and choose Returned.',
  },
};

export function NewCopiesTab({ status, group }: { status: Status; group: keyof typeof WORDS }): ReactElement {
  const { label, why, about, none, when } = WORDS[group];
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
      {rows.length > 0 && (
        <Toolbar
          hint={about}
          actions={
            <Button component={Link} to={`/forms?only=${group}`}>
              Print new copies
            </Button>
          }
        />
      )}
      <Warnings
        lines={withoutForm.map(
          (who) => `${who} holds a copy but no longer gets a form. Tell them to disregard it.`,
        )}
      />
      <ListTable
        label={label}
        columns={columns}
        rows={rows}
        empty={<EmptyState title={none}>{when}</EmptyState>}
      />
    </>
  );
}
