import { needsAgeAndZip, needsAmount } from '../model/aca-file/codes.ts';
import {
  editMonths,
  type EmployeeDetails,
  type MonthEntry,
  type MonthLines,
} from '../model/aca-file/employee.ts';
import type { Month } from '../model/values/months.ts';
import { sumOf } from '../model/values/sums.ts';
import type { ReportProgress } from '../model/progress.ts';
import type { ChangeSet } from '../store/journal/change-set.ts';
import { employees } from '../store/tables/aca-file.ts';
import { editEmployee } from './households.ts';

export interface MassEdit {
  employeeIds: readonly number[];
  details?: Partial<Pick<EmployeeDetails, 'status' | 'selfInsured' | 'providerId'>> | undefined;
  months?: readonly Month[] | undefined;
  lines?: Partial<MonthLines> | undefined;
  /** Keeps lines 15 and 17 to the months whose line 14 code allows them. */
  fitToCode?: boolean | undefined;
}

function fitted(lines: Partial<MonthLines>, current: MonthEntry): Partial<MonthLines> {
  const offer = lines.offer === undefined ? current.offer : lines.offer;
  // A new code clears what it forbids; otherwise what is there is left alone.
  const forbidden = <T>(value: T | null | undefined): null | undefined =>
    lines.offer !== undefined || value === null ? null : undefined;
  return {
    ...lines,
    amount: needsAmount(offer) ? lines.amount : forbidden(lines.amount),
    zip: needsAgeAndZip(offer) ? lines.zip : forbidden(lines.zip),
  };
}

export function applyMassEdits(
  changes: ChangeSet,
  edits: readonly MassEdit[],
  progress: ReportProgress,
): void {
  const total = sumOf(edits, ({ employeeIds }) => employeeIds.length);
  let done = 0;
  for (const { employeeIds, details, months = [], lines = {}, fitToCode } of edits) {
    for (const id of employeeIds) {
      // One person's edit reports no progress, so that closing the window cannot cancel it.
      if (employeeIds.length > 1) progress('Editing employees', (done += 1), total);
      const employee = changes.store.get(employees, id);
      editEmployee(changes, employee, {
        ...details,
        months: editMonths(employee.months, 'typed', (month, current) =>
          months.includes(month) ? (fitToCode ? fitted(lines, current) : lines) : undefined,
        ),
      });
    }
  }
}
