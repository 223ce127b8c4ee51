import type { AcaFile, Household } from '../../core/model/aca-file/aca-file.ts';
import { EMPTY_ADDRESS } from '../../core/model/values/address.ts';
import { byMonth } from '../../core/model/values/months.ts';
import { aHousehold, AN_ADDRESS, anAcaFile, anEmployer, marks, named, year } from '../support/records.ts';

/** A file, and the periods that the roster has for each of its employees. */
export type Case = AcaFile & { periods?: object[] };

const SSN = '410550123';
const one = (employee = {}, family?: object[]): Case => anAcaFile([aHousehold(employee, family)]);
const coded = (...runs: string[]) => one({ months: year(...runs) });
const child = (person: object) => one({}, [person]);
const employer = (overrides: object, rest = {}, households = [aHousehold()]): Case =>
  anAcaFile(households, { employer: anEmployer(overrides), ...rest });
const formB = (household: Household, overrides = {}, rest = {}) =>
  employer({ formType: 'B', ...overrides }, rest, [household]);
const onRoster = (file: Case, ...spans: [string, string | null][]): Case => ({
  ...file,
  periods: spans.map(([hireDate, terminationDate]) => ({ hireDate, terminationDate })),
});
const all = <T>(value: T) => byMonth(() => value);
const many = (count: number, run: string) =>
  Array.from({ length: count }, () => aHousehold({ months: year(run) }));

function withOwnRow(own: object, employee = {}): Case {
  const household = aHousehold(employee, [{}]);
  return anAcaFile([
    { ...household, covered: [{ ...household.covered[0]!, ...own }, household.covered[1]!] },
  ]);
}

function issuedBy(overrides: object): Case {
  const provider = {
    id: 7,
    employerId: 1,
    code: 1,
    name: 'Ridge Health',
    ein: '620000009',
    address: AN_ADDRESS,
    phone: '6155550111',
    originCode: null,
    planStartMonth: null,
    ...overrides,
  };
  return formB(aHousehold({ providerId: 7 }, []), {}, { providers: [provider] });
}

const CONTACT = anEmployer().contact;
const ENTITY = {
  governmentName: 'Ashford County',
  governmentEin: '620000002',
  governmentAddress: AN_ADDRESS,
  governmentContact: CONTACT,
};
const IN_GROUP = { aggregatedGroup: true, groupMonths: all(true) };
const members = (ein = '620000003', status = 'A') => ({
  groupMembers: [{ id: 1, employerId: 1, name: 'Ashford Water', ein, status }],
});
const HRA = '1L 80.00 2H 37015';

/** For each rule: a file that breaks it, and the nearest that does not. The year is 2025. */
export const CASES: Record<string, [failing: Case, passing: Case]> = {
  'no-forms': [one({ status: 'O' }), one()],
  'plan-start-missing': [employer({ planStartMonth: null }), employer({ planStartMonth: 0 })],
  'origin-missing': [formB(aHousehold({}, []), { originCode: null }), formB(aHousehold({}, []))],
  'employer-address-missing': [employer({ address: EMPTY_ADDRESS }), one()],
  'employer-contact-missing': [employer({ contact: { ...CONTACT, last: '' } }), one()],
  'employer-phone-missing': [employer({ contact: { ...CONTACT, phone: '555-0100' } }), one()],
  'employer-identity-doubtful': [
    employer({ name: 'Ashford LLC d/b/a The Mill' }),
    employer({ name: 'Feedback Mill' }),
  ],
  'government-unidentified': [employer({ ...ENTITY, governmentEin: null }), employer(ENTITY)],
  'government-incomplete': [employer({ ...ENTITY, governmentAddress: EMPTY_ADDRESS }), employer(ENTITY)],
  'issuer-incomplete': [issuedBy({ phone: '' }), issuedBy({})],
  'issuer-has-employer-ein': [issuedBy({ ein: null }), issuedBy({ ein: null, name: 'TOWN OF ASHFORD' })],

  'not-authoritative': [employer({ authoritative: false }), one()],
  'form-count-zero': [employer({ memberFormCount: 0 }), employer({ memberFormCount: 1 })],
  'form-count-low': [
    employer({ memberFormCount: 1 }, {}, many(2, '1A')),
    employer({ memberFormCount: 3 }, {}, many(2, '1A')),
  ],
  'group-months-missing': [employer({ aggregatedGroup: true }, members()), employer(IN_GROUP, members())],
  'group-members-missing': [employer(IN_GROUP, members('620000003', 'O')), employer(IN_GROUP, members())],
  'group-not-declared': [employer({}, members()), employer({}, members('620000003', 'O'))],
  'group-member-doubtful': [employer(IN_GROUP, members('620000001')), employer(IN_GROUP, members())],
  'offer-method-with-no': [
    employer({ ninetyEightPercentMethod: true, offerIndicators: all(false) }),
    employer({ ninetyEightPercentMethod: true }),
  ],
  'qualifying-offer-unused': [
    employer({ qualifyingOfferMethod: true }),
    employer({ qualifyingOfferMethod: true }, {}, many(1, '1A')),
  ],

  'offer-indicator-missing': [
    employer({}, {}, many(6, '1F')),
    employer({ offerIndicators: all(true) }, {}, many(6, '1F')),
  ],
  'offer-indicator-no': [anAcaFile(many(6, '1H')), anAcaFile(many(5, '1H'))],
  'full-time-count-missing': [coded('1H - 2B'), coded('11x 1H - 2B', '1A')],
  'total-count-missing': [employer({ totalCounts: all(0) }), employer({ totalCounts: all(1) })],
  'count-too-high': [employer({ totalCounts: all(2_500_000) }), employer({ totalCounts: all(2_499_999) })],
  'total-count-doubtful': [
    employer({ totalCounts: all(1) }, {}, many(2, '1A')),
    employer({ totalCounts: all(2) }, {}, many(2, '1A')),
  ],
  'part-three-differs': [
    employer({ fullTimeCounts: all(2) }),
    employer({ fullTimeCounts: all(1), offerIndicators: all(true) }),
  ],

  'ssn-missing': [one({ ssn: null }), formB(aHousehold({ ssn: null }, []))],
  'ssn-filler': [one({ ssn: '111111111' }), one({ ssn: '111111112' })],
  'ssn-impossible': [one({ ssn: '912701234' }), formB(aHousehold({ ssn: '912701234' as never }, []))],
  'ssn-duplicate': [
    anAcaFile([aHousehold({ ssn: SSN as never }), aHousehold({ ssn: SSN as never })]),
    anAcaFile([aHousehold({ ssn: SSN as never }), aHousehold({ ssn: SSN as never, status: 'O' })]),
  ],
  'address-missing': [one({ address: EMPTY_ADDRESS }), one()],
  'birth-date-impossible': [
    formB(aHousehold({ ssn: null, birthDate: '1904-12-31' as never }, [])),
    formB(aHousehold({ ssn: null, birthDate: '1905-01-01' as never }, [])),
  ],
  'name-parts': [one({ name: named('Al', 'Hale, Jr.') }), one({ name: named('Al', 'O Brien de la Cruz') })],
  'employee-not-active': [one({ status: 'I' }), one()],
  'form-not-needed': [coded('9x 1H - 2A', '1H - 2D'), coded('11x 1H - 2A', '1E 90 2C')],

  'line-14-empty': [coded(''), coded('1x 1A')],
  'line-14-missing': [coded('11x 1A'), coded('1A')],
  'code-1g-part-year': [coded('6x 1A', '1G'), coded('1G')],
  'line-15-missing': [coded('1E - 2C'), coded('1E 0.00 2C')],
  'line-15-not-allowed': [coded('1A 0.00'), coded('1A')],
  'line-15-too-high': [coded('1E 3500.00'), coded('1E 3499.99')],
  'line-15-unusual': [
    anAcaFile([...many(2, '1E 100'), ...many(1, '1E 200')]),
    anAcaFile([...many(2, '1E 100'), ...many(1, '1E 199')]),
  ],
  'line-17-missing': [coded('1L 80.00'), coded('1R')],
  'line-17-not-allowed': [coded('1R - - 37015'), coded(HRA)],
  'age-missing': [one({ months: year(HRA), birthDate: null }), one({ months: year('1S'), birthDate: null })],
  'age-impossible': [
    one({ months: year(HRA), birthDate: '2024-06-01' }),
    one({ months: year(HRA), birthDate: '2024-01-01' }),
  ],
  'hra-not-self-insured': [coded('1L 80.00 2C 37015'), one({ months: year('1L 80.00 2C 37015') }, [])],
  'offer-without-plan': [employer({ planStartMonth: 0 }), employer({ planStartMonth: 0 }, {}, many(1, '1H'))],

  'no-offer-no-reason': [coded('1H'), coded('1E 90')],
  'enrolled-without-offer': [coded('1H - 2C'), coded('1F - 2C')],
  'offer-while-not-employed': [coded('1E 90 2A'), coded('1H - 2A')],
  'multiemployer-with-offer': [coded('1E 90 2E'), coded('1H - 2E')],
  'line-16-with-1g': [coded('1G - 2C'), coded('1G')],
  'safe-harbor-with-1a': [coded('1A - 2F'), coded('1A - 2C')],
  'safe-harbor-without-offer': [coded('1H - 2G'), coded('1E 90 2G')],
  'safe-harbor-without-dependents': [coded('1D 90 2H'), coded('1C 90 2H')],
  'w2-safe-harbor-mixed': [coded('6x 1E 90 2F', '1E 90 2H'), coded('6x 1E 90 2F', '1E 90 2C')],
  'safe-harbor-in-no-month': [
    employer({ offerIndicators: all(false) }, {}, many(1, '1E 90 2G')),
    coded('1E 90 2G'),
  ],

  'offer-in-month-of-hire': [
    onRoster(coded('2x 1H - 2A', '1A'), ['2025-03-15', null]),
    onRoster(coded('1A'), ['2020-01-06', '2025-03-14'], ['2025-03-15', null]),
  ],
  'coded-while-off-payroll': [
    onRoster(coded('1A'), ['2020-01-06', '2025-11-30']),
    onRoster(coded('1A'), ['2020-01-06', '2025-12-01']),
  ],
  'not-employed-while-on-payroll': [
    onRoster(coded('5x 1A', '1H - 2A'), ['2020-01-06', '2025-06-01']),
    onRoster(coded('5x 1A', '1H - 2A'), ['2020-01-06', '2025-05-31']),
  ],
  'rehired-without-leaving': [
    onRoster(one(), ['2020-01-06', null], ['2025-09-01', null]),
    onRoster(one(), ['2020-01-06', '2025-02-28'], ['2025-09-01', null]),
  ],
  'offer-after-leaving': [one({ status: 'T' }), one({ status: 'T', months: year('6x 1A', '1H - 2A') })],

  'covered-but-not-self-insured': [one({ selfInsured: false }, []), one({}, [])],
  'nobody-covered-b': [formB(aHousehold({ selfInsured: true })), formB(aHousehold())],
  'nobody-covered': [one({ selfInsured: true }), one({ selfInsured: true, months: year('1E 90 2G') })],
  'code-1g-not-self-insured': [coded('1G'), one({ months: year('1G') }, [])],
  'own-row-missing': [withOwnRow({ status: 'O' }), withOwnRow({})],
  'enrolled-not-covered': [withOwnRow({ months: marks('XXXXXXXXXXXK') }), withOwnRow({})],
  'own-row-name-differs': [
    withOwnRow({ name: named('Iris', 'Marsh') }),
    withOwnRow({ name: named('IRIS', 'HALE') }),
  ],

  'covered-unidentified': [child({ ssn: null, birthDate: null }), child({ ssn: null })],
  'covered-ssn-impossible': [child({ ssn: '666121234' }), child({ ssn: '912701234' })],
  'covered-ssn-duplicate': [
    one({ ssn: SSN }, [{ ssn: SSN }]),
    one({ ssn: SSN }, [{ ssn: SSN, status: 'O' }]),
  ],
  'covered-birth-date-impossible': [
    child({ ssn: null, birthDate: '2026-01-01' }),
    child({ ssn: null, birthDate: '2025-12-31' }),
  ],
  'covered-twice': [one({}, [{}, { ssn: null }]), one({}, [{}, { name: named('Nell', 'Hale') }])],
  'covered-name-parts': [
    child({ name: named('Milo', 'Hale III') }),
    child({ name: named('Milo', 'Hale', '', 'III') }),
  ],
  'covered-month-blank': [
    child({ months: marks('XXXXXXXXXX..') }),
    child({ months: marks('.........XXK'), birthDate: '2025-10-20' }),
  ],
  'covered-in-no-month': [child({ months: marks('') }), child({ months: marks('KKKKKKKKKKKK') })],
  'covered-before-birth': [child({ birthDate: '2025-02-01' }), child({ birthDate: '2025-01-31' })],
  'dependent-26': [
    child({ birthDate: '1999-06-30' }),
    child({ birthDate: '1999-06-30', months: marks('XXXXXXKKKKKK') }),
  ],
  'covered-active-employee-not': [one({ status: 'T' }, [{}]), one({ status: 'T' }, [{ status: 'T' }])],
};
