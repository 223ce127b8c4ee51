import { calendarDate, daysBetween, formatDate, type CalendarDate } from '../model/values/dates.ts';
import { formatEin, type Ein } from '../model/values/identifiers.ts';
import { formatAmount, type Cents } from '../model/values/money.ts';
import { listName } from '../model/values/names.ts';
import { compareCodes } from '../model/aca-file/person-order.ts';
import type { ReportProgress } from '../model/progress.ts';
import { Refusal } from '../model/refusal.ts';
import { REPORT_TYPES, SEQUENCES, type ReportType, type Sequence } from '../model/outputs/report-choices.ts';
import { describeFilter, failedCriterion, type RosterFilter } from '../model/facts/roster-filter.ts';
import {
  EXPECTED_STATUSES,
  formatHours,
  HOUR,
  periodAsOf,
  ROSTER_STATUSES,
  rosterStatus,
  type Employment,
  type Paycheck,
  type Worker,
} from '../model/facts/roster.ts';
import { sumOf } from '../model/values/sums.ts';
import { formatYesNo } from '../model/values/text.ts';
import { paychecksBetween, readRoster, rosterEins } from '../store/queries/roster.ts';
import type { Store } from '../store/store.ts';
import { column, ssnParts, type Cell, type Report, type ReportColumn, type ReportTable } from './report.ts';

interface MeasurementCriteria {
  taxYear: number;
  ein?: Ein | undefined;
  /** Check dates, inclusive. The tax year unless given. */
  from?: CalendarDate | undefined;
  through?: CalendarDate | undefined;
  /** What the hours are divided by. The days of the range over seven unless given. */
  weeks?: number | undefined;
  filter: RosterFilter;
  type: ReportType;
  order: Sequence;
  includeSsn: boolean;
  breakOnLocation: boolean;
  breakByEmployee: boolean;
}

type Settled = MeasurementCriteria & { from: CalendarDate; through: CalendarDate; weeks: number };

const FULL_TIME_HOURS = 30;

interface Measured {
  worker: Worker;
  period: Employment | undefined;
  /** Kept for the detail report only. */
  checks: Paycheck[];
  checkCount: number;
  hours: number;
  grossPay: Cents;
}

/** Hourly staff who were paid, and anyone else whose checks carry hours. */
function measure(store: Store, criteria: Settled, progress: ReportProgress): Measured[] {
  const { ein, from, through, filter } = criteria;
  const roster = (ein ? [ein] : rosterEins(store)).flatMap((one) => readRoster(store, one));
  const isFiltered = describeFilter(filter).length > 0;
  return roster.flatMap(({ worker, periods }, at) => {
    progress('Reading paychecks', at, roster.length);
    const period = periodAsOf(periods, through) ?? periods[0];
    if (period ? failedCriterion(filter, period, through) !== null : isFiltered) return [];
    const checks = paychecksBetween(store, worker.id, from, through);
    if (!checks.some(({ hours }) => period?.payType === 'H' || (hours ?? 0) !== 0)) return [];
    return {
      worker,
      period,
      checks: criteria.type === 'detail' ? checks : [],
      checkCount: checks.length,
      hours: sumOf(checks, (check) => check.hours ?? 0),
      grossPay: sumOf(checks, (check) => check.grossPay ?? 0) as Cents,
    };
  });
}

const locationOf = (person: Measured | undefined): string => person?.period?.location ?? '';

function inSequence(people: Measured[], { order, breakOnLocation }: Settled): Measured[] {
  const byLocation = order === 'location' || breakOnLocation;
  return people.sort(
    (a, b) =>
      compareCodes(a.worker.ein, b.worker.ein) ||
      (byLocation ? compareCodes(locationOf(a), locationOf(b)) : 0) ||
      (order === 'number' ? compareCodes(a.worker.employeeNumber, b.worker.employeeNumber) : 0),
  );
}

function personColumns({ includeSsn }: Settled): ReportColumn[] {
  return [
    column('Name', 30),
    column('Employee number', 10),
    ...ssnParts(includeSsn).columns,
    column('Hire date', 11),
    column('Status', 11),
    column('Location', 14),
    column('Full/part', 14),
  ];
}

function personCells({ worker, period }: Measured, { includeSsn, through }: Settled): Cell[] {
  return [
    listName(worker.name),
    worker.employeeNumber,
    ...ssnParts(includeSsn).cells(worker.ssn),
    period ? formatDate(period.hireDate) : null,
    period ? ROSTER_STATUSES[rosterStatus(period, through)] : null,
    period?.location ?? null,
    period?.expectedStatus ? EXPECTED_STATUSES[period.expectedStatus] : null,
  ];
}

function weeklyAverage({ hours }: Measured, weeks: number): string {
  return formatHours(Math.round(hours / weeks / 100) * 100);
}

/** Before rounding, so 29.996 hours is not full-time. */
function isFullTime({ hours }: Measured, weeks: number): Cell {
  return formatYesNo(hours >= Math.round(FULL_TIME_HOURS * HOUR * weeks));
}

type Table = Pick<ReportTable, 'groupColumns' | 'columns' | 'groups'>;

function detailTable(people: readonly Measured[], criteria: Settled): Table {
  const date = (day: CalendarDate | null): Cell => day && formatDate(day);
  const groups = people.map((person, at) => ({
    values: [
      ...personCells(person, criteria),
      formatEin(person.worker.ein),
      isFullTime(person, criteria.weeks),
    ],
    rows: person.checks.map((check) => [
      date(check.checkDate),
      check.checkNumber,
      date(check.periodStart),
      date(check.periodEnd),
      check.hours === null ? null : formatHours(check.hours),
      check.grossPay === null ? null : formatAmount(check.grossPay),
    ]),
    totals: [
      ['Employee totals', null, null, null, formatHours(person.hours), formatAmount(person.grossPay)],
      ['Average weekly hours', null, null, null, weeklyAverage(person, criteria.weeks), null],
    ],
    newPage:
      criteria.breakByEmployee ||
      (criteria.breakOnLocation && locationOf(person) !== locationOf(people[at - 1])),
  }));
  return {
    groupColumns: [
      ...personColumns(criteria),
      column('EIN'),
      column('30 hours a week', 0, undefined, 'fullTime'),
    ],
    columns: [
      column('Check date', 22),
      column('Check number', 14),
      column('Period start', 14),
      column('Period end', 14),
      column('Hours', 12, 'right'),
      column('Gross pay', 14, 'right'),
    ],
    groups,
  };
}

function summaryTable(people: readonly Measured[], criteria: Settled): Table {
  const { weeks, breakOnLocation, breakByEmployee } = criteria;
  const pages = Map.groupBy(people, (person) =>
    breakByEmployee ? person : `${person.worker.ein} ${breakOnLocation ? locationOf(person) : ''}`,
  );
  return {
    groupColumns: [column('EIN')],
    columns: [
      ...personColumns(criteria),
      column('Checks', 7, 'right'),
      column('Hours', 10, 'right'),
      column('Gross pay', 12, 'right'),
      column('Average weekly hours', 13, 'right'),
      column('30 hours a week', 9, 'center', 'fullTime'),
    ],
    groups: [...pages.values()].map((members) => ({
      values: members.slice(0, 1).map(({ worker }) => formatEin(worker.ein)),
      rows: members.map((person) => [
        ...personCells(person, criteria),
        person.checkCount,
        formatHours(person.hours),
        formatAmount(person.grossPay),
        weeklyAverage(person, weeks),
        isFullTime(person, weeks),
      ]),
      newPage: breakOnLocation || breakByEmployee,
    })),
  };
}

export function measurementReport(
  store: Store,
  asked: MeasurementCriteria,
  progress: ReportProgress,
): Report {
  const { taxYear, from = calendarDate(taxYear, 1, 1), through = calendarDate(taxYear, 12, 31) } = asked;
  if (through < from) throw new Refusal('The last check date is before the first. Correct one of them.');
  const criteria = { ...asked, from, through, weeks: asked.weeks ?? (daysBetween(from, through) + 1) / 7 };
  const people = inSequence(measure(store, criteria, progress), criteria);
  return {
    name: 'measurement',
    title: 'Measurement period report',
    taxYear,
    criteria: [
      REPORT_TYPES[criteria.type],
      `Checks dated ${formatDate(from)} through ${formatDate(through)}`,
      `Weeks: ${Number(criteria.weeks.toFixed(4))}`,
      `Order: ${SEQUENCES[criteria.order]}`,
      ...describeFilter(criteria.filter),
    ],
    tables: [
      {
        key: criteria.type === 'detail' ? 'checks' : 'employees',
        title: 'Hours',
        empty:
          'No paychecks with hours meet these criteria. Paychecks come from the hours layout or the payroll roster.',
        ...(criteria.type === 'detail' ? detailTable : summaryTable)(people, criteria),
      },
    ],
  };
}
