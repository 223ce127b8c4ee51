import type { Employee, MonthLines } from '../../model/aca-file/employee.ts';
import type { Exception, FixOffer } from '../../model/exceptions.ts';
import type { ChangeSet } from '../../store/journal/change-set.ts';
import { employees } from '../../store/tables/aca-file.ts';

export interface FixTarget {
  changes: ChangeSet;
  exception: Exception;
  /** What the clerk gave for the fix's `asks`. */
  values: Partial<MonthLines>;
}

export interface Fix extends FixOffer {
  /** The ids of the rules that offer it. */
  rules: readonly string[];
  apply(target: FixTarget): void;
}

/** Read afresh, because the fix of an earlier exception may have changed the same record. */
export function employeeOf({ changes, exception }: FixTarget): Employee {
  if (exception.employeeId === null) throw new Error(`Rule ${exception.ruleId} names no employee.`);
  return changes.store.get(employees, exception.employeeId);
}
