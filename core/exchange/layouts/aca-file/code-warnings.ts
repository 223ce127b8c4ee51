import type { EmployerSetup } from '../../../model/aca-file/aca-file.ts';
import { sameLines, type Employee } from '../../../model/aca-file/employee.ts';
import type { Employer } from '../../../model/aca-file/employer.ts';
import { findHouseholdExceptions } from '../../../rules/checks/find-exceptions.ts';
import { readSetup } from '../../../store/queries/aca-file.ts';
import type { ImportRun } from '../../import-run.ts';

/** The exception rules that find one code contradicting another, and the column that each points at. */
const CONTRADICTIONS = new Map([
  ['code-1g-part-year', 'Line 14'],
  ['line-15-missing', 'Line 15'],
  ['line-15-not-allowed', 'Line 15'],
  ['enrolled-without-offer', 'Line 16'],
  ['offer-while-not-employed', 'Line 16'],
  ['multiemployer-with-offer', 'Line 16'],
  ['safe-harbor-without-offer', 'Line 16'],
  ['line-17-missing', 'Line 17'],
  ['line-17-not-allowed', 'Line 17'],
]);

/** All that those rules look at. */
function patternOf({ employerId, status, selfInsured, months }: Employee): string {
  let [pattern, previous] = [`${employerId}${status}${selfInsured}`, months[11]];
  for (const [at, month] of months.entries()) {
    const { offer, amount, safeHarbor, zip } = month;
    if (at === 0 || !sameLines(month, previous))
      pattern += `${offer}${safeHarbor}${amount === null}${zip === null}`;
    previous = month;
  }
  return pattern;
}

/** Gives a check that flags contradictory codes. Most people share a few patterns, so each sound one is checked once. */
export function codeChecker(run: ImportRun): (employee: Employee, employer: Employer) => void {
  const sound = new Set<string>();
  const setups = new Map<number, EmployerSetup>();
  return (employee, employer) => {
    const pattern = patternOf(employee);
    if (sound.has(pattern)) return;
    const setup = setups.get(employer.id) ?? readSetup(run.store, employer);
    setups.set(employer.id, setup);
    const found = findHouseholdExceptions(setup, { employee, covered: [] }, 12).filter(({ ruleId }) =>
      CONTRADICTIONS.has(ruleId),
    );
    for (const { ruleId, message, fix } of found)
      run.warn(CONTRADICTIONS.get(ruleId) ?? '', `${message} ${fix}`);
    if (found.length === 0) sound.add(pattern);
  };
}
