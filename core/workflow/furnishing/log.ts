import { formatAddress } from '../../model/values/address.ts';
import { formatDate, type CalendarDate } from '../../model/values/dates.ts';
import { employeeLabel } from '../../model/aca-file/employee.ts';
import type { DeliveryMethod, FurnishedCopy } from '../../model/outputs/furnishing.ts';
import type { PrintRun } from '../../model/outputs/printing.ts';
import type { ReportProgress } from '../../model/progress.ts';
import { Refusal } from '../../model/refusal.ts';
import type { Statement } from '../../returns/statement.ts';
import { copiesOf, printedCopies, thawStatement, type PrintedCopy } from '../../store/queries/furnishing.ts';
import { scopeOf, type FurnishingScope } from '../../store/queries/furnishing-scope.ts';
import type { Ledger } from '../../store/journal/ledger.ts';
import type { Store } from '../../store/store.ts';
import { furnishedCopies } from '../../store/tables/furnishing.ts';
import { consentsInForce } from './consent.ts';
import { checkNotFuture } from './dates.ts';
import { changesSince } from './standing.ts';

export interface Delivery {
  method: DeliveryMethod;
  furnishedOn: CalendarDate;
  /** Without it, everyone in the run who is not yet in the log from that run. */
  acaNumbers?: readonly number[] | undefined;
}

function chosenCopies(store: Store, run: PrintRun, acaNumbers: Delivery['acaNumbers']): PrintedCopy[] {
  const printed = printedCopies(store, run.id);
  if (acaNumbers === undefined) {
    const left = printed.filter(({ isRecorded }) => !isRecorded);
    if (left.length > 0) return left;
    throw new Refusal(`All of run ${run.id} is already in the log. To record another copy, name the person.`);
  }
  const byNumber = new Map(printed.map((copy) => [copy.acaNumber, copy]));
  return [...new Set(acaNumbers)].map((acaNumber) => {
    const copy = byNumber.get(acaNumber);
    if (!copy)
      throw new Refusal(`ACA number ${acaNumber} was not printed in run ${run.id}. Choose another run.`);
    return copy;
  });
}

function versionOf(store: Store, scope: FurnishingScope, statement: Statement): number {
  const earlier = copiesOf(store, scope, statement.form);
  const same = earlier.find(({ formId }) => changesSince(store, formId, statement).length === 0);
  return same?.version ?? Math.max(0, ...earlier.map(({ version }) => version)) + 1;
}

/** The log lines for forms of a run, as they were printed, whatever has been edited since. */
export function logLinesFor(
  store: Store,
  run: PrintRun,
  { method, furnishedOn, acaNumbers }: Delivery,
  { today, progress }: { today: CalendarDate; progress: ReportProgress },
): Omit<FurnishedCopy, 'id'>[] {
  checkNotFuture(furnishedOn, today);
  if (furnishedOn < run.printedOn)
    throw new Refusal(
      `Run ${run.id} was printed on ${formatDate(run.printedOn)}. Give that day or a later one.`,
    );
  const { ein, taxYear, id: runId } = run;
  const scope = scopeOf(store, run);
  const consented = consentsInForce(store, run, furnishedOn);
  const lines = chosenCopies(store, run, acaNumbers).map(({ formId, acaNumber, mark }, at, all) => {
    progress('Recording what was furnished', at, all.length);
    const statement = thawStatement(store, formId);
    const { name, ssn, address } = statement.form;
    const places = {
      mail: formatAddress(address),
      hand: '',
      electronic: consented.get(acaNumber)?.email,
    };
    const [sentTo, version] = [places[method] ?? '', versionOf(store, scope, statement)];
    return {
      ein,
      taxYear,
      acaNumber,
      name,
      ssn,
      runId,
      formId,
      mark,
      version,
      furnishedOn,
      method,
      sentTo,
      returnedOn: null,
    };
  });
  const unreachable = method === 'hand' ? [] : lines.filter(({ sentTo }) => sentTo === '');
  if (unreachable.length === 0) return lines;
  throw new Refusal(
    method === 'mail'
      ? 'These forms were printed with no address, so they cannot have been mailed. Record them as given by hand first.'
      : 'Electronic delivery needs consent, and these people had not given it on that day. Record their consent, or furnish on paper.',
    unreachable.map(employeeLabel),
  );
}

/** `null` takes the mark off again. */
export function markReturned(
  ledger: Ledger,
  copyId: number,
  returnedOn: CalendarDate | null,
  today: CalendarDate,
): void {
  const { method, furnishedOn } = ledger.store.get(furnishedCopies, copyId);
  if (returnedOn !== null) {
    checkNotFuture(returnedOn, today);
    if (method === 'hand')
      throw new Refusal('That copy was handed over, so it cannot have come back undelivered.');
    if (returnedOn < furnishedOn)
      throw new Refusal(`That copy was sent on ${formatDate(furnishedOn)}. Give that day or a later one.`);
  }
  ledger.update(furnishedCopies, copyId, { returnedOn });
}
