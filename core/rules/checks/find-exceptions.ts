import type { AcaFile, EmployerSetup, Household } from '../../model/aca-file/aca-file.ts';
import { monthOf, yearOf, type CalendarDate } from '../../model/values/dates.ts';
import { employeeLabel, sameLines, type Employee, type MonthLines } from '../../model/aca-file/employee.ts';
import type { Employer } from '../../model/aca-file/employer.ts';
import type { Exception } from '../../model/exceptions.ts';
import { append } from '../../model/group-few.ts';
import type { Ssn } from '../../model/values/identifiers.ts';
import { MONTHS, type Month } from '../../model/values/months.ts';
import type { EmployedDates } from '../../model/facts/roster.ts';
import { form1095, reasonForNoForm } from '../../returns/form-1095.ts';
import type { AcaReturn, Form1095 } from '../../returns/return.ts';
import { RECORD_RULES } from './record-rules.ts';
import { NOTHING, type Finding, type Rule } from './rule.ts';
import { SPELLING_RULES } from './spelling-rules.ts';

export const RULES: readonly Rule[] = [...RECORD_RULES, ...SPELLING_RULES];
const HOUSEHOLD_RULES = RULES.filter((rule) => rule.about === 'household');
const FILE_RULES = RULES.filter((rule) => rule.about === 'file');
const BLOCKING_HOUSEHOLD_RULES = HOUSEHOLD_RULES.filter(isBlocking);

function isBlocking({ level }: Rule): boolean {
  return level !== 'advice';
}

interface CheckOptions {
  /** Passes over the rules that give only advice, which are most of the work. */
  blockingOnly?: boolean;
  /** Earlier months raise nothing. */
  fromMonth?: Month | undefined;
  /** Without it, codes are not compared with the payroll roster. That comparison gives only advice. */
  employmentOf?: (ssn: Ssn) => readonly EmployedDates[] | undefined;
}

interface HouseholdOptions extends CheckOptions {
  /** The forms that are already computed, by employee id. */
  forms?: ReadonlyMap<number, Form1095>;
  employeesWith?: (ssn: Ssn) => readonly Employee[] | undefined;
}

/** The last month of `taxYear` that has begun, or 0 before the year has. */
export function latestMonth(taxYear: number, today: CalendarDate): Month | 0 {
  if (yearOf(today) === taxYear) return monthOf(today);
  return yearOf(today) > taxYear ? 12 : 0;
}

function toException(
  rule: Rule,
  finding: Finding,
  employer: Employer,
  employee: Employee | undefined,
): Exception {
  return {
    ...finding,
    ruleId: rule.id,
    level: rule.level,
    employerId: employer.id,
    employeeId: employee?.id ?? null,
    who: employee ? employeeLabel(employee) : employer.name,
    fix: rule.fix,
  };
}

export function findHouseholdExceptions(
  setup: EmployerSetup,
  household: Household,
  throughMonth: Month | 0,
  { blockingOnly, fromMonth = 1, employmentOf, employeesWith, forms }: HouseholdOptions = {},
): Exception[] {
  const { employee, covered } = household;
  if (employee.status === 'O') return [];
  const subject = {
    employee,
    covered,
    setup,
    form:
      forms?.get(employee.id) ??
      (reasonForNoForm(setup, household) === null ? form1095(setup, household) : null),
    months: MONTHS.slice(fromMonth - 1, throughMonth),
    differentLines: employee.months.filter(
      (lines, at) => at === 0 || !sameLines(lines, employee.months[at - 1] as MonthLines),
    ),
    sameSsn: (employee.ssn && employeesWith?.(employee.ssn)) ?? NOTHING,
    employment: (employee.ssn && employmentOf?.(employee.ssn)) ?? NOTHING,
  };
  const exceptions: Exception[] = [];
  for (const rule of blockingOnly ? BLOCKING_HOUSEHOLD_RULES : HOUSEHOLD_RULES) {
    const findings = rule.find(subject);
    // Nearly always so, and an iterator for each rule and person would cost more than the rules do.
    if (findings === NOTHING) continue;
    for (const finding of findings) exceptions.push(toException(rule, finding, setup.employer, employee));
  }
  return exceptions;
}

/** What the rules about the whole file find. Some of it points at an employee. */
export function findFileExceptions(
  file: AcaFile,
  computed: AcaReturn,
  throughMonth: Month | 0,
  { blockingOnly, fromMonth = 1 }: CheckOptions = {},
): Exception[] {
  const employeesById = new Map<number | undefined, Employee>(
    file.households.map(({ employee }) => [employee.id, employee]),
  );
  const months = MONTHS.slice(fromMonth - 1, throughMonth);
  return (blockingOnly ? FILE_RULES.filter(isBlocking) : FILE_RULES).flatMap((rule) =>
    [...rule.find({ file, computed, months })].map((finding) =>
      toException(rule, finding, file.employer, employeesById.get(finding.employeeId)),
    ),
  );
}

/** Months after `throughMonth` have not come yet and raise nothing. At filing it is December. */
export function findExceptions(
  file: AcaFile,
  computed: AcaReturn,
  throughMonth: Month | 0,
  options: CheckOptions = {},
): Exception[] {
  const bySsn = new Map<Ssn, Employee[]>();
  for (const { employee } of file.households) if (employee.ssn) append(bySsn, employee.ssn, employee);
  const forms = new Map<number, Form1095>();
  for (const form of computed.forms) forms.set(form.employeeId, form);
  const withLookup = { ...options, forms, employeesWith: (ssn: Ssn) => bySsn.get(ssn) };
  return findFileExceptions(file, computed, throughMonth, options).concat(
    file.households.flatMap((household) =>
      findHouseholdExceptions(file, household, throughMonth, withLookup),
    ),
  );
}
