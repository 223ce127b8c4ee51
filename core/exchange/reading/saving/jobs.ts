import { standardUnit, UNKNOWN_JOB } from '../../../model/facts/job-history.ts';
import { HOUR, type EmployedDates, type ExpectedStatus, type Worker } from '../../../model/facts/roster.ts';
import { stated } from '../../../model/patch.ts';
import { daysBetween } from '../../../model/values/dates.ts';
import { sumOf } from '../../../model/values/sums.ts';
import { jobChanges } from '../../../store/tables/benefits.ts';
import { categories } from '../../../store/tables/determinations.ts';
import { employments } from '../../../store/tables/roster.ts';
import { saveEmployment, type EmploymentPatch } from '../../../workflow/roster.ts';
import { saveRecord } from '../../../workflow/save-record.ts';
import type { Person } from '../people.ts';
import { FULL_TIME_WEEK } from '../rows/job.ts';
import type { JobRow } from '../rows/line.ts';
import type { Check } from './paychecks.ts';
import type { JobLine } from './periods.ts';
import { filesDisagree, statusOverTime } from './status-changes.ts';
import { askOf, credit, LONGEST_WAIT, type PeopleQuestion, type Saving } from './saving.ts';

const BY_STATUS = { FT: 'Full-time', PT: 'Part-time' };
const NO_STATUS: PeopleQuestion = {
  about: 'Nothing says whether the job is full-time',
  text: '[has|have] nothing in the files to say whether they work full-time, which is 30 hours a week. What are they? If they differ, add a report of statuses or hours.',
  choices: BY_STATUS,
};
const MISLABELLED: PeopleQuestion = {
  about: 'A status that the usual hours contradict',
  text: '[has|have] a status that the usual hours contradict, as 30 hours a week is full-time. The hours decide for now. Which is right?',
  choices: { hours: 'The hours', status: 'The status' },
};
const TWO_JOBS: PeopleQuestion = {
  about: 'Several jobs at once',
  text: '[has|have] several rows for one time that disagree, or that together reach 30 hours a week. They count as full-time for now. What are they?',
  choices: BY_STATUS,
};
const INELIGIBLE: PeopleQuestion = {
  about: 'Full-time and marked as not eligible in YEAR',
  text: '[is|are] full-time, yet marked as not eligible for coverage. No offer is claimed for now. Were they offered the plan?',
  choices: { no: 'No', yes: 'Yes, like other full-time employees' },
};

/** The category of those who are offered nothing. */
const NOT_OFFERED = 'Not offered';

/** The payroll's own rows are believed over another report's mention of the job. */
export function jobLinesOf({ lines, worker }: Person, { hasRoster }: Saving): JobLine[] {
  const all = lines.filter((line): line is JobLine => line.job !== undefined);
  const own = all.filter(({ job }) => !job.isAside);
  if (own.some(({ job }) => job.hires.length > 0))
    return [
      ...own,
      ...all
        .filter(({ job }) => job.isAside)
        .map((line) => ({
          ...line,
          job: {
            ...line.job,
            hires: [],
            ends: [],
            since: null,
            atWorkFrom: null,
            hasLeft: undefined,
            status: undefined,
            weeklyHours: undefined,
          },
        })),
    ];
  return all.filter(
    ({ job, hours }) => !job.isAside || job.tellsOfEnds || (!worker && (!hasRoster || hours)),
  );
}

function statusByHours(
  checks: readonly Check[],
  { hireDate, terminationDate }: EmployedDates,
): ExpectedStatus | undefined {
  const paid = checks.filter(
    ({ first, last, hours }) => hours && last >= hireDate && first <= (terminationDate ?? first),
  );
  const days = paid.flatMap(({ first, last }) => [first, last]).sort();
  const [first, last] = [days[0], days.at(-1)];
  if (!first || !last) return undefined;
  const length =
    daysBetween(
      first > hireDate ? first : hireDate,
      terminationDate && terminationDate < last ? terminationDate : last,
    ) + 1;
  return (7 * sumOf(paid, ({ hours }) => hours ?? 0)) / HOUR / Math.max(7, length) >= FULL_TIME_WEEK
    ? 'FT'
    : 'PT';
}

function statusOf(saving: Saving, person: Person, lines: readonly JobLine[]): ExpectedStatus | undefined {
  if (filesDisagree(lines)) return 'FT';
  const told = lines.filter(({ job }) => job.status);
  const latest = told.filter(({ job }) => job.since === told.at(-1)?.job.since);
  const [line] = latest;
  if (!line) return undefined;
  const hours = latest
    .filter(({ job, run }) => !job.isAside && run === line.run)
    .map(({ job }) => job.weeklyHours ?? 0);
  const addUp =
    hours.length > 1 &&
    hours.length < 5 &&
    Math.max(...hours) < FULL_TIME_WEEK &&
    sumOf(hours, Number) >= FULL_TIME_WEEK;
  const posts = new Set(latest.map(({ job }) => job.post));
  const holdsSeveral = posts.size === latest.length && latest.every(({ run }) => run === line.run);
  if (
    holdsSeveral &&
    (addUp || (latest.length > 1 && latest.some(({ job }) => job.status === 'FT' && !job.isMislabelled)))
  )
    return 'FT';
  if (addUp || new Set(latest.map(({ job }) => job.status === 'FT')).size > 1)
    return askOf(saving, TWO_JOBS, person, line).reply === 'PT' ? 'PT' : 'FT';
  if (line.job.isMislabelled && askOf(saving, MISLABELLED, person, line).reply === 'status')
    return line.job.status === 'FT' ? 'PT' : 'FT';
  return line.job.status;
}

/** Rows that date a change of status or pay become the job's history. */
function saveChanges(
  { changes, store, ein }: Saving,
  { ssn }: Worker,
  { hireDate }: EmployedDates,
  lines: readonly JobLine[],
): void {
  const textOf = ({ status, payRate }: JobRow): string => `${status} ${payRate}`;
  const dated = lines.filter(({ job }) => job.since && (job.status ?? job.payRate));
  const steps = dated.filter(
    ({ job }, at) =>
      at === 0 ||
      (textOf(job) !== textOf(dated[at - 1]?.job ?? job) && job.since !== dated[at - 1]?.job.since),
  );
  for (const [at, line] of (steps.length > 1 ? steps : []).entries()) {
    const { since, status, payType, payRate } = line.job;
    const effective = at === 0 || !since ? hireDate : since;
    const [known] = store.all(jobChanges, { ein, ssn, effective });
    const job = stated({
      expectedStatus: status,
      payType,
      payRate,
      payUnit: payType && payRate && standardUnit(payType),
    });
    credit(
      [line],
      saveRecord(changes, jobChanges, known, { ...(known ?? UNKNOWN_JOB), ...job, ein, ssn, effective })
        .outcome,
    );
  }
}

/** Someone still in the waiting period is rightly not eligible yet. */
function groupOf(
  saving: Saving,
  person: Person,
  period: EmployedDates,
  storedGroup: string | undefined,
): string | undefined {
  const barred = person.lines.find(
    ({ job, coverage }) => job?.isIneligible || coverage?.[0]?.election === 'ineligible',
  );
  const wasOffered = person.lines.some(({ coverage }) =>
    coverage?.some(({ election }) => election !== 'ineligible'),
  );
  const hasWaited =
    period.terminationDate === null && daysBetween(period.hireDate, saving.today) > LONGEST_WAIT;
  const isBarred =
    barred &&
    !wasOffered &&
    hasWaited &&
    saving.plan.hasCategory &&
    askOf(saving, INELIGIBLE, person, barred).reply !== 'yes';
  if (!isBarred) return storedGroup === NOT_OFFERED && (barred || wasOffered) ? '' : undefined;
  const category = { ein: saving.ein, name: NOT_OFFERED };
  if (saving.store.count(categories, category) === 0)
    saving.changes.insert(categories, {
      ...category,
      plan: '',
      offeredTo: null,
      isDefault: null,
      bargained: null,
    });
  return NOT_OFFERED;
}

/** The rows that speak of one period, oldest first. A row with a hire and a rehire speaks of both. */
function linesOf(
  period: EmployedDates,
  next: EmployedDates | undefined,
  lines: readonly JobLine[],
): JobLine[] {
  const isWithin = (day: string): boolean => day >= period.hireDate && (!next || day < next.hireDate);
  const own = lines.filter(({ job }) =>
    job.since && job.hires.length < 2 && job.since >= (job.hires[0] ?? '')
      ? isWithin(job.since)
      : job.hires.some(isWithin) || job.hires.length === 0,
  );
  return (own.length > 0 ? own : lines).toSorted((a, b) =>
    (a.job.since ?? '').localeCompare(b.job.since ?? ''),
  );
}

export function saveJobs(
  saving: Saving,
  person: Person,
  worker: Worker,
  all: readonly JobLine[],
  periods: readonly EmployedDates[],
  checks: readonly Check[],
): void {
  const { changes, store } = saving;
  const stored = store.all(employments, { workerId: worker.id });
  for (const { id } of stored.filter((one) => !periods.some(({ hireDate }) => hireDate === one.hireDate)))
    changes.remove(employments, id);
  for (const [at, period] of periods.entries()) {
    const known = stored.find(({ hireDate }) => hireDate === period.hireDate);
    const isNamed =
      !known || at === periods.length - 1 || all.some(({ job }) => job.hires.includes(period.hireDate));
    const lines = isNamed ? linesOf(period, periods[at + 1], all) : [];
    const isInYear =
      (period.terminationDate ?? saving.firstDay) >= saving.firstDay && period.hireDate <= saving.lastDay;
    let status =
      (isInYear ? statusOf(saving, person, lines) : lines.at(-1)?.job.status) ??
      known?.expectedStatus ??
      undefined;
    if (!status && isInYear) {
      status = statusByHours(checks, period);
      if (status)
        person.lines
          .find(({ hours }) => hours)
          ?.run.note('Where no file says who is full-time, it was taken from the average of their hours.');
      else if (lines.length > 0 && !lines.some(({ job }) => job.hasUnknownStatus))
        status = askOf(saving, NO_STATUS, person, lines[0]).reply as ExpectedStatus | undefined;
    }
    // A dated history, or an answer about the status itself, needs no second question.
    const isPlain =
      lines.every(({ job }) => !job.isMislabelled && !job.hasUnknownStatus) &&
      new Set(lines.flatMap(({ job }) => job.status ?? [])).size === 1 &&
      new Set(lines.map(({ job }) => job.since)).size === 1;
    if (status && isInYear && (isPlain || filesDisagree(lines)))
      status = statusOverTime(saving, person, lines, [known?.expectedStatus, status], period);
    const pay = (lines.findLast(({ job }) => job.payRate) ?? lines.findLast(({ job }) => job.payType))?.job;
    const group = status === 'FT' && isInYear ? groupOf(saving, person, period, known?.group) : undefined;
    const patch: EmploymentPatch = {
      ...(Object.assign({}, ...lines.map(({ job }) => job.codes)) as EmploymentPatch),
      ...stated({ expectedStatus: status, payType: pay?.payType, group }),
      payRate: pay?.payRate ?? (pay?.payType && pay.payType !== known?.payType ? null : undefined),
      terminationDate: period.terminationDate,
    };
    credit(lines, saveEmployment(changes, worker.id, period.hireDate, patch).outcome);
    saveChanges(saving, worker, period, lines);
  }
}
