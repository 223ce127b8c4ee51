import type { AcaFile } from '../model/aca-file/aca-file.ts';
import { OFFER_CODES, SAFE_HARBOR_CODES, STATUSES } from '../model/aca-file/codes.ts';
import { firstDayOf, lastDayOf, type CalendarDate } from '../model/values/dates.ts';
import { employeeLabel } from '../model/aca-file/employee.ts';
import { MONTHS } from '../model/values/months.ts';
import { listName } from '../model/values/names.ts';
import { EXPECTED_STATUSES, isEmployedDuring, periodAsOf, type RosterEntry } from '../model/facts/roster.ts';
import { sum } from '../model/values/sums.ts';
import { computeReturn } from '../returns/compute.ts';
import type { AcaReturn } from '../returns/return.ts';
import { readRoster } from '../store/queries/roster.ts';
import type { Store } from '../store/store.ts';
import { monthlyFigures, type MonthFigures } from './monthly-figures.ts';
import {
  column,
  EMPLOYER_COLUMNS,
  employerValues,
  monthColumns,
  ssnParts,
  type Cell,
  type Report,
  type ReportColumn,
  type ReportTable,
} from './report.ts';

/** Covered individuals that fit before a continuation sheet is needed. */
const ROWS_ON_FORM = { B: 6, C: 13 };

/** People employed from January 1 through `last` who have no record in the ACA file. */
export function notLoaded(
  store: Store,
  { employer, households }: AcaFile,
  last: CalendarDate,
): RosterEntry[] {
  const loaded = new Set(households.map(({ employee }) => employee.ssn));
  const first = firstDayOf(employer.taxYear, 1);
  return readRoster(store, employer.ein).filter(
    ({ worker, periods }) =>
      first <= last && !loaded.has(worker.ssn) && isEmployedDuring(periods, first, last),
  );
}

function countRows({ households }: AcaFile, { formType, forms, withoutForm }: AcaReturn): Cell[][] {
  const coveredCounts = forms.map(({ covered }) => covered.length);
  const byStatus = Map.groupBy(households, ({ employee }): string => employee.status);
  return [
    [`Forms 1095-${formType}`, forms.length],
    ['Forms that list covered individuals', coveredCounts.filter((count) => count > 0).length],
    [
      'Forms with a continuation sheet',
      coveredCounts.filter((count) => count > ROWS_ON_FORM[formType]).length,
    ],
    ['Covered individuals', sum(coveredCounts)],
    ['Records that get no form', withoutForm.length],
    ...Object.entries(STATUSES).map(([status, name]) => [
      `Records with status ${name}`,
      byStatus.get(status)?.length ?? 0,
    ]),
  ];
}

function codeRows(computed: AcaReturn): Cell[][] {
  if (computed.formType !== 'C') return [];
  const counts = new Map<string, number[]>();
  for (const { offers, safeHarbors } of computed.forms) {
    for (const codes of [offers, safeHarbors]) {
      codes.forEach((code, at) => {
        if (code === null) return;
        const row = counts.get(code) ?? MONTHS.map(() => 0);
        counts.set(code, row);
        row[at] = (row[at] ?? 0) + 1;
      });
    }
  }
  return Object.keys({ ...OFFER_CODES, ...SAFE_HARBOR_CODES }).flatMap((code) => {
    const row = counts.get(code);
    return row ? [[`Line ${code in OFFER_CODES ? 14 : 16} code ${code}`, ...row]] : [];
  });
}

function monthRows(file: AcaFile, computed: AcaReturn): Cell[][] {
  const figures = monthlyFigures(file);
  const row = (label: string, key: keyof MonthFigures): Cell[] => [
    label,
    ...figures.map((month) => month[key]),
  ];
  return [
    ...(computed.formType === 'C'
      ? [row('Full-time by the codes', 'fullTime'), row('Offered coverage', 'offered')]
      : []),
    row('Employees enrolled', 'enrolled'),
    row('Covered individuals', 'covered'),
    ...codeRows(computed),
  ];
}

function noFormRows(store: Store, file: AcaFile, computed: AcaReturn, includeSsn: boolean): Cell[][] {
  const { cells } = ssnParts(includeSsn);
  const reasons = new Map(computed.withoutForm.map(({ employeeId, reason }) => [employeeId, reason]));
  const inFile = file.households.flatMap(({ employee }) => {
    const reason = reasons.get(employee.id);
    return reason ? [[employeeLabel(employee), employee.employeeNumber, ...cells(employee.ssn), reason]] : [];
  });
  const yearEnd = lastDayOf(file.employer.taxYear, 12);
  const onRoster = notLoaded(store, file, yearEnd).map(({ worker, periods }) => {
    const expected = periodAsOf(periods, yearEnd)?.expectedStatus;
    const standing = expected ? ` (${EXPECTED_STATUSES[expected]})` : '';
    const reason = `On the payroll roster${standing}, but not in the ACA file.`;
    return [listName(worker.name), worker.employeeNumber, ...cells(worker.ssn), reason];
  });
  return [...inFile, ...onRoster];
}

export function totalsReport(
  store: Store,
  files: readonly AcaFile[],
  taxYear: number,
  includeSsn = false,
): Report {
  const returns = files.map((file) => ({ file, computed: computeReturn(file) }));
  function table(
    key: string,
    title: string,
    columns: ReportColumn[],
    rowsFor: (file: AcaFile, computed: AcaReturn) => Cell[][],
  ): ReportTable {
    const groups = returns.map(({ file, computed }) => ({
      values: employerValues(file.employer),
      rows: rowsFor(file, computed),
    }));
    return { key, title, groupColumns: EMPLOYER_COLUMNS, columns, groups, empty: 'Nobody.' };
  }
  const personColumns = [column('Name', 36), column('Employee number', 18), ...ssnParts(includeSsn).columns];
  return {
    name: 'totals',
    title: 'Totals report',
    taxYear,
    criteria: [],
    tables: [
      table('totals', 'Totals', [column('Item', 40), column('Count', 10, 'right')], countRows),
      table('months', 'By month', [column('Item', 30), ...monthColumns(8)], monthRows),
      table('noForm', 'Who gets no form', [...personColumns, column('Reason', 70)], (file, computed) =>
        noFormRows(store, file, computed, includeSsn),
      ),
    ],
  };
}
