import { Accordion, Anchor, Badge, Group, Text } from '@mantine/core';
import type { ReactElement } from 'react';
import { Link } from 'react-router';
import { monthName } from '../../core/model/values/months.ts';
import { countOf, formatCount } from '../../core/model/values/text.ts';
import type { ResultOf } from '../../service/operations/index.ts';

type Filled = ResultOf<'coverage.fill'>['result'];
type Remark = Filled['remarks'][number];

function People({
  people,
  count,
  isSaved,
}: Pick<Remark, 'people' | 'count'> & { isSaved: boolean }): ReactElement {
  return (
    <div tabIndex={0} style={{ maxHeight: 140, overflowY: 'auto' }}>
      {people.map(({ name, employeeId, months }, at) => (
        <Text key={at} size="sm">
          {isSaved && employeeId !== null ? (
            <Anchor component={Link} to={`/employees/${employeeId}`} inherit>
              {name}
            </Anchor>
          ) : (
            name
          )}
          {months && `: ${months}`}
        </Text>
      ))}
      {count > people.length && <Text size="sm">… and {formatCount(count - people.length)} more.</Text>}
    </div>
  );
}

/** Who was skipped or needs a look, and why. Names link to the employee once the fill is saved. */
export function FillRemarks({ filled, isSaved }: { filled: Filled; isSaved: boolean }): ReactElement {
  const { people, through, remarks } = filled;
  return (
    <>
      <Text size="sm">
        {people === 0
          ? 'Nobody has coverage dates in this year. Import enrollments, offers, or a SET SEG or ADP file first.'
          : `Coverage dates were found for ${countOf(people, 'person', 'people')}, through ${monthName(through)}.`}
      </Text>
      {remarks.length > 0 && (
        <Accordion variant="contained" defaultValue={remarks[0]?.reason} order={3}>
          {remarks.map(({ reason, skipped, text, ...listed }) => (
            <Accordion.Item key={reason} value={reason}>
              <Accordion.Control styles={{ label: { paddingBlock: 6 } }}>
                <Group gap="xs" wrap="nowrap" align="flex-start">
                  <Badge color={skipped ? 'orange' : 'gray'} flex="none" miw={88}>
                    {formatCount(listed.count)} {skipped ? 'skipped' : 'to check'}
                  </Badge>
                  <Text size="sm">{text}</Text>
                </Group>
              </Accordion.Control>
              <Accordion.Panel>
                <People {...listed} isSaved={isSaved} />
              </Accordion.Panel>
            </Accordion.Item>
          ))}
        </Accordion>
      )}
    </>
  );
}
