import { UnstyledButton } from '@mantine/core';
import { Fragment, type CSSProperties, type ReactElement, type ReactNode } from 'react';
import { monthName, shortMonthName, type Month } from '../../core/model/values/months.ts';
import { Section } from '../components/Screen.tsx';
import classes from './Timeline.module.css';
import type { YearByFacts } from './Why.tsx';

const FULL_TIME_HOURS = 130;
const COLORS: Record<string, string> = {
  Leave: 'orange',
  Stability: 'grape',
  Offer: 'desk',
  Coverage: 'teal',
  Measurement: 'grape',
  'New employee': 'grape',
};

function Hours({ months }: Pick<YearByFacts, 'months'>): ReactElement {
  const top = Math.max(FULL_TIME_HOURS, ...months.map(({ hours }) => hours ?? 0));
  const share = (hours: number): CSSProperties => ({ '--share': Math.max(0, hours) / top }) as CSSProperties;
  return (
    <>
      <div className={classes.name}>
        Hours
        <br />
        Dashes mark 130
      </div>
      <div className={classes.hours} role="list" aria-label="Hours by month">
        <div className={classes.threshold} style={share(FULL_TIME_HOURS)} aria-hidden />
        {months.map(({ month, hours }) => (
          <div key={month} role="listitem" aria-label={`${monthName(month)}: ${hours ?? 'no'} hours`}>
            {hours !== null && <span className={classes.figure}>{Math.floor(hours)}</span>}
            <div
              className={classes.column}
              style={share(hours ?? 0)}
              data-reached={(hours ?? 0) >= FULL_TIME_HOURS || undefined}
            />
          </div>
        ))}
      </div>
    </>
  );
}

interface Props {
  year: YearByFacts;
  actions?: ReactNode;
  onWhy: (month: Month) => void;
}

export function Timeline({ year: { taxYear, form, months, timeline }, actions, onWhy }: Props): ReactElement {
  return (
    <Section
      title={`${taxYear} by the facts`}
      description={`${form} Choose a month to see why.`}
      actions={actions}
    >
      <div className={classes.timeline}>
        <div />
        <div className={classes.months}>
          {months.map(({ month, codes, missing }) => (
            <UnstyledButton
              key={month}
              className={classes.month}
              title={`Why? ${monthName(month)}`}
              onClick={() => onWhy(month)}
            >
              <b>{shortMonthName(month)}</b>
              {codes
                .split(' ')
                .filter((part) => /^[12][A-Z]$/.test(part))
                .join(' ') || (missing ? '?' : '–')}
            </UnstyledButton>
          ))}
        </div>
        {timeline.map(({ name, bars }) => (
          <Fragment key={name}>
            <div className={classes.name}>{name}</div>
            <div
              className={classes.lane}
              role="group"
              aria-label={name}
              style={{ '--lane': `var(--mantine-color-${COLORS[name] ?? 'gray'}-6)` } as CSSProperties}
            >
              {bars.map(({ label, dates, from, length }) => (
                <div
                  key={label + dates}
                  className={classes.bar}
                  title={`${label}, ${dates}`}
                  style={{ left: `${100 * from}%`, width: `${100 * length}%` }}
                >
                  <b>{label}</b> {dates}
                </div>
              ))}
            </div>
          </Fragment>
        ))}
        {months.some(({ hours }) => hours !== null) && <Hours months={months} />}
      </div>
    </Section>
  );
}
