import type { AcaFile, Household } from '../model/aca-file/aca-file.ts';
import type { Employer } from '../model/aca-file/employer.ts';
import { inMonth, mapMonths } from '../model/values/months.ts';
import { form1095B, form1095C, reasonForNoForm } from './form-1095.ts';
import { tallyMonths } from './part-three.ts';
import type { AcaReturn, Filer, MemberInformation, ReturnC, WithoutForm } from './return.ts';

export function filerOf({ name, ein, address, contact }: Employer): Filer {
  return { name, ein, address, contact };
}

function governmentEntity(employer: Employer): ReturnC['governmentEntity'] {
  if (employer.governmentName === '' && employer.governmentEin === null) return null;
  return {
    name: employer.governmentName,
    ein: employer.governmentEin,
    address: employer.governmentAddress,
    contact: employer.governmentContact,
  };
}

function memberInformation(
  { employer, groupMembers }: AcaFile,
  reported: readonly Household[],
): MemberInformation {
  const tallies = tallyMonths(reported.map(({ employee }) => employee));
  const { aggregatedGroup, qualifyingOfferMethod, ninetyEightPercentMethod } = employer;
  return {
    formCount: employer.memberFormCount ?? reported.length,
    aggregatedGroup,
    qualifyingOfferMethod,
    ninetyEightPercentMethod,
    offerIndicators: mapMonths(
      employer.offerIndicators,
      (typed, month) => typed ?? inMonth(tallies, month).offerIndicator,
    ),
    fullTimeCounts: mapMonths(
      employer.fullTimeCounts,
      (typed, month) => typed ?? (ninetyEightPercentMethod ? null : inMonth(tallies, month).fullTime),
    ),
    totalCounts: employer.totalCounts,
    groupMonths: mapMonths(employer.groupMonths, (ticked) => aggregatedGroup && ticked),
    otherMembers: groupMembers
      .filter(({ status }) => aggregatedGroup && status !== 'O')
      .map(({ name, ein }) => ({ name, ein })),
  };
}

export function computeReturn(file: AcaFile): AcaReturn {
  const { employer } = file;
  const reported: Household[] = [];
  const withoutForm: WithoutForm[] = [];
  for (const household of file.households) {
    const { id, acaNumber, name } = household.employee;
    const reason = reasonForNoForm(file, household);
    if (reason === null) reported.push(household);
    else withoutForm.push({ employeeId: id, acaNumber, name, reason });
  }

  const transmittal = {
    employerId: employer.id,
    taxYear: employer.taxYear,
    filer: filerOf(employer),
    withoutForm,
  };
  if (employer.formType === 'B') {
    return { ...transmittal, formType: 'B', forms: reported.map((household) => form1095B(file, household)) };
  }
  return {
    ...transmittal,
    formType: 'C',
    governmentEntity: governmentEntity(employer),
    member: employer.authoritative ? memberInformation(file, reported) : null,
    forms: reported.map((household) => form1095C(file, household)),
  };
}
