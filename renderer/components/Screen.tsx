import { Box, Group, Paper, Stack, Text, Title } from '@mantine/core';
import { useDocumentTitle } from '@mantine/hooks';
import { IconArrowLeft } from '@tabler/icons-react';
import type { ReactElement, ReactNode } from 'react';
import { useNavigate } from 'react-router';
import { IconButton } from './buttons.tsx';

/** What is left beside the sidebar at full HD. */
const FULL_HD_WIDTH = 1720;

interface HeadedProps {
  title: string;
  description?: ReactNode;
  actions?: ReactNode;
  children: ReactNode;
}

function BackButton({ to }: { to: string }): ReactElement {
  const navigate = useNavigate();
  // React Router numbers the steps of history that it has made.
  const goBack = (): unknown =>
    (history.state as { idx?: number } | null)?.idx ? navigate(-1) : navigate(to);
  return (
    <IconButton label="Back" title="Back" onClick={goBack}>
      <IconArrowLeft size={17} />
    </IconButton>
  );
}

function Heading({
  title,
  description,
  actions,
  order,
  backTo,
}: Omit<HeadedProps, 'children'> & { order: 1 | 2; backTo?: string | undefined }): ReactElement {
  return (
    <Group gap="sm" align={description ? 'flex-start' : 'center'} wrap="nowrap">
      {backTo && <BackButton to={backTo} />}
      <Box flex={1} miw={0}>
        <Title order={order}>{title}</Title>
        {description && (
          <Text component="div" size="sm" c="dimmed" mt={2} maw={1100}>
            {description}
          </Text>
        )}
      </Box>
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
  /** For one record of a list: adds a Back button, which goes here if the window opened on this screen. */
  backTo?: string;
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
