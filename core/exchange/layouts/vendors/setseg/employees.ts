import {
  addDays,
  checkedDate,
  formatDate,
  yearOf,
  type CalendarDate,
} from '../../../../model/values/dates.ts';
import { maskSsn, type Ein } from '../../../../model/values/identifiers.ts';
import {
  hasLeft,
  isOnLeave,
  jobOn,
  standardRate,
  standardUnit,
  UNKNOWN_JOB,
  type JobChange,
} from '../../../../model/facts/job-history.ts';
import { EMPTY_NAME, listName } from '../../../../model/values/names.ts';
import type { Employment, RosterEntry } from '../../../../model/facts/roster.ts';
import { foldText } from '../../../../model/values/text.ts';
import { findWorker, readRoster } from '../../../../store/queries/roster.ts';
import { jobChanges } from '../../../../store/tables/benefits.ts';
import { employments } from '../../../../store/tables/roster.ts';
import type { StatedChange } from '../../../../workflow/job-history.ts';
import { RowProblem, type ImportRun, type Outcome } from '../../../import-run.ts';
import { tableLayout } from '../../../layout.ts';
import { onceEach } from '../../../row-checks.ts';
import { rosterInScope, saveWorkerAndJob } from '../workers.ts';
import { RowsByPerson, type PersonRows } from '../rows-by-person.ts';
import { sentTo } from '../vendor-export.ts';
import { employeeFields, PAY_CYCLES } from './employee-fields.ts';
import { reportOf, type EmployeeRow } from './employee-report.ts';

/** SET SEG's files are named AcctNumber_Employee_YYYYMMDD.csv. */
function dayOfFile(run: ImportRun): CalendarDate {
  const [, year, month, day] = /_(20\d\d)(\d\d)(\d\d)(?!\d)/.exec(run.source) ?? [];
  const named = year === undefined ? undefined : checkedDate(Number(year), Number(month), Number(day));
  return run.options.asOf ?? (named?.ok ? named.value : run.today);
}

function checkRow(run: ImportRun, row: EmployeeRow, day: CalendarDate): void {
  const { status, hireDate, terminationDate, payRate = null, payUnit = null, payType = null } = row;
  if (hasLeft(status) && !terminationDate)
    throw new RowProblem('TerminationDate', 'An inactive employee needs one. Fill in the last day employed.');
  if (hasLeft(status) && terminationDate && terminationDate < hireDate)
    throw new RowProblem(
      'TerminationDate',
      'The status is inactive, but this is before the latest hire. Give the latest termination.',
    );
  if (payRate !== null && payUnit === null)
    throw new RowProblem('PayType', 'A pay rate needs its unit, such as HY for an hour or YY for a year.');
  if (!hasLeft(status) && terminationDate && terminationDate >= hireDate && terminationDate < day)
    run.warn(
      'TerminationDate',
      'The status is active, but this date has passed, and it was kept. For a rehire, give the new hire date.',
    );
  if (payRate !== null && standardRate({ ...UNKNOWN_JOB, payRate, payUnit, payType }) === null)
    run.warn(
      'PayRate',
      'This gives no hourly rate or salary without a guess at the hours. It is in the job history, and the roster’s rate is empty.',
    );
  if (isOnLeave(status))
    run.note('The file does not say when a leave began, so it is recorded from the day of the file.');
}

function periodsOf({ store }: ImportRun, { ein, ssn }: PersonRows<EmployeeRow>): Employment[] {
  const worker = findWorker(store, ein, ssn);
  return worker ? store.all(employments, { workerId: worker.id }) : [];
}

/** A rehire's row has the end of the earlier period but not its start, so those months would pass for 2A. */
function warnOfUnknownPeriod(
  run: ImportRun,
  person: PersonRows<EmployeeRow>,
  { hireDate, terminationDate }: EmployeeRow,
  day: CalendarDate,
): void {
  // Forms are still being made for last year.
  if (!terminationDate || terminationDate >= hireDate || yearOf(terminationDate) < yearOf(day) - 1) return;
  if (periodsOf(run, person).some((period) => period.hireDate <= terminationDate)) return;
  run.warn(
    'TerminationDate',
    `The file does not say when the period that ended on ${formatDate(terminationDate)} began. Add it on the roster, or its months count as not employed.`,
  );
}

/** What the roster said before any job history was kept. The file speaks only of its own day, so these stand until then. */
function rosterTerms(run: ImportRun, person: PersonRows<EmployeeRow>): StatedChange[] {
  return periodsOf(run, person).map(({ hireDate, expectedStatus, payType, payRate }) => ({
    effective: hireDate,
    expectedStatus,
    payType,
    ...(payType && payRate !== null && { payRate, payUnit: standardUnit(payType) }),
  }));
}

function savePerson(run: ImportRun, person: PersonRows<EmployeeRow>, day: CalendarDate): Outcome {
  const { ein, ssn, rows } = person;
  const history = run.store.all(jobChanges, { ein, ssn });
  const { current, report } = reportOf(rows, day, history);
  const earlier = history.length === 0 ? rosterTerms(run, person) : [];
  const { first, middle, last, employeeNumber, birthDate, address } = current;
  run.who = listName({ ...EMPTY_NAME, first, last });
  if (rows.length > 1)
    run.warn(
      'EmployeeID',
      `This SSN has ${rows.length} employee IDs. They were kept as one person, under ${employeeNumber}.`,
    );
  const outcome = saveWorkerAndJob(
    run,
    person,
    { name: { first, middle, last }, employeeNumber, birthDate, address },
    { ...report, changes: [...earlier, ...report.changes] },
  );
  warnOfUnknownPeriod(run, person, current, day);
  return outcome;
}

function listMissing(
  run: ImportRun,
  eins: Iterable<Ein>,
  people: RowsByPerson<EmployeeRow>,
  unread: Set<string>,
): void {
  const missing = [...eins]
    .flatMap((ein) => readRoster(run.store, ein))
    .filter(({ worker }) => !people.get(worker.ein, worker.ssn) && !unread.has(worker.ssn));
  if (run.options.sort === 'ssn') missing.sort((a, b) => a.worker.ssn.localeCompare(b.worker.ssn));
  run.addList({
    title: 'On the roster, but not in this file. They were left as they are',
    headings: ['Name', 'SSN', 'Employee number', 'Last day employed'],
    rows: missing.map(({ worker, periods }) => {
      const end = periods.at(-1)?.terminationDate;
      return [
        listName(worker.name),
        maskSsn(worker.ssn),
        worker.employeeNumber,
        end ? formatDate(end) : 'Still employed',
      ];
    }),
  });
}

function exportRow(
  { worker, periods }: RosterEntry,
  period: Employment,
  history: readonly JobChange[],
): Partial<EmployeeRow> {
  const job = jobOn(history, null);
  const { hireDate, terminationDate, payType, payRate, expectedStatus, group } = period;
  const left = history.findLast(
    ({ status, effective }) => status && hasLeft(status) && effective <= hireDate,
  );
  const agrees = job.status !== null && hasLeft(job.status) === (terminationDate !== null);
  const isRateAsGiven = job.payRate !== null && standardRate(job) === payRate;
  return {
    ...worker,
    ...worker.name,
    status: agrees && job.status ? job.status : terminationDate ? 'terminated' : 'active',
    hireDate,
    terminationDate:
      terminationDate ?? periods.at(-2)?.terminationDate ?? (left && addDays(left.effective, -1)),
    payRate: isRateAsGiven ? job.payRate : payRate,
    payUnit: isRateAsGiven ? job.payUnit : payType && standardUnit(payType),
    payFrequency: Object.hasOwn(PAY_CYCLES, period.payFrequency)
      ? (period.payFrequency as EmployeeRow['payFrequency'])
      : null,
    group,
    expectedStatus,
    category: job.category ?? '',
    payType,
    title: job.title ?? '',
  };
}

const layout = tableLayout({
  name: 'setseg-employees',
  title: 'SET SEG employees',
  description: 'SET SEG’s employee information file: the full roster, one row for each employee ID.',
  fields: employeeFields,
  begin(run) {
    const day = dayOfFile(run);
    const once = onceEach('SSN and employee ID');
    const people = new RowsByPerson<EmployeeRow>();
    const eins = new Set<Ein>();
    run.note(
      `Pay, status and job title that differ from the job history are recorded as of ${formatDate(day)}.`,
    );
    return {
      row(row, source) {
        const ein = run.ein(row.ein);
        run.who = listName({ ...EMPTY_NAME, first: row.first, last: row.last });
        const [other] = people.get(ein, row.ssn)?.rows ?? [];
        if (other && foldText(other.first) !== foldText(row.first))
          throw new RowProblem(
            'SSN',
            `An earlier row gives this SSN to ${other.first} ${other.last}. Correct one of them.`,
          );
        checkRow(run, row, day);
        once(`${ein}${row.ssn}${row.employeeNumber}`, source);
        eins.add(ein);
        return people.add(ein, row.ssn, row, source);
      },
      end() {
        people.saveEach(run, (person) => savePerson(run, person, day));
        const unread = [...run.badRows.values()].flatMap(({ row }) =>
          row.cells.map((text) => text.replaceAll('-', '').padStart(9, '0')),
        );
        listMissing(run, eins, people, new Set(unread));
      },
    };
  },
  *rows(store, scope, warn) {
    for (const entry of rosterInScope(store, scope, warn)) {
      const period = entry.periods.at(-1);
      if (period) yield exportRow(entry, period, entry.history);
    }
  },
});

export const setSegEmployeesLayout = sentTo(layout, {
  vendor: 'SET SEG',
  required: (
    'EmployeeID PayRate PayType PayCycleFrequency HomeAddressLine1 HomeAddressCity HomeAddressState HomeAddressZIP ' +
    'ACAEmployeeDesignationCode ACAEmployeeCategoryCode ACAPayTypeClassificationCode JobTitle'
  ).split(' '),
});
