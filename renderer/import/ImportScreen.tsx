import { Tabs } from '@mantine/core';
import type { ReactElement } from 'react';
import { useSearchParams } from 'react-router';
import { useOperation } from '../api/queries.ts';
import { Loaded } from '../components/Loaded.tsx';
import { Screen } from '../components/Screen.tsx';
import { FillCoverage } from '../coverage/FillCoverage.tsx';
import { useWorkspace } from '../shell/workspace.tsx';
import { ExportPanel } from './ExportPanel.tsx';
import { ImportPanel } from './ImportPanel.tsx';
import { MappingList } from './MappingList.tsx';

export function ImportScreen(): ReactElement {
  const { employer } = useWorkspace();
  const [search, setSearch] = useSearchParams();
  const tabs = ['import', 'export', 'mappings', ...(employer ? ['coverage'] : [])];
  const tab = tabs.find((name) => name === search.get('tab')) ?? 'import';
  return (
    <Screen
      title="Import and export"
      description="Bring in files from payroll, carriers or other software, and save your records as spreadsheets."
    >
      <Loaded query={useOperation('import.layouts', {})}>
        {(layouts) => (
          <Tabs
            value={tab}
            onChange={(name) => setSearch({ tab: name ?? 'import' }, { replace: true })}
            keepMountedMode="display-none"
          >
            <Tabs.List mb="sm">
              <Tabs.Tab value="import">Import</Tabs.Tab>
              {employer && <Tabs.Tab value="coverage">Fill covered months</Tabs.Tab>}
              <Tabs.Tab value="export">Export and templates</Tabs.Tab>
              <Tabs.Tab value="mappings">Remembered mappings</Tabs.Tab>
            </Tabs.List>
            {/* It stays mounted, so that the chosen files survive a look at another tab. */}
            <Tabs.Panel value="import">
              <ImportPanel layouts={layouts} />
            </Tabs.Panel>
            <Tabs.Panel value="coverage">
              {tab === 'coverage' && <FillCoverage key={employer?.id} />}
            </Tabs.Panel>
            <Tabs.Panel value="export">{tab === 'export' && <ExportPanel layouts={layouts} />}</Tabs.Panel>
            <Tabs.Panel value="mappings">
              {tab === 'mappings' && <MappingList layouts={layouts} />}
            </Tabs.Panel>
          </Tabs>
        )}
      </Loaded>
    </Screen>
  );
}
