import type { ReactElement } from 'react';
import { useOperation } from '../api/queries.ts';
import { Loaded } from '../components/Loaded.tsx';
import { FillCoverage } from '../coverage/FillCoverage.tsx';
import { ImportPanel } from '../import/ImportPanel.tsx';

export function ImportTab(): ReactElement {
  return (
    <>
      <Loaded query={useOperation('import.layouts', {})}>
        {(layouts) => (
          <ImportPanel
            layouts={layouts}
            hint="The year’s 834 enrollment files, or Tufts, VSP or Educators Mutual files, in any order. Your benefits administrator has them."
          />
        )}
      </Loaded>
      <FillCoverage />
    </>
  );
}
