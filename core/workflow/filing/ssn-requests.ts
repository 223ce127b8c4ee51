import type { CalendarDate } from '../../model/values/dates.ts';
import { employeeLabel, isOwnRow, type Employee } from '../../model/aca-file/employee.ts';
import type { Employer } from '../../model/aca-file/employer.ts';
import type { RequestMethod, SsnRequest } from '../../model/outputs/filing.ts';
import { Refusal } from '../../model/refusal.ts';
import { explainIrsError } from '../../rules/irs-errors.ts';
import type { Ledger } from '../../store/journal/ledger.ts';
import type { Store } from '../../store/store.ts';
import { coveredIndividuals, employees } from '../../store/tables/aca-file.ts';
import { irsErrors, ssnRequests } from '../../store/tables/filings.ts';
import { employeeNow, nameErrors, type NamedError } from './errors.ts';
import { readSent, sentBy } from './sent.ts';

/** Every name and SSN mismatch that the IRS has reported for people of this employer who are still on file. */
function mismatchesOf(store: Store, employer: Employer): NamedError[] {
  const own = sentBy(readSent(store, employer.taxYear), employer);
  return [...new Set(own.map(({ transmission }) => transmission))]
    .flatMap((transmission) => {
      const errors = store.all(irsErrors, { transmissionId: transmission.id });
      return nameErrors(
        store,
        transmission,
        errors.filter((error) => explainIrsError(error).isSsnMismatch),
      );
    })
    .filter(({ employerId, employeeId }) => employerId === employer.id && employeeId !== null);
}

/** Someone with a mismatch, or who has been asked. */
export interface AskedPerson {
  employeeId: number | null;
  acaNumber: number;
  who: string;
  /** Whose name and SSN the IRS could not match: the employee's, or a covered person's. */
  mismatched: string[];
  /** Newest first. */
  requests: Pick<SsnRequest, 'id' | 'askedOn' | 'method' | 'note'>[];
}

export function requestLog(store: Store, employer: Employer): AskedPerson[] {
  const people = new Map<number, AskedPerson>();
  function entryFor(employeeId: number | null, acaNumber: number, who: string): AskedPerson {
    const entry = people.get(acaNumber) ?? { employeeId, acaNumber, who, mismatched: [], requests: [] };
    people.set(acaNumber, entry);
    return entry;
  }
  const entryOf = (employee: Employee): AskedPerson =>
    entryFor(employee.id, employee.acaNumber, employeeLabel(employee));

  for (const { employeeId, who } of mismatchesOf(store, employer)) {
    const { mismatched } = entryOf(store.get(employees, employeeId ?? 0));
    const name = who.replace(/ \(under .*/, '');
    if (!mismatched.includes(name)) mismatched.push(name);
  }
  for (const request of store.all(ssnRequests, { taxYear: employer.taxYear })) {
    const isOurs = request.ein === employer.ein || request.employerId === employer.id;
    if (!isOurs) continue;
    const employee = employeeNow(store, employer.id, request);
    const { id, askedOn, method, note } = request;
    (employee ? entryOf(employee) : entryFor(null, request.acaNumber, request.who)).requests.push({
      id,
      askedOn,
      method,
      note,
    });
  }
  return [...people.values()].sort((a, b) => a.who.localeCompare(b.who, 'en'));
}

export interface Person {
  employer: Employer;
  employee: Employee;
  /** Those in the household whom the IRS could not match; the employee when it has named nobody. */
  people: Pick<Employee, 'name' | 'ssn'>[];
}

/** The people with these ACA numbers; with none, everyone who has a mismatch. */
export function peopleToAsk(
  store: Store,
  scope: readonly Employer[],
  acaNumbers: readonly number[],
): Person[] {
  const people = scope.flatMap((employer) => {
    const mismatches = Map.groupBy(mismatchesOf(store, employer), ({ acaNumber }) => acaNumber ?? 0);
    return [...new Set(acaNumbers.length > 0 ? acaNumbers : mismatches.keys())]
      .flatMap((acaNumber) => store.all(employees, { employerId: employer.id, acaNumber }))
      .map((employee) => {
        const named = (mismatches.get(employee.acaNumber) ?? []).map(({ coveredId }) => {
          const covered = coveredId === undefined ? undefined : store.get(coveredIndividuals, coveredId);
          return covered && !isOwnRow(covered, employee) ? covered : employee;
        });
        const distinct = new Map(named.map((one) => [one === employee ? 0 : one.id, one]));
        return { employer, employee, people: distinct.size > 0 ? [...distinct.values()] : [employee] };
      });
  });
  const unknown = acaNumbers.find((number) => !people.some(({ employee }) => employee.acaNumber === number));
  if (unknown !== undefined)
    throw new Refusal(`Nobody has ACA number ${unknown} in this year. Look it up in the employee list.`);
  if (people.length === 0)
    throw new Refusal(
      'The IRS has reported no name and SSN mismatch. Import its error file, or name a person by ACA number.',
    );
  return people;
}

export function logRequest(
  ledger: Ledger,
  { employer, employee }: Person,
  request: { askedOn: CalendarDate; method: RequestMethod; note: string },
): void {
  const { acaNumber, ssn } = employee;
  const { id: employerId, taxYear, ein } = employer;
  ledger.insert(ssnRequests, {
    ...request,
    employerId,
    taxYear,
    ein,
    acaNumber,
    ssn,
    who: employeeLabel(employee),
  });
}
