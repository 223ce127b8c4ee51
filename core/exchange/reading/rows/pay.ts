import { PAY_UNITS, standardRate, UNKNOWN_JOB, type PayUnit } from '../../../model/facts/job-history.ts';
import type { Cents } from '../../../model/values/money.ts';
import { samplesOf, type Column } from '../columns/column.ts';
import { withoutUnit } from '../columns/shapes.ts';
import { traitByWords, TRAITS } from '../columns/traits.ts';
import type { Pay } from './line.ts';
import type { RecordReader } from './record.ts';

// In cents. Between the two, a rate is for some pay period.
const MOST_AN_HOUR = 250_00;
const LEAST_A_YEAR = 15_000_00;
const MOST_A_YEAR = 1_500_000_00;

const { week, twoWeeks, halfMonth, month, year, day } = TRAITS.payUnit;
const PERIODS = { twoWeeks, halfMonth, week, month, year, day };

/** Rounding down never makes coverage look more affordable. */
function centsIn(record: RecordReader, column: Column | undefined): Cents | undefined {
  const text = withoutUnit(record.raw(column));
  const dollars = record.optional(() => record.number(column, text));
  return dollars && dollars > 0 ? (Math.floor(dollars * 100 + 1e-6) as Cents) : undefined;
}

function forAYear(payRate: Cents, payUnit: string | undefined): Cents | undefined {
  if (payUnit === undefined || !(payUnit in PAY_UNITS)) return undefined;
  return standardRate({ ...UNKNOWN_JOB, payType: 'S', payRate, payUnit: payUnit as PayUnit }) ?? undefined;
}

function askPeriod(record: RecordReader, column: Column): string | undefined {
  const isMiddling = (text: string): boolean => /^\$?\d,?\d{3}(?:\.|$)|^\$?[3-9]\d\d(?:\.|$)/.test(text);
  return record.questions.ask({
    about: `The pay period of the rates under ${column.heading}`,
    source: record.run.source,
    text: `Some rates under “${column.heading}” are too high for an hour and too low for a year. How often are they paid?`,
    samples: samplesOf(column, 400).filter(isMiddling).slice(0, 4),
    choices: PERIODS,
  }).reply;
}

/** Pay by the hour, the period or the year, as the rate for an hour or a year. */
export function readPay(record: RecordReader): Pay {
  const stated = record.trait('payType');
  let hourly = centsIn(record, record.columns('hourlyRate')[0]);
  let annual = centsIn(record, record.columns('annualPay')[0]);
  for (const column of record.columns('payRate')) {
    const rate = centsIn(record, column);
    if (rate === undefined) continue;
    const unit =
      traitByWords('payUnit', `${record.raw(column)} ${column.heading}`) ?? record.trait('payUnit');
    if (rate <= MOST_AN_HOUR && unit !== 'day') hourly ??= rate;
    else if (annual !== undefined || unit === 'day' || (stated !== 'S' && hourly !== undefined)) continue;
    else if (rate >= LEAST_A_YEAR) annual = rate;
    else annual = forAYear(rate, unit === 'hour' ? undefined : (unit ?? askPeriod(record, column)));
  }
  // One column may hold the hourly rate for some and the salary for others.
  if (annual !== undefined && annual <= MOST_AN_HOUR) [hourly, annual] = [hourly ?? annual, undefined];
  if (hourly !== undefined && hourly > MOST_AN_HOUR)
    [hourly, annual] = [undefined, annual ?? (hourly >= LEAST_A_YEAR ? hourly : undefined)];
  if (annual !== undefined && annual > MOST_A_YEAR) annual = undefined;
  if (hourly !== undefined && (stated !== 'S' || annual === undefined))
    return { payType: 'H', payRate: hourly };
  return annual !== undefined && stated !== 'H'
    ? { payType: 'S', payRate: annual }
    : { payType: stated, payRate: undefined };
}
