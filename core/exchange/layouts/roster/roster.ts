import { EMPTY_ADDRESS } from '../../../model/values/address.ts';
import { firstDayOf, formatDate, lastDayOf, type CalendarDate } from '../../../model/values/dates.ts';
import { formatEin, type Ein } from '../../../model/values/identifiers.ts';
import { EMPTY_NAME, listName } from '../../../model/values/names.ts';
import {
  isEmployedDuring,
  periodWarning,
  type Employment,
  type Worker,
} from '../../../model/facts/roster.ts';
import { countOf } from '../../../model/values/text.ts';
import { isAnotherName } from '../../../model/aca-file/same-person.ts';
import { findWorker, readRoster, workersRehired } from '../../../store/queries/roster.ts';
import { employers } from '../../../store/tables/aca-file.ts';
import { employments, workers } from '../../../store/tables/roster.ts';
import { checkedPeriod, saveEmployment, saveWorker } from '../../../workflow/roster.ts';
import { withAddress } from '../../cells/common-fields.ts';
import { givenOr } from '../../cells/fields.ts';
import { RowProblem, type ImportRun, type Outcome } from '../../import-run.ts';
import { tableLayout, type RowImporter } from '../../layout.ts';
import { forOneRow, repeatedRow } from '../../row-checks.ts';
import type { SourceRow } from '../../tables/sheet.ts';
import { einsIn } from '../../export-scope.ts';
import { ROSTER_FIELDS, type RosterRow } from './roster-fields.ts';
import { warnOfAnotherName } from './on-roster.ts';

/** Few earn $1,000 in an hour, or less than that in a year. */
function isUnlikelyRate({ payType, payRate }: Employment): boolean {
  return payType !== null && payRate !== null && payRate >= 100_000 === (payType === 'H');
}

class RosterImporter implements RowImporter<RosterRow> {
  readonly #run: ImportRun;
  /** The rows written so far for each worker. */
  readonly #seen = new Map<number, { number: number; hireDate: CalendarDate | undefined }[]>();
  /** Rows for a period before the latest. Their name and address count only if the file has nothing newer. */
  readonly #earlier: { row: RosterRow; source: SourceRow }[] = [];
  readonly #eins = new Set<Ein>();

  constructor(run: ImportRun) {
    this.#run = run;
  }

  row(row: RosterRow, source: SourceRow, mayWait = true): Outcome | 'deferred' {
    const run = this.#run;
    const ein = run.ein(row.ein);
    const known = findWorker(run.store, ein, row.ssn);
    run.who = listName({ ...(known?.name ?? EMPTY_NAME), ...row.name });
    const periods = known ? run.store.all(employments, { workerId: known.id }) : [];
    const hireDate = this.#hireDate(row, periods);
    if (mayWait && hireDate && periods.some((period) => period.hireDate > hireDate)) {
      this.#earlier.push({ row, source });
      return 'deferred';
    }
    this.#check(row, known, periods, hireDate);
    this.#eins.add(ein);

    const seen = (known && this.#seen.get(known.id)) ?? [];
    const isOutdated = seen.some((other) => (other.hireDate ?? '') > (hireDate ?? ''));
    const details = isOutdated
      ? {}
      : { ...row, address: withAddress(known?.address ?? EMPTY_ADDRESS, row.address) };
    const worker = forOneRow(() => saveWorker(run.changes, ein, row.ssn, details), 'Last Name');
    this.#seen.set(worker.record.id, [...seen, { number: source.number, hireDate }]);
    if (!hireDate) return worker.outcome;
    const { outcome, record } = saveEmployment(run.changes, worker.record.id, hireDate, row.period ?? {});
    if (row.period?.payRate && isUnlikelyRate(record))
      run.warn('Pay Rate', 'This does not fit the pay type. Give an hour’s pay for H, and a year’s for S.');
    return outcome === 'unchanged' ? worker.outcome : outcome;
  }

  end(): void {
    const run = this.#run;
    const latestFirst = this.#earlier.sort((a, b) =>
      (b.row.hireDate ?? '').localeCompare(a.row.hireDate ?? ''),
    );
    for (const { row, source } of latestFirst) run.attempt(source, () => this.row(row, source, false));
    for (const ein of this.#eins) {
      if (run.store.count(employers, { ein }) === 0)
        run.warn(
          'EIN',
          `No employer has EIN ${formatEin(ein)} yet. Check the number, or set the employer up.`,
        );
      this.#warnOfOverlaps(ein);
    }
  }

  /** A file with no Hire Date column speaks of the latest period. */
  #hireDate(row: RosterRow, periods: readonly Employment[]): CalendarDate | undefined {
    const hireDate = row.hireDate === undefined ? periods.at(-1)?.hireDate : row.hireDate;
    if (hireDate) return hireDate;
    if (Object.values(row.period ?? {}).some((value) => value !== null && value !== ''))
      throw new RowProblem('Hire Date', 'A period of employment needs its hire date. Fill it in.');
    if (periods.length === 0) this.#run.warn('Hire Date', 'With no hire date, this person cannot be loaded.');
    return undefined;
  }

  #check(
    row: RosterRow,
    known: Worker | undefined,
    periods: readonly Employment[],
    hireDate: CalendarDate | undefined,
  ): void {
    const seen = (known && this.#seen.get(known.id)) ?? [];
    if (known && seen[0] && isAnotherName(known.name, row.name))
      throw new RowProblem(
        'SSN',
        `Row ${seen[0].number} has the same SSN under another name. Correct one of the two.`,
      );
    const twin = seen.find((other) => other.hireDate === hireDate);
    if (twin) throw repeatedRow('person and hire date', twin.number);
    warnOfAnotherName(this.#run, 'SSN', known, row.name);
    if (!hireDate) return;
    const stored = periods.find((period) => period.hireDate === hireDate);
    const terminationDate = givenOr(row.period?.terminationDate, stored?.terminationDate ?? null);
    forOneRow(() => checkedPeriod({ hireDate, terminationDate }), 'Termination Date');
  }

  #warnOfOverlaps(ein: Ein): void {
    const run = this.#run;
    for (const workerId of workersRehired(run.store, ein)) {
      if (!this.#seen.has(workerId)) continue;
      const periods = run.store.all(employments, { workerId });
      run.who = listName(run.store.get(workers, workerId).name);
      for (const [at, period] of periods.entries()) {
        const doubt = periodWarning(period, periods[at + 1]);
        if (doubt)
          run.warn('Termination Date', `Hired ${formatDate(period.hireDate)}. ${doubt} Give its last day.`);
      }
    }
    run.who = '';
  }
}

export const rosterLayout = tableLayout({
  name: 'roster',
  title: 'Payroll roster',
  description: 'One row for each period of employment.',
  fields: ROSTER_FIELDS,
  recognizes: (has) => has('hireDate') || has('period'),
  begin: (run) => new RosterImporter(run),
  *rows(store, scope, warn) {
    const { taxYear } = scope;
    let leftOut = 0;
    for (const ein of einsIn(store, scope)) {
      for (const { worker, periods } of readRoster(store, ein)) {
        if (periods.length === 0) yield worker;
        else if (taxYear && !isEmployedDuring(periods, firstDayOf(taxYear, 1), lastDayOf(taxYear, 12)))
          leftOut += 1;
        else for (const period of periods) yield { ...worker, hireDate: period.hireDate, period };
      }
    }
    if (leftOut > 0) warn(`Left out: ${countOf(leftOut, 'person', 'people')} not employed in ${taxYear}.`);
  },
});
