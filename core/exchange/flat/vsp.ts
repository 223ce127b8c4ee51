import { at, codes, REQUIRED, type FlatLayout } from './field-table.ts';

const SUBSCRIBER = { only: 'subscriber' } as const;
const DEPENDENT = { only: 'dependent' } as const;

export const VSP: FlatLayout = {
  name: 'vsp',
  title: 'VSP enrollment file',
  source: 'vsp',
  width: 600,
  lineEnding: '\r\n',
  line: 'VIS',
  pattern: /^(?:MEM|DEP)[A-Z][\d ]{5}[^\t]{30}[\d ]{9}[^\t]{105}[\d ]{16}/,
  isSubscriber: (record) => record.startsWith('MEM'),
  fields: [
    at(1, 3, 'Record ID', 'recordType', { ...SUBSCRIBER, blank: 'MEM' }),
    at(1, 3, 'Record ID', 'recordType', { ...DEPENDENT, blank: 'DEP' }),
    at(4, 1, 'Transaction code', 'action', { ...REQUIRED, codes: codes('A=021 C=001 E=024 I=025 R=030') }),
    at(5, 5, 'Control number', 'controlNumber', REQUIRED),
    at(10, 30, 'Subscriber ID', 'subscriberId'),
    at(40, 9, 'Subscriber SSN', 'subscriberSsn', REQUIRED),
    at(109, 9, 'Dependent SSN', 'ssn', { ...DEPENDENT, blank: '000000000' }),
    at(118, 18, 'Last name', 'last', REQUIRED),
    at(136, 12, 'First name', 'first', REQUIRED),
    at(148, 1, 'Middle initial', 'middle'),
    at(149, 3, 'Name suffix', 'suffix'),
    at(152, 1, 'Gender', 'sex', REQUIRED),
    at(153, 1, 'Family indicator', 'tier', {
      ...REQUIRED,
      ...SUBSCRIBER,
      codes: codes('C=EMP B=E1D B=ESP A=FAM D=ECH'),
    }),
    at(153, 1, 'Relationship', 'relationship', {
      ...REQUIRED,
      ...DEPENDENT,
      codes: codes('S=01 C=19 H=19 T=19 P=53'),
    }),
    at(154, 8, 'Date of birth', 'birthDate', REQUIRED),
    at(162, 8, 'Vision coverage begin date', 'start', REQUIRED),
    at(170, 8, 'Vision coverage end date', 'end'),
    at(178, 8, 'Family indicator change effective date', 'changedOn', SUBSCRIBER),
    at(186, 30, 'Division code', 'division'),
    at(216, 16, 'Cross-reference code', 'memberId'),
    at(232, 30, 'Residence address line 1', 'line1', REQUIRED),
    at(262, 30, 'Residence address line 2', 'line2'),
    at(292, 19, 'Residence city', 'city', REQUIRED),
    at(311, 2, 'Residence state code', 'state', REQUIRED),
    at(313, 10, 'Residence ZIP code', 'zip', REQUIRED),
    at(323, 10, 'Residence phone number', 'phone'),
    at(333, 3, 'Residence country', 'country'),
    at(560, 1, 'Subscriber status code', 'benefitStatus', SUBSCRIBER),
    at(565, 1, 'Marital status code', 'maritalStatus'),
  ],
};
