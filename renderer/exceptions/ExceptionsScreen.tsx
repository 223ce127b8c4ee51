import { Button, Checkbox, Group, Paper, UnstyledButton } from '@mantine/core';
import { useDebouncedValue } from '@mantine/hooks';
import { useState, type ReactElement, type ReactNode } from 'react';
import { Link, useSearchParams } from 'react-router';
import { STATUSES } from '../../core/model/aca-file/codes.ts';
import { LEVELS, type Level } from '../../core/model/exceptions.ts';
import { PERSON_ORDERS, type PersonOrder } from '../../core/model/aca-file/person-order.ts';
import { keysOf } from '../../core/model/keys.ts';
import { sumOf } from '../../core/model/values/sums.ts';
import { formatCount } from '../../core/model/values/text.ts';
import { useOperation } from '../api/queries.ts';
import { EmptyState } from '../components/EmptyState.tsx';
import { LevelBadge } from '../components/LevelBadge.tsx';
import { Loaded } from '../components/Loaded.tsx';
import { Screen } from '../components/Screen.tsx';
import { Choose } from '../fields/Choose.tsx';
import { SearchInput } from '../fields/SearchInput.tsx';
import { useVisitState } from '../shell/visits.ts';
import { useEmployer } from '../shell/workspace.tsx';
import { periodFrom, PeriodField, StatusField } from './CriteriaFields.tsx';
import { ExceptionPane } from './ExceptionPane.tsx';
import classes from './exceptions.module.css';

const SHOWN = {
  open: 'All open',
  reject: 'Rejects',
  error: 'Errors',
  advice: 'Advice',
  checked: 'Checked advice',
};

function keyIn<Key extends string>(choices: Record<Key, unknown>, text: string | null): Key | undefined {
  return text !== null && Object.hasOwn(choices, text) ? (text as Key) : undefined;
}

interface RuleButtonProps {
  isChosen: boolean;
  count: number;
  onClick: () => void;
  children: ReactNode;
}

function RuleButton({ isChosen, count, onClick, children }: RuleButtonProps): ReactElement {
  return (
    <UnstyledButton className={classes.rule} aria-pressed={isChosen} onClick={onClick}>
      {children}
      <span className={classes.count}>{formatCount(count)}</span>
    </UnstyledButton>
  );
}

export function ExceptionsScreen(): ReactElement {
  const { taxYear, ein } = useEmployer();
  // In the address, so that Back from a record returns to the same list. Names stay out of it.
  const [params, setParams] = useSearchParams();
  const [typed, setTyped] = useVisitState('search', '');
  const [search] = useDebouncedValue(typed, 200);
  const [includeSsn, setIncludeSsn] = useState(false);

  function choose(name: string, value: string): void {
    setParams({ ...Object.fromEntries(params), [name]: value }, { replace: true });
  }

  const shown = keyIn(SHOWN, params.get('show')) ?? 'open';
  const statuses = keysOf(STATUSES).filter((status) => params.get('status')?.includes(status));
  const order = keyIn<PersonOrder>(PERSON_ORDERS, params.get('order')) ?? 'name';
  const level = keyIn<Level>(LEVELS, shown);
  const period = periodFrom(params.get('month'));
  const criteria = { taxYear, ein, ...period, statuses, order, search, level, checked: shown === 'checked' };
  const query = useOperation('exceptions.groups', criteria, { keepPrevious: true });
  const isNarrowed = shown !== 'open' || search !== '' || statuses.length > 0 || period.month !== undefined;

  const report = (
    <Button component={Link} to="/reports?report=exceptions" variant="default">
      Exception report
    </Button>
  );
  return (
    <Screen
      title="Exceptions"
      description="What the IRS would reject, what it would accept with errors, and advice. The first two stop the e-file."
      fill
      actions={report}
    >
      <Group gap="sm" align="flex-end">
        <SearchInput
          aria-label="Search"
          placeholder="Name or number"
          w={200}
          value={typed}
          onChange={setTyped}
        />
        <Choose label="Show" choices={SHOWN} value={shown} onChange={(value) => choose('show', value)} />
        <PeriodField value={params.get('month') ?? ''} onChange={(value) => choose('month', value)} />
        <StatusField value={statuses} onChange={(chosen) => choose('status', chosen.join(''))} />
        <Choose
          label="Sort by"
          choices={PERSON_ORDERS}
          value={order}
          onChange={(value) => choose('order', value)}
        />
        <Checkbox
          label="Show whole SSNs"
          mb={6}
          checked={includeSsn}
          onChange={(event) => setIncludeSsn(event.currentTarget.checked)}
        />
      </Group>
      <Loaded query={query}>
        {({ groups }) => {
          if (groups.length === 0) {
            return (
              <Paper withBorder>
                <EmptyState title={isNarrowed ? 'Nothing meets these criteria' : 'No open exceptions'}>
                  {isNarrowed
                    ? 'Widen them to see the rest.'
                    : 'The records are checked again after every change.'}
                </EmptyState>
              </Paper>
            );
          }
          const total = sumOf(groups, ({ count }) => count);
          const wanted = params.get('rule');
          const rule = wanted === 'all' ? undefined : (groups.find(({ id }) => id === wanted) ?? groups[0]);
          return (
            <div className={classes.columns}>
              <Paper role="group" aria-label="Rules" withBorder className={classes.scroller}>
                <RuleButton isChosen={!rule} count={total} onClick={() => choose('rule', 'all')}>
                  All, by person
                </RuleButton>
                {groups.map((group) => (
                  <RuleButton
                    key={group.id}
                    isChosen={group === rule}
                    count={group.count}
                    onClick={() => choose('rule', group.id)}
                  >
                    <LevelBadge level={group.level} />
                    {group.title}
                  </RuleButton>
                ))}
              </Paper>
              <ExceptionPane
                key={JSON.stringify([criteria, rule?.id])}
                criteria={criteria}
                rule={rule}
                total={rule?.count ?? total}
                includeSsn={includeSsn}
              />
            </div>
          );
        }}
      </Loaded>
    </Screen>
  );
}
