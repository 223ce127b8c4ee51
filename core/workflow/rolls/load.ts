import { needsAmount, STATUSES } from '../../model/aca-file/codes.ts';
import { firstDayOf, formatDate, lastDayOf, type CalendarDate } from '../../model/values/dates.ts';
import {
  BLANK_MONTH,
  BLANK_YEAR,
  editMonths,
  employeeLabel,
  isBlankMonth,
  type Employee,
  type EmployeeDetails,
} from '../../model/aca-file/employee.ts';
import type { Employer } from '../../model/aca-file/employer.ts';
import { inMonth, monthName, type Month } from '../../model/values/months.ts';
import { listName } from '../../model/values/names.ts';
import { Refusal } from '../../model/refusal.ts';
import { CRITERION_LABELS, failedCriterion, type RosterFilter } from '../../model/facts/roster-filter.ts';
import {
  isEmployedDuring,
  periodAsOf,
  rosterStatus,
  type Employment,
  type RosterEntry,
} from '../../model/facts/roster.ts';
import { employeesWithSsn } from '../../store/queries/aca-file.ts';
import { readRosterEntry, workerIds } from '../../store/queries/roster.ts';
import { providers } from '../../store/tables/aca-file.ts';
import { addEmployee, addOwnRow, editEmployee } from '../households.ts';
import { carryLines, noteAmount, type NewLines, type Run } from './carry.ts';
import { codeMonthsNotEmployed, isRehireIn } from './not-employed.ts';

export interface MonthlyLoad extends NewLines {
  /** The month that takes the codes. It also gives the range of hire dates, where that is not given. */
  month?: Month | undefined;
  hiredFrom?: CalendarDate | undefined;
  hiredThru?: CalendarDate | undefined;
  filter: RosterFilter;
  overwrite: boolean;
  selfInsured: boolean;
  providerCode?: number | undefined;
  /** Also writes 1H and 2A in the months before the hire and after the last day. */
  codeNotEmployed: boolean;
}

interface HireRange {
  /** `null` reaches back to everyone still employed as the year began. */
  from: CalendarDate | null;
  thru: CalendarDate;
}

function hasLines({ offer, amount, safeHarbor }: NewLines): boolean {
  return offer !== undefined || amount !== undefined || safeHarbor !== undefined;
}

/** Refuses a load that contradicts itself. */
function checkedRange(taxYear: number, load: MonthlyLoad): HireRange {
  const { month, offer, amount } = load;
  if (month === undefined && hasLines(load))
    throw new Refusal('Codes and an amount need a month to go in. Choose the month.');
  if (offer !== undefined && amount !== undefined && !needsAmount(offer))
    throw new Refusal(
      `Code ${offer} does not allow an amount on line 15. Leave the amount out, or change the code.`,
    );
  const from = load.hiredFrom ?? (month && month > 1 ? firstDayOf(taxYear, month) : null);
  const thru = load.hiredThru ?? lastDayOf(taxYear, month ?? 12);
  if (from !== null && thru < from)
    throw new Refusal(
      `The hire dates run backwards, from ${formatDate(from)} to ${formatDate(thru)}. Check both.`,
    );
  return { from, thru };
}

function providerIdFor({ changes }: Run, employer: Employer, code: number | undefined): number | null {
  if (code === undefined) return null;
  const [provider] = changes.store.all(providers, { employerId: employer.id, code });
  if (provider) return provider.id;
  throw new Refusal(
    `${employer.name} has no coverage provider ${code} in ${employer.taxYear}. Add it, or choose another.`,
  );
}

class Loader {
  readonly #run: Run;
  readonly #employer: Employer;
  readonly #load: MonthlyLoad;
  readonly #range: HireRange;
  readonly #providerId: number | null;
  /** The day on which a person's status is taken: after it, the rolls have yet to code their months. */
  readonly #statusDay: CalendarDate;

  constructor(run: Run, employer: Employer, load: MonthlyLoad) {
    this.#run = run;
    this.#employer = employer;
    this.#load = load;
    this.#range = checkedRange(employer.taxYear, load);
    this.#providerId = providerIdFor(run, employer, load.providerCode);
    const yearEnd = lastDayOf(employer.taxYear, 12);
    const day = load.month ? lastDayOf(employer.taxYear, load.month) : this.#range.thru;
    this.#statusDay = day < yearEnd ? day : yearEnd;
  }

  person(entry: RosterEntry): void {
    const { changes, notes } = this.#run;
    const records = employeesWithSsn(changes.store, this.#employer.id, entry.worker.ssn);
    const existing = records.find(({ status }) => status !== 'O') ?? records[0];
    const period = this.#choose(entry.periods);
    if (typeof period !== 'string')
      return existing ? this.#update(existing, entry, period) : this.#add(entry, period);
    if (!existing) notes.skip(period, listName(entry.worker.name));
  }

  /** The period that brings this person in, or else the reason that none does. */
  #choose(periods: readonly Employment[]): Employment | string {
    const { taxYear } = this.#employer;
    const { from, thru } = this.#range;
    const [first, last] = [firstDayOf(taxYear, 1), lastDayOf(taxYear, 12)];
    if (periods.length === 0) return 'Not loaded: the roster has no hire date';
    if (!isEmployedDuring(periods, first, last)) return `Not loaded: not employed in ${taxYear}`;
    const period = periodAsOf(periods, thru < last ? thru : last);
    if (!period || !isEmployedDuring([period], first, last))
      return `Not loaded: hired after ${formatDate(thru)}`;
    if (from !== null && period.hireDate < from)
      return `Not loaded: hired before ${formatDate(from)}. Load the month of hire, or January for an earlier year`;
    const failed = failedCriterion(this.#load.filter, period, this.#statusDay);
    return failed ? `Not loaded: left out by the ${CRITERION_LABELS[failed]} filter` : period;
  }

  #monthsFor(months: Employee['months'], periods: readonly Employment[]): Employee['months'] {
    const load = this.#load;
    const coded = editMonths(months, 'loaded', (month, current) => {
      if (month !== load.month || !hasLines(load)) return undefined;
      // A line 14 code sets the month afresh, so that an old 2C cannot stay beside a new 1H.
      if (load.offer) return carryLines({ ...BLANK_MONTH, zip: current.zip }, load);
      return current.offer ? carryLines(current, load) : { amount: load.amount, safeHarbor: load.safeHarbor };
    });
    return load.codeNotEmployed ? codeMonthsNotEmployed(coded, this.#employer, periods) : coded;
  }

  #add({ worker, periods }: RosterEntry, period: Employment): void {
    const { changes, notes } = this.#run;
    const { ssn, employeeNumber, name, birthDate, address } = worker;
    const employee = addEmployee(changes, this.#employer.id, {
      ssn,
      employeeNumber,
      name,
      birthDate,
      address,
      status: rosterStatus(period, this.#statusDay),
      selfInsured: this.#load.selfInsured,
      providerId: this.#providerId,
      months: this.#monthsFor(BLANK_YEAR, periods),
    });
    if (employee.selfInsured) addOwnRow(changes, employee);
    if (
      period.expectedStatus !== 'FT' &&
      period.expectedStatus !== null &&
      !this.#load.filter.fullPart?.length
    )
      notes.check(
        'Loaded, though not full-time on the roster. The Full/part filter leaves such people out',
        employeeLabel(employee),
      );
    this.#noteCodes(employee, period);
  }

  #update(existing: Employee, { periods }: RosterEntry, period: Employment): void {
    const { changes, notes } = this.#run;
    const { overwrite, month } = this.#load;
    const isBack = isRehireIn(this.#employer.taxYear, period, periods) && existing.status !== 'A';
    // The annual roll leaves last year's leavers as empty Omit records. To a rehire, that is no record.
    const isPlaceholder = isBack && existing.status === 'O' && existing.months.every(isBlankMonth);
    if (isBack && !isPlaceholder && !overwrite)
      return notes.skip(
        `Rehired, but on file as ${STATUSES[existing.status]}. Overwrite to make them active`,
        employeeLabel(existing),
      );
    if (!isBack && existing.status === 'O')
      return notes.skip('Already in the ACA file as Omit', employeeLabel(existing));
    if (!isPlaceholder && !overwrite) {
      const advice =
        month && hasLines(this.#load) ? `. Overwrite to put the codes in ${monthName(month)}` : '';
      return notes.skip(`Already in the ACA file${advice}`, employeeLabel(existing));
    }
    const patch: Partial<EmployeeDetails> = {
      months: this.#monthsFor(existing.months, periods),
      ...(isBack && { status: rosterStatus(period, this.#statusDay) }),
      ...(this.#load.selfInsured && { selfInsured: true }),
      ...(this.#providerId !== null && { providerId: this.#providerId }),
    };
    editEmployee(changes, existing, patch);
    if (isBack) notes.check(`Rehired, so no longer ${STATUSES[existing.status]}`, employeeLabel(existing));
    this.#noteCodes({ ...existing, ...patch }, period);
  }

  #noteCodes(employee: Employee, period: Employment): void {
    const { notes } = this.#run;
    const { month, offer } = this.#load;
    if (month === undefined || !hasLines(this.#load)) return;
    noteAmount(notes, inMonth(employee.months, month), this.#load, () => employeeLabel(employee));
    const { taxYear } = this.#employer;
    const isWholeMonth =
      period.hireDate <= firstDayOf(taxYear, month) &&
      (period.terminationDate === null || period.terminationDate >= lastDayOf(taxYear, month));
    if (offer !== undefined && offer !== '1H' && offer !== '1G' && !isWholeMonth) {
      notes.check(
        `Not employed for all of ${monthName(month)}. Code ${offer} needs an offer for every day; a month of hire is usually 1H and 2D`,
        employeeLabel(employee),
      );
    }
  }
}

/** Adds people from the employer's roster to its ACA file. */
export function loadEmployees(run: Run, employer: Employer, load: MonthlyLoad): void {
  const loader = new Loader(run, employer, load);
  const { store } = run.changes;
  const roster = workerIds(store, employer.ein);
  if (roster.length === 0)
    run.notes.skip(`${employer.name} has nobody on its payroll roster. Import the roster first`);
  for (const [done, id] of roster.entries()) {
    run.progress('Loading', done, roster.length);
    loader.person(readRosterEntry(store, id));
  }
}
