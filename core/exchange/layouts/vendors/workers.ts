import { EMPTY_ADDRESS } from '../../../model/values/address.ts';
import type { Ein, Ssn } from '../../../model/values/identifiers.ts';
import type { JobChange } from '../../../model/facts/job-history.ts';
import type { RosterEntry } from '../../../model/facts/roster.ts';
import { findWorker, readRoster } from '../../../store/queries/roster.ts';
import type { Store } from '../../../store/store.ts';
import { jobChanges } from '../../../store/tables/benefits.ts';
import { recordJob, type JobReport } from '../../../workflow/job-history.ts';
import { saveWorker, type WorkerPatch } from '../../../workflow/roster.ts';
import type { ImportRun, Outcome } from '../../import-run.ts';
import { einsIn, isInScope, type ExportScope } from '../../export-scope.ts';
import { warnOfAnotherName } from '../roster/on-roster.ts';
import { mergedAddress } from './vendor-cells.ts';

/** Stores a person and their job. An empty birth date leaves the stored one alone. */
export function saveWorkerAndJob(
  run: ImportRun,
  key: { ein: Ein; ssn: Ssn },
  patch: WorkerPatch,
  report: JobReport,
): Outcome {
  const { ein, ssn } = key;
  const known = findWorker(run.store, ein, ssn);
  warnOfAnotherName(run, '', known, patch.name);
  const address = mergedAddress(known?.address ?? EMPTY_ADDRESS, patch.address);
  const saved = saveWorker(run.changes, ein, ssn, {
    ...patch,
    address,
    birthDate: patch.birthDate ?? undefined,
  });
  const { changed, lacksTermination } = recordJob(run.changes, saved.record, report);
  if (lacksTermination)
    run.warn(
      '',
      'There are two hire dates, and nothing says when the earlier period ended. On the roster, enter its last day, or remove the period whose hire date is wrong.',
    );
  return saved.outcome === 'unchanged' && changed ? 'changed' : saved.outcome;
}

/** The people whom an export covers: with `--year`, those employed at some time in it. */
export function* rosterInScope(
  store: Store,
  scope: ExportScope,
  warn: (message: string) => void,
): Generator<RosterEntry & { history: JobChange[] }> {
  for (const ein of einsIn(store, scope)) {
    for (const { worker, periods } of readRoster(store, ein)) {
      if (periods.length === 0) warn('People on the roster with no hire date were left out.');
      if (periods.some((period) => isInScope({ start: period.hireDate, end: period.terminationDate }, scope)))
        yield { worker, periods, history: store.all(jobChanges, { ein, ssn: worker.ssn }) };
    }
  }
}
