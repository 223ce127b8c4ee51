import type { EmployedDates } from '../../../model/facts/roster.ts';
import { byStart, covers } from '../../../model/facts/spans.ts';
import {
  addDays,
  firstDayOf,
  lastDayOf,
  monthOf,
  yearOf,
  type CalendarDate,
} from '../../../model/values/dates.ts';
import type { CoveredSpan } from '../rows/line.ts';
import type { PlanKnown } from './saving.ts';

export function endOfMonth(day: CalendarDate): CalendarDate {
  return lastDayOf(yearOf(day), monthOf(day));
}

export function isFromFormerJob({ basis }: Pick<CoveredSpan, 'basis'>): boolean {
  return basis === 'cobra' || basis === 'retiree';
}

/** The first day covered for someone hired on `hired`. */
export function afterWaiting(hired: CalendarDate, { rule }: PlanKnown): CalendarDate {
  const day = addDays(hired, rule?.waitingDays ?? 0);
  return rule?.entry === 'first' && day !== firstDayOf(yearOf(day), monthOf(day))
    ? addDays(endOfMonth(day), 1)
    : day;
}

/** The last day covered through a job that ended on `left`. */
export function afterLeaving(left: CalendarDate, { rule }: PlanKnown): CalendarDate {
  return rule?.exit === 'month' ? endOfMonth(left) : left;
}

function withoutCredits(spans: readonly CoveredSpan[]): CoveredSpan[] {
  const charged = spans.filter(({ isCredit }) => !isCredit);
  for (const credit of spans.filter(({ isCredit }) => isCredit)) {
    const alike = charged.filter(({ start }) => start === credit.start);
    const taken = alike.find(({ plan }) => plan === credit.plan) ?? alike[0];
    if (taken) charged.splice(charged.indexOf(taken), 1);
  }
  return charged;
}

/** One person's spans in order: months joined, repeated rows made one, and an open span ended by what follows it. */
export function tidySpans(given: readonly CoveredSpan[], waivedFrom: readonly CalendarDate[]): CoveredSpan[] {
  const spans: CoveredSpan[] = [];
  for (const span of withoutCredits(given).sort(byStart)) {
    const twin = spans.findLast(({ start, plan }) => start === span.start && plan === span.plan);
    const last = spans.at(-1);
    // In a list of adds and drops, a drop's one date ends what went before.
    if (
      span.basis === 'ended' &&
      span.end === null &&
      !twin &&
      last?.end === null &&
      last.basis === 'active'
    ) {
      last.end = span.start.endsWith('-01') ? addDays(span.start, -1) : span.start;
      continue;
    }
    const isNextMonth =
      span.isByMonth &&
      last?.isByMonth &&
      last.plan === span.plan &&
      last.basis === span.basis &&
      last.end &&
      span.start <= addDays(last.end, 1);
    const joined = twin ?? (isNextMonth ? last : undefined);
    if (!joined) spans.push({ ...span });
    else if (joined.end === null || (span.end !== null && span.end > joined.end))
      joined.end = span.end ?? joined.end;
  }
  for (const span of spans.filter(({ end }) => end === null)) {
    const [next] = [...spans.map(({ start }) => start), ...waivedFrom]
      .filter((day) => day > span.start)
      .sort();
    if (next) span.end = addDays(next, -1);
  }
  return spans;
}

/** A marked month does not say on which day a new hire's coverage began, and the plan's waiting period does. */
function fromHire(span: CoveredSpan, periods: readonly EmployedDates[], plan: PlanKnown): CoveredSpan {
  const month = { start: span.start, end: endOfMonth(span.start) };
  const start = periods
    .flatMap(({ hireDate }) => [afterWaiting(hireDate, plan), hireDate])
    .find((day) => covers(month, day));
  return span.isByMonth && start ? { ...span, start } : span;
}

/** Coverage through the job is parted from what continues it, since only the first is an offer. */
function partedAtLeaving(
  span: CoveredSpan,
  periods: readonly EmployedDates[],
  plan: PlanKnown,
): CoveredSpan[] {
  const left = periods
    .map(({ terminationDate }) => terminationDate)
    .find((day) => day !== null && covers(span, day));
  // With no rule on file, a marked month is taken to be covered to its end.
  const last = left && (plan.rule || !span.isByMonth ? afterLeaving(left, plan) : endOfMonth(left));
  if (
    !left ||
    !last ||
    (!span.isByMonth && !isFromFormerJob(span)) ||
    (span.end !== null && span.end <= last)
  )
    return [span];
  const rest =
    span.isByMonth && span.end === endOfMonth(left)
      ? []
      : partedAtLeaving({ ...span, start: addDays(last, 1) }, periods, plan);
  return span.start === left && isFromFormerJob(span)
    ? rest
    : [{ ...span, end: last, basis: 'active' }, ...rest];
}

/** A subscriber's spans, with the days that the job and the plan's rules supply. */
export function fittedToJobs(
  spans: readonly CoveredSpan[],
  periods: readonly EmployedDates[],
  plan: PlanKnown,
): CoveredSpan[] {
  return spans.flatMap((span) => partedAtLeaving(fromHire(span, periods, plan), periods, plan));
}

/** The parts of a dependent's span in which the subscriber is covered too. */
export function within(
  span: Pick<CoveredSpan, 'end'> & Partial<CoveredSpan>,
  subscribers: readonly CoveredSpan[],
): CoveredSpan[] {
  return subscribers.flatMap((own) => {
    const start = span.start && span.start > own.start ? span.start : own.start;
    const end = span.end === null || (own.end !== null && own.end < span.end) ? own.end : span.end;
    return end === null || start <= end ? [{ ...own, start, end }] : [];
  });
}
