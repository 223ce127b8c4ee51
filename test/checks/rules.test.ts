import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { OFFER_CODES, SAFE_HARBOR_CODES } from '../../core/model/aca-file/codes.ts';
import { MONTHS } from '../../core/model/values/months.ts';
import { computeReturn } from '../../core/returns/compute.ts';
import { findExceptions, latestMonth, RULES } from '../../core/rules/checks/find-exceptions.ts';
import { RECORD_RULES } from '../../core/rules/checks/record-rules.ts';
import { currentPage, PAGE } from '../../scripts/exception-docs.ts';
import { aHousehold, anAcaFile, marks, year } from '../support/records.ts';
import { CASES, type Case } from './cases.ts';

function check(file: Case, throughMonth = 12, fromMonth = 1) {
  const options = { fromMonth, employmentOf: () => file.periods };
  return findExceptions(file, computeReturn(file), throughMonth as never, options as never);
}

const ruleIds = (file: Case, throughMonth?: number) => check(file, throughMonth).map(({ ruleId }) => ruleId);

test('every rule has its own id, and a failing and a passing case', () => {
  expect(Object.keys(CASES).sort()).toEqual(RECORD_RULES.map(({ id }) => id).sort());
  expect(new Set(RULES.map(({ id }) => id)).size).toBe(RULES.length);
});

describe.each(Object.entries(CASES))('%s', (id, [failing, passing]) => {
  test('fails, in a sentence with no SSN', () => {
    const found = check(failing).filter(({ ruleId }) => ruleId === id);
    expect(found).not.toEqual([]);
    for (const { message } of found) {
      expect(message).toMatch(/^[A-Z].*\.$/);
      expect(message).not.toMatch(/\d{9}|\d{3}-\d\d-\d{4}|null|undefined/);
    }
  });

  test('passes', () => expect(ruleIds(passing)).not.toContain(id));
});

test('a family that is ready to file raises nothing', () => {
  expect(check(anAcaFile([aHousehold({}, [{}]), aHousehold()]))).toEqual([]);
});

test('each of Zortec’s eight messages has a rule', () => {
  expect(new Set(RULES.flatMap(({ zortec }) => zortec ?? [])).size).toBe(8);
});

test('an exception names the person, the months and the cell', () => {
  const household = aHousehold({ months: year('2x 1E 90 2C', '3x 1E - 2C', '1x 1C - 2C', '1E 90 2C') });
  const place = { who: 'Hale, Iris', employeeId: household.employee.id, field: 'amount', level: 'error' };
  expect(check(anAcaFile([household]))).toMatchObject([
    { ...place, months: [3, 4, 5], message: 'Code 1E has no line 15 amount in Mar–May.' },
    { ...place, months: [6], message: 'Code 1C has no line 15 amount in Jun.' },
  ]);
});

test('months that have not come raise nothing', () => {
  const household = aHousehold({ months: year('3x 1E 90 2C') }, []);
  const file = anAcaFile([{ ...household, covered: [{ ...household.covered[0]!, months: marks('XXX') }] }]);
  expect(check(file, 3)).toEqual([]);
  expect(ruleIds(file, 4)).toEqual(['offer-indicator-missing', 'line-14-missing', 'covered-month-blank']);
  expect(check(anAcaFile([aHousehold({ months: year('') })]), 0)).toEqual([]);
  expect([2025, 2026, 2027].map((taxYear) => latestMonth(taxYear, '2026-04-01' as never))).toEqual([
    12, 4, 0,
  ]);
});

test('a 26th birthday is raised in its own month, before the roll carries the X on', () => {
  const file = anAcaFile([aHousehold({}, [{ birthDate: '1999-06-30' as never, months: marks('XXXXXX') }])]);
  expect(ruleIds(file, 5)).toEqual([]);
  expect(ruleIds(file, 6)).toEqual(['dependent-26']);
});

test.each(MONTHS)('someone who is full-time in month %i alone needs a form', (month) => {
  const months = year(`${month - 1}x 1H - 2A`, '1x 1E 90 2H', '1H - 2A');
  expect(check(anAcaFile([aHousehold({ months })]))).toEqual([]);
});

const anyMonth = fc
  .tuple(
    fc.constantFrom('-', ...Object.keys(OFFER_CODES)),
    fc.constantFrom('-', '0', '90', '3500'),
    fc.constantFrom('-', ...Object.keys(SAFE_HARBOR_CODES)),
    fc.constantFrom('', '37015'),
  )
  .map((lines) => `1x ${lines.join(' ')}`);
const anyYear = fc.array(anyMonth, { minLength: 12, maxLength: 12 }).map((runs) => year(...runs));

test('whatever the codes, only the months being checked are named', () => {
  const range = fc.tuple(fc.integer({ min: 1, max: 12 }), fc.integer({ min: 0, max: 12 }));
  fc.assert(
    fc.property(anyYear, range, (months, [from, through]) => {
      const named = check(anAcaFile([aHousehold({ months }, [{}])]), through, from).flatMap(
        (one) => one.months ?? [],
      );
      expect(named.filter((month) => month < from || month > through)).toEqual([]);
    }),
  );
});

test('a month is blocked exactly when the IRS’s rules for lines 14, 15 and 17 are broken', () => {
  const blocked = (months: ReturnType<typeof year>) =>
    check(anAcaFile([aHousehold({ months })]))
      .filter(
        ({ level, employeeId, ruleId }) => level !== 'advice' && employeeId && ruleId.startsWith('line-'),
      )
      .flatMap((exception) => exception.months!);
  fc.assert(
    fc.property(anyYear, (months) => {
      const broken = MONTHS.filter((month) => {
        const { offer, amount, zip } = months[month - 1]!;
        if (offer === null) return true;
        const isAmountRight = /[B-EJ-QTU]/.test(offer)
          ? amount !== null && amount < 350_000
          : amount === null;
        return !isAmountRight || (/[L-QTU]/.test(offer) && zip === null);
      });
      expect(new Set(blocked(months))).toEqual(new Set(broken));
    }),
  );
});

test('docs/exceptions.md is current; run node scripts/exception-docs.ts if not', async () => {
  expect(readFileSync(PAGE, 'utf8')).toBe(await currentPage());
});
