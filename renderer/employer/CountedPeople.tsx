import { Anchor, Group, SegmentedControl, Stack, Text } from '@mantine/core';
import { useState, type ReactElement } from 'react';
import { Link } from 'react-router';
import { inMonth, monthName, type Month } from '../../core/model/values/months.ts';
import { formatCount } from '../../core/model/values/text.ts';
import type { ResultOf } from '../../service/operations/index.ts';
import { usePages } from '../api/pages.ts';
import { Dialog } from '../components/Dialog.tsx';
import { EmptyState } from '../components/EmptyState.tsx';
import { PagedTable } from '../components/PagedTable.tsx';
import { MONTH_CHOICES } from '../fields/choices.ts';
import { ChoiceSelect } from '../fields/SavedChoice.tsx';
import { linkTo } from '../shell/links.ts';

interface Props {
  employerId: number;
  tallies: ResultOf<'employer.computed'>['tallies'];
  firstMonth: Month;
  onClose: () => void;
}

/** The people behind columns (a) and (b) of one month. */
export function CountedPeople({ employerId, tallies, firstMonth, onClose }: Props): ReactElement {
  const [month, setMonth] = useState(firstMonth);
  const [list, setList] = useState('full-time');
  const pages = usePages('employer.counted', { employerId, month, isFullTime: list === 'full-time' });
  const { fullTime, offered, notOffered, unclear, notCounted, uncoded } = inMonth(tallies, month);
  return (
    <Dialog onClose={onClose} size={900} title={`Who is counted in ${monthName(month)}`}>
      <Stack gap="sm" h="65vh">
        <Group>
          <ChoiceSelect aria-label="Month" value={month} choices={MONTH_CHOICES} onChoose={setMonth} />
          <SegmentedControl
            value={list}
            onChange={setList}
            data={[
              { value: 'full-time', label: `Full-time (${formatCount(fullTime)})` },
              { value: 'others', label: `Not counted (${formatCount(notCounted + uncoded)})` },
            ]}
          />
          <Text size="sm" c="dimmed">
            {formatCount(offered)} offered, {formatCount(notOffered)} not offered
            {unclear > 0 && `, ${formatCount(unclear)} unclear`}
          </Text>
        </Group>
        <PagedTable
          label="People"
          {...pages}
          empty={pages.isLoaded && <EmptyState title="Nobody" />}
          columns={[
            {
              heading: 'Name',
              width: '2fr',
              cell: ({ id, name }) => (
                <Anchor
                  component={Link}
                  to={linkTo({ employeeId: id, field: 'offer', months: [month] })}
                  size="sm"
                >
                  {name}
                </Anchor>
              ),
            },
            { heading: 'SSN', width: '110px', cell: ({ ssn }) => ssn },
            { heading: 'Lines 14 to 17', width: '140px', cell: ({ codes }) => codes },
            { heading: 'Counts as', width: '3fr', cell: ({ standing }) => standing },
          ]}
        />
      </Stack>
    </Dialog>
  );
}
