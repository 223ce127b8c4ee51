import { Button, Group, Paper, Table, Text } from '@mantine/core';
import { useState, type ReactElement } from 'react';
import { guideNamed } from '../../../core/model/carriers/carrier-guides.ts';
import { INSURANCE_LINES } from '../../../core/model/carriers/carriers.ts';
import {
  CODES,
  planLabel,
  SETTINGS,
  TIER_STRUCTURES,
  type CarriedPlan,
} from '../../../core/model/carriers/connections.ts';
import { keysOf } from '../../../core/model/keys.ts';
import { countOf } from '../../../core/model/values/text.ts';
import { useOperation } from '../../api/queries.ts';
import { save } from '../../api/saves.ts';
import { AddButton, RemoveButton, RowButton } from '../../components/buttons.tsx';
import { EmptyState } from '../../components/EmptyState.tsx';
import { Loaded } from '../../components/Loaded.tsx';
import { Section } from '../../components/Screen.tsx';
import { useEmployer } from '../../shell/workspace.tsx';
import { ConnectionDialog } from './ConnectionDialog.tsx';
import type { ListedConnection } from './draft.ts';
import { asLabel, connectionLabel } from './labels.ts';
import { PlanDialog } from './PlanDialog.tsx';

function Plans({
  connection,
  onEdit,
}: {
  connection: ListedConnection;
  onEdit: (plan: CarriedPlan) => void;
}): ReactElement {
  const { ein, name, plans } = connection;
  const codes = keysOf(guideNamed(connection.guide).codes);
  if (plans.length === 0)
    return <Text size="sm">Nobody goes to this carrier yet. Add each plan whose members should.</Text>;

  return (
    <Table aria-label={`Plans of ${name}`} verticalSpacing={4}>
      <Table.Thead>
        <Table.Tr>
          {['Plan', 'Line', ...codes.map((code) => asLabel(CODES[code])), 'Tiers', 'Premiums', 'Actions'].map(
            (heading) => (
              <Table.Th key={heading} w={heading === 'Actions' ? 110 : undefined}>
                {heading}
              </Table.Th>
            ),
          )}
        </Table.Tr>
      </Table.Thead>
      <Table.Tbody>
        {plans.map((plan) => (
          <Table.Tr key={plan.id}>
            {[
              planLabel(plan),
              INSURANCE_LINES[plan.line] ?? plan.line,
              ...codes.map((code) => plan[code]),
              TIER_STRUCTURES[plan.tiers],
            ].map((text, at) => (
              <Table.Td key={at}>{text}</Table.Td>
            ))}
            <Table.Td>
              {Object.keys(plan.premiums).length > 0
                ? `For ${countOf(Object.keys(plan.premiums).length, 'tier')}`
                : 'None'}
            </Table.Td>
            <Table.Td>
              <Group gap={4} wrap="nowrap">
                <RowButton aria-label={`Edit ${planLabel(plan)}`} onClick={() => onEdit(plan)}>
                  Edit…
                </RowButton>
                <RemoveButton
                  label={`Remove ${planLabel(plan)}`}
                  onRemove={() =>
                    save('carrier.removePlan', { ein, connection: name, plan: plan.plan, line: plan.line })
                  }
                />
              </Group>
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
    ...(connection.typed.payerName ? [guideNamed(connection.guide).title] : []),
    ...(['senderId', 'masterPolicy'] as const)
      .filter((key) => settings[key])
      .map((key) => `${asLabel(SETTINGS[key])} ${settings[key]}`),
    fingerprint ? `PGP key ${fingerprint.replace(/(.{4})(?!$)/g, '$1\u00a0')}` : 'Not encrypted',
  ];

  return (
    <Section
      title={connectionLabel(connection)}
      description={facts.join(' · ')}
      actions={
        <>
          <AddButton
            variant={connection.plans.length === 0 ? 'filled' : 'default'}
            onClick={() => setEditing({})}
          >
            Add a plan
          </AddButton>
          <Button variant="default" onClick={onEdit}>
            Edit…
          </Button>
          <RemoveButton
            label={`Remove ${connectionLabel(connection)}`}
            onRemove={() => save('carrier.disconnect', { ein, connection: name })}
          />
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
  const add = (
    <AddButton variant={query.data?.length ? 'default' : 'filled'} onClick={() => setEditing({})}>
      Add a connection
    </AddButton>
  );
  return (
    <>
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
    </>
  );
}
