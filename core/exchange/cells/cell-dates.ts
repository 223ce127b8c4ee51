import { checkedDate, type CalendarDate } from '../../model/values/dates.ts';
import type { DateOrder } from '../../model/imports.ts';
import { parseMonth } from '../../model/values/months.ts';
import { accept, reject, type Parsed } from '../../model/values/parsed.ts';
import { serialToIso } from '../tables/read-workbook.ts';

/** What one file's dates have shown about whether the day or the month comes first. */
export class DateHabits {
  /** As the user stated it. Unstated, the month comes first, as the layouts say. */
  readonly order: DateOrder | undefined;
  /** Whether the file is a workbook that counts its days from 1904. */
  readonly is1904: boolean;
  seen = { monthFirst: false, dayFirst: false, either: false };

  constructor(order: DateOrder | undefined, is1904 = false) {
    this.order = order;
    this.is1904 = is1904;
  }

  /** Some dates can only be day first and none says otherwise, so those that read both ways cannot be trusted. */
  get isInDoubt(): boolean {
    return this.order === undefined && this.seen.dayFirst && this.seen.either && !this.seen.monthFirst;
  }
}

const TIME = /(?:[T ]|, )\s*\d{1,2}:\d{2}(?::\d{2}(?:\.\d+)?)?\s*(?:[AP]M)?\s*(?:Z|UTC|[+-]\d{2}:?\d{2})?$/i;
const WEEKDAY = /^(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*\.?,?\s+/i;
const LAST_YEAR_OF_THIS_CENTURY = 49;

type Parts = readonly [year: string, month: number, day: number];

function numericParts(
  first: number,
  second: number,
  year: string,
  isDotted: boolean,
  habits: DateHabits,
): Parsed<Parts> {
  if (habits.order !== undefined)
    return accept(habits.order === 'day-first' ? [year, second, first] : [year, first, second]);
  if (first > 12 && first <= 31 && second <= 12) {
    habits.seen.dayFirst = true;
    return reject(
      'This date has the day first. Write it as MM/DD/YYYY, or say that the file’s dates are day first.',
    );
  }
  if (second > 12) habits.seen.monthFirst = true;
  else if (first !== second) {
    habits.seen.either = true;
    if (isDotted)
      return reject(
        'A date with dots may have the day or the month first. Write it as MM/DD/YYYY, or say which comes first.',
      );
  }
  return accept([year, first, second]);
}

function namedParts(year = '', name = '', day = ''): Parsed<Parts> {
  const month = parseMonth(name);
  return month.ok ? accept([year, month.value, Number(day)]) : reject('This is not a date. Use MM/DD/YYYY.');
}

function partsOf(text: string, habits: DateHabits): Parsed<Parts> {
  let found = /^(\d{1,2})([-/.])(\d{1,2})\2(\d{4}|\d{2})$/.exec(text);
  if (found)
    return numericParts(Number(found[1]), Number(found[3]), found[4] ?? '', found[2] === '.', habits);
  found =
    /^(\d{4})[-/.](\d{1,2})[-/.](\d{1,2})$/.exec(text) ?? /^((?:19|20|99)\d\d)([01]\d)(\d\d)$/.exec(text);
  if (found) return accept([found[1] ?? '', Number(found[2]), Number(found[3])]);
  found = /^(\d\d?)(\d\d)((?:19|20)\d\d)$/.exec(text);
  if (found) return numericParts(Number(found[1]), Number(found[2]), found[3] ?? '', false, habits);
  found = /^(\d{1,2})(?:st|nd|rd|th)?[-/. ]*([a-z]{3,9})[-/., ]*(\d{4}|\d{2})$/i.exec(text);
  if (found) return namedParts(found[3], found[2], found[1]);
  found = /^([a-z]{3,9})[-/. ]*(\d{1,2})(?:st|nd|rd|th)?[-/., ]+(\d{4}|\d{2})$/i.exec(text);
  return namedParts(found?.[3], found?.[1], found?.[2]);
}

/** Reads the usual spellings of a date, and Excel's day numbers. A time of day is dropped. */
export function parseCellDate(text: string, habits: DateHabits, isBirthDate: boolean): Parsed<CalendarDate> {
  if (/^[1-7]\d{4}(?:\.\d+)?$/.test(text)) {
    const date = serialToIso(Math.floor(Number(text)), habits.is1904).slice(0, 10) as CalendarDate;
    return accept(date, 'Excel’s day number was read as a date.');
  }
  const parts = partsOf(text.length > 10 ? text.replace(TIME, '').replace(WEEKDAY, '').trim() : text, habits);
  if (!parts.ok) return parts;
  const [year, month, day] = parts.value;
  if (year.length === 4) return checkedDate(Number(year), month, day);
  if (isBirthDate) return reject('A two-digit birth year could be in either century. Write all four digits.');
  const date = checkedDate(
    Number(year) + (Number(year) > LAST_YEAR_OF_THIS_CENTURY ? 1900 : 2000),
    month,
    day,
  );
  return date.ok ? accept(date.value, 'A two-digit year was read as one from 1950 to 2049.') : date;
}

const EMPTY_MASK =
  /^(?:[0\s_./:-]+|[9/-]{6,10}|2958465|n\/?a|none|null|active|current|present|open|ongoing|no end)$/i;
const FOUR_DIGIT_YEAR =
  /^(\d{4})[-/.]\d\d?[-/.]\d\d?$|^\d\d?[-/.]\w{1,3}[-/.](\d{4})$|^(\d{4})(?:0101|1231)$|^1231(\d{4})$/;

/** What programs write where there is no date: zeros, an empty mask, N/A, or the first or last day that they know. */
export function isNoDate(text: string): boolean {
  if (EMPTY_MASK.test(text)) return true;
  const found = FOUR_DIGIT_YEAR.exec(text.length > 10 ? text.replace(TIME, '') : text);
  const year = Number(found?.slice(1).find(Boolean));
  return [1, 1753, 1800, 1899, 1900].includes(year) || year >= 2000 + LAST_YEAR_OF_THIS_CENTURY;
}
