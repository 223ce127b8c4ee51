import { formatDate, type CalendarDate } from '../../../../model/values/dates.ts';
import { hasLeft, jobOn, type JobChange } from '../../../../model/facts/job-history.ts';
import { EMPTY_NAME, listName } from '../../../../model/values/names.ts';
import type { Employment, ExpectedStatus } from '../../../../model/facts/roster.ts';
import { findWorker } from '../../../../store/queries/roster.ts';
import { jobChanges } from '../../../../store/tables/benefits.ts';
import { employments } from '../../../../store/tables/roster.ts';
import type { StatedChange } from '../../../../workflow/job-history.ts';
import { RowProblem, type ImportRun, type Outcome } from '../../../import-run.ts';
import { tableLayout } from '../../../layout.ts';
import { rosterInScope, saveWorkerAndJob } from '../workers.ts';
import { RowsByPerson, type PersonRows } from '../rows-by-person.ts';
import { sentTo } from '../vendor-export.ts';
import { hrRecords } from './hr-export.ts';
import { hrFields, type HrRow } from './hr-fields.ts';

interface Stored {
  history: readonly JobChange[];
  periods: readonly Employment[];
}

/** With both an hourly rate and a salary, the pay type chooses. */
function payOf({ payType, hourlyRate = null, hourlyDate, salary = null, salaryDate }: HrRow) {
  if (hourlyRate !== null && (salary === null || payType !== 'S'))
    return {
      payRate: hourlyRate,
      payUnit: 'hour' as const,
      date: hourlyDate,
      column: 'HourlyRateEffectiveDate',
    };
  if (salary === null) return null;
  return { payRate: salary, payUnit: 'year' as const, date: salaryDate, column: 'SalaryEffectiveDate' };
}

function checkRow(run: ImportRun, row: HrRow): void {
  const pay = payOf(row);
  if (pay && !pay.date) run.problem(pay.column, 'A rate of pay needs the date on which it took effect.');
  if (row.expectedStatus && !row.expectedDate)
    run.problem(
      'ExpectedACAStatusEffectiveDate',
      'An expected status needs the date on which it took effect.',
    );
  if (!row.jobDate && (row.payType || row.workState || row.hrStatus || row.title))
    run.problem(
      'EffectiveDateOfIndicativeData',
      'The pay type, work state and job title need the date on which they took effect.',
    );
  if (row.statusDate < row.hireDate && hasLeft(row.status))
    run.problem(
      'StatusEffectiveDate',
      'This termination is before RecentHireDate. Give the hire date of the period that it ends.',
    );
  if (!row.expectedStatus)
    run.note(
      'Some rows have no ExpectedACAStatus. ADP assumes part-time; here it stays unknown, so that no form is missed by default.',
    );
}

/** ADP has only FT and PT, so its PT does not undo a finer answer that is on file. */
function expectedIn(
  row: HrRow,
  date: CalendarDate,
  { history, periods }: Stored,
): ExpectedStatus | null | undefined {
  if (row.expectedStatus !== 'PT') return row.expectedStatus;
  if (row.employeeType?.toUpperCase() === 'S') return 'S';
  const period = periods.find(({ hireDate }) => hireDate === row.hireDate);
  return (jobOn(history, date).expectedStatus ?? period?.expectedStatus) === 'V' ? 'V' : 'PT';
}

/** A system may keep the TermDate of an earlier period beside the hire date of a later one. */
function hasStaleTermDate({ status, termDate, hireDate }: HrRow): boolean {
  return hasLeft(status) && !!termDate && termDate < hireDate;
}

/** TermDate, where it counts, is the first day terminated. A death or retirement may be recorded later. */
function statusChanges(row: HrRow, isInitial: boolean): StatedChange[] {
  const { status, statusDate, hireDate } = row;
  if (!hasLeft(status)) return [{ effective: statusDate < hireDate ? hireDate : statusDate, status }];
  const left = (isInitial || hasStaleTermDate(row) ? null : row.termDate) ?? statusDate;
  if (status === 'terminated' || statusDate <= left) return [{ effective: left, status }];
  return [
    { effective: left, status: 'terminated', isImplied: true },
    { effective: statusDate, status },
  ];
}

function changesIn(row: HrRow, isInitial: boolean, stored: Stored): StatedChange[] {
  const { jobDate, expectedDate, payType, workState, hrStatus } = row;
  const pay = payOf(row);
  return [
    ...statusChanges(row, isInitial),
    ...(jobDate ? [{ effective: jobDate, payType, workState, hrStatus, title: row.title || null }] : []),
    ...(expectedDate
      ? [{ effective: expectedDate, expectedStatus: expectedIn(row, expectedDate, stored) }]
      : []),
    ...(pay?.date ? [{ effective: pay.date, payRate: pay.payRate, payUnit: pay.payUnit }] : []),
  ];
}

function warnOfUnknownPeriod(run: ImportRun, rows: readonly HrRow[], { periods }: Stored): void {
  const hires = [...rows, ...periods].map(({ hireDate }) => hireDate);
  const first = rows.find(
    ({ firstHireDate: date }) => date && hires.every((hire) => hire > date),
  )?.firstHireDate;
  if (first)
    run.warn(
      'PreviousHireDate',
      `No record says when the period from ${formatDate(first)} ended, so it was not added.`,
    );
}

function savePerson(run: ImportRun, person: PersonRows<HrRow>, isInitial: boolean): Outcome {
  const { ein, ssn, rows } = person;
  const latest = rows.reduce((best, row) => ((row.jobDate ?? '') >= (best.jobDate ?? '') ? row : best));
  const { first, middle, last, employeeNumber, birthDate, address, jobDate } = latest;
  run.who = listName({ ...EMPTY_NAME, first, last });
  const isVoid = (row: HrRow): boolean =>
    statusChanges(row, isInitial).some(
      ({ effective, status }) => status && hasLeft(status) && effective <= row.hireDate,
    );
  const voided = rows.filter(isVoid).map(({ hireDate }) => hireDate);
  const worked = rows.filter(({ hireDate }) => !voided.includes(hireDate));
  if (worked.length === 0)
    return {
      skipped:
        'Terminated on or before the day of hire, so never employed. Remove any such period from the roster.',
    };
  if (voided.length > 0)
    run.warn('TermDate', 'One period ends on or before its day of hire, so it was not added.');

  if (!isInitial && worked.some(hasStaleTermDate))
    run.warn(
      'TermDate',
      'This is before RecentHireDate, so StatusEffectiveDate was used. Check the last day on the roster.',
    );

  const worker = findWorker(run.store, ein, ssn);
  const stored = {
    history: run.store.all(jobChanges, { ein, ssn }),
    periods: worker ? run.store.all(employments, { workerId: worker.id }) : [],
  };
  warnOfUnknownPeriod(run, worked, stored);
  // The name takes effect with the indicative data, so an older file does not bring an old one back.
  const isOlder =
    worker && jobDate && stored.history.some(({ effective, hrStatus }) => hrStatus && effective > jobDate);
  return saveWorkerAndJob(
    run,
    person,
    isOlder ? {} : { name: { first, middle, last }, employeeNumber, birthDate, address },
    {
      hires: worked.map(({ hireDate }) => hireDate),
      changes: worked.flatMap((row) => changesIn(row, isInitial, stored)),
    },
  );
}

const layout = tableLayout({
  name: 'adp-hr',
  title: 'ADP HR',
  description: 'ADP Health Compliance’s HR file: one row for each change to an employee’s job.',
  fields: hrFields,
  begin(run) {
    const people = new RowsByPerson<HrRow>();
    const ssns = new Set<string>();
    let isInitial = false;
    return {
      intercept(source) {
        const [marker, fileType] = source.cells.map((text) => text.toUpperCase());
        if (marker !== 'FOOT') return false;
        isInitial = fileType === 'I';
        if (isInitial)
          run.note(
            'The footer calls this an initial file, so TermDate was passed over for StatusEffectiveDate.',
          );
        if (source.cells[5]?.toLowerCase() === 'test')
          run.note('The footer says that this file comes from a test system.');
        run.skip(source, 'The footer.');
        return true;
      },
      row(row, source) {
        const ein = run.ein(row.ein);
        run.who = listName({ ...EMPTY_NAME, first: row.first, last: row.last });
        const [other] = people.get(ein, row.ssn)?.rows ?? [];
        if (
          other &&
          other.first !== row.first &&
          (other.birthDate !== row.birthDate || other.employeeNumber !== row.employeeNumber)
        )
          throw new RowProblem(
            'SocialSecurityNumber',
            `An earlier row gives this SSN to ${other.first} ${other.last}. Correct one of them.`,
          );
        checkRow(run, row);
        if (run.hasProblems) return 'deferred';
        if (!other && ssns.has(row.ssn))
          run.warn(
            'FederalEIN',
            'This person is also under another EIN. After a transfer, check that the earlier job has a last day on the roster.',
          );
        ssns.add(row.ssn);
        return people.add(ein, row.ssn, row, source);
      },
      end: () => people.saveEach(run, (person) => savePerson(run, person, isInitial)),
    };
  },
  *rows(store, scope, warn) {
    for (const entry of rosterInScope(store, scope, warn))
      for (const record of hrRecords(entry, warn)) yield { ...record, account: scope.account };
  },
});

export const adpHrLayout = sentTo(layout, {
  vendor: 'ADP',
  accountLabel: 'ADP Organization OID',
  required: [
    'OrganizationOID',
    'BirthDate',
    'PayType',
    'HRStatus',
    'AddressLine1',
    'City',
    'State',
    'ZipCode',
  ],
  quoteAll: true,
  footer: ['FOOT', 'F', 'ACA Desk', '', '4.0', 'Production', ''],
});
