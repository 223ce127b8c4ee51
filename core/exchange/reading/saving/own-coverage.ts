import { isEmployedDuring, type EmployedDates } from '../../../model/facts/roster.ts';
import { covers, touches } from '../../../model/facts/spans.ts';
import { addDays, formatDate } from '../../../model/values/dates.ts';
import type { Person } from '../people.ts';
import { needed } from '../questions.ts';
import type { CoverageRow, CoveredSpan, Line, Mention } from '../rows/line.ts';
import { askOf, type PeopleQuestion, type Saving } from './saving.ts';
import { afterLeaving, afterWaiting, fittedToJobs, isFromFormerJob, tidySpans } from './spans.ts';

export type CoverageLine = CoverageRow & { line: Line };

const UNDATED: PeopleQuestion = {
  about: 'Enrolled in YEAR with no start date',
  text: '[is|are] listed with coverage that has no start date. Were they covered whenever the plan was open to them in YEAR? If not, ask the insurer for a report with dates.',
  choices: { yes: 'Yes', no: 'They were not covered' },
};
const OUTLASTS_JOB: PeopleQuestion = {
  about: 'Coverage with no end after leaving in YEAR',
  text: '[has|have] left the job, yet the coverage has no end date. What happened to it?',
  choices: { ended: 'It ended with the job', continued: 'It went on, as COBRA or retiree coverage' },
};
const ENDED_UNDATED: PeopleQuestion = {
  about: 'Coverage marked as ended, with no date, for YEAR',
  text: '[has|have] coverage that is marked as ended, with no end date. When did it end?',
  choices: { dated: 'On a day that I will give', before: 'Before YEAR', open: 'It has not ended' },
  days: { dated: 'What was the last day on which NAME was covered?' },
};
const COVERED_EARLIER: PeopleQuestion = {
  about: 'An original effective date before the present one in YEAR',
  text: '[was|were] first covered before the start that the file gives for YEAR, and no row shows the time between. Were they covered all along?',
  choices: { yes: 'Yes, without a break', no: 'No, only from the later date' },
};
const ALSO_WAIVED: PeopleQuestion = {
  about: 'Enrolled in one report and waived in another, for YEAR',
  text: '[has|have] waived coverage here, and [is|are] enrolled from the same day in another report. They count as enrolled for now. Which is right?',
  choices: { enrolled: 'Enrolled', waived: 'Waived' },
};
const COBRA_AT_WORK: PeopleQuestion = {
  about: 'COBRA while employed in YEAR',
  text: '[was|were] on COBRA while the payroll shows them as employed. If they left, add the last day to the file. If their hours were cut, enter the COBRA offer and its price on their page, or line 15 will show the usual cost.',
  choices: { employed: 'They are still employed' },
};

function undatedSpans(
  saving: Saving,
  person: Person,
  row: CoverageLine,
  periods: readonly EmployedDates[],
): CoveredSpan[] {
  const { plan, basis, end, line } = row;
  if ((end && end < saving.firstDay) || needed(askOf(saving, UNDATED, person, line)) === 'no') return [];
  const span = { plan, basis, isByMonth: false };
  if (!isEmployedDuring(periods, saving.firstDay, saving.lastDay))
    return [{ ...span, start: saving.firstDay, end }];
  return periods
    .map(({ hireDate, terminationDate: left }) => ({
      ...span,
      start: afterWaiting(hireDate, saving.plan),
      end: end ?? (left && !isFromFormerJob(row) ? afterLeaving(left, saving.plan) : null),
    }))
    .filter((one) => one.end === null || one.start <= one.end);
}

/** The job that an open span began in, if it has ended for good. */
function jobLeft(span: CoveredSpan, periods: readonly EmployedDates[]): EmployedDates['terminationDate'] {
  const left = periods.at(-1)?.terminationDate ?? null;
  return left !== null && span.end === null && span.start <= left && !isFromFormerJob(span) ? left : null;
}

/** For a span that is marked as ended and has no end. */
export function endedWhen(
  saving: Saving,
  who: Mention,
  line: Line,
  span: CoveredSpan,
  detail = '',
): CoveredSpan {
  const asked = askOf(saving, ENDED_UNDATED, who, line, detail);
  return needed(asked) === 'open' ? span : { ...span, end: asked.day ?? addDays(saving.firstDay, -1) };
}

function settleOpenEnd(
  saving: Saving,
  person: Person,
  row: CoverageLine,
  span: CoveredSpan,
  periods: readonly EmployedDates[],
): CoveredSpan {
  const left = jobLeft(span, periods);
  const withJob = left && { ...span, end: afterLeaving(left, saving.plan) };
  if (span.basis === 'ended' && span.end === null)
    return withJob ?? endedWhen(saving, person, row.line, span);
  // Under an insured plan, nothing that follows the job is on the form.
  if (
    !withJob ||
    saving.plan.selfInsured === false ||
    withJob.end >= saving.lastDay ||
    (row.tellsOfEnds && left < saving.firstDay)
  )
    return span;
  const { reply = row.tellsOfEnds ? undefined : 'ended' } = askOf(
    saving,
    OUTLASTS_JOB,
    person,
    row.line,
    formatDate(left),
  );
  return reply === 'ended' ? withJob : reply === 'continued' ? { ...span, basis: 'cobra' } : span;
}

function isWaivedElsewhere(
  saving: Saving,
  person: Person,
  { line, spans: [span] }: CoverageLine,
  rows: readonly CoverageLine[],
): boolean {
  const since = (day: string | undefined): string => (day && day > saving.firstDay ? day : saving.firstDay);
  const waiver = rows.find(
    (other) =>
      other.election === 'waived' &&
      other.line.run !== line.run &&
      other.spans.every(({ end }) => end === null || end >= saving.firstDay) &&
      since(other.spans[0]?.start) === since(span?.start),
  );
  const isCovered = !span?.end || span.end >= saving.firstDay;
  return !!waiver && isCovered && askOf(saving, ALSO_WAIVED, person, waiver.line).reply === 'waived';
}

/** A subscriber's own spans of coverage, from all the rows about them. */
export function ownSpans(
  saving: Saving,
  person: Person,
  rows: readonly CoverageLine[],
  periods: readonly EmployedDates[],
): CoveredSpan[] {
  const enrolled = rows.filter(({ election }) => election === 'enrolled');
  const [row] = enrolled;
  if (!row) return [];
  if (isWaivedElsewhere(saving, person, row, rows)) return [];
  const dated = enrolled.flatMap(({ spans }) => spans);
  // In a report that is mainly the roster, a row with no plan and no dates has no coverage.
  const undated = enrolled.find(
    (one) => one.isUndated && (one.plan !== '' || one.tier !== '' || !one.line.job),
  );
  const waivedFrom = rows
    .filter(({ election }) => election === 'waived')
    .flatMap(({ spans }) => spans.map(({ start }) => start));
  const spans = tidySpans(
    dated.length === 0 && undated ? undatedSpans(saving, person, undated, periods) : dated,
    waivedFrom,
  );
  const [first] = spans;
  const since = enrolled.find(({ firstCovered }) => firstCovered)?.firstCovered;
  const isRehire = periods.some(({ hireDate }) => since && hireDate > since);
  if (
    first &&
    since &&
    since < first.start &&
    first.start > saving.firstDay &&
    !isRehire &&
    (isFromFormerJob(first) || askOf(saving, COVERED_EARLIER, person, row.line).reply === 'yes')
  )
    spans.unshift({ ...first, start: since, end: addDays(first.start, -1), basis: 'active' });
  const settled = spans
    .map((span) => settleOpenEnd(saving, person, row, span, periods))
    .filter(({ start, end }) => end === null || start <= end);
  const fitted = fittedToJobs(settled, periods, saving.plan);
  const isAtWork = (span: CoveredSpan): boolean =>
    periods.some(({ hireDate, terminationDate }) =>
      covers({ start: hireDate, end: terminationDate }, span.start),
    );
  if (
    fitted.some(
      (span) => span.basis === 'cobra' && isAtWork(span) && touches(span, saving.firstDay, saving.lastDay),
    )
  )
    askOf(saving, COBRA_AT_WORK, person, row.line);
  return fitted;
}
