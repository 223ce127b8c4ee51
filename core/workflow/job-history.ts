import { addDays, type CalendarDate } from '../model/values/dates.ts';
import {
  hasLeft,
  jobOn,
  standardRate,
  statedParts,
  UNKNOWN_JOB,
  type DatedJob,
  type Job,
  type JobChange,
} from '../model/facts/job-history.ts';
import type { Employment, Worker } from '../model/facts/roster.ts';
import type { ChangeSet } from '../store/journal/change-set.ts';
import { jobChanges } from '../store/tables/benefits.ts';
import { employments } from '../store/tables/roster.ts';
import { saveEmployment, type EmploymentPatch } from './roster.ts';
import { saveRecord } from './save-record.ts';

export interface StatedChange extends Partial<Job> {
  effective: CalendarDate;
  /** A departure whose kind the file does not give. One that is already known for that day stands. */
  isImplied?: boolean;
}

/** What one file says about one person's job. */
export interface JobReport {
  hires: readonly CalendarDate[];
  /** Of two on the same day, the later in this list stands. */
  changes: readonly StatedChange[];
  /** For a file that is the whole truth up to this day: a termination that it does not repeat is withdrawn. */
  completeThrough?: CalendarDate;
  /** More values for the periods that start on `hires`. */
  period?: EmploymentPatch;
}

export interface RecordedJob {
  changed: boolean;
  /** A period with no known end is followed by a rehire. */
  lacksTermination: boolean;
}

type Departure = Pick<StatedChange, 'effective' | 'status'>;

function departures(history: readonly StatedChange[]): Departure[] {
  return history.filter(({ status }) => status && hasLeft(status));
}

/** The departures from the period that starts on `hire`. One may fall on the very day of the rehire. */
function within(left: readonly Departure[], hire: CalendarDate, hires: readonly CalendarDate[]): Departure[] {
  const next = hires.find((date) => date > hire);
  return left.filter(({ effective }) => effective > hire && (next === undefined || effective <= next));
}

function merged(stored: readonly JobChange[], report: JobReport): DatedJob[] {
  const byDate = new Map<CalendarDate, DatedJob>(stored.map((change) => [change.effective, { ...change }]));
  const hired = report.hires.flatMap((effective): StatedChange[] => {
    const status = byDate.get(effective)?.status;
    return status && !hasLeft(status) ? [] : [{ effective, status: 'active' }];
  });
  for (const change of [...hired, ...report.changes]) {
    const { effective } = change;
    const known = byDate.get(effective)?.status;
    if (change.isImplied && known && hasLeft(known)) continue;
    byDate.set(effective, { ...(byDate.get(effective) ?? UNKNOWN_JOB), ...statedParts(change), effective });
  }
  for (const date of report.hires) {
    const onHire = byDate.get(date);
    if (onHire?.status && hasLeft(onHire.status)) onHire.status = 'active';
  }
  return [...byDate.values()].sort((a, b) => a.effective.localeCompare(b.effective));
}

/** The days on which the file puts someone back to work, whether or not it moves the hire date. */
function returns(history: readonly DatedJob[], report: JobReport): CalendarDate[] {
  const statuses = history.filter(({ status }) => status !== null);
  return statuses.flatMap(({ effective, status }, at) => {
    const previous = statuses[at - 1]?.status;
    const isStated = report.changes.some((change) => change.effective === effective && change.status);
    return isStated && status && previous && hasLeft(previous) && !hasLeft(status) ? [effective] : [];
  });
}

/** Drops each stored departure that the file corrects or withdraws. */
function withdraw(history: DatedJob[], report: JobReport, hires: readonly CalendarDate[]): void {
  const { completeThrough } = report;
  for (const hire of report.hires) {
    const stated = within(departures(report.changes), hire, hires);
    for (const change of within(departures(history), hire, hires)) {
      if (stated.some(({ effective }) => effective === change.effective)) continue;
      const isWithdrawn =
        completeThrough === undefined
          ? stated.some(({ status }) => status === change.status)
          : stated.length > 0 || (change.effective <= completeThrough && hire === hires.at(-1));
      if (isWithdrawn) change.status = null;
    }
  }
}

function saveHistory(
  changes: ChangeSet,
  { ein, ssn }: Worker,
  stored: JobChange[],
  history: DatedJob[],
): boolean {
  let changed = false;
  for (const change of history) {
    const known = stored.find(({ effective }) => effective === change.effective);
    const isEmpty = Object.keys(statedParts(change)).length === 0;
    if (isEmpty && known) changes.remove(jobChanges, known.id);
    const saved = isEmpty ? null : saveRecord(changes, jobChanges, known, { ...change, ein, ssn });
    changed ||= saved ? saved.outcome !== 'unchanged' : known !== undefined;
  }
  return changed;
}

function latestValues(job: Job): EmploymentPatch {
  return {
    expectedStatus: job.expectedStatus ?? undefined,
    payType: job.payType ?? undefined,
    payRate: job.payRate === null ? undefined : standardRate(job),
    workState: job.workState ?? undefined,
  };
}

function sortedDates(dates: readonly CalendarDate[]): CalendarDate[] {
  return [...new Set(dates)].sort((a, b) => a.localeCompare(b));
}

/** Adds a file's changes to the job history, and brings the periods of employment into line with it. */
export function recordJob(changes: ChangeSet, worker: Worker, report: JobReport): RecordedJob {
  const stored = changes.store.all(jobChanges, { ein: worker.ein, ssn: worker.ssn });
  const periods = changes.store.all(employments, { workerId: worker.id });
  const history = merged(stored, report);
  const known = sortedDates([...periods.map(({ hireDate }) => hireDate), ...report.hires]);
  withdraw(
    history,
    report,
    sortedDates([...known, ...(report.completeThrough ? [] : returns(history, report))]),
  );
  const named = sortedDates([...report.hires, ...returns(history, report)]);
  const hires = sortedDates([...known, ...named]);
  // A departure on the day of a rehire is not in the history, where the rehire takes its place.
  const left = [
    ...departures(history),
    ...departures(report.changes).filter((one) => hires.includes(one.effective)),
  ];

  function endOf(hire: CalendarDate, period: Employment | undefined): CalendarDate | null {
    const [first] = sortedDates(within(left, hire, hires).map(({ effective }) => effective));
    const end = period?.terminationDate ?? null;
    if (end !== null && !named.includes(hire)) return end;
    if (first) return addDays(first, -1);
    if (end === null || hire !== hires.at(-1)) return end;
    const isWithdrawn =
      within(departures(stored), hire, hires).length > 0 || (report.completeThrough ?? end) > end;
    return isWithdrawn ? null : end;
  }

  const result = { changed: saveHistory(changes, worker, stored, history), lacksTermination: false };
  for (const [at, hire] of hires.entries()) {
    const next = hires[at + 1];
    const terminationDate = endOf(
      hire,
      periods.find(({ hireDate }) => hireDate === hire),
    );
    const job = jobOn(history, next ? addDays(next, -1) : null);
    const values = named.includes(hire) ? { ...latestValues(job), ...report.period } : {};
    const { outcome } = saveEmployment(changes, worker.id, hire, { ...values, terminationDate });
    result.changed ||= outcome !== 'unchanged';
    result.lacksTermination ||=
      terminationDate === null && next !== undefined && [hire, next].some((day) => named.includes(day));
  }
  return result;
}
