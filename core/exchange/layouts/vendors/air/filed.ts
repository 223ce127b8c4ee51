import { parseFiveDigitZip, type Address } from '../../../../model/values/address.ts';
import {
  parseOfferCode,
  parseOriginCode,
  parseSafeHarborCode,
  type FormType,
  type OriginCode,
} from '../../../../model/aca-file/codes.ts';
import type { Contact } from '../../../../model/values/contact.ts';
import type { MonthLines } from '../../../../model/aca-file/employee.ts';
import {
  parsePlanStartMonth,
  type Employer,
  type PlanStartMonth,
} from '../../../../model/aca-file/employer.ts';
import { parseEin, parseSsn, type Ein, type Ssn } from '../../../../model/values/identifiers.ts';
import { parseAmount } from '../../../../model/values/money.ts';
import {
  byMonth,
  inMonth,
  monthName,
  shortMonthName,
  type ByMonth,
  type Month,
} from '../../../../model/values/months.ts';
import type { Parser } from '../../../../model/values/parsed.ts';
import { Refusal } from '../../../../model/refusal.ts';
import type { Identity } from '../../../../model/aca-file/same-person.ts';
import { parseTaxYear } from '../../../../model/tax-years.ts';
import { parseCount, parseYesNo } from '../../../../model/values/text.ts';
import type { Element } from './elements.ts';
import * as xml from './values.ts';

interface FiledParty {
  name: string;
  ein: Ein;
  address: Address;
  contact: Contact;
}

/** Parts II to IV of an authoritative Form 1094-C. */
export type FiledMember = Pick<
  Employer,
  | 'memberFormCount'
  | 'aggregatedGroup'
  | 'qualifyingOfferMethod'
  | 'ninetyEightPercentMethod'
  | 'offerIndicators'
  | 'fullTimeCounts'
  | 'totalCounts'
  | 'groupMonths'
> & { others: Pick<FiledParty, 'name' | 'ein'>[] };

export interface FiledTransmittal {
  formType: FormType;
  taxYear: number;
  filer: FiledParty;
  government: FiledParty | null;
  member: FiledMember | null;
  attachedCount: number | null;
}

export interface FiledCovered extends Identity {
  months: ByMonth<boolean>;
}

export interface FiledForm extends Identity {
  isCorrection: boolean;
  /** The SSN on the form that this one corrects. */
  formerSsn: Ssn | null;
  address: Address;
  covered: FiledCovered[];
  /** Form 1095-C only. */
  lines: ByMonth<MonthLines> | null;
  planStartMonth: PlanStartMonth | null;
  hasAge: boolean;
  /** Form 1095-B only. */
  originCode: OriginCode | null;
  issuer: FiledParty | null;
  sponsorEin: Ein | null;
}

function party(group: xml.Parent, einElement: string): FiledParty {
  return {
    name: xml.businessName(group),
    ein: xml.required(group, einElement, parseEin),
    address: xml.address(group),
    contact: xml.contact(group),
  };
}

function isTicked(parent: xml.Parent, name: string): boolean {
  return xml.value(parent, name, parseYesNo) ?? false;
}

function member(transmittal: Element): FiledMember {
  const partThree = xml.child(transmittal, 'ALEMemberInformationGrp');
  const yearly = xml.child(partThree, 'YearlyALEMemberDetail');
  const monthly = byMonth((month) =>
    xml.child(partThree, `${month === 9 ? 'Sept' : shortMonthName(month)}ALEMonthlyInfoGrp`),
  );
  // Products write 0 in whichever of the yearly and monthly rows they do not use.
  function column<T>(name: string, parse: Parser<T>): ByMonth<T | null> {
    const all = xml.value(yearly, name, parse);
    return byMonth((month) => {
      const own = xml.value(inMonth(monthly, month), name, parse);
      return own === null || (all && own === 0) ? all : own;
    });
  }
  const allYear = isTicked(yearly, 'AggregatedGroupInd');
  return {
    memberFormCount: xml.value(transmittal, 'TotalForm1095CALEMemberCnt', parseCount),
    aggregatedGroup: xml.value(transmittal, 'AggregatedGroupMemberCd', xml.parseAnswer) ?? false,
    qualifyingOfferMethod: isTicked(transmittal, 'QualifyingOfferMethodInd'),
    ninetyEightPercentMethod: isTicked(transmittal, 'NinetyEightPctOfferMethodInd'),
    offerIndicators: column('MinEssentialCvrOffrCd', xml.parseAnswer),
    fullTimeCounts: column('ALEMemberFTECnt', parseCount),
    totalCounts: column('TotalEmployeeCnt', parseCount),
    groupMonths: byMonth((month) => allYear || isTicked(inMonth(monthly, month), 'AggregatedGroupInd')),
    others: xml.children(transmittal, 'OtherALEMembersGrp').map((other) => party(other, 'EIN')),
  };
}

export function readTransmittal(element: Element): FiledTransmittal {
  const formType = element.name.startsWith('Form1094B') ? 'B' : 'C';
  const government = xml.child(element, 'GovtEntityEmployerInfoGrp');
  return {
    formType,
    taxYear: xml.required(element, 'TaxYr', parseTaxYear),
    filer: party(formType === 'B' ? element : xml.child(element, 'EmployerInformationGrp'), 'EmployerEIN'),
    government: xml.text(government, 'EmployerEIN') === '' ? null : party(government, 'EmployerEIN'),
    member: isTicked(element, 'AuthoritativeTransmittalInd') ? member(element) : null,
    attachedCount: xml.value(element, `Form1095${formType}AttachedCnt`, parseCount),
  };
}

function covered(person: Element): FiledCovered {
  const allYear = isTicked(person, 'CoveredIndividualAnnualInd');
  const monthly = xml.child(person, 'CoveredIndividualMonthlyIndGrp');
  return {
    name: xml.personName(xml.child(person, 'CoveredIndividualName')),
    ssn: xml.value(person, 'SSN', parseSsn),
    birthDate: xml.value(person, 'BirthDt', xml.parseXmlDate),
    months: byMonth((month) => allYear || isTicked(monthly, `${monthName(month)}Ind`)),
  };
}

function lines(partTwo: xml.Parent): ByMonth<MonthLines> {
  function line<T>(annual: string, group: string, element: (month: Month) => string, parse: Parser<T>) {
    const [all, monthly] = [xml.value(partTwo, annual, parse), xml.child(partTwo, group)];
    return (month: Month): T | null => {
      const own = xml.value(monthly, element(month), parse);
      if (own !== null && all !== null && own !== all)
        throw new Refusal(`${annual} and ${element(month)} disagree. Remove the one that is wrong.`);
      return own ?? all;
    };
  }
  const short = (ending: string) => (month: Month) => shortMonthName(month) + ending;
  const amountElement = (month: Month): string => `${monthName(month)}Amt`;
  const offer = line('AnnualOfferOfCoverageCd', 'MonthlyOfferCoverageGrp', short('OfferCd'), parseOfferCode);
  const amount = line(
    'AnnlEmployeeRequiredContriAmt',
    'MonthlyEmployeeRequiredContriGrp',
    amountElement,
    parseAmount,
  );
  const safeHarbor = line(
    'AnnualSafeHarborCd',
    'MonthlySafeHarborGrp',
    short('SafeHarborCd'),
    parseSafeHarborCode,
  );
  const zip = line('AnnualICHRAZipCd', 'MonthlyICHRAZipCdGrp', short('ICHRAZipCd'), parseFiveDigitZip);
  return byMonth((month) => ({
    offer: offer(month),
    amount: amount(month),
    safeHarbor: safeHarbor(month),
    zip: zip(month),
  }));
}

export function readForm(form: Element, { formType }: FiledTransmittal): FiledForm {
  const isB = formType === 'B';
  const person = xml.child(form, isB ? 'ResponsibleIndividualGrp' : 'EmployeeInfoGrp');
  const name = xml.personName(
    xml.child(person, isB ? 'ResponsibleIndividualName' : 'OtherCompletePersonName'),
  );
  if (name.first === '' && name.last === '')
    throw new Refusal('This form names no person. ACA Desk keeps forms for people only, not for businesses.');
  const issuer = xml.child(form, 'IssuerInfoGrp');
  return {
    isCorrection: isTicked(form, 'CorrectedInd'),
    formerSsn: xml.value(
      xml.child(form, 'CorrectedRecordRecipientGrp'),
      'CorrectedRecRecipientTIN',
      parseSsn,
    ),
    name,
    ssn: xml.value(person, isB ? 'TIN' : 'SSN', parseSsn),
    birthDate: xml.value(person, 'BirthDt', xml.parseXmlDate),
    address: xml.address(person),
    covered: xml.children(form, 'CoveredIndividualGrp').map(covered),
    lines: isB ? null : lines(xml.child(form, 'EmployeeOfferAndCoverageGrp')),
    planStartMonth: xml.value(form, 'StartMonthNumberCd', parsePlanStartMonth),
    hasAge: xml.child(form, 'AgeNum') !== undefined,
    originCode: xml.value(person, 'HealthCoverageOriginCd', parseOriginCode),
    issuer: issuer ? party(issuer, 'EIN') : null,
    sponsorEin: xml.value(xml.child(form, 'SponsoringEmployerInfoGrp'), 'EIN', parseEin),
  };
}
