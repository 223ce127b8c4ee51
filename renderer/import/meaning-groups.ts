import { keysOf } from '../../core/model/keys.ts';
import { MEANINGS, type Choice, type Meaning } from '../../core/model/reading.ts';

const GROUPS: Record<string, Meaning[]> = {
  'Who it is': [
    'ssn',
    'employeeNumber',
    'otherNumber',
    'fullName',
    'first',
    'middle',
    'last',
    'suffix',
    'birthDate',
  ],
  Address: ['street', 'street2', 'city', 'state', 'zip', 'cityLine', 'country'],
  'The job': ['hire', 'termination', 'changeDate', 'schedule', 'standing', 'usualHours', 'fte'],
  Pay: ['payType', 'payUnit', 'payRate', 'hourlyRate', 'annualPay', 'grossPay', 'wages'],
  Coverage: [
    'subscriberSsn',
    'contract',
    'relationship',
    'plan',
    'benefit',
    'election',
    'basis',
    'tier',
    'eligible',
    'coverageStart',
    'firstCovered',
    'coverageEnd',
    'covered',
  ],
  'Hours and paychecks': [
    'hours',
    'earning',
    'checkDate',
    'checkNumber',
    'periodStart',
    'periodEnd',
    'period',
    'workDate',
  ],
};
const GROUPED = new Set<Meaning>(['ignore', ...Object.values(GROUPS).flat()]);

const choiceOf = (value: Meaning): Choice => ({ value, label: MEANINGS[value] });

/** Everything that a column can be, under headings, for a drop-down list. */
export const MEANING_OPTIONS = [
  choiceOf('ignore'),
  ...Object.entries({ ...GROUPS, Other: keysOf(MEANINGS).filter((meaning) => !GROUPED.has(meaning)) }).map(
    ([group, meanings]) => ({ group, items: meanings.map(choiceOf) }),
  ),
];
