import type { ReactElement } from 'react';
import { useOperation } from '../api/queries.ts';
import { isInSampleTown } from '../api/sample-town.ts';
import { EmptyState } from '../components/EmptyState.tsx';
import { Loaded } from '../components/Loaded.tsx';
import { Screen } from '../components/Screen.tsx';
import { ManualBackup, Restore } from './Backups.tsx';
import { Encryption } from './Encryption.tsx';
import { OtherDatabases } from './OtherDatabases.tsx';

export function SafetyScreen(): ReactElement {
  const query = useOperation('safety.status', {});
  return (
    <Screen title="Backup and security">
      {isInSampleTown() ? (
        <EmptyState title="The sample town is not kept">
          Leave the sample to set a passphrase on your own records, or to back them up.
        </EmptyState>
      ) : (
        <Loaded query={query}>
          {(status) => (
            <>
              <Encryption status={status} />
              <ManualBackup status={status} />
              <Restore status={status} />
              <OtherDatabases status={status} />
            </>
          )}
        </Loaded>
      )}
    </Screen>
  );
}
