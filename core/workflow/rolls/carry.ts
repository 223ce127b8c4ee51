import {
  needsAgeAndZip,
  needsAmount,
  STATUSES,
  type OfferCode,
  type SafeHarborCode,
  type Status,
} from '../../model/aca-file/codes.ts';
import type { MonthLines } from '../../model/aca-file/employee.ts';
import type { Cents } from '../../model/values/money.ts';
import type { ReportProgress } from '../../model/progress.ts';
import type { Named, RunNotes } from '../../model/run-notes.ts';
import type { ChangeSet } from '../../store/journal/change-set.ts';

/** One load or roll under way. */
export interface Run {
  changes: ChangeSet;
  notes: RunNotes;
  progress: ReportProgress;
}

/** Values that take the place of the ones being carried. */
export interface NewLines {
  offer?: OfferCode | undefined;
  amount?: Cents | undefined;
  safeHarbor?: SafeHarborCode | undefined;
}

export function carryLines(lines: MonthLines, change: NewLines): MonthLines {
  const { offer = lines.offer, amount = lines.amount, safeHarbor = lines.safeHarbor } = change;
  const isCopy = change.offer === undefined && change.amount === undefined;
  return {
    offer,
    amount: isCopy || needsAmount(offer) ? amount : null,
    safeHarbor,
    zip: change.offer === undefined || needsAgeAndZip(offer) ? lines.zip : null,
  };
}

export function rolls(status: Status, nonEmployees: boolean): boolean {
  return status === 'A' || (status === 'N' && nonEmployees);
}

/** Why someone of this status does not roll. */
export function statusReason(status: Status): string {
  return status === 'N' ? 'non-employees were not asked for' : `the status is ${STATUSES[status]}`;
}

export function noteAmount(notes: RunNotes, lines: MonthLines, change: NewLines, who: Named): void {
  if (lines.offer === null) return;
  if (needsAmount(lines.offer) && lines.amount === null)
    notes.check(`Code ${lines.offer} needs an amount on line 15, and has none`, who);
  if (!needsAmount(lines.offer) && change.amount !== undefined)
    notes.skip(`The new amount was left off, because code ${lines.offer} does not allow one`, who);
}
