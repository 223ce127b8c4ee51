import { Anchor, Button, Group, Table, Text } from '@mantine/core';
import type { ReactElement } from 'react';
import { Link, useNavigate } from 'react-router';
import { awaitsFill } from '../../core/model/imports.ts';
import { isOpen } from '../../core/model/reading.ts';
import { countOf } from '../../core/model/values/text.ts';
import { useTask } from '../api/tasks.ts';
import { Counts } from '../components/ChangeTable.tsx';
import { notify } from '../components/notices.tsx';
import { Section } from '../components/Screen.tsx';
import { TaskStatus } from '../components/TaskStatus.tsx';
import { Outcome, type Prepared } from '../prepare/Outcome.tsx';
import { useWorkspace } from '../shell/workspace.tsx';
import type { Imported } from './chosen-files.ts';
import { Findings } from './Findings.tsx';
import { withoutNewEmployer } from './new-employer.ts';
import { titleOf } from './report-kinds.ts';
import { TallyCells, TallyHeadings } from './tally.tsx';

const MOST_EMPLOYERS_OFFERED = 4;

interface Props {
  imported: Imported | Prepared;
  onUndone: () => void;
}

function OpenEmployees({ prepared }: { prepared: Prepared }): ReactElement {
  const { chooseEmployer } = useWorkspace();
  const navigate = useNavigate();
  return (
    <>
      <Outcome prepared={prepared} />
      <Button
        autoFocus
        w="fit-content"
        onClick={() => {
          chooseEmployer(prepared.employerId);
          void navigate('/employees');
        }}
      >
        Open the employees
      </Button>
    </>
  );
}

/** After files alone were imported: the ways from them to the forms. */
function NextSteps({ imported: { reports, summary } }: { imported: Imported }): ReactElement {
  const { overview, employer, chooseEmployer } = useWorkspace();
  const navigate = useNavigate();
  const touched = reports.flatMap((report) => report.employers);
  const employers = overview.employers
    .filter(({ ein, taxYear }) => touched.some((one) => one.ein === ein && one.taxYear === taxYear))
    .sort((a, b) => b.employeeCount - a.employeeCount)
    .slice(0, MOST_EMPLOYERS_OFFERED);

  /** The files may have been for another employer than the one in view. */
  function goTo(path: string): void {
    const isInView = touched.some(({ ein }) => ein === employer?.ein);
    if (employers[0] && !isInView) chooseEmployer(employers[0].id);
    void navigate(path);
  }

  const hasNewRoster = reports.some(
    ({ layout, tally }) => layout === 'roster' && tally.added + tally.changed > 0,
  );
  const needsFill = employer !== null && awaitsFill(summary);
  return (
    <>
      {employer && hasNewRoster && (
        <Group gap="sm">
          <Button variant="default" onClick={() => goTo('/derive')}>
            Work out codes
          </Button>
          <Button variant="default" onClick={() => goTo('/rolls?tab=load')}>
            Load new hires
          </Button>
          {employer.employeeCount > 0 && (
            <Button variant="default" onClick={() => goTo('/roster?tab=drift')}>
              See the differences
            </Button>
          )}
          <Text size="sm" c="dimmed">
            The people are saved, and the forms have not changed. Work out the codes, or load new hires if you
            keep the codes by hand.
          </Text>
        </Group>
      )}
      {needsFill && (
        <Group gap="sm">
          {!hasNewRoster && (
            <Button variant="default" onClick={() => goTo('/derive')}>
              Work out codes
            </Button>
          )}
          {/* A fill passes over people who are only on the roster. */}
          <Button variant={hasNewRoster ? 'default' : 'filled'} onClick={() => goTo('/import?tab=coverage')}>
            {hasNewRoster ? 'Then' : 'Next'}: fill covered months
          </Button>
          <Text size="sm" c="dimmed">
            The enrollments are saved. The forms show them once you work out the codes or fill the months.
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
    </>
  );
}

export function ImportDone({ imported, onUndone }: Props): ReactElement {
  const { summary } = imported;
  const reports = withoutNewEmployer(imported.reports);
  const { chooseEmployer } = useWorkspace();
  const navigate = useNavigate();
  const undoing = useTask('history.undo');

  async function undo(expectedId: number): Promise<void> {
    if (!(await undoing.run({ expectedId }))) return;
    notify('The import was undone.');
    onUndone();
  }

  const { changeSetId } = summary;
  const open = imported.questions.filter(isOpen);
  const isPrepared = 'derived' in imported;
  const counts = summary.counts.length > 0 ? <Counts counts={summary.counts} /> : 'Nothing needed changing.';
  return (
    <Section
      title={isPrepared ? 'The codes are worked out' : 'Imported'}
      description={
        <span role="status">
          {isPrepared ? 'Your files and answers are saved. Look over a few people whom you know.' : counts}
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
      {isPrepared ? <OpenEmployees prepared={imported} /> : <NextSteps imported={imported} />}
      {open.length > 0 && (
        <Text size="sm" c="var(--desk-warning)" fw={500}>
          {countOf(open.length, 'question is', 'questions are')} still open, so some forms may be wrong.{' '}
          <Anchor component={Link} to="/exceptions" inherit underline="always">
            See the exceptions
          </Anchor>
        </Text>
      )}
      <Table aria-label="Imported files" layout="fixed" verticalSpacing={4}>
        <Table.Thead>
          <Table.Tr>
            <Table.Th>File</Table.Th>
            <Table.Th>Read as</Table.Th>
            <TallyHeadings reports={reports} />
          </Table.Tr>
        </Table.Thead>
        <Table.Tbody>
          {reports.map((report, at) => (
            <Table.Tr key={at}>
              <Table.Td fw={500}>{report.source}</Table.Td>
              <Table.Td>{titleOf(report)}</Table.Td>
              <TallyCells reports={reports} report={report} />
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
