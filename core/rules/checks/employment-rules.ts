import { STATUSES, type OfferCode } from '../../model/aca-file/codes.ts';
import {
  addDays,
  firstDayOf,
  formatDate,
  lastDayOf,
  monthOf,
  yearOf,
  type CalendarDate,
} from '../../model/values/dates.ts';
import type { Month } from '../../model/values/months.ts';
import { isEmployedDuring, type EmployedDates } from '../../model/facts/roster.ts';
import { datedLineRule } from './line-rule.ts';
import { NOTHING, type Rule } from './rule.ts';
import { SOURCE } from './sources.ts';

/** Whether the roster knows this person, and shows no day of employment in the month. */
export function isOffPayroll(periods: readonly EmployedDates[], year: number, month: Month): boolean {
  return periods.length > 0 && !isEmployedDuring(periods, firstDayOf(year, month), lastDayOf(year, month));
}

/** A hire date after the 1st of the month, unless it only continues the period before. */
function midMonthHire(
  periods: readonly EmployedDates[],
  year: number,
  month: Month,
): CalendarDate | undefined {
  const [first, last] = [firstDayOf(year, month), lastDayOf(year, month)];
  return periods.find(({ hireDate }) => {
    if (hireDate <= first || hireDate > last) return false;
    const dayBefore = addDays(hireDate, -1);
    return !isEmployedDuring(periods, dayBefore, dayBefore);
  })?.hireDate;
}

function isOffer(offer: OfferCode | null): boolean {
  return offer !== null && offer !== '1H' && offer !== '1G';
}

export const EMPLOYMENT_RULES: readonly Rule[] = [
  datedLineRule({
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
  datedLineRule({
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
  datedLineRule({
    id: 'not-employed-while-on-payroll',
    level: 'advice',
    title: 'Coded 2A in a month on the roster',
    source: SOURCE.form1095C,
    fix: '2A is for a month with no day of employment. The month of hire is 2D and the month of leaving is 2B. Or correct the roster.',
    field: 'safeHarbor',
    problem: ({ safeHarbor }, { employment, setup }, month) =>
      safeHarbor === '2A' &&
      employment.length > 0 &&
      !isOffPayroll(employment, setup.employer.taxYear, month) &&
      'The roster shows employment, but line 16 is 2A',
  }),
  {
    about: 'household',
    id: 'rehired-without-leaving',
    level: 'advice',
    title: 'Rehired, with no end to the earlier period',
    source: SOURCE.practice,
    fix: 'Enter the last day of the earlier period on the payroll roster, and use 1H with 2A for the months between.',
    find({ employment, setup, months }) {
      if (employment.length < 2) return NOTHING;
      return employment.flatMap(({ hireDate }, at) => {
        const isChecked = yearOf(hireDate) === setup.employer.taxYear && months.includes(monthOf(hireDate));
        if (!isChecked || employment[at - 1]?.terminationDate !== null) return [];
        const message = `The roster has a rehire on ${formatDate(hireDate)}, but no termination before it.`;
        return [{ field: 'offer', months: [monthOf(hireDate)], message }];
      });
    },
  },
  datedLineRule({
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
