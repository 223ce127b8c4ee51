import { Button, Loader, Paper, SimpleGrid, Stack, Text, ThemeIcon, Title } from '@mantine/core';
import { IconBuilding, IconFileImport, IconMapSearch, type Icon } from '@tabler/icons-react';
import { useEffect, useEffectEvent, useState, type ReactElement, type ReactNode } from 'react';
import { Link } from 'react-router';
import { useOperation } from '../api/queries.ts';
import { isInSampleTown, switchToSampleTown } from '../api/sample-town.ts';
import { useTask } from '../api/tasks.ts';
import { EmptyState } from '../components/EmptyState.tsx';
import { Screen } from '../components/Screen.tsx';
import { TaskStatus } from '../components/TaskStatus.tsx';
import { NewEmployerDialog } from '../employer/NewEmployerDialog.tsx';
import { Encryption } from '../safety/Encryption.tsx';
import { useWorkspace } from '../shell/workspace.tsx';

function Way({
  icon: Picture,
  title,
  action,
  children,
}: {
  icon: Icon;
  title: string;
  action: ReactNode;
  children: ReactNode;
}): ReactElement {
  return (
    <Paper withBorder p="lg">
      <Stack gap="xs" h="100%" align="flex-start">
        <ThemeIcon variant="light" size={40}>
          <Picture size={22} stroke={1.6} />
        </ThemeIcon>
        <Title order={2}>{title}</Title>
        <Text size="sm" c="dimmed" flex={1} mb="xs">
          {children}
        </Text>
        {action}
      </Stack>
    </Paper>
  );
}

function BuildSampleTown(): ReactElement {
  const demo = useTask('demo.fill');
  const build = useEffectEvent(() => void demo.run({ payroll: true }));
  useEffect(() => build(), []);
  return (
    <Screen title="Sample town">
      <EmptyState
        title="Inventing a town…"
        actions={demo.isRunning && !demo.progress && <Loader size="sm" />}
      />
      <TaskStatus task={demo} />
    </Screen>
  );
}

export function FirstRunScreen(): ReactElement {
  const { overview } = useWorkspace();
  const status = useOperation('safety.status', {}).data;
  const [isAdding, setAdding] = useState(false);
  if (isInSampleTown()) return <BuildSampleTown />;
  return (
    <Screen
      title="Welcome to ACA Desk"
      windowTitle="Welcome"
      description="Keep the monthly codes, print Forms 1094 and 1095, and make the files for the IRS."
    >
      <SimpleGrid cols={3} spacing="sm" mt="xs">
        <Way
          icon={IconFileImport}
          title="Start from your files"
          action={
            <Button component={Link} to="/import">
              Import files
            </Button>
          }
        >
          Drop in the reports that you get from payroll and your insurer, and answer a dozen questions about
          your plan. The codes are worked out for you.
        </Way>
        <Way
          icon={IconBuilding}
          title="Start from nothing"
          action={
            <Button variant="default" onClick={() => setAdding(true)}>
              Set up an employer…
            </Button>
          }
        >
          Enter the employer’s name and EIN, then add the employees and their codes by hand.
        </Way>
        <Way
          icon={IconMapSearch}
          title="Look around first"
          action={
            <Button variant="default" onClick={() => switchToSampleTown(true)}>
              Explore a sample town
            </Button>
          }
        >
          An invented town that is ready to file. It is kept apart from your records, and thrown away when ACA
          Desk closes.
        </Way>
      </SimpleGrid>
      {status && <Encryption status={status} />}
      <Text size="sm" c="dimmed" mt="xs">
        Your records stay on this computer, in{' '}
        <span style={{ overflowWrap: 'anywhere' }}>{overview.databaseFile}</span>. ACA Desk sends them
        nowhere.
      </Text>
      {isAdding && <NewEmployerDialog onClose={() => setAdding(false)} />}
    </Screen>
  );
}
