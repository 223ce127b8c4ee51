import { formatPlanStartMonth } from '../../core/model/aca-file/employer.ts';
import { formatAmount } from '../../core/model/values/money.ts';
import type { Irs1095, Irs1095B, Irs1095C, IrsCovered, IrsPerson } from '../../core/returns/irs-return.ts';
import {
  businessName,
  businessTin,
  FORM_ATTRIBUTES,
  individualTin,
  LINES,
  mailingAddress,
  personName,
} from './parts.ts';
import { group, indicator, leaf, present, type Part, type XmlElement } from './xml.ts';

export interface RecordHeading {
  recordId: number;
  taxYear: number;
  scenarioId: string | null;
  /** The record that this one corrects, with the name and SSN as they were filed. */
  corrects: (IrsPerson & { uniqueRecordId: string }) | null;
  /** The employer's, which each 1095-C repeats. */
  contactPhone: string;
}

function coveredIndividual({ name, ssn, birthDate, months }: IrsCovered): Part {
  return group('CoveredIndividualGrp', [
    personName('CoveredIndividualName', name),
    ...individualTin('irs:SSN', ssn),
    leaf('BirthDt', birthDate),
    LINES.covered<boolean>(months, (isCovered) => (isCovered ? '1' : '0')),
  ]);
}

function partsOfC(form: Irs1095C, contactPhone: string): Part[] {
  return [
    group('EmployeeInfoGrp', [
      personName('OtherCompletePersonName', form.name),
      ...individualTin('irs:SSN', form.ssn),
      mailingAddress(form.address),
    ]),
    leaf('ALEContactPhoneNum', contactPhone),
    form.planStartMonth === null
      ? null
      : leaf('StartMonthNumberCd', formatPlanStartMonth(form.planStartMonth)),
    leaf('AgeNum', form.age),
    group('EmployeeOfferAndCoverageGrp', [
      LINES.offers(form.offers),
      LINES.amounts(form.amounts, formatAmount),
      LINES.safeHarbors(form.safeHarbors),
      LINES.zips(form.zips),
    ]),
    indicator('CoveredIndividualInd', form.covered.length > 0),
  ];
}

function partsOfB({ name, ssn, birthDate, address, originCode, sponsor, issuer }: Irs1095B): Part[] {
  return [
    group('ResponsibleIndividualGrp', [
      personName('ResponsibleIndividualName', name),
      ...individualTin('TIN', ssn),
      leaf('BirthDt', birthDate),
      mailingAddress(address),
      leaf('HealthCoverageOriginCd', originCode),
    ]),
    sponsor &&
      group('SponsoringEmployerInfoGrp', [
        businessName('BusinessName', sponsor.name),
        ...businessTin('irs:EIN', sponsor.ein).reverse(),
        mailingAddress(sponsor.address),
      ]),
    group('IssuerInfoGrp', [
      businessName('BusinessName', issuer.name),
      ...businessTin('irs:EIN', issuer.ein),
      leaf('ContactPhoneNum', issuer.phone),
      mailingAddress(issuer.address),
    ]),
  ];
}

export function element1095(form: Irs1095, heading: RecordHeading): XmlElement {
  const { corrects } = heading;
  return {
    name: `Form1095${form.formType}UpstreamDetail`,
    attributes: FORM_ATTRIBUTES,
    content: present([
      leaf('RecordId', heading.recordId),
      leaf('TestScenarioId', heading.scenarioId),
      indicator('CorrectedInd', corrects !== null),
      corrects &&
        group('CorrectedRecordRecipientGrp', [
          leaf('CorrectedUniqueRecordId', corrects.uniqueRecordId),
          personName('CorrectedRecRecipientPrsnName', corrects.name),
          leaf('CorrectedRecRecipientTIN', corrects.ssn),
        ]),
      leaf('TaxYr', heading.taxYear),
      ...(form.formType === 'C' ? partsOfC(form, heading.contactPhone) : partsOfB(form)),
      ...form.covered.map(coveredIndividual),
    ]),
  };
}
