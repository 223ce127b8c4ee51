import { formatDate, type CalendarDate } from '../../../../model/values/dates.ts';
import { hasLeft, jobOn, type JobChange } from '../../../../model/facts/job-history.ts';
import { EMPTY_NAME, listName } from '../../../../model/values/names.ts';
import type { Employment, ExpectedStatus } from '../../../../model/facts/roster.ts';
import { formatEin } from '../../../../model/values/identifiers.ts';
import { parseYesNo } from '../../../../model/values/text.ts';
import { findWorker } from '../../../../store/queries/roster.ts';
import { jobChanges } from '../../../../store/tables/benefits.ts';
import { employments } from '../../../../store/tables/roster.ts';
import { recordJob, type StatedChange } from '../../../../workflow/job-history.ts';
import { RowProblem, type ImportRun, type Outcome } from '../../../import-run.ts';
import { tableLayout } from '../../../layout.ts';
import { rosterInScope, saveWorkerAndJob } from '../workers.ts';
import { RowsByPerson, type PersonRows } from '../rows-by-person.ts';
import { sentTo } from '../vendor-export.ts';
import { hrRecords } from './hr-export.ts';
import { hrFields, type HrRow } from './hr-fields.ts';
import { findTransfers, inItsStint, type Stint, type Transfers } from './transfers.ts';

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

/** `undefined` when the row does not say. */
function isCommonLaw({ commonLaw = '' }: HrRow): boolean | undefined {
  const answer = parseYesNo(commonLaw);
  return answer.ok ? answer.value : undefined;
}

function warnOfContractor(run: ImportRun, rows: readonly HrRow[]): void {
  const fix = 'Only a common-law employee gets a form. Remove any other work from the roster.';
  if (rows.some((row) => isCommonLaw(row) === false))
    run.warn(
      'CommonLawEE',
      `This says N, but the roster or another row has this person as an employee. ${fix}`,
    );
  else if (rows.some((row) => row.employeeType?.toUpperCase() === 'C' && !isCommonLaw(row)))
    run.warn('EmployeeType', `This is a contractor, and CommonLawEE does not say Y or N. ${fix}`);
}

function departure({ leaves }: Stint): StatedChange[] {
  return leaves ? [{ effective: leaves, status: 'terminated', isImplied: true }] : [];
}

/** A file of changes has only the row under the new EIN, so that row also ends the earlier job. */
function endEarlierJobs(run: ImportRun, { ein, ssn }: PersonRows<HrRow>, stints: readonly Stint[]): boolean {
  let changed = false;
  for (const [at, stint] of stints.entries()) {
    if (!stint.leaves || stints[at + 1]?.ein !== ein) continue;
    const worker = run.options.ein ? undefined : findWorker(run.store, stint.ein, ssn);
    if (worker)
      changed =
        recordJob(run.changes, worker, { hires: [stint.start], changes: departure(stint) }).changed ||
        changed;
    run.warn(
      'FederalEIN',
      `This was read as a transfer from EIN ${formatEin(stint.ein)} on ${formatDate(stint.leaves)}. ${
        run.options.ein
          ? 'Enter the earlier job’s last day on the roster.'
          : 'The earlier job ends the day before.'
      }`,
    );
  }
  return changed;
}

function savePerson(
  run: ImportRun,
  person: PersonRows<HrRow>,
  isInitial: boolean,
  transfers?: Transfers,
): Outcome {
  const { ein, ssn } = person;
  const stints = transfers?.stints ?? [];
  const rows = person.rows.map((row) => inItsStint(row, ein, stints));
  const worker = findWorker(run.store, ein, ssn);
  if (!worker && rows.every((row) => isCommonLaw(row) === false))
    return { skipped: 'CommonLawEE is N, so not an employee.' };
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

  warnOfContractor(run, worked);
  if (transfers?.isUnclear)
    run.warn(
      'FederalEIN',
      'This person is also under another EIN. After a transfer, check that the earlier job has a last day on the roster.',
    );

  const stored = {
    history: run.store.all(jobChanges, { ein, ssn }),
    periods: worker ? run.store.all(employments, { workerId: worker.id }) : [],
  };
  warnOfUnknownPeriod(run, worked, stored);
  // The name takes effect with the indicative data, so an older file does not bring an old one back.
  const isOlder =
    worker && jobDate && stored.history.some(({ effective, hrStatus }) => hrStatus && effective > jobDate);
  const outcome = saveWorkerAndJob(
    run,
    person,
    isOlder ? {} : { name: { first, middle, last }, employeeNumber, birthDate, address },
    {
      hires: worked.map(({ hireDate }) => hireDate),
      changes: [
        ...worked.flatMap((row) => changesIn(row, isInitial, stored)),
        ...stints.filter((stint) => stint.ein === ein).flatMap(departure),
      ],
    },
  );
  return endEarlierJobs(run, person, stints) && outcome === 'unchanged' ? 'changed' : outcome;
}

const layout = tableLayout({
  name: 'adp-hr',
  title: 'ADP HR',
  description: 'ADP Health Compliance’s HR file: one row for each change to an employee’s job.',
  fields: hrFields,
  begin(run) {
    const people = new RowsByPerson<HrRow>();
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
        return people.add(ein, row.ssn, row, source);
      },
      end() {
        const transfers = findTransfers(run.store, people.all());
        people.saveEach(run, (person) => savePerson(run, person, isInitial, transfers.get(person.ssn)));
      },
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
