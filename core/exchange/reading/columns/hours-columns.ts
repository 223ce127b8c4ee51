import type { FoundTable } from '../records/tables.ts';
import { has, having, isFilled, looksLike, says, typicalNumber, type Column } from './column.ts';
import { looseNumber } from './shapes.ts';
import { fits, termsOf } from './terms.ts';
import { traitByWords, traitByWordsOrCode } from './traits.ts';

const MOST_HOURS_A_ROW = 400;
const ROUNDING = 0.02;

/** A column such as "Overtime" that holds hours, though its heading does not say so. */
export function isBareHours(column: Column): boolean {
  const isOpen = ['unknown', 'id', 'payRate'].includes(column.meaning) && looksLike(column, 'number');
  // "Holiday Pay" is money, and "Paid Holiday" is time.
  const terms = termsOf(column.heading.replace(/paid/gi, ''));
  const isMoney =
    fits(terms, 'amount|pay|earning|wages|rate|salary|number|code|day|ssn|federal|tax') ||
    [...column.values.counts.keys()].some((text) => text.includes('$'));
  return (
    isOpen &&
    (looksLike(column, 'duration', 0.5) || (!isMoney && typicalNumber(column, 0.9) <= MOST_HOURS_A_ROW))
  );
}

/** A register lists the hours, then the gross pay, then what is taken from it. */
export function followsGrossPay({ at }: Column, columns: readonly Column[]): boolean {
  return having(columns, 'grossPay').some(
    (gross) => gross.at < at && having(columns, 'hours').every((hours) => hours.at < gross.at),
  );
}

export function namesHours(column: Column): boolean {
  const read = column.heading.length > 1 ? traitByWordsOrCode : traitByWords;
  return read('earning', column.heading) !== undefined || says(column, 'total|work|time');
}

/** Leaves out the columns that only add up others, so that no hour counts twice. */
function dropTotals({ sample }: FoundTable, hours: readonly Column[]): void {
  const sumIn = (cells: readonly string[], columns: readonly Column[]): number =>
    columns.reduce((sum, { at }) => sum + (looseNumber(cells[at] ?? '') ?? 0), 0);
  const excess = (total: Column, parts: readonly Column[]): number[] =>
    sample.map(({ cells }) => sumIn(cells, [total]) - sumIn(cells, parts));
  const isNamedTotal = (column: Column): boolean =>
    says(column, 'total|service|aca|all|pay|gross') &&
    !traitByWords('earning', column.heading.replace(/work\w*|paid/gi, ''));
  const unpaid = hours.filter((column) => traitByWords('earning', column.heading) === 'unpaid');
  for (const column of unpaid) column.meaning = 'ignore';
  const addsUp = (total: Column, parts: readonly Column[]): boolean =>
    parts.length >= (isNamedTotal(total) ? 1 : 2) &&
    excess(total, parts).every((more) => Math.abs(more) < ROUNDING);
  for (const total of hours.toReversed().filter(isFilled)) {
    const others = hours.filter((one) => one !== total && (one.meaning === 'hours' || unpaid.includes(one)));
    const runs = others.flatMap((_, from) =>
      others.slice(from).map((__, more) => others.slice(from, from + more + 1)),
    );
    const mayBeTotal = isNamedTotal(total) || says(total, 'work') || !traitByWords('earning', total.heading);
    if (mayBeTotal && others.length <= 20 && runs.some((parts) => addsUp(total, parts)))
      total.meaning = 'ignore';
  }
  // A total that is more than its parts holds hours that have no column, so it is the one to read.
  const left = having(hours, 'hours');
  const total = left.findLast(
    (column) =>
      isNamedTotal(column) &&
      isFilled(column) &&
      excess(
        column,
        left.filter((one) => one !== column),
      ).every((more) => more > -ROUNDING),
  );
  if (total && !says(total, 'work'))
    for (const column of left) if (column !== total) column.meaning = 'ignore';
}

/** In a table of hours, says which columns are added up. */
export function settleHours(table: FoundTable, columns: readonly Column[]): void {
  for (const column of columns) if (isBareHours(column) && namesHours(column)) column.meaning = 'hours';
  for (const column of having(columns, 'usualHours'))
    if (!says(column, 'usual') && (says(column, '1|2') || !has(columns, 'hours'))) column.meaning = 'hours';
  if (has(columns, 'hours'))
    for (const column of having(columns, 'payRate', 'annualPay'))
      if (!says(column, 'rate|salary')) column.meaning = isBareHours(column) ? 'unknown' : 'ignore';
  if (columns.some(({ when }) => when))
    for (const column of having(columns, 'hours')) column.meaning = column.when ? 'hours' : 'ignore';
  else dropTotals(table, having(columns, 'hours'));
}
