import type { Employee } from '../../model/aca-file/employee.ts';
import type { Place } from '../../model/exceptions.ts';
import type { FiledPerson, IrsError, Transmission } from '../../model/outputs/filing.ts';
import { MONTHS, shortMonthName } from '../../model/values/months.ts';
import { realSsn } from '../../model/values/identifiers.ts';
import { listName } from '../../model/values/names.ts';
import { spellerFor } from '../../model/values/speller.ts';
import { form1095 } from '../../returns/form-1095.ts';
import type { IrsCovered } from '../../returns/irs-return.ts';
import { explainIrsError } from '../../rules/irs-errors.ts';
import { employeesWithSsn, readHousehold, readSetup } from '../../store/queries/aca-file.ts';
import { recordFinder } from '../../store/queries/frozen.ts';
import type { Store } from '../../store/store.ts';
import { employees, employers } from '../../store/tables/aca-file.ts';
import { formOf } from './filed.ts';
import { readSent } from './sent.ts';

/** One of the IRS's errors, turned into a person, plain words and a place to fix it. */
export interface NamedError extends Place {
  code: string;
  irsText: string;
  who: string;
  words: string;
  fix: string;
  isSsnMismatch: boolean;
  /** `null` when there is nothing to open: an error in the manifest, or someone no longer on file. */
  employerId: number | null;
  employeeId: number | null;
  acaNumber: number | null;
}

export function employeeNow(
  store: Store,
  employerId: number,
  { acaNumber, ssn }: FiledPerson,
): Employee | undefined {
  const candidates = [
    ...store.all(employees, { employerId, acaNumber }),
    ...(ssn && realSsn(ssn) ? employeesWithSsn(store, employerId, ssn) : []),
  ];
  return candidates.find(({ status }) => status !== 'O') ?? candidates[0];
}

function withoutSsns(text: string): string {
  return text.replace(/\b\d{3}-?\d{2}-?(\d{4})\b/g, 'XXX-XX-$1');
}

const FIELDS: readonly [RegExp, string][] = [
  [/OfferCd|OfferOfCoverage|OfferCoverage/, 'offer'],
  [/Amt|ContriGrp/, 'amount'],
  [/SafeHarbor/, 'safeHarbor'],
  [/ICHRAZip/, 'zip'],
  [/BirthDt|AgeNum/, 'birthDate'],
  [/Address/, 'address'],
  [/SSN|TIN\b/, 'ssn'],
  [/Contact/, 'contact'],
  [/Name/, 'name'],
];

function placeIn(xpath: string): Place {
  const last = xpath.replace(/^.*[/:]/, '');
  const month = MONTHS.find((one) => last.startsWith(shortMonthName(one)));
  return { field: FIELDS.find(([pattern]) => pattern.test(last))?.[1], months: month && [month] };
}

/** The covered person that an error points at, counted as in the filed form. */
function coveredIn(covered: readonly IrsCovered[], { xpath }: IrsError): IrsCovered | undefined {
  const found = /CoveredIndividualGrp(?:\[(\d+)\])?/.exec(xpath);
  if (!found) return undefined;
  return found[1] === undefined
    ? covered.length === 1
      ? covered[0]
      : undefined
    : covered[Number(found[1]) - 1];
}

function coveredIdNow(store: Store, employee: Employee, filed: IrsCovered): number | undefined {
  const setup = readSetup(store, store.get(employers, employee.employerId));
  const { covered } = form1095(setup, readHousehold(store, employee.id));
  const sameName = covered.find(
    ({ name }) => listName(spellerFor(setup).name(name)) === listName(filed.name),
  );
  return (covered.find(({ ssn }) => realSsn(ssn) && ssn === filed.ssn) ?? sameName)?.coveredId;
}

export function nameErrors(
  store: Store,
  transmission: Transmission,
  errors: readonly IrsError[],
): NamedError[] {
  const own = readSent(store, transmission.taxYear, transmission.isTest).filter(
    ({ transmissionId }) => transmissionId === transmission.id,
  );
  const findRecord = recordFinder(store);
  return errors.map((error) => {
    const { words, fix, field, isSsnMismatch = false } = explainIrsError(error);
    const sent = own.find(({ number }) => number === error.submissionNumber);
    const place = placeIn(error.xpath);
    const named: NamedError = {
      ...place,
      field: field ?? place.field,
      code: error.code,
      irsText: withoutSsns(error.text),
      who: sent?.employerName ?? 'The whole transmission',
      words: withoutSsns(words),
      fix,
      isSsnMismatch,
      employerId: sent?.employer?.id ?? null,
      employeeId: null,
      acaNumber: null,
    };
    if (!sent || error.recordId === null) return named;
    const record = findRecord({ submissionId: sent.id, recordId: error.recordId });
    if (!record)
      return { ...named, who: `Record ${error.recordId}, which is not in the file`, employerId: null };

    const form = formOf(record);
    const employee = sent.employer && employeeNow(store, sent.employer.id, record);
    const covered = coveredIn(form.covered, error);
    const holder = listName(employee?.name ?? form.name);
    const isDependent = covered && listName(covered.name) !== listName(form.name);
    return {
      ...named,
      who: isDependent ? `${listName(covered.name)} (under ${holder})` : holder,
      employerId: employee?.employerId ?? null,
      employeeId: employee?.id ?? null,
      acaNumber: employee?.acaNumber ?? null,
      coveredId: employee && covered && coveredIdNow(store, employee, covered),
    };
  });
}
