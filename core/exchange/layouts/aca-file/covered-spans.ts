import type { CoverageMark } from '../../../model/aca-file/codes.ts';
import { firstDayOf, lastDayOf, type CalendarDate } from '../../../model/values/dates.ts';
import { isOwnRow, type Employee } from '../../../model/aca-file/employee.ts';
import { byMonth, mapMonths, type ByMonth } from '../../../model/values/months.ts';
import { looseKey } from '../../../model/values/text.ts';
import { coveredIndividuals } from '../../../store/tables/aca-file.ts';
import type { GivenMonths } from '../../cells/month-columns.ts';
import { RowProblem, type ImportRun } from '../../import-run.ts';
import type { CoveredRow } from './covered-writer.ts';

/** Whether the row gives its coverage as dates, or leaves it to the employee's. */
export function isSpanRow({ start, months }: CoveredRow): boolean {
  if (months?.some((mark) => mark === 'X' || mark === 'K')) return false;
  return Boolean(start) || (start === null && months === undefined);
}

/** The same for every row about one person. */
export function spanKey(row: CoveredRow): string {
  const { taxYear, ein, employeeSsn, employeeNumber, ssn, listName, name } = row;
  const person = looseKey(listName || `${name?.last} ${name?.first} ${name?.middle} ${name?.suffix}`);
  return [taxYear, ein, employeeSsn, employeeNumber, ssn, person].join('|');
}

export function checkCoverageDates(
  start: CalendarDate | null | undefined,
  end: CalendarDate | null | undefined,
): void {
  if (end && !start)
    throw new RowProblem('Coverage Start', 'There is an end date but no start date. Fill it in.');
  if (start && end && end < start)
    throw new RowProblem('Coverage End', 'The span ends before it starts. Correct one of the dates.');
}

function employeesMonths(run: ImportRun, employee: Employee): ByMonth<boolean> {
  const own = run.store
    .all(coveredIndividuals, { employeeId: employee.id })
    .find((person) => isOwnRow(person, employee));
  const months = own
    ? mapMonths(own.months, (mark) => mark === 'X')
    : mapMonths(employee.months, ({ safeHarbor }) => safeHarbor === '2C');
  if (!months.includes(true))
    throw new RowProblem(
      'Coverage Start',
      'The row has no dates, and the employee has no covered months to lend it. Fill in the dates.',
    );
  run.repaired('Coverage Start', 'A row with no dates took the employee’s covered months.');
  return months;
}

/** One person's spans together. A month with any covered day counts. */
export function monthsOfSpans(
  rows: readonly CoveredRow[],
  employee: Employee,
  taxYear: number,
  run: ImportRun,
): GivenMonths<CoverageMark> {
  const lent = rows.some(({ start }) => !start) ? employeesMonths(run, employee) : undefined;
  return byMonth((month) => {
    const [first, last] = [firstDayOf(taxYear, month), lastDayOf(taxYear, month)];
    return lent?.[month - 1] ||
      rows.some(({ start, end }) => start && start <= last && (!end || end >= first))
      ? 'X'
      : null;
  });
}
