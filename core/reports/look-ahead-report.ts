import { formatDate } from '../model/values/dates.ts';
import type { Employer } from '../model/aca-file/employer.ts';
import { formatAmount, type Cents } from '../model/values/money.ts';
import { yesOrNo } from '../model/values/text.ts';
import { WATCH_FROM } from '../rules/determine/outlook.ts';
import { workers } from '../store/tables/roster.ts';
import type { Reading } from '../workflow/derive/ale.ts';
import { lookAhead, type LookAhead } from '../workflow/derive/look-ahead.ts';
import {
  column,
  EMPLOYER_COLUMNS,
  employerValues,
  type Cell,
  type Report,
  type ReportTable,
} from './report.ts';

export function lookAheadReport(reading: Reading, employers: readonly Employer[], taxYear: number): Report {
  const found = employers.map((employer) => ({ employer, ahead: lookAhead(reading, employer) }));
  const table = (
    heading: Omit<ReportTable, 'groups' | 'groupColumns'>,
    rowsOf: (ahead: LookAhead) => Cell[][],
  ): ReportTable => ({
    ...heading,
    groupColumns: EMPLOYER_COLUMNS,
    groups: found
      .map(({ employer, ahead }) => ({ values: employerValues(employer), rows: rowsOf(ahead) }))
      .filter(({ rows }) => rows.length > 0),
  });
  const hasRoster = employers.some(({ ein }) => reading.store.count(workers, { ein }) > 0);
  const byRoster = (none: string): string =>
    hasRoster ? none : 'Not known: nobody is on the payroll roster.';
  const name = column('Name', 28);
  return {
    name: 'ahead',
    title: 'Look ahead',
    taxYear,
    criteria: [`As of ${formatDate(reading.today)}`],
    tables: [
      table(
        {
          key: 'offersDue',
          title: 'Offers due',
          columns: [name, column('Offer by', 11), column('Late', 5), column('Why', 90)],
          empty: byRoster('Nobody is waiting for an offer.'),
        },
        ({ offersDue }) =>
          offersDue.map((one) => [one.name, formatDate(one.due), yesOrNo(one.isLate), one.why]),
      ),
      table(
        {
          key: 'trending',
          title: 'Trending to 30 hours',
          columns: [name, column('Hours a week', 12, 'right'), column('Period', 25), column('Outlook', 70)],
          empty: byRoster(
            `By the hours on file, nobody who is not full-time averages ${WATCH_FROM} hours a week or more.`,
          ),
        },
        ({ trending }) => trending.map((one) => [one.name, one.weekly, one.period, one.outlook]),
      ),
      table(
        {
          key: 'turning26',
          title: 'Children turning 26',
          columns: [name, column('Child', 28), column('Turns 26', 11), column('A dependent through', 20)],
          empty: 'No covered child turns 26 in the next twelve months.',
        },
        ({ turning26 }) =>
          turning26.map((one) => [one.name, one.child, formatDate(one.birthday), formatDate(one.through)]),
      ),
      table(
        {
          key: 'premiums',
          title: 'Highest affordable premium',
          columns: [
            column('Plan year', 15),
            column('Safe harbor', 30),
            column('Most a month', 12, 'right'),
            column('Basis', 80),
          ],
          empty: 'There is no employer.',
        },
        ({ premiums, nextPlanYear }) =>
          premiums.map((one) => [
            nextPlanYear,
            one.safeHarbor,
            one.most === null ? null : formatAmount(one.most as Cents),
            one.basis,
          ]),
      ),
    ],
  };
}
