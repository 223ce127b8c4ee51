import { isOwnRow, isReportedAsCovered } from '../../model/aca-file/employee.ts';
import { inMonth } from '../../model/values/months.ts';
import { listName } from '../../model/values/names.ts';
import { countOf, foldText } from '../../model/values/text.ts';
import { findingIf, findingIn, NOTHING, type HouseholdRule, type HouseholdSubject } from './rule.ts';
import { SOURCE } from './sources.ts';

/** Whether this employee's form has a place for covered individuals. */
export function reportsCoverage({ setup, employee }: HouseholdSubject): boolean {
  return employee.selfInsured || setup.employer.formType === 'B';
}

export const COVERAGE_RULES: readonly HouseholdRule[] = [
  {
    about: 'household',
    id: 'covered-but-not-self-insured',
    level: 'error',
    title: 'Covered individuals, but not marked self-insured',
    source: SOURCE.businessRules,
    irsRules: ['1095C-049'],
    zortec: 'Indicator checkbox not marked correctly',
    fix: 'Check Self-insured. If the plan is fully insured, set the covered individuals to Omit.',
    find(subject) {
      const count = reportsCoverage(subject) ? 0 : subject.covered.filter(isReportedAsCovered).length;
      if (count === 0) return NOTHING;
      const message = `Self-insured is not checked, so ${countOf(count, 'covered individual')} would be left off the form.`;
      return [{ field: 'selfInsured', message }];
    },
  },
  {
    about: 'household',
    id: 'nobody-covered-b',
    level: 'reject',
    title: 'Self-insured, but nobody is covered for Form 1095-B',
    source: SOURCE.schema,
    fix: 'Mark the covered months with X. For someone who declined coverage, uncheck Self-insured or set the status to Omit.',
    find: ({ employee, form, months }) =>
      findingIf(
        form === null && employee.selfInsured && months.length > 0,
        'selfInsured',
        'Self-insured is checked, but nobody is covered in any month, so no Form 1095-B can be made.',
      ),
  },
  {
    about: 'household',
    id: 'nobody-covered',
    level: 'error',
    title: 'Enrolled and self-insured, but nobody is covered',
    source: SOURCE.businessRules,
    irsRules: ['1095C-028-03', '1095C-034-01'],
    fix: 'Add the covered individuals and mark their months with X. If the plan is fully insured, uncheck Self-insured.',
    find({ employee, form, months }) {
      if (form?.formType !== 'C' || !employee.selfInsured || form.covered.length > 0) return NOTHING;
      const isEnrolled = months.some(
        (month) => inMonth(form.safeHarbors, month) === '2C' || inMonth(form.offers, month) === '1G',
      );
      return findingIf(
        isEnrolled,
        'selfInsured',
        'Self-insured is checked and the codes show enrollment, but nobody is covered in any month.',
      );
    },
  },
  {
    about: 'household',
    id: 'code-1g-not-self-insured',
    level: 'advice',
    title: '1G, but not marked self-insured',
    source: SOURCE.form1095C,
    fix: 'Check Self-insured and list the people covered. If the plan is fully insured, this person needs no form.',
    find: ({ employee, form, months }) =>
      findingIf(
        form?.formType === 'C' &&
          !employee.selfInsured &&
          months.some((month) => inMonth(form.offers, month) === '1G'),
        'selfInsured',
        'Code 1G means enrollment in a self-insured plan, but Self-insured is not checked.',
      ),
  },
  {
    about: 'household',
    id: 'own-row-missing',
    level: 'advice',
    title: 'The employee is not among the covered individuals',
    source: SOURCE.zortec,
    zortec: 'Employee Covered Individual Rec. Missing',
    fix: 'Add the employee as a covered individual of type Employee, or uncheck Self-insured.',
    find: ({ employee, covered }) =>
      findingIf(
        employee.selfInsured &&
          !covered.some((person) => person.status !== 'O' && isOwnRow(person, employee)),
        'selfInsured',
        'Self-insured is checked, but the employee has no covered row.',
      ),
  },
  {
    about: 'household',
    id: 'enrolled-not-covered',
    level: 'advice',
    title: 'Enrolled (2C), but not covered that month',
    source: SOURCE.form1095C,
    fix: 'Mark the month with X, or correct line 16. A month in a fully insured plan is rightly left unmarked.',
    find({ employee, covered, form, months }) {
      if (form?.formType !== 'C' || form.covered.length === 0) return NOTHING;
      const own = covered.find((person) => person.status !== 'O' && isOwnRow(person, employee));
      if (!own) return NOTHING;
      return findingIn(
        months.filter(
          (month) => inMonth(form.safeHarbors, month) === '2C' && inMonth(own.months, month) !== 'X',
        ),
        'months',
        (when) => `Line 16 is 2C in ${when}, but the employee is not marked as covered.`,
      ).map((finding) => ({ ...finding, coveredId: own.id }));
    },
  },
  {
    about: 'household',
    id: 'own-row-name-differs',
    level: 'advice',
    title: 'The employee’s covered row has another name',
    source: SOURCE.practice,
    irsRules: ['Shared-008'],
    fix: 'Use the name on the Social Security card in both places.',
    find({ employee, covered }) {
      const own = covered.find((person) => isOwnRow(person, employee) && isReportedAsCovered(person));
      const differs = (part: 'first' | 'last'): boolean =>
        own !== undefined &&
        own.name[part] !== employee.name[part] &&
        foldText(own.name[part]) !== foldText(employee.name[part]);
      if (!own || !(differs('first') || differs('last'))) return NOTHING;
      const message = `The employee is ${listName(employee.name)}, but the covered row says ${listName(own.name)}.`;
      return [{ field: 'name', coveredId: own.id, message }];
    },
  },
];
