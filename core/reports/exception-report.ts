import type { Employer } from '../model/aca-file/employer.ts';
import { LEVELS, type ExceptionCriteria } from '../model/exceptions.ts';
import { monthName } from '../model/values/months.ts';
import { PERSON_ORDERS } from '../model/aca-file/person-order.ts';
import { RULE_SUMMARIES } from '../workflow/exceptions/fixes.ts';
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
  const titles = new Map(RULE_SUMMARIES.map(({ id, title }) => [id, title]));
  const byEmployer = Map.groupBy(items, ({ exception }) => exception.employerId);
  const groups = employers.map((employer) => ({
    values: employerValues(employer),
    rows: (byEmployer.get(employer.id) ?? []).map(({ exception, employee }) => [
      exception.who,
      employee?.employeeNumber ?? null,
      ...ssn.cells(employee?.ssn ?? null),
      LEVELS[exception.level].label,
      titles.get(exception.ruleId) ?? null,
      exception.message,
      exception.fix,
      exception.ruleId,
    ]),
  }));
  const columns = [
    column('Name', 22),
    column('Employee number', 10),
    ...ssn.columns,
    column('Level', 8),
    column('Problem', 24),
    column('Message', 40),
    column('Fix', 44),
    column('Rule', 27),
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
