import { Badge, Button, Table, Text } from '@mantine/core';
import type { ReactElement } from 'react';
import { Link } from 'react-router';
import { useOperation } from '../api/queries.ts';
import { Screen, Section } from '../components/Screen.tsx';
import { Tabbed } from '../components/Tabbed.tsx';
import { useEmployer } from '../shell/workspace.tsx';
import { FactSection } from './FactSection.tsx';

function Measurement(): ReactElement {
  const { ein, taxYear } = useEmployer();
  const policies = useOperation('facts.policies', { ein, taxYear }).data ?? [];
  return (
    <>
      <FactSection
        kind="policies"
        empty="Everyone is measured monthly. Someone with no hours on file goes by the expected status on the roster."
      >
        {policies.map(({ id, scope, text }) => (
          <Text key={id} size="sm">
            <b>{scope}.</b> {text}
          </Text>
        ))}
      </FactSection>
      <FactSection kind="employer-rules" />
      <FactSection kind="headcounts" />
    </>
  );
}

function Figures(): ReactElement {
  const { taxYear } = useEmployer();
  const figures = useOperation('facts.figures', { taxYear }).data ?? [];
  return (
    <>
      <FactSection kind="figures" />
      <Section
        title="Figures in use"
        description="The built-in figures are second-hand. Check them against the IRS’s and HHS’s own notices."
      >
        <Table aria-label="Figures in use" verticalSpacing={3}>
          <Table.Thead>
            <Table.Tr>
              <Table.Th>Year</Table.Th>
              <Table.Th>Figure</Table.Th>
              <Table.Th ta="right">Value</Table.Th>
              <Table.Th>Source</Table.Th>
            </Table.Tr>
          </Table.Thead>
          <Table.Tbody>
            {figures.map(({ year, name, label, text, source, isOwn }) => (
              <Table.Tr key={name + year}>
                <Table.Td>{year}</Table.Td>
                <Table.Td>{label}</Table.Td>
                <Table.Td ta="right">{text}</Table.Td>
                <Table.Td>
                  {isOwn && <Badge mr="xs">Your own</Badge>}
                  {source}
                </Table.Td>
              </Table.Tr>
            ))}
          </Table.Tbody>
        </Table>
      </Section>
    </>
  );
}

const PLANS = (
  <>
    <FactSection
      kind="plans"
      empty="Start here: add the cheapest plan that you offer, or import a file of plans."
    />
    <FactSection
      kind="categories"
      empty="One category for “everyone else” is enough when all full-time employees are offered the same plan."
    />
    <FactSection kind="plan-rules" />
  </>
);

export function PlansScreen(): ReactElement {
  return (
    <Screen
      title="Plans and policy"
      description="The employer’s facts, from which codes are worked out. One person’s offers, leave and wages are on the payroll roster."
      actions={
        <Button variant="default" component={Link} to="/derive">
          Work out codes
        </Button>
      }
    >
      <Tabbed
        tabs={[
          { id: 'plans', label: 'Plans and categories', content: PLANS },
          { id: 'measurement', label: 'Measurement', content: <Measurement /> },
          { id: 'figures', label: 'Yearly figures', content: <Figures /> },
        ]}
      />
    </Screen>
  );
}
