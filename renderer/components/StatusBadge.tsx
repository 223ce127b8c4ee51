import { Badge } from '@mantine/core';
import type { ReactElement } from 'react';
import { STATUSES, type Status } from '../../core/model/aca-file/codes.ts';

const COLORS: Record<Status, string> = { A: 'green', I: 'yellow', N: 'violet', O: 'gray', T: 'orange' };

export function StatusBadge({ status }: { status: Status }): ReactElement {
  return <Badge color={COLORS[status]}>{STATUSES[status]}</Badge>;
}
