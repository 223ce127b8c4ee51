import type { Reason } from '../../model/facts/determinations.ts';
import { countOf, formatCount } from '../../model/values/text.ts';
import { yearMonth, type YearMonth } from './days.ts';
import { reason } from './facts.ts';
import { chooseHarbors } from './harbors.ts';
import { isQualifyingOffer } from './line-14.ts';
import { missingTerm, type Terms } from './terms.ts';
import type { DerivedYear } from './year.ts';

/** Counts of people who get a form. */
export interface MethodTally {
  reported: number;
  /** Had a qualifying offer in every full-time month. */
  qualifying: number;
  /** Had one in all twelve months and no self-insured coverage, so a short letter may replace their copy. */
  letters: number;
  /** Had an affordable offer of minimum value, with dependents, in every month that needed one. */
  affordable: number;
}

export function emptyMethodTally(): MethodTally {
  return { reported: 0, qualifying: 0, letters: 0, affordable: 0 };
}

export function tallyMethods(
  tally: MethodTally,
  { subject, months }: DerivedYear,
  isCovered: () => boolean | null,
): void {
  const { employer } = subject.career;
  const employed = months.flatMap(({ situation }) => situation ?? []);
  if (employed.length === 0) return;
  tally.reported += 1;
  const due = employed
    .filter(({ relief }) => relief?.outcome !== 'both')
    .map(({ month, offer, leftOn, isCounted }) => ({
      month,
      isCounted,
      terms: leftOn !== undefined && offer.whileEmployed ? offer.some : offer.whole,
    }));
  const fullTime = due.filter(({ isCounted }) => isCounted !== false);
  if (fullTime.length > 0 && fullTime.every(({ terms }) => terms && isQualifyingOffer(employer, terms))) {
    tally.qualifying += 1;
    if (fullTime.length === 12 && isCovered() === false) tally.letters += 1;
  }
  const offered = new Map<YearMonth, Terms>();
  for (const { month, terms } of due)
    if (terms?.minimumValue && terms.dependents && !missingTerm(terms)) offered.set(month, terms);
  if (offered.size < due.length) return;
  const year = months.map((_, at) => yearMonth(employer.taxYear, at + 1));
  if ([...chooseHarbors(subject, year, offered).values()].every(({ test }) => test)) tally.affordable += 1;
}

export interface Method extends Reason {
  name: string;
  isOpen: boolean;
}

/** Line 22 of Form 1094-C: 26 CFR 301.6056-1(j). */
export function openMethods(
  { reported, qualifying, letters, affordable }: MethodTally,
  failsAnyMonth: boolean,
): Method[] {
  const people = (count: number): string => countOf(count, 'person', 'people');
  const letter =
    qualifying > 0
      ? ` A short letter may replace the employee’s copy for ${formatCount(letters)} of them.`
      : '';
  return [
    {
      name: 'Qualifying Offer Method',
      isOpen: qualifying > 0,
      ...reason(
        `${people(qualifying)} had a qualifying offer in every full-time month.${letter}`,
        '26 CFR 301.6056-1(j)(1)',
      ),
    },
    {
      name: '98% Offer Method',
      isOpen: reported > 0 && affordable * 100 >= reported * 98 && !failsAnyMonth,
      ...reason(
        `${formatCount(affordable)} of the ${people(reported)} reported had an affordable offer of minimum value, with dependents, in every month that needed one.${failsAnyMonth ? ' A month fails the 95% test.' : ''}`,
        '26 CFR 301.6056-1(j)(2)',
      ),
    },
  ];
}
