import { expect, test } from 'vitest';
import type { Household } from '../../core/model/aca-file/aca-file.ts';
import type { CalendarDate } from '../../core/model/values/dates.ts';
import type { Employer, Provider } from '../../core/model/aca-file/employer.ts';
import type { Ein } from '../../core/model/values/identifiers.ts';
import { byMonth, MONTHS } from '../../core/model/values/months.ts';
import { computeReturn } from '../../core/returns/compute.ts';
import { tallyMonths } from '../../core/returns/part-three.ts';
import type { ReturnB, ReturnC } from '../../core/returns/return.ts';
import {
  AN_ADDRESS,
  aHousehold,
  anAcaFile,
  anEmployee,
  anEmployer,
  marks,
  year,
} from '../support/records.ts';

const returnC = (households: Household[], employer: Partial<Employer> = {}) =>
  computeReturn(anAcaFile(households, { employer: anEmployer(employer) })) as ReturnC;

const returnB = (households: Household[], providers: Provider[] = []) =>
  computeReturn(anAcaFile(households, { employer: anEmployer({ formType: 'B' }), providers })) as ReturnB;

const staff = (count: number, codes: string) =>
  Array.from({ length: count }, () => anEmployee({ months: year(codes) }));

test.for(MONTHS)(
  'someone who is full-time in month %i alone gets a form, and is counted in that month',
  (month) => {
    const { forms, member } = returnC([
      aHousehold({ months: year(`${month - 1}x 1H - 2A`, '1x 1E 90 2H', '1H - 2A') }),
    ]);
    expect(forms).toHaveLength(1);
    expect(member?.fullTimeCounts).toEqual(byMonth((one) => (one === month ? 1 : 0)));
  },
);

test('Omit gets no form, and the return says why', () => {
  const { forms, withoutForm, member } = returnC([aHousehold(), aHousehold({ status: 'O' })]);
  expect([forms.length, member?.formCount, member?.fullTimeCounts[0]]).toEqual([1, 1, 1]);
  expect(withoutForm).toMatchObject([{ reason: 'The status is Omit.' }]);
});

test('Part III of a 1095-C lists only people with an X, and a birth date only without an SSN', () => {
  const family = [
    { months: marks('KKKKKKKKKKKK') },
    { status: 'O' as const },
    { ssn: null, months: marks('KK.X') },
  ];
  const [form] = returnC([aHousehold({}, family)]).forms;
  expect(form?.covered.map(({ birthDate }) => birthDate)).toEqual([null, '2015-09-30']);
  expect(form?.covered[1]?.months).toEqual(byMonth((month) => month === 4));
});

test('the age is given only with an individual coverage HRA', () => {
  const birthDate = '1990-01-02' as CalendarDate;
  const { forms } = returnC([
    aHousehold({ birthDate }),
    aHousehold({ birthDate, months: year('11x 1H', '1L 88.10 2C 38401') }),
  ]);
  expect(forms.map(({ age }) => age)).toEqual([null, 34]);
});

test.for([
  { offered: 0, other: 5, codes: '1H', answer: true },
  { offered: 94, other: 6, codes: '1H', answer: false },
  { offered: 114, other: 6, codes: '1H', answer: true },
  { offered: 113, other: 6, codes: '1B 50', answer: false },
  { offered: 1, other: 60, codes: '1H - 2D', answer: true },
  { offered: 1, other: 60, codes: '1H - 2E', answer: true },
  { offered: 10, other: 6, codes: '1F', answer: null },
  { offered: 10, other: 6, codes: '', answer: null },
  { offered: 0, other: 2, codes: '', answer: null },
])(
  'column (a) is $answer with $offered offered and $other coded $codes',
  ({ offered, other, codes, answer }) => {
    expect(tallyMonths([...staff(offered, '1E 50 2C'), ...staff(other, codes)])[0].offerIndicator).toBe(
      answer,
    );
  },
);

test('the month of leaving counts as full-time and offered, but a drop to part-time does not', () => {
  const leaver = anEmployee({ months: year('5x 1E 50 2C', '1x 1H - 2B', '1H - 2A') });
  const nowPartTime = anEmployee({ months: year('5x 1E 50 2C', '1H - 2B') });
  expect(tallyMonths([leaver, nowPartTime]).map(({ offered }) => offered)).toEqual([
    2, 2, 2, 2, 2, 1, 0, 0, 0, 0, 0, 0,
  ]);
});

test('what is typed in Part III wins, and only the authoritative transmittal has it', () => {
  const typed = {
    fullTimeCounts: byMonth((month) => (month === 2 ? 0 : null)),
    offerIndicators: byMonth(() => false),
  };
  expect(returnC([aHousehold()], typed).member).toMatchObject({
    fullTimeCounts: [1, 0, ...Array(10).fill(1)],
    offerIndicators: Array(12).fill(false),
  });
  expect(returnC([aHousehold()], { ninetyEightPercentMethod: true }).member?.fullTimeCounts).toEqual(
    Array(12).fill(null),
  );
  expect(returnC([aHousehold()], { ...typed, authoritative: false }).member).toBeNull();
});

test('a B employer is its own issuer, and becomes the sponsor when another issues the coverage', () => {
  const insurer = {
    id: 7,
    employerId: 1,
    code: 1,
    name: 'Ridge Mutual',
    ein: '620000009' as Ein,
    phone: '',
    address: AN_ADDRESS,
    originCode: null,
    planStartMonth: null,
  };
  const { forms, withoutForm } = returnB(
    [aHousehold({}, []), aHousehold({ providerId: 7 }, []), aHousehold()],
    [insurer],
  );
  expect(forms).toMatchObject([
    { sponsor: null, issuer: { name: 'Town of Ashford', phone: '(615) 555-0100' } },
    { sponsor: { name: 'Town of Ashford' }, issuer: { name: 'Ridge Mutual', ein: '620000009', phone: '' } },
  ]);
  expect(withoutForm).toMatchObject([{ reason: 'Nobody was covered in any month.' }]);
});
