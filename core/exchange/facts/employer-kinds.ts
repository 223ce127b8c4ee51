import { checkSpan } from '../../model/facts/spans.ts';
import { parseUsState } from '../../model/values/address.ts';
import { AFFORDABILITY_TESTS, SPOUSE_OFFERS } from '../../model/facts/benefits.ts';
import * as terms from '../../model/facts/determinations.ts';
import { FIGURES } from '../../model/facts/figures.ts';
import { parseAmount } from '../../model/values/money.ts';
import { parseMonth } from '../../model/values/months.ts';
import { accept, reject } from '../../model/values/parsed.ts';
import { Refusal } from '../../model/refusal.ts';
import { formatHours, HOUR, PAY_TYPES } from '../../model/facts/roster.ts';
import { policyProblems } from '../../rules/determine/policy.ts';
import { plans } from '../../store/tables/benefits.ts';
import * as tables from '../../store/tables/determinations.ts';
import * as cell from '../cells/cells.ts';
import { tableKind } from './fact-kind.ts';

const year = cell.cellType(
  (text) =>
    /^(?:1[6-9]|2\d)\d\d$/.test(text) ? accept(Number(text)) : reject('This is not a year. Use four digits.'),
  'YYYY',
);

const totalHours = cell.cellType(
  (text) => {
    const hundredths = parseAmount(text);
    return hundredths.ok
      ? accept((hundredths.value * HOUR) / 100)
      : reject('This is not a number of hours. Use a number such as 3600.5.');
  },
  'Hours',
  formatHours,
);

export const state = cell.cellType(parseUsState, 'Two letters');
export const payType = cell.choice('a pay type', PAY_TYPES);

export const offerTerms = {
  minimumEssential: {
    heading: 'Minimum Essential',
    startsGroup: 'What is offered',
    type: cell.yesNo,
    note: 'Yes for most medical plans',
  },
  minimumValue: { heading: 'Minimum Value', type: cell.yesNo, note: 'Pays at least 60% of costs' },
  spouse: {
    heading: 'Spouse',
    type: cell.choice('an offer to a spouse', SPOUSE_OFFERS),
    note: 'May a spouse enroll?',
  },
  dependents: { heading: 'Dependents', type: cell.yesNo, note: 'May children under 26 enroll?' },
  selfOnlyCost: {
    heading: 'Self-Only Monthly Cost',
    startsGroup: 'What it costs',
    type: cell.amount,
    note: 'The employee’s share',
  },
};

export const planKind = tableKind({
  name: 'plans',
  title: 'Plans',
  one: 'a plan year',
  description: 'Each plan’s terms and cost, a plan year at a time.',
  scope: 'employer',
  table: plans,
  identity: ['name', 'start'],
  fields: {
    name: { heading: 'Plan', type: cell.text, required: true },
    start: { heading: 'Start Date', type: cell.date, required: true },
    end: { heading: 'End Date', type: cell.date, note: 'Empty renews it each year' },
    selfInsured: { heading: 'Self Insured', type: cell.yesNo, note: 'The employer pays the claims' },
    ...offerTerms,
    safeHarbor: {
      heading: 'Safe Harbor',
      type: cell.choice('a safe harbor', AFFORDABILITY_TESTS),
      note: 'Leave empty to use the best one',
    },
  },
  check: (plan) => checkSpan('The plan year', plan),
});

export const planRuleKind = tableKind({
  name: 'plan-rules',
  title: 'Waiting periods and special plans',
  one: 'a plan rule',
  description:
    'A plan’s waiting period, what lowers its cost, and whether it is a multiemployer plan or an HRA.',
  scope: 'employer',
  table: tables.planRules,
  identity: ['plan', 'start'],
  fields: {
    plan: { heading: 'Plan', type: cell.text, required: true },
    start: {
      heading: 'Rule Start',
      type: cell.date,
      required: true,
      note: 'It holds until the plan’s next rule',
    },
    waitingDays: {
      heading: 'Waiting Days',
      startsGroup: 'Waiting period',
      type: cell.count,
      note: 'From the hire date: at most 90',
    },
    entry: {
      heading: 'Coverage Begins',
      type: cell.choice('a day to begin', terms.ENTRY_DAYS),
      note: 'After the waiting days',
    },
    multiemployer: {
      heading: 'Multiemployer',
      startsGroup: 'Special plans',
      type: cell.yesNo,
      note: 'Yes claims the interim relief, code 2E',
    },
    hra: {
      heading: 'Individual Coverage HRA',
      type: cell.choice('a place to price an HRA', terms.HRA_PLACES),
    },
    hraAllowance: {
      heading: 'HRA Allowance',
      type: cell.amount,
      note: 'Monthly, self-only, without carryovers',
    },
    tobaccoIncentive: {
      heading: 'Tobacco Incentive',
      startsGroup: 'What lowers the cost',
      type: cell.amount,
      note: 'Monthly. No other wellness incentive counts',
    },
    healthCredit: {
      heading: 'Health Credit',
      type: cell.amount,
      note: 'Monthly flex credits for health costs only',
    },
    exit: {
      heading: 'Coverage Ends',
      startsGroup: 'When someone leaves',
      type: cell.choice('a day to end', terms.EXIT_DAYS),
      note: 'If empty, on the last day worked',
    },
  },
  check({ hra, hraAllowance, multiemployer, waitingDays }) {
    if (hra === null && hraAllowance !== null)
      throw new Refusal(
        'An HRA allowance needs an individual coverage HRA. Choose where it is priced, or empty the allowance.',
      );
    if (hra !== null && multiemployer)
      throw new Refusal('A plan cannot be both a multiemployer plan and an HRA. Choose one.');
    if ((waitingDays ?? 0) > 90)
      throw new Refusal(
        'A waiting period may not be longer than 90 days (26 CFR 54.9815-2708). Enter 90 or fewer.',
      );
  },
});

export const categoryKind = tableKind({
  name: 'categories',
  title: 'Employee categories',
  one: 'a category',
  description:
    'A category’s plan counts as offered to its members, so that offers need not be entered one by one.',
  scope: 'employer',
  table: tables.categories,
  identity: ['name'],
  fields: {
    name: {
      heading: 'Category',
      type: cell.text,
      required: true,
      note: 'A roster Group, or a job change’s category',
    },
    plan: { heading: 'Default Plan', type: cell.text, note: 'Empty when nothing is offered' },
    offeredTo: {
      heading: 'Offered To',
      type: cell.choice('whom the plan is offered to', terms.OFFERED_TO),
      note: 'Empty for full-time employees',
    },
    isDefault: {
      heading: 'Everyone Else',
      type: cell.yesNo,
      note: 'Takes in all who have no other category',
    },
    bargained: { heading: 'Collectively Bargained', type: cell.yesNo },
  },
  check({ ein, name, isDefault, bargained }, others, store) {
    const rival = others.find((other) => other.isDefault);
    if (isDefault && rival)
      throw new Refusal(`${rival.name} already takes in everyone else. Change that category first.`);
    if (
      !bargained &&
      store
        .all(tables.policies, { ein })
        .some(({ category }) => category.toLowerCase() === name.toLowerCase())
    )
      throw new Refusal(
        `${name} has its own measurement policy, which only a collectively bargained category may. Remove that policy first.`,
      );
  },
});

export const policyKind = tableKind({
  name: 'policies',
  title: 'Measurement policy',
  one: 'a policy',
  description: 'How full-time status is measured. With no policy, it is 130 hours in each calendar month.',
  scope: 'employer',
  table: tables.policies,
  identity: ['fromYear', 'payType', 'workState', 'category'],
  fields: {
    method: { heading: 'Measurement Method', type: cell.choice('a method', terms.METHODS), required: true },
    measurementStart: {
      heading: 'Measurement Start',
      startsGroup: 'Look-back, for ongoing employees',
      type: cell.date,
      note: 'Of any one standard period',
    },
    measurementMonths: { heading: 'Measurement Months', type: cell.count, note: '3 to 12' },
    stabilityStart: { heading: 'Stability Start', type: cell.date, note: 'Of the period that follows it' },
    stabilityMonths: { heading: 'Stability Months', type: cell.count, note: '6 to 12' },
    initialStart: {
      heading: 'Initial Start',
      startsGroup: 'Look-back, for new and changed jobs',
      type: cell.choice('a start', terms.INITIAL_STARTS),
      note: 'When a new hire’s period starts',
    },
    initialMonths: { heading: 'Initial Months', type: cell.count, note: '3 to 12' },
    initialAdminMonths: {
      heading: 'Initial Admin Months',
      type: cell.count,
      note: 'Whole months before stability: 0 to 2',
    },
    monthlyAfterCut: {
      heading: 'Monthly After Cut',
      type: cell.yesNo,
      note: 'Measure monthly after a move to part-time',
    },
    weeklyRule: {
      heading: 'Weekly Rule',
      startsGroup: 'Monthly, if hours are counted in whole weeks',
      type: cell.choice('a weekly rule', terms.WEEKLY_RULES),
      note: 'Which split week a month takes',
    },
    weekStart: {
      heading: 'Week Start',
      type: cell.choice('a day of the week', terms.WEEKDAYS),
      note: 'For the weekly rule',
    },
    fromYear: {
      heading: 'From Year',
      startsGroup: 'Whom it covers',
      type: year,
      note: 'Empty for every year',
    },
    payType: { heading: 'Pay Type', type: payType, note: 'Empty for both' },
    workState: { heading: 'Work State', type: { ...state, blank: '' }, note: 'Empty for every state' },
    category: { heading: 'Bargaining Unit', type: cell.text, note: 'A category. Empty for all' },
  },
  check(policy, _, store) {
    const problems = policyProblems(policy, store.all(tables.categories, { ein: policy.ein }));
    if (problems.length > 0) throw new Refusal(`This policy cannot be used. ${problems.join(' ')}`);
  },
});

export const employerRuleKind = tableKind({
  name: 'employer-rules',
  title: 'About the employer',
  one: 'a set of rules',
  description: 'What changes the rules for the whole employer, such as being a school.',
  scope: 'employer',
  table: tables.employerRules,
  identity: [],
  fields: {
    educational: {
      heading: 'Educational Organization',
      type: cell.yesNo,
      note: 'Credits breaks; rehires wait 26 weeks',
    },
    parityRule: {
      heading: 'Rule of Parity',
      type: cell.yesNo,
      note: 'New again after a gap longer than the job',
    },
    firstAleYear: { heading: 'First ALE Year', type: year, note: 'The first ever as a large employer' },
    foundedYear: { heading: 'Year Founded', type: year },
    expectedFifty: { heading: 'Expected 50', type: cell.yesNo, note: 'Full-time staff, in the year founded' },
    roundPovertyLine: {
      heading: 'Round Poverty Line',
      type: cell.yesNo,
      note: 'To the nearest cent, in place of exact',
    },
  },
});

export const headcountKind = tableKind({
  name: 'headcounts',
  title: 'Headcounts',
  one: 'a headcount',
  description: 'Monthly staff counts for a year or a group member whose payroll is not on file.',
  scope: 'employer',
  table: tables.headcounts,
  identity: ['memberEin', 'year', 'month'],
  fields: {
    year: { heading: 'Count Year', type: year, required: true },
    month: { heading: 'Month', type: cell.cellType(parseMonth, '1 to 12'), required: true },
    fullTime: { heading: 'Full-Time Employees', type: cell.count, required: true },
    otherHours: { heading: 'Other Hours', type: totalHours, note: 'Of everyone else, at most 120 each' },
    seasonal: { heading: 'Seasonal Workers', type: cell.count, note: 'Among full-timers and equivalents' },
    memberEin: { heading: 'Member EIN', type: cell.ein, note: 'Empty for this employer' },
  },
});

export const figureKind = tableKind({
  name: 'figures',
  title: 'Your own figures',
  one: 'a figure',
  description: 'A yearly figure that replaces the one built in, for every employer.',
  scope: 'everyone',
  table: tables.figureOverrides,
  identity: ['year', 'name'],
  fields: {
    year: { heading: 'Figure Year', type: year, required: true },
    name: { heading: 'Figure', type: cell.choice('a figure', FIGURES), required: true },
    value: {
      heading: 'Value',
      type: cell.amount,
      required: true,
      note: 'Dollars a year, or a percentage such as 9.96',
    },
    source: { heading: 'Source', type: cell.text, required: true },
  },
  check({ name, value }) {
    if (name === 'affordability' && (value < 100 || value > 2_000))
      throw new Refusal('An affordability percentage is from 1 to 20. Enter it as a number such as 9.96.');
    if (name !== 'affordability' && value < 100_000)
      throw new Refusal('This figure is for a whole year, so it cannot be under $1,000.');
  },
});
