import type { Household } from '../model/aca-file/aca-file.ts';
import { isBlankAddress } from '../model/values/address.ts';
import {
  employeeLabel,
  formatMonthLines,
  isBlankMonth,
  isOwnRow,
  sameLines,
  type CoveredDetails,
  type CoveredIndividual,
  type Employee,
  type EmployeeDetails,
  type MonthEntry,
} from '../model/aca-file/employee.ts';
import { inMonth, mapMonths, monthName, monthsWhere, type Month } from '../model/values/months.ts';
import { pairFamilies } from '../model/aca-file/same-person.ts';
import { betterSsn } from '../model/values/identifiers.ts';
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

function mergedPerson(ours: CoveredIndividual, theirs: CoveredIndividual): CoveredDetails {
  return {
    type: ours.type,
    status: theirs.status === 'A' ? 'A' : ours.status,
    title: ours.title || theirs.title,
    name: ours.name,
    ssn: betterSsn(ours.ssn, theirs.ssn),
    birthDate: ours.birthDate ?? theirs.birthDate,
    months: mapMonths(ours.months, (mark, month) => {
      const rival = inMonth(theirs.months, month);
      return rival === 'X' ? rival : (mark ?? rival);
    }),
  };
}

function mergeCovered(changes: ChangeSet, kept: Employee, other: Household): void {
  const isListed = ({ status }: CoveredIndividual): boolean => status !== 'O';
  const ours = (): CoveredIndividual[] =>
    changes.store.all(coveredIndividuals, { employeeId: kept.id }).filter(isListed);
  const theirs = other.covered.filter(isListed);
  const relatives = theirs.filter((person) => !isOwnRow(person, other.employee));
  const pairs = pairFamilies(
    relatives,
    ours().filter((row) => !isOwnRow(row, kept)),
  );
  for (const person of theirs) {
    const isEmployee = !relatives.includes(person);
    const match = isEmployee ? ours().find((row) => isOwnRow(row, kept)) : pairs[relatives.indexOf(person)];
    // Someone who may be either of two people is added, and the check for duplicates reports it.
    if (match && match !== 'unclear')
      changes.update(coveredIndividuals, match.id, mergedPerson(match, person));
    else {
      const { name, ssn, birthDate } = isEmployee ? kept : person;
      addCovered(changes, kept.id, { ...person, name, ssn, birthDate });
    }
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

  // Not a partial type: a field that is added to an employee must be given its rule here.
  const merged: EmployeeDetails = {
    title: ours.title || theirs.title,
    name: ours.name,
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
  };
  // The employee's own covered row follows these, and keeps its own where the merge changes nothing.
  const title = merged.title === ours.title ? undefined : merged.title;
  updateEmployee(changes, ours, {
    ...merged,
    title,
    name: merged.name === ours.name ? undefined : merged.name,
  });
  mergeCovered(changes, changes.store.get(employees, ours.id), other);
  changes.update(employees, theirs.id, { status: 'O' });
}
