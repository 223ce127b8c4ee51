import { Stack, Tabs } from '@mantine/core';
import type { ReactElement } from 'react';
import { useSearchParams } from 'react-router';
import { useOperation } from '../api/queries.ts';
import { Loaded } from '../components/Loaded.tsx';
import { Screen } from '../components/Screen.tsx';
import { useEmployer } from '../shell/workspace.tsx';
import { LoadForm } from './LoadForm.tsx';
import { MonthForm } from './MonthForm.tsx';
import { YearForm } from './YearForm.tsx';
import { YearSoFar } from './YearSoFar.tsx';

const TABS = { load: 'Monthly load', month: 'Monthly roll', year: 'Annual roll' };

export function RollsScreen(): ReactElement {
  const [search, setSearch] = useSearchParams();
  const tab = Object.keys(TABS).find((name) => name === search.get('tab')) ?? 'load';
  const query = useOperation('rolls.progress', { employerId: useEmployer().id });
  return (
    <Screen
      title="Load and roll"
      description="Each month, load the new hires and roll everyone forward. Every step shows its changes first, and can be undone."
    >
      <Loaded query={query}>
        {(progress) => (
          <Tabs
            value={tab}
            keepMounted={false}
            onChange={(chosen) => setSearch({ tab: chosen ?? tab }, { replace: true })}
          >
            <Tabs.List mb="sm">
              {Object.entries(TABS).map(([name, label]) => (
                <Tabs.Tab key={name} value={name}>
                  {label}
                </Tabs.Tab>
              ))}
            </Tabs.List>
            <Tabs.Panel value="load">
              <LoadForm reached={progress.reached} />
            </Tabs.Panel>
            <Tabs.Panel value="month">
              <Stack gap="sm">
                <MonthForm reached={progress.reached} />
                <YearSoFar progress={progress} />
              </Stack>
            </Tabs.Panel>
            <Tabs.Panel value="year">
              <YearForm reached={progress.reached} />
            </Tabs.Panel>
          </Tabs>
        )}
      </Loaded>
    </Screen>
  );
}
