import { Anchor, Badge, Button, Paper, Table, Text } from '@mantine/core';
import type { ReactElement, ReactNode } from 'react';
import { Link } from 'react-router';
import { formatDate } from '../../core/model/values/dates.ts';
import { formatDollars } from '../../core/model/values/money.ts';
import { formatCount } from '../../core/model/values/text.ts';
import type { ResultOf } from '../../service/operations/index.ts';
import { useOperation } from '../api/queries.ts';
import { EmptyState } from '../components/EmptyState.tsx';
import { Loaded } from '../components/Loaded.tsx';
import { Screen, Section } from '../components/Screen.tsx';
import { useEmployer } from '../shell/workspace.tsx';

interface ListProps<Row> {
  title: string;
  description?: string;
  empty?: string;
  list: { total: number; rows: readonly Row[] };
  columns: readonly [heading: string, width: number | undefined, cell: (row: Row) => ReactNode][];
}

function List<Row>({
  title,
  description,
  empty,
  list: { total, rows },
  columns,
}: ListProps<Row>): ReactElement {
  const shown =
    total > rows.length
      ? `The first ${rows.length} of ${formatCount(total)}. The report has them all.`
      : description;
  return (
    <Section title={title} description={total > 0 ? shown : empty}>
      {total > 0 && (
        <Table.ScrollContainer minWidth={600} maxHeight={320} type="native" tabIndex={0}>
          <Table aria-label={title} verticalSpacing={3} stickyHeader>
            <Table.Thead>
              <Table.Tr>
                {columns.map(([heading, width], at) => (
                  <Table.Th key={heading} w={width} pl={at === 0 ? 0 : undefined}>
                    {heading}
                  </Table.Th>
                ))}
              </Table.Tr>
            </Table.Thead>
            <Table.Tbody>
              {rows.map((row, at) => (
                <Table.Tr key={at}>
                  {columns.map(([heading, , cell], place) => (
                    <Table.Td key={heading} pl={place === 0 ? 0 : undefined}>
                      {cell(row)}
                    </Table.Td>
                  ))}
                </Table.Tr>
              ))}
            </Table.Tbody>
          </Table>
        </Table.ScrollContainer>
      )}
    </Section>
  );
}

function person({ name, workerId }: { name: string; workerId: number | null }): ReactNode {
  if (workerId === null) return name;
  return (
    <Anchor component={Link} to={`/roster?worker=${workerId}`} inherit>
      {name}
    </Anchor>
  );
}

type Ahead = ResultOf<'derive.lookAhead'>;

function NoRoster(): ReactElement {
  return (
    <Paper withBorder>
      <EmptyState
        title="Nobody is on the payroll roster"
        actions={
          <Button component={Link} to="/import">
            Import the roster
          </Button>
        }
      >
        With the roster and its paychecks, this screen shows whose offer is falling due and who is nearing 30
        hours a week.
      </EmptyState>
    </Paper>
  );
}

function RosterLists({ ahead }: { ahead: Ahead }): ReactElement {
  return (
    <>
      <List
        title="Offers due"
        description="Full-time employees with no offer on file for this month or one of the next four."
        empty="Nobody is waiting for an offer."
        list={ahead.offersDue}
        columns={[
          ['Name', 220, person],
          [
            'Offer by',
            160,
            ({ due, isLate }) => (
              <>
                {formatDate(due)} {isLate && <Badge color="red">Late</Badge>}
              </>
            ),
          ],
          ['Why', undefined, ({ why }) => why],
        ]}
      />
      <List
        title="Trending to 30 hours"
        description="Not held to be full-time, but averaging 27 hours a week or more."
        empty="By the hours on file, nobody who is not full-time averages 27 hours a week or more."
        list={ahead.trending}
        columns={[
          ['Name', 220, person],
          ['Hours a week', 160, ({ weekly }) => Number(weekly).toFixed(2)],
          ['Measured', 220, ({ period }) => period],
          ['Outlook', undefined, ({ outlook }) => outlook],
        ]}
      />
    </>
  );
}

function Lists({ ahead, hasRoster }: { ahead: Ahead; hasRoster: boolean }): ReactElement {
  return (
    <>
      {hasRoster ? <RosterLists ahead={ahead} /> : <NoRoster />}
      <List
        title="Children turning 26"
        description="A child is a dependent to the end of the month of turning 26."
        empty="No covered child turns 26 in the next twelve months."
        list={ahead.turning26}
        columns={[
          ['Employee', 220, person],
          ['Turns 26', 160, ({ birthday }) => formatDate(birthday)],
          ['A dependent through', 220, ({ through }) => formatDate(through)],
          ['Child', undefined, ({ child }) => child],
        ]}
      />
      <List
        title="Highest affordable premium"
        description={`The most that self-only coverage may cost an employee each month, in the plan year that starts in ${ahead.nextPlanYear}.`}
        list={{ total: ahead.premiums.length, rows: ahead.premiums }}
        columns={[
          ['Safe harbor', 220, ({ safeHarbor }) => safeHarbor],
          [
            'Most a month',
            160,
            ({ most }) => (
              <Text inherit fw={600}>
                {most === null ? 'Not known' : formatDollars(most)}
              </Text>
            ),
          ],
          ['Basis', undefined, ({ basis }) => basis],
        ]}
      />
    </>
  );
}

export function LookAheadScreen(): ReactElement {
  const employerId = useEmployer().id;
  const query = useOperation('derive.lookAhead', { employerId });
  const roster = useOperation('roster.list', { employerId, limit: 1 });
  return (
    <Screen
      title="Look ahead"
      description={`What needs doing while there is still time${query.data ? `, as of ${formatDate(query.data.today)}` : ''}. It rests on the roster, hours, plans and offers on file.`}
      actions={
        <Button variant="default" component={Link} to="/reports?report=ahead">
          Open as a report
        </Button>
      }
    >
      <Loaded query={query}>
        {(ahead) => (
          <Loaded query={roster}>{({ total }) => <Lists ahead={ahead} hasRoster={total > 0} />}</Loaded>
        )}
      </Loaded>
    </Screen>
  );
}
