import { Anchor, Button } from '@mantine/core';
import { useDebouncedValue } from '@mantine/hooks';
import { useState, type ReactElement } from 'react';
import { Link } from 'react-router';
import { formatDate } from '../../../core/model/values/dates.ts';
import { usePages } from '../../api/pages.ts';
import { AddButton } from '../../components/buttons.tsx';
import { EmptyState } from '../../components/EmptyState.tsx';
import { PagedTable } from '../../components/PagedTable.tsx';
import { Toolbar } from '../../components/Toolbar.tsx';
import { SearchInput } from '../../fields/SearchInput.tsx';
import { useEmployer } from '../../shell/workspace.tsx';
import { MemberDialog } from './MemberDialog.tsx';
import { NewMemberDialog } from './NewMemberDialog.tsx';

export function MembersTab(): ReactElement {
  const { ein } = useEmployer();
  const [typed, setTyped] = useState('');
  const [search] = useDebouncedValue(typed, 200);
  const [open, setOpen] = useState<number | 'new' | null>(null);
  const pages = usePages('carrier.members', { ein, search });
  const close = (): void => setOpen(null);
  return (
    <>
      <Toolbar
        filters={
          <SearchInput
            aria-label="Search members"
            placeholder="Name, or the last four of an SSN"
            value={typed}
            onChange={setTyped}
          />
        }
        hint="To enter many at once, import the layout “Members’ facts for carriers”."
        actions={<AddButton onClick={() => setOpen('new')}>Add a member</AddButton>}
      />
      <PagedTable
        label="Members"
        {...pages}
        onOpen={({ id }) => setOpen(id)}
        columns={[
          {
            heading: 'Name',
            width: '2fr',
            cell: ({ name }) => (
              <Anchor component="button" size="sm">
                {name}
              </Anchor>
            ),
          },
          { heading: 'Subscriber', width: '2fr', cell: ({ subscriber }) => subscriber },
          {
            heading: 'Birth date',
            width: '100px',
            cell: ({ birthDate }) => birthDate && formatDate(birthDate),
          },
          { heading: 'Sex', width: '50px', cell: ({ sex }) => sex },
          { heading: 'Coverage', width: '5fr', cell: ({ coverage }) => coverage },
        ]}
        empty={
          pages.isLoaded &&
          (search === '' ? (
            <EmptyState
              title="No plan members yet"
              actions={
                <Button component={Link} to="?tab=import">
                  Import files
                </Button>
              }
            >
              Members are the employees and dependents whom a carrier covers. They come with carrier files, or
              a spreadsheet of enrollments.
            </EmptyState>
          ) : (
            <EmptyState title="Nobody matches" />
          ))
        }
      />
      {open === 'new' && <NewMemberDialog onAdded={setOpen} onClose={close} />}
      {typeof open === 'number' && <MemberDialog memberId={open} onClose={close} />}
    </>
  );
}
