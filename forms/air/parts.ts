import { MONTHS, inMonth, monthName, shortMonthName, type Month } from '../../core/model/values/months.ts';
import type { PersonName } from '../../core/model/values/names.ts';
import type { IrsAddress } from '../../core/model/values/speller.ts';
import { isByMonth, type IrsBusiness, type Monthly } from '../../core/returns/irs-return.ts';
import { group, leaf, type Part } from './xml.ts';

/** Every 1094 and 1095 element must carry these. */
export const FORM_ATTRIBUTES = { recordType: '', lineNum: '0' };

export function personName(element: string, name: PersonName | null): Part {
  return (
    name &&
    group(element, [
      leaf('PersonFirstNm', name.first),
      leaf('PersonMiddleNm', name.middle),
      leaf('PersonLastNm', name.last),
      leaf('SuffixNm', name.suffix),
    ])
  );
}

export function businessName(element: string, [line1, line2]: IrsBusiness['name']): Part {
  return group(element, [leaf('BusinessNameLine1Txt', line1), leaf('BusinessNameLine2Txt', line2)]);
}

const BUSINESS_TIN = leaf('irs:TINRequestTypeCd', 'BUSINESS_TIN');
const INDIVIDUAL_TIN = leaf('irs:TINRequestTypeCd', 'INDIVIDUAL_TIN');

/** The type comes first, except on a 1095-B's sponsor. */
export function businessTin(element: string, ein: string | null): Part[] {
  return ein === null ? [] : [BUSINESS_TIN, leaf(element, ein)];
}

export function individualTin(element: string, ssn: string | null): Part[] {
  return ssn === null ? [] : [INDIVIDUAL_TIN, leaf(element, ssn)];
}

export function mailingAddress(address: IrsAddress | null): Part {
  if (!address) return null;
  const { line1, line2, city, state, zip, country } = address;
  const street = [leaf('AddressLine1Txt', line1), leaf('AddressLine2Txt', line2), leaf('irs:CityNm', city)];
  const inner =
    country === undefined
      ? group('USAddressGrp', [
          ...street,
          leaf('USStateCd', state),
          leaf('irs:USZIPCd', zip.slice(0, 5)),
          leaf('irs:USZIPExtensionCd', zip.slice(6)),
        ])
      : group('ForeignAddressGrp', [
          ...street,
          leaf(country.length === 2 ? 'CountryCd' : 'CountryNm', country),
          leaf('ForeignProvinceNm', state),
          leaf('ForeignPostalCd', zip),
        ]);
  return group('MailingAddressGrp', [inner]);
}

/** A line of twelve months, for which the schema takes either one annual element or a group of monthly ones. */
function monthlyLine(annual: string, monthly: string, cell: (month: Month) => string) {
  const cells = MONTHS.map(cell);
  return <T>(values: Monthly<T>, show: (value: T) => string = String): Part => {
    if (!isByMonth(values)) return values === null ? null : leaf(annual, show(values));
    return group(
      monthly,
      MONTHS.map((month) => {
        const value = inMonth(values, month);
        return value === null ? null : leaf(cells[month - 1] ?? '', show(value));
      }),
    );
  };
}

export const LINES = {
  offers: monthlyLine(
    'AnnualOfferOfCoverageCd',
    'MonthlyOfferCoverageGrp',
    (month) => `${shortMonthName(month)}OfferCd`,
  ),
  amounts: monthlyLine(
    'AnnlEmployeeRequiredContriAmt',
    'MonthlyEmployeeRequiredContriGrp',
    (month) => `${monthName(month)}Amt`,
  ),
  safeHarbors: monthlyLine(
    'AnnualSafeHarborCd',
    'MonthlySafeHarborGrp',
    (month) => `${shortMonthName(month)}SafeHarborCd`,
  ),
  zips: monthlyLine(
    'AnnualICHRAZipCd',
    'MonthlyICHRAZipCdGrp',
    (month) => `${shortMonthName(month)}ICHRAZipCd`,
  ),
  covered: monthlyLine(
    'CoveredIndividualAnnualInd',
    'CoveredIndividualMonthlyIndGrp',
    (month) => `${monthName(month)}Ind`,
  ),
};
