import { isAffordabilityHarbor, needsAmount, OFFER_CODES } from '../../model/aca-file/codes.ts';
import { inMonth } from '../../model/values/months.ts';
import { lineRule } from './line-rule.ts';
import { findingsByMonth, type Rule } from './rule.ts';
import { SOURCE } from './sources.ts';

const LINE_16 = { level: 'advice', source: SOURCE.form1095C, field: 'safeHarbor' } as const;

// The IRS accepts all of these without an error. They come back later, as a proposed penalty.
export const SAFE_HARBOR_RULES: readonly Rule[] = [
  lineRule({
    ...LINE_16,
    id: 'no-offer-no-reason',
    title: 'No offer, and no reason on line 16',
    fix: 'Enter 2A if not employed, 2B if not full-time, or 2D in a waiting period. Left empty, it reports a full-time employee with no offer.',
    problem: ({ offer, safeHarbor }) => offer === '1H' && safeHarbor === null && 'Line 16 is empty with 1H',
  }),
  lineRule({
    ...LINE_16,
    id: 'enrolled-without-offer',
    title: 'Enrolled (2C) with no offer (1H)',
    fix: 'Enter the code of the offer on line 14. For part of a month, or COBRA after leaving, keep 1H and use 2D, 2B or 2A.',
    problem: ({ offer, safeHarbor }) =>
      offer === '1H' && safeHarbor === '2C' && 'Line 14 says no offer (1H), but line 16 says enrolled (2C)',
  }),
  lineRule({
    ...LINE_16,
    id: 'offer-while-not-employed',
    title: 'An offer in a month not employed (2A)',
    fix: 'Use 1H with 2A in a month with no day of employment, even on COBRA.',
    problem: ({ offer, safeHarbor }) =>
      safeHarbor === '2A' &&
      offer !== null &&
      offer !== '1H' &&
      offer !== '1G' &&
      `Line 14 is ${offer}, but line 16 says not employed (2A)`,
  }),
  lineRule({
    ...LINE_16,
    id: 'multiemployer-with-offer',
    title: 'Multiemployer relief (2E) without 1H',
    fix: 'Use 1H with 2E, whatever the multiemployer plan offered.',
    problem: ({ offer, safeHarbor }) =>
      safeHarbor === '2E' &&
      offer !== null &&
      offer !== '1H' &&
      offer !== '1G' &&
      `Line 14 is ${offer} with 2E`,
  }),
  lineRule({
    ...LINE_16,
    id: 'line-16-with-1g',
    title: 'Line 16 is filled with 1G',
    fix: 'Empty line 16.',
    problem: ({ offer, safeHarbor }) =>
      offer === '1G' && safeHarbor !== null && `Line 16 is ${safeHarbor} with 1G`,
  }),
  lineRule({
    ...LINE_16,
    id: 'safe-harbor-with-1a',
    title: 'A safe harbor is not needed with 1A',
    fix: 'Line 16 may be left empty: 1A already says that the offer was affordable.',
    problem: ({ offer, safeHarbor }) =>
      offer === '1A' && isAffordabilityHarbor(safeHarbor) && `Line 16 is ${safeHarbor} with 1A`,
  }),
  lineRule({
    ...LINE_16,
    id: 'safe-harbor-without-offer',
    title: 'A safe harbor without an offer that can have one',
    source: SOURCE.harborRegulation,
    fix: '2F, 2G and 2H need an affordable offer of minimum value. Correct line 14 or line 16.',
    problem: ({ offer, safeHarbor }) =>
      isAffordabilityHarbor(safeHarbor) &&
      offer !== null &&
      offer !== '1A' &&
      offer !== '1G' &&
      !needsAmount(offer) &&
      `Line 16 is ${safeHarbor} with ${offer}`,
  }),
  lineRule({
    ...LINE_16,
    id: 'safe-harbor-without-dependents',
    title: 'A safe harbor for an offer that leaves out dependents',
    source: SOURCE.harborRegulation,
    fix: '2F, 2G and 2H need an offer that includes dependents. Correct line 14 or empty line 16.',
    problem: ({ offer, safeHarbor }) =>
      isAffordabilityHarbor(safeHarbor) &&
      offer !== null &&
      needsAmount(offer) &&
      !OFFER_CODES[offer].reachesDependents &&
      `Line 16 is ${safeHarbor} with ${offer}`,
  }),
  lineRule({
    ...LINE_16,
    id: 'w2-safe-harbor-mixed',
    title: 'The W-2 safe harbor is mixed with another',
    source: SOURCE.harborRegulation,
    fix: 'The W-2 safe harbor is tested on the whole year. Use 2F in all of the person’s safe harbor months or in none.',
    problem: ({ safeHarbor }, { employee, months }) =>
      (safeHarbor === '2G' || safeHarbor === '2H') &&
      months.some((month) => inMonth(employee.months, month).safeHarbor === '2F') &&
      `Other months use 2F, but line 16 is ${safeHarbor}`,
  }),
  {
    about: 'file',
    id: 'safe-harbor-in-no-month',
    level: 'advice',
    title: 'A safe harbor in a month that fails the 95% test',
    source: SOURCE.form1095C,
    fix: 'Check Part III column (a) of Form 1094-C first. If No is right, empty line 16 for that month.',
    *find({ computed, months }) {
      if (computed.formType !== 'C' || !computed.member) return;
      const { offerIndicators } = computed.member;
      const failed = months.filter((month) => inMonth(offerIndicators, month) === false);
      for (const { safeHarbors, employeeId } of computed.forms) {
        const findings = findingsByMonth(failed, 'safeHarbor', (month) => {
          const code = inMonth(safeHarbors, month);
          return isAffordabilityHarbor(code) && `Line 16 is ${code}, but the employer’s column (a) is No`;
        });
        for (const finding of findings) yield { ...finding, employeeId };
      }
    },
  },
];
