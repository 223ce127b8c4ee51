import { STATUSES } from '../../model/aca-file/codes.ts';
import { formatDate, monthOf, yearOf, type CalendarDate } from '../../model/values/dates.ts';
import {
  coveredLabel,
  isOwnRow,
  isReportedAsCovered,
  type CoveredIndividual,
} from '../../model/aca-file/employee.ts';
import { inMonth, type Month } from '../../model/values/months.ts';
import { FIT, fitOf, shareBirth, shareSsn } from '../../model/aca-file/same-person.ts';
import { nameKey } from '../../model/values/names.ts';
import { isFiller } from '../../model/values/identifiers.ts';
import { reportsCoverage } from './coverage-rules.ts';
import { birthDateProblem, isNeverIssued, lastNameProblem } from './identity.ts';
import {
  findingIn,
  NOTHING,
  type Finding,
  type HouseholdRule,
  type HouseholdSubject,
  type RuleFacts,
} from './rule.ts';
import { SOURCE } from './sources.ts';

interface PersonRule extends RuleFacts {
  /** `onForm` leaves out people who are covered in no month. Omit is always left out. */
  among: 'onForm' | 'listed';
  check(person: CoveredIndividual, subject: HouseholdSubject): readonly Finding[] | false;
}

function personRule(rule: PersonRule): HouseholdRule {
  return {
    ...rule,
    about: 'household',
    find(subject) {
      if (subject.covered.length === 0 || !reportsCoverage(subject)) return NOTHING;
      let findings: readonly Finding[] = NOTHING;
      for (const person of subject.covered) {
        if (rule.among === 'onForm' ? !isReportedAsCovered(person) : person.status === 'O') continue;
        const found = rule.check(person, subject);
        if (found && found.length > 0)
          findings = findings.concat(found.map((one) => ({ ...one, coveredId: person.id })));
      }
      return findings;
    },
  };
}

const DEPENDENT_AGE_LIMIT = 26;

/** The month of a birthday, counted from January of the tax year: 0 is the December before, 13 the January after. */
function birthdayMonth(birthDate: CalendarDate, age: number, taxYear: number): number {
  return (yearOf(birthDate) + age - taxYear) * 12 + monthOf(birthDate);
}

/** The last month in which a child counts as a dependent, counted as by `birthdayMonth`. */
export function lastDependentMonth(birthDate: CalendarDate, taxYear: number): number {
  return birthdayMonth(birthDate, DEPENDENT_AGE_LIMIT, taxYear);
}

function earlierOnForm(
  person: CoveredIndividual,
  { covered }: HouseholdSubject,
  matches: (other: CoveredIndividual) => boolean,
): CoveredIndividual | undefined {
  const first = covered.find((other) => other === person || (matches(other) && isReportedAsCovered(other)));
  return first === person ? undefined : first;
}

export const COVERED_PERSON_RULES: readonly HouseholdRule[] = [
  personRule({
    id: 'covered-unidentified',
    level: 'error',
    title: 'Covered individual has no SSN or birth date',
    source: SOURCE.businessRules,
    // prettier-ignore
    irsRules: [
      '1095C-034-01', '1095C-035-01', '1095C-036-01', '1095C-040-02',
      '1095B-038-01', '1095B-039-01', '1095B-042-01', '1095B-043-02',
    ],
    fix: 'Enter the SSN, or the birth date if the SSN cannot be had.',
    among: 'onForm',
    check: (person) =>
      person.ssn === null &&
      person.birthDate === null && [
        { field: 'ssn', message: `${coveredLabel(person)} has neither an SSN nor a birth date.` },
      ],
  }),
  personRule({
    id: 'covered-ssn-impossible',
    level: 'error',
    title: 'Covered individual’s SSN is a filler or was never issued',
    source: SOURCE.businessRules,
    irsRules: ['Shared-008'],
    fix: 'Enter the real SSN or ITIN, or empty it and give the birth date.',
    among: 'onForm',
    check: (person) =>
      person.ssn !== null &&
      (isFiller(person.ssn) || isNeverIssued(person.ssn, true)) && [
        { field: 'ssn', message: `The SSN of ${coveredLabel(person)} cannot be real.` },
      ],
  }),
  personRule({
    id: 'covered-ssn-duplicate',
    level: 'error',
    title: 'One SSN twice on a form',
    source: SOURCE.businessRules,
    irsRules: ['Shared-008'],
    fix: 'Correct the SSN. If they are one person, put all the months on one row and set the other to Omit.',
    among: 'onForm',
    check(person, subject) {
      if (person.ssn === null) return false;
      const other = earlierOnForm(person, subject, ({ ssn }) => ssn === person.ssn);
      if (!other || isFiller(person.ssn)) return false;
      return [
        { field: 'ssn', message: `${coveredLabel(person)} has the same SSN as ${coveredLabel(other)}.` },
      ];
    },
  }),
  personRule({
    id: 'covered-birth-date-impossible',
    level: 'error',
    title: 'Covered individual’s birth date cannot be right',
    source: SOURCE.businessRules,
    irsRules: ['1095C-041-03', '1095C-042-02', '1095B-044-03', '1095B-045-02'],
    fix: 'Correct the birth date. Set a child born after the tax year to Omit.',
    among: 'onForm',
    check(person, { setup }) {
      const problem = person.ssn === null && birthDateProblem(person.birthDate, setup.employer.taxYear);
      if (!problem) return false;
      return [{ field: 'birthDate', message: `For ${coveredLabel(person)}, the birth date ${problem}.` }];
    },
  }),
  personRule({
    id: 'covered-twice',
    level: 'advice',
    title: 'The same person seems to be listed twice',
    source: SOURCE.practice,
    fix: 'Put all the months on one row and set the other to Omit.',
    among: 'onForm',
    check(person, subject) {
      const { employee } = subject;
      // With no birth date to go by, a namesake of the employee is a child.
      const mayBeChild = (other: CoveredIndividual): boolean =>
        isOwnRow(person, employee) !== isOwnRow(other, employee) && !(person.birthDate && other.birthDate);
      // One SSN twice has a rule of its own.
      const isAlike = (other: CoveredIndividual): boolean =>
        fitOf(person, other) !== FIT.different && !shareSsn(person, other) && !mayBeChild(other);
      const other = earlierOnForm(person, subject, isAlike);
      if (!other) return false;
      const label = coveredLabel(person);
      // Advice that was marked as checked is known by its words, so those for an exact copy must not change.
      const message =
        shareBirth(person, other) && nameKey(person.name) === nameKey(other.name)
          ? `${label} is listed twice with the same birth date.`
          : `${label} seems to be listed already, as ${coveredLabel(other)}${other.birthDate ? `, born ${formatDate(other.birthDate)}` : ''}.`;
      return [{ field: 'name', message }];
    },
  }),
  personRule({
    id: 'covered-name-parts',
    level: 'advice',
    title: 'Covered individual’s name may be split wrongly',
    source: SOURCE.zortec,
    irsRules: ['Shared-008'],
    fix: 'Put each part in its own box, as on the Social Security card.',
    among: 'onForm',
    check(person) {
      const message = person.type !== 'E' && lastNameProblem(person.name);
      return !!message && [{ field: 'name', message }];
    },
  }),
  personRule({
    id: 'covered-month-blank',
    level: 'advice',
    title: 'A covered month is blank',
    source: SOURCE.zortec,
    zortec: 'Month covered field is blank',
    fix: 'Enter X if covered for at least one day, or K if known not to be covered.',
    among: 'listed',
    check(person, { employee, months, setup }) {
      if (!person.months.includes(null)) return false;
      const born = person.birthDate ? birthdayMonth(person.birthDate, 0, setup.employer.taxYear) : 0;
      // Derived codes and the employee's own marks come from the same dates, so a blank there is an answer.
      const isSettled = (month: Month): boolean =>
        isOwnRow(person, employee) && inMonth(employee.months, month).source === 'derived';
      return findingIn(
        months.filter(
          (month) => month >= born && inMonth(person.months, month) === null && !isSettled(month),
        ),
        'months',
        (when) => `${coveredLabel(person)} has no mark for ${when}.`,
      );
    },
  }),
  personRule({
    id: 'covered-in-no-month',
    level: 'advice',
    title: 'Listed, but covered in no month',
    source: SOURCE.businessRules,
    irsRules: ['Shared-001', 'Shared-002', 'Shared-003', 'Shared-004', 'Shared-005', 'Shared-006'],
    fix: 'Mark the covered months with X, or set the person to Omit.',
    among: 'listed',
    check: (person, { months }) =>
      months.includes(12) &&
      !person.months.includes('X') &&
      person.months.includes(null) && [
        {
          field: 'months',
          message: `${coveredLabel(person)} is covered in no month, and is left off the form.`,
        },
      ],
  }),
  personRule({
    id: 'covered-before-birth',
    level: 'advice',
    title: 'Covered before birth',
    source: SOURCE.practice,
    fix: 'Correct the birth date, or remove the X from the months before it.',
    among: 'onForm',
    check(person, { months, setup }) {
      const { birthDate } = person;
      if (birthDate === null) return false;
      const born = birthdayMonth(birthDate, 0, setup.employer.taxYear);
      if (born <= 1) return false;
      return findingIn(
        months.filter((month) => month < born && inMonth(person.months, month) === 'X'),
        'months',
        (when) => `${coveredLabel(person)} was born ${formatDate(birthDate)}, but is covered in ${when}.`,
      );
    },
  }),
  personRule({
    id: 'dependent-26',
    level: 'advice',
    title: 'Dependent has reached age 26',
    source: SOURCE.zortec,
    zortec: 'Dependent has reached age 26',
    fix: 'If coverage ended, mark the later months K and set the status to Inactive. Report any coverage that did go on.',
    among: 'listed',
    check(person, { months, setup }) {
      const { birthDate, status, type } = person;
      if (type !== 'D' || birthDate === null) return false;
      const last = lastDependentMonth(birthDate, setup.employer.taxYear);
      if (last > 12) return false;
      // The birthday month is rightly covered. It is raised while the next roll would carry the X on.
      const isUnsettled = (month: number): boolean => {
        const mark = person.months[month === last ? month : month - 1] ?? null;
        return mark === 'X' || (mark === null && status === 'A');
      };
      return findingIn(
        months.filter((month) => month >= last && isUnsettled(month)),
        'months',
        (when) =>
          `${coveredLabel(person)}, born ${formatDate(birthDate)}, has reached age 26. Check the coverage in ${when}.`,
      );
    },
  }),
  personRule({
    id: 'covered-active-employee-not',
    level: 'advice',
    title: 'Covered individual is active, but the employee is not',
    source: SOURCE.zortec,
    zortec: 'Cov. Indiv. Active, Employee is not (printed as Covered Indiv./Employee Status mismatch)',
    fix: 'Give the covered individual the employee’s status, or make the employee Active.',
    among: 'listed',
    check: (person, { employee: { status } }) =>
      person.status === 'A' &&
      status !== 'A' && [
        {
          field: 'status',
          message: `${coveredLabel(person)} is Active, but the employee is ${STATUSES[status]}.`,
        },
      ],
  }),
];
