import fc from 'fast-check';
import { expect, test } from 'vitest';
import { parseUsState, parseUsZip } from '../../core/model/values/address.ts';
import { parseOfferCode, parseSafeHarborCode, parseStatus } from '../../core/model/aca-file/codes.ts';
import { parsePhone } from '../../core/model/values/contact.ts';
import {
  addDays,
  ageOn,
  daysBetween,
  formatDate,
  formatInstant,
  parseDate,
  type CalendarDate,
} from '../../core/model/values/dates.ts';
import { parsePlanStartMonth } from '../../core/model/aca-file/employer.ts';
import {
  formatEin,
  formatSsn,
  maskSsn,
  parseEin,
  parseSsn,
  type Ein,
  type Ssn,
} from '../../core/model/values/identifiers.ts';
import { formatAmount, parseAmount, type Cents } from '../../core/model/values/money.ts';
import { formatMonths, parseMonth } from '../../core/model/values/months.ts';
import { parseTaxYear, TAX_YEARS } from '../../core/model/tax-years.ts';
import { foldText, parseCount, parseText, parseYesNo, tidyText } from '../../core/model/values/text.ts';
import { parseSoftwareId, parseTcc } from '../../core/model/aca-file/transmitter.ts';
import { parseWholeMonth } from '../../renderer/grid/month-lines.ts';

const READINGS = [
  [parseSsn, ' 078-05-1101 ', '078051101'],
  [parseSsn, '078 05–1101', '078051101'],
  [parseAmount, '$1,042.5', 104_250],
  [parseAmount, '0', 0],
  [parseAmount, '.07', 7],
  [parseAmount, '142.5000', 14_250],
  [parseDate, '2/29/1988', '1988-02-29'],
  [parseUsZip, '021340001', '02134-0001'],
  [parseUsState, 'tn', 'TN'],
  [parseOfferCode, ' 1e', '1E'],
  [parseMonth, 'Sept', 9],
  [parsePlanStartMonth, '00', 0],
  [parseCount, '1,204', 1204],
  [parseYesNo, 'x', true],
  [parseTcc, 'bb0c1', 'BB0C1'],
  [parseText, ' Mun\u0303oz\r\n\u200BDíaz ', 'Muñoz Díaz'],
  [parseWholeMonth, '2c 1l 88.1 38401', { offer: '1L', amount: 8810, safeHarbor: '2C', zip: '38401' }],
  [parseWholeMonth, '1H / - / 2A', { offer: '1H', amount: null, safeHarbor: '2A', zip: null }],
] as const;

const REFUSALS = [
  [parseSsn, '2.19E+08', 'rounded'],
  [parseSsn, '78051101', 'this has 8'],
  [parseSsn, 'XXX-XX-1101', 'only digits'],
  [parseEin, '62-123456', 'nine digits'],
  [parseAmount, '-5', 'negative'],
  [parseAmount, '142,50', 'decimal point'],
  [parseAmount, '1.005', 'fraction of a cent'],
  [parseAmount, '.', 'not an amount'],
  [parseDate, '2/29/1990', 'no day 29'],
  [parseDate, '15/03/1980', 'month first'],
  [parseDate, '3/15/80', 'two-digit year'],
  [parseOfferCode, '1I', 'reserved 1I'],
  [parseOfferCode, 'constructor', 'not a line 14 code'],
  [parseSafeHarborCode, '2I', '2A, 2B'],
  [parseStatus, 'X', 'A, I, N, O, T'],
  [parsePhone, '555-0142', 'area code'],
  [parseTcc, 'ABCDE', 'no vowels'],
  [parseSoftwareId, '25A', 'ten letters'],
  [parseTaxYear, '2019', '2020 to 2027'],
  [parseWholeMonth, '1E 1H', 'one value for each line'],
] as const;

test.for(READINGS.map(([parse, text, value]) => ({ parse, text, value })))(
  'reads $text',
  ({ parse, text, value }) => {
    expect(parse(text)).toEqual({ ok: true, value });
  },
);

test.for(REFUSALS.map(([parse, text, cause]) => ({ parse, text, cause })))(
  'explains $text',
  ({ parse, text, cause }) => {
    expect(parse(text)).toEqual({ ok: false, problem: expect.stringContaining(cause) });
  },
);

test('no parser throws, whatever it is given', () => {
  const parsers = new Set([...READINGS, ...REFUSALS].map(([parse]) => parse));
  fc.assert(
    fc.property(
      fc.oneof(fc.string({ unit: 'binary' }), fc.stringMatching(/^[-0-9/.,$ E]{0,14}$/)),
      (text) => {
        for (const parse of parsers) expect(parse(text)).toHaveProperty('ok');
      },
    ),
  );
});

test('whatever is formatted reads back as itself', () => {
  const values = fc.tuple(fc.stringMatching(/^\d{9}$/), fc.nat(99_999_999), fc.nat(73_000));
  fc.assert(
    fc.property(values, ([digits, cents, days]) => {
      const date = addDays('1900-01-01' as CalendarDate, days);
      expect(parseSsn(formatSsn(digits as Ssn))).toEqual({ ok: true, value: digits });
      expect(parseEin(formatEin(digits as Ein))).toEqual({ ok: true, value: digits });
      expect(parseAmount(formatAmount(cents as Cents))).toEqual({ ok: true, value: cents });
      expect(parseDate(formatDate(date))).toEqual({ ok: true, value: date });
      expect(daysBetween('1900-01-01' as CalendarDate, date)).toBe(days);
      expect(maskSsn(digits as Ssn).replace(/\D/g, '')).toBe(digits.slice(5));
    }),
  );
});

test('tidy text has no control characters, and tidying it again changes nothing', () => {
  fc.assert(
    fc.property(fc.string({ unit: 'binary' }), (text) => {
      const tidy = tidyText(text);
      expect(tidy).not.toMatch(/[\p{Cc}\p{Cf}]|^ | $| {2}/u);
      expect(tidyText(tidy)).toBe(tidy);
    }),
  );
});

test('a search ignores accents and punctuation', () => {
  expect(foldText('O’Malley Muñoz-Łaska')).toBe('omalley munozlaska');
});

test('an age goes up on the birthday', () => {
  expect(
    ['1990-01-01', '1990-01-02'].map((born) => ageOn(born as CalendarDate, '2025-01-01' as CalendarDate)),
  ).toEqual([35, 34]);
});

test.for([
  ['00:05', '12:05 AM'],
  ['09:30', '9:30 AM'],
  ['12:00', '12:00 PM'],
  ['15:05', '3:05 PM'],
])('%s is shown as %s', ([time, shown]) => {
  expect(formatInstant(new Date(`2026-12-18T${time}`).toISOString())).toBe(`12/18/2026 ${shown}`);
});

test('months are named in runs', () => {
  expect(formatMonths([1, 2, 3, 7, 11, 12])).toBe('Jan–Mar, Jul, Nov–Dec');
});

test('every due date is a weekday in the year after its tax year', () => {
  expect(TAX_YEARS.map(({ year }) => year)).toEqual([2020, 2021, 2022, 2023, 2024, 2025, 2026, 2027]);
  for (const { year, furnishBy, paperFileBy, efileBy } of TAX_YEARS) {
    for (const due of [furnishBy, paperFileBy, efileBy].map((date) => new Date(date))) {
      expect(due.getUTCFullYear()).toBe(year + 1);
      expect([0, 6]).not.toContain(due.getUTCDay());
    }
  }
});
