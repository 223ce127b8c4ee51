import { Badge } from '@mantine/core';
import type { ReactElement } from 'react';
import { LEVELS, type Level } from '../../core/model/exceptions.ts';

export const LEVEL_COLORS: Record<Level, string> = { reject: 'red', error: 'orange', advice: 'gray' };

export function LevelBadge({ level }: { level: Level }): ReactElement {
  return (
    <Badge color={LEVEL_COLORS[level]} title={LEVELS[level].meaning} flex="none" miw={66}>
      {LEVELS[level].label}
    </Badge>
  );
}
