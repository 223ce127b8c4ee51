import { groupFew } from '../../../model/group-few.ts';
import type { Worker } from '../../../model/facts/roster.ts';
import type { Ein, Ssn } from '../../../model/values/identifiers.ts';
import { workers } from '../../../store/tables/roster.ts';
import { employeeNumberColumn } from '../../cells/common-fields.ts';
import { RowProblem, type ImportRun } from '../../import-run.ts';
import { numberKey } from '../aca-file/employee-index.ts';

export const numberInPlaceOfSsn = {
  ...employeeNumberColumn,
  columns: employeeNumberColumn.columns.map((one) => ({
    ...one,
    importOnly: true,
    note: 'In place of the SSN, for someone on the roster',
  })),
};

type SsnOf = (ein: Ein, ssn: Ssn | null | undefined, employeeNumber: string | undefined) => Ssn;

/** Gives a row's SSN, or else that of the one person on the roster who has its employee number. */
export function ssnFinder(run: ImportRun, ssnHeading = 'SSN'): SsnOf {
  const rosters = new Map<Ein, Map<string, Worker[]>>();
  return (ein, ssn, employeeNumber) => {
    if (ssn) return ssn;
    if (!employeeNumber) throw new RowProblem(ssnHeading, 'This cannot be left empty. Fill it in.');
    const roster =
      rosters.get(ein) ??
      groupFew(run.store.all(workers, { ein }), (worker) => numberKey(worker.employeeNumber));
    rosters.set(ein, roster);
    const [worker, another] = roster.get(numberKey(employeeNumber)) ?? [];
    if (worker && !another) return worker.ssn;
    throw new RowProblem(
      'Employee Number',
      `${worker ? 'More than one person' : 'Nobody'} on the roster has this number. Correct it, or give the SSN.`,
    );
  };
}
