import type { Household } from '../model/aca-file/aca-file.ts';
import { isBlankAddress } from '../model/values/address.ts';
import {
  employeeLabel,
  formatMonthLines,
  isBlankMonth,
  isOwnRow,
  sameLines,
  type CoveredIndividual,
  type Employee,
  type MonthEntry,
} from '../model/aca-file/employee.ts';
import { inMonth, mapMonths, monthName, monthsWhere, type Month } from '../model/values/months.ts';
import { nameKey } from '../model/values/names.ts';
import { betterSsn, realSsn } from '../model/values/identifiers.ts';
import { Refusal } from '../model/refusal.ts';
import type { ChangeSet } from '../store/journal/change-set.ts';
import { coveredIndividuals, employees } from '../store/tables/aca-file.ts';
import { addCovered, updateEmployee } from './households.ts';

/** A month in which both records say that the person was employed, but with different codes. */
export interface MergeConflict {
  month: Month;
  kept: string;
  other: string;
}

/** Being employed outranks not being employed, which outranks a blank. */
function weight(entry: MonthEntry): number {
  return isBlankMonth(entry) ? 0 : entry.safeHarbor === '2A' ? 1 : 2;
}

export function mergeConflicts(kept: Employee, other: Employee): MergeConflict[] {
  const differing = monthsWhere(kept.months, (entry, month) => {
    const rival = inMonth(other.months, month);
    return weight(entry) === weight(rival) && !sameLines(entry, rival);
  });
  return differing.map((month) => ({
    month,
    kept: formatMonthLines(inMonth(kept.months, month)),
    other: formatMonthLines(inMonth(other.months, month)),
  }));
}

function isSamePerson(a: CoveredIndividual, b: CoveredIndividual): boolean {
  if (realSsn(a.ssn) && realSsn(b.ssn)) return a.ssn === b.ssn;
  const datesAgree = a.birthDate === null || b.birthDate === null || a.birthDate === b.birthDate;
  return nameKey(a.name) === nameKey(b.name) && datesAgree;
}

function mergeCovered(changes: ChangeSet, kept: Household, other: Household): void {
  for (const person of other.covered.filter(({ status }) => status !== 'O')) {
    const isEmployee = isOwnRow(person, other.employee);
    const match = changes.store
      .all(coveredIndividuals, { employeeId: kept.employee.id })
      .find(
        (own) =>
          own.status !== 'O' && (isEmployee ? isOwnRow(own, kept.employee) : isSamePerson(own, person)),
      );
    if (!match) {
      const { name, ssn, birthDate } = isEmployee ? kept.employee : person;
      addCovered(changes, kept.employee.id, { ...person, name, ssn, birthDate });
      continue;
    }
    changes.update(coveredIndividuals, match.id, {
      status: person.status === 'A' ? 'A' : match.status,
      ssn: betterSsn(match.ssn, person.ssn),
      birthDate: match.birthDate ?? person.birthDate,
      months: mapMonths(match.months, (mark, month) => {
        const rival = inMonth(person.months, month);
        return rival === 'X' ? rival : (mark ?? rival);
      }),
    });
  }
}

/**
 * Folds a second record of one person into the record that is kept, and sets the second to Omit.
 * `choices` settles each conflicting month: no code is chosen for the clerk.
 */
export function mergeEmployees(
  changes: ChangeSet,
  kept: Household,
  other: Household,
  choices: readonly { month: Month; take: 'kept' | 'other' }[],
): void {
  const [ours, theirs] = [kept.employee, other.employee];
  if (ours.id === theirs.id || ours.employerId !== theirs.employerId) {
    throw new Refusal('Choose two different records of the same employer and year.');
  }
  if (ours.status === 'O')
    throw new Refusal(`${employeeLabel(ours)} is set to Omit. Merge into the record that is to be filed.`);
  const choiceFor = (month: Month): string | undefined =>
    choices.find((choice) => choice.month === month)?.take;
  const unsettled = mergeConflicts(ours, theirs).filter(({ month }) => choiceFor(month) === undefined);
  if (unsettled.length > 0) {
    throw new Refusal(
      'The two records disagree in some months. Choose which is right in each.',
      unsettled.map(({ month, ...codes }) => `${monthName(month)}: ${codes.kept} or ${codes.other}`),
    );
  }

  updateEmployee(changes, ours, {
    ssn: betterSsn(ours.ssn, theirs.ssn),
    employeeNumber: ours.employeeNumber || theirs.employeeNumber,
    birthDate: ours.birthDate ?? theirs.birthDate,
    address: isBlankAddress(ours.address) ? theirs.address : ours.address,
    providerId: ours.providerId ?? theirs.providerId,
    selfInsured: ours.selfInsured || theirs.selfInsured,
    // A rehire goes on rolling.
    status: theirs.status === 'A' ? 'A' : ours.status,
    months: mapMonths(ours.months, (entry, month) => {
      const rival = inMonth(theirs.months, month);
      const isRivalBetter =
        weight(rival) === weight(entry) ? choiceFor(month) === 'other' : weight(rival) > weight(entry);
      return isRivalBetter ? rival : entry;
    }),
  });
  mergeCovered(changes, { ...kept, employee: changes.store.get(employees, ours.id) }, other);
  changes.update(employees, theirs.id, { status: 'O' });
}
