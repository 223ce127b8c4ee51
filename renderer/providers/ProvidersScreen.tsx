import { Paper, SimpleGrid } from '@mantine/core';
import type { ReactElement } from 'react';
import { useOperation } from '../api/queries.ts';
import { save } from '../api/saves.ts';
import { AddButton } from '../components/buttons.tsx';
import { EmptyState } from '../components/EmptyState.tsx';
import { Loaded } from '../components/Loaded.tsx';
import { notifyError } from '../components/notices.tsx';
import { Screen } from '../components/Screen.tsx';
import { useEmployer } from '../shell/workspace.tsx';
import { ProviderForm } from './ProviderForm.tsx';

export function ProvidersScreen(): ReactElement {
  const employerId = useEmployer().id;
  return (
    <Screen
      title="Coverage providers"
      description="A provider gives its employees their plan start month (1095-C), or their origin code and issuer (1095-B)."
      actions={
        <AddButton onClick={() => void save('provider.add', { employerId }).catch(notifyError)}>
          Add a provider
        </AddButton>
      }
    >
      <Loaded query={useOperation('provider.list', { employerId })}>
        {(providers) =>
          providers.length === 0 ? (
            <Paper withBorder>
              <EmptyState title="The employer is its own provider">
                Every form takes its plan start month and origin code from the Employer screen. Add a provider
                if some employees have another plan year or another issuer.
              </EmptyState>
            </Paper>
          ) : (
            <SimpleGrid cols={2} spacing="sm">
              {providers.map((provider) => (
                <ProviderForm key={provider.id} provider={provider} />
              ))}
            </SimpleGrid>
          )
        }
      </Loaded>
    </Screen>
  );
}
