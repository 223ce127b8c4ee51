import { UNKNOWN_JOB } from '../../../model/facts/job-history.ts';
import type { EmployedDates, ExpectedStatus } from '../../../model/facts/roster.ts';
import { addDays } from '../../../model/values/dates.ts';
import { jobChanges } from '../../../store/tables/benefits.ts';
import { saveRecord } from '../../../workflow/save-record.ts';
import { fileOf } from '../../tables/sheet.ts';
import type { Person } from '../people.ts';
import type { JobLine } from './periods.ts';
import { askOf, earlierAnswer, LONGEST_WAIT, type PeopleQuestion, type Saving } from './saving.ts';
import { isFromFormerJob } from './spans.ts';

const CHANGED: PeopleQuestion = {
  about: 'A change between full-time and part-time, for YEAR',
  text: 'may have changed between full-time and part-time in YEAR. One status stands for the whole year for now. What happened?',
  choices: {
    'to-full': 'They became full-time',
    'to-part': 'They became part-time',
    FT: 'Full-time all year',
    PT: 'Part-time all year',
  },
  days: {
    'to-full': 'On what day did NAME become full-time?',
    'to-part': 'On what day did NAME become part-time?',
  },
};

/** A plan for full-time staff that takes in or drops a part-timer in mid-year shows a change that the list does not. */
function changesCoverage(
  { plan, firstDay, lastDay }: Saving,
  { lines }: Person,
  period: EmployedDates,
): boolean {
  const spans = lines
    .flatMap(({ coverage = [] }) =>
      coverage.filter(({ relationship, election }) => relationship === 'self' && election === 'enrolled'),
    )
    .flatMap((row) => row.spans.filter((span) => !isFromFormerJob(span)));
  const start = spans.map((span) => span.start).sort()[0];
  const end = spans
    .map((span) => span.end ?? lastDay)
    .sort()
    .at(-1);
  if (!plan.isForFullTime || !start || !end) return false;
  const joinsLate = start > firstDay && start <= lastDay && start > addDays(period.hireDate, LONGEST_WAIT);
  return (
    joinsLate || (end >= firstDay && end < lastDay && end < addDays(period.terminationDate ?? lastDay, -31))
  );
}

/** Whether each list gives one status with no date, and one has it full-time where another has not. */
export function filesDisagree(lines: readonly JobLine[]): boolean {
  const told = lines.filter(({ job }) => job.status);
  const count = (some: readonly JobLine[]): number =>
    new Set(some.map(({ job }) => job.status === 'FT')).size;
  return (
    count(told) > 1 &&
    told.every(
      ({ job, run }) =>
        !job.since && count(told.filter((other) => fileOf(other.run.source) === fileOf(run.source))) === 1,
    )
  );
}

/** The status to store with a job whose rows give just one. Where it seems to have changed, the clerk's answer becomes a job change. */
export function statusOverTime(
  saving: Saving,
  person: Person,
  lines: readonly JobLine[],
  [known, given]: readonly [ExpectedStatus | null | undefined, ExpectedStatus],
  period: EmployedDates,
): ExpectedStatus {
  const { changes, store, ein, firstDay, lastDay } = saving;
  const { ssn } = person;
  if (!ssn) return given;
  const history = (known ? store.all(jobChanges, { ein, ssn }) : []).filter(
    ({ effective, expectedStatus }) => expectedStatus && (effective ?? period.hireDate) >= period.hireDate,
  );
  const latest = history.at(-1)?.expectedStatus ?? known ?? given;
  const differs = (latest === 'FT') !== (given === 'FT');
  const detail = given === 'FT' ? 'now full-time' : 'now not full-time';
  const isHinted =
    filesDisagree(lines) ||
    !!earlierAnswer(saving, CHANGED, person, detail).reply ||
    lines.some(
      ({ job: { hintsAtChange, statusSince: day } }) =>
        hintsAtChange || (day && day > firstDay && day <= lastDay && day > period.hireDate),
    );
  const unasked = known && (differs || history.length > 0) ? known : given;
  if (!differs && !isHinted && !(given === 'PT' && changesCoverage(saving, person, period))) return unasked;
  const { reply, day } = askOf(saving, CHANGED, person, lines[0], filesDisagree(lines) ? '' : detail);
  if (!reply) return unasked;
  for (const { id, effective } of history)
    if (effective !== day && (effective ?? firstDay) >= firstDay)
      changes.update(jobChanges, id, { expectedStatus: null });
  const [before, after] =
    reply === 'to-full' || reply === 'PT' ? (['PT', 'FT'] as const) : (['FT', 'PT'] as const);
  // A whole year's status that differs from an earlier year's begins with the year.
  const isNewYear =
    !day && !!known && known !== before && period.hireDate < firstDay && saving.hasEarlierYear;
  if (!day && !isNewYear) return before;
  const key = { ein, ssn, effective: day ?? firstDay };
  const [same] = store.all(jobChanges, key);
  saveRecord(changes, jobChanges, same, {
    ...(same ?? UNKNOWN_JOB),
    ...key,
    expectedStatus: day ? after : before,
  });
  return known && (isNewYear || history.some(({ effective }) => (effective ?? firstDay) < firstDay))
    ? known
    : before;
}
