import { formatDate } from '../../model/values/dates.ts';
import { listName } from '../../model/values/names.ts';
import {
  EXPECTED_STATUSES,
  formatHours,
  PAY_TYPES,
  type Employment,
  type Paycheck,
  type Worker,
} from '../../model/facts/roster.ts';
import * as field from '../fields.ts';
import { Table, type Lookup, type Row } from '../table.ts';

export const workers = new Table<Worker>({
  name: 'worker',
  kind: 'Roster entry',
  order: 'ein, name_key, id',
  subject: (worker) => listName(worker.name),
  fields: {
    ein: field.ein('ein'),
    ssn: field.ssn('ssn'),
    employeeNumber: field.plain('employee_number', 'Employee number'),
    name: field.personName(),
    birthDate: field.date('birth_date', 'Birth date'),
    address: field.address(),
  },
});

function workerName(workerId: number, lookup: Lookup): string {
  const worker = lookup(workers, workerId);
  return worker ? listName(worker.name) : 'Someone no longer on the roster';
}

export const employments = new Table<Employment>({
  name: 'employment',
  kind: 'Period of employment',
  order: 'worker_id, hire_date',
  subject: (period, lookup) => `${workerName(period.workerId, lookup)}, hired ${formatDate(period.hireDate)}`,
  fields: {
    workerId: field.plain('worker_id'),
    hireDate: field.date('hire_date', 'Hire date'),
    terminationDate: field.date('termination_date', 'Last day employed'),
    expectedStatus: field.code('expected_status', 'Expected status', EXPECTED_STATUSES),
    payType: field.code('pay_type', 'Pay type', PAY_TYPES),
    payRate: field.amount('pay_rate', 'Pay rate'),
    workState: field.plain('work_state', 'Work state'),
    payroll: field.plain('payroll', 'Payroll'),
    location: field.plain('location', 'Location'),
    payFrequency: field.plain('pay_frequency', 'Pay frequency'),
    group: field.plain('pay_group', 'Group'),
    miscCode: field.plain('misc_code', 'Misc code'),
  },
});

export const paychecks = new Table<Paycheck>({
  name: 'paycheck',
  kind: 'Paycheck',
  order: 'worker_id, check_date, id',
  subject: (check, lookup) => `${workerName(check.workerId, lookup)}, paid ${formatDate(check.checkDate)}`,
  fields: {
    workerId: field.plain('worker_id'),
    checkDate: field.date('check_date', 'Check date'),
    checkNumber: field.plain('check_number', 'Check number'),
    periodStart: field.date('period_start', 'Period start'),
    periodEnd: field.date('period_end', 'Period end'),
    hours: field.plain('hours', 'Hours', formatHours),
    grossPay: field.amount('gross_pay', 'Gross pay'),
  },
});

export const ROSTER_TABLES: readonly Table<Row>[] = [workers, employments, paychecks];
