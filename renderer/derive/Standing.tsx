import { Anchor, Badge, Group, Paper, SimpleGrid, Table, Text } from '@mantine/core';
import type { ReactElement } from 'react';
import { Link } from 'react-router';
import { formatDollars } from '../../core/model/facts/figures.ts';
import { shortMonthName } from '../../core/model/values/months.ts';
import { countOf, formatCount } from '../../core/model/values/text.ts';
import type { ResultOf } from '../../service/operations/index.ts';
import { Section } from '../components/Screen.tsx';

type Overview = ResultOf<'derive.overview'>[number];

function Count({ label, count, to }: { label: string; count: number; to?: string }): ReactElement {
  return (
    <Paper withBorder px="md" py="xs">
      <Text fz={22} fw={600}>
        {formatCount(count)}
      </Text>
      {to && count > 0 ? (
        <Anchor component={Link} to={to} size="sm" underline="always">
          {label}
        </Anchor>
      ) : (
        <Text size="sm" c="dimmed">
          {label}
        </Text>
      )}
    </Paper>
  );
}

function OnFile({ people, plans, hasOffers, hasHours }: Overview['onFile']): ReactElement {
  const steps = [
    {
      isDone: people > 0,
      to: '/roster',
      done: `${countOf(people, 'person', 'people')} on the roster`,
      lacking: 'Nobody is on the roster',
    },
    { isDone: plans > 0, to: '/plans', done: countOf(plans, 'plan year'), lacking: 'No plan yet' },
    { isDone: hasOffers, to: '/plans', done: 'Offers or categories', lacking: 'No offers or categories yet' },
    { isDone: hasHours, to: '/import', done: 'Hours', lacking: 'No hours, so the expected status decides' },
  ];
  return (
    <Group gap="md" role="group" aria-label="Facts on file">
      <Text size="sm" c="dimmed">
        Facts on file:
      </Text>
      {steps.map(({ isDone, to, done, lacking }) => (
        <Anchor
          key={lacking}
          component={Link}
          to={to}
          size="sm"
          c={isDone ? 'inherit' : undefined}
          underline={isDone ? 'hover' : 'always'}
        >
          {isDone ? `✓ ${done}` : lacking}
        </Anchor>
      ))}
    </Group>
  );
}

function Margins({ months, mostForYear }: Overview): ReactElement {
  const rows: [string, (month: Overview['months'][number]) => ReactElement | string][] = [
    ['Full-time', ({ fullTime }) => formatCount(fullTime)],
    ['Without an offer', ({ withoutOffer }) => formatCount(withoutOffer)],
    ['Room to spare', ({ margin }) => (margin < 0 ? <Badge color="red">Fails</Badge> : formatCount(margin))],
    ['Most owed', ({ most }) => formatDollars(Math.ceil(most / 100) * 100).slice(0, -3)],
  ];
  return (
    <Section
      title="The 95% test"
      description={`Room to spare is how many more full-time employees could go without an offer. As an estimate, at most ${formatDollars(mostForYear)} could be owed for the year.`}
    >
      <Table aria-label="The 95% test by month" verticalSpacing={3} horizontalSpacing={6}>
        <Table.Thead>
          <Table.Tr>
            <Table.Td />
            {months.map(({ month }) => (
              <Table.Th key={month} ta="right">
                {shortMonthName(month)}
              </Table.Th>
            ))}
          </Table.Tr>
        </Table.Thead>
        <Table.Tbody>
          {rows.map(([label, cell]) => (
            <Table.Tr key={label}>
              <Table.Th scope="row">{label}</Table.Th>
              {months.map((month) => (
                <Table.Td key={month.month} ta="right">
                  {cell(month)}
                </Table.Td>
              ))}
            </Table.Tr>
          ))}
        </Table.Tbody>
      </Table>
    </Section>
  );
}

export function Standing({ overview }: { overview: Overview }): ReactElement {
  return (
    <>
      <OnFile {...overview.onFile} />
      <SimpleGrid cols={5} spacing="sm">
        <Count label="Get a form" count={overview.withForm} />
        <Count label="Need no form" count={overview.withoutForm} />
        <Count label="Records to add or change" count={overview.toChange} />
        <Count label="Missing a fact" count={overview.lackingFacts} to="/exceptions" />
        <Count label="Typed codes differ" count={overview.disagreeing} to="/exceptions" />
      </SimpleGrid>
      {overview.months.length > 0 && <Margins {...overview} />}
      {overview.methods.length > 0 && (
        <Section
          title="Certifications on line 22"
          description="Check a method on the Employer screen. Code 1A is derived only under the Qualifying Offer Method."
        >
          {overview.methods.map(({ name, isOpen, text }) => (
            <Group key={name} gap="xs" wrap="nowrap" align="baseline">
              <Badge color={isOpen ? 'teal' : 'gray'} w={104} flex="none">
                {isOpen ? 'Eligible' : 'Not eligible'}
              </Badge>
              <Text size="sm">
                <b>{name}.</b> {text}
              </Text>
            </Group>
          ))}
        </Section>
      )}
    </>
  );
}
