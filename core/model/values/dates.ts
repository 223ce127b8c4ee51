import type { Month } from './months.ts';
import { accept, reject, type Parsed } from './parsed.ts';

/** YYYY-MM-DD with no time zone. Two of them compare correctly as text. */
export type CalendarDate = string & { readonly brand: 'CalendarDate' };

function daysInMonth(year: number, month: number): number {
  return new Date(Date.UTC(year, month, 0)).getUTCDate();
}

export function calendarDate(year: number, month: number, day: number): CalendarDate {
  return `${year}-${String(month).padStart(2, '0')}-${String(day).padStart(2, '0')}` as CalendarDate;
}

export function checkedDate(year: number, month: number, day: number): Parsed<CalendarDate> {
  if (year < 1800 || year > 9999) return reject(`The year ${year} cannot be right. Use MM/DD/YYYY.`);
  if (month < 1 || month > 12) return reject(`There is no month ${month}. Put the month first: MM/DD/YYYY.`);
  if (day < 1 || day > daysInMonth(year, month))
    return reject(`That month has no day ${day}. Use MM/DD/YYYY.`);
  return accept(calendarDate(year, month, day));
}

/** Reads a date as it is typed in the US, month first, or as YYYY-MM-DD. */
export function parseDate(text: string): Parsed<CalendarDate> {
  const trimmed = text.trim();
  const yearFirst = /^(\d{4})[-/.](\d{1,2})[-/.](\d{1,2})$/.exec(trimmed);
  if (yearFirst) return checkedDate(Number(yearFirst[1]), Number(yearFirst[2]), Number(yearFirst[3]));
  const monthFirst = /^(\d{1,2})[-/.](\d{1,2})[-/.](\d{4}|\d{2})$/.exec(trimmed);
  if (!monthFirst) return reject('This is not a date. Use MM/DD/YYYY.');
  if (monthFirst[3]?.length === 2)
    return reject('A two-digit year could be in either century. Write all four digits.');
  return checkedDate(Number(monthFirst[3]), Number(monthFirst[1]), Number(monthFirst[2]));
}

export function formatDate(date: CalendarDate): string {
  return `${date.slice(5, 7)}/${date.slice(8)}/${date.slice(0, 4)}`;
}

export function yearOf(date: CalendarDate): number {
  return Number(date.slice(0, 4));
}

export function monthOf(date: CalendarDate): Month {
  return Number(date.slice(5, 7)) as Month;
}

/** Kept, because the same few are wanted for every employee. */
function keptForEachMonth(
  dayIn: (year: number, month: Month) => number,
): (year: number, month: Month) => CalendarDate {
  const known = new Map<number, CalendarDate>();
  return (year, month) => {
    let date = known.get(year * 12 + month);
    if (!date) known.set(year * 12 + month, (date = calendarDate(year, month, dayIn(year, month))));
    return date;
  };
}

export const firstDayOf = keptForEachMonth(() => 1);
export const lastDayOf = keptForEachMonth(daysInMonth);

const MS_PER_DAY = 86_400_000;

export function addDays(date: CalendarDate, days: number): CalendarDate {
  return new Date(Date.parse(date) + days * MS_PER_DAY).toISOString().slice(0, 10) as CalendarDate;
}

export function daysBetween(from: CalendarDate, to: CalendarDate): number {
  return (Date.parse(to) - Date.parse(from)) / MS_PER_DAY;
}

export function ageOn(birthDate: CalendarDate, day: CalendarDate): number {
  return yearOf(day) - yearOf(birthDate) - (day.slice(5) < birthDate.slice(5) ? 1 : 0);
}

/** The day on this computer's wall calendar at `instant`. */
export function localDate(instant: Date): CalendarDate {
  return calendarDate(instant.getFullYear(), instant.getMonth() + 1, instant.getDate());
}

/** An ISO instant as "12/18/2026 2:05 PM" on this computer's clock. */
export function formatInstant(instant: string): string {
  const at = new Date(instant);
  const hours = at.getHours();
  const minutes = String(at.getMinutes()).padStart(2, '0');
  return `${formatDate(localDate(at))} ${hours % 12 || 12}:${minutes} ${hours < 12 ? 'AM' : 'PM'}`;
}
