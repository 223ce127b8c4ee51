import type { CalendarDate } from '../../model/values/dates.ts';
import type { Leave } from '../../model/facts/determinations.ts';
import { HOUR, type Paycheck } from '../../model/facts/roster.ts';
import { employedRanges, type Career } from './career.ts';
import {
  dayOf,
  lengthOf,
  merged,
  monthOfDay,
  monthRange,
  overlaps,
  rangeOf,
  totalDays,
  within,
  without,
  type Range,
} from './days.ts';
import type { Service, Worked } from './facts.ts';

export const FULL_MONTH = 130 * HOUR;
export const FULL_WEEK = 30 * HOUR;

/** The days that a check pays for. Without a pay period, they are the month of the check. */
export function paidDays(
  checkDate: CalendarDate,
  start: Paycheck['periodStart'],
  end: Paycheck['periodEnd'],
): Range {
  if (start !== null && end !== null && start <= end) return { first: dayOf(start), last: dayOf(end) };
  return monthRange(monthOfDay(dayOf(end ?? start ?? checkDate)));
}

/** Rounded down, so that a total short of a threshold never reads as reaching it. */
export function showHours(hours: number): string {
  return (Math.floor(hours / (HOUR / 100)) / 100).toLocaleString('en-US');
}

/** Narrows each check to the days employed, so that a first or last check loses none of its hours. */
function whileEmployed({ periods, worked }: Service): readonly Worked[] {
  if (worked.length === 0) return worked;
  const employed = merged(employedRanges(periods));
  return worked.map((check) => {
    if (employed.some(({ first, last }) => first <= check.first && last >= check.last)) return check;
    const days = within(employed, check);
    return { ...check, first: days[0]?.first ?? check.first, last: days.at(-1)?.last ?? check.last };
  });
}

/** A check's hours are spread evenly over its days. */
function sumIn(worked: readonly Worked[], { first, last }: Range): number {
  let sum = 0;
  for (const check of worked) {
    const days = Math.min(last, check.last) - Math.max(first, check.first) + 1;
    if (days > 0) sum += (check.hours * days) / (check.last - check.first + 1);
  }
  return Math.round(sum);
}

/** One person's hours of service, pooled across the group: 26 CFR 54.4980H-1(a)(24). */
export class Hours {
  readonly #career: Career;
  readonly #byMember: (readonly Worked[])[];
  readonly #all: readonly Worked[];

  constructor(career: Career) {
    this.#career = career;
    this.#byMember = [career.person, ...career.person.elsewhere].map(whileEmployed);
    this.#all = this.#byMember.length > 1 ? this.#byMember.flat() : (this.#byMember[0] ?? []);
  }

  in(range: Range): number {
    return sumIn(this.#all, range);
  }

  /** This employer's first, then those of `person.elsewhere`. */
  byMember(range: Range): number[] {
    return this.#byMember.map((worked) => sumIn(worked, range));
  }

  anyIn(range: Range): boolean {
    return this.#all.some((check) => check.hours > 0 && overlaps(check, range));
  }

  leave(kinds?: readonly Leave['kind'][]): Range[] {
    const leaves = this.#career.person.leaves.filter(({ kind }) => kinds?.includes(kind) ?? true);
    return merged(leaves.map(({ start, end }) => rangeOf(start, end)));
  }

  /** The days employed and not on leave that lie outside the payroll on file. */
  unknownIn(range: Range): Range[] {
    const { payroll } = this.#career.employer;
    if (payroll && payroll.first <= range.first && payroll.last >= range.last) return [];
    const known = [...(payroll ? [payroll] : []), ...this.leave(), ...within(this.#all, range)];
    return without(within(this.#career.inGroup, range), known);
  }

  /** The runs of four weeks or more in `range`, inside the payroll on file, that no paid hours touch. */
  idleIn(range: Range, apartFrom: readonly Range[]): Range[] {
    const { payroll } = this.#career.employer;
    const paid = merged(this.#all.filter(({ hours }) => hours > 0));
    return without(payroll ? within([range], payroll) : [], paid)
      .map((run) => without([run], apartFrom))
      .filter((parts) => totalDays(parts) >= 28)
      .flat();
  }

  /** Employment break periods: 26 CFR 54.4980H-1(a)(17). */
  schoolBreaks(spell: Range, specialLeave: readonly Range[]): Range[] {
    if (!this.#career.employer.rule.educational) return [];
    const entered = this.leave(['break']).filter((range) => lengthOf(range) >= 28);
    return merged([...without(entered, specialLeave), ...this.idleIn(spell, specialLeave)]);
  }
}
