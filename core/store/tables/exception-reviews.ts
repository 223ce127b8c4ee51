import { employeeLabel } from '../../model/aca-file/employee.ts';
import type { Review } from '../../model/exceptions.ts';
import * as field from '../fields.ts';
import { Table, type Row } from '../table.ts';
import { employees, employers } from './aca-file.ts';

export const reviews = new Table<Review>({
  name: 'exception_review',
  kind: 'Checked advice',
  subject({ employeeId, employerId }, lookup) {
    const employee = employeeId === null ? undefined : lookup(employees, employeeId);
    return employee ? employeeLabel(employee) : (lookup(employers, employerId)?.name ?? 'An employer');
  },
  employeeColumn: 'employee_id',
  fields: {
    employerId: field.plain('employer_id'),
    employeeId: field.plain('employee_id'),
    coveredId: field.plain('covered_id'),
    ruleId: field.plain('rule_id'),
    message: field.plain('message', 'Advice'),
    months: field.json('months'),
  },
});

export const EXCEPTION_TABLES: readonly Table<Row>[] = [reviews];
