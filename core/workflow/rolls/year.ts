import type { Household } from '../../model/aca-file/aca-file.ts';
import type { Status } from '../../model/aca-file/codes.ts';
import {
  BLANK_MONTH,
  BLANK_YEAR,
  editMonths,
  employeeLabel,
  isBlankMonth,
  sameLines,
  type Employee,
  type EmployeeDetails,
  type MonthLines,
} from '../../model/aca-file/employee.ts';
import type { Employer } from '../../model/aca-file/employer.ts';
import { inMonth } from '../../model/values/months.ts';
import { betterSsn, isFiller } from '../../model/values/identifiers.ts';
import { nameKey } from '../../model/values/names.ts';
import { readHousehold } from '../../store/queries/aca-file.ts';
import { employeeKeys, type EmployeeKey } from '../../store/queries/employee-lists.ts';
import type { Store } from '../../store/store.ts';
import { employees } from '../../store/tables/aca-file.ts';
import { addEmployee, updateEmployee } from '../households.ts';
import { carryLines, noteAmount, rolls, statusReason, type NewLines, type Run } from './carry.ts';
import { carryEmployer, type CarriedEmployer } from './employer.ts';
import { carryCovered, overwrittenStatus } from './year-covered.ts';

export interface AnnualRoll extends NewLines {
  covered: boolean;
  nonEmployees: boolean;
  overwrite: boolean;
}

/** Strangers may share a filler, so that pairs only records with the same name. */
function identityOf(store: Store, { id, ssn }: EmployeeKey): string | null {
  return ssn !== null && isFiller(ssn) ? ssn + nameKey(store.get(employees, id).name) : ssn;
}

/** Pairs the ids of old records with new ones by ACA number, and then by SSN for people entered afresh in the new year. */
function pairUp(
  store: Store,
  old: readonly EmployeeKey[],
  existing: readonly EmployeeKey[],
): Map<number, number> {
  const unpaired = new Map(existing.map((key) => [key.acaNumber, key]));
  const pairs = new Map<number, number>();
  const reported = old.filter(({ status }) => status !== 'O');
  for (const { id, acaNumber } of reported) {
    const match = unpaired.get(acaNumber);
    if (match) pairs.set(id, match.id);
    unpaired.delete(acaNumber);
  }
  const bySsn = Map.groupBy(unpaired.values(), (key) => identityOf(store, key));
  for (const key of reported) {
    const identity = pairs.has(key.id) ? null : identityOf(store, key);
    const match = identity === null ? undefined : bySsn.get(identity)?.shift();
    if (match) pairs.set(key.id, match.id);
  }
  return pairs;
}

function withJanuary(months: Employee['months'], january: MonthLines): Employee['months'] {
  return editMonths(months, 'rolled', (month) => (month === 1 ? january : undefined));
}

class YearRoller {
  readonly #run: Run;
  readonly #target: CarriedEmployer;
  readonly #roll: AnnualRoll;

  constructor(run: Run, target: CarriedEmployer, roll: AnnualRoll) {
    this.#run = run;
    this.#target = target;
    this.#roll = roll;
  }

  household(old: Household, existing: Household | undefined): void {
    const status = rolls(old.employee.status, this.#roll.nonEmployees) ? old.employee.status : 'O';
    const employee = existing
      ? this.#update(old.employee, existing.employee, status)
      : this.#add(old.employee, status);
    if (!this.#roll.covered && old.covered.length > 0)
      this.#run.notes.skip('Covered individuals were not asked for. Import them, or roll again with them');
    if (!employee || !this.#roll.covered) return;
    // A family that is already on file is not added to, or set to Omit, while its employee is back at work.
    if (status === 'O' && employee.status !== 'O') return;
    carryCovered(this.#run, old, { employee, covered: existing?.covered ?? [] }, this.#roll);
  }

  #details(old: Employee): Omit<EmployeeDetails, 'status' | 'months'> {
    const { ssn, employeeNumber, title, name, birthDate, address, selfInsured } = old;
    const providerId = this.#target.providerIds.get(old.providerId ?? 0) ?? null;
    return { ssn, employeeNumber, title, name, birthDate, address, selfInsured, providerId };
  }

  #january(old: Employee): MonthLines {
    return carryLines(inMonth(old.months, 12), this.#roll);
  }

  #add(old: Employee, status: Status): Employee {
    const months = status === 'O' ? BLANK_YEAR : withJanuary(BLANK_YEAR, this.#january(old));
    const details = { ...this.#details(old), status, months };
    const employee = addEmployee(this.#run.changes, this.#target.employer.id, details, old.acaNumber);
    if (status === 'O') this.#noteOmitted(old);
    else this.#noteJanuary(old);
    return employee;
  }

  /** Gives `null` for a record that is to be left wholly alone. */
  #update(old: Employee, existing: Employee, status: Status): Employee | null {
    const { changes, notes } = this.#run;
    const { taxYear } = this.#target.employer;
    const patch = this.#roll.overwrite
      ? this.#overwriting(old, existing, status)
      : this.#filling(old, existing, status);
    if (!patch) {
      const advice = this.#roll.overwrite ? '' : '. Overwrite to change that';
      if (status !== 'O' || existing.status !== 'O')
        notes.skip(
          `Already in ${taxYear} with another status, and left alone${advice}`,
          employeeLabel(existing),
        );
      return null;
    }
    if (updateEmployee(changes, existing, patch)) {
      if (status === 'O') this.#noteOmitted(old);
      else this.#noteJanuary(old);
    }
    return { ...existing, ...patch };
  }

  #filling(old: Employee, existing: Employee, status: Status): Partial<EmployeeDetails> | null {
    if (status === 'O' || !rolls(existing.status, true)) return null;
    const [current] = existing.months;
    const january = this.#january(old);
    if (isBlankMonth(current)) return { months: withJanuary(existing.months, january) };
    if (!isBlankMonth(january) && !sameLines(current, january))
      this.#run.notes.skip(
        'Already has other codes in January, which stay. Overwrite to replace them',
        employeeLabel(existing),
      );
    return {};
  }

  #overwriting(old: Employee, existing: Employee, status: Status): Partial<EmployeeDetails> | null {
    const hasOwnCodes = existing.months.some(({ source }) => source !== null && source !== 'rolled');
    // Codes that no roll wrote mean a rehire, whose form Omit would lose.
    if (status === 'O' && hasOwnCodes) return null;
    const january = status === 'O' ? BLANK_MONTH : this.#january(old);
    const keepsJanuary = status !== 'O' && isBlankMonth(january);
    return {
      ...this.#details(old),
      // What was learned in the new year is not erased for want of it in the old.
      ssn: betterSsn(old.ssn, existing.ssn),
      birthDate: old.birthDate ?? existing.birthDate,
      selfInsured: old.selfInsured || existing.selfInsured,
      status: overwrittenStatus(existing.status, status),
      months: keepsJanuary ? existing.months : withJanuary(existing.months, january),
    };
  }

  #noteOmitted(old: Employee): void {
    const { taxYear } = this.#target.employer;
    this.#run.notes.skip(
      `Set to Omit in ${taxYear}, because ${statusReason(old.status)}`,
      employeeLabel(old),
    );
  }

  #noteJanuary(old: Employee): void {
    const { notes } = this.#run;
    const january = this.#january(old);
    if (january.offer === null && this.#target.employer.formType === 'C')
      notes.check('December has no line 14 code, so January has none', employeeLabel(old));
    if (old.status === 'N' && january.offer !== inMonth(old.months, 12).offer)
      notes.check('The new line 14 code also went on a non-employee', employeeLabel(old));
    noteAmount(notes, january, this.#roll, () => employeeLabel(old));
  }
}

/** Carries December into January of the next year, and gives that year's employer. The old year is only read. */
export function rollYear(run: Run, employer: Employer, roll: AnnualRoll): Employer {
  const { store } = run.changes;
  const target = carryEmployer(run, employer, false);
  const keys = employeeKeys(store, employer.id);
  const pairs = pairUp(store, keys, employeeKeys(store, target.employer.id));
  const roller = new YearRoller(run, target, roll);
  for (const [done, { id, status }] of keys.entries()) {
    run.progress('Rolling', done, keys.length);
    const old = readHousehold(store, id);
    const pairedId = pairs.get(id);
    if (status === 'O')
      run.notes.skip(
        `Left behind, because the status in ${employer.taxYear} is Omit`,
        employeeLabel(old.employee),
      );
    else roller.household(old, pairedId === undefined ? undefined : readHousehold(store, pairedId));
  }
  return target.employer;
}
