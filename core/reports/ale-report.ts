import type { Employer } from '../model/aca-file/employer.ts';
import { formatEin } from '../model/values/identifiers.ts';
import { inMonth, monthName, MONTHS, type ByMonth } from '../model/values/months.ts';
import { sumOf } from '../model/values/sums.ts';
import { showSize, sizeOf, type MonthCount } from '../rules/determine/ale.ts';
import { aleVerdict, findAleStatus, type Reading } from '../workflow/derive/ale.ts';
import {
  column,
  EMPLOYER_COLUMNS,
  employerValues,
  type Cell,
  type Report,
  type ReportGroup,
} from './report.ts';

function countGroup(values: Cell[], counts: ByMonth<MonthCount>, year: number): ReportGroup {
  const average = (part: (count: MonthCount) => number): string => showSize(sumOf(counts, part) / 12);
  return {
    values,
    rows: MONTHS.map((month) => {
      const count = inMonth(counts, month);
      const sizes = [count.otherHours, sizeOf(count), count.seasonalHours].map(showSize);
      return [`${monthName(month)} ${year}`, count.fullTime, ...sizes, count.unknown];
    }),
    totals: [['Average', null, average((count) => count.otherHours), average(sizeOf), null, null]],
  };
}

export function aleReport(reading: Reading, employers: readonly Employer[], taxYear: number): Report {
  const findings = employers.map((employer) => ({ employer, ...findAleStatus(reading, employer) }));
  return {
    name: 'ale',
    title: 'Applicable large employer status',
    taxYear,
    criteria: [],
    tables: [
      {
        key: 'status',
        title: 'Status',
        groupColumns: EMPLOYER_COLUMNS,
        columns: [
          column('ALE', 10),
          column('Forms', 6),
          column('Average', 8, 'right'),
          column('Why', 90),
          column('Source', 30),
        ],
        groups: findings.map((found) => {
          const { employer, isAle, group, why } = found;
          const average = showSize(sumOf(group, sizeOf) / 12);
          const answers = isAle === null ? ['Not known', null] : isAle ? ['Yes', 'C'] : ['No', 'B'];
          const rows = [
            [...answers, average, aleVerdict(found, employer), null],
            ...why.map(({ text, source }) => [null, null, null, text, source]),
          ];
          return { values: employerValues(employer), rows };
        }),
        empty: 'There is no employer.',
      },
      {
        key: 'months',
        title: 'Staff by month',
        groupColumns: [...EMPLOYER_COLUMNS, column('Counted')],
        columns: [
          column('Month', 18),
          ...['Full-time', 'Equivalents', 'Total', 'Of whom seasonal', 'Hours missing'].map((heading) =>
            column(heading, 14, 'right'),
          ),
        ],
        groups: findings.flatMap(({ employer, members, group, year }) => [
          ...(members.length > 1 ? members : []).map(({ name, ein, counts }) =>
            countGroup([...employerValues(employer), `${name} (${formatEin(ein)})`], counts, year),
          ),
          countGroup(
            [...employerValues(employer), members.length > 1 ? 'The whole group' : null],
            group,
            year,
          ),
        ]),
        empty: 'There is no employer.',
      },
    ],
  };
}
