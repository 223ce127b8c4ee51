import type { EmployedDates } from '../../../model/facts/roster.ts';
import { addDays, firstDayOf, formatDate, type CalendarDate } from '../../../model/values/dates.ts';
import { RowProblem } from '../../import-run.ts';
import type { Person } from '../people.ts';
import { needed } from '../questions.ts';
import type { JobRow, Line } from '../rows/line.ts';
import { hiresTogether, isEndTakenBack } from './revisions.ts';
import { askOf, warn, type PeopleQuestion, type Saving } from './saving.ts';

export type JobLine = Line & { job: JobRow };

const NO_END: PeopleQuestion = {
  about: 'A rehire in YEAR with no end to the job before it',
  text: '[has|have] a second hire date in YEAR, and no file says when the earlier job ended. Only the later date counts for now. Did they work for you earlier in YEAR? If they left during the year, add that job’s last day to the file.',
  choices: { later: 'No, count only the later date', unbroken: 'Yes, they worked without a break' },
};
const NO_START: PeopleQuestion = {
  about: 'A job in YEAR with no hire date',
  text: '[has|have] a job or wages in YEAR with no hire date in any file. Were they already employed when YEAR began?',
  choices: {
    before: 'Yes, since before YEAR',
    dated: 'No, hired on a day that I will give',
    no: 'Leave that job out',
  },
  days: { dated: 'On what day was NAME hired?' },
};
const LEFT_UNDATED: PeopleQuestion = {
  about: 'Marked as having left, with no date, for YEAR',
  text: '[is|are] marked as no longer employed, with no last day. When did they leave?',
  choices: { dated: 'On a day that I will give', before: 'Before YEAR', employed: 'They are still employed' },
  days: { dated: 'What was the last day on which NAME was employed?' },
};
const ACTIVE_AFTER_END: PeopleQuestion = {
  about: 'Marked as active after a last day, for YEAR',
  text: '[is|are] marked as active, yet [has|have] a termination date and no rehire after it. The date counts for now. Which is right? If they came back, add the rehire date to the file.',
  choices: { left: 'They left on that day', employed: 'They never left' },
};
const TWO_ENDS: PeopleQuestion = {
  about: 'Two last days for one job, for YEAR',
  text: '[has|have] two last days and no rehire between them. The later counts for now. Which is right? If they came back in between, add the rehire date to the file.',
  choices: { later: 'The later', earlier: 'The earlier' },
};

function sorted(dates: readonly CalendarDate[]): CalendarDate[] {
  return [...new Set(dates)].sort((a, b) => a.localeCompare(b));
}

/** The earliest day on which any file shows the person at work or covered. */
function firstSeen({ lines }: Person): CalendarDate | undefined {
  const covered = lines.flatMap(({ coverage = [] }) =>
    coverage.flatMap(({ spans }) =>
      spans
        .filter(({ basis, isByMonth }) => !isByMonth && basis !== 'cobra' && basis !== 'retiree')
        .map(({ start }) => start),
    ),
  );
  return sorted(covered)[0];
}

/** A start for a job whose hire date no file gives. Coverage from before the year shows that it began before then too. */
function earlierStart(saving: Saving, person: Person, line: Line | undefined): CalendarDate | undefined {
  const seen = firstSeen(person);
  if (seen && seen < saving.firstDay) {
    warn(
      line,
      person,
      `No file gives the hire date, so the first day covered, ${formatDate(seen)}, stands for it.`,
    );
    return seen;
  }
  const { reply, day } = askOf(saving, NO_START, person, line);
  return reply === 'before' ? firstDayOf(saving.taxYear - 1, 1) : day;
}

/** In a history of statuses, a row that follows an end, or opens the history, is a start. */
function withReturns(
  hires: readonly CalendarDate[],
  ends: readonly CalendarDate[],
  jobs: readonly JobRow[],
): CalendarDate[] {
  let starts = [...hires];
  for (const day of sorted(jobs.flatMap(({ atWorkFrom }) => atWorkFrom ?? []))) {
    const open = starts.findLast((start) => start <= day);
    const isFirst =
      starts.length === 0 || (!open && ends.some((end) => end >= day && end < (starts[0] ?? end)));
    if (isFirst || (open && ends.some((end) => end >= open && end < day))) starts = sorted([...starts, day]);
  }
  return starts;
}

/** In a history of statuses, one ends the day before the next begins. That is a last day only if the next is "terminated". */
function lastDaysIn(jobs: readonly JobRow[]): CalendarDate[] {
  const ends = sorted(jobs.flatMap((job) => job.ends));
  return ends.filter(
    (end) =>
      !jobs.some(({ atWorkFrom }) => atWorkFrom === addDays(end, 1)) &&
      !(ends.includes(addDays(end, -1)) && jobs.some(({ since, hasLeft }) => hasLeft && since === end)),
  );
}

/** Each start takes the last end that comes before the next start. */
function paired(starts: readonly CalendarDate[], ends: readonly CalendarDate[]): EmployedDates[] {
  return starts.map((hireDate, at) => {
    const next = starts[at + 1];
    return {
      hireDate,
      terminationDate: ends.findLast((end) => end >= hireDate && (!next || end < next)) ?? null,
    };
  });
}

/** An open period that a later one follows is either long over, or the same job. */
function withoutOpenEnds(
  saving: Saving,
  person: Person,
  line: Line | undefined,
  periods: EmployedDates[],
  stored: readonly EmployedDates[],
): EmployedDates[] {
  const kept: EmployedDates[] = [];
  for (const period of periods) {
    const open = kept.at(-1);
    if (open?.terminationDate !== null) {
      kept.push(period);
      continue;
    }
    const [wasStored, isStored] = [open, period].map((one) =>
      stored.some(({ hireDate }) => hireDate === one.hireDate),
    );
    const isOld = period.hireDate <= saving.firstDay || (wasStored && isStored);
    const reply = isOld ? undefined : askOf(saving, NO_END, person, line, formatDate(period.hireDate)).reply;
    if (reply === 'unbroken') open.terminationDate = period.terminationDate;
    else if (!(wasStored && isStored)) kept.pop();
    if (reply !== 'unbroken') kept.push(period);
  }
  return kept;
}

/** Sets what the status column says beside the dates. */
function checkStanding(
  saving: Saving,
  person: Person,
  lines: readonly JobLine[],
  latest: EmployedDates,
): void {
  const current = lines.filter(
    ({ job }) =>
      job.hasLeft !== undefined &&
      !(job.hasLeft && job.since && job.since < latest.hireDate) &&
      sorted([...job.hires, latest.hireDate]).at(-1) === (sorted(job.hires).at(-1) ?? latest.hireDate),
  );
  const [line] = current;
  const end = latest.terminationDate;
  if (end === null && current.length > 0 && current.every(({ job }) => job.hasLeft)) {
    const asked = askOf(saving, LEFT_UNDATED, person, line);
    const last = needed(asked) === 'before' ? addDays(saving.firstDay, -1) : asked.day;
    if (last && last < latest.hireDate)
      throw new RowProblem(
        '',
        `This person was hired on ${formatDate(latest.hireDate)}, and so left later. Change the answer.`,
      );
    latest.terminationDate = last ?? null;
  }
  const isActive =
    current.some(({ job }) => !job.hasLeft && end !== null && job.ends.includes(end)) &&
    !current.some(({ job }) => job.hasLeft);
  // A report that is run just before someone's last day still shows them as active.
  if (
    end !== null &&
    isActive &&
    end < addDays(saving.today, -31) &&
    askOf(saving, ACTIVE_AFTER_END, person, line, formatDate(end)).reply === 'employed'
  )
    latest.terminationDate = null;
}

/** A person's periods of employment, from hires, rehires and ends on any number of rows, and those already stored. */
export function periodsOf(
  saving: Saving,
  person: Person,
  lines: readonly JobLine[],
  stored: readonly EmployedDates[],
): EmployedDates[] {
  const line = lines[0] ?? person.lines[0];
  const jobs = lines.map(({ job }) => job);
  const given = jobs.flatMap(({ hires }) => hires);
  const ends = lastDaysIn(jobs);
  const starts = withReturns(
    sorted(hiresTogether(saving, person, line, { hires: given, ends }, stored)),
    ends,
    jobs,
  );
  if (starts.length === 0 && ends.length > 0 && ends.every((end) => end < saving.firstDay)) return [];
  if (starts.length === 0 || ends.some((end) => end >= saving.firstDay && end < (starts[0] ?? end))) {
    const start = earlierStart(saving, person, line);
    if (start && start < (starts[0] ?? '9')) starts.unshift(start);
  }
  const periods = paired(starts, ends);
  for (const period of periods) {
    // Only a report that has a column for ends can take one back, and only from the latest job.
    const isReopened =
      period === periods.at(-1) &&
      jobs.some((job) => job.tellsOfEnds && !job.hasLeft && job.hires.includes(period.hireDate));
    const onFile = stored.find(({ hireDate }) => hireDate === period.hireDate)?.terminationDate;
    if (onFile && !period.terminationDate && !(isReopened && isEndTakenBack(saving, person, line, onFile)))
      period.terminationDate = onFile;
    const { hireDate, terminationDate: last } = period;
    const earlier = last && ends.findLast((end) => end >= hireDate && end < addDays(last, -31));
    if (earlier && last >= saving.firstDay) {
      const { reply } = askOf(
        saving,
        TWO_ENDS,
        person,
        line,
        `${formatDate(earlier)} and ${formatDate(last)}`,
      );
      if (reply === 'earlier') period.terminationDate = earlier;
    }
  }
  const kept = withoutOpenEnds(saving, person, line, periods, stored);
  const latest = kept.at(-1);
  if (latest) checkStanding(saving, person, lines, latest);
  return kept;
}
