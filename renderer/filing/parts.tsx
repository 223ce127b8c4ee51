import { Alert, Anchor, Badge, Stack, Text } from '@mantine/core';
import { IconInfoCircle } from '@tabler/icons-react';
import type { ReactElement, ReactNode } from 'react';
import { Link } from 'react-router';
import type { Place } from '../../core/model/exceptions.ts';
import { TRANSMISSION_STATUSES, type TransmissionStatus } from '../../core/model/outputs/filing.ts';
import type { ResultOf } from '../../service/operations/index.ts';
import { linkTo } from '../shell/links.ts';
import { useWorkspace } from '../shell/workspace.tsx';

export type Listed = ResultOf<'filing.list'>[number];

const STATUS_COLORS: Record<TransmissionStatus, string> = {
  unsent: 'yellow',
  processing: 'blue',
  accepted: 'green',
  'accepted-with-errors': 'orange',
  'partially-accepted': 'red',
  rejected: 'red',
  discarded: 'gray',
};

export function TransmissionBadge({ status }: { status: TransmissionStatus }): ReactElement {
  return (
    <Badge color={STATUS_COLORS[status]} miw="max-content">
      {TRANSMISSION_STATUSES[status]}
    </Badge>
  );
}

const MAX_NOTES = 20;

export function Notes({ notes }: { notes: readonly string[] }): ReactElement | null {
  if (notes.length === 0) return null;
  return (
    <Alert color="gray" icon={<IconInfoCircle size={18} />} py="xs" flex="none" role="note">
      <Stack gap={4}>
        {notes.slice(0, MAX_NOTES).map((note) => (
          <Text key={note} size="sm">
            {note}
          </Text>
        ))}
        {notes.length > MAX_NOTES && <Text size="sm">and {notes.length - MAX_NOTES} more</Text>}
      </Stack>
    </Alert>
  );
}

interface FixLinkProps {
  place: Place & { employerId: number | null; employeeId: number | null };
  children: ReactNode;
}

/** A transmission may hold several employers, so the link also brings the right one into view. */
export function FixLink({ place, children }: FixLinkProps): ReactNode {
  const { chooseEmployer } = useWorkspace();
  const { employerId } = place;
  if (employerId === null) return children;
  return (
    <Anchor
      component={Link}
      to={linkTo(place)}
      inherit
      underline="always"
      onClick={() => chooseEmployer(employerId)}
    >
      {children}
    </Anchor>
  );
}

export function EmployeeLink({ employeeId, who }: { employeeId: number | null; who: string }): ReactNode {
  if (employeeId === null) return who;
  return (
    <Anchor component={Link} to={linkTo({ employeeId })} inherit>
      {who}
    </Anchor>
  );
}
