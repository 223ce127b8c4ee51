import { Tabs } from '@mantine/core';
import type { ReactElement } from 'react';
import { useSearchParams } from 'react-router';
import { Screen } from '../components/Screen.tsx';
import type { CarrierTab } from './carrier-tab.ts';
import { CompareTab } from './CompareTab.tsx';
import { FilesTab } from './FilesTab.tsx';
import { ImportTab } from './ImportTab.tsx';
import { OUTBOUND_TABS } from './outbound/tabs.ts';
import { ProfilesTab } from './ProfilesTab.tsx';

const TABS: readonly CarrierTab[] = [
  { value: 'import', label: 'Import', Panel: ImportTab },
  { value: 'files', label: 'Files and months', Panel: FilesTab },
  { value: 'compare', label: 'Compare a roster', Panel: CompareTab },
  ...OUTBOUND_TABS,
  { value: 'profiles', label: 'Profiles', Panel: ProfilesTab },
];

export function CarriersScreen(): ReactElement {
  const [search, setSearch] = useSearchParams();
  const tab = TABS.find(({ value }) => value === search.get('tab')) ?? TABS[0];
  return (
    <Screen
      title="Carrier files"
      description="Read enrollment files, so that covered months need not be typed. Write them for your carriers, and open their answers."
    >
      <Tabs
        value={tab?.value ?? null}
        onChange={(chosen) => setSearch({ tab: chosen ?? '' }, { replace: true })}
        keepMounted={false}
      >
        <Tabs.List mb="sm">
          {TABS.map(({ value, label }) => (
            <Tabs.Tab key={value} value={value}>
              {label}
            </Tabs.Tab>
          ))}
        </Tabs.List>
        {TABS.map(({ value, Panel }) => (
          <Tabs.Panel key={value} value={value}>
            <Panel />
          </Tabs.Panel>
        ))}
      </Tabs>
    </Screen>
  );
}
