import { LEAVE_KINDS } from '../../model/facts/determinations.ts';
import { EXPECTED_STATUSES } from '../../model/facts/roster.ts';
import {
  firstOf,
  includes,
  lengthOf,
  monthOfDay,
  rangeOf,
  showDay,
  showRange,
  within,
  yearRange,
  type Day,
  type Range,
} from './days.ts';
import { cycleMeasuring, isLookBack } from './policy.ts';
import type { Subject } from './relief.ts';

interface Bar {
  label: string;
  dates: string;
  /** Where it starts and how long it is, as shares of the year. */
  from: number;
  length: number;
}

export interface Lane {
  name: string;
  bars: Bar[];
}

type Labelled = Range & { label: string; dates?: string };

/** A run is seen only inside the year, so an end that touches the year's edge is not a date. */
function datesInYear(run: Range, year: Range): string {
  if (run.first > year.first) return run.last < year.last ? showRange(run) : `from ${showDay(run.first)}`;
  return run.last < year.last ? `to ${showDay(run.last)}` : 'all year';
}

/** The runs of days in `year` that have the same label. */
function runs(year: Range, labelOn: (day: Day) => string | undefined): Labelled[] {
  const found: Labelled[] = [];
  for (let day = year.first; day <= year.last; day += 1) {
    const [label, run] = [labelOn(day), found.at(-1)];
    if (run && run.label === label && run.last === day - 1) run.last = day;
    else if (label !== undefined) found.push({ first: day, last: day, label });
  }
  return found.map((run) => ({ ...run, dates: datesInYear(run, year) }));
}

function measurementPeriods(
  { career, measurement }: Subject,
  year: Range,
): [standard: Labelled[], initial: Labelled[]] {
  const [standard, initial] = [new Map<Day, Labelled>(), new Map<Day, Labelled>()];
  for (const day of within(career.employed, year).flatMap((range) =>
    Array.from({ length: lengthOf(range) }, (_, at) => range.first + at),
  )) {
    const [policy, spell] = [career.policyOn(day), career.spellOn(day)];
    if (!isLookBack(policy)) continue;
    const { period } = cycleMeasuring(policy, day);
    if (period.first >= spell.first) standard.set(period.first, { ...period, label: 'Standard period' });
    const first = initial.has(spell.first) ? undefined : measurement.initialPeriod(policy, spell);
    if (!first) continue;
    const admin = { first: first.period.last + 1, last: firstOf(first.stableFrom) - 1 };
    initial.set(spell.first, { ...first.period, label: 'Initial period' });
    if (lengthOf(admin) > 0) initial.set(admin.first, { ...admin, label: 'Administrative' });
  }
  return [[...standard.values()], [...initial.values()]];
}

/** Employment, measurement, offer and coverage across the tax year. */
export function timelineOf(subject: Subject): Lane[] {
  const { career, offers } = subject;
  const year = yearRange(career.employer.taxYear);
  const [standard, initial] = measurementPeriods(subject, year);
  const isEmployed = (day: Day): boolean => career.employed.some((range) => includes(range, day));
  const jobOn = (day: Day): string => {
    const { expectedStatus } = career.postOn(day);
    return expectedStatus ? EXPECTED_STATUSES[expectedStatus] : 'Employed';
  };
  const monthly = runs(year, (day) =>
    isEmployed(day) && !isLookBack(career.policyOn(day)) ? 'Monthly' : undefined,
  );
  const stabilityOn = (day: Day): string | undefined => {
    const status = isEmployed(day) ? subject.measurement.statusIn(monthOfDay(day)) : undefined;
    if (status?.basis !== 'stability') return undefined;
    return status.fullTime === null ? 'Not known' : status.fullTime ? 'Full-time' : 'Not full-time';
  };
  const planName = (one?: { plan: string; origin: string }): string | undefined =>
    one && (one.plan || 'Plan not named') + (one.origin === 'cobra' ? ' (COBRA)' : '');
  const lanes: [name: string, spans: Labelled[], isAlwaysShown: boolean][] = [
    ['Employment', runs(year, (day) => (isEmployed(day) ? jobOn(day) : undefined)), true],
    [
      'Leave',
      career.person.leaves.map(({ start, end, kind }) => ({
        ...rangeOf(start, end),
        label: LEAVE_KINDS[kind],
      })),
      false,
    ],
    ['New employee', initial, false],
    ['Measurement', [...monthly, ...standard], true],
    ['Stability', runs(year, stabilityOn), false],
    ['Offer', runs(year, (day) => planName(offers.on(day)?.offering)), true],
    ['Coverage', runs(year, (day) => planName(offers.taken.find((span) => includes(span, day)))), true],
  ];
  return lanes.flatMap(([name, spans, isAlwaysShown]) => {
    const bars = spans.flatMap((span) =>
      within([span], year).map((shown) => ({
        label: span.label,
        dates: span.dates ?? showRange(span),
        from: (shown.first - year.first) / lengthOf(year),
        length: lengthOf(shown) / lengthOf(year),
      })),
    );
    return bars.length > 0 || isAlwaysShown ? [{ name, bars }] : [];
  });
}
