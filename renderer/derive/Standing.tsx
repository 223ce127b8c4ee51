import { Anchor, Badge, Button, Group, Paper, SimpleGrid, Text } from '@mantine/core';
import { IconAlertTriangle, IconCheck } from '@tabler/icons-react';
import type { ReactElement } from 'react';
import { Link, useNavigate } from 'react-router';
import { countOf, formatCount } from '../../core/model/values/text.ts';
import { EmptyState } from '../components/EmptyState.tsx';
import { Section } from '../components/Screen.tsx';
import { useEmployer } from '../shell/workspace.tsx';
import { Margins, type Overview } from './Margins.tsx';

interface CountProps {
  label: string;
  count: number;
  /** Shows who they are. Given only for a count that should be zero. */
  onShow?: () => void;
}

function Count({ label, count, onShow }: CountProps): ReactElement {
  const needsWork = onShow !== undefined && count > 0;
  return (
    <Paper withBorder px="md" py="xs">
      <Text fz={22} fw={600} c={needsWork ? 'var(--desk-warning)' : undefined}>
        {formatCount(count)}
      </Text>
      {needsWork ? (
        <Anchor component="button" size="sm" underline="always" onClick={onShow}>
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
    { isDone: true, to: '/roster', done: `${countOf(people, 'person', 'people')} on the roster` },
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
        <Group key={done} gap={4}>
          {isDone ? (
            <IconCheck size={15} color="var(--mantine-color-green-light-color)" aria-hidden />
          ) : (
            <IconAlertTriangle size={15} color="var(--desk-warning)" aria-hidden />
          )}
          <Anchor
            component={Link}
            to={to}
            size="sm"
            c={isDone ? 'inherit' : undefined}
            underline={isDone ? 'hover' : 'always'}
          >
            {isDone ? done : lacking}
          </Anchor>
        </Group>
      ))}
    </Group>
  );
}

const WHAT_IT_NEEDS = {
  C: 'Codes are worked out from the reports of payroll and your insurer, and a dozen answers about your plan. If you type or import your codes, you need none of this.',
  B: 'The B forms have no codes, so only people and covered months are worked out. If you type or import those, you need none of this.',
};

function NoRoster(): ReactElement {
  const { formType } = useEmployer();
  const actions = (
    <Button component={Link} to="/import">
      Import your reports
    </Button>
  );
  return (
    <Paper withBorder>
      <EmptyState title="Nobody is on the payroll roster" actions={actions}>
        {WHAT_IT_NEEDS[formType]}
      </EmptyState>
    </Paper>
  );
}

interface Props {
  overview: Overview;
  onPreview: () => void;
  /** Opens the questions about the plan. */
  onAsk: () => void;
}

function Counts({ overview, onPreview, onAsk }: Props): ReactElement {
  const navigate = useNavigate();
  return (
    <>
      <Group justify="space-between">
        <OnFile {...overview.onFile} />
        <Button variant={overview.onFile.plans > 0 ? 'default' : 'filled'} onClick={onAsk}>
          {overview.onFile.plans > 0
            ? 'Change the answers about your plan…'
            : 'Answer the questions about your plan…'}
        </Button>
      </Group>
      <SimpleGrid cols={5} spacing="sm">
        <Count label="Get a form" count={overview.withForm} />
        <Count label="Need no form" count={overview.withoutForm} />
        <Count label="Records to add or change" count={overview.toChange} onShow={onPreview} />
        <Count label="Missing a fact" count={overview.lackingFacts} onShow={onPreview} />
        <Count
          label="Typed codes differ"
          count={overview.disagreeing}
          onShow={() => void navigate('/exceptions?rule=codes-differ-from-facts')}
        />
      </SimpleGrid>
    </>
  );
}

export function Standing(props: Props): ReactElement {
  const { overview } = props;
  return (
    <>
      {overview.onFile.people > 0 ? <Counts {...props} /> : <NoRoster />}
      {overview.months.length > 0 && <Margins {...overview} />}
      {overview.methods.length > 0 && (
        <Section
          title="Certifications on line 22"
          description={
            <>
              To claim one, check its box on the{' '}
              <Anchor component={Link} to="/employer" inherit underline="always">
                Employer
              </Anchor>{' '}
              screen. Code 1A is used only under the Qualifying Offer Method.
            </>
          }
        >
          {overview.methods.map(({ name, isOpen, text }) => (
            <Group key={name} gap="xs" wrap="nowrap" align="baseline">
              <Badge color={isOpen ? 'green' : 'gray'} w={104} flex="none">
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
