import type { AcaFile } from '../../model/aca-file/aca-file.ts';
import type { CalendarDate } from '../../model/values/dates.ts';
import type { Employee } from '../../model/aca-file/employee.ts';
import type { Employer } from '../../model/aca-file/employer.ts';
import { LEVELS, type Exception, type ExceptionCriteria, type Level } from '../../model/exceptions.ts';
import type { Ein, Ssn } from '../../model/values/identifiers.ts';
import { MONTHS } from '../../model/values/months.ts';
import { sortPeople } from '../../model/aca-file/person-order.ts';
import type { Employment } from '../../model/facts/roster.ts';
import { foldText } from '../../model/values/text.ts';
import { computeReturn } from '../../returns/compute.ts';
import {
  findExceptions,
  findFileExceptions,
  findHouseholdExceptions,
  latestMonth,
} from '../../rules/checks/find-exceptions.ts';
import { employeesWithSsn, readAcaFile, readHousehold, readSetup } from '../../store/queries/aca-file.ts';
import { findWorker, periodsBySsn } from '../../store/queries/roster.ts';
import type { Store } from '../../store/store.ts';
import { employers } from '../../store/tables/aca-file.ts';
import { reviews } from '../../store/tables/exception-reviews.ts';
import { employments } from '../../store/tables/roster.ts';
import { findFactExceptions, findFactExceptionsOf } from '../derive/fact-exceptions.ts';
import { Reviews } from './reviews.ts';

export interface WorkItem {
  exception: Exception;
  employee: Employee | null;
  isChecked: boolean;
}

export type Period = Pick<ExceptionCriteria, 'month' | 'allMonths'>;

export function periodsOnRoster(store: Store, ein: Ein, ssn: Ssn | null): Employment[] {
  const worker = ssn && findWorker(store, ein, ssn);
  return worker ? store.all(employments, { workerId: worker.id }) : [];
}

/** Every exception of one employer: its own first, then each employee's in name order. */
export function findWorkItems(store: Store, file: AcaFile, today: CalendarDate, period: Period): WorkItem[] {
  const { employer } = file;
  const roster = periodsBySsn(store, employer.ein);
  const throughMonth = period.month ?? (period.allMonths ? 12 : latestMonth(employer.taxYear, today));
  const found = findExceptions(file, computeReturn(file), throughMonth, {
    fromMonth: period.month,
    employmentOf: (ssn) => roster.get(ssn),
  });
  const months = MONTHS.slice((period.month ?? 1) - 1, throughMonth);
  const byFacts = findFactExceptions(
    store,
    employer,
    file.households.map(({ employee }) => employee),
    today,
    months,
  );
  const byEmployee = Map.groupBy(found.concat(byFacts), ({ employeeId }) => employeeId);
  const checked = new Reviews(store.all(reviews, { employerId: employer.id }));
  return [null, ...file.households.map(({ employee }) => employee)].flatMap((employee) =>
    (byEmployee.get(employee?.id ?? null) ?? [])
      .sort(bySeverity)
      .map((exception) => ({ exception, employee, isChecked: checked.isChecked(exception) })),
  );
}

const SEVERITY = Object.keys(LEVELS);

export function bySeverity(a: { level: Level }, b: { level: Level }): number {
  return SEVERITY.indexOf(a.level) - SEVERITY.indexOf(b.level);
}

function matchesSearch({ exception, employee }: WorkItem, words: readonly string[]): boolean {
  if (words.length === 0) return true;
  const name = foldText(exception.who);
  const numbers = employee ? [foldText(employee.employeeNumber), String(employee.acaNumber)] : [];
  return words.every((word) => name.includes(word) || numbers.includes(word));
}

/** The items that meet `criteria`, in the order that it asks for. */
export function selectWorkItems(items: readonly WorkItem[], criteria: ExceptionCriteria): WorkItem[] {
  const { statuses = [], level, ruleId, search = '', checked = false, order = 'name' } = criteria;
  const words = search
    .split(/[\s,]+/)
    .map(foldText)
    .filter((word) => word !== '');
  const chosen = items.filter(
    (item) =>
      item.isChecked === checked &&
      (level === undefined || item.exception.level === level) &&
      (ruleId === undefined || item.exception.ruleId === ruleId) &&
      (statuses.length === 0 || (item.employee !== null && statuses.includes(item.employee.status))) &&
      matchesSearch(item, words),
  );
  return sortPeople(chosen, order, ({ employee }) => employee);
}

export function countByLevel(items: readonly WorkItem[]): Record<Level, number> {
  const counts = { reject: 0, error: 0, advice: 0 };
  for (const { exception } of items) counts[exception.level] += 1;
  return counts;
}

function stillOpen(
  store: Store,
  employer: Employer,
  employeeId: number | null,
  found: Exception[],
): Exception[] {
  const checked = new Reviews(store.all(reviews, { employerId: employer.id, employeeId }));
  return found.filter((one) => one.employeeId === employeeId && !checked.isChecked(one)).sort(bySeverity);
}

/** Quick at any size, so it leaves out the advice that compares one employee with all the others. */
export function openExceptionsOfEmployee(store: Store, employeeId: number, today: CalendarDate): Exception[] {
  const household = readHousehold(store, employeeId);
  const employer = store.get(employers, household.employee.employerId);
  const found = findHouseholdExceptions(
    readSetup(store, employer),
    household,
    latestMonth(employer.taxYear, today),
    {
      employeesWith: (ssn) => employeesWithSsn(store, employer.id, ssn),
      employmentOf: (ssn) => periodsOnRoster(store, employer.ein, ssn),
    },
  );
  const months = MONTHS.slice(0, latestMonth(employer.taxYear, today));
  const byFacts = findFactExceptionsOf(store, employer, household.employee, today, months);
  return stillOpen(store, employer, employeeId, found.concat(byFacts));
}

export function openExceptionsOfEmployer(store: Store, employer: Employer, today: CalendarDate): Exception[] {
  const file = readAcaFile(store, employer);
  const found = findFileExceptions(file, computeReturn(file), latestMonth(employer.taxYear, today));
  return stillOpen(store, employer, null, found);
}
