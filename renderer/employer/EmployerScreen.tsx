import { Group, SimpleGrid } from '@mantine/core';
import { useState, type ReactElement } from 'react';
import type { EmployerSetup } from '../../core/model/aca-file/aca-file.ts';
import type { Exception } from '../../core/model/exceptions.ts';
import { useOperation } from '../api/queries.ts';
import { AddButton } from '../components/buttons.tsx';
import { ExceptionCount, ExceptionList } from '../components/ExceptionList.tsx';
import { Loaded } from '../components/Loaded.tsx';
import { Screen } from '../components/Screen.tsx';
import { useFocusOnLinkedField } from '../shell/links.ts';
import { useEmployer } from '../shell/workspace.tsx';
import { CopyBetweenYears } from './CopyBetweenYears.tsx';
import { GroupMembers } from './GroupMembers.tsx';
import { GovernmentEntity, Identity } from './Identity.tsx';
import { MemberInformation, TransmittalB } from './MemberInformation.tsx';
import { NewEmployerDialog } from './NewEmployerDialog.tsx';
import { PartThree } from './PartThree.tsx';

function EmployerForm({
  setup,
  exceptions,
}: {
  setup: EmployerSetup;
  exceptions: readonly Exception[];
}): ReactElement {
  const { employer } = setup;
  const computed = useOperation(
    'employer.computed',
    { employerId: employer.id },
    { inBackground: true },
  ).data;
  useFocusOnLinkedField();
  const isC = employer.formType === 'C';
  return (
    <>
      <SimpleGrid cols={2} spacing="sm">
        <Identity employer={employer} />
        {isC ? (
          <MemberInformation employer={employer} formCount={computed?.formCount} />
        ) : (
          <TransmittalB employer={employer} formCount={computed?.formCount} />
        )}
      </SimpleGrid>
      {isC && employer.authoritative && (
        <PartThree employer={employer} tallies={computed?.tallies} exceptions={exceptions} />
      )}
      {isC && (
        <SimpleGrid cols={2} spacing="sm" style={{ alignItems: 'start' }}>
          <GovernmentEntity employer={employer} />
          <GroupMembers setup={setup} />
        </SimpleGrid>
      )}
      <ExceptionList exceptions={exceptions} />
    </>
  );
}

export function EmployerScreen(): ReactElement {
  const { id, formType, taxYear } = useEmployer();
  const [isAdding, setAdding] = useState(false);
  const exceptions =
    useOperation('exceptions.ofEmployer', { employerId: id }, { inBackground: true }).data ?? [];
  const actions = (
    <>
      <CopyBetweenYears />
      <AddButton onClick={() => setAdding(true)}>Add an employer</AddButton>
    </>
  );
  return (
    <Screen
      title="Employer"
      description={
        <Group gap="sm">
          {`What goes on Form 1094-${formType} for ${taxYear}. Changes save as you type.`}
          <ExceptionCount exceptions={exceptions} />
        </Group>
      }
      actions={actions}
    >
      <Loaded query={useOperation('employer.get', { employerId: id })}>
        {(setup) => <EmployerForm setup={setup} exceptions={exceptions} />}
      </Loaded>
      {isAdding && <NewEmployerDialog onClose={() => setAdding(false)} />}
    </Screen>
  );
}
