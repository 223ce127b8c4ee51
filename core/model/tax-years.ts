import rows from '../../resources/tax-years.json' with { type: 'json' };
import type { CalendarDate } from './values/dates.ts';
import { accept, reject, type Parsed } from './values/parsed.ts';
import { Refusal } from './refusal.ts';

export interface TaxYear {
  year: number;
  furnishBy: CalendarDate;
  paperFileBy: CalendarDate;
  efileBy: CalendarDate;
  /** The number of returns from which the IRS refuses paper. */
  mustEfileFrom: number;
  /** `checked`: our XML is tested against the IRS's schema for this year. `assumed`: taken to equal 2025's. */
  airSchema: 'checked' | 'assumed';
}

export const TAX_YEARS = rows as unknown as readonly TaxYear[];

const KNOWN_YEARS = `Use a year from ${TAX_YEARS[0]?.year} to ${TAX_YEARS.at(-1)?.year}.`;

export function parseTaxYear(text: string): Parsed<number> {
  const found = TAX_YEARS.find(({ year }) => String(year) === text.trim());
  return found ? accept(found.year) : reject(`This is not a tax year that ACA Desk knows. ${KNOWN_YEARS}`);
}

export function taxYear(year: number): TaxYear {
  const found = TAX_YEARS.find((row) => row.year === year);
  if (!found) throw new Refusal(`ACA Desk does not know tax year ${year}. ${KNOWN_YEARS}`);
  return found;
}

/** `year`, or the closest that ACA Desk knows. */
export function nearestTaxYear(year: number): number {
  const known = TAX_YEARS.map((row) => row.year);
  return Math.min(Math.max(year, Math.min(...known)), Math.max(...known));
}
