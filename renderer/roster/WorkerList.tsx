import { Anchor, Button, Group, Text } from '@mantine/core';
import type { ReactElement } from 'react';
import { Link, useNavigate } from 'react-router';
import { formatDate } from '../../core/model/values/dates.ts';
import { EXPECTED_STATUSES } from '../../core/model/facts/roster.ts';
import { BY_NAME, type ListOrder, type RosterSortKey } from '../../core/model/list-orders.ts';
import { countOf } from '../../core/model/values/text.ts';
import type { ResultOf } from '../../service/operations/index.ts';
import { usePages } from '../api/pages.ts';
import { EmptyState } from '../components/EmptyState.tsx';
import { PagedTable, type TableColumn } from '../components/PagedTable.tsx';
import { StatusBadge } from '../components/StatusBadge.tsx';
import { SearchInput } from '../fields/SearchInput.tsx';
import { useVisitState } from '../shell/visits.ts';
import { useEmployer } from '../shell/workspace.tsx';
import { AddWithDialog, WorkerDialog } from './add-dialogs.tsx';

type Row = ResultOf<'roster.list'>['rows'][number];

const linkToWorker = (id: number): string => `/roster?worker=${id}`;

const COLUMNS: TableColumn<Row, RosterSortKey>[] = [
  {
    heading: 'Name',
    sortKey: 'name',
    width: 'minmax(160px, 2.4fr)',
    cell: ({ id, name }) => (
      <Anchor component={Link} to={linkToWorker(id)} size="sm">
        {name}
      </Anchor>
    ),
  },
  {
    heading: 'Employee no.',
    sortKey: 'employeeNumber',
    width: 'minmax(98px, 1fr)',
    cell: (row) => row.employeeNumber,
  },
  { heading: 'SSN', width: 'minmax(104px, 1fr)', cell: (row) => row.maskedSsn },
  {
    heading: 'Status',
    width: 'minmax(96px, 1fr)',
    cell: ({ status }) => status && <StatusBadge status={status} />,
  },
  {
    heading: 'Hired',
    sortKey: 'hireDate',
    width: 'minmax(88px, 1fr)',
    cell: ({ period }) => period && formatDate(period.hireDate),
  },
  {
    heading: 'Last day',
    sortKey: 'terminationDate',
    width: 'minmax(88px, 1fr)',
    cell: ({ period }) => period?.terminationDate && formatDate(period.terminationDate),
  },
  {
    heading: 'Full/part',
    width: 'minmax(104px, 1fr)',
    cell: ({ period }) => period?.expectedStatus && EXPECTED_STATUSES[period.expectedStatus],
  },
  {
    heading: 'Location',
    sortKey: 'location',
    width: 'minmax(80px, 1.3fr)',
    cell: ({ period }) => period?.location,
  },
  { heading: 'In ACA file', width: 'minmax(88px, 1fr)', cell: (row) => (row.isInAcaFile ? 'Yes' : 'No') },
];

function NoRoster(): ReactElement {
  return (
    <EmptyState
      title="The roster is empty"
      actions={
        <Button component={Link} to="/import">
          Import files
        </Button>
      }
    >
      Import your payroll system’s list of employees and its paychecks, or add people one at a time. The
      monthly load and the employee counts of Form 1094-C read them.
    </EmptyState>
  );
}

export function WorkerList(): ReactElement {
  const employer = useEmployer();
  const navigate = useNavigate();
  const [search, setSearch] = useVisitState('search', '');
  const [order, onSort] = useVisitState<ListOrder<RosterSortKey>>('order', BY_NAME);
  const pages = usePages('roster.list', { employerId: employer.id, search, order });
  const open = (id: number): void => void navigate(linkToWorker(id));
  return (
    <>
      <Group gap="sm">
        <SearchInput aria-label="Search the roster" value={search} onChange={setSearch} />
        <Text size="sm" c="dimmed" flex={1} role="status">
          {pages.isLoaded && countOf(pages.rowCount, 'person', 'people')}
        </Text>
        <AddWithDialog
          label="Add a person"
          dialog={(opened) => <WorkerDialog {...opened} onAdded={open} />}
        />
      </Group>
      <PagedTable
        label="Payroll roster"
        columns={COLUMNS}
        {...pages}
        sorting={{ order, onSort }}
        onOpen={({ id }) => open(id)}
        empty={
          pages.isLoaded &&
          (search === '' ? (
            <NoRoster />
          ) : (
            <EmptyState title="Nobody matches">Try part of the last name.</EmptyState>
          ))
        }
      />
    </>
  );
}
