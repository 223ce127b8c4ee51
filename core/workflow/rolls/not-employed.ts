import { firstDayOf, lastDayOf } from '../../model/values/dates.ts';
import { editMonths, isBlankMonth, type Employee } from '../../model/aca-file/employee.ts';
import type { Employer } from '../../model/aca-file/employer.ts';
import { isEmployedDuring, type Employment } from '../../model/facts/roster.ts';

/** Puts 1H and 2A in each empty month with no day of employment. Form 1095-B has no such codes. */
export function codeMonthsNotEmployed(
  months: Employee['months'],
  { taxYear, formType }: Employer,
  periods: readonly Employment[],
): Employee['months'] {
  if (formType !== 'C') return months;
  return editMonths(months, 'loaded', (month, current) =>
    isBlankMonth(current) && !isEmployedDuring(periods, firstDayOf(taxYear, month), lastDayOf(taxYear, month))
      ? { offer: '1H', safeHarbor: '2A' }
      : undefined,
  );
}

/** Whether `period` is a return to work that began in `taxYear`. */
export function isRehireIn(taxYear: number, period: Employment, periods: readonly Employment[]): boolean {
  return period !== periods[0] && period.hireDate >= firstDayOf(taxYear, 1);
}
