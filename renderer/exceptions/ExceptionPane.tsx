import { Anchor, Checkbox, Group, Paper, Stack, Table, Text, Title } from '@mantine/core';
import { useState, type ReactElement } from 'react';
import { Link } from 'react-router';
import type { InputOf } from '../../service/operations/index.ts';
import { useOperation } from '../api/queries.ts';
import { LevelBadge } from '../components/LevelBadge.tsx';
import { Loaded } from '../components/Loaded.tsx';
import { Pager } from '../components/Pager.tsx';
import { linkTo } from '../shell/links.ts';
import classes from './exceptions.module.css';
import { RuleActions, type RuleGroup } from './RuleActions.tsx';

interface Props {
  criteria: InputOf<'exceptions.groups'>;
  /** `undefined` lists the exceptions of every rule. */
  rule: RuleGroup | undefined;
  total: number;
  includeSsn: boolean;
}

const PAGE_SIZE = 100;

function RuleHeading({ rule }: { rule: RuleGroup }): ReactElement {
  return (
    <>
      <Group gap="xs" wrap="nowrap">
        <LevelBadge level={rule.level} />
        <Title order={2}>{rule.title}</Title>
      </Group>
      <Text size="sm">{rule.fix}</Text>
      <Text size="xs" c="dimmed">
        Source: {rule.source}
        {rule.irsRules && ` · ${rule.irsRules.join(', ')}`}
        {rule.zortec && ` · In Zortec: ${rule.zortec}`}
      </Text>
    </>
  );
}

/** The exceptions of one rule, with what can be done about them all at once. */
export function ExceptionPane({ criteria, rule, total, includeSsn }: Props): ReactElement {
  const [wantedOffset, setOffset] = useState(0);
  const [ticked, setTicked] = useState<string[]>([]);
  const offset = wantedOffset < total ? wantedOffset : 0;
  const listed = { ...criteria, ruleId: rule?.id };
  const query = useOperation(
    'exceptions.list',
    { ...listed, includeSsn, offset, limit: PAGE_SIZE },
    { keepPrevious: true },
  );
  const hasActions = rule !== undefined && (rule.level === 'advice' || rule.fixes.length > 0);

  function toggle(key: string): void {
    setTicked(ticked.includes(key) ? ticked.filter((other) => other !== key) : [...ticked, key]);
  }

  return (
    <Paper
      component="section"
      aria-label={rule?.title ?? 'All exceptions'}
      withBorder
      className={classes.pane}
    >
      {rule && (
        <Stack gap={6} p="sm">
          <RuleHeading rule={rule} />
          {hasActions && (
            <RuleActions
              rule={rule}
              selection={{ ...listed, keys: ticked.length > 0 ? ticked : undefined }}
              onDone={() => setTicked([])}
            />
          )}
          {rule.fixes.length > 0 && total > 1 && !criteria.checked && (
            <Text size="xs" c="dimmed">
              A fix applies to the selected rows, or to all if none is selected. You see a preview first.
            </Text>
          )}
        </Stack>
      )}
      <div className={classes.scroller} key={offset}>
        <Loaded query={query}>
          {({ rows }) => (
            <Table stickyHeader highlightOnHover>
              <Table.Thead>
                <Table.Tr>
                  {hasActions && <Table.Th w={36} aria-label="Select" />}
                  <Table.Th w="24%">Name</Table.Th>
                  {rule ? (
                    <>
                      <Table.Th w={104}>Employee no.</Table.Th>
                      <Table.Th w={118}>SSN</Table.Th>
                    </>
                  ) : (
                    <Table.Th w={88}>Level</Table.Th>
                  )}
                  <Table.Th>What is wrong</Table.Th>
                </Table.Tr>
              </Table.Thead>
              <Table.Tbody>
                {rows.map((row, at) => (
                  <Table.Tr key={at} style={{ verticalAlign: 'top' }}>
                    {hasActions && (
                      <Table.Td>
                        <Checkbox
                          size="xs"
                          mt={2}
                          aria-label={`Select ${row.who}`}
                          checked={ticked.includes(row.key)}
                          onChange={() => toggle(row.key)}
                        />
                      </Table.Td>
                    )}
                    {rule ? (
                      <>
                        <Table.Td fw={500}>{row.who}</Table.Td>
                        <Table.Td>{row.employeeNumber}</Table.Td>
                        <Table.Td style={{ whiteSpace: 'nowrap' }}>{row.ssn}</Table.Td>
                      </>
                    ) : (
                      <>
                        <Table.Td fw={500}>
                          {row.who}
                          <Text size="xs" c="dimmed">
                            {[row.employeeNumber, row.ssn].filter(Boolean).join(' · ')}
                          </Text>
                        </Table.Td>
                        <Table.Td>
                          <LevelBadge level={row.level} />
                        </Table.Td>
                      </>
                    )}
                    <Table.Td>
                      <Anchor component={Link} to={linkTo(row)} inherit>
                        {row.message}
                      </Anchor>
                      {row.fix !== rule?.fix && (
                        <Text size="xs" c="dimmed">
                          {row.fix}
                        </Text>
                      )}
                    </Table.Td>
                  </Table.Tr>
                ))}
              </Table.Tbody>
            </Table>
          )}
        </Loaded>
      </div>
      <Pager total={total} size={PAGE_SIZE} offset={offset} onOffset={setOffset} />
    </Paper>
  );
}
