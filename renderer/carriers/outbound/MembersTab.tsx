import { Anchor, Button, Group, Stack, Text, TextInput } from '@mantine/core';
import { useDebouncedValue } from '@mantine/hooks';
import { useState, type ReactElement } from 'react';
import { formatDate } from '../../../core/model/values/dates.ts';
import { usePages } from '../../api/pages.ts';
import { EmptyState } from '../../components/EmptyState.tsx';
import { ErrorAlert } from '../../components/ErrorAlert.tsx';
import { PagedTable } from '../../components/PagedTable.tsx';
import { useEmployer } from '../../shell/workspace.tsx';
import { bound } from './draft.ts';
import { MemberDialog, NewMemberDialog } from './MemberDialog.tsx';

export function MembersTab(): ReactElement {
  const { ein } = useEmployer();
  const [typed, setTyped] = useState('');
  const [search] = useDebouncedValue(typed, 200);
  const [open, setOpen] = useState<number | 'new' | null>(null);
  const pages = usePages('carrier.members', { ein, search });
  const close = (): void => setOpen(null);
  return (
    <Stack gap="sm" h="calc(100vh - 200px)" mih={300}>
      <Group gap="sm" wrap="nowrap">
        <TextInput
          aria-label="Search members"
          placeholder="Name, or the last four of an SSN"
          w={280}
          {...bound(typed, setTyped)}
        />
        <Text size="sm" c="dimmed" flex={1}>
          To enter many at once, import the layout “Members’ facts for carriers”.
        </Text>
        <Button variant="default" onClick={() => setOpen('new')}>
          Add a member
        </Button>
      </Group>
      <ErrorAlert error={pages.error} />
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
          pages.isLoaded && (
            <EmptyState title={search === '' ? 'No plan members yet' : 'Nobody matches'}>
              Members come with imported enrollments and carrier files.
            </EmptyState>
          )
        }
      />
      {open === 'new' && <NewMemberDialog onAdded={setOpen} onClose={close} />}
      {typeof open === 'number' && <MemberDialog memberId={open} onClose={close} />}
    </Stack>
  );
}
