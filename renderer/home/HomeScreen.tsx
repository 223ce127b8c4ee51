import { Anchor, Box, Button, Group, Paper, Stack, Text, Title } from '@mantine/core';
import { IconArrowRight } from '@tabler/icons-react';
import { lazy, Suspense, type ReactElement } from 'react';
import { Link } from 'react-router';
import { formatDate } from '../../core/model/values/dates.ts';
import { countOf, formatCount } from '../../core/model/values/text.ts';
import type { ResultOf } from '../../service/operations/index.ts';
import { useOperation } from '../api/queries.ts';
import { EmptyState } from '../components/EmptyState.tsx';
import { LevelBadge } from '../components/LevelBadge.tsx';
import { Loaded } from '../components/Loaded.tsx';
import { Screen, Section } from '../components/Screen.tsx';
import { useEmployer } from '../shell/workspace.tsx';
import classes from './home.module.css';
import { MonthProgress } from './MonthProgress.tsx';

const YearChart = lazy(() => import('./YearChart.tsx'));

type Home = ResultOf<'home.get'>;

const ACTIONS: Record<Home['next']['action'], { to: string; label: string }> = {
  import: { to: '/import', label: 'Import files' },
  load: { to: '/rolls?tab=load', label: 'Open the load' },
  rollYear: { to: '/rolls?tab=year', label: 'Open the annual roll' },
  rollMonth: { to: '/rolls?tab=month', label: 'Open the monthly roll' },
  enterCodes: { to: '/employees', label: 'Open the employees' },
  exceptions: { to: '/exceptions', label: 'Open the work list' },
  forms: { to: '/forms', label: 'Open the forms' },
  furnish: { to: '/furnishing', label: 'Open furnishing' },
  newCopies: { to: '/furnishing?tab=changed', label: 'Open furnishing' },
  efile: { to: '/efile', label: 'Open e-file' },
};

function NextStep({ home: { next, notLoaded, records } }: { home: Home }): ReactElement {
  const { to, label } = ACTIONS[next.action];
  return (
    <Paper component="section" aria-label="Next step" withBorder px="md" py="sm" className={classes.next}>
      <Group justify="space-between" wrap="nowrap">
        <div>
          <Title order={2} fz="lg">
            {next.title}
          </Title>
          <Text size="sm" c="dimmed">
            {next.detail}{' '}
            {records > 0 && notLoaded > 0 && (
              <Anchor component={Link} to={ACTIONS.load.to} inherit underline="always">
                {countOf(notLoaded, 'full-time employee')} on the roster {notLoaded === 1 ? 'is' : 'are'} not
                loaded.
              </Anchor>
            )}
          </Text>
        </div>
        <Button component={Link} to={to} flex="none" rightSection={<IconArrowRight size={16} aria-hidden />}>
          {label}
        </Button>
      </Group>
    </Paper>
  );
}

function OpenExceptions({ home: { exceptions, rules } }: { home: Home }): ReactElement {
  const total = exceptions.reject + exceptions.error + exceptions.advice;
  const all = total > 0 && (
    <Anchor component={Link} to="/exceptions?rule=all" size="sm">
      All {formatCount(total)}
    </Anchor>
  );
  return (
    <Section title="Open exceptions" actions={all}>
      <Stack gap={6}>
        {rules.map(({ id, level, title, count }) => (
          <Group key={id} gap="xs" wrap="nowrap">
            <LevelBadge level={level} />
            <Anchor
              component={Link}
              to={`/exceptions?rule=${id}`}
              size="sm"
              c="inherit"
              truncate
              title={title}
            >
              {title}
            </Anchor>
            <Text size="sm" fw={600} ml="auto">
              {formatCount(count)}
            </Text>
          </Group>
        ))}
        {total === 0 && (
          <Text size="sm" c="dimmed">
            None. The records are checked again after every change.
          </Text>
        )}
      </Stack>
    </Section>
  );
}

function timeLeft({ daysLeft, isMet }: Home['deadlines'][number]): { text: string; color: string } {
  if (isMet) return { text: 'Done', color: 'dimmed' };
  if (daysLeft < 0) return { text: `${countOf(-daysLeft, 'day')} ago`, color: 'var(--mantine-color-error)' };
  const text = daysLeft === 0 ? 'Today' : `In ${countOf(daysLeft, 'day')}`;
  return { text, color: daysLeft <= 14 ? 'var(--desk-warning)' : 'dimmed' };
}

function Deadlines({ home }: { home: Home }): ReactElement {
  return (
    <Section title="Deadlines">
      <Stack gap={6}>
        {home.deadlines.map((deadline) => (
          <Group key={deadline.label} gap="sm" wrap="nowrap" fz="sm">
            <Box flex={1}>{deadline.label}</Box>
            {formatDate(deadline.date)}
            <Text size="sm" w={92} ta="right" c={timeLeft(deadline).color}>
              {timeLeft(deadline).text}
            </Text>
          </Group>
        ))}
      </Stack>
    </Section>
  );
}

export function HomeScreen(): ReactElement {
  const { id, name, taxYear, formType } = useEmployer();
  const query = useOperation('home.get', { employerId: id });
  const forms =
    query.data?.forms && countOf(query.data.forms, `Form 1095-${formType}`, `Forms 1095-${formType}`);
  return (
    <Screen title="Home" description={[name, taxYear, forms].filter(Boolean).join(' · ')}>
      <Loaded query={query}>
        {(home) => (
          <>
            <NextStep home={home} />
            <Section
              title={formType === 'C' ? 'Months with line 14 entered' : 'Months with coverage entered'}
            >
              <MonthProgress home={home} />
            </Section>
            <div className={classes.columns}>
              <Section title={formType === 'C' ? 'Full-time, offered and enrolled' : 'People covered'}>
                {home.months.some(({ fullTime, enrolled, covered }) => fullTime + enrolled + covered > 0) ? (
                  <div className={classes.chart}>
                    <Suspense>
                      <YearChart months={home.months} formType={formType} />
                    </Suspense>
                  </div>
                ) : (
                  <EmptyState title="Nothing to chart yet">
                    Each month appears here once its {formType === 'C' ? 'codes are' : 'coverage is'} entered.
                  </EmptyState>
                )}
              </Section>
              <Stack gap="sm">
                <OpenExceptions home={home} />
                <Deadlines home={home} />
              </Stack>
            </div>
          </>
        )}
      </Loaded>
    </Screen>
  );
}
