import { isAffordabilityHarbor } from '../../model/aca-file/codes.ts';
import type { MonthEntry } from '../../model/aca-file/employee.ts';
import { inMonth, type Month } from '../../model/values/months.ts';
import { allowedWithoutOffer, standingIn, type Coded } from '../../returns/part-three.ts';

export const RISKS = {
  noOffer: 'No offer',
  noDependents: 'The offer leaves out dependents',
  noValue: 'The offer lacks minimum value',
  noHarbor: 'No affordability safe harbor',
  uncoded: 'No codes yet',
} as const;
export type Risk = keyof typeof RISKS;

function isProtected({ offer, safeHarbor }: MonthEntry): boolean {
  return (
    offer === '1A' ||
    offer === '1G' ||
    offer === '1S' ||
    (safeHarbor !== null && !(offer === '1H' && isAffordabilityHarbor(safeHarbor)))
  );
}

/** Why this person's premium tax credit would bring a 4980H(b) payment for the month, if it would. */
export function riskIn(person: Coded, month: Month): Risk | undefined {
  const entry = inMonth(person.months, month);
  if (entry.offer === null) return 'uncoded';
  if (isProtected(entry)) return undefined;
  if (entry.offer === '1H') return 'noOffer';
  if (entry.offer === '1F') return 'noValue';
  return standingIn(person, month) === 'notOffered' ? 'noDependents' : 'noHarbor';
}

export interface MonthStaff {
  fullTime: number;
  withoutOffer: number;
  uncoded: number;
  atRisk: number;
  /** Full-time employees who were not enrolled, and so might get a credit. */
  notEnrolled: number;
}

/** A month that is not settled counts at its worst: as a full-time employee with no offer. */
export function staffIn(people: readonly Coded[], month: Month): MonthStaff {
  const staff = { fullTime: 0, withoutOffer: 0, uncoded: 0, atRisk: 0, notEnrolled: 0 };
  for (const person of people) {
    const standing = standingIn(person, month);
    if (riskIn(person, month)) staff.atRisk += 1;
    if (standing === 'notCounted') continue;
    staff.fullTime += 1;
    if (standing === 'uncoded') staff.uncoded += 1;
    if (standing !== 'offered') staff.withoutOffer += 1;
    if (inMonth(person.months, month).safeHarbor !== '2C') staff.notEnrolled += 1;
  }
  return staff;
}

export interface MonthExposure extends MonthStaff {
  /** How many more could go without an offer; below zero when the month fails the 95% test. */
  margin: number;
  shareOfThirty: number;
  /** In twelfths of a cent, because a month's amount is a twelfth of the year's. */
  a: number;
  b: number;
}

export type OfferTestResult = 'Passes' | 'May fail' | 'Fails';

/** A month only may fail while the people who have no codes yet could still make it pass. */
export function offerTestResult({ margin, uncoded }: MonthExposure): OfferTestResult {
  return margin >= 0 ? 'Passes' : margin + uncoded >= 0 ? 'May fail' : 'Fails';
}

/** 26 CFR 54.4980H-4 and -5. `yearly` holds the two amounts in cents. */
export function exposureIn(
  staff: MonthStaff,
  groupFullTime: number,
  yearly: { a: number; b: number },
): MonthExposure {
  const { fullTime, withoutOffer, atRisk, notEnrolled } = staff;
  const margin = allowedWithoutOffer(fullTime) - withoutOffer;
  const shareOfThirty = fullTime === 0 ? 0 : Math.ceil((30 * fullTime) / groupFullTime);
  const most = Math.max(0, fullTime - shareOfThirty) * yearly.a;
  return {
    ...staff,
    margin,
    shareOfThirty,
    a: margin < 0 && notEnrolled > 0 ? most : 0,
    b: margin < 0 ? 0 : Math.min(most, atRisk * yearly.b),
  };
}

export function twelfthsToCents(twelfths: number): number {
  return Math.ceil(twelfths / 12);
}
