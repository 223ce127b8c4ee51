import { HOUR, type Worker } from '../../../model/facts/roster.ts';
import { groupFew } from '../../../model/group-few.ts';
import {
  addDays,
  daysBetween,
  firstDayOf,
  lastDayOf,
  monthOf,
  yearOf,
  type CalendarDate,
} from '../../../model/values/dates.ts';
import type { Cents } from '../../../model/values/money.ts';
import { sumOf } from '../../../model/values/sums.ts';
import { paychecks } from '../../../store/tables/roster.ts';
import { savePaycheck } from '../../../workflow/roster.ts';
import type { ImportRun } from '../../import-run.ts';
import { fileOf } from '../../tables/sheet.ts';
import type { Person } from '../people.ts';
import type { HoursRow, Line, PayDates } from '../rows/line.ts';
import { askOf, credit, warn, type PeopleQuestion, type Saving } from './saving.ts';

/** The lines of one paycheck, added up. */
export interface Check extends Omit<HoursRow, 'dates'>, PayDates {
  /** The days that it pays for, known or taken from its month. */
  first: CalendarDate;
  last: CalendarDate;
  lines: Line[];
}

/** The day by which a check is placed. */
function dayOf({ end, start, checkDate }: PayDates): CalendarDate {
  return (end ?? start ?? checkDate) as CalendarDate;
}

/** The usual number of days from one check to the next, where there are enough to show it. */
export function usualGap(rows: readonly HoursRow[]): number | undefined {
  const days = [...new Set(rows.map(({ dates }) => dayOf(dates)))].sort();
  const gaps = days
    .slice(1)
    .map((day, at) => daysBetween(days[at] ?? day, day))
    .sort((a, b) => a - b);
  const gap = gaps[Math.floor(gaps.length / 3)];
  return gaps.length >= 3 && gap !== undefined && gap <= 17 ? gap : undefined;
}

/** Twice a month, a period starts where the month's other half ends. */
function periodEndingOn(day: CalendarDate, gap: number): CalendarDate {
  if (gap <= 14) return addDays(day, 1 - gap);
  const [year, month] = [yearOf(day), monthOf(day)];
  if (day === lastDayOf(year, month)) return addDays(firstDayOf(year, month), 15);
  return day.endsWith('-15') ? firstDayOf(year, month) : addDays(day, -14);
}

/** Without its period, a month with three biweekly checks would seem full-time. */
function withPeriod(dates: PayDates, gap: number | undefined, run: ImportRun): PayDates {
  if ((dates.start && dates.end) || gap === undefined) return dates;
  run.note('The file lacks whole pay periods, so each was taken from the usual time between checks.');
  if (dates.start) return { ...dates, end: addDays(dates.start, gap - 1) };
  const end = dayOf(dates);
  return { ...dates, start: periodEndingOn(end, gap), end };
}

function add<T extends number>(a: T | null, b: T | null): T | null {
  return a === null ? b : ((a + (b ?? 0)) as T);
}

function checksIn(
  lines: readonly Line[],
  gaps: ReadonlyMap<ImportRun, number | undefined>,
): Map<string, Check> {
  const checks = new Map<string, Check>();
  const lacking = lines.flatMap(({ hours = [] }) => hours.filter(({ dates }) => !dates.start || !dates.end));
  const ownGap = usualGap(lacking);
  for (const line of lines) {
    for (const row of line.hours ?? []) {
      const ofFile = gaps.get(line.run);
      // Someone who misses checks has longer gaps than the payroll. Two payrolls in one file give it shorter ones.
      const gap = ofFile !== undefined && ofFile >= 13 ? ofFile : (ownGap ?? ofFile);
      const dates = withPeriod(row.dates, gap, line.run);
      const key = `${dates.checkDate}${dates.start}${dates.end}${dates.checkNumber}`;
      const day = dayOf(dates);
      const [first, last] =
        dates.start && dates.end
          ? [dates.start, dates.end]
          : [firstDayOf(yearOf(day), monthOf(day)), lastDayOf(yearOf(day), monthOf(day))];
      const check = checks.get(key) ?? { ...dates, first, last, hours: null, grossPay: null, lines: [] };
      checks.set(key, check);
      check.hours = add(check.hours, row.hours);
      check.grossPay = add<Cents>(check.grossPay, row.grossPay);
      check.lines.push(line);
    }
  }
  return checks;
}

function overlapsInTime(a: readonly Check[], b: readonly Check[]): boolean {
  return a.some(
    (one) =>
      one.hours && b.some((other) => other.hours && one.first <= other.last && other.first <= one.last),
  );
}

/** A person's checks. The sheets of one file add up; a second file with hours for the same days is asked about. */
export function checksOf(
  { questions }: Saving,
  person: Person,
  gaps: ReadonlyMap<ImportRun, number | undefined>,
): Check[] {
  const byFile = groupFew(
    person.lines.filter(({ hours }) => hours),
    ({ run }) => fileOf(run.source),
  );
  let kept = new Map<string, Check>();
  for (const [source, lines] of [...byFile].sort(([a], [b]) => a.localeCompare(b))) {
    const fresh = [...checksIn(lines, gaps)].filter(([key, check]) => kept.get(key)?.hours !== check.hours);
    const earlier = [...kept.values()];
    const other = earlier[0]?.lines[0]?.run.source;
    const reply = overlapsInTime(
      earlier,
      fresh.map(([, check]) => check),
    )
      ? questions.ask({
          about: `Hours for the same days in ${other} and ${source}`,
          source,
          text: `This file and ${other} both give hours for the same people and days. They are added up for now. Is that right?`,
          choices: {
            add: 'Yes, they are different hours',
            this: 'No, use this file’s',
            other: `No, use those in ${other}`,
          },
        }).reply
      : undefined;
    if (reply === 'this')
      kept = new Map(
        [...kept].filter(
          ([, check]) =>
            !overlapsInTime(
              [check],
              fresh.map(([, one]) => one),
            ),
        ),
      );
    for (const [key, check] of fresh) {
      if (reply === 'other' && overlapsInTime(earlier, [check])) continue;
      const same = kept.get(key);
      kept.set(
        key,
        same
          ? {
              ...check,
              hours: add(same.hours, check.hours),
              grossPay: add(same.grossPay, check.grossPay),
              lines: [...same.lines, ...check.lines],
            }
          : check,
      );
    }
  }
  const checks = [...kept.values()];
  // Many payrolls show no hours for the salaried, which is not the same as none worked.
  return checks.some(({ hours }) => hours) ? checks : checks.map((check) => ({ ...check, hours: null }));
}

const SHORT_OF_LEAVE: PeopleQuestion = {
  about: 'Full-time, with short months on a time clock in YEAR',
  text: '[is|are] full-time on the payroll, yet the time clock shows a month under 130 hours, and it lists no paid leave. They count as full-time for now. Which is right?',
  choices: { status: 'They were full-time: leave their clock hours out', hours: 'The hours are complete' },
};

/** Holidays and vacation are hours of service, and a clock does not see them. */
export function withoutShortClockHours(saving: Saving, person: Person, checks: Check[]): Check[] {
  const line = person.lines.find(({ lacksLeave }) => lacksLeave);
  const statuses = new Set(person.lines.flatMap(({ job }) => job?.status ?? []));
  if (!line || [...statuses].join() !== 'FT') return checks;
  const edges = person.lines.flatMap(({ job }) => (job ? [...job.hires, ...job.ends] : []));
  const months = [...Map.groupBy(checks, ({ first }) => first.slice(0, 7))].sort(([a], [b]) =>
    a.localeCompare(b),
  );
  const isShort = months
    .slice(0, -1)
    .some(
      ([month, own]) =>
        !edges.some((day) => day.startsWith(month)) && sumOf(own, ({ hours }) => hours ?? 0) < 130 * HOUR,
    );
  if (!isShort || askOf(saving, SHORT_OF_LEAVE, person, line).reply === 'hours') return checks;
  for (const one of person.lines)
    if (one.hours) one.outcome = { skipped: 'Clock hours that lack paid leave.' };
  return [];
}

const HOURS_ON_FILE: PeopleQuestion = {
  about: 'Hours for days that already have hours on file, in YEAR',
  text: '[has|have] other hours on file for the same days. They are added up for now. Is that right?',
  choices: { replace: 'No, this file’s replace them', add: 'Yes, they are different hours' },
};

/** A check on file that this file does not have would count twice, if it pays for the same days. */
function settleOverlaps(
  saving: Saving,
  person: Person,
  worker: Worker,
  checks: readonly Check[],
  claimed: ReadonlySet<number>,
): void {
  for (const old of saving.store.all(paychecks, { workerId: worker.id })) {
    if (claimed.has(old.id) || !old.hours) continue;
    const [start, end] = [old.periodStart ?? old.checkDate, old.periodEnd ?? old.checkDate];
    const check = checks.find(({ hours, first, last }) => hours && first <= end && start <= last);
    const isRedated = check?.start === start && check.end === end && check.hours === old.hours;
    if (check && (isRedated || askOf(saving, HOURS_ON_FILE, person, check.lines[0]).reply === 'replace'))
      saving.changes.remove(paychecks, old.id);
  }
}

export function saveChecks(saving: Saving, person: Person, worker: Worker, checks: readonly Check[]): void {
  const claimed = new Set<number>();
  for (const check of checks) {
    const { start, end, hours, grossPay, lines } = check;
    if (hours === null && grossPay === null) continue;
    const patch = {
      periodStart: start ?? undefined,
      periodEnd: end ?? undefined,
      hours: hours ?? undefined,
      grossPay: grossPay ?? undefined,
      checkNumber: check.checkNumber || undefined,
    };
    credit(
      lines,
      savePaycheck(saving.changes, worker.id, check.checkDate ?? dayOf(check), patch, claimed).outcome,
    );
    if ((hours ?? 0) > (daysBetween(check.first, check.last) + 1) * 24 * HOUR)
      warn(lines[0], person, 'This is more hours than the pay period has. Check the figure.');
  }
  if (person.worker && checks.length > 0) settleOverlaps(saving, person, worker, checks, claimed);
}
