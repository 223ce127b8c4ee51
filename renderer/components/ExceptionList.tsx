import { Anchor, Group, Paper, Stack, Text } from '@mantine/core';
import type { ReactElement } from 'react';
import { Link } from 'react-router';
import type { Exception } from '../../core/model/exceptions.ts';
import { linkTo } from '../shell/links.ts';
import { LevelBadge } from './LevelBadge.tsx';

/** The exceptions of the record on screen, each leading to its field or cell. */
export function ExceptionList({ exceptions }: { exceptions: readonly Exception[] }): ReactElement | null {
  if (exceptions.length === 0) return null;
  return (
    <Paper component="section" aria-label="Exceptions" withBorder px="md" py="xs">
      <Stack gap={6}>
        {exceptions.map((exception, at) => (
          <Group key={at} gap="sm" wrap="nowrap" align="flex-start">
            <LevelBadge level={exception.level} />
            <Text size="sm" c="dimmed">
              <Anchor component={Link} to={linkTo(exception)} replace inherit mr={6}>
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
