import { Checkbox, Group, Loader, Text } from '@mantine/core';
import { useState, type ReactElement } from 'react';
import { guideNamed } from '../../../core/model/carriers/carrier-guides.ts';
import { describeCounts, type EnrollmentKind } from '../../../core/model/carriers/outbound.ts';
import { useOperation } from '../../api/queries.ts';
import { useTask } from '../../api/tasks.ts';
import { Disclosure } from '../../components/Disclosure.tsx';
import { ErrorAlert } from '../../components/ErrorAlert.tsx';
import { TextTable } from '../../components/TextTable.tsx';
import type { ListedConnection } from './draft.ts';
import { Gaps, MOST_GAPS } from './Gaps.tsx';
import { WriteForm } from './WriteForm.tsx';

interface Props {
  connection: ListedConnection;
  kind: EnrollmentKind;
}

export function EnrollmentForm({ connection: { ein, name, guide }, kind }: Props): ReactElement {
  const [day, setDay] = useState<string>();
  const [isOpenEnrollment, setOpenEnrollment] = useState(false);
  const input = { ein, connection: name, kind, day };
  // In the background, so that the next member can be put right while everyone is checked again.
  const check = useOperation(
    'carrier.check',
    { ...input, mostGaps: MOST_GAPS },
    { keepPrevious: true, inBackground: true },
  );
  const task = useTask('carrier.write');
  const next = check.data;
  const isClear = next !== undefined && !next.gaps.some(({ blocks }) => blocks);
  const written = next && Object.values(next.counts).every((count) => count === 0) ? task.result : null;
  const survey = written ?? next;
  return (
    <WriteForm
      task={task}
      isReady={isClear && check.isSuccess && !check.isFetching}
      dayLabel="As of"
      onDay={setDay}
      onWrite={(where) => task.run({ ...input, ...where, isOpenEnrollment })}
    >
      <ErrorAlert error={check.error} />
      <Group gap="xs">
        <Text size="sm" fw={500} role="status">
          {written && 'Just written. '}
          {survey ? describeCounts(survey) : check.isFetching && 'Checking every member…'}
        </Text>
        {check.isFetching && <Loader size={14} aria-hidden />}
      </Group>
      {survey && <Gaps gaps={survey.gaps} count={written ? undefined : next?.gapCount} />}
      {isClear && survey && survey.news.length > 0 && (
        <Disclosure label="What is new to the carrier">
          <TextTable
            label="New to the carrier"
            headings={['Name', 'What']}
            widths={[240]}
            rows={survey.news.map(({ who, what }) => [who, what])}
          />
        </Disclosure>
      )}
      {kind === 'full' && guideNamed(guide).fileNames.openEnrollment && (
        <Checkbox
          label="Name it as an open-enrollment file. Give the first day of the new plan year below."
          checked={isOpenEnrollment}
          onChange={({ target }) => setOpenEnrollment(target.checked)}
        />
      )}
    </WriteForm>
  );
}
