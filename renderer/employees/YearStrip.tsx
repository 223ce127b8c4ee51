import type { ReactElement } from 'react';
import type { MonthEntry } from '../../core/model/aca-file/employee.ts';
import { inMonth, monthName, MONTHS, shortMonthName, type ByMonth } from '../../core/model/values/months.ts';
import { explainLines } from '../grid/month-lines.ts';
import classes from './YearStrip.module.css';

export function YearStripHead(): ReactElement {
  return (
    <div className={classes.strip}>
      {MONTHS.map((month) => (
        <span key={month}>{shortMonthName(month)}</span>
      ))}
    </div>
  );
}

/** Line 14 for twelve months, at a glance. */
export function YearStrip({ months }: { months: ByMonth<MonthEntry> }): ReactElement {
  return (
    <div className={classes.strip}>
      {MONTHS.map((month) => {
        const entry = inMonth(months, month);
        const kind = entry.offer === null ? 'empty' : entry.offer === '1H' ? 'none' : 'offer';
        return (
          <span
            key={month}
            data-kind={kind}
            title={`${monthName(month)}. ${explainLines(entry) || 'Nothing entered'}`}
          >
            {entry.offer}
          </span>
        );
      })}
    </div>
  );
}
