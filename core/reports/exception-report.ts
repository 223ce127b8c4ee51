import { STATUSES } from '../model/codes.ts';
import type { Employer } from '../model/employer.ts';
import { LEVELS, type ExceptionCriteria } from '../model/exceptions.ts';
import { monthName } from '../model/months.ts';
import { PERSON_ORDERS } from '../model/person-order.ts';
import type { WorkItem } from '../workflow/exceptions/work-list.ts';
import { describeStatuses } from './employee-report.ts';
import { column, EMPLOYER_COLUMNS, employerValues, ssnParts, type Report } from './report.ts';

interface Criteria extends ExceptionCriteria {
  taxYear: number;
  includeSsn: boolean;
}

function describe({
  month,
  allMonths,
  order = 'name',
  statuses,
  level,
  ruleId,
  search,
  checked,
}: Criteria): string[] {
  return [
    month ? `Month: ${monthName(month)}` : allMonths ? 'All twelve months' : 'Months that have come',
    `Order: ${PERSON_ORDERS[order]}`,
    ...describeStatuses(statuses),
    ...(level ? [`Level: ${LEVELS[level].label}`] : []),
    ...(ruleId ? [`Rule: ${ruleId}`] : []),
    ...(search ? [`Search: ${search}`] : []),
    ...(checked ? ['Advice that was marked checked'] : []),
  ];
}

export function exceptionReport(
  employers: readonly Employer[],
  items: readonly WorkItem[],
  criteria: Criteria,
): Report {
  const ssn = ssnParts(criteria.includeSsn);
  const byEmployer = Map.groupBy(items, ({ exception }) => exception.employerId);
  const groups = employers.map((employer) => ({
    values: employerValues(employer),
    rows: (byEmployer.get(employer.id) ?? []).map(({ exception, employee }) => [
      exception.who,
      employee?.employeeNumber ?? null,
      ...ssn.cells(employee?.ssn ?? null),
      employee && STATUSES[employee.status],
      LEVELS[exception.level].label,
      exception.ruleId,
      exception.message,
      exception.fix,
    ]),
  }));
  const columns = [
    column('Name', 24),
    column('Employee number', 10),
    ...ssn.columns,
    column('Status', 13),
    column('Level', 8),
    column('Rule', 26),
    column('Message', 48),
    column('Fix', 48),
  ];
  return {
    name: 'exceptions',
    title: 'Exception report',
    taxYear: criteria.taxYear,
    criteria: describe(criteria),
    tables: [
      {
        key: 'exceptions',
        title: 'Exceptions',
        groupColumns: EMPLOYER_COLUMNS,
        columns,
        groups,
        empty: 'No exceptions.',
      },
    ],
  };
}
