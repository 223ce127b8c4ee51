import { Progress, Text } from '@mantine/core';
import type { ReactElement } from 'react';
import { Link } from 'react-router';
import { inMonth, MONTHS, shortMonthName } from '../../core/model/values/months.ts';
import { formatCount } from '../../core/model/values/text.ts';
import type { ResultOf } from '../../service/operations/index.ts';
import { useEmployer, useWorkspace } from '../shell/workspace.tsx';
import classes from './home.module.css';

export function MonthProgress({ home }: { home: ResultOf<'home.get'> }): ReactElement {
  const { taxYear, formType } = useEmployer();
  const isThisYear = useWorkspace().overview.today.startsWith(String(taxYear));
  return (
    <ol className={classes.months}>
      {MONTHS.map((month) => {
        const { expected, entered } = inMonth(home.months, month);
        const isDone = expected > 0 && entered === expected;
        const hasCome = month <= home.latestMonth;
        const waiting = expected === 0 ? 'Empty' : `${formatCount(expected - entered)} to go`;
        return (
          <li key={month}>
            <Link
              to={formType === 'C' ? `/months?month=${month}` : '/employees'}
              className={classes.month}
              aria-current={isThisYear && month === home.latestMonth ? 'date' : undefined}
            >
              <Text size="sm" fw={600}>
                {shortMonthName(month)}
              </Text>
              <Progress
                aria-hidden
                size="sm"
                value={expected > 0 ? (100 * entered) / expected : 0}
                color={isDone ? 'teal' : hasCome ? 'orange' : 'gray'}
              />
              <Text size="xs" c={isDone || !hasCome || home.records === 0 ? 'dimmed' : 'var(--desk-warning)'}>
                {isDone ? 'Done' : hasCome ? waiting : 'Not yet'}
              </Text>
            </Link>
          </li>
        );
      })}
    </ol>
  );
}
