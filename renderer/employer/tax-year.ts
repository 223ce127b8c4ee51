import { nearestTaxYear, TAX_YEARS } from '../../core/model/tax-years.ts';
import { monthOf, yearOf, type CalendarDate } from '../../core/model/values/dates.ts';

const LAST_FILING_MONTH = 3;

export const YEAR_CHOICES = TAX_YEARS.map(({ year }) => ({ value: year, label: String(year) }));

/** The year that a clerk is likeliest to be reporting on. */
export function yearInHand(today: CalendarDate): number {
  return nearestTaxYear(yearOf(today) - (monthOf(today) <= LAST_FILING_MONTH ? 1 : 0));
}
