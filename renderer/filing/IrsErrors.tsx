import { Anchor, Pagination, Table, Text } from '@mantine/core';
import { useState, type ReactElement } from 'react';
import { Link } from 'react-router';
import { countOf } from '../../core/model/values/text.ts';
import { useOperation } from '../api/queries.ts';
import { Loaded } from '../components/Loaded.tsx';
import { Section } from '../components/Screen.tsx';
import { useWorkspace } from '../shell/workspace.tsx';
import { FixLink, type Listed } from './parts.tsx';

const PAGE_SIZE = 50;

export function IrsErrors({ transmission: { id, errorCount } }: { transmission: Listed }): ReactElement {
  const { chooseEmployer } = useWorkspace();
  const [page, setPage] = useState(1);
  const query = useOperation(
    'filing.errors',
    { transmission: id, offset: (page - 1) * PAGE_SIZE, limit: PAGE_SIZE },
    { keepPrevious: true },
  );
  const pages = errorCount > PAGE_SIZE && (
    <Pagination size="sm" total={Math.ceil(errorCount / PAGE_SIZE)} value={page} onChange={setPage} />
  );
  return (
    <Section title={`${countOf(errorCount, 'error')} from the IRS`} actions={pages}>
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
    </Section>
  );
}
