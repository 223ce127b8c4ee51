import { Button, Group, Table, Text } from '@mantine/core';
import type { ReactElement } from 'react';
import { useNavigate } from 'react-router';
import { awaitsFill } from '../../core/model/imports.ts';
import { useTask } from '../api/tasks.ts';
import { Counts } from '../components/ChangeTable.tsx';
import { notify } from '../components/notices.tsx';
import { Section } from '../components/Screen.tsx';
import { TaskStatus } from '../components/TaskStatus.tsx';
import { useWorkspace } from '../shell/workspace.tsx';
import type { Imported } from './chosen-files.ts';
import { Findings } from './Findings.tsx';
import { TallyCells, TallyHeadings } from './tally.tsx';

const MOST_EMPLOYERS_OFFERED = 4;

export function ImportDone({
  imported,
  onUndone,
}: {
  imported: Imported;
  onUndone: () => void;
}): ReactElement {
  const { reports, summary } = imported;
  const { overview, employer, chooseEmployer } = useWorkspace();
  const navigate = useNavigate();
  const undoing = useTask('history.undo');
  const touched = reports.flatMap((report) => report.employers);
  const employers = overview.employers
    .filter(({ ein, taxYear }) => touched.some((one) => one.ein === ein && one.taxYear === taxYear))
    .sort((a, b) => b.employeeCount - a.employeeCount)
    .slice(0, MOST_EMPLOYERS_OFFERED);

  async function undo(expectedId: number): Promise<void> {
    if (!(await undoing.run({ expectedId }))) return;
    notify('The import was undone.');
    onUndone();
  }

  const { changeSetId } = summary;
  const hasNewRoster = reports.some(
    ({ layout, tally }) => layout === 'roster' && tally.added + tally.changed > 0,
  );
  const needsFill = employer !== null && awaitsFill(summary);
  return (
    <Section
      title="Imported"
      description={
        <span role="status">
          {summary.counts.length > 0 ? <Counts counts={summary.counts} /> : 'Nothing needed changing.'}
        </span>
      }
      actions={
        changeSetId !== null && (
          <Button variant="default" loading={undoing.isRunning} onClick={() => void undo(changeSetId)}>
            Undo this import
          </Button>
        )
      }
    >
      <TaskStatus task={undoing} />
      {employer && hasNewRoster && (
        <Group gap="sm">
          <Button variant="default" onClick={() => void navigate('/rolls?tab=load')}>
            Load new hires
          </Button>
          <Button variant="default" onClick={() => void navigate('/derive')}>
            Work out codes
          </Button>
          {employer.employeeCount > 0 && (
            <Button variant="default" onClick={() => void navigate('/roster?tab=drift')}>
              See the differences
            </Button>
          )}
          <Text size="sm" c="dimmed">
            The payroll roster is saved. The forms do not change until you take one of these steps.
          </Text>
        </Group>
      )}
      {needsFill && (
        <Group gap="sm">
          {/* A fill passes over people who are only on the roster. */}
          <Button
            variant={hasNewRoster ? 'default' : 'filled'}
            onClick={() => void navigate('/import?tab=coverage')}
          >
            {hasNewRoster ? 'Then' : 'Next'}: fill covered months
          </Button>
          <Text size="sm" c="dimmed">
            The enrollments are saved. The forms do not show them until the months are filled.
          </Text>
        </Group>
      )}
      {employers.length > 0 && (
        <Group gap="xs">
          {employers.map(({ id, name, taxYear, employeeCount }, at) => (
            <Button
              key={id}
              variant={at === 0 && !needsFill ? 'filled' : 'default'}
              autoFocus={at === 0}
              onClick={() => {
                chooseEmployer(id);
                void navigate(employeeCount > 0 ? '/employees' : '/');
              }}
            >
              Open {name}, {taxYear}
            </Button>
          ))}
        </Group>
      )}
      <Table aria-label="Imported files" layout="fixed" verticalSpacing={4}>
        <Table.Thead>
          <Table.Tr>
            <Table.Th>File</Table.Th>
            <Table.Th>Read as</Table.Th>
            <TallyHeadings />
          </Table.Tr>
        </Table.Thead>
        <Table.Tbody>
          {reports.map(({ source, layoutTitle, tally }, at) => (
            <Table.Tr key={at}>
              <Table.Td fw={500}>{source}</Table.Td>
              <Table.Td>{layoutTitle}</Table.Td>
              <TallyCells tally={tally} />
            </Table.Tr>
          ))}
        </Table.Tbody>
      </Table>
      <Findings
        reports={reports}
        onOpen={({ employerId, employeeId }) => {
          chooseEmployer(employerId);
          void navigate(`/employees/${employeeId}`);
        }}
      />
    </Section>
  );
}
