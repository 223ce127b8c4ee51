import type { Ein, Ssn } from '../../../model/values/identifiers.ts';
import { listName, type PersonName } from '../../../model/values/names.ts';
import { isAnotherName } from '../../../model/aca-file/same-person.ts';
import type { Worker } from '../../../model/facts/roster.ts';
import { findWorker } from '../../../store/queries/roster.ts';
import type { ImportRun } from '../../import-run.ts';

/** Names the person whom a row with only an SSN is about. The row is kept even if the roster lacks them. */
export function nameFromRoster(run: ImportRun, ein: Ein, ssn: Ssn): void {
  const worker = findWorker(run.store, ein, ssn);
  if (worker) run.who = listName(worker.name);
  else run.warn('SSN', 'Nobody on the roster has this SSN yet. Check the number, or import the roster.');
}

export function warnOfAnotherName(
  run: ImportRun,
  column: string,
  known: Worker | undefined,
  given: Partial<PersonName> | undefined,
): void {
  if (known && isAnotherName(known.name, given))
    run.warn(column, `The roster had this SSN as ${listName(known.name)}. Check that it is the same person.`);
}
