import type { TableKind } from '../../../model/reading.ts';
import { hasGroups, type FoundTable } from '../records/tables.ts';
import { has, having, isFilled, says, shareOf, typicalNumber, type Column } from './column.ts';
import { daysIn } from './dates.ts';
import { isBareHours, namesHours } from './hours-columns.ts';
import { datesIn } from './shapes.ts';
import { fits, termsOf } from './terms.ts';
import { isCategorical } from './topics.ts';
import { traitByWords, type Topic } from './traits.ts';

/** Whether the sheet's name or its titles have certain words. They count only where the columns leave a doubt. */
export function isTitled({ sheet, titles }: FoundTable, pattern: string): boolean {
  return [sheet.name, ...titles].some((title) => fits(termsOf(title), pattern));
}

function hasWordsOf(columns: readonly Column[], topic: Topic, ...traits: string[]): boolean {
  const tells = (text: string): boolean => {
    const trait = traitByWords(topic, text);
    return trait !== undefined && (traits.length === 0 || traits.includes(trait));
  };
  return having(columns, 'unknown').some(
    (column) => isCategorical(column) && !says(column, 'place|job') && (shareOf(column, tells) ?? 0) >= 0.3,
  );
}

function holdsHours(table: FoundTable, columns: readonly Column[]): boolean {
  const figures = columns.filter(
    (column) =>
      isFilled(column) && (column.meaning === 'hours' || (isBareHours(column) && namesHours(column))),
  );
  const isDated =
    has(columns, 'checkDate', 'periodStart', 'periodEnd', 'period', 'workDate', 'month') ||
    figures.some(({ when }) => when);
  if (isDated)
    return (
      figures.length > 0 ||
      having(columns, 'unknown').some((column) => says(column, 'hours')) ||
      has(columns, 'usualHours') ||
      (has(columns, 'grossPay') && !has(columns, 'hire'))
    );
  if (!has(figures, 'hours') && figures.length < 2) return false;
  if (has(columns, 'hire', 'termination'))
    return (
      has(columns, 'start') &&
      has(columns, 'end') &&
      having(columns, 'end').some((end) => !says(end, 'termination'))
    );
  if (has(columns, 'date') || [...table.titles, ...table.labels].some((line) => datesIn(line).length === 2))
    return true;
  // With one start for each person and few ends, the hours are those of a usual week.
  const [end] = having(columns, 'end');
  return has(columns, 'start')
    ? (end?.values.filled ?? 0) >= table.recordCount * 0.9
    : !has(columns, 'street') || figures.some((column) => typicalNumber(column) > 200);
}

function listsHirings(columns: readonly Column[]): boolean {
  return (
    hasWordsOf(columns, 'standing', 'hired') &&
    !columns.some((column) => isFilled(column) && says(column, 'subscriber|coverage|enrollment|medical'))
  );
}

function listsChildren(births: Column, thisYear: number): boolean {
  // A year of two digits may be read as one to come.
  const years = daysIn(births).map((day) => Number(day.slice(0, 4)));
  const children = years.filter((year) => year > thisYear - 13 && year <= thisYear);
  return children.length >= Math.max(2, years.length * 0.05);
}

function holdsCoverage(columns: readonly Column[], thisYear: number): boolean {
  if (has(columns, 'covered', 'coverageStart', 'coverageEnd')) return true;
  const isNamed = (pattern: string): boolean =>
    columns.some(
      (column) =>
        isFilled(column) &&
        column.meaning !== 'ignore' &&
        says(column, pattern) &&
        !hasWordsOf([column], 'schedule'),
    );
  const hasFamilies =
    isNamed('relationship|dependent') ||
    having(columns, 'birthDate').some((column) => listsChildren(column, thisYear)) ||
    hasWordsOf(columns, 'relationship', 'spouse', 'child', 'dependent');
  const hasPlans =
    having(columns, 'plan').some(
      (column) => isFilled(column) && !says(column, 'pay|salary|retiree|leave|code'),
    ) ||
    hasWordsOf(columns, 'benefit', 'medical') ||
    hasWordsOf(columns, 'election', 'enrolled', 'waived');
  if (has(columns, 'hire')) return (hasFamilies || hasPlans) && has(columns, 'start', 'month', 'period');
  // Insurers know nothing of pay, hours or hirings.
  if (has(columns, 'payRate', 'hourlyRate', 'usualHours', 'fte') || listsHirings(columns))
    return hasFamilies || hasPlans;
  return (
    hasFamilies ||
    hasPlans ||
    has(columns, 'plan') ||
    isNamed('subscriber|tier|coverage|covered|enrollment|medical') ||
    having(columns, 'start').some(
      (column) => says(column, 'effective') && !isNamed('event|status|rate|salary'),
    )
  );
}

function holdsJobs(table: FoundTable, columns: readonly Column[], isOther: boolean): boolean {
  if (has(columns, 'hire', 'termination')) return true;
  if (isOther || has(columns, 'periodEnd', 'checkDate', 'workDate')) return false;
  const hasJobWords =
    hasGroups(table, 'schedule') ||
    hasWordsOf(columns, 'schedule') ||
    hasWordsOf(columns, 'standing', 'hired');
  const hasJobColumns = columns.some(
    (column) => isFilled(column) && says(column, 'place|job|status|type|ft|full|termination'),
  );
  return (
    hasJobWords ||
    has(
      columns,
      'usualHours',
      'fte',
      'payRate',
      'hourlyRate',
      'annualPay',
      'serviceDate',
      'lastDay',
      'hours',
    ) ||
    (hasJobColumns && has(columns, 'start', 'end', 'changeDate'))
  );
}

/** What a table is, from its columns; the main kind first. Empty when they do not say. */
export function kindsOf(table: FoundTable, columns: readonly Column[], thisYear: number): TableKind[] {
  if (has(columns, 'code')) return ['codes'];
  const kinds: TableKind[] = [];
  if (holdsHours(table, columns)) kinds.push('hours');
  if (holdsCoverage(columns, thisYear) && (kinds.length === 0 || has(columns, 'covered', 'coverageStart')))
    kinds.unshift('enrollments');
  if (holdsJobs(table, columns, kinds.length > 0)) kinds.push('people');
  if (has(columns, 'wages')) kinds.push('wages');
  if (kinds.length > 0) return kinds;
  const isUndated =
    !has(columns, 'start', 'end', 'date', 'grossPay', 'periodEnd', 'checkDate', 'workDate', 'month') &&
    !columns.some(({ when }) => when);
  if (isUndated && !isTitled(table, 'coverage|enrollment|medical|waived'))
    return has(columns, 'fullName', 'last', 'street') ? ['people'] : [];
  if (isTitled(table, 'coverage|enrollment|medical|member|eligible|cobra|retiree')) return ['enrollments'];
  return isTitled(table, 'employee|hire|payroll') && !has(columns, 'periodEnd', 'checkDate', 'workDate')
    ? ['people']
    : [];
}
