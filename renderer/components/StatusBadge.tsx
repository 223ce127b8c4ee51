import { Badge } from '@mantine/core';
import type { ReactElement } from 'react';
import { STATUSES, type Status } from '../../core/model/aca-file/codes.ts';

const COLORS: Record<Exclude<Status, 'A'>, string> = { I: 'yellow', N: 'violet', O: 'gray', T: 'orange' };

/** Active is plain text, so that the others stand out in a list. */
export function StatusBadge({ status }: { status: Status }): ReactElement {
  if (status === 'A') return <span>{STATUSES.A}</span>;
  return <Badge color={COLORS[status]}>{STATUSES[status]}</Badge>;
}
