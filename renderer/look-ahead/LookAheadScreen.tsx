import { Anchor, Badge, Button, Table, Text } from '@mantine/core';
import type { ReactElement, ReactNode } from 'react';
import { Link } from 'react-router';
import { formatDate } from '../../core/model/values/dates.ts';
import { formatDollars } from '../../core/model/facts/figures.ts';
import { formatCount } from '../../core/model/values/text.ts';
import type { ResultOf } from '../../service/operations/index.ts';
import { useOperation } from '../api/queries.ts';
import { Loaded } from '../components/Loaded.tsx';
import { Screen, Section } from '../components/Screen.tsx';
import { useEmployer } from '../shell/workspace.tsx';

interface ListProps<Row> {
  title: string;
  description?: string;
  empty: string;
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
                {columns.map(([heading, width]) => (
                  <Table.Th key={heading} w={width}>
                    {heading}
                  </Table.Th>
                ))}
              </Table.Tr>
            </Table.Thead>
            <Table.Tbody>
              {rows.map((row, at) => (
                <Table.Tr key={at}>
                  {columns.map(([heading, , cell]) => (
                    <Table.Td key={heading}>{cell(row)}</Table.Td>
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

function Lists({ ahead }: { ahead: ResultOf<'derive.lookAhead'> }): ReactElement {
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
        empty="Nobody who is not full-time averages 27 hours a week or more."
        list={ahead.trending}
        columns={[
          ['Name', 220, person],
          ['Hours a week', 160, ({ weekly }) => weekly],
          ['Measured', 220, ({ period }) => period],
          ['Outlook', undefined, ({ outlook }) => outlook],
        ]}
      />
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
        empty=""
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
  const query = useOperation('derive.lookAhead', { employerId: useEmployer().id });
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
      <Loaded query={query}>{(ahead) => <Lists ahead={ahead} />}</Loaded>
    </Screen>
  );
}
