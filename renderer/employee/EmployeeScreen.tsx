import { ActionIcon, Button, Group } from '@mantine/core';
import { useHotkeys } from '@mantine/hooks';
import { IconChevronDown, IconChevronUp } from '@tabler/icons-react';
import { useEffect, useEffectEvent, useState, type ReactElement } from 'react';
import { Link, useNavigate, useParams } from 'react-router';
import { employeeLabel } from '../../core/model/aca-file/employee.ts';
import type { Month } from '../../core/model/values/months.ts';
import { useOperation } from '../api/queries.ts';
import { IconButton } from '../components/buttons.tsx';
import { ExceptionCount, ExceptionList } from '../components/ExceptionList.tsx';
import { LoadedRecord } from '../components/Loaded.tsx';
import { Screen } from '../components/Screen.tsx';
import { StatusBadge } from '../components/StatusBadge.tsx';
import { Timeline } from '../derive/Timeline.tsx';
import { Why } from '../derive/Why.tsx';
import { openDialog } from '../keyboard/controls.ts';
import { useWorkspace } from '../shell/workspace.tsx';
import { CoveredIndividuals } from './CoveredIndividuals.tsx';
import type { EmployeeView } from './edit-employee.ts';
import { EmployeeDetails } from './EmployeeDetails.tsx';
import { EmployeeHistory } from './EmployeeHistory.tsx';
import { MergeDialog } from './MergeDialog.tsx';
import { MonthCodes } from './MonthCodes.tsx';

function Steps({ previousId, nextId }: EmployeeView): ReactElement {
  const navigate = useNavigate();
  const open = (id: number | null) => (): void =>
    void (id !== null && !openDialog() && navigate(`/employees/${id}`, { replace: true }));
  useHotkeys(
    [
      ['alt+ArrowUp', open(previousId)],
      ['alt+ArrowDown', open(nextId)],
    ],
    [],
  );
  return (
    <ActionIcon.Group>
      <IconButton
        label="Previous employee"
        title="Previous (Alt+Up)"
        disabled={previousId === null}
        onClick={open(previousId)}
      >
        <IconChevronUp size={18} />
      </IconButton>
      <IconButton
        label="Next employee"
        title="Next (Alt+Down)"
        disabled={nextId === null}
        onClick={open(nextId)}
      >
        <IconChevronDown size={18} />
      </IconButton>
    </ActionIcon.Group>
  );
}

function EmployeeRecord({ view }: { view: EmployeeView }): ReactElement {
  const { employee, employer, reasonForNoForm } = view;
  const { chooseEmployer } = useWorkspace();
  const [dialog, setDialog] = useState<'history' | 'merge' | null>(null);
  const exceptions = useOperation('exceptions.ofEmployee', { employeeId: employee.id }).data ?? [];
  const byFacts = useOperation('derive.ofEmployee', { employeeId: employee.id }).data;
  const [whyMonth, setWhyMonth] = useState<Month | null>(null);
  // A link may lead to another employer's or year's employee, and the header must say so.
  const showEmployer = useEffectEvent(() => chooseEmployer(employer.id));
  useEffect(() => showEmployer(), []);

  const description = (
    <Group gap="sm">
      <StatusBadge status={employee.status} />
      <span>ACA number {employee.acaNumber}</span>
      <span>
        {reasonForNoForm === null
          ? `Gets a 1095-${employer.formType} for ${employer.taxYear}`
          : `Gets no form. ${reasonForNoForm}`}
      </span>
      <ExceptionCount exceptions={exceptions} />
    </Group>
  );
  const actions = (
    <>
      {reasonForNoForm === null && (
        <Button variant="default" component={Link} to={`/forms?employee=${employee.id}`}>
          View form
        </Button>
      )}
      <Button variant="default" onClick={() => setDialog('history')}>
        History
      </Button>
      <Button variant="default" onClick={() => setDialog('merge')}>
        Merge…
      </Button>
      <Steps {...view} />
    </>
  );
  return (
    <Screen
      title={employeeLabel(employee)}
      windowTitle="Employee"
      backTo="/employees"
      description={description}
      actions={actions}
    >
      <EmployeeDetails view={view} exceptions={exceptions} />
      {employer.formType === 'C' && (
        <MonthCodes employee={employee} exceptions={exceptions} onWhy={byFacts ? setWhyMonth : undefined} />
      )}
      <CoveredIndividuals view={view} exceptions={exceptions} />
      <ExceptionList exceptions={exceptions} />
      {byFacts && (
        <Timeline
          year={byFacts}
          onWhy={setWhyMonth}
          actions={
            byFacts.workerId !== null && (
              <Button variant="default" component={Link} to={`/roster?worker=${byFacts.workerId}`}>
                Edit the facts
              </Button>
            )
          }
        />
      )}
      {byFacts && whyMonth && <Why year={byFacts} month={whyMonth} onMonth={setWhyMonth} />}
      {dialog === 'history' && <EmployeeHistory employee={employee} onClose={() => setDialog(null)} />}
      {dialog === 'merge' && <MergeDialog employee={employee} onClose={() => setDialog(null)} />}
    </Screen>
  );
}

export function EmployeeScreen(): ReactElement {
  const query = useOperation('employee.get', { employeeId: Number(useParams().employeeId) });
  return (
    <LoadedRecord title="Employee" backTo="/employees" query={query}>
      {(view) => <EmployeeRecord key={view.employee.id} view={view} />}
    </LoadedRecord>
  );
}
