import { STATUSES, type OfferCode } from '../../model/codes.ts';
import { addDays, firstDayOf, formatDate, lastDayOf, type CalendarDate } from '../../model/dates.ts';
import { byMonth, type ByMonth, type Month } from '../../model/months.ts';
import { TAX_YEARS } from '../../model/tax-years.ts';
import { lineRule } from './line-rule.ts';
import type { EmploymentSpan, Rule } from './rule.ts';
import { SOURCE } from './sources.ts';

interface MonthEdges {
  first: CalendarDate;
  last: CalendarDate;
}

// Worked out once, because each is wanted for every employee.
const EDGES = new Map<number, ByMonth<MonthEdges>>(
  TAX_YEARS.map(({ year }) => [
    year,
    byMonth((month) => ({ first: firstDayOf(year, month), last: lastDayOf(year, month) })),
  ]),
);

function spansIn(spans: readonly EmploymentSpan[], year: number, month: Month): EmploymentSpan[] {
  const edges = EDGES.get(year)?.[month - 1];
  if (!edges) return [];
  return spans.filter(
    ({ hireDate, terminationDate }) =>
      hireDate <= edges.last && (terminationDate ?? edges.last) >= edges.first,
  );
}

/** Whether the roster knows this person, and shows no day of employment in the month. */
export function isOffPayroll(spans: readonly EmploymentSpan[], year: number, month: Month): boolean {
  return spans.length > 0 && spansIn(spans, year, month).length === 0;
}

/** A hire date after the 1st of the month, unless it only continues an earlier period. */
function midMonthHire(
  spans: readonly EmploymentSpan[],
  year: number,
  month: Month,
): CalendarDate | undefined {
  const edges = EDGES.get(year)?.[month - 1];
  if (!edges) return undefined;
  return spans.find(
    ({ hireDate }) =>
      hireDate > edges.first &&
      hireDate <= edges.last &&
      !spans.some(
        (earlier) =>
          earlier.hireDate < hireDate && (earlier.terminationDate ?? hireDate) >= addDays(hireDate, -1),
      ),
  )?.hireDate;
}

function isOffer(offer: OfferCode | null): boolean {
  return offer !== null && offer !== '1H' && offer !== '1G';
}

export const EMPLOYMENT_RULES: readonly Rule[] = [
  lineRule({
    id: 'offer-in-month-of-hire',
    level: 'advice',
    title: 'An offer in the month of a mid-month hire',
    source: SOURCE.offerRegulation,
    fix: 'An offer counts only if it spans every day of the month. Use 1H with 2D.',
    field: 'offer',
    problem({ offer }, { employment, setup }, month) {
      const hired =
        employment.length > 0 && isOffer(offer) && midMonthHire(employment, setup.employer.taxYear, month);
      return !!hired && `The roster has a hire date of ${formatDate(hired)}, but line 14 is ${offer}`;
    },
  }),
  lineRule({
    id: 'coded-while-off-payroll',
    level: 'advice',
    title: 'Coded as employed outside the dates on the roster',
    source: SOURCE.form1095C,
    fix: 'Use 1H with 2A before hire, after leaving and between periods, even on COBRA. Or correct the roster.',
    field: 'offer',
    problem: ({ offer, safeHarbor }, { employment, setup }, month) =>
      offer !== null &&
      offer !== '1G' &&
      safeHarbor !== '2A' &&
      isOffPayroll(employment, setup.employer.taxYear, month) &&
      `The roster shows no employment, but the codes are ${offer} with ${safeHarbor ?? 'no line 16'}`,
  }),
  lineRule({
    id: 'not-employed-while-on-payroll',
    level: 'advice',
    title: 'Coded 2A in a month on the roster',
    source: SOURCE.form1095C,
    fix: '2A is for a month with no day of employment. The month of hire is 2D and the month of leaving is 2B. Or correct the roster.',
    field: 'safeHarbor',
    problem: ({ safeHarbor }, { employment, setup }, month) =>
      safeHarbor === '2A' &&
      spansIn(employment, setup.employer.taxYear, month).length > 0 &&
      'The roster shows employment, but line 16 is 2A',
  }),
  lineRule({
    id: 'offer-after-leaving',
    level: 'advice',
    title: 'Has left, but the offer runs to the end of the year',
    source: SOURCE.form1095C,
    fix: 'Use 1H with 2A for each month after the last day of employment, even on COBRA.',
    field: 'offer',
    problem: ({ offer }, { employee: { status }, employment }, month) =>
      month === 12 &&
      employment.length === 0 &&
      (status === 'T' || status === 'N') &&
      isOffer(offer) &&
      `The status is ${STATUSES[status]}, but line 14 still shows an offer`,
  }),
];
