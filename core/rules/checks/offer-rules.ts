import { needsAgeAndZip, needsAmount, OFFER_CODES } from '../../model/aca-file/codes.ts';
import type { Employee, MonthLines } from '../../model/aca-file/employee.ts';
import { formatAmount, type Cents } from '../../model/values/money.ts';
import { inMonth, type Month } from '../../model/values/months.ts';
import type { Form1095C } from '../../returns/return.ts';
import { lineRule } from './line-rule.ts';
import { findingIf, findingIn, findingsByMonth, NOTHING, type Rule } from './rule.ts';
import { SOURCE } from './sources.ts';

const AMOUNT_LIMIT = 350_000;
const AMOUNT_RULES = ['1095C-019-05', '1095C-020-05'];
const MISSING_CODE = 'Invalid or missing coverage code';
const EVERY_MONTH =
  'Enter a line 14 code for every month. A month before hire or after leaving is 1H with 2A.';

function hasAnyOffer({ months }: Employee): boolean {
  return months.some(({ offer }) => offer !== null);
}

/** An individual coverage HRA is priced by age and place, so its amounts have no usual value. */
function planAmount({ offer, amount }: Pick<MonthLines, 'offer' | 'amount'>): Cents | null {
  return needsAmount(offer) && !needsAgeAndZip(offer) ? amount : null;
}

function planAmountIn(form: Form1095C, month: Month): Cents | null {
  return planAmount({ offer: inMonth(form.offers, month), amount: inMonth(form.amounts, month) });
}

/** The amount that more than half of this month's offers have, if there is one. */
function usualAmount(forms: readonly Form1095C[], month: Month): Cents | undefined {
  const counts = new Map<Cents, number>();
  let offers = 0;
  for (const form of forms) {
    const amount = planAmountIn(form, month);
    if (amount === null) continue;
    counts.set(amount, (counts.get(amount) ?? 0) + 1);
    offers += 1;
  }
  return [...counts].find(([, count]) => count * 2 > offers)?.[0];
}

export const OFFER_RULES: readonly Rule[] = [
  {
    about: 'household',
    id: 'line-14-empty',
    level: 'reject',
    title: 'Line 14 is empty all year',
    source: SOURCE.schema,
    irsRules: ['1095C-012-01'],
    zortec: MISSING_CODE,
    fix: `${EVERY_MONTH} For someone who needs no form, set the status to Omit.`,
    find: ({ form, employee, months }) =>
      form?.formType === 'C' && !hasAnyOffer(employee)
        ? findingIn(months, 'offer', (when) => `Line 14 has no code in ${when}.`)
        : NOTHING,
  },
  lineRule({
    id: 'line-14-missing',
    level: 'error',
    title: 'Line 14 is missing in some months',
    source: SOURCE.businessRules,
    irsRules: ['1095C-012-01'],
    zortec: MISSING_CODE,
    fix: EVERY_MONTH,
    field: 'offer',
    problem: ({ offer }, { employee }) => offer === null && hasAnyOffer(employee) && 'Line 14 has no code',
  }),
  {
    about: 'household',
    id: 'code-1g-part-year',
    level: 'error',
    title: '1G is used for part of the year',
    source: SOURCE.form1095C,
    fix: 'Use 1G for all twelve months or for none. Someone who was full-time in any month has 1H with 2A after leaving.',
    find({ form, months }) {
      if (form?.formType !== 'C' || !form.offers.includes('1G')) return NOTHING;
      if (form.offers.every((offer) => offer === null || offer === '1G')) return NOTHING;
      return findingIn(
        months.filter((month) => inMonth(form.offers, month) === '1G'),
        'offer',
        (when) => `Line 14 is 1G in ${when}, but another code in other months.`,
      );
    },
  },
  lineRule({
    id: 'line-15-missing',
    level: 'error',
    title: 'Line 15 is missing',
    source: SOURCE.businessRules,
    irsRules: AMOUNT_RULES,
    fix: 'Enter the employee’s monthly cost of the cheapest self-only coverage. Enter 0.00 if it is free.',
    field: 'amount',
    problem: ({ offer, amount }) =>
      amount === null && needsAmount(offer) && `Code ${offer} has no line 15 amount`,
  }),
  lineRule({
    id: 'line-15-not-allowed',
    level: 'error',
    title: 'Line 15 is filled for a code that takes no amount',
    source: SOURCE.form1095C,
    zortec: 'Invalid min. employee prem. for coverage code',
    fix: 'Empty line 15, or correct the line 14 code.',
    field: 'amount',
    problem: ({ offer, amount }) =>
      amount !== null &&
      offer !== null &&
      !needsAmount(offer) &&
      `Code ${offer} takes no amount, but line 15 is ${formatAmount(amount)}`,
  }),
  lineRule({
    id: 'line-15-too-high',
    level: 'error',
    title: 'Line 15 is 3,500 or more',
    source: SOURCE.businessRules,
    irsRules: AMOUNT_RULES,
    fix: 'Enter the cost for one month of self-only coverage. Look for a missing decimal point or a yearly figure.',
    field: 'amount',
    problem: ({ offer, amount }) =>
      amount !== null && amount >= AMOUNT_LIMIT && needsAmount(offer) && `Line 15 is ${formatAmount(amount)}`,
  }),
  {
    about: 'file',
    id: 'line-15-unusual',
    level: 'advice',
    title: 'Line 15 is at least twice the usual amount',
    source: SOURCE.practice,
    fix: 'Line 15 is the cost of the cheapest self-only coverage, not what the employee pays for a family or a richer plan.',
    *find({ computed, months }) {
      if (computed.formType !== 'C') return;
      const usualIn = new Map(months.map((month) => [month, usualAmount(computed.forms, month)]));
      for (const form of computed.forms) {
        const findings = findingsByMonth(months, 'amount', (month) => {
          const usual = usualIn.get(month);
          const amount = inMonth(form.amounts, month);
          if (usual === undefined || amount === null || amount === 0 || amount < 2 * usual) return false;
          return (
            amount < AMOUNT_LIMIT &&
            planAmountIn(form, month) !== null &&
            `Line 15 is ${formatAmount(amount)} where most employees have ${formatAmount(usual)}`
          );
        });
        for (const finding of findings) yield { ...finding, employeeId: form.employeeId };
      }
    },
  },
  lineRule({
    id: 'line-17-missing',
    level: 'error',
    title: 'Line 17 is missing',
    source: SOURCE.businessRules,
    irsRules: ['1095C-075-01', '1095C-076-01'],
    fix: 'Enter the ZIP code that priced the HRA: the home ZIP for 1L, 1M, 1N and 1T, the work site’s for 1O, 1P, 1Q and 1U.',
    field: 'zip',
    problem: ({ offer, zip }) =>
      zip === null && needsAgeAndZip(offer) && `Code ${offer} has no line 17 ZIP code`,
  }),
  lineRule({
    id: 'line-17-not-allowed',
    level: 'advice',
    title: 'Line 17 is filled for a code that takes no ZIP code',
    source: SOURCE.form1095C,
    fix: 'Empty line 17, or correct the line 14 code.',
    field: 'zip',
    problem: ({ offer, zip }) =>
      zip !== null &&
      offer !== null &&
      !needsAgeAndZip(offer) &&
      `Code ${offer} takes no ZIP code, but line 17 is ${zip}`,
  }),
  {
    about: 'household',
    id: 'age-missing',
    level: 'error',
    title: 'An HRA offer needs the employee’s age',
    source: SOURCE.businessRules,
    irsRules: ['1095C-077-01', '1095C-078-01'],
    fix: 'Enter the birth date. The age on January 1 is worked out from it.',
    find: ({ form, months }) =>
      findingIf(
        form?.formType === 'C' &&
          form.age === null &&
          months.some((month) => needsAgeAndZip(inMonth(form.offers, month))),
        'birthDate',
        'An individual coverage HRA was offered, but the birth date is missing.',
      ),
  },
  {
    about: 'household',
    id: 'age-impossible',
    level: 'reject',
    title: 'The age for an HRA offer cannot be right',
    source: SOURCE.schema,
    fix: 'Correct the birth date. The IRS takes an age from 1 to 120.',
    find: ({ form }) =>
      form?.formType === 'C' && form.age !== null && (form.age < 1 || form.age > 120)
        ? [{ field: 'birthDate', message: `The birth date gives an age of ${form.age} on January 1.` }]
        : NOTHING,
  },
  lineRule({
    id: 'hra-not-self-insured',
    level: 'advice',
    title: 'Enrolled in an HRA, but not marked self-insured',
    source: SOURCE.form1095C,
    fix: 'An individual coverage HRA counts as self-insured. Check Self-insured and list the people covered.',
    field: 'safeHarbor',
    problem: ({ offer, safeHarbor }, { employee }) =>
      !employee.selfInsured &&
      safeHarbor === '2C' &&
      offer !== null &&
      OFFER_CODES[offer].ichra &&
      `Self-insured is not checked, but ${offer} with 2C shows enrollment in an HRA`,
  }),
  lineRule({
    id: 'offer-without-plan',
    level: 'advice',
    title: 'An offer, but plan start month 00',
    source: SOURCE.form1095C,
    fix: 'Enter the month in which the plan year starts, for the employer or the coverage provider. 00 means that there is no plan.',
    field: 'offer',
    problem: ({ offer }, { form }) =>
      form?.formType === 'C' &&
      form.planStartMonth === 0 &&
      offer !== null &&
      offer !== '1H' &&
      `The plan start month is 00, but line 14 is ${offer}`,
  }),
];
