import type { AcaFile, EmployerSetup, Household } from '../../model/aca-file.ts';
import { employeeLabel, type Employee } from '../../model/employee.ts';
import type { Employer } from '../../model/employer.ts';
import type { Exception } from '../../model/exceptions.ts';
import type { Month } from '../../model/months.ts';
import { form1095, reasonForNoForm } from '../../returns/form-1095.ts';
import type { AcaReturn } from '../../returns/return.ts';
import { RECORD_RULES } from './record-rules.ts';
import type { Finding, Rule } from './rule.ts';
import { SPELLING_RULES } from './spelling-rules.ts';

export const RULES: readonly Rule[] = [...RECORD_RULES, ...SPELLING_RULES];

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
): Exception[] {
  if (household.employee.status === 'O') return [];
  const form = reasonForNoForm(setup, household) === null ? form1095(setup, household) : null;
  const subject = { ...household, setup, form, throughMonth };
  const exceptions: Exception[] = [];
  for (const rule of RULES) {
    if (rule.about !== 'household') continue;
    for (const finding of rule.find(subject))
      exceptions.push(toException(rule, finding, setup.employer, household.employee));
  }
  return exceptions;
}

export function findExceptions(file: AcaFile, computed: AcaReturn, throughMonth: Month | 0): Exception[] {
  const employeesById = new Map<number | undefined, Employee>(
    file.households.map(({ employee }) => [employee.id, employee]),
  );
  const aboutFile = RULES.filter((rule) => rule.about === 'file').flatMap((rule) =>
    [...rule.find({ file, computed, throughMonth })].map((finding) =>
      toException(rule, finding, file.employer, employeesById.get(finding.employeeId)),
    ),
  );
  return aboutFile.concat(
    file.households.flatMap((household) => findHouseholdExceptions(file, household, throughMonth)),
  );
}
