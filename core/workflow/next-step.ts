import { formatDate, yearOf, type CalendarDate } from '../model/values/dates.ts';
import type { Level } from '../model/exceptions.ts';
import { inMonth, monthName, MONTHS, type ByMonth, type Month } from '../model/values/months.ts';
import { taxYear } from '../model/tax-years.ts';
import { countOf } from '../model/values/text.ts';
import type { MonthFigures } from '../reports/monthly-figures.ts';

export interface NextStep {
  /** The work to do; the screen knows where each is done. */
  action:
    | 'import'
    | 'load'
    | 'rollYear'
    | 'rollMonth'
    | 'enterCodes'
    | 'exceptions'
    | 'forms'
    | 'furnish'
    | 'newCopies'
    | 'efile';
  title: string;
  detail: string;
}

export interface YearState {
  year: number;
  today: CalendarDate;
  /** The last month that has begun. */
  latestMonth: Month | 0;
  records: number;
  months: ByMonth<MonthFigures>;
  exceptions: Record<Level, number>;
  /** Full-time people on the payroll roster with no record. */
  notLoaded: number;
  hasLastYear: boolean;
  /** Whether next year has been started, or is beyond the years that are known. */
  isNextYearSettled: boolean;
  /** Forms that are owed to their recipients. */
  unfurnished: number;
  /** Furnished forms that have changed since. */
  outdatedCopies: number;
  /** Whether the records have changed, since the IRS accepted them, in a way that must be filed. */
  isChangeUnfiled: boolean;
  filing: {
    stage: 'notStarted' | 'unsent' | 'processing' | 'rejected' | 'errors' | 'accepted';
    nextStep: string;
  };
}

function step(action: NextStep['action'], title: string, detail: string): NextStep {
  return { action, title, detail };
}

function startOfYear({ records, hasLastYear, notLoaded, year }: YearState): NextStep | false {
  if (records > 0) return false;
  if (hasLastYear)
    return step(
      'rollYear',
      `Roll ${year - 1} into ${year}`,
      'The annual roll copies December’s people and codes to January.',
    );
  return notLoaded > 0
    ? step(
        'load',
        'Load the employees',
        `The payroll roster has ${countOf(notLoaded, 'full-time employee')} to load.`,
      )
    : step(
        'import',
        'Bring in the employees',
        'Import a payroll roster or a file of forms, or add people one by one under Employees.',
      );
}

const PRESSING_STAGES = {
  rejected: 'The IRS rejected the filing',
  unsent: 'Upload the files to the IRS',
  errors: 'Correct the errors that the IRS found',
};

function pressingFiling({ filing: { stage, nextStep } }: YearState): NextStep | false {
  const isPressing = stage === 'rejected' || stage === 'unsent' || stage === 'errors';
  return isPressing && step('efile', PRESSING_STAGES[stage], nextStep);
}

function monthlyWork({ months, latestMonth, filing }: YearState): NextStep | false {
  if (filing.stage !== 'notStarted') return false;
  const come = MONTHS.slice(0, latestMonth);
  if (come.length > 0 && months.every(({ entered }) => entered === 0))
    return step(
      'enterCodes',
      'Enter the first month',
      'Fill in one month, and the monthly roll carries it forward.',
    );
  const due = come.find((month) => inMonth(months, month).rollable > 0);
  if (due === undefined) return false;
  const [from, to] = [monthName((due - 1) as Month), monthName(due)];
  const waiting = countOf(inMonth(months, due).rollable, 'active record');
  return step(
    'rollMonth',
    `Roll ${from} into ${to}`,
    `${to} is still empty on ${waiting}. Load any new hires first.`,
  );
}

function blockingExceptions({ exceptions }: YearState): NextStep | false {
  const count = exceptions.reject + exceptions.error;
  return (
    count > 0 &&
    step('exceptions', `Clear ${countOf(count, 'exception')}`, 'The IRS would refuse or flag these records.')
  );
}

function duringYear({ year, today, latestMonth, exceptions }: YearState): NextStep | false {
  if (yearOf(today) > year) return false;
  if (exceptions.advice > 0) {
    const advice = countOf(exceptions.advice, 'piece of advice', 'pieces of advice');
    return step(
      'exceptions',
      `Look over ${advice}`,
      'None of it would stop a filing. Fix each one, or mark it as checked.',
    );
  }
  if (latestMonth === 12)
    return step(
      'forms',
      'All twelve months are ready',
      'Preview the forms now. Print and e-file them once December has closed.',
    );
  const next = monthName((latestMonth + 1) as Month);
  return step('load', 'You are up to date', `When ${next} comes, load the new hires and roll.`);
}

function changedSince({ isChangeUnfiled, outdatedCopies }: YearState): NextStep | false {
  if (isChangeUnfiled)
    return step(
      'efile',
      'Send the changes to the IRS',
      'The records have changed since the IRS accepted them.',
    );
  return (
    outdatedCopies > 0 &&
    step(
      'newCopies',
      `Furnish ${countOf(outdatedCopies, 'new copy', 'new copies')}`,
      'A form that changes after it was furnished must go out again.',
    )
  );
}

function afterYear({ year, today, unfurnished, filing, isNextYearSettled }: YearState): NextStep {
  if (unfurnished > 0) {
    const { furnishBy } = taxYear(year);
    const detail = `Recipients’ copies ${today > furnishBy ? 'were' : 'are'} due by ${formatDate(furnishBy)}.`;
    return step('furnish', `Print and furnish ${countOf(unfurnished, 'form')}`, detail);
  }
  if (filing.stage === 'notStarted') return step('efile', 'E-file with the IRS', filing.nextStep);
  if (filing.stage === 'processing') return step('efile', 'Record the IRS’s answer', filing.nextStep);
  return isNextYearSettled
    ? step('efile', `${year} is filed`, 'If a record changes, send a correction.')
    : step(
        'rollYear',
        `Roll ${year} into ${year + 1}`,
        `${year} is filed. The annual roll starts the new year.`,
      );
}

/** The one thing to do next, the most pressing first. */
export function nextStep(state: YearState): NextStep {
  return (
    startOfYear(state) ||
    pressingFiling(state) ||
    monthlyWork(state) ||
    blockingExceptions(state) ||
    changedSince(state) ||
    duringYear(state) ||
    afterYear(state)
  );
}
