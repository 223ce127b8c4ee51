import { addDays, type CalendarDate } from '../../../../model/values/dates.ts';
import {
  hasLeft,
  isOnLeave,
  jobOn,
  standardRate,
  standardUnit,
  UNKNOWN_JOB,
  type DatedJob,
  type Job,
  type JobStatus,
} from '../../../../model/facts/job-history.ts';
import type { Employment, RosterEntry } from '../../../../model/facts/roster.ts';
import type { HrRow } from './hr-fields.ts';

interface DatedStatus {
  effective: CalendarDate;
  status: JobStatus;
}

function byDate(a: { effective: CalendarDate }, b: { effective: CalendarDate }): number {
  return a.effective.localeCompare(b.effective);
}

function adpStatus(status: JobStatus): JobStatus {
  if (status === 'retired' || status === 'deceased') return status;
  return hasLeft(status) ? 'terminated' : isOnLeave(status) ? 'leave' : 'active';
}

/** The period's dates decide, as the clerk may have corrected them on the roster. */
function statusesOf(
  period: Employment,
  rehire: CalendarDate | undefined,
  history: readonly DatedJob[],
): DatedStatus[] {
  const left = period.terminationDate && addDays(period.terminationDate, 1);
  const statuses = history.flatMap(({ effective, status }) => {
    if (status === null || effective < period.hireDate || (rehire && effective >= rehire)) return [];
    return hasLeft(status) === (left !== null && effective >= left) ? [{ effective, status }] : [];
  });
  const has = (day: CalendarDate): boolean => statuses.some(({ effective }) => effective === day);
  if (!has(period.hireDate)) statuses.push({ effective: period.hireDate, status: 'active' });
  if (left && !has(left)) statuses.push({ effective: left, status: 'terminated' });
  return statuses.sort(byDate);
}

/** What only the roster knows of a period is dated from its hire. */
function fromRoster(
  period: Employment,
  rehire: CalendarDate | undefined,
  history: readonly DatedJob[],
): DatedJob {
  const { hireDate, expectedStatus, payType, payRate, workState } = period;
  const known = jobOn(
    history.filter(({ effective }) => !rehire || effective < rehire),
    null,
  );
  const hasPay = known.payRate === null && payRate !== null && payType !== null;
  return {
    ...UNKNOWN_JOB,
    effective: hireDate,
    expectedStatus: known.expectedStatus ? null : expectedStatus,
    payType: known.payType ? null : payType,
    workState: known.workState ? null : workState || null,
    ...(hasPay && { payRate, payUnit: standardUnit(payType) }),
  };
}

/** A group of columns with one effective date: its latest change by `day`, or else its first. */
function partOn(
  history: readonly DatedJob[],
  parts: readonly (keyof Job)[],
  day: CalendarDate,
): DatedJob | undefined {
  const changes = history.filter((change) => parts.some((part) => change[part] !== null));
  const change = changes.findLast(({ effective }) => effective <= day) ?? changes[0];
  return change && { ...jobOn(changes, change.effective), effective: change.effective };
}

function jobColumns(
  history: readonly DatedJob[],
  day: CalendarDate,
  warn: (message: string) => void,
): Partial<HrRow> {
  const job = partOn(history, ['payType', 'workState', 'hrStatus', 'title'], day);
  const expected = partOn(history, ['expectedStatus'], day);
  const pay = partOn(history, ['payRate'], day);
  const salary = pay ? standardRate({ ...pay, payType: 'S' }) : null;
  if (expected?.expectedStatus === 'V')
    warn('ADP has no status for variable hours, so those people are written as PT.');
  if (pay && pay.payUnit !== 'hour' && salary === null)
    warn('Pay by the day or the shift has no column, and was left out.');
  return {
    jobDate: job?.effective,
    payType: job?.payType,
    workState: job?.workState,
    hrStatus: job?.hrStatus,
    title: job?.title ?? '',
    employeeType: expected?.expectedStatus === 'S' ? 'S' : '',
    expectedStatus: expected && (expected.expectedStatus === 'FT' ? 'FT' : 'PT'),
    expectedDate: expected?.effective,
    ...(pay?.payUnit === 'hour' && { hourlyRate: pay.payRate, hourlyDate: pay.effective }),
    ...(salary !== null && { salary, salaryDate: pay?.effective }),
  };
}

/** One record for each day on which something changed, oldest first. */
export function hrRecords(
  { worker, periods, history: stored }: RosterEntry & { history: readonly DatedJob[] },
  warn: (message: string) => void,
): Partial<HrRow>[] {
  const rehireAfter = (at: number): CalendarDate | undefined => periods[at + 1]?.hireDate;
  const history = [
    ...periods.map((period, at) => fromRoster(period, rehireAfter(at), stored)),
    ...stored,
  ].sort(byDate);
  const records = periods.flatMap((period, at) => {
    const { hireDate, terminationDate } = period;
    const rehire = rehireAfter(at);
    const statuses = statusesOf(period, rehire, stored);
    const during = history.filter(
      ({ effective }) => (at === 0 || effective >= hireDate) && (!rehire || effective < rehire),
    );
    const days = new Set([...statuses, ...during].sort(byDate).map(({ effective }) => effective));
    return [...days].map((day): Partial<HrRow> => {
      const { status, effective } = statuses.findLast((one) => one.effective <= day) ?? {
        status: 'active',
        effective: hireDate,
      };
      const job = jobColumns(history, day === rehire ? addDays(day, -1) : day, warn);
      return {
        ...worker,
        ...worker.name,
        ...job,
        jobDate: job.jobDate ?? hireDate,
        hireDate,
        firstHireDate: periods[0]?.hireDate,
        status: adpStatus(status),
        statusDate: effective,
        termDate: hasLeft(status) && terminationDate ? addDays(terminationDate, 1) : null,
      };
    });
  });
  return records.filter((record, at) => JSON.stringify(record) !== JSON.stringify(records[at - 1]));
}
