import { Anchor, Badge, Table, Text } from '@mantine/core';
import { useState, type ReactElement } from 'react';
import { Link } from 'react-router';
import type { Gap } from '../../../core/model/carriers/outbound.ts';
import { countOf, formatCount } from '../../../core/model/values/text.ts';
import { MemberDialog } from './MemberDialog.tsx';

export const MOST_GAPS = 200;
const MANY = 10;

/** What is missing or doubtful. A name opens that member. */
export function Gaps({
  gaps,
  count = gaps.length,
}: {
  gaps: readonly Gap[];
  count?: number | undefined;
}): ReactElement {
  const [open, setOpen] = useState<number | null>(null);

  function subject({ memberId, who, message }: Gap): ReactElement | string {
    if (memberId !== null) {
      return (
        <Anchor component="button" size="sm" ta="left" onClick={() => setOpen(memberId)}>
          {who}
        </Anchor>
      );
    }
    if (!/\b(?:connection|the plan)\b/.test(message)) return who || 'The file';
    return (
      <Anchor component={Link} to="?tab=connections" size="sm">
        The connection
      </Anchor>
    );
  }

  return (
    <>
      {gaps.some(({ blocks }) => blocks) && (
        <Text size="sm" c="dimmed">
          {countOf(count, 'finding')}. Nothing is written while one is marked Put right.
          {gaps.filter(({ memberId }) => memberId !== null).length > MANY &&
            ' To fill in many people at once, export the layout “Members’ facts for carriers”, complete it and import it.'}
        </Text>
      )}
      {gaps.length > 0 && (
        <div tabIndex={0} style={{ maxHeight: '32vh', overflowY: 'auto' }}>
          <Table aria-label="Missing or doubtful" verticalSpacing={4}>
            <Table.Tbody>
              {gaps.slice(0, MOST_GAPS).map((gap, at) => (
                <Table.Tr key={at}>
                  <Table.Td w={90} pl={0}>
                    <Badge color={gap.blocks ? 'red' : 'gray'}>{gap.blocks ? 'Put right' : 'Check'}</Badge>
                  </Table.Td>
                  <Table.Td w={200}>{subject(gap)}</Table.Td>
                  <Table.Td>{gap.message}</Table.Td>
                </Table.Tr>
              ))}
            </Table.Tbody>
          </Table>
          {count > MOST_GAPS && <Text size="sm">and {formatCount(count - MOST_GAPS)} more</Text>}
        </div>
      )}
      {open !== null && <MemberDialog memberId={open} onClose={() => setOpen(null)} />}
    </>
  );
}
