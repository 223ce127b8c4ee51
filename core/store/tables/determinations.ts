import { formatDate, type CalendarDate } from '../../model/values/dates.ts';
import {
  ENTRY_DAYS,
  EXIT_DAYS,
  HRA_PLACES,
  INITIAL_STARTS,
  LEAVE_KINDS,
  METHODS,
  OFFERED_TO,
  WEEKDAYS,
  WEEKLY_RULES,
  type Category,
  type EmployerRule,
  type Headcount,
  type HraPrice,
  type Leave,
  type PlanRule,
  type Policy,
  type StatusOverride,
} from '../../model/facts/determinations.ts';
import { FIGURES, type FigureOverride } from '../../model/facts/figures.ts';
import { formatEin, type Ein, type Ssn } from '../../model/values/identifiers.ts';
import { formatAmount, type Cents } from '../../model/values/money.ts';
import { monthName } from '../../model/values/months.ts';
import { formatHours, PAY_TYPES } from '../../model/facts/roster.ts';
import { policyScope } from '../../rules/determine/policy.ts';
import * as field from '../fields.ts';
import { Table, type Lookup, type Row, type Search } from '../table.ts';
import { nameOf } from './benefits.ts';

export const planRules = new Table<PlanRule>({
  name: 'plan_rule',
  kind: 'Plan rule',
  order: 'ein, plan, start_date',
  subject: (rule) => `${rule.plan}, from ${formatDate(rule.start)}`,
  fields: {
    ein: field.ein('ein'),
    plan: field.plain('plan', 'Plan'),
    start: field.date('start_date', 'Rule start'),
    waitingDays: field.plain('waiting_days', 'Waiting days'),
    entry: field.code('entry', 'Coverage begins', ENTRY_DAYS),
    exit: field.code('exit', 'Coverage ends', EXIT_DAYS),
    multiemployer: field.flag('multiemployer', 'Multiemployer'),
    hra: field.code('hra', 'Individual coverage HRA', HRA_PLACES),
    hraAllowance: field.amount('hra_allowance', 'Monthly HRA allowance'),
    tobaccoIncentive: field.amount('tobacco_incentive', 'Monthly tobacco incentive'),
    healthCredit: field.amount('health_credit', 'Monthly health credit'),
  },
});

export const categories = new Table<Category>({
  name: 'category',
  kind: 'Employee category',
  order: 'ein, name',
  subject: ({ name }) => name,
  fields: {
    ein: field.ein('ein'),
    name: field.plain('name', 'Category'),
    plan: field.plain('plan', 'Default plan'),
    offeredTo: field.code('offered_to', 'Offered to', OFFERED_TO),
    isDefault: field.flag('is_default', 'Everyone else'),
    bargained: field.flag('bargained', 'Collectively bargained'),
  },
});

export const policies = new Table<Policy>({
  name: 'policy',
  kind: 'Measurement policy',
  order: 'ein, from_year, category, work_state, pay_type',
  subject: policyScope,
  fields: {
    ein: field.ein('ein'),
    fromYear: field.plain('from_year', 'From year'),
    payType: field.code('pay_type', 'Pay type', PAY_TYPES),
    workState: field.plain('work_state', 'Work state'),
    category: field.plain('category', 'Bargaining unit'),
    method: field.code('method', 'Method', METHODS),
    measurementStart: field.date('measurement_start', 'Measurement start'),
    measurementMonths: field.plain('measurement_months', 'Measurement months'),
    stabilityStart: field.date('stability_start', 'Stability start'),
    stabilityMonths: field.plain('stability_months', 'Stability months'),
    initialStart: field.code('initial_start', 'Initial start', INITIAL_STARTS),
    initialMonths: field.plain('initial_months', 'Initial months'),
    initialAdminMonths: field.plain('initial_admin_months', 'Initial admin months'),
    monthlyAfterCut: field.flag('monthly_after_cut', 'Monthly after a cut'),
    weeklyRule: field.code('weekly_rule', 'Weekly rule', WEEKLY_RULES),
    weekStart: field.code('week_start', 'Week start', WEEKDAYS),
  },
});

export const employerRules = new Table<EmployerRule>({
  name: 'employer_rule',
  kind: 'Employer’s rules',
  order: 'ein',
  subject: ({ ein }) => `EIN ${formatEin(ein)}`,
  fields: {
    ein: field.plain('ein'),
    educational: field.flag('educational', 'Educational organization'),
    parityRule: field.flag('parity_rule', 'Rule of parity'),
    firstAleYear: field.plain('first_ale_year', 'First ALE year'),
    foundedYear: field.plain('founded_year', 'Year founded'),
    expectedFifty: field.flag('expected_fifty', 'Expected 50'),
    roundPovertyLine: field.flag('round_poverty_line', 'Round the poverty line'),
  },
});

export const headcounts = new Table<Headcount>({
  name: 'headcount',
  kind: 'Headcount',
  order: 'ein, member_ein, year, month',
  subject: ({ ein, memberEin, year, month }) =>
    `${monthName(month)} ${year}, EIN ${formatEin(memberEin ?? ein)}`,
  fields: {
    ein: field.plain('ein'),
    memberEin: field.ein('member_ein', 'Member EIN'),
    year: field.plain('year', 'Year'),
    month: field.plain('month', 'Month', monthName),
    fullTime: field.plain('full_time', 'Full-time employees'),
    otherHours: field.plain('other_hours', 'Other hours', formatHours),
    seasonal: field.plain('seasonal', 'Seasonal workers'),
  },
});

export const figureOverrides = new Table<FigureOverride>({
  name: 'figure_override',
  kind: 'Yearly figure',
  order: 'year, name',
  subject: ({ name, year }) => `${FIGURES[name]}, ${year}`,
  fields: {
    year: field.plain('year', 'Year'),
    name: field.code('name', 'Figure', FIGURES),
    value: field.plain('value', 'Value', (value) => formatAmount(value as Cents)),
    source: field.plain('source', 'Source'),
  },
});

const ofPerson = {
  ein: field.plain<Ein>('ein'),
  ssn: field.plain<Ssn>('ssn'),
  start: field.date<CalendarDate>('start_date', 'Start'),
};

function personFrom(fact: Pick<Leave, 'ein' | 'ssn' | 'start'>, _: Lookup, search: Search): string {
  return `${nameOf(fact, search)}, from ${formatDate(fact.start)}`;
}

export const leaves = new Table<Leave>({
  name: 'leave',
  kind: 'Leave',
  order: 'ein, ssn, start_date',
  subject: personFrom,
  fields: { ...ofPerson, end: field.date('end_date', 'End'), kind: field.code('kind', 'Type', LEAVE_KINDS) },
});

export const statusOverrides = new Table<StatusOverride>({
  name: 'status_override',
  kind: 'Status override',
  order: 'ein, ssn, start_date',
  subject: personFrom,
  fields: {
    ...ofPerson,
    end: field.date('end_date', 'End'),
    fullTime: field.flag('full_time', 'Full-time'),
    reason: field.plain('reason', 'Reason'),
  },
});

export const hraPrices = new Table<HraPrice>({
  name: 'hra_price',
  kind: 'HRA price',
  order: 'ein, ssn, start_date',
  subject: personFrom,
  fields: {
    ...ofPerson,
    silverPremium: field.amount('silver_premium', 'Silver premium'),
    zip: field.plain('zip', 'ZIP'),
    allowance: field.amount('allowance', 'Monthly allowance'),
  },
});

export const DETERMINATION_TABLES: readonly Table<Row>[] = [
  planRules,
  categories,
  policies,
  employerRules,
  headcounts,
  figureOverrides,
  leaves,
  statusOverrides,
  hraPrices,
];
