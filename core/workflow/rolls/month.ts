import type { CoverageMark } from '../../model/aca-file/codes.ts';
import { firstDayOf, lastDayOf } from '../../model/values/dates.ts';
import {
  coveredLabel,
  editMonths,
  employeeLabel,
  isBlankMonth,
  sameLines,
  type Employee,
  type MonthLines,
} from '../../model/aca-file/employee.ts';
import type { Employer } from '../../model/aca-file/employer.ts';
import type { Cents } from '../../model/values/money.ts';
import {
  formatMonths,
  inMonth,
  mapMonths,
  monthName,
  MONTHS,
  type ByMonth,
  type Month,
} from '../../model/values/months.ts';
import { onceEach } from '../../model/once-each.ts';
import { Refusal } from '../../model/refusal.ts';
import type { Named } from '../../model/run-notes.ts';
import { isEmployedDuring, type EmployedDates } from '../../model/facts/roster.ts';
import { readFileRecords, type FileRecord } from '../../store/queries/determinations.ts';
import { marksByEmployee, type CoveredMarks } from '../../store/queries/employee-lists.ts';
import { periodsBySsn } from '../../store/queries/roster.ts';
import { coveredIndividuals, employees } from '../../store/tables/aca-file.ts';
import { carryLines, noteAmount, rolls, statusReason, type Run } from './carry.ts';

export interface MonthlyRoll {
  from: Month;
  to: Month;
  covered: boolean;
  nonEmployees: boolean;
  overwrite: boolean;
  amount?: Cents | undefined;
}

/** `from` through `to`. */
export function monthsOfRoll({ from, to }: Pick<MonthlyRoll, 'from' | 'to'>): Month[] {
  if (to <= from) {
    throw new Refusal(
      `A roll goes forward, and ${monthName(to)} does not come after ${monthName(from)}. January’s counts need no backward roll: rolling from January writes them, and so does “roll counts”.`,
    );
  }
  return MONTHS.slice(from - 1, to);
}

interface RolledYear {
  months: Employee['months'];
  written: Map<Month, MonthLines>;
  /** Months that differ from the one before, and stay. */
  kept: Month[];
  /** Whether any month had something to pass on. */
  hadSource: boolean;
}

/** Each month takes from the one before, as if the roll were run once for each. An empty month erases nothing. */
function rollLines(months: Employee['months'], roll: MonthlyRoll): RolledYear {
  const written = new Map<Month, MonthLines>();
  const kept: Month[] = [];
  let previous: MonthLines = inMonth(months, roll.from);
  let hadSource = false;
  for (const month of monthsOfRoll(roll).slice(1)) {
    const current = inMonth(months, month);
    if (!isBlankMonth(previous)) {
      hadSource = true;
      const carried = carryLines(previous, { amount: roll.amount });
      if (roll.overwrite || isBlankMonth(current)) written.set(month, carried);
      else if (!sameLines(current, carried)) kept.push(month);
    }
    previous = written.get(month) ?? current;
  }
  return { months: editMonths(months, 'rolled', (month) => written.get(month)), written, kept, hadSource };
}

type Marks = ByMonth<CoverageMark | null>;

/** Only X rolls. A K in its way stops it, unless the roll overwrites. */
function rollMarks(marks: Marks, roll: MonthlyRoll): { marks: Marks; metK: Month[] } {
  const metK: Month[] = [];
  let previous: CoverageMark | null = null;
  const rolled = mapMonths(marks, (mark, month) => {
    const isReached = month > roll.from && month <= roll.to && previous === 'X';
    if (isReached && mark === 'K') metK.push(month);
    previous = isReached && (mark === null || roll.overwrite) ? 'X' : mark;
    return previous;
  });
  return { marks: rolled, metK };
}

class MonthRoller {
  readonly #run: Run;
  readonly #employer: Employer;
  readonly #roll: MonthlyRoll;
  readonly #periodsBySsn: Map<string | null, EmployedDates[]>;
  // People with the same year share one array, so each pattern is rolled once.
  readonly #lines = onceEach((months: Employee['months']) => rollLines(months, this.#roll));
  readonly #marks = onceEach((marks: Marks) => rollMarks(marks, this.#roll));

  constructor(run: Run, employer: Employer, roll: MonthlyRoll) {
    this.#run = run;
    this.#employer = employer;
    this.#roll = roll;
    this.#periodsBySsn = periodsBySsn(run.changes.store, employer.ein);
  }

  household(employee: FileRecord, covered: readonly CoveredMarks[]): void {
    const who = (): string => employeeLabel(this.#run.changes.store.get(employees, employee.id));
    if (!rolls(employee.status, this.#roll.nonEmployees))
      return this.#run.notes.skip(`Not rolled, because ${statusReason(employee.status)}`, who);
    this.#employee(employee, who);
    if (this.#roll.covered) for (const person of covered) this.#covered(person);
    else if (covered.length > 0)
      this.#run.notes.skip('Covered individuals were not asked for, so their months stay as they are');
  }

  #employee(employee: FileRecord, who: Named): void {
    const { changes, notes } = this.#run;
    const { months, written, kept, hadSource } = this.#lines(employee.months);
    if (!hadSource && this.#employer.formType === 'C')
      notes.skip(`There are no codes in ${monthName(this.#roll.from)} to roll`, who);
    if (kept.length > 0)
      notes.skip(
        `Already has other codes in ${formatMonths(kept)}, which stay. Overwrite to replace them`,
        who,
      );
    const [month, lines] = [...written].at(-1) ?? [];
    if (!month || !lines || !changes.update(employees, employee.id, { months })) return;
    noteAmount(notes, lines, { amount: this.#roll.amount }, who);
    if (employee.status === 'A' && lines.safeHarbor !== '2A' && this.#isGoneBy(employee, month))
      notes.check(`Rolled as Active, though the roster shows no employment in ${monthName(month)}`, who);
  }

  #isGoneBy({ ssn }: FileRecord, month: Month): boolean {
    const { taxYear } = this.#employer;
    const periods = this.#periodsBySsn.get(ssn) ?? [];
    return (
      periods.length > 0 && !isEmployedDuring(periods, firstDayOf(taxYear, month), lastDayOf(taxYear, month))
    );
  }

  #covered(person: CoveredMarks): void {
    const { changes, notes } = this.#run;
    const who = (): string => coveredLabel(changes.store.get(coveredIndividuals, person.id));
    if (!rolls(person.status, this.#roll.nonEmployees))
      return notes.skip(`Covered months not rolled, because ${statusReason(person.status)}`, who);
    const { marks, metK } = this.#marks(person.months);
    changes.update(coveredIndividuals, person.id, { months: marks });
    const when = formatMonths(metK);
    if (when && this.#roll.overwrite) notes.check(`X overwrote K (known not to be covered) in ${when}`, who);
    else if (when) notes.skip(`Coverage stops at the K in ${when}`, who);
    else if (inMonth(person.months, this.#roll.from) === 'K' && inMonth(marks, this.#roll.to) === null)
      notes.skip(`Marked K in ${monthName(this.#roll.from)}, and K never rolls`, who);
  }
}

/** Well past where anyone stops paging through a preview. */
const LISTED_BY_NAME = 5_000;

/** Names send a roll all over the file, so a large employer's rest go in stored order, which is a fifth quicker. */
function inRollingOrder(byName: readonly FileRecord[]): FileRecord[] {
  return byName.slice(0, LISTED_BY_NAME).concat(byName.slice(LISTED_BY_NAME).sort((a, b) => a.id - b.id));
}

export function rollMonths(run: Run, employer: Employer, roll: MonthlyRoll): void {
  const { store } = run.changes;
  const records = inRollingOrder(readFileRecords(store, employer.id));
  if (records.length === 0)
    run.notes.skip(`${employer.name} has nobody in its ACA file for ${employer.taxYear}`);
  const roller = new MonthRoller(run, employer, roll);
  const marks = marksByEmployee(store, employer.id);
  for (const [done, employee] of records.entries()) {
    run.progress('Rolling', done, records.length);
    roller.household(employee, marks.get(employee.id) ?? []);
  }
}
