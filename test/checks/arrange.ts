import { change } from '../../core/store/journal/change-set.ts';
import { saveEmployment, savePaycheck, saveWorker } from '../../core/workflow/roster.ts';
import { openDesk, openTestStore } from '../support/desk.ts';
import { saveAcaFile } from '../support/records.ts';
import type { Case } from './cases.ts';

export const AFTER_THE_YEAR = new Date(2026, 0, 20);

/** A database that holds `file`, and a way to call operations for its year on a fixed day. */
export async function arrange(file: Case, databaseFile?: string) {
  const desk = openDesk(databaseFile);
  const store = openTestStore(desk.databaseFile);
  const ids = await saveAcaFile(store, file);
  const { taxYear, ein } = file.employer;

  /** Each check is a date, hours and gross pay in dollars. */
  const addToRoster = (person, periods, checks: [string, number | null, number][] = []) =>
    change(store, 'Arrange', {}, (changes) => {
      const { ssn, name, employeeNumber } = person;
      const { id } = saveWorker(changes, ein, ssn, { name, employeeNumber }).record;
      for (const { hireDate, ...period } of periods) saveEmployment(changes, id, hireDate, period);
      for (const [date, hours, pay] of checks)
        savePaycheck(
          changes,
          id,
          date as never,
          { hours: hours && Math.round(hours * 10_000), grossPay: Math.round(pay * 100) as never },
          new Set(),
        );
    });
  if (file.periods) for (const { employee } of file.households) await addToRoster(employee, file.periods);

  const call = (name, input = {}, now = AFTER_THE_YEAR) => desk.call(name, { taxYear, ...input }, { now });
  const listed = async (criteria = {}, now?: Date) => (await call('exceptions.list', criteria, now)).rows;
  return { desk, store, call, listed, addToRoster, ...ids };
}
