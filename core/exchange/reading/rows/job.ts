import type { ExpectedStatus } from '../../../model/facts/roster.ts';
import { RowLeft } from '../../import-run.ts';
import { ROSTER_CODES } from '../../layouts/roster/roster-fields.ts';
import { has, says, typicalNumber, type Column } from '../columns/column.ts';
import { isCategorical } from '../columns/topics.ts';
import { hasGroups } from '../records/tables.ts';
import { isBareList } from '../understand.ts';
import type { JobRow } from './line.ts';
import { readPay } from './pay.ts';
import type { RecordReader } from './record.ts';

/** 26 CFR 54.4980H-1(a)(21). */
export const FULL_TIME_WEEK = 30;
const WHOLE_WEEK = 40;
const GONE = /\b(?:resigned|quit|terminated|termed|fired|laid off|retired|deceased|last day|no longer)\b/i;
const WEEKS_IN = { day: 1 / 5, week: 1, twoWeeks: 2, halfMonth: 52 / 24, month: 52 / 12, year: 52, hour: 1 };

function namesBothSchedules(text: string): boolean {
  return text.length > 4 && /\b(?:ft|full)\b/i.test(text) && /\b(?:pt|part)\b/i.test(text);
}

/** How many weeks the usual hours are for, by the heading, or else by what a full-time job seems to have. */
function weeksOf(column: Column): number {
  const named = (['biweekly', 'week', 'day', 'month', 'year'] as const).find((term) => says(column, term));
  if (named) return WEEKS_IN[named === 'biweekly' ? 'twoWeeks' : named];
  const most = typicalNumber(column, 0.8);
  const limits = [
    [1, 1 / WHOLE_WEEK],
    [12, WEEKS_IN.day],
    [60, 1],
    [82, 2],
    [100, WEEKS_IN.halfMonth],
    [250, WEEKS_IN.month],
  ];
  return limits.find(([limit = 0]) => most <= limit)?.[1] ?? WEEKS_IN.year;
}

/** The share of a column's values that are not its commonest. */
function variety({ values }: Column): number {
  return 1 - Math.max(0, ...values.counts.values()) / Math.max(1, values.filled);
}

function weeklyHoursReader(record: RecordReader): () => number | undefined {
  const [[usual], [fte]] = [record.columns('usualHours'), record.columns('fte')];
  const weeks = usual ? weeksOf(usual) : 1;
  const isByPeriod = usual !== undefined && weeks > 1 && !says(usual, 'biweekly|month|year');
  const wholeFte = fte && typicalNumber(fte) > 2 ? 100 : 1;
  // Hours that are the same for all, beside FTEs that are not, are those of a whole job.
  const isBase = usual && fte && variety(usual) < 0.1 && variety(fte) > variety(usual);
  return () => {
    const unit = isByPeriod && weeks < 5 ? record.trait('payUnit') : undefined;
    const hours =
      (record.optional(() => record.number(usual)) ?? 0) /
      (unit && unit !== 'hour' && unit !== 'year' ? WEEKS_IN[unit] : weeks);
    const share = (record.optional(() => record.number(fte)) ?? 0) / wholeFte;
    const weekly = isBase && share ? share * (hours || WHOLE_WEEK) : hours || share * WHOLE_WEEK;
    return weekly > 0 ? Math.round(weekly * 100) / 100 : undefined;
  };
}

/** With nothing else to say who is full-time, a column of a few classes is asked about, value by value. */
function classColumn({ understood: { columns, table } }: RecordReader): Column | undefined {
  if (has(columns, 'schedule', 'usualHours', 'fte') || hasGroups(table, 'schedule')) return undefined;
  return columns.find(
    (column) =>
      ['unknown', 'id'].includes(column.meaning) &&
      isCategorical(column) &&
      column.values.counts.size <= 3 &&
      says(column, 'type !pay|job'),
  );
}

/** Gives a function that reads the present row as a job. */
export function jobReader(record: RecordReader): () => JobRow {
  const { kinds } = record.understood;
  const readWeeklyHours = weeklyHoursReader(record);
  const readCodes = record.passThrough(ROSTER_CODES);
  const classes = kinds[0] === 'people' ? classColumn(record) : undefined;
  const isAside =
    kinds[0] !== 'people' ||
    (isBareList(record.understood) && !hasGroups(record.understood.table, 'schedule'));
  const posts = record.understood.columns.filter((column) => says(column, 'job|place'));
  const tellsOfEnds = record.columns('termination').length > 0;

  const isStatusDated = record.columns('changeDate').some((column) => says(column, 'status'));
  const isNotedAsGone = (): boolean =>
    GONE.test(record.note()) &&
    !/re-?hire|back|return|will/i.test(record.note()) &&
    record.trait('standing') !== 'active';

  function readStatus(weeklyHours: number | undefined): [ExpectedStatus | undefined, boolean] {
    let named = weeklyHours === undefined ? record.askedTrait('schedule', false) : record.trait('schedule');
    if (!named && classes && record.raw(classes))
      named = record.traits.askAbout('schedule', classes.heading, record.raw(classes)).reply as typeof named;
    if (named === 'none') throw new RowLeft('Not an employee.');
    if (weeklyHours === undefined || named === 'S' || named === 'V') return [named, false];
    const byHours = weeklyHours >= FULL_TIME_WEEK ? 'FT' : 'PT';
    return [byHours, named !== undefined && named !== byHours];
  }

  return () => {
    const weeklyHours = readWeeklyHours();
    const [status, isMislabelled] = readStatus(weeklyHours);
    const [hires, ends, since] = [
      record.dates('hire'),
      record.dates('termination'),
      record.date('changeDate'),
    ];
    const standing = ends.length > 0 ? record.trait('standing') : record.askedTrait('standing', false);
    if (since && standing === 'hired') hires.push(since);
    if (since && standing === 'left' && ends.length === 0) ends.push(since);
    const codes = Object.fromEntries(Object.entries(readCodes()).filter(([, value]) => value));
    return {
      hires,
      ends,
      tellsOfEnds,
      since: since ?? record.date('periodStart'),
      atWorkFrom: standing !== 'left' && (standing ?? status) ? since : null,
      post: posts.map((column) => record.raw(column)).join(),
      hasLeft: ends.length === 0 && isNotedAsGone() ? true : standing && standing === 'left',
      status,
      hasUnknownStatus:
        weeklyHours === undefined &&
        !record.trait('schedule') &&
        [classes, ...record.columns('schedule')].some((column) => record.raw(column) !== ''),
      statusSince: isStatusDated && standing !== 'left' && ends.length === 0 ? since : null,
      hintsAtChange:
        record.columns('schedule').some((column) => namesBothSchedules(record.raw(column))) ||
        /\b(?:went|became|moved|changed|now|to)\b.{0,12}\b(?:full|part|[fp]t\b)/i.test(record.note()),
      weeklyHours,
      isMislabelled,
      isIneligible:
        !kinds.includes('enrollments') && record.traits.read('election', record.cells) === 'ineligible',
      isAside,
      codes,
      ...readPay(record),
    };
  };
}
