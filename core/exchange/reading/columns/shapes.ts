import { stateCodeOf } from '../../../model/values/address.ts';
import { parseMonth, type Month } from '../../../model/values/months.ts';
import { DateHabits, parseCellDate } from '../../cells/cell-dates.ts';
import { isGivenName } from '../../cells/given-names.ts';
import { splitCityLine } from '../../cells/split-address.ts';

export const MASKED_SSN = /^[x*#•·]{1,5}[- ]?[x*#•·]{0,2}[- ]?(\d{4})(?:-\d\d)?$/i;
const DASHED_SSN = /^\d{3}[- ]\d\d[- ]\d{4}$/;

/** What is written where there is nothing to say. */
export function isNothing(text: string): boolean {
  return /^(?:n\/?a|null|-+|—|\.|\(?blank\)?)$/i.test(text);
}

/** The date in "6/15/26 (retired)" or "deceased 4/3/26". */
export function withoutRemark(text: string): string {
  return (
    /^(?:[a-z]+\.? )?(\d\d?\/\d\d?\/\d{2,4})(?:\*+| ?[-(] ?[a-z ]+\)?| [a-z]{3,})?$/i.exec(text)?.[1] ?? text
  );
}

/** A name without what was noted beside it, such as "(on leave)" or a star, and the employee number that it came with. */
export function partsOfNameCell(text: string): { name: string; number: string } {
  const [, before, rest = text] = /^#?([a-z]?\d+)\s*[-–:]?\s+(\D+)$/i.exec(text) ?? [];
  const number = before ?? /[([]#?([a-z]?\d+)[)\]]$/i.exec(text)?.[1] ?? '';
  const name = rest
    .replace(/\([^()]*\)|\[[^[\]]*\]|\*/g, ' ')
    .replaceAll(';', ',')
    .replace(/\s+/g, ' ')
    .replace(' ,', ',');
  return { name: name.trim(), number };
}

/** As YYYY-MM-DD, with the day first where only that can be. */
export function looseDate(text: string): string | undefined {
  for (const order of ['month-first', 'day-first'] as const) {
    const date = parseCellDate(withoutRemark(text), new DateHabits(order), false);
    if (date.ok) return date.value;
  }
  return undefined;
}

/** A number as reports write it: 1,042.50, $13.70, (8), 8-, 75% or 37:30. */
export function looseNumber(text: string): number | undefined {
  const bare = text.replace(/[$%\s]|USD/g, '');
  const size = bare.replace(/^\((.*)\)$|^[-−](.*)$|^(.*)-$/, '$1$2$3');
  const sign = size === bare ? 1 : -1;
  const clock = /^(\d+):([0-5]\d)(?::([0-5]\d))?$/.exec(size);
  if (clock) return sign * (Number(clock[1]) + Number(clock[2]) / 60 + Number(clock[3] ?? 0) / 3600);
  const plain = /,\d{1,2}$/.test(size)
    ? size.replaceAll('.', '').replace(',', '.')
    : size.replaceAll(',', '');
  return /^(?:\d+\.?\d*|\.\d+|\d\.\d+E[-+]0?[0-5])$/i.test(plain) ? sign * Number(plain) : undefined;
}

/** "18.50/hr" without its "/hr". */
export function withoutUnit(rate: string): string {
  return rate.replace(/\s*(?:\/|per |an? )?\s*(?:h|y|ann|w|bi|semi|mo|da|sal)[a-z-]*\.?$/i, '');
}

export interface YearMonth {
  /** Absent where only the month is named. */
  year?: number | undefined;
  month: Month;
}

/** "Mar", "March 2026", "Mar-26", "03/2026", "202603", or any date in the month. */
export function looseMonth(text: string): YearMonth | undefined {
  const [, first, second] =
    /^([a-z]{3,9}|\d\d?)\.?(?:[-/ ,']+(20\d\d)|(?<=[a-z]\.?)[-/ ']*((?:20)?\d\d))?$/i
      .exec(text)
      ?.filter(Boolean) ?? [];
  const yearFirst = /^(20\d\d)[-/ ]?([a-z]{3,9}|\d\d?)$/i.exec(text);
  const date = first || yearFirst ? undefined : looseDate(text);
  const month = parseMonth(first ?? yearFirst?.[2] ?? date?.slice(5, 7) ?? '');
  const year = second ?? yearFirst?.[1] ?? date?.slice(0, 4);
  return month.ok ? { month: month.value, year: year ? (Number(year) % 100) + 2000 : undefined } : undefined;
}

/** The dates that stand in a line of words, as they are written. */
export function datesIn(text: string): string[] {
  return (
    text.match(/\d{1,2}\/\d{1,2}\/(?:\d{4}|\d\d)|\d{4}-\d\d-\d\d|[A-Z][a-z]{2,8}\.? \d\d?, \d{4}/g) ?? []
  );
}

function monthInLine(line: string): YearMonth | undefined {
  const [first, last] = datesIn(line).map(looseDate);
  if (first)
    return last && first.slice(0, 7) === last.slice(0, 7) && first < last ? looseMonth(first) : undefined;
  const [named, another] = (
    line.match(/\b[a-z]{3,9}\.?[- ,']+(?:20)?\d\d\b(?!\/)|\b\d\d?\/20\d\d|^[a-z]{3,9}$/gi) ?? []
  ).flatMap((text) => looseMonth(text) ?? []);
  return another || /\b(?:as of|run|printed|thr\w+|to)\b|[a-z] ?[-–] ?[a-z]{3,9} 20/i.test(line)
    ? undefined
    : named;
}

/** The one month that the last such line names, as in "Invoice for March 2026" or "03/01/2026 - 03/31/2026". */
export function monthInLines(lines: readonly string[]): YearMonth | undefined {
  return lines.map(monthInLine).findLast(Boolean);
}

export function looseYesNo(text: string): boolean | undefined {
  if (/^(?:y|yes|x|true|1|1\.0+|✓|✔|√|☑)$/i.test(text)) return true;
  return /^(?:n|no|false|0|0\.0+)$/i.test(text) ? false : undefined;
}

const isWords = (text: string): boolean => /^\p{L}[\p{L}\s.,;'’()"-]*$/u.test(text);

/** What values can look like. A heading is believed only when the values under it have the right shape. */
export const SHAPES: Record<Shape, (text: string) => boolean> = {
  any: () => true,
  plainSsn: (text) => DASHED_SSN.test(text) || MASKED_SSN.test(text),
  ssn: (text) => /^'?[\dx*#•· -]{1,11}(?:\.0+)?$|^\d\.\d+E\+\d+$/i.test(text),
  nineDigits: (text) => /^\d{8,9}$/.test(text) || DASHED_SSN.test(text),
  plainEin: (text) => /^\d\d-\d{7}$/.test(text),
  id: (text) =>
    /^\S{1,24}(?: \d+)?$/.test(text) && /\d/.test(text) && !/^\$|^[\d,]*\.\d*[1-9]\d*$/.test(text),
  date: (text) => looseDate(text) !== undefined,
  /** A date that could not also be a plain number. */
  plainDate: (text) => /\D|^\d{8}$/.test(text) && !/^\d+\.\d+$/.test(text) && SHAPES.date(text),
  /** With a time of day other than its first or last minute. */
  punch: (text) =>
    /\d[ T]\d\d?:\d\d/.test(text) && !/[ T](?:0?0:00|12:00(?::00)? ?AM|23:59|11:59)/i.test(text),
  dateRange: (text) => datesIn(text).length === 2,
  month: (text) => looseMonth(text) !== undefined,
  namedMonth: (text) => !/^\d\d?$/.test(text) && !SHAPES.date(text) && SHAPES.month(text),
  year: (text) => /^20\d\d(?:\.0+)?$/.test(text),
  number: (text) => looseNumber(text) !== undefined,
  duration: (text) => /^-?\d+:[0-5]\d$/.test(text),
  rate: (text) => looseNumber(withoutUnit(text)) !== undefined,
  yesNo: (text) => looseYesNo(text) !== undefined,
  words: isWords,
  suffix: (text) => /^(?:[JS]R|II|III|IV)\.?$/i.test(text),
  oneWord: (text) => /^\p{L}[\p{L}'’-]+$/u.test(text),
  givenName: (text) => isWords(text) && !text.includes(' ') && isGivenName(text),
  listName: (text) => isWords(text) && /\S[,;] ?\S/.test(text) && !stateCodeOf(text.replace(/.*, ?/, '')),
  numberedName: (text) => {
    const { name, number } = partsOfNameCell(text);
    return number !== '' && (SHAPES.listName(name) || SHAPES.spokenName(name));
  },
  wholeName: (text) => isWords(text) && /[ ,;]/.test(text),
  spokenName: (text) => SHAPES.wholeName(text) && text.split(/[ ,]+/).some(isGivenName),
  street: (text) => /^(?:\d+[a-z]?\s+\S*\p{L}.*\s\S|p\.? ?o\.? box)/iu.test(text),
  state: (text) => stateCodeOf(text) !== undefined,
  code: (text) => /\d/.test(text),
  zip: (text) => /^\d{5}(?:-\d{4})?$/.test(text),
  cityLine: (text) =>
    !/^\d|^p\.? ?o\.? box/i.test(text) && /\d{5}|,/.test(text) && splitCityLine(text) !== undefined,
  formCode: (text) => /^(?:1[A-U]|2[A-H])$/i.test(text),
};

// prettier-ignore
export type Shape =
  | 'any' | 'plainSsn' | 'ssn' | 'nineDigits' | 'plainEin' | 'id' | 'date' | 'plainDate' | 'punch' | 'dateRange' | 'month'
  | 'namedMonth' | 'year' | 'number' | 'duration' | 'rate' | 'yesNo' | 'words' | 'suffix' | 'oneWord' | 'givenName' | 'listName' | 'numberedName' | 'wholeName'
  | 'spokenName' | 'street' | 'state' | 'code' | 'zip' | 'cityLine' | 'formCode';
