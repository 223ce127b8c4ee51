import { calendarDate, type CalendarDate } from '../../model/values/dates.ts';
import { coveredLabel, employeeLabel, isReportedAsCovered } from '../../model/aca-file/employee.ts';
import type { Ssn } from '../../model/values/identifiers.ts';
import type { Store } from '../store.ts';
import { coveredIndividuals, employees } from '../tables/aca-file.ts';

interface CoveredChild {
  name: string;
  birthDate: CalendarDate;
  employee: string;
  /** The employee's. */
  ssn: Ssn | null;
}

/** The active dependents of active employees in the ACA file who were born in `year` or the next. */
export function coveredChildren(store: Store, employerId: number, year: number): CoveredChild[] {
  const clause = `WHERE type = 'D' AND status = 'A' AND birth_date BETWEEN ? AND ?
    AND employee_id IN (SELECT id FROM employee WHERE employer_id = ? AND status = 'A')`;
  return store
    .select(coveredIndividuals, clause, calendarDate(year, 1, 1), calendarDate(year + 1, 12, 31), employerId)
    .filter(isReportedAsCovered)
    .map((child) => {
      const employee = store.get(employees, child.employeeId);
      return {
        name: coveredLabel(child),
        birthDate: child.birthDate as CalendarDate,
        employee: employeeLabel(employee),
        ssn: employee.ssn,
      };
    });
}
