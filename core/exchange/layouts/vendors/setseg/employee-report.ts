import { addDays, type CalendarDate } from '../../../../model/values/dates.ts';
import {
  hasLeft,
  jobOn,
  statedParts,
  type Job,
  type JobChange,
  type JobStatus,
} from '../../../../model/facts/job-history.ts';
import type { JobReport, StatedChange } from '../../../../workflow/job-history.ts';
import type { RowOf } from '../../../cells/fields.ts';
import type { employeeFields } from './employee-fields.ts';

export type EmployeeRow = RowOf<typeof employeeFields>;

interface Tenure {
  hire: CalendarDate;
  end: CalendarDate | null;
  /** The row that describes it. */
  row: EmployeeRow;
}

/** One person may have a row for each employee ID. Jobs that overlap are one period of employment. */
function tenuresOf(rows: readonly EmployeeRow[]): Tenure[] {
  const tenures: Tenure[] = [];
  for (const row of rows.toSorted((a, b) => a.hireDate.localeCompare(b.hireDate))) {
    const end = row.terminationDate && row.terminationDate >= row.hireDate ? row.terminationDate : null;
    const last = tenures.at(-1);
    if (!last || (last.end !== null && last.end < row.hireDate))
      tenures.push({ hire: row.hireDate, end, row });
    else if (last.end !== null && (end === null || end > last.end)) Object.assign(last, { end, row });
  }
  return tenures;
}

/** The file dates nothing but hires and terminations, so what differs from the history changed by `day`. */
function changeBy(
  day: CalendarDate,
  { hire, end, row }: Tenure,
  history: readonly JobChange[],
): StatedChange {
  const effective = day < hire ? hire : end !== null && end < day ? end : day;
  const since = history.filter((change) => change.effective >= hire);
  const statuses = since.filter(({ status }) => status !== null && !hasLeft(status));
  const known: Job = { ...jobOn(since, effective), status: jobOn(statuses, effective).status ?? 'active' };
  const stated = statedParts({
    ...row,
    status: hasLeft(row.status) ? null : row.status,
    title: row.title || null,
    category: row.category || null,
    payUnit: row.payRate === null || row.payRate === undefined ? null : row.payUnit,
  });
  const differs = (part: keyof Job): boolean => stated[part] !== undefined && stated[part] !== known[part];
  const isNewPay = differs('payRate') || differs('payUnit');
  const parts = (Object.keys(stated) as (keyof Job)[]).filter((part) =>
    part === 'payRate' || part === 'payUnit' ? isNewPay : differs(part),
  );
  return { effective, ...Object.fromEntries(parts.map((part) => [part, stated[part]])) };
}

function departure(lastDay: CalendarDate, status: JobStatus | null): StatedChange {
  return { effective: addDays(lastDay, 1), status: status ?? 'terminated', isImplied: status === null };
}

/** What one person's rows say about their job, and the row that describes them now. */
export function reportOf(
  rows: readonly [EmployeeRow, ...EmployeeRow[]],
  day: CalendarDate,
  history: readonly JobChange[],
): { current: EmployeeRow; report: JobReport } {
  const tenures = tenuresOf(rows);
  const changes = tenures.flatMap((tenure, at) => {
    const { hire, end, row } = tenure;
    const earlierEnd =
      at === 0 && row.terminationDate && row.terminationDate < hire ? row.terminationDate : null;
    return [
      ...(earlierEnd ? [departure(earlierEnd, null)] : []),
      changeBy(day, tenure, history),
      ...(end ? [departure(end, hasLeft(row.status) ? row.status : null)] : []),
    ];
  });
  const current = tenures.at(-1)?.row ?? rows[0];
  return {
    current,
    report: {
      hires: tenures.map(({ hire }) => hire),
      changes,
      // A file without the column says nothing about terminations.
      completeThrough: current.terminationDate === undefined ? undefined : day,
      period: { payFrequency: current.payFrequency ?? undefined, group: current.group },
    },
  };
}
