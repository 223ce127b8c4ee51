import { Tabs } from '@mantine/core';
import type { ReactElement } from 'react';
import { useSearchParams } from 'react-router';
import { Screen } from '../components/Screen.tsx';
import { DriftList } from './DriftList.tsx';
import { WorkerList } from './WorkerList.tsx';
import { WorkerPage } from './WorkerPage.tsx';

export function RosterScreen(): ReactElement {
  const [search, setSearch] = useSearchParams();
  const workerId = Number(search.get('worker'));
  if (workerId > 0) return <WorkerPage key={workerId} id={workerId} />;
  const tab = search.get('tab') === 'drift' ? 'drift' : 'people';
  return (
    <Screen
      fill
      title="Payroll roster"
      description="Everyone on the payroll, across all years. Changes reach the forms once you load or accept them; a corrected SSN does at once."
    >
      <Tabs
        value={tab}
        onChange={(chosen) => setSearch({ tab: chosen ?? tab }, { replace: true })}
        display="contents"
        keepMounted={false}
      >
        <Tabs.List>
          <Tabs.Tab value="people">People</Tabs.Tab>
          <Tabs.Tab value="drift">Differences from the ACA file</Tabs.Tab>
        </Tabs.List>
        <Tabs.Panel value={tab} display="contents">
          {tab === 'drift' ? <DriftList /> : <WorkerList />}
        </Tabs.Panel>
      </Tabs>
    </Screen>
  );
}
