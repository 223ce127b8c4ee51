import { Text } from '@mantine/core';
import { useState, type ReactElement, type ReactNode } from 'react';
import { useOperation } from '../api/queries.ts';
import { AddButton } from '../components/buttons.tsx';
import { Loaded } from '../components/Loaded.tsx';
import { Section } from '../components/Screen.tsx';
import { useEmployer } from '../shell/workspace.tsx';
import { FactDialog } from './FactDialog.tsx';
import { FactTable } from './FactTable.tsx';

interface Props {
  kind: string;
  /** Said while there are no rows. */
  empty?: string;
  children?: ReactNode;
}

/** One kind of the employer's facts, with the means to add, change and remove them. */
export function FactSection({ kind, empty, children }: Props): ReactElement {
  const { ein } = useEmployer();
  const [isAdding, setAdding] = useState(false);
  return (
    <Loaded query={useOperation('facts.list', { kind, ein })}>
      {(list) => (
        <Section
          title={list.title}
          description={list.description}
          actions={
            !(list.isSingle && list.rows.length > 0) && (
              <AddButton onClick={() => setAdding(true)}>Add {list.one}</AddButton>
            )
          }
        >
          {list.rows.length > 0 && <FactTable list={list} owner={{ ein }} />}
          {list.rows.length === 0 && empty && <Text size="sm">{empty}</Text>}
          {children}
          {isAdding && <FactDialog list={list} owner={{ ein }} onClose={() => setAdding(false)} />}
        </Section>
      )}
    </Loaded>
  );
}
