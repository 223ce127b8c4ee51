import { z } from 'zod';
import { daysBetween, lastDayOf, type CalendarDate } from '../../core/model/values/dates.ts';
import type { Employer } from '../../core/model/aca-file/employer.ts';
import { periodAsOf } from '../../core/model/facts/roster.ts';
import { parseTaxYear, taxYear } from '../../core/model/tax-years.ts';
import { monthlyFigures } from '../../core/reports/monthly-figures.ts';
import { notLoaded } from '../../core/reports/totals-report.ts';
import { reasonForNoForm } from '../../core/returns/form-1095.ts';
import { latestMonth } from '../../core/rules/checks/find-exceptions.ts';
import { readAcaFile } from '../../core/store/queries/aca-file.ts';
import { rememberLatest } from '../../core/store/remember.ts';
import type { Store } from '../../core/store/store.ts';
import { employees, employers } from '../../core/store/tables/aca-file.ts';
import { groupByRule, type RuleGroup } from '../../core/workflow/exceptions/fixes.ts';
import { countByLevel, findWorkItems } from '../../core/workflow/exceptions/work-list.ts';
import { isChangeUnfiled } from '../../core/workflow/filing/changes.ts';
import { filingProgress, type FilingProgress } from '../../core/workflow/filing/progress.ts';
import { countFormsOwed, countOutdatedCopies } from '../../core/workflow/furnishing/status.ts';
import { nextStep, type NextStep, type YearState } from '../../core/workflow/next-step.ts';
import { job, type Context } from '../operation.ts';
import * as given from './inputs.ts';

const RULES_SHOWN = 4;

function hasEmployeesIn(store: Store, { ein }: Employer, year: number): boolean {
  return store
    .all(employers, { ein, taxYear: year })
    .some(({ id }) => store.count(employees, { employerId: id }) > 0);
}

interface Deadline {
  label: string;
  date: CalendarDate;
  daysLeft: number;
  isMet: boolean;
}

function deadlines(
  { year, today, unfurnished }: YearState,
  filing: FilingProgress,
  forms: number,
): Deadline[] {
  const { furnishBy, paperFileBy, efileBy, mustEfileFrom } = taxYear(year);
  const isFiled = ['processing', 'errors', 'accepted'].includes(filing.stage);
  const due = (label: string, date: CalendarDate, isMet: boolean): Deadline => ({
    label,
    date,
    daysLeft: daysBetween(today, date),
    isMet,
  });
  const mayUsePaper = forms < mustEfileFrom && filing.stage === 'notStarted';
  return [
    due('Forms to employees', furnishBy, forms > 0 && unfurnished === 0),
    ...(mayUsePaper ? [due(`On paper, only if under ${mustEfileFrom} returns`, paperFileBy, false)] : []),
    filing.replaceBy && filing.replaceBy > efileBy
      ? due('Replacement to the IRS', filing.replaceBy, false)
      : due('E-file with the IRS', efileBy, isFiled),
  ].sort((a, b) => a.daysLeft - b.daysLeft);
}

interface Home extends Pick<YearState, 'latestMonth' | 'records' | 'months' | 'exceptions' | 'notLoaded'> {
  forms: number;
  next: NextStep;
  /** The gravest rules that have open exceptions. */
  rules: RuleGroup[];
  deadlines: Deadline[];
}

function readHome(employer: Employer, { store, today, progress }: Context): Home {
  const year = employer.taxYear;
  const file = readAcaFile(store, employer);
  progress('Checking the records', 0, 0);
  const open = findWorkItems(store, file, today, {}).filter(({ isChecked }) => !isChecked);
  const forms = file.households.filter((household) => reasonForNoForm(file, household) === null).length;
  const filing = filingProgress(store, employer);
  const yearEnd = lastDayOf(year, 12);
  const lastDay = today < yearEnd ? today : yearEnd;
  const shown = {
    latestMonth: latestMonth(year, today),
    records: file.households.length,
    months: monthlyFigures(file),
    exceptions: countByLevel(open),
    notLoaded: notLoaded(store, file, lastDay).filter(
      ({ periods }) => periodAsOf(periods, lastDay)?.expectedStatus === 'FT',
    ).length,
  };
  const state: YearState = {
    ...shown,
    year,
    today,
    filing,
    hasLastYear: hasEmployeesIn(store, employer, year - 1),
    isNextYearSettled: !parseTaxYear(String(year + 1)).ok || hasEmployeesIn(store, employer, year + 1),
    unfurnished: countFormsOwed(store, file),
    outdatedCopies: countOutdatedCopies(store, file, progress),
    isChangeUnfiled: filing.stage === 'accepted' && isChangeUnfiled(store, file),
  };
  const rules = groupByRule(open).slice(0, RULES_SHOWN);
  return { ...shown, forms, rules, next: nextStep(state), deadlines: deadlines(state, filing, forms) };
}

const latestHome = rememberLatest<Home>();

export const homeOperations = {
  'home.get': job(z.object({ employerId: given.id }), ({ employerId }, context) =>
    latestHome(context.store, [employerId, context.today], () =>
      readHome(context.store.get(employers, employerId), context),
    ),
  ),
};
