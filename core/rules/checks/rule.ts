import type { AcaFile, EmployerSetup, Household } from '../../model/aca-file/aca-file.ts';
import type { Employee, MonthLines } from '../../model/aca-file/employee.ts';
import type { Level, Place } from '../../model/exceptions.ts';
import { formatMonths, type Month } from '../../model/values/months.ts';
import type { EmployedDates } from '../../model/facts/roster.ts';
import type { AcaReturn, Form1095 } from '../../returns/return.ts';

export interface Finding extends Place {
  /**
   * What is wrong, in a full sentence that names the month and holds no SSN. Advice that was marked
   * checked returns when this changes, so it states the values that the advice rests on.
   */
  message: string;
  /** Lets a rule about the whole file point at one person. */
  employeeId?: number;
}

export interface RuleFacts {
  /** Stable, such as `line-15-missing`. */
  id: string;
  level: Level;
  title: string;
  source: string;
  /** The IRS business rules that this rule stands for. */
  irsRules?: readonly string[];
  /** The message of Zortec's exception report that this rule answers to. */
  zortec?: string;
  fix: string;
}

interface Period {
  /** The months being checked, in order. The others raise nothing. At filing it is all twelve. */
  months: readonly Month[];
}

export interface HouseholdSubject extends Household, Period {
  setup: EmployerSetup;
  /** `null` for someone who gets no form. */
  form: Form1095 | null;
  /** The employee's lines 14 to 17, once for each run of like months. */
  differentLines: readonly MonthLines[];
  /** The employer's records that have this employee's SSN, Omit included. */
  sameSsn: readonly Employee[];
  /** The periods on the payroll roster, oldest first; empty for someone who is not on it. */
  employment: readonly EmployedDates[];
}

export interface FileSubject extends Period {
  file: AcaFile;
  computed: AcaReturn;
}

/** Runs once for each employee whose status is not Omit. */
export interface HouseholdRule extends RuleFacts {
  about: 'household';
  find(subject: HouseholdSubject): Iterable<Finding>;
}

/** Runs once for each employer. */
export interface FileRule extends RuleFacts {
  about: 'file';
  find(subject: FileSubject): Iterable<Finding>;
}

export type Rule = HouseholdRule | FileRule;

export const NOTHING: readonly never[] = [];

export function findingIf(isFound: boolean, field: string, message: string): readonly Finding[] {
  return isFound ? [{ field, message }] : NOTHING;
}

/** One finding for all of `months`, or none. `message` is given them as text, such as "Jan–Mar". */
export function findingIn(
  months: readonly Month[],
  field: string,
  message: (when: string) => string,
): readonly Finding[] {
  return months.length > 0 ? [{ field, months, message: message(formatMonths(months)) }] : NOTHING;
}

/** One finding for each different problem, with the months that have it. */
export function findingsByMonth(
  months: readonly Month[],
  field: string,
  problemIn: (month: Month) => string | false,
): readonly Finding[] {
  let problems: Map<string, Month[]> | undefined;
  for (const month of months) {
    const problem = problemIn(month);
    if (problem === false) continue;
    problems ??= new Map();
    problems.set(problem, [...(problems.get(problem) ?? []), month]);
  }
  if (!problems) return NOTHING;
  return [...problems].flatMap(([problem, found]) =>
    findingIn(found, field, (when) => `${problem} in ${when}.`),
  );
}
