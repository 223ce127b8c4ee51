import { EMPTY_ADDRESS, isBlankAddress } from '../../model/values/address.ts';
import type { Household } from '../../model/aca-file/aca-file.ts';
import { firstDayOf, lastDayOf } from '../../model/values/dates.ts';
import type { EmployeeDetails } from '../../model/aca-file/employee.ts';
import type { Employer } from '../../model/aca-file/employer.ts';
import { maskSsn } from '../../model/values/identifiers.ts';
import { MONTHS, type Month } from '../../model/values/months.ts';
import { listName } from '../../model/values/names.ts';
import { isEmployedDuring } from '../../model/facts/roster.ts';
import { carrierFactsOf } from '../../store/queries/carriers.ts';
import { findWorker } from '../../store/queries/roster.ts';
import type { Subscriber } from '../../store/queries/subscribers.ts';
import type { Store } from '../../store/store.ts';
import { participants } from '../../store/tables/benefits.ts';
import { employments } from '../../store/tables/roster.ts';
import type { Reason } from './remarks.ts';

/** Where a family's covered months go: under an employee, under a new non-employee, or nowhere. */
export type Placement = { name: string } & (
  | { household: Household }
  | { newcomer: Pick<EmployeeDetails, 'ssn' | 'name' | 'birthDate' | 'address' | 'employeeNumber'> }
  | { obstacle: Reason; employeeId: number | null }
);

function placeAmong(households: readonly Household[], first: Household): Placement {
  const [household, another] = households.filter(({ employee }) => employee.status !== 'O');
  const { employee } = household ?? first;
  const name = listName(employee.name);
  if (household && !another) return { name, household };
  return { name, obstacle: another ? 'twice' : 'omitted', employeeId: employee.id };
}

export function placeSubscriber(
  store: Store,
  { ein, taxYear }: Employer,
  { ssn, own, offers, households }: Subscriber,
  addUnknown: boolean,
): Placement {
  if (households[0]) return placeAmong(households, households[0]);

  const worker = findWorker(store, ein, ssn);
  const [participant] = store.all(participants, { ein, ssn });
  const named = [participant, worker, own?.member].find((person) => person && listName(person.name) !== '');
  const name = named ? listName(named.name) : `Subscriber ${maskSsn(ssn)}`;
  const stop = (obstacle: Reason): Placement => ({ name, obstacle, employeeId: null });

  const periods = worker ? store.all(employments, { workerId: worker.id }) : [];
  const [first, last] = [firstDayOf(taxYear, 1), lastDayOf(taxYear, 12)];
  if (isEmployedDuring(periods, first, last)) return stop('notLoaded');
  // Coverage that began on the job and was never ended is no sign of COBRA or retirement.
  const left = periods.findLast(({ hireDate }) => hireDate < first)?.terminationDate;
  const isNonEmployee = participant
    ? participant.type !== 'E'
    : offers.some(({ cobra }) => cobra) ||
      own?.spans.some(({ start }) => start !== null && left && start > left);
  if (!named) return stop('nameless');
  if (!isNonEmployee && !addUnknown) return stop('stranger');

  const atCarrier = own && carrierFactsOf(store, own.member.id)?.details;
  const addressed = [participant, worker, atCarrier].find(
    (person) => person && !isBlankAddress(person.address),
  );
  return {
    name,
    newcomer: {
      ssn,
      name: named.name,
      birthDate: worker?.birthDate ?? own?.member.birthDate ?? null,
      address: addressed?.address ?? EMPTY_ADDRESS,
      employeeNumber: worker?.employeeNumber ?? '',
    },
  };
}

/** The months after the subscriber left the job, when nothing on file says that coverage could go on. */
export function monthsAfterLeaving(
  store: Store,
  { ein, taxYear }: Employer,
  { ssn, offers, leftOn }: Subscriber,
): Month[] {
  if (!leftOn || offers.some(({ cobra }) => cobra) || store.count(participants, { ein, ssn }) > 0) return [];
  return MONTHS.filter((month) => firstDayOf(taxYear, month) > leftOn);
}
