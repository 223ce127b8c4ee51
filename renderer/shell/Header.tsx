import { Badge, Button, Group, Text } from '@mantine/core';
import { spotlight } from '@mantine/spotlight';
import { IconSearch } from '@tabler/icons-react';
import type { ReactElement } from 'react';
import { useMatch, useNavigate, useSearchParams } from 'react-router';
import { employerLabel } from '../../core/model/aca-file/employer.ts';
import { useOperation } from '../api/queries.ts';
import { isInSampleTown, switchToSampleTown } from '../api/sample-town.ts';
import { useSaveState, type SaveState } from '../api/saves.ts';
import { ChoiceSelect } from '../fields/SavedChoice.tsx';
import { LockButton } from '../safety/LockButton.tsx';
import classes from './shell.module.css';
import { useWorkspace, type EmployerChoice } from './workspace.tsx';

const SAVE_TEXT: Record<SaveState, string> = {
  idle: '',
  saving: 'Saving…',
  saved: 'All changes saved',
  failed: 'The last change was not saved',
};

function EmployerPicker({ employer }: { employer: EmployerChoice }): ReactElement {
  const { overview, chooseEmployer } = useWorkspace();
  const navigate = useNavigate();
  const isOnEmployee = useMatch('/employees/:employeeId') !== null;
  const isOnWorker = useSearchParams()[0].has('worker');
  const years = [...new Set(overview.employers.map(({ taxYear }) => taxYear))];
  const ofYear = (year: number): EmployerChoice[] =>
    overview.employers.filter(({ taxYear }) => taxYear === year);

  function choose(id: number): void {
    if (isOnEmployee) void navigate('/employees');
    // A person on the roster belongs to an EIN, in every year.
    if (isOnWorker && overview.employers.find((one) => one.id === id)?.ein !== employer.ein)
      void navigate('/roster');
    chooseEmployer(id);
  }

  function chooseYear(year: number): void {
    const next = ofYear(year).find(({ ein }) => ein === employer.ein) ?? ofYear(year)[0];
    if (next) choose(next.id);
  }

  return (
    <>
      <ChoiceSelect
        aria-label="Employer in view"
        maw={420}
        styles={{ input: { fontWeight: 600, textOverflow: 'ellipsis' } }}
        value={employer.id}
        choices={ofYear(employer.taxYear).map((one) => ({ value: one.id, label: employerLabel(one) }))}
        onChoose={choose}
      />
      <ChoiceSelect
        aria-label="Tax year in view"
        styles={{ input: { fontWeight: 600 } }}
        value={employer.taxYear}
        choices={years.map((year) => ({ value: year, label: `Tax year ${year}` }))}
        onChoose={chooseYear}
      />
      <Badge color="gray" flex="none">
        1095-{employer.formType}
      </Badge>
    </>
  );
}

export function Header(): ReactElement | null {
  const { employer } = useWorkspace();
  const saveState = useSaveState();
  const canLock = useOperation('safety.status', {}).data?.hasKey && !isInSampleTown();
  if (!employer && !isInSampleTown() && !canLock) return null;
  return (
    <header className={classes.header} data-sample={isInSampleTown() || undefined}>
      {employer && <EmployerPicker employer={employer} />}
      <Text
        size="xs"
        c={saveState === 'failed' ? 'var(--mantine-color-error)' : 'dimmed'}
        ml="auto"
        data-save-state={saveState}
        role="status"
      >
        {SAVE_TEXT[saveState]}
      </Text>
      <Button
        variant="default"
        flex="none"
        leftSection={<IconSearch size={14} />}
        rightSection={
          <Text span size="xs" c="dimmed">
            Ctrl+K
          </Text>
        }
        onClick={spotlight.open}
      >
        Go to
      </Button>
      {canLock && <LockButton />}
      {isInSampleTown() && (
        <Group gap="xs" wrap="nowrap">
          <Text size="sm" fw={500}>
            Sample town: not kept
          </Text>
          <Button variant="default" onClick={() => switchToSampleTown(false)}>
            Leave the sample
          </Button>
        </Group>
      )}
    </header>
  );
}
