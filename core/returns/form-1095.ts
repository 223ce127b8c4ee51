import type { EmployerSetup, Household } from '../model/aca-file/aca-file.ts';
import { isBlankAddress } from '../model/values/address.ts';
import { OFFER_CODES } from '../model/aca-file/codes.ts';
import { ageOn, firstDayOf } from '../model/values/dates.ts';
import { isReportedAsCovered, type Employee } from '../model/aca-file/employee.ts';
import type { Provider } from '../model/aca-file/employer.ts';
import { mapMonths, type ByMonth } from '../model/values/months.ts';
import type { CoveredLine, Form1095, Form1095B, Form1095C } from './return.ts';

/** The store shares one array among people with the same year; this keeps the sharing in their forms. */
function sharedByYear<Year extends object, Result>(compute: (year: Year) => Result): (year: Year) => Result {
  const known = new WeakMap<Year, Result>();
  return (year) => {
    const result = known.get(year) ?? compute(year);
    known.set(year, result);
    return result;
  };
}

const coveredMonths = sharedByYear((marks: ByMonth<string | null>) =>
  mapMonths(marks, (mark) => mark === 'X'),
);

const partTwoLines = sharedByYear((months: Employee['months']) => ({
  offers: mapMonths(months, (entry) => entry.offer),
  amounts: mapMonths(months, (entry) => entry.amount),
  safeHarbors: mapMonths(months, (entry) => entry.safeHarbor),
  zips: mapMonths(months, (entry) => entry.zip),
}));

function coveredLines({ covered }: Household): CoveredLine[] {
  return covered.filter(isReportedAsCovered).map((person) => ({
    coveredId: person.id,
    name: person.name,
    ssn: person.ssn,
    birthDate: person.ssn === null ? person.birthDate : null,
    months: coveredMonths(person.months),
  }));
}

function providerOf(setup: EmployerSetup, employee: Employee): Provider | undefined {
  return setup.providers.find((provider) => provider.id === employee.providerId);
}

/** Why this person gets no form, or `null` when they get one. */
export function reasonForNoForm(
  { employer }: EmployerSetup,
  { employee, covered }: Household,
): string | null {
  if (employee.status === 'O') return 'The status is Omit.';
  // Codes alone cannot prove that a 1095-C is not owed, and a missing form is penalised where a spare one is not.
  if (employer.formType === 'B' && !covered.some(isReportedAsCovered))
    return 'Nobody was covered in any month.';
  return null;
}

export function form1095C(setup: EmployerSetup, household: Household): Form1095C {
  const { employee } = household;
  const lines = partTwoLines(employee.months);
  const offeredIchra = lines.offers.some((offer) => offer !== null && OFFER_CODES[offer].ichra);
  const covered = employee.selfInsured ? coveredLines(household) : [];
  return {
    formType: 'C',
    employeeId: employee.id,
    acaNumber: employee.acaNumber,
    name: employee.name,
    ssn: employee.ssn,
    address: employee.address,
    planStartMonth: providerOf(setup, employee)?.planStartMonth ?? setup.employer.planStartMonth,
    age:
      offeredIchra && employee.birthDate
        ? ageOn(employee.birthDate, firstDayOf(setup.employer.taxYear, 1))
        : null,
    ...lines,
    selfInsured: covered.length > 0,
    covered,
  };
}

export function form1095B(setup: EmployerSetup, household: Household): Form1095B {
  const { employee } = household;
  const { name, ein, address, contact } = setup.employer;
  const provider = providerOf(setup, employee);
  const originCode = provider?.originCode ?? setup.employer.originCode;
  const named = provider?.name ? provider : undefined;
  const issuerEin = named?.ein ?? ein;
  // The employer's address and phone stand in only when the issuer is the employer.
  const isEmployer = issuerEin === ein;
  return {
    formType: 'B',
    employeeId: employee.id,
    acaNumber: employee.acaNumber,
    name: employee.name,
    ssn: employee.ssn,
    birthDate: employee.ssn === null ? employee.birthDate : null,
    address: employee.address,
    originCode,
    sponsor: originCode === 'A' || (originCode === 'B' && !isEmployer) ? { name, ein, address } : null,
    issuer: {
      name: named?.name ?? name,
      ein: issuerEin,
      address: named && !(isEmployer && isBlankAddress(named.address)) ? named.address : address,
      phone: named && !(isEmployer && named.phone === '') ? named.phone : contact.phone,
    },
    covered: coveredLines(household),
  };
}

export function form1095(setup: EmployerSetup, household: Household): Form1095 {
  return setup.employer.formType === 'C' ? form1095C(setup, household) : form1095B(setup, household);
}
