import { Button } from '@mantine/core';
import type { ReactElement } from 'react';
import { Link } from 'react-router';
import { EmptyState } from '../components/EmptyState.tsx';
import { useEmployer } from '../shell/workspace.tsx';

export function NoEmployees(): ReactElement {
  const { employeeCount, taxYear } = useEmployer();
  if (employeeCount > 0) {
    return (
      <EmptyState title="Nobody matches">
        Try fewer letters, the last four digits of the SSN, or another status.
      </EmptyState>
    );
  }
  const actions = (
    <>
      <Button component={Link} to="/import">
        Import files
      </Button>
      <Button component={Link} to="/rolls" variant="default">
        Load or roll
      </Button>
    </>
  );
  return (
    <EmptyState title={`There are no employees in ${taxYear} yet`} actions={actions}>
      Import them from a spreadsheet, load them from the payroll roster, roll them from last year, or add them
      one by one.
    </EmptyState>
  );
}
