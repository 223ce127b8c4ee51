import type { AcaFile } from '../../model/aca-file/aca-file.ts';
import type { Exception } from '../../model/exceptions.ts';
import { isTestTin } from '../../model/outputs/filing.ts';
import { findExceptions } from '../../rules/checks/find-exceptions.ts';
import type { Comparison } from './compare.ts';
import type { DueSubmission } from './due.ts';

const DECEMBER = 12;

/** The test site's TINs are ones that were never issued, which the checks would otherwise report. */
function isAboutTestTin({ employer, households }: AcaFile): (exception: Exception) => boolean {
  const byId = new Map(households.map((household) => [household.employee.id, household]));
  return ({ field, employeeId, coveredId }) => {
    const household = byId.get(employeeId ?? 0);
    const person = household?.covered.find(({ id }) => id === coveredId) ?? household?.employee;
    const tins: Record<string, string | null | undefined> = {
      ssn: person?.ssn,
      ein: employer.ein,
      governmentEin: employer.governmentEin,
    };
    return isTestTin(tins[field ?? ''] ?? '');
  };
}

/**
 * The rejects and errors of the employer itself, and of the people whose forms are about to be written.
 * With `isFirstFiling`, also those of people who get no form, since they may be owed one.
 */
export function blockingExceptions(
  { file, computed }: Comparison,
  due: readonly DueSubmission[],
  { isTest, isFirstFiling }: { isTest: boolean; isFirstFiling: boolean },
): Exception[] {
  if (due.length === 0 && !isFirstFiling) return [];
  const written = new Set(due.flatMap(({ forms }) => forms.map(({ employeeId }) => employeeId)));
  const withoutForm = new Set(computed.withoutForm.map(({ employeeId }) => employeeId));
  function isInQuestion({ employeeId, ruleId }: Exception): boolean {
    // An employer with no forms is passed over with a note, so that it does not hold up the others.
    if (employeeId === null) return due.length > 0 && ruleId !== 'no-forms';
    return withoutForm.has(employeeId) ? isFirstFiling : written.has(employeeId);
  }
  const isExcused = isTest ? isAboutTestTin(file) : () => false;
  return findExceptions(file, computed, DECEMBER, { blockingOnly: true }).filter(
    (exception) => isInQuestion(exception) && !isExcused(exception),
  );
}
