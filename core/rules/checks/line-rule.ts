import type { MonthLines } from '../../model/aca-file/employee.ts';
import { inMonth, type Month } from '../../model/values/months.ts';
import {
  findingsByMonth,
  NOTHING,
  type HouseholdRule,
  type HouseholdSubject,
  type RuleFacts,
} from './rule.ts';

interface LineRule<Asked extends unknown[]> extends RuleFacts {
  field: keyof MonthLines;
  /** What is wrong with one month, as a sentence that " in March." completes; `false` when nothing is. */
  problem(lines: MonthLines, subject: HouseholdSubject, ...asked: Asked): string | false;
}

/** A rule about lines 14 to 17 of Form 1095-C that looks at a month at a time, and needs to know which it is. */
export function datedLineRule(rule: LineRule<[month: Month]>): HouseholdRule {
  return {
    ...rule,
    about: 'household',
    find: (subject) =>
      subject.form?.formType === 'C'
        ? findingsByMonth(subject.months, rule.field, (month) =>
            rule.problem(inMonth(subject.employee.months, month), subject, month),
          )
        : NOTHING,
  };
}

/** The same for a rule that holds in any month. Most years have no problem, and few different months to try. */
export function lineRule(rule: LineRule<[]>): HouseholdRule {
  const dated = datedLineRule(rule);
  return {
    ...dated,
    find: (subject) =>
      subject.differentLines.some((lines) => rule.problem(lines, subject)) ? dated.find(subject) : NOTHING,
  };
}
