import { Group, Paper, Stack, Text, Title } from '@mantine/core';
import { useDocumentTitle } from '@mantine/hooks';
import type { ReactElement, ReactNode } from 'react';

/** What is left beside the sidebar at full HD. */
const FULL_HD_WIDTH = 1720;

interface HeadedProps {
  title: string;
  description?: ReactNode;
  actions?: ReactNode;
  children: ReactNode;
}

function Heading({
  title,
  description,
  actions,
  order,
}: Omit<HeadedProps, 'children'> & { order: 1 | 2 }): ReactElement {
  return (
    <Group justify="space-between" align="flex-start" wrap="nowrap">
      <div>
        <Title order={order}>{title}</Title>
        {description && (
          <Text component="div" size="sm" c="dimmed" mt={2} maw={1100}>
            {description}
          </Text>
        )}
      </div>
      {actions && (
        <Group gap="xs" wrap="nowrap" flex="none">
          {actions}
        </Group>
      )}
    </Group>
  );
}

interface ScreenProps extends HeadedProps {
  /** Takes exactly the window's height, for a screen whose list or grid scrolls by itself. */
  fill?: boolean;
  /** For the window and the browser's history, when `title` is a person's name. */
  windowTitle?: string;
}

export function Screen({ children, fill = false, windowTitle, ...heading }: ScreenProps): ReactElement {
  useDocumentTitle(`${windowTitle ?? heading.title} · ACA Desk`);
  return (
    <Stack gap="sm" px="lg" py="md" h={fill ? '100%' : undefined} maw={FULL_HD_WIDTH}>
      <Heading {...heading} order={1} />
      {children}
    </Stack>
  );
}

export function Section({ children, ...heading }: HeadedProps): ReactElement {
  return (
    <Paper component="section" aria-label={heading.title} withBorder p="md">
      <Stack gap="sm">
        <Heading {...heading} order={2} />
        {children}
      </Stack>
    </Paper>
  );
}
