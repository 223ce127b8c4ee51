import type { ReactElement } from 'react';
import { useSearchParams } from 'react-router';
import { Screen } from '../components/Screen.tsx';
import { Tabbed } from '../components/Tabbed.tsx';
import { DriftList } from './DriftList.tsx';
import { WorkerList } from './WorkerList.tsx';
import { WorkerPage } from './WorkerPage.tsx';

export function RosterScreen(): ReactElement {
  const [search] = useSearchParams();
  const workerId = Number(search.get('worker'));
  if (workerId > 0) return <WorkerPage key={workerId} id={workerId} />;
  return (
    <Screen
      fill
      title="Payroll roster"
      description="Everyone on the payroll, across all years. Changes reach the forms once you load or accept them; a corrected SSN does at once."
    >
      <Tabbed
        fill
        tabs={[
          { id: 'people', label: 'People', content: <WorkerList /> },
          { id: 'drift', label: 'Differences from the ACA file', content: <DriftList /> },
        ]}
      />
    </Screen>
  );
}
