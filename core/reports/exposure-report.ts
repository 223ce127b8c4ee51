import type { Employer } from '../model/aca-file/employer.ts';
import { formatAmount, formatDollars, type Cents } from '../model/values/money.ts';
import { formatMonths, inMonth, monthName, MONTHS, type Month } from '../model/values/months.ts';
import { sumOf } from '../model/values/sums.ts';
import { offerTestResult, RISKS, twelfthsToCents, type MonthExposure } from '../rules/determine/exposure.ts';
import type { Reading } from '../workflow/derive/ale.ts';
import { findExposure, type Exposure } from '../workflow/derive/exposure.ts';
import { column, EMPLOYER_COLUMNS, employerValues, ssnParts, type Cell, type Report } from './report.ts';

export const OFFER_TEST = 'an offer to all but 5% of full-time employees, or all but five';

function amount(twelfths: number): string {
  return formatAmount(twelfthsToCents(twelfths) as Cents);
}

function monthRow(month: Month, found: MonthExposure | null): Cell[] {
  if (!found) return [monthName(month), null, null, null, 'No codes yet', null, null, null, null, null, null];
  const { fullTime, withoutOffer, margin, shareOfThirty, atRisk, a, b } = found;
  const percent =
    fullTime === 0 ? null : (Math.floor((1000 * (fullTime - withoutOffer)) / fullTime) / 10).toFixed(1);
  const test = offerTestResult(found);
  return [
    monthName(month),
    fullTime,
    withoutOffer,
    percent,
    test,
    margin,
    shareOfThirty,
    atRisk,
    amount(a),
    amount(b),
    amount(a + b),
  ];
}

function totalRow({ months }: Exposure): Cell[] {
  const [a = 0, b = 0] = (['a', 'b'] as const).map((part) => sumOf(months, (found) => found?.[part] ?? 0));
  return ['Year', null, null, null, null, null, null, null, amount(a), amount(b), amount(a + b)];
}

export function exposureReport(
  reading: Reading,
  chosen: readonly Employer[],
  taxYear: number,
  includeSsn: boolean,
): Report {
  const found = chosen
    .filter(({ formType }) => formType === 'C')
    .map((employer) => ({ employer, ...findExposure(reading, employer) }));
  const ssn = ssnParts(includeSsn);
  const yearly = found[0]?.yearly;
  const right = (heading: string, key?: string): ReturnType<typeof column> =>
    column(heading, 12, 'right', key);
  return {
    name: 'exposure',
    title: 'Penalty exposure (an estimate)',
    taxYear,
    criteria: [
      'The most that could be owed, if everyone at risk got a premium tax credit',
      `The 95% test: ${OFFER_TEST}`,
      ...(yearly
        ? [`A year’s payment for each person: (a) ${formatDollars(yearly.a)}, (b) ${formatDollars(yearly.b)}`]
        : []),
      ...found.flatMap(({ uncounted }) =>
        uncounted.map((name) => `No staff are on file for ${name}, so the share of 30 may be too large`),
      ),
    ],
    tables: [
      {
        key: 'months',
        title: 'Estimate by month',
        groupColumns: EMPLOYER_COLUMNS,
        columns: [
          column('Month', 11),
          right('Full-time'),
          right('Without offer'),
          right('Offered %', 'offeredPercent'),
          column('95% test', 14, 'center', 'test'),
          right('Room to spare'),
          right('Share of 30'),
          right('People at risk'),
          right('4980H(a)', 'penaltyA'),
          right('4980H(b)', 'penaltyB'),
          right('Estimate'),
        ],
        groups: found.map((one) => ({
          values: employerValues(one.employer),
          rows: MONTHS.map((month) => monthRow(month, inMonth(one.months, month))),
          totals: [totalRow(one)],
        })),
        empty: 'Section 4980H applies only to employers that file the C forms.',
      },
      {
        key: 'people',
        title: 'People at risk',
        groupColumns: EMPLOYER_COLUMNS,
        columns: [
          column('Name', 32),
          ...ssn.columns,
          column('Months', 24),
          column('Why', 36),
          column('4980H(b) before the cap', 20, 'right', 'penaltyB'),
        ],
        groups: found
          .filter(({ people }) => people.length > 0)
          .map((one) => ({
            values: employerValues(one.employer),
            rows: one.people.map(({ name, ssn: number, risk, months }) => {
              const underB = months.filter((month) => (inMonth(one.months, month)?.margin ?? 0) >= 0);
              return [
                name,
                ...ssn.cells(number),
                formatMonths(months),
                RISKS[risk],
                amount(underB.length * one.yearly.b),
              ];
            }),
          })),
        empty: found.some(({ months }) => months.some(Boolean))
          ? 'Nobody: every full-time month has an offer that was taken or is affordable, or other relief.'
          : found.length > 0
            ? 'Not known: nobody has line 14 codes.'
            : 'None.',
      },
    ],
  };
}
