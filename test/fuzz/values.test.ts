import fc from 'fast-check';
import { expect, test } from 'vitest';
import { DateHabits, parseCellDate } from '../../core/exchange/cells/cell-dates.ts';
import { TABLE_LAYOUTS } from '../../core/exchange/layouts/index.ts';
import { splitListName } from '../../core/exchange/cells/split-name.ts';
import { parseCompactDate } from '../../core/exchange/x12/elements.ts';
import { parseDate } from '../../core/model/values/dates.ts';
import {
  cut,
  parseIrsSpelling,
  respell,
  TEXT_KINDS,
  type TextKind,
} from '../../core/model/values/irs-spelling.ts';
import { tidyText } from '../../core/model/values/text.ts';
import { AWKWARD_VALUES } from './mutate.ts';

const runs = { numRuns: 50 * Number(process.env.FUZZ_RUNS ?? 20) };

const joined = (...parts: fc.Arbitrary<string>[]) =>
  fc.array(fc.oneof(...parts), { minLength: 1, maxLength: 7 }).map((all) => all.join(''));
const words = (text: string) => fc.constantFrom(...text.split('|'));
const anything = fc.oneof(fc.constantFrom(...AWKWARD_VALUES), fc.string({ unit: 'binary', maxLength: 4 }));

const number = fc.oneof(fc.nat(32), fc.nat(2100), fc.nat(99_999_999)).map(String);
const piece = fc.oneof(number, words('Jan|feb|Sept|Mon|00|02|29|1st|2026'));
const dateLike = fc.oneof(
  fc
    .tuple(piece, piece, piece, words('/|-|.| |'), words('| 13:05|T00:00:00Z'))
    .map(([a, b, c, by, time]) => [a, b, c].join(by) + time),
  joined(number, anything),
);
const nameLike = joined(words('Hale|Iris|de la|O’Malley|Muñoz|Jr.|III|V|,|, | |-|--|#|&|.'), anything);

test('a date is refused, or is a day on the calendar', () => {
  const order = fc.constantFrom(undefined, 'day-first' as const, 'month-first' as const);
  fc.assert(
    fc.property(dateLike, order, fc.boolean(), (text, stated, isBirthDate) => {
      const cell = parseCellDate(text, new DateHabits(stated), isBirthDate);
      const days = [cell, parseDate(text), parseCompactDate(text)].flatMap((one) =>
        one.ok ? one.value : [],
      );
      expect(days.map((day) => new Date(day).toISOString().slice(0, 10))).toEqual(days);
    }),
    runs,
  );
});

test('splitting a name loses nothing but commas and spaces', () => {
  const letters = (text: string) => text.replace(/[, ]/g, '').split('').sort();
  fc.assert(
    fc.property(nameLike.map(tidyText), (text) => {
      const name = splitListName(text);
      fc.pre(name.ok);
      expect(letters(Object.values(name.value).join(''))).toEqual(letters(text));
    }),
    runs,
  );
});

test('the IRS spelling of any text is empty, or one that the IRS takes', () => {
  fc.assert(
    fc.property(fc.constantFrom(...(Object.keys(TEXT_KINDS) as TextKind[])), nameLike, (kind, text) => {
      const spelled = cut(kind, respell(kind, tidyText(text)));
      expect(spelled).not.toMatch(/[^ -~]|[<>"#]|--|^ | $| {2}/);
      expect(spelled === '' || parseIrsSpelling(kind, spelled).ok).toBe(true);
    }),
    runs,
  );
});

test('every column of every layout gives a plain value, or says what is wrong', () => {
  const types = [...new Set(TABLE_LAYOUTS.flatMap(({ columns }) => columns.map(({ type }) => type)))];
  const isSound = (value: unknown) =>
    typeof value === 'number'
      ? Number.isFinite(value)
      : typeof value !== 'function' && value !== undefined && value !== Object.prototype;
  const unsound = (text: string) =>
    types.flatMap((type) => {
      const parsed = type.parse(text, new DateHabits(undefined));
      return (parsed.ok ? isSound(parsed.value) : parsed.problem.endsWith('.'))
        ? []
        : `${type.hint}: ${text}`;
    });
  expect(AWKWARD_VALUES.flatMap(unsound)).toEqual([]);
  fc.assert(
    fc.property(fc.oneof(dateLike, nameLike), (text) => unsound(text).length === 0),
    { numRuns: runs.numRuns / 10 },
  );
});
