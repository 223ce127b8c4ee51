import type { FormType } from '../../core/model/aca-file/codes.ts';
import { inMonth, mapMonths, MONTHS, shortMonthName } from '../../core/model/values/months.ts';
import { isByMonth, toMonthly, type Irs1094, type IrsFiler } from '../../core/returns/irs-return.ts';
import { businessName, businessTin, FORM_ATTRIBUTES, mailingAddress, personName } from './parts.ts';
import { group, indicator, leaf, present, type Part, type XmlElement } from './xml.ts';

export interface SubmissionHeading {
  formType: FormType;
  number: number;
  taxYear: number;
  formCount: number;
  scenarioId: string | null;
  /** The first rejected submission, when this one replaces part of a transmission. */
  originalSubmission: string | null;
  /** The 1094-C that this one corrects, with the name and EIN as they were filed. */
  corrects: { uniqueSubmissionId: string; filer: IrsFiler } | null;
}

type Member = NonNullable<Irs1094['member']>;

/** In a code, unlike an indicator, No is 2. */
function yesOrNo(answer: boolean): number {
  return answer ? 1 : 2;
}

function filerGroup(element: string, filer: IrsFiler): Part {
  return group(element, [
    businessName('BusinessName', filer.name),
    ...businessTin('irs:EmployerEIN', filer.ein),
    mailingAddress(filer.address),
    personName('ContactNameGrp', filer.contact),
    leaf('ContactPhoneNum', filer.phone),
  ]);
}

/** Each column goes on the "All 12 Months" row or on the monthly rows, whatever the other columns do. */
function partThree(member: Member): Part {
  const columns = Object.entries({
    MinEssentialCvrOffrCd: mapMonths(member.offerIndicators, (offered) =>
      offered === null ? null : yesOrNo(offered),
    ),
    ALEMemberFTECnt: member.fullTimeCounts,
    TotalEmployeeCnt: member.totalCounts,
    AggregatedGroupInd: mapMonths(member.groupMonths, (isTicked) => (isTicked ? 1 : null)),
  }).map(([name, values]) => ({ name, values: toMonthly<number>(values) }));
  return group('ALEMemberInformationGrp', [
    group(
      'YearlyALEMemberDetail',
      columns.map(({ name, values }) => (isByMonth(values) ? null : leaf(name, values))),
    ),
    ...MONTHS.map((month) =>
      group(
        `${month === 9 ? 'Sept' : shortMonthName(month)}ALEMonthlyInfoGrp`,
        columns.map(({ name, values }) => (isByMonth(values) ? leaf(name, inMonth(values, month)) : null)),
      ),
    ),
  ]);
}

function memberParts(member: Member): Part[] {
  return [
    leaf('TotalForm1095CALEMemberCnt', member.formCount),
    leaf('AggregatedGroupMemberCd', yesOrNo(member.aggregatedGroup)),
    indicator('QualifyingOfferMethodInd', member.qualifyingOfferMethod),
    indicator('NinetyEightPctOfferMethodInd', member.ninetyEightPercentMethod),
    partThree(member),
    ...member.otherMembers.map(({ name, ein }) =>
      group('OtherALEMembersGrp', [businessName('BusinessName', name), ...businessTin('irs:EIN', ein)]),
    ),
  ];
}

function partsOfC(
  { filer, governmentEntity, member }: Irs1094,
  { corrects, formCount }: SubmissionHeading,
): Part[] {
  return [
    indicator('CorrectedInd', corrects !== null),
    corrects &&
      group('CorrectedSubmissionInfoGrp', [
        leaf('CorrectedUniqueSubmissionId', corrects.uniqueSubmissionId),
        businessName('CorrectedSubmissionPayerName', corrects.filer.name),
        leaf('CorrectedSubmissionPayerTIN', corrects.filer.ein),
      ]),
    filerGroup('EmployerInformationGrp', filer),
    governmentEntity && filerGroup('GovtEntityEmployerInfoGrp', governmentEntity),
    leaf('Form1095CAttachedCnt', formCount),
    indicator('AuthoritativeTransmittalInd', member !== null),
    ...(member ? memberParts(member) : []),
  ];
}

function partsOfB({ filer }: Irs1094, { formCount }: SubmissionHeading): Part[] {
  return [
    businessName('BusinessName', filer.name),
    ...businessTin('irs:EmployerEIN', filer.ein),
    personName('ContactNameGrp', filer.contact),
    leaf('ContactPhoneNum', filer.phone),
    mailingAddress(filer.address),
    leaf('Form1095BAttachedCnt', formCount),
  ];
}

/** A 1094 up to the point where its 1095s follow, inside it. */
export function element1094(
  transmittal: Irs1094,
  heading: SubmissionHeading,
): XmlElement & { content: XmlElement[] } {
  return {
    name: `Form1094${heading.formType}UpstreamDetail`,
    attributes: FORM_ATTRIBUTES,
    content: present([
      leaf('SubmissionId', heading.number),
      leaf('OriginalUniqueSubmissionId', heading.originalSubmission),
      leaf('TestScenarioId', heading.scenarioId),
      leaf('TaxYr', heading.taxYear),
      ...(heading.formType === 'C' ? partsOfC : partsOfB)(transmittal, heading),
    ]),
  };
}
