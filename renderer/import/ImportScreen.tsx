import type { ReactElement } from 'react';
import { useOperation } from '../api/queries.ts';
import { Loaded } from '../components/Loaded.tsx';
import { Screen } from '../components/Screen.tsx';
import { Tabbed } from '../components/Tabbed.tsx';
import { FillCoverage } from '../coverage/FillCoverage.tsx';
import { useWorkspace } from '../shell/workspace.tsx';
import { ExportPanel } from './ExportPanel.tsx';
import { ImportPanel } from './ImportPanel.tsx';
import { MappingList } from './MappingList.tsx';

export function ImportScreen(): ReactElement {
  const { employer } = useWorkspace();
  return (
    <Screen
      title="Import and export"
      description="Bring in files from payroll, carriers or other software, and save your records as spreadsheets."
    >
      <Loaded query={useOperation('import.layouts', {})}>
        {(layouts) => (
          <Tabbed
            tabs={[
              { id: 'import', label: 'Import', content: <ImportPanel layouts={layouts} />, isKept: true },
              ...(employer
                ? [
                    {
                      id: 'coverage',
                      label: 'Fill covered months',
                      content: <FillCoverage key={employer.id} />,
                    },
                  ]
                : []),
              { id: 'export', label: 'Export and templates', content: <ExportPanel layouts={layouts} /> },
              { id: 'mappings', label: 'Remembered mappings', content: <MappingList layouts={layouts} /> },
            ]}
          />
        )}
      </Loaded>
    </Screen>
  );
}
