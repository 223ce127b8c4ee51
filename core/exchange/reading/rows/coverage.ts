import { addDays, firstDayOf, formatDate, lastDayOf, monthOf, yearOf } from '../../../model/values/dates.ts';
import { MONTHS } from '../../../model/values/months.ts';
import { RowLeft, RowProblem } from '../../import-run.ts';
import { coverageTermColumns } from '../../layouts/benefits/columns.ts';
import { distinctValues, having, says, type Column } from '../columns/column.ts';
import {
  datesIn,
  monthInLines,
  looseMonth,
  looseNumber,
  looseYesNo,
  type YearMonth,
} from '../columns/shapes.ts';
import { isTier } from '../columns/topics.ts';
import { isPlainlyNotMedical, traitByWords, traitByWordsOrCode, type Traits } from '../columns/traits.ts';
import { needed } from '../questions.ts';
import type { CoverageRow, CoveredSpan } from './line.ts';
import type { RecordReader } from './record.ts';

export type Coverage = Omit<CoverageRow, 'member' | 'relationship'>;
type Days = Pick<CoveredSpan, 'start' | 'end' | 'isByMonth'> & { basis?: Traits['basis'] };

export const NOT_MEDICAL = 'Not medical coverage.';

/** The month that a row is for, in a table with a row for each month. */
export function monthOfRow(record: RecordReader): YearMonth | undefined {
  const [column] = record.columns('month');
  if (!column) return undefined;
  const found = looseMonth(record.raw(column));
  if (!found) throw new RowProblem(column.heading, 'This is not a month. Write it as March 2026, or as 3.');
  return found;
}

function wholeMonth({ month, year }: YearMonth, usualYear: () => number): Days {
  const inYear = year ?? usualYear();
  return { start: firstDayOf(inYear, month), end: lastDayOf(inYear, month), isByMonth: true };
}

/** A month may be marked with a Yes, a tier, a plan or a premium. */
function isMarked(record: RecordReader, column: Column): boolean {
  const text = record.raw(column);
  const figure = looseNumber(text);
  const plain = text === '' ? false : (looseYesNo(text) ?? (figure === undefined ? undefined : figure > 0));
  if (plain !== undefined) return plain;
  const election = traitByWordsOrCode('election', text);
  if (election) return election === 'enrolled';
  const basis = traitByWordsOrCode('basis', text);
  if (basis) return basis !== 'ended';
  if (isTier(text) || /^ee$/i.test(text) || traitByWords('benefit', text) === 'medical') return true;
  return needed(record.traits.askAbout('election', 'the months', text)) === 'enrolled';
}

function markedMonths(record: RecordReader, usualYear: () => number): Days[] {
  const marked = record.columns('covered').filter((column) => isMarked(record, column));
  const year = record.columns('covered').find(({ when }) => when?.year)?.when?.year;
  const months = marked.some(({ when }) => !when)
    ? MONTHS.map((month) => ({ month, year }))
    : marked.flatMap(({ when }) => when ?? []);
  return months.map((month) => wholeMonth(month, usualYear));
}

/** "01/01/2026 - 01/31/2026" in one cell, as an invoice has it. */
function billedDays(record: RecordReader): Days[] {
  const [column] = record.columns('period');
  const [start, end = null] = datesIn(record.raw(column)).map((text) => record.dateIn(column, text));
  return start
    ? [{ start, end, isByMonth: start.endsWith('-01') && end === lastDayOf(yearOf(start), monthOf(start)) }]
    : [];
}

/** The month that an invoice's sheet, title or group heading is for. */
function billedAbove(record: RecordReader, usualYear: () => number): Days[] {
  const { sheet, titles } = record.understood.table;
  const month = monthInLines([sheet.name, ...titles, ...record.groups.labels]);
  return month && (month.year ?? usualYear()) === usualYear() ? [wholeMonth(month, usualYear)] : [];
}

function datedSpans(record: RecordReader, whose: string): Days[] {
  const [starts, ends] = [record.columns('coverageStart', whose), record.columns('coverageEnd', whose)];
  const taken = new Set<Column>();
  return starts.flatMap((column) => {
    const isCobra = says(column, 'cobra');
    const free = ends.filter((end) => !taken.has(end));
    const endColumn =
      free.find((end) => says(end, 'cobra') === isCobra) ?? (column === starts.at(-1) ? free[0] : undefined);
    if (endColumn) taken.add(endColumn);
    const [start, end] = [record.dateIn(column), record.dateIn(endColumn)];
    if (!start) return [];
    if (end && end < addDays(start, -1))
      throw new RowProblem(
        endColumn?.heading ?? '',
        `The coverage ends on ${formatDate(end)}, before it starts on ${formatDate(start)}. Check both dates.`,
      );
    return [{ start, end, isByMonth: false, basis: isCobra ? ('cobra' as const) : undefined }];
  });
}

/** Whether plans of other benefits stand among the medical ones, with nothing but their names to tell them by. */
function mixesBenefits(record: RecordReader): boolean {
  const [plan] = record.columns('plan');
  const names = plan && record.columns('benefit').length === 0 ? distinctValues(plan) : [];
  return names.some((name) => traitByWords('benefit', name) === 'other');
}

/** Plans whose names hint at another benefit, yet which nobody holds beside a medical plan. A DHMO may be either. */
function doubtfulPlans(record: RecordReader): Set<string> {
  const [plan] = record.columns('plan');
  if (!plan || record.columns('benefit').length > 0) return new Set();
  const who = having(record.understood.columns, 'ssn', 'employeeNumber', 'fullName', 'first', 'last');
  const isOther = (name: string): boolean => traitByWords('benefit', name) === 'other';
  const held = Map.groupBy(record.understood.table.sample, ({ cells }) =>
    who.map(({ at }) => cells[at]).join(),
  );
  const beside = [...held.values()]
    .map((rows) => rows.map(({ cells }) => cells[plan.at] ?? ''))
    .filter((names) => !names.every(isOther))
    .flat();
  return new Set(
    distinctValues(plan).filter(
      (name) => isOther(name) && !isPlainlyNotMedical(name) && !beside.includes(name),
    ),
  );
}

/** Gives a function that reads the present row's medical coverage. It leaves a row of any other benefit. */
export function coverageReader(record: RecordReader, usualYear: () => number): (whose?: string) => Coverage {
  const readTerms = record.passThrough(coverageTermColumns);
  const [isMixed, doubtful] = [mixesBenefits(record), doubtfulPlans(record)];
  const [planColumn] = record.columns('plan');
  const charges = record.understood.columns.filter(
    (column) => says(column, 'amount|cost|total') && !column.when,
  );
  const hasMonths = record.columns('covered').length > 0;
  const tellsOfEnds =
    having(record.understood.columns, 'covered', 'coverageEnd', 'month', 'period').length > 0;
  const hasDates = tellsOfEnds || record.columns('coverageStart').length > 0;

  return (whose = '') => {
    const named = record.text('plan');
    const isPlan = !['waived', 'ineligible'].includes(traitByWords('election', named) ?? '');
    const plan = isPlan ? named : '';
    let benefit = record.askedTrait('benefit', true);
    const isDoubtful = doubtful.has(plan) && !record.groups.traits.benefit;
    if (((!benefit && isMixed) || isDoubtful) && plan && planColumn)
      benefit = record.traits.askAbout('benefit', planColumn.heading, plan).reply as typeof benefit;
    if (benefit === 'other') throw new RowLeft(NOT_MEDICAL);
    const month = monthOfRow(record);
    const billed = hasDates ? billedDays(record) : billedAbove(record, usualYear);
    const marks =
      billed.length > 0 ? billed : month ? [wholeMonth(month, usualYear)] : markedMonths(record, usualYear);
    const own = whose === '' ? [] : datedSpans(record, whose);
    const days =
      month || hasMonths || billed.length > 0 ? marks : own.length > 0 ? own : datedSpans(record, '');
    const said = record.askedTrait('election', true);
    const told = record.askedTrait('basis', false);
    const isNotedAsOver =
      days.some(({ end }) => end === null) &&
      /\b(?:cancel+ed|dropped|termed|terminated|divorced?)\b/i.test(record.note());
    const basis = isNotedAsOver && (told ?? 'active') === 'active' ? 'ended' : told;
    // Insurers cancel coverage that never took effect by ending it on or before its first day.
    const real = days.filter(({ start, end }) => end === null || end > start);
    if (real.length < days.length)
      record.run.warn('', 'The coverage ends as it starts, so it was taken never to have begun.');
    return {
      election: said === 'offered' || !said ? 'enrolled' : said,
      plan,
      basis,
      spans: real.map((span) => ({
        ...span,
        plan,
        isCredit: span.isByMonth && charges.some((column) => (looseNumber(record.raw(column)) ?? 0) < 0),
        basis: span.basis ?? (days.some((one) => one.basis) ? 'active' : basis),
      })),
      voided: days.filter((span) => !real.includes(span)).map(({ start }) => start),
      isUndated: days.length === 0 && !hasMonths,
      end: record.date('coverageEnd'),
      tellsOfEnds,
      eligible: record.date('eligible'),
      firstCovered: record.date('firstCovered'),
      tier: record.text('tier'),
      terms: readTerms(),
    };
  };
}
