import { Anchor, Group, Text } from '@mantine/core';
import { useState, type ReactElement } from 'react';
import { Link, useNavigate } from 'react-router';
import { BY_NAME, type EmployeeSortKey, type ListOrder } from '../../core/model/list-orders.ts';
import { countOf } from '../../core/model/values/text.ts';
import type { ResultOf } from '../../service/operations/index.ts';
import { call } from '../api/client.ts';
import { usePages } from '../api/pages.ts';
import { readAhead } from '../api/queries.ts';
import { AddButton } from '../components/buttons.tsx';
import { notifyError } from '../components/notices.tsx';
import { PagedTable, type TableColumn } from '../components/PagedTable.tsx';
import { Screen } from '../components/Screen.tsx';
import { StatusBadge } from '../components/StatusBadge.tsx';
import { useVisitState } from '../shell/visits.ts';
import { useEmployer, useWorkspace } from '../shell/workspace.tsx';
import { NewEmployeeDialog } from './NewEmployeeDialog.tsx';
import { NoEmployees } from './NoEmployees.tsx';
import { useEmployeeFilter } from './useEmployeeFilter.tsx';
import { YearStrip, YearStripHead } from './YearStrip.tsx';

type Column = TableColumn<ResultOf<'employee.list'>['rows'][number], EmployeeSortKey>;

const COLUMNS: readonly Column[] = [
  {
    heading: 'Name',
    sortKey: 'name',
    width: 'minmax(160px, 1.6fr)',
    cell: ({ id, name }) => (
      <Anchor component={Link} to={`/employees/${id}`} size="sm">
        {name}
      </Anchor>
    ),
  },
  {
    heading: 'Employee no.',
    sortKey: 'employeeNumber',
    width: 'minmax(98px, 0.6fr)',
    cell: ({ employeeNumber }) => employeeNumber,
  },
  { heading: 'ACA no.', sortKey: 'acaNumber', width: '66px', cell: ({ acaNumber }) => acaNumber },
  { heading: 'SSN', width: 'minmax(105px, 0.7fr)', cell: ({ ssn }) => ssn },
  {
    heading: 'Status',
    sortKey: 'status',
    width: 'minmax(110px, 0.7fr)',
    cell: ({ status }) => <StatusBadge status={status} />,
  },
  { heading: 'Covered', width: '60px', cell: ({ coveredCount }) => coveredCount || '' },
];

const LINE_14: Column = {
  heading: 'Line 14',
  head: <YearStripHead />,
  width: 'minmax(340px, 3fr)',
  cell: ({ months }) => <YearStrip months={months} />,
};

export function EmployeesScreen(): ReactElement {
  const { formType, taxYear } = useEmployer();
  const { lastAcaNumber } = useWorkspace().overview;
  const navigate = useNavigate();
  const [isAdding, setAdding] = useState(false);
  const [order, onSort] = useVisitState<ListOrder<EmployeeSortKey>>('order', BY_NAME);
  const { filter, renderControls } = useEmployeeFilter();
  const pages = usePages('employee.list', { ...filter, order });

  function open(employeeId: number): void {
    readAhead('employee.get', { employeeId });
    void navigate(`/employees/${employeeId}`);
  }

  async function openFirst(): Promise<void> {
    // Enter may come before the list has caught up with the typing.
    const listed = pages.isStale ? undefined : pages.rowAt(0);
    const [id] = listed ? [listed.id] : await call('employee.ids', { ...filter, order, limit: 1 });
    if (id !== undefined) open(id);
  }

  return (
    <Screen
      title="Employees"
      description={`The ACA file for ${taxYear}: everyone who may get a Form 1095-${formType}.${formType === 'C' ? ' The months show line 14.' : ''}`}
      fill
      actions={<AddButton onClick={() => setAdding(true)}>Add a person</AddButton>}
    >
      <Group gap="sm">
        {renderControls(() => void openFirst().catch(notifyError))}
        <Text size="sm" c="dimmed" role="status">
          {pages.isLoaded && countOf(pages.rowCount, 'person', 'people')}
        </Text>
        <Text size="xs" c="dimmed" ml="auto">
          {lastAcaNumber > 0 && `Last ACA number used: ${lastAcaNumber}`}
        </Text>
      </Group>
      <PagedTable
        label="Employees"
        {...pages}
        sorting={{ order, onSort }}
        columns={formType === 'C' ? [...COLUMNS, LINE_14] : COLUMNS}
        onOpen={({ id }) => open(id)}
        empty={pages.isLoaded && <NoEmployees />}
      />
      {isAdding && <NewEmployeeDialog onClose={() => setAdding(false)} />}
    </Screen>
  );
}
