import type { ReactElement } from 'react';
import { useOperation } from '../api/queries.ts';
import { Loaded } from '../components/Loaded.tsx';
import { Screen } from '../components/Screen.tsx';
import { Tabbed } from '../components/Tabbed.tsx';
import { useEmployer } from '../shell/workspace.tsx';
import { LoadForm } from './LoadForm.tsx';
import { MonthForm } from './MonthForm.tsx';
import { YearForm } from './YearForm.tsx';
import { YearSoFar } from './YearSoFar.tsx';

export function RollsScreen(): ReactElement {
  const query = useOperation('rolls.progress', { employerId: useEmployer().id });
  return (
    <Screen
      title="Load and roll"
      description="Each month, load the new hires and roll everyone forward. Every step shows its changes first, and can be undone."
    >
      <Loaded query={query}>
        {(progress) => (
          <Tabbed
            tabs={[
              { id: 'load', label: 'Monthly load', content: <LoadForm reached={progress.reached} /> },
              {
                id: 'month',
                label: 'Monthly roll',
                content: (
                  <>
                    <MonthForm reached={progress.reached} />
                    <YearSoFar progress={progress} />
                  </>
                ),
              },
              { id: 'year', label: 'Annual roll', content: <YearForm reached={progress.reached} /> },
            ]}
          />
        )}
      </Loaded>
    </Screen>
  );
}
