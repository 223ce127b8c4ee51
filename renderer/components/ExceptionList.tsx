import { Anchor, Badge, Group, Paper, Stack, Text } from '@mantine/core';
import { IconArrowDown } from '@tabler/icons-react';
import type { ReactElement } from 'react';
import { Link } from 'react-router';
import type { Exception } from '../../core/model/exceptions.ts';
import { countOf } from '../../core/model/values/text.ts';
import { linkTo } from '../shell/links.ts';
import { LEVEL_COLORS, LevelBadge } from './LevelBadge.tsx';

const LIST_ID = 'exceptions-of-record';

/** For the top of a screen whose `ExceptionList` may be out of view. */
export function ExceptionCount({ exceptions }: { exceptions: readonly Exception[] }): ReactElement | null {
  if (!exceptions[0]) return null;
  return (
    <Badge
      component="button"
      color={LEVEL_COLORS[exceptions[0].level]}
      className="mantine-focus-auto"
      style={{ cursor: 'pointer' }}
      rightSection={<IconArrowDown size={12} aria-hidden />}
      onClick={() => document.querySelector<HTMLElement>(`#${LIST_ID} a`)?.focus()}
    >
      {countOf(exceptions.length, 'exception')}
    </Badge>
  );
}

/** The exceptions of the record on screen, each leading to its field or cell. */
export function ExceptionList({ exceptions }: { exceptions: readonly Exception[] }): ReactElement | null {
  if (exceptions.length === 0) return null;
  return (
    <Paper id={LIST_ID} component="section" aria-label="Exceptions" withBorder px="md" py="xs">
      <Stack gap={6}>
        {exceptions.map((exception, at) => (
          <Group key={at} gap="sm" wrap="nowrap" align="flex-start">
            <LevelBadge level={exception.level} />
            <Text size="sm" c="dimmed">
              <Anchor component={Link} to={linkTo(exception)} replace inherit underline="always" mr={6}>
                {exception.message}
              </Anchor>
              {exception.fix}
            </Text>
          </Group>
        ))}
      </Stack>
    </Paper>
  );
}
