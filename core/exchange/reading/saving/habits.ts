import { groupFew } from '../../../model/group-few.ts';
import { addDays, formatDate, monthOf, type CalendarDate } from '../../../model/values/dates.ts';
import { monthName } from '../../../model/values/months.ts';
import type { ImportRun } from '../../import-run.ts';
import { labelOf, type Person } from '../people.ts';
import type { CoveredSpan, Line } from '../rows/line.ts';
import type { Saving } from './saving.ts';
import { endOfMonth } from './spans.ts';

interface Sighting {
  run: ImportRun;
  span: CoveredSpan;
  person: Person;
}

/** Some insurers give the first day without coverage as its end. Read as a day covered, it would add a month. */
function settleEnds({ questions }: Saving, run: ImportRun, sightings: readonly Sighting[]): void {
  const ends = new Map<string, boolean>();
  for (const { span, person } of sightings) {
    if (span.end === null || span.isByMonth) continue;
    const lastDays = person.lines.flatMap(({ job }) => job?.ends ?? []);
    const isDayAfter =
      span.end.endsWith('-01') ||
      (lastDays.includes(addDays(span.end, -1)) && span.end !== endOfMonth(span.end));
    ends.set(`${person.ssn} ${span.end}`, isDayAfter && !lastDays.includes(span.end));
  }
  const late = [...ends].filter(([, isLate]) => isLate).map(([key]) => key.slice(-10) as CalendarDate);
  if (late.length <= ends.size / 2) return;
  const isPlain = late.length >= 3 && late.length === ends.size;
  const asking = {
    about: 'End dates that fall on the first of a month',
    source: run.source,
    text: 'Coverage here ends on the first of a month, or on the day after a job. Is that date the first day without coverage? It is read so for now.',
    samples: late.map(formatDate),
    choices: { without: 'Yes, the first day without coverage', with: 'No, the last day covered' },
  };
  if ((isPlain ? questions.recall(asking.about, asking.choices) : questions.ask(asking).reply) === 'with')
    return;
  if (isPlain)
    run.note(
      'Every end date is the first of a month or the day after a job, so each was read as the first day without coverage.',
    );
  for (const { span } of sightings)
    if (span.end !== null && !span.isByMonth) span.end = addDays(span.end, -1);
}

export function lastMarkedIn(lines: readonly Line[]): CalendarDate | undefined {
  let last: CalendarDate | undefined;
  for (const { coverage = [] } of lines)
    for (const { end, isByMonth } of coverage.flatMap(({ spans }) => spans))
      if (isByMonth && end && end > (last ?? '')) last = end;
  return last;
}

/** A report that was run before the year's end shows nobody as covered in the last months. */
function settleLastMonths(saving: Saving, run: ImportRun, sightings: readonly Sighting[]): void {
  const marked = sightings.filter(({ span }) => span.isByMonth);
  const last = saving.lastMarked;
  if (
    !last ||
    last < saving.firstDay ||
    last >= saving.lastDay ||
    new Set(marked.map(({ person }) => person)).size < 3
  )
    return;
  const month = monthName(monthOf(last));
  const { reply } = saving.questions.ask({
    about: `Nobody is marked as covered after ${month} ${saving.taxYear}`,
    source: run.source,
    text: `Nobody here is marked as covered after ${month}. Did those who were covered then stay covered?`,
    choices: {
      yes: 'Yes, the report was run early',
      no: `No, the plan ended with ${month}, or another file goes on`,
    },
  });
  if (reply === 'yes') for (const { span } of marked) if (span.end === last) span.end = null;
}

/** A list of current staff, or one whose last days went unread, leaves people employed after their coverage ends. */
function askIfNobodyLeft({ questions, taxYear, firstDay, lastDay }: Saving, people: readonly Person[]): void {
  const isInYear = (day: CalendarDate | null): boolean => day !== null && day >= firstDay && day < lastDay;
  const staff = people.filter(({ lines }) => lines.some(({ job }) => job?.isAside === false));
  if (staff.some(({ lines }) => lines.some(({ job }) => job?.hasLeft || job?.ends.some(isInYear)))) return;
  const dropped = staff.filter(({ lines }) => {
    const ends = lines.flatMap(({ coverage = [] }) =>
      coverage.flatMap(({ spans }) => spans.map(({ end }) => end)),
    );
    return ends.some(isInYear) && ends.every((end) => end !== null && end < lastDay);
  });
  if (dropped.length < 2) return;
  questions.ask({
    about: `Nobody left in ${taxYear}`,
    source: dropped[0]?.lines.find(({ job }) => job)?.run.source ?? '',
    text: `Nobody here left in ${taxYear}, yet the coverage of ${dropped.length} employees ended. Do they still work for you? If not, run the list again with termination dates.`,
    samples: dropped.map(labelOf),
    choices: { yes: 'Yes, they only dropped the coverage' },
  });
}

/** Settles what shows only across a whole table of coverage. */
export function settleHabits(saving: Saving, people: readonly Person[]): void {
  const sightings = people.flatMap((person) =>
    person.lines.flatMap(({ run, coverage = [] }) =>
      coverage.flatMap(({ spans }) => spans.map((span) => ({ run, span, person }))),
    ),
  );
  const byRun = groupFew(sightings, ({ run }) => run);
  for (const [run, own] of byRun) settleEnds(saving, run, own);
  const [first] = sightings;
  const isByMonth = sightings.every(({ span }) => span.isByMonth);
  if (first && isByMonth) settleLastMonths(saving, first.run, sightings);
  if (sightings.some(({ span }) => span.end === null || span.end >= saving.lastDay))
    askIfNobodyLeft(saving, people);
}
