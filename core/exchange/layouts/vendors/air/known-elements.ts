import { byMonth, monthName, shortMonthName, type Month } from '../../../../model/values/months.ts';
import { Refusal } from '../../../../model/refusal.ts';
import type { Element } from './elements.ts';

const MOST_NAMED = 5;

const monthly = (name: (month: Month) => string, ending: string): string =>
  byMonth((month) => name(month) + ending).join(' ');

const RECORD = 'TestScenarioId TaxYr CorrectedInd';
const SUBMISSION = `${RECORD} SubmissionId OriginalUniqueSubmissionId JuratSignaturePIN PersonTitleTxt SignatureDt`;
const FORM = `${RECORD} RecordId CorrectedRecordRecipientGrp CoveredIndividualGrp`;
const PARTY =
  'BusinessName BusinessNameControlTxt TINRequestTypeCd MailingAddressGrp ContactNameGrp ContactPhoneNum';
const PERSON = 'PersonNameControlTxt TINRequestTypeCd BirthDt';
const STREET = 'AddressLine1Txt AddressLine2Txt CityNm';
const MEMBER_MONTHS = monthly((month) => (month === 9 ? 'Sept' : shortMonthName(month)), 'ALEMonthlyInfoGrp');

/** Groups, and what the IRS's schemas put in each. Any other element holds only text. */
const CONTENTS: Record<string, string> = {
  Form1094BUpstreamDetail: `${SUBMISSION} ${PARTY} EmployerEIN Form1095BAttachedCnt`,
  Form1094CUpstreamDetail: `${SUBMISSION} CorrectedSubmissionInfoGrp EmployerInformationGrp GovtEntityEmployerInfoGrp
    Form1095CAttachedCnt AuthoritativeTransmittalInd TotalForm1095CALEMemberCnt AggregatedGroupMemberCd
    QualifyingOfferMethodInd NinetyEightPctOfferMethodInd ALEMemberInformationGrp OtherALEMembersGrp`,
  CorrectedSubmissionInfoGrp:
    'CorrectedUniqueSubmissionId CorrectedSubmissionPayerName CorrectedSubmissionPayerTIN',
  'EmployerInformationGrp GovtEntityEmployerInfoGrp': `${PARTY} EmployerEIN`,
  'OtherALEMembersGrp SponsoringEmployerInfoGrp IssuerInfoGrp': `${PARTY} EIN`,
  ALEMemberInformationGrp: `YearlyALEMemberDetail ${MEMBER_MONTHS}`,
  [`YearlyALEMemberDetail ${MEMBER_MONTHS}`]:
    'MinEssentialCvrOffrCd ALEMemberFTECnt TotalEmployeeCnt AggregatedGroupInd',
  Form1095BUpstreamDetail: `${FORM} ResponsibleIndividualGrp SponsoringEmployerInfoGrp IssuerInfoGrp`,
  Form1095CUpstreamDetail: `${FORM} EmployeeInfoGrp ALEContactPhoneNum StartMonthNumberCd AgeNum
    EmployeeOfferAndCoverageGrp CoveredIndividualInd`,
  CorrectedRecordRecipientGrp: `CorrectedUniqueRecordId CorrectedRecRecipientPrsnName CorrectedRecRecipientName
    CorrectedRecRecipientTIN`,
  ResponsibleIndividualGrp: `${PERSON} ResponsibleIndividualName ResponsibleBusinessName BusinessNameControlTxt TIN
    MailingAddressGrp HealthCoverageOriginCd`,
  EmployeeInfoGrp: `${PERSON} OtherCompletePersonName SSN MailingAddressGrp`,
  EmployeeOfferAndCoverageGrp: `AnnualOfferOfCoverageCd MonthlyOfferCoverageGrp AnnlEmployeeRequiredContriAmt
    MonthlyEmployeeRequiredContriGrp AnnualSafeHarborCd MonthlySafeHarborGrp AnnualICHRAZipCd MonthlyICHRAZipCdGrp`,
  MonthlyOfferCoverageGrp: monthly(shortMonthName, 'OfferCd'),
  MonthlyEmployeeRequiredContriGrp: monthly(monthName, 'Amt'),
  MonthlySafeHarborGrp: monthly(shortMonthName, 'SafeHarborCd'),
  MonthlyICHRAZipCdGrp: monthly(shortMonthName, 'ICHRAZipCd'),
  CoveredIndividualGrp: `${PERSON} CoveredIndividualName SSN CoveredIndividualAnnualInd CoveredIndividualMonthlyIndGrp`,
  CoveredIndividualMonthlyIndGrp: monthly(monthName, 'Ind'),
  'OtherCompletePersonName ResponsibleIndividualName CoveredIndividualName ContactNameGrp CorrectedRecRecipientPrsnName':
    'PersonFirstNm PersonMiddleNm PersonLastNm SuffixNm',
  'BusinessName ResponsibleBusinessName CorrectedSubmissionPayerName CorrectedRecRecipientName':
    'BusinessNameLine1Txt BusinessNameLine2Txt',
  MailingAddressGrp: 'USAddressGrp ForeignAddressGrp',
  USAddressGrp: `${STREET} USStateCd USZIPCd USZIPExtensionCd`,
  ForeignAddressGrp: `${STREET} CountryCd CountryNm ForeignProvinceNm ForeignPostalCd`,
};

const KNOWN = new Map(
  Object.entries(CONTENTS).flatMap(([groups, names]) =>
    groups.split(' ').map((group) => [group, new Set(names.split(/\s+/))] as const),
  ),
);
const KNOWN_SOMEWHERE = new Set(KNOWN.values().flatMap((names) => names));

function unknownIn({ name, children }: Element): Element[] {
  return children.flatMap((child) => {
    if (KNOWN.get(name)?.has(child.name)) return unknownIn(child);
    return child.children.length > 0 || child.text.trim() !== '' ? [child] : [];
  });
}

/**
 * What a form leaves out is stored as empty, so a form is refused when a value may be under another name or in another
 * place. A product's own field beside the groups takes nothing from them: the names of those are returned.
 */
export function checkElements(form: Element): string[] {
  const unknown = unknownIn(form);
  const harmful = unknown.filter(
    (one) => one.children.length > 0 || KNOWN_SOMEWHERE.has(one.name) || !form.children.includes(one),
  );
  if (harmful.length === 0) return unknown.map(({ name }) => name);
  const named = harmful.slice(0, MOST_NAMED).map(({ name, line }) => `${name} on line ${line}`);
  const rest = harmful.length > MOST_NAMED ? `, and ${harmful.length - MOST_NAMED} more` : '';
  throw new Refusal(
    `The IRS’s schema has no such element in this place, so its value would be lost: ${named.join(', ')}${rest}. Use the file as it was sent to the IRS.`,
  );
}
