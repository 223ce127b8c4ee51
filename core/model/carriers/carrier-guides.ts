import type { CodeRule, Guide } from './carrier-guide.ts';
import { INSURANCE_LINES, TIERS } from './carriers.ts';
import { MARITAL_STATUSES, RELATIONSHIP_CODES } from './member-codes.ts';
import { Refusal } from '../refusal.ts';

const list = (codes: string): string[] => codes.split(' ');
const NEEDED = {};
const OPTIONAL = { optional: true };

function digits(count: number, called: string): CodeRule {
  return { called, shape: [new RegExp(`^\\d{${count}}$`), `${count} digits`] };
}

const ENVELOPE: Guide['envelope'] = {
  senderQualifier: 'ZZ',
  receiverQualifier: 'ZZ',
  repetition: '^',
  component: ':',
  afterSegment: '',
  asksForReceipt: false,
  hasTestMark: true,
};
const HEADER: Guide['header'] = {
  payerQualifier: 'FI',
  hasDate: false,
  hasCounts: false,
  reference: 'control',
};
const LIMITS = { last: 35, first: 25, middle: 25, street: 55, city: 30 };

const GENERIC: Guide = {
  name: 'generic',
  title: 'Another carrier (834)',
  carrier: '',
  format: '5010',
  kinds: { full: '4', changes: '2' },
  most: { inSet: 10_000 },
  fileNames: { usual: '{stem}{date}{control}.txt', test: 'TEST{stem}{date}{control}.txt' },
  needsKey: false,
  cautions: {},
  defaults: {},
  settings: { masterPolicy: OPTIONAL },
  envelope: ENVELOPE,
  header: HEADER,
  codes: { planCode: OPTIONAL, group: NEEDED, division: OPTIONAL, policy: OPTIONAL, category: OPTIONAL },
  memberReferences: { '1L': 'group', DX: 'division', '17': 'category' },
  lineReferences: { '1L': 'policy' },
  hasPositionalPlanCode: false,
  lines: Object.keys(INSURANCE_LINES),
  tiers: Object.keys(TIERS),
  relationships: Object.keys(RELATIONSHIP_CODES),
  maritalStatuses: Object.keys(MARITAL_STATUSES),
  employmentStatuses: list('FT PT AC L1 RT TE'),
  benefitStatuses: list('A C S T'),
  sexes: list('F M'),
  needs: [],
  sends: ['reinstatement'],
  limits: LIMITS,
  punctuation: true,
  suffixInLastName: false,
  dependentAddress: 'always',
  corrections: 'none',
  takesDependentsAlone: true,
  dating: 'restart',
  finalEnd: 'line',
  rosterEnds: 'until-passed',
  voids: 'unstated',
  newLineReplaces: false,
  resendsFamily: false,
};

function guide(name: string, carrier: string, rules: Partial<Guide>): Guide {
  return {
    ...GENERIC,
    name,
    carrier,
    title: `${carrier} (${rules.format === undefined || rules.format === '4010' ? '834' : 'flat file'})`,
    settings: {},
    memberReferences: { '1L': 'group' },
    lineReferences: {},
    ...rules,
    defaults: { payerName: carrier, ...rules.defaults },
  };
}

const VERSION_4010 = {
  format: '4010',
  employmentStatuses: list('FT PT L1 RT TE'),
  needs: ['employmentStatus'],
} satisfies Partial<Guide>;

const VSP = {
  defaults: { receiverId: '94-1632821', payerId: '94-1632821', payerName: 'Vision Service Plan' },
  codes: { division: NEEDED },
  lines: ['VIS'],
  benefitStatuses: list('A C S'),
  relationships: list('18 01 19 53'),
  takesDependentsAlone: false,
  dating: 'tier',
  voids: 'same-day',
} satisfies Partial<Guide>;
const VSP_FILE_NAME: CodeRule = {
  called: 'the name that VSP assigned, without its first letter',
  shape: [/^[A-Z0-9]+$/i, 'letters and digits'],
};

export const GUIDES: readonly Guide[] = [
  guide('advance', 'Advance Insurance', {
    ...VERSION_4010,
    kinds: { changes: '2' },
    defaults: { receiverId: 'ASK INC', payerId: '860269558', payerName: 'Advance Insurance Company' },
    settings: { senderId: { called: 'trading partner number' }, masterPolicy: { called: 'group number' } },
    codes: { group: { called: 'group and division number' } },
    lines: list('DEN LTD PPO STD'),
    tiers: list('E1D ECH EMP ESP FAM SPC SPO'),
    relationships: list('18 01 09 17 19 23 53'),
    maritalStatuses: list('B D I M'),
    benefitStatuses: list('A C'),
    reasons: list('02 03 07 08 25 28 41'),
    sends: ['income', 'cobraDate', 'reinstatement'],
    corrections: 'whole',
    dating: 'single',
    finalEnd: 'death-date',
    voids: 'delete',
  }),
  guide('amerihealth-nj', 'AmeriHealth New Jersey', {
    ...VERSION_4010,
    kinds: { changes: '2', audit: '4' },
    defaults: { receiverId: '95044' },
    settings: {
      senderId: { called: 'trading partner ID', shape: [/^.{8}$/, '8 characters'] },
      masterPolicy: { ...OPTIONAL, called: 'HMO group number' },
    },
    envelope: { ...ENVELOPE, receiverQualifier: '33' },
    header: { ...HEADER, hasDate: true },
    codes: {
      planCode: { shape: [/^(?:[A-Z0-9]{4}-\d{3}|[A-Z]\d{3})$/, 'like MM10-362, or H123 for an HMO'] },
      group: { called: 'group or HMO account number' },
      division: { ...OPTIONAL, called: 'payroll number', shape: [/^\d+$/, 'digits'] },
    },
    memberReferences: { '1L': 'group', DX: 'division' },
    lineReferences: { '1L': 'group' },
    relationships: list('18 01 05 07 09 10 17 19 23 25 38 53'),
    sends: ['eligibilityDate', 'cobraDate', 'changeDate', 'reinstatement'],
    limits: { ...LIMITS, last: 20, first: 19 },
    dependentAddress: 'if-different',
    corrections: 'whole',
    dating: 'single',
    finalEnd: 'eligibility',
    rosterEnds: 'never',
    voids: 'delete',
    resendsFamily: true,
  }),
  guide('anthem', 'Anthem Blue Cross', {
    kinds: { full: 'RX', changes: '2', audit: '4' },
    defaults: { payerId: '953760001' },
    settings: {
      senderId: { called: 'assigned by Anthem' },
      receiverId: {
        shape: [
          /^(?:BCCAWGS|BCCANAT|BCCASTAR|GWDENTAL|GWDENTALSTAR)$/,
          'BCCAWGS, BCCANAT, BCCASTAR, GWDENTAL or GWDENTALSTAR',
        ],
      },
      masterPolicy: OPTIONAL,
    },
    header: { ...HEADER, hasDate: true, hasCounts: true },
    codes: {
      planCode: { called: 'health benefit plan' },
      group: { called: 'member policy number' },
      division: OPTIONAL,
      category: OPTIONAL,
    },
    memberReferences: GENERIC.memberReferences,
    sends: ['eligibilityDate', 'reinstatement'],
    limits: { ...LIMITS, middle: 1 },
    corrections: 'without-ssn',
    newLineReplaces: true,
  }),
  guide('dean', 'Dean Health Plan', {
    kinds: { changes: '2', full: '4', audit: '4' },
    most: { members: 500, inSet: 8000 },
    fileNames: { usual: '{stem}_834_{mode}_{date}_{time}.dat', test: '{stem}_834_{mode}_{date}_{time}.dat' },
    needsKey: true,
    defaults: { receiverId: '39113', payerId: '39113' },
    settings: { masterPolicy: { called: 'employer group number' } },
    envelope: { ...ENVELOPE, asksForReceipt: true },
    header: { ...HEADER, payerQualifier: '94' },
    codes: { group: { called: 'division ID' } },
    lines: ['HLT'],
    needs: ['hireDate', 'ssnAfterFirstYear'],
    dating: 'maintenance',
    voids: 'same-day',
    newLineReplaces: true,
  }),
  guide('educators-mutual', 'Educators Mutual', {
    ...VERSION_4010,
    kinds: { changes: '2', audit: '4' },
    defaults: { payerName: 'Educators Mutual Insurance Association' },
    settings: { receiverId: { called: 'group number' } },
    envelope: { ...ENVELOPE, component: '>', afterSegment: '\r\n', asksForReceipt: true },
    header: { ...HEADER, reference: 'receiver' },
    codes: {
      planCode: OPTIONAL,
      group: NEEDED,
      division: { called: 'subgroup' },
      policy: NEEDED,
      category: { called: 'section and package' },
    },
    memberReferences: { '1L': 'group', DX: 'division' },
    lineReferences: { '1L': 'policy', '17': 'category' },
    lines: list('HLT HMO PPO DEN VIS'),
    tiers: list('EMP FAM E1D ECH ESP'),
    relationships: list('18 01 19 53'),
    maritalStatuses: [],
    benefitStatuses: list('A C S'),
    needs: ['hireDate', 'employmentStatus'],
    sends: ['hmoProvider'],
    dependentAddress: 'if-different',
    corrections: 'ssn-only',
    takesDependentsAlone: false,
    dating: 'single',
    finalEnd: 'eligibility',
  }),
  guide('educators-mutual-flat', 'Educators Mutual', {
    format: 'educators-mutual',
    kinds: { full: '' },
    codes: {},
    lines: list('HLT DEN'),
    tiers: list('EMP ESP E1D ECH FAM'),
    relationships: list('18 01 19 17'),
    needs: ['hireDate', 'phone', 'everySsn', 'usAddress'],
    limits: { last: 14, first: 14, middle: 0, street: 36, city: 24 },
    punctuation: false,
    dependentAddress: 'subscribers',
    takesDependentsAlone: false,
    dating: 'tier',
    rosterEnds: 'never',
  }),
  guide('sanford', 'Sanford Health Plan', {
    most: { bytes: 10_000_000, inSet: 10_000 },
    fileNames: {
      usual: '{stem}_834_{date}.txt',
      test: 'TEST_{stem}_834_{date}.txt',
      openEnrollment: 'OE_{stem}_834_{date}.txt',
    },
    cautions: {
      full: 'Sanford may reject a file that is more than 7 days old.',
      changes: 'Sanford ends whoever a file leaves out. Send changes alone only if Sanford has agreed to it.',
    },
    defaults: { receiverId: 'SHP', payerId: '450409348', payerName: 'SHP' },
    settings: { masterPolicy: OPTIONAL },
    envelope: { ...ENVELOPE, senderQualifier: '30' },
    codes: {
      planCode: OPTIONAL,
      group: digits(10, 'group ID'),
      policy: { called: 'subgroup' },
      category: { ...OPTIONAL, called: 'Sanford’s code within the line of business' },
    },
    lineReferences: { '1L': 'policy', ZZ: 'category' },
    needs: ['adultSsns'],
    sexes: list('F M U'),
  }),
  guide('tufts', 'Tufts Health Plan', {
    format: 'tufts',
    kinds: { full: '', changes: '', audit: '' },
    codes: { group: { called: 'group ID', shape: [/^\d{1,20}$/, 'up to 20 digits'] } },
    lines: list('HMO PPO POS'),
    tiers: list('EMP ESP E1D ECH FAM'),
    relationships: list('18 01 19 17 25 05 53 38'),
    needs: ['usAddress'],
    limits: { last: 20, first: 19, middle: 1, street: 24, city: 18 },
    punctuation: false,
    voids: 'delete',
    rosterEnds: 'once',
    newLineReplaces: true,
  }),
  guide('unitedhealth', 'UnitedHealth Group', {
    format: '4010',
    defaults: { receiverId: '411289245', payerId: '411289245' },
    settings: {
      masterPolicy: { called: 'submission ID for full files', shape: [/^[A-Z]{4,8}$/, '4 to 8 letters'] },
      changesPolicy: { called: 'submission ID for changes', shape: [/^[A-Z]{4,8}$/, '4 to 8 letters'] },
    },
    envelope: { ...ENVELOPE, senderQualifier: '30', receiverQualifier: '30', application: 'CES' },
    codes: {
      planCode: {
        called: 'plan variation and report code',
        shape: [/^\d{8} *(?:TT|VE)? *(?:TY|TT)? *(?:EXM)?$/, '8 digits, then perhaps VE or EXM'],
      },
      group: { ...digits(7, 'customer number'), padTo: 7 },
      policy: { ...digits(7, 'policy number'), padTo: 7 },
    },
    lineReferences: { '1L': 'policy' },
    hasPositionalPlanCode: true,
    sends: ['everyLine', 'reinstatement'],
    lines: list('HLT HMO PPO POS EPO MM DEN VIS PDG HE AK'),
    tiers: list('CHD ECH EMP ESP FAM SPC SPO'),
    relationships: list('18 01 19 23 38 53'),
    maritalStatuses: list('R M U I'),
    benefitStatuses: list('A C S'),
    employmentStatuses: list('FT RT PT'),
    needs: ['hireDate', 'retirementDate', 'employmentStatus', 'uniqueSsns', 'usAddress'],
    limits: { last: 20, first: 12, middle: 1, street: 32, city: 20 },
    punctuation: false,
    suffixInLastName: true,
    dependentAddress: 'subscribers',
    rosterEnds: 'once',
  }),
  guide('vsp', 'VSP', {
    ...VSP,
    fileNames: { usual: 'a{stem}', test: 't{stem}', openEnrollment: 'oe{stem}' },
    settings: { masterPolicy: digits(7, 'media ID'), fileName: VSP_FILE_NAME },
    envelope: {
      ...ENVELOPE,
      senderQualifier: '30',
      receiverQualifier: '30',
      repetition: '=',
      component: '>',
      hasTestMark: false,
    },
    memberReferences: { DX: 'division' },
    tiers: list('IND FAM E1D ESP ECH'),
    employmentStatuses: list('AC FT L1 RT TE'),
    sexes: list('F M U'),
    sends: [],
    limits: { ...LIMITS, middle: 1 },
  }),
  guide('vsp-flat', 'VSP', {
    ...VSP,
    format: 'vsp',
    fileNames: { usual: 'g{stem}', test: 't{stem}', openEnrollment: 'oe{stem}' },
    settings: { masterPolicy: digits(5, 'control number'), fileName: VSP_FILE_NAME },
    tiers: list('EMP FAM E1D ESP ECH'),
    sends: [],
    limits: { last: 18, first: 12, middle: 1, street: 30, city: 19 },
  }),
  GENERIC,
];

export function guideNamed(name: string): Guide {
  const found = GUIDES.find((one) => one.name === name.toLowerCase());
  if (found) return found;
  throw new Refusal(
    `There is no guide called ${name}. Use one of ${GUIDES.map((one) => one.name).join(', ')}.`,
  );
}
