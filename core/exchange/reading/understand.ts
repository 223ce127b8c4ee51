import {
  MEANINGS,
  TABLE_KINDS,
  type ColumnReading,
  type Meaning,
  type TableKind,
} from '../../model/reading.ts';
import { keysOf } from '../../model/keys.ts';
import { looseKey } from '../../model/values/text.ts';
import { isGivenName } from '../cells/given-names.ts';
import { columnName } from '../tables/sheet.ts';
import {
  distinctValues,
  has,
  having,
  isFilled,
  looksLike,
  samplesOf,
  says,
  typicalNumber,
  type Column,
} from './columns/column.ts';
import { guessBareDates, reopenDates } from './columns/bare-dates.ts';
import { settleDates } from './columns/dates.ts';
import { firstGuess } from './columns/first-guess.ts';
import { followsGrossPay, isBareHours, settleHours } from './columns/hours-columns.ts';
import { settleIdentities, type KnownPeople } from './columns/identities.ts';
import { findMonthsAcross, holdFigures, isAllMonths } from './columns/months-across.ts';
import { datesIn } from './columns/shapes.ts';
import { isTitled, kindsOf } from './columns/table-kinds.ts';
import { termsOf, withoutFilePrefix } from './columns/terms.ts';
import { assignTopics, isCategorical, maySortRows } from './columns/topics.ts';
import { isTopic } from './columns/traits.ts';
import { questionId, type Asking, type Questions } from './questions.ts';
import type { FoundTable } from './records/tables.ts';

export interface Understood {
  table: FoundTable;
  /** The main one first. Empty when the columns do not say. */
  kinds: TableKind[];
  columns: Column[];
  /** Questions about columns that were left unread, and could change what a row means. */
  doubts: Asking[];
  /** The kind that the clerk chose. */
  chosen: TableKind | undefined;
}

interface Knowledge {
  people: KnownPeople;
  thisYear: number;
  questions?: Questions | undefined;
  kind?: TableKind | undefined;
}

/** A row may have several of these. Of any other meaning, one column is read. */
const REPEATABLE: readonly Column['meaning'][] = [
  'hire',
  'termination',
  'hours',
  'covered',
  'code',
  'payRate',
  'contract',
  'ignore',
  'unknown',
  'date',
  'id',
];

function settleMonths(table: FoundTable, columns: readonly Column[], kind: TableKind | undefined): void {
  const months = findMonthsAcross(columns);
  if (months.length === 0) return;
  const open = months.filter((column) => column.meaning !== 'code' && !says(column, 'dental|eligible'));
  const areHours =
    kind === 'hours' ||
    open.some((column) => says(column, 'hours')) ||
    isTitled(table, 'hours|time|work') ||
    open.some((column) => looksLike(column, 'duration', 0.1)) ||
    columns.some((column) => says(column, 'hours total|usual'));
  const isOfPlan =
    kind === 'enrollments' ||
    has(columns, 'plan') ||
    columns.some((column) => says(column, 'relationship|subscriber|tier'));
  const meaning = !holdFigures(open) ? 'covered' : areHours ? 'hours' : isOfPlan ? 'covered' : 'ignore';
  for (const column of months)
    column.meaning = open.includes(column) ? meaning : column.meaning === 'code' ? 'code' : 'ignore';
  // Beside the months themselves, a column of months is only their count.
  for (const column of having(columns, 'month')) column.meaning = 'ignore';
  if (meaning === 'covered')
    for (const column of columns)
      if (!column.when && isAllMonths(column, months, table)) column.meaning = 'covered';
}

function areAlike({ sample }: FoundTable, a: Column, b: Column): boolean {
  return sample.every(({ cells }) => !cells[a.at] || cells[a.at] === cells[b.at]);
}

/** Keeps the best column for each meaning. A date that loses is asked about, unless it only repeats the other. */
function keepBest(table: FoundTable, columns: readonly Column[]): void {
  const contested = columns.filter(({ meaning }) => !REPEATABLE.includes(meaning) && !isTopic(meaning));
  const keyOf = (column: Column): string => `${column.meaning} ${column.whose} ${says(column, 'cobra')}`;
  const groups = Map.groupBy(contested, keyOf);
  const countOf = (meaning: string): number => groups.get(`${meaning}  false`)?.length ?? 0;
  const areSpans = countOf('coverageStart') === countOf('coverageEnd');
  for (const group of groups.values()) {
    const [best, ...others] = group.toSorted(
      (a, b) => Number(isFilled(b)) - Number(isFilled(a)) || a.rank - b.rank,
    );
    const isCoverage = best?.meaning === 'coverageStart' || best?.meaning === 'coverageEnd';
    if (!best || (isCoverage && areSpans)) continue;
    for (const other of others) {
      const isEarlier = other.meaning === 'coverageStart' && says(other, 'original');
      other.meaning = isEarlier
        ? 'firstCovered'
        : isCoverage && !areAlike(table, other, best)
          ? 'date'
          : other.meaning === 'plan'
            ? 'unknown'
            : 'ignore';
    }
  }
}

function subjectOf({ table, kinds }: Pick<Understood, 'table' | 'kinds'>, { heading }: Column): string {
  const width = table.headings.row.number === 0 ? ` with ${table.values.length} columns` : '';
  return `The column ${heading} in a table of ${kinds[0] ?? 'unknown kind'}${width}`;
}

const DATE_CHOICES: Record<TableKind, Meaning[]> = {
  people: ['hire', 'termination', 'changeDate', 'birthDate'],
  enrollments: ['coverageStart', 'coverageEnd', 'birthDate', 'hire', 'termination'],
  hours: ['checkDate', 'periodStart', 'periodEnd', 'workDate'],
  wages: [],
  codes: [],
};
const SORT_CHOICES: Record<TableKind, Meaning[]> = {
  people: ['schedule', 'standing', 'payType'],
  enrollments: ['election', 'basis', 'benefit', 'relationship'],
  hours: [],
  wages: [],
  codes: [],
};

/** Whether a column of codes stands beside one that spells them out, and is read. */
function isDescribed({ sample }: FoundTable, { at }: Column, columns: readonly Column[]): boolean {
  const count = (...places: number[]): number =>
    new Set(sample.map(({ cells }) => places.map((place) => cells[place]).join())).size;
  return [columns[at - 1], columns[at + 1]].some(
    (other) => other && isTopic(other.meaning) && count(at) > 1 && count(other.at, at) === count(other.at),
  );
}

/** A cell such as "Sue (2/2/2010), Tim (3/3/2012)". */
function namesRelatives(column: Column, kinds: readonly TableKind[]): boolean {
  const hasName = (text: string): boolean =>
    text.split(/[^\p{L}]+/u).some(isGivenName) || datesIn(text).length > 0;
  return (
    kinds.includes('enrollments') &&
    column.meaning === 'unknown' &&
    says(column, 'dependent|spouse') &&
    distinctValues(column).some(hasName)
  );
}

function likelyMeanings(
  column: Column,
  { table, kinds, columns }: Pick<Understood, 'table' | 'kinds' | 'columns'>,
): Meaning[] {
  if (!isFilled(column)) return [];
  const isPlaced = kinds.join() === 'hours' && has(columns, 'workDate', 'periodEnd', 'period');
  if (column.meaning === 'date')
    return isPlaced || says(column, 'rate|salary') ? [] : kinds.flatMap((kind) => DATE_CHOICES[kind]);
  if (maySortRows(column, kinds, columns) && !isDescribed(table, column, columns))
    return kinds.flatMap((kind) => SORT_CHOICES[kind]);
  if (
    kinds.includes('hours') &&
    isBareHours(column) &&
    typicalNumber(column) > 0 &&
    !followsGrossPay(column, columns) &&
    !says(column, 'place|group|type|job|sequence|period|week|year')
  )
    return ['hours'];
  if (namesRelatives(column, kinds)) return ['ignore'];
  if (kinds.includes('hours') && column.meaning === 'unknown' && says(column, 'hours !type|code|description'))
    return ['hours'];
  const isUnread = ['unknown', 'id'].includes(column.meaning) && !looksLike(column, 'yesNo');
  if (
    isUnread &&
    says(column, 'hire|termination|effective|separation') &&
    distinctValues(column).some((text) => /\d{4}|\d\/\d/.test(text) && !/^[\d,]+\.\d+$/.test(text))
  )
    return kinds.flatMap((kind) => DATE_CHOICES[kind]);
  return isUnread &&
    says(column, 'month') &&
    !distinctValues(column).some((text) => /\.\d/.test(text)) &&
    isCategorical(column) &&
    !has(columns, 'covered') &&
    kinds[0] !== 'people'
    ? ['month']
    : [];
}

function doubtAbout(
  column: Column,
  understood: Omit<Understood, 'doubts' | 'chosen'>,
  questions: Questions | undefined,
): Asking[] {
  const meanings = likelyMeanings(column, understood);
  if (meanings.length === 0) return [];
  const about = subjectOf(understood, column);
  // The clerk may know it for something that was not among the likely answers.
  const reply = questions?.recall(about, MEANINGS) as Meaning | undefined;
  if (reply) meanings.push(reply);
  return [
    {
      about,
      source: understood.table.sheet.source,
      text: namesRelatives(column, understood.kinds)
        ? `The column “${column.heading}” seems to name family members, who cannot be read from it. A self-insured plan’s forms need them, so add a list with a row for each. May it be left out?`
        : `What does the column “${column.heading}” hold?`,
      samples: samplesOf(column),
      choices: Object.fromEntries(
        [...meanings, 'ignore' as const].map((meaning) => [meaning, MEANINGS[meaning]]),
      ),
    },
  ];
}

function applyReplies(understood: Omit<Understood, 'doubts' | 'chosen'>, questions: Questions): void {
  const { columns } = understood;
  for (const column of columns) {
    const reply = questions.recall(subjectOf(understood, column), MEANINGS) as Meaning | undefined;
    if (reply === undefined) continue;
    const [meaning, whose] = reply === 'subscriberSsn' ? (['ssn', 'subscriber'] as const) : [reply, ''];
    if (!REPEATABLE.includes(meaning) && !isTopic(meaning))
      for (const other of having(columns, meaning)) if (other.whose === whose) other.meaning = 'ignore';
    Object.assign(column, { meaning, whose });
  }
}

export function kindQuestion({ sheet, headings }: FoundTable): Asking {
  const named = headings.row.cells.filter(Boolean);
  return {
    about: `The table with the columns ${named.map(looseKey).sort().join(', ')}`,
    source: sheet.source,
    text: 'What does this table list?',
    samples: named,
    choices: { ...TABLE_KINDS, ignore: 'Nothing that the forms need' },
  };
}

/** Says what each column of a table is, and what the table is. */
export function understand(table: FoundTable, { people, thisYear, questions, kind }: Knowledge): Understood {
  const hasHeadings = table.headings.row.number > 0;
  const plain = hasHeadings ? withoutFilePrefix(table.headings.row.cells) : [];
  const columns = table.values.map((values, at) => {
    const own = hasHeadings ? (table.headings.row.cells[at] ?? '') : '';
    const column: Column = {
      at,
      heading: own || columnName(at),
      terms: termsOf(plain[at] ?? ''),
      values,
      meaning: 'unknown',
      rank: 0,
      whose: '',
    };
    return Object.assign(column, firstGuess(column));
  });
  const { about, choices } = kindQuestion(table);
  const replied = questions?.recall(about, choices);
  const chosen = kind ?? keysOf(TABLE_KINDS).find((one) => one === replied);
  if (hasHeadings) settleMonths(table, columns, chosen);
  guessBareDates(table, columns, thisYear);
  const found = kindsOf(table, columns, thisYear);
  const kinds = chosen && !found.includes(chosen) ? [chosen] : found;
  if (kinds.includes('hours')) settleHours(table, columns);
  else
    for (const column of having(columns, 'hours'))
      column.meaning = says(column, 'total|work|pay') ? 'ignore' : 'usualHours';
  if (kinds[0] === 'wages' && !has(columns, 'wages'))
    for (const column of having(columns, 'annualPay', 'grossPay', 'payRate').slice(0, 1))
      column.meaning = 'wages';
  assignTopics(columns, kinds);
  settleDates(table, columns, kinds, thisYear);
  settleIdentities(table, columns, kinds, people);
  keepBest(table, columns);
  reopenDates(table, columns, kinds);
  const doubts = columns.flatMap((column) => doubtAbout(column, { table, kinds, columns }, questions));
  if (questions) applyReplies({ table, kinds, columns }, questions);
  return { table, kinds, columns, doubts, chosen };
}

/** Whether the rows say whom they are about, in a column or in a heading over each person's lines. */
export function namesPeople({ columns, table, kinds }: Understood): boolean {
  if (has(columns, 'ssn', 'employeeNumber', 'otherNumber')) return true;
  return (
    (kinds.length > 0 || has(columns, 'start', 'date') || columns.some(({ when }) => when)) &&
    (has(columns, 'fullName', 'last', 'id') || (kinds[0] === 'hours' && table.labels.length > 0))
  );
}

/** A list that says who people are and where they live, and nothing of their jobs. */
export function isBareList({ kinds, columns }: Understood): boolean {
  const ofJobs = [
    'hire',
    'termination',
    'changeDate',
    'schedule',
    'payType',
    'usualHours',
    'fte',
    'payRate',
    'hourlyRate',
    'annualPay',
  ] as const;
  return kinds.join() === 'people' && !has(columns, ...ofJobs);
}

export function readingsOf(understood: Understood): ColumnReading[] {
  return understood.columns
    .filter((column) => isFilled(column) || column.terms.size > 0)
    .map((column) => {
      const { meaning, whose, heading } = column;
      const shown =
        meaning === 'ssn' && whose === 'subscriber'
          ? 'subscriberSsn'
          : meaning in MEANINGS
            ? meaning
            : 'ignore';
      return {
        id: questionId(subjectOf(understood, column)),
        heading,
        meaning: shown,
        samples: samplesOf(column, 3),
      };
    });
}
