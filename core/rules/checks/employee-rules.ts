import { isBlankAddress } from '../../model/values/address.ts';
import { STATUSES } from '../../model/aca-file/codes.ts';
import { employeeLabel } from '../../model/aca-file/employee.ts';
import { MONTHS } from '../../model/values/months.ts';
import { isFiller } from '../../model/values/identifiers.ts';
import { standingIn } from '../../returns/part-three.ts';
import { birthDateProblem, isNeverIssued, lastNameProblem } from './identity.ts';
import { findingIf, NOTHING, type HouseholdRule } from './rule.ts';
import { SOURCE } from './sources.ts';

const NAME_AND_SSN_MATCH = ['1095C-010-01', '1095B-010-02'];

export const EMPLOYEE_RULES: readonly HouseholdRule[] = [
  {
    about: 'household',
    id: 'ssn-missing',
    level: 'error',
    title: 'Employee has no SSN',
    source: SOURCE.businessRules,
    irsRules: ['1095C-007-02', '1095B-007-02'],
    fix: 'Enter the SSN from the Social Security card. Only Form 1095-B takes a birth date in its place.',
    find({ form }) {
      if (form?.ssn !== null) return NOTHING;
      return form.formType === 'C'
        ? [{ field: 'ssn', message: 'The SSN is missing.' }]
        : findingIf(form.birthDate === null, 'ssn', 'The SSN and the birth date are both missing.');
    },
  },
  {
    about: 'household',
    id: 'ssn-filler',
    level: 'error',
    title: 'Employee’s SSN is a filler',
    source: SOURCE.businessRules,
    irsRules: NAME_AND_SSN_MATCH,
    fix: 'Enter the SSN from the Social Security card.',
    find: ({ form }) =>
      findingIf(!!form?.ssn && isFiller(form.ssn), 'ssn', 'The SSN is a filler, so the real one is missing.'),
  },
  {
    about: 'household',
    id: 'ssn-impossible',
    level: 'error',
    title: 'Employee’s SSN was never issued',
    source: SOURCE.businessRules,
    irsRules: NAME_AND_SSN_MATCH,
    fix: 'Compare it with the Social Security card.',
    find: ({ form }) =>
      findingIf(
        !!form?.ssn && isNeverIssued(form.ssn, form.formType === 'B') && !isFiller(form.ssn),
        'ssn',
        'The SSN cannot be real: none starts with 000, 666 or 9, or has a part that is all zeros.',
      ),
  },
  {
    about: 'household',
    id: 'ssn-duplicate',
    level: 'error',
    title: 'One SSN on two records',
    source: SOURCE.reportingRegulation,
    fix: 'If they are one person, use Merge on the employee screen. If not, correct the SSN.',
    find({ employee, sameSsn }) {
      if (sameSsn.length < 2 || !employee.ssn || isFiller(employee.ssn)) return NOTHING;
      const other = sameSsn.find(({ id, status }) => id !== employee.id && status !== 'O');
      if (!other) return NOTHING;
      const message = `The same SSN is on the record of ${employeeLabel(other)} (ACA number ${other.acaNumber}).`;
      return [{ field: 'ssn', message }];
    },
  },
  {
    about: 'household',
    id: 'address-missing',
    level: 'error',
    title: 'Employee has no address',
    source: SOURCE.businessRules,
    irsRules: ['1095C-011-02', '1095B-013-03'],
    fix: 'Enter the last known mailing address.',
    find: ({ form }) =>
      findingIf(!!form && isBlankAddress(form.address), 'address', 'The address is missing.'),
  },
  {
    about: 'household',
    id: 'birth-date-impossible',
    level: 'error',
    title: 'Birth date on a 1095-B cannot be right',
    source: SOURCE.businessRules,
    irsRules: ['1095B-011-04', '1095B-012-03'],
    fix: 'Correct the birth date, or enter the SSN.',
    find({ form, setup }) {
      const problem = form?.formType === 'B' && birthDateProblem(form.birthDate, setup.employer.taxYear);
      return problem ? [{ field: 'birthDate', message: `The birth date ${problem}.` }] : NOTHING;
    },
  },
  {
    about: 'household',
    id: 'name-parts',
    level: 'advice',
    title: 'Name may be split wrongly',
    source: SOURCE.zortec,
    irsRules: NAME_AND_SSN_MATCH,
    fix: 'Put each part in its own box, as on the Social Security card. The IRS matches the SSN with the first four letters of the last name.',
    find({ form }) {
      const message = form && lastNameProblem(form.name);
      return message ? [{ field: 'name', message }] : NOTHING;
    },
  },
  {
    about: 'household',
    id: 'employee-not-active',
    level: 'advice',
    title: 'Employee is not active',
    source: SOURCE.zortec,
    zortec: 'Employee is not active',
    fix: 'Check the status. Inactive and Terminated records never roll, and non-employees only when asked.',
    find: ({ employee: { status } }) =>
      status === 'A' ? NOTHING : [{ field: 'status', message: `The status is ${STATUSES[status]}.` }],
  },
  {
    about: 'household',
    id: 'form-not-needed',
    level: 'advice',
    title: 'A form may not be needed',
    source: SOURCE.form1095C,
    fix: 'If the person was full-time in no month outside a waiting period, set the status to Omit.',
    find({ employee, form, months }) {
      if (form?.formType !== 'C' || form.covered.length > 0 || !months.includes(12)) return NOTHING;
      if (form.offers.includes('1G') || MONTHS.some((month) => standingIn(employee, month) !== 'notCounted'))
        return NOTHING;
      const cause = form.safeHarbors.every((code) => code === '2A')
        ? 'no month of employment'
        : 'no full-time month';
      return [{ field: 'status', message: `The codes show ${cause}, and nobody is covered.` }];
    },
  },
];
