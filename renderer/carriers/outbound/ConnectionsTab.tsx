import { Button, Group, Paper, Stack, Table, Text } from '@mantine/core';
import { useState, type ReactElement } from 'react';
import { guideNamed } from '../../../core/model/carriers/carrier-guides.ts';
import {
  CODES,
  planLabel,
  SETTINGS,
  type CarriedPlan,
  type Code,
} from '../../../core/model/carriers/outbound.ts';
import { countOf } from '../../../core/model/values/text.ts';
import { useOperation } from '../../api/queries.ts';
import { save } from '../../api/saves.ts';
import { EmptyState } from '../../components/EmptyState.tsx';
import { Loaded } from '../../components/Loaded.tsx';
import { notifyApplied, notifyError } from '../../components/notices.tsx';
import { Section } from '../../components/Screen.tsx';
import { useEmployer } from '../../shell/workspace.tsx';
import { ConnectionDialog, PlanDialog } from './ConnectionDialogs.tsx';
import type { ListedConnection } from './draft.ts';

const SMALL = { variant: 'subtle', size: 'compact-sm' } as const;

function Plans({
  connection,
  onEdit,
}: {
  connection: ListedConnection;
  onEdit: (plan: CarriedPlan) => void;
}): ReactElement {
  const { ein, name, plans } = connection;
  const codes = Object.keys(guideNamed(connection.guide).codes) as Code[];
  if (plans.length === 0) return <Text size="sm">Add each plan whose members go to this carrier.</Text>;

  function remove({ plan, line }: CarriedPlan): void {
    save('carrier.removePlan', { ein, connection: name, plan, line }).then(
      ({ summary }) => notifyApplied(summary),
      notifyError,
    );
  }

  return (
    <Table aria-label={`Plans of ${name}`} verticalSpacing={4}>
      <Table.Thead>
        <Table.Tr>
          {['Plan', 'Line', ...codes.map((code) => CODES[code]), 'Tiers', 'Premiums', 'Actions'].map(
            (heading) => (
              <Table.Th key={heading} w={heading === 'Actions' ? 150 : undefined}>
                {heading}
              </Table.Th>
            ),
          )}
        </Table.Tr>
      </Table.Thead>
      <Table.Tbody>
        {plans.map((plan) => (
          <Table.Tr key={plan.id}>
            {[planLabel(plan), plan.line, ...codes.map((code) => plan[code]), plan.tiers].map((text, at) => (
              <Table.Td key={at}>{text}</Table.Td>
            ))}
            <Table.Td>
              {Object.keys(plan.premiums).length > 0
                ? countOf(Object.keys(plan.premiums).length, 'tier')
                : 'None'}
            </Table.Td>
            <Table.Td>
              <Button {...SMALL} aria-label={`Edit ${planLabel(plan)}`} onClick={() => onEdit(plan)}>
                Edit
              </Button>
              <Button {...SMALL} aria-label={`Remove ${planLabel(plan)}`} onClick={() => remove(plan)}>
                Remove
              </Button>
            </Table.Td>
          </Table.Tr>
        ))}
      </Table.Tbody>
    </Table>
  );
}

function ConnectionCard({
  connection,
  onEdit,
}: {
  connection: ListedConnection;
  onEdit: () => void;
}): ReactElement {
  const { ein, name, settings, fingerprint } = connection;
  const [editing, setEditing] = useState<{ plan?: CarriedPlan } | null>(null);
  const facts = [
    guideNamed(connection.guide).title,
    ...(['senderId', 'masterPolicy'] as const)
      .filter((key) => settings[key])
      .map((key) => `${SETTINGS[key]} ${settings[key]}`),
    fingerprint ? `PGP key ${fingerprint.replace(/(.{4})(?!$)/g, '$1\u00a0')}` : 'Not encrypted',
  ];

  function remove(): void {
    save('carrier.disconnect', { ein, connection: name }).then(
      ({ summary }) => notifyApplied(summary),
      notifyError,
    );
  }

  return (
    <Section
      title={name}
      description={facts.join(' · ')}
      actions={
        <>
          <Button variant="default" onClick={() => setEditing({})}>
            Add a plan
          </Button>
          <Button variant="default" onClick={onEdit}>
            Edit
          </Button>
          <Button variant="default" onClick={remove}>
            Remove
          </Button>
        </>
      }
    >
      <Plans connection={connection} onEdit={(plan) => setEditing({ plan })} />
      {editing && (
        <PlanDialog connection={connection} known={editing.plan} onClose={() => setEditing(null)} />
      )}
    </Section>
  );
}

export function ConnectionsTab(): ReactElement {
  const query = useOperation('carrier.connections', { ein: useEmployer().ein });
  const [editing, setEditing] = useState<{ known?: ListedConnection } | null>(null);
  const add = <Button onClick={() => setEditing({})}>Add a connection</Button>;
  return (
    <Stack gap="sm">
      <Loaded query={query}>
        {(connections) =>
          connections.length === 0 ? (
            <Paper withBorder>
              <EmptyState title="No connection yet" actions={add}>
                A connection holds the IDs that a carrier gave you, and the plans whose members go to it. ACA
                Desk writes the files, and you upload them.
              </EmptyState>
            </Paper>
          ) : (
            <>
              {connections.map((known) => (
                <ConnectionCard key={known.id} connection={known} onEdit={() => setEditing({ known })} />
              ))}
              <Group>{add}</Group>
            </>
          )
        }
      </Loaded>
      {editing && <ConnectionDialog known={editing.known} onClose={() => setEditing(null)} />}
    </Stack>
  );
}
