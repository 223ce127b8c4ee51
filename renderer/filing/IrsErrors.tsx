import { Anchor, Table, Text } from '@mantine/core';
import { useState, type ReactElement } from 'react';
import { Link } from 'react-router';
import { countOf } from '../../core/model/values/text.ts';
import { useOperation } from '../api/queries.ts';
import { Loaded } from '../components/Loaded.tsx';
import { Pager } from '../components/Pager.tsx';
import { Section } from '../components/Screen.tsx';
import { useWorkspace } from '../shell/workspace.tsx';
import { FixLink, type Listed } from './parts.tsx';

const PAGE_SIZE = 50;

export function IrsErrors({ transmission: { id, errorCount } }: { transmission: Listed }): ReactElement {
  const { chooseEmployer } = useWorkspace();
  const [offset, setOffset] = useState(0);
  const query = useOperation(
    'filing.errors',
    { transmission: id, offset, limit: PAGE_SIZE },
    { keepPrevious: true },
  );
  return (
    <Section title={`${countOf(errorCount, 'error')} from the IRS`}>
      <Loaded query={query}>
        {({ rows }) => (
          <Table aria-label="IRS errors">
            <Table.Tbody>
              {rows.map((error, at) => (
                <Table.Tr key={at} style={{ verticalAlign: 'top' }}>
                  <Table.Td pl={0} w={260}>
                    <FixLink place={error}>{error.who}</FixLink>
                  </Table.Td>
                  <Table.Td>
                    <div>
                      <b>{error.words}</b> {error.fix}{' '}
                      {error.isSsnMismatch && error.employerId !== null && (
                        <Anchor
                          component={Link}
                          to="/efile?tab=requests"
                          inherit
                          underline="always"
                          onClick={() => error.employerId && chooseEmployer(error.employerId)}
                        >
                          Letter and log
                        </Anchor>
                      )}
                    </div>
                    <Text size="xs" c="dimmed">
                      {error.code} {error.irsText !== error.words && error.irsText}
                    </Text>
                  </Table.Td>
                </Table.Tr>
              ))}
            </Table.Tbody>
          </Table>
        )}
      </Loaded>
      <Pager total={errorCount} size={PAGE_SIZE} offset={offset} onOffset={setOffset} />
    </Section>
  );
}
