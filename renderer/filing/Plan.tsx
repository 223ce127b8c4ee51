import { Alert, Anchor, Group, Paper, ScrollArea, Stack, Table, Text } from '@mantine/core';
import { IconCircleCheck } from '@tabler/icons-react';
import type { ReactElement } from 'react';
import { Link } from 'react-router';
import { describeForms, TRANSMISSION_KINDS } from '../../core/model/outputs/filing.ts';
import { formatCount } from '../../core/model/values/text.ts';
import type { ResultOf } from '../../service/operations/index.ts';
import { LevelBadge } from '../components/LevelBadge.tsx';
import { Warnings } from '../components/Warnings.tsx';
import { FixLink } from './parts.tsx';

export type Plan = ResultOf<'efile.plan'>;

function remark({ kind, formType, isAuthoritative, replaces, formCount }: Plan['due'][number]): string {
  const cover =
    formType === 'B'
      ? 'With a 1094-B'
      : isAuthoritative
        ? 'With the authoritative 1094-C'
        : 'With a 1094-C that is only a cover sheet';
  if (kind === 'C' && formCount === 0) return 'In a transmission of its own';
  return replaces === null ? cover : `${cover}, in place of ${replaces}`;
}

export function Due({ plan }: { plan: Plan }): ReactElement {
  if (plan.due.length === 0) {
    return (
      <Text size="sm">
        {plan.whyNothing ??
          'Nothing is waiting to be written. If a record changes after the IRS accepts it, its correction appears here.'}
      </Text>
    );
  }
  return (
    <Table aria-label="Due now">
      <Table.Tbody>
        {plan.due.map((one, at) => (
          <Table.Tr key={at}>
            <Table.Td w={110} pl={0} fw={600}>
              {TRANSMISSION_KINDS[one.kind]}
            </Table.Td>
            <Table.Td>{one.employerName}</Table.Td>
            <Table.Td>{describeForms(one.formType, one.formCount)}</Table.Td>
            <Table.Td c="dimmed">{remark(one)}</Table.Td>
            <Table.Td ta="right">
              {one.kind === 'C' && (
                <Anchor component={Link} to="/efile?tab=changes" inherit>
                  Before and after
                </Anchor>
              )}
            </Table.Td>
          </Table.Tr>
        ))}
      </Table.Tbody>
    </Table>
  );
}

function AllClear({ due }: Plan): ReactElement {
  // What the IRS rejected once passed these same checks.
  if (due.some(({ kind }) => kind === 'R'))
    return (
      <Warnings
        lines={[
          'The checks found nothing in the way, but they cannot see every cause of a rejection. Before you write the replacement, open the rejected transmission below and fix each error that the IRS gave.',
        ]}
      />
    );
  return (
    <Alert color="green" icon={<IconCircleCheck size={18} />} py="xs" role="status">
      <Text size="sm">
        <b>The checks found nothing in the way.</b> Only the IRS can tell whether each name matches its SSN or
        EIN, and whether your TCC and Software ID are valid.
      </Text>
    </Alert>
  );
}

export function Checks({ plan }: { plan: Plan }): ReactElement | null {
  const { transmitterProblems, exceptions, rejectCount, errorCount } = plan;
  if (exceptions.length === 0 && plan.due.length === 0) return null;
  if (exceptions.length === 0 && transmitterProblems.length === 0) return <AllClear {...plan} />;
  const wouldReject = transmitterProblems.length + rejectCount > 0;
  const color = wouldReject ? 'red' : 'orange';
  const unlisted = rejectCount + errorCount - exceptions.length;
  return (
    <Paper role="alert" withBorder>
      <Text
        size="sm"
        fw={600}
        px="sm"
        py={8}
        c={`var(--mantine-color-${color}-light-color)`}
        bg={`var(--mantine-color-${color}-light)`}
      >
        {wouldReject ? 'The IRS would reject these files' : 'The IRS would accept these files, with errors'}
      </Text>
      <ScrollArea.Autosize mah={210} type="auto">
        <Stack gap={6} px="sm" py="xs">
          {transmitterProblems.length > 0 && (
            <Group gap="sm" wrap="nowrap" align="flex-start">
              <LevelBadge level="reject" />
              <Text size="sm">
                {transmitterProblems.length > 2
                  ? 'The transmitter’s details are not complete.'
                  : transmitterProblems.join(' ')}{' '}
                <Anchor component={Link} to="/efile?tab=transmitter" inherit underline="always">
                  Complete the transmitter
                </Anchor>
              </Text>
            </Group>
          )}
          {exceptions.map((exception, at) => (
            <Group key={at} gap="sm" wrap="nowrap" align="flex-start">
              <LevelBadge level={exception.level} />
              <Text size="sm">
                <FixLink place={exception}>{exception.who}</FixLink>: {exception.message} {exception.fix}
              </Text>
            </Group>
          ))}
          {unlisted > 0 && (
            <Anchor component={Link} to="/exceptions" size="sm" underline="always">
              and {formatCount(unlisted)} more, in Exceptions
            </Anchor>
          )}
        </Stack>
      </ScrollArea.Autosize>
    </Paper>
  );
}
