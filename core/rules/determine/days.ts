import { formatDate, type CalendarDate } from '../../model/values/dates.ts';
import { monthName, type Month } from '../../model/values/months.ts';

/** Days since 1970. The rules do a great deal of date arithmetic, which is slow on text. */
export type Day = number;
/** A calendar month of any year: the year times twelve, plus 0 for January. */
export type YearMonth = number;

/** Both ends are included. An open end is `Infinity`. */
export interface Range {
  first: Day;
  last: Day;
}

const MS_PER_DAY = 86_400_000;

/** For a function whose keys are few. */
export function remembered<Key, Result>(compute: (key: Key) => Result): (key: Key) => Result {
  const known = new Map<Key, Result>();
  return (key) => {
    let result = known.get(key);
    if (result === undefined) known.set(key, (result = compute(key)));
    return result;
  };
}

export const dayOf = remembered((date: CalendarDate): Day => Date.parse(date) / MS_PER_DAY);

export function dateOf(day: Day): CalendarDate {
  return new Date(day * MS_PER_DAY).toISOString().slice(0, 10) as CalendarDate;
}

export function yearMonth(year: number, month: number): YearMonth {
  return year * 12 + month - 1;
}

export function yearOfMonth(month: YearMonth): number {
  return Math.floor(month / 12);
}

export const monthOfDay = remembered((day: Day): YearMonth => {
  const date = new Date(day * MS_PER_DAY);
  return yearMonth(date.getUTCFullYear(), date.getUTCMonth() + 1);
});

export const monthRange = remembered((month: YearMonth): Range => {
  const [year, index] = [yearOfMonth(month), month % 12];
  return { first: Date.UTC(year, index, 1) / MS_PER_DAY, last: Date.UTC(year, index + 1, 0) / MS_PER_DAY };
});

export function firstOf(month: YearMonth): Day {
  return monthRange(month).first;
}

export const yearRange = remembered((year: number): Range => ({
  first: firstOf(yearMonth(year, 1)),
  last: firstOf(yearMonth(year + 1, 1)) - 1,
}));

/** The first calendar month that begins on or after `day`. */
export function firstFullMonth(day: Day): YearMonth {
  return monthOfDay(day - 1) + 1;
}

/** The same day of a later month; the 1st of the next where that month is too short. */
export function addMonths(day: Day, months: number): Day {
  const month = monthOfDay(day);
  return Math.min(firstOf(month + months) + day - firstOf(month), firstOf(month + months + 1));
}

export function rangeOf(start: CalendarDate, end: CalendarDate | null): Range {
  return { first: dayOf(start), last: end === null ? Infinity : dayOf(end) };
}

export function includes({ first, last }: Range, day: Day): boolean {
  return first <= day && day <= last;
}

export function overlaps(a: Range, b: Range): boolean {
  return a.first <= b.last && b.first <= a.last;
}

export function lengthOf({ first, last }: Range): number {
  return last - first + 1;
}

export function totalDays(ranges: readonly Range[]): number {
  return ranges.reduce((sum, range) => sum + lengthOf(range), 0);
}

/** The parts of `ranges` inside `limits`. */
export function within(ranges: readonly Range[], limits: Range): Range[] {
  return ranges
    .filter((range) => overlaps(range, limits))
    .map(({ first, last }) => ({ first: Math.max(first, limits.first), last: Math.min(last, limits.last) }));
}

/** In order, with those that touch joined. */
export function merged(ranges: readonly Range[]): Range[] {
  const joined: Range[] = [];
  for (const { first, last } of ranges.length > 1 ? ranges.toSorted((a, b) => a.first - b.first) : ranges) {
    const previous = joined.at(-1);
    if (previous && first <= previous.last + 1) previous.last = Math.max(previous.last, last);
    else joined.push({ first, last });
  }
  return joined;
}

export function without(ranges: readonly Range[], holes: readonly Range[]): Range[] {
  let left = [...ranges];
  for (const hole of holes) {
    left = left.flatMap((range) => {
      if (!overlaps(range, hole)) return [range];
      const before = range.first < hole.first ? [{ first: range.first, last: hole.first - 1 }] : [];
      return range.last > hole.last ? [...before, { first: hole.last + 1, last: range.last }] : before;
    });
  }
  return left;
}

export function showDay(day: Day): string {
  return formatDate(dateOf(day));
}

export function showRange({ first, last }: Range): string {
  return last === Infinity ? `${showDay(first)} onward` : `${showDay(first)} to ${showDay(last)}`;
}

export function showMonth(month: YearMonth): string {
  return `${monthName(((month % 12) + 1) as Month)} ${yearOfMonth(month)}`;
}
