import { Badge, Button, Table } from '@mantine/core';
import type { ReactElement } from 'react';
import { Link } from 'react-router';
import { shortMonthName } from '../../core/model/values/months.ts';
import { formatCount } from '../../core/model/values/text.ts';
import type { ResultOf } from '../../service/operations/index.ts';
import { Section } from '../components/Screen.tsx';

export type Overview = ResultOf<'derive.overview'>[number];

/** Rounded up, as each is a limit. */
function wholeDollars(cents: number): string {
  return `$${formatCount(Math.ceil(cents / 100))}`;
}

export function Margins({ months, mostForYear }: Overview): ReactElement {
  const rows: [string, (month: Overview['months'][number]) => ReactElement | string][] = [
    ['Full-time', ({ fullTime }) => formatCount(fullTime)],
    ['Without an offer', ({ withoutOffer }) => formatCount(withoutOffer)],
    [
      'Room to spare',
      ({ margin, test }) =>
        test === 'Passes' ? (
          formatCount(margin)
        ) : (
          <Badge color={test === 'Fails' ? 'red' : 'yellow'} px={6}>
            {test}
          </Badge>
        ),
    ],
    ['Most owed', ({ most }) => wholeDollars(most)],
  ];
  const owed =
    mostForYear === 0 ? 'no penalty would be owed' : `at most ${wholeDollars(mostForYear)} could be owed`;
  return (
    <Section
      title="The 95% test"
      actions={
        mostForYear > 0 && (
          <Button variant="default" component={Link} to="?tab=exposure">
            See who is at risk
          </Button>
        )
      }
      description={`A month passes if all but 5% of full-timers, or all but five, had an offer. Room to spare is how many more could go without. As an estimate, ${owed} for the year.`}
    >
      <Table aria-label="The 95% test by month" verticalSpacing={3} horizontalSpacing={6}>
        <Table.Thead>
          <Table.Tr>
            <Table.Td />
            {months.map(({ month }) => (
              <Table.Th key={month} ta="right" w="7%">
                {shortMonthName(month)}
              </Table.Th>
            ))}
          </Table.Tr>
        </Table.Thead>
        <Table.Tbody>
          {rows.map(([label, cell]) => (
            <Table.Tr key={label}>
              <Table.Th scope="row" pl={0} fw={500}>
                {label}
              </Table.Th>
              {months.map((month) => (
                <Table.Td key={month.month} ta="right">
                  {cell(month)}
                </Table.Td>
              ))}
            </Table.Tr>
          ))}
        </Table.Tbody>
      </Table>
    </Section>
  );
}
