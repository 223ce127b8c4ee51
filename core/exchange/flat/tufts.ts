import { at, codes, REQUIRED, type FlatLayout } from './field-table.ts';

/** Relationship codes of a subscriber who is listed only to carry dependents: not covered, and dead. */
export const UNCOVERED_SPONSORS: readonly string[] = ['DO', 'DD'];
/** The reason code for coverage that was never in effect. */
export const NEVER_EFFECTIVE = '368';

const RELATIONSHIPS = codes('01=18 02=01 03=19 04=17 06=19 07=25 14=05 16=19 17=53 18=38 DO=18 DD=18');
const HMO_TIERS = 'IND=EMP 2SSP=ESP FAM1=ECH 2SCH=E1D FAM=FAM';
const POS_AND_PPO_TIERS = 'P1IN=EMP P12S=ESP P1F1=ECH P12C=E1D P1FA=FAM';

export const TUFTS: FlatLayout = {
  name: 'tufts',
  title: 'Tufts Health Plan enrollment file',
  source: 'tufts',
  width: 1097,
  lineEnding: '',
  line: 'HLT',
  pattern: /^[ACTR]\d{9}[\d ]{3}[^\t]{41}[\d ]{17}(?:\d\d|D[DO])/,
  isSubscriber: (record) => ['01', ...UNCOVERED_SPONSORS].includes(record.slice(71, 73)),
  fields: [
    at(1, 1, 'Transaction type', 'action', { ...REQUIRED, codes: codes('A=021 C=001 T=024 R=030') }),
    at(2, 12, 'Sub ID', 'subscriberSsn', REQUIRED),
    at(14, 20, 'Member last name', 'last', REQUIRED),
    at(34, 19, 'Member first name', 'first', REQUIRED),
    at(53, 2, 'Middle initial', 'middle'),
    at(55, 9, 'Member SSN', 'ssn', { blank: '000000000' }),
    at(64, 8, 'DOB', 'birthDate', REQUIRED),
    at(72, 2, 'Relationship code', 'relationship', { ...REQUIRED, codes: RELATIONSHIPS }),
    at(74, 1, 'Gender', 'sex', REQUIRED),
    at(75, 20, 'Group ID', 'group', REQUIRED),
    at(95, 4, 'Plan type', 'tier', { ...REQUIRED, codes: codes(`${HMO_TIERS} ${POS_AND_PPO_TIERS}`) }),
    at(99, 34, 'Address line 1', 'line1', REQUIRED),
    at(133, 34, 'Address line 2', 'line2'),
    at(167, 18, 'Address city', 'city', REQUIRED),
    at(185, 2, 'Address state', 'state', REQUIRED),
    at(187, 9, 'Address ZIP', 'zip', REQUIRED),
    at(196, 10, 'Area code and telephone', 'phone'),
    at(206, 8, 'Effective date', 'start', REQUIRED),
    at(214, 8, 'End date', 'end', { blank: '00000000' }),
    at(222, 4, 'Reason code', 'reason'),
    at(325, 9, 'Other ID', 'memberId'),
    at(367, 2, 'Employment status', 'benefitStatus', { codes: codes('FT=A CO=C') }),
    at(371, 1, 'Marital status', 'maritalStatus'),
  ],
};
