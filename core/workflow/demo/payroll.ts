import { daysBetween, firstDayOf, lastDayOf } from '../../model/values/dates.ts';
import type { Employer } from '../../model/aca-file/employer.ts';
import type { Cents } from '../../model/values/money.ts';
import { MONTHS } from '../../model/values/months.ts';
import { HOUR, type Employment, type Worker } from '../../model/facts/roster.ts';
import type { ChangeSet } from '../../store/journal/change-set.ts';
import { wages } from '../../store/tables/benefits.ts';
import { workers } from '../../store/tables/roster.ts';
import { addEmployment, addPaycheck } from '../roster.ts';
import { addOffers, addPlans } from './benefits.ts';
import type { Career } from './careers.ts';
import { People } from './people.ts';
import { Random } from './random.ts';

const DEPARTMENTS = ['Fire', 'Library', 'Parks', 'Police', 'Public Works', 'Town Hall'];

type Person = Omit<Worker, 'id' | 'ein'>;

/** Invents the roster, paychecks, plans and offers behind the codes. It draws its own numbers, so the town is the same without it. */
export class Payroll {
  readonly #changes: ChangeSet;
  readonly #employer: Employer;
  readonly #random: Random;
  readonly #days: People;

  constructor(changes: ChangeSet, employer: Employer, seed: number) {
    this.#changes = changes;
    this.#employer = employer;
    this.#random = new Random(seed + 1);
    this.#days = new People(this.#random);
    addPlans(changes, employer);
  }

  /** Someone with no career is a part-timer, who is offered nothing. */
  add(person: Person, career?: Career): void {
    const { hiredIn, leftIn } = career ?? {};
    const [random, { ein, taxYear }] = [this.#random, this.#employer];
    const { ssn, employeeNumber, name, birthDate, address } = person;
    const { id } = this.#changes.insert(workers, { ein, ssn, employeeNumber, name, birthDate, address });
    const hireDate = hiredIn
      ? this.#days.dayIn(taxYear, hiredIn)
      : this.#days.dayIn(taxYear - random.between(2, 6));
    const period = addEmployment(this.#changes, id, hireDate, {
      terminationDate: leftIn ? this.#days.dayIn(taxYear, leftIn) : null,
      expectedStatus: career ? 'FT' : 'PT',
      payType: 'H',
      payRate: (25 * random.between(64, 160)) as Cents,
      workState: 'TN',
      location: random.pick(DEPARTMENTS),
      payFrequency: 'Monthly',
    });
    const amount = this.#pay(period, career ? 40 : random.between(12, 29));
    this.#changes.insert(wages, { ein, ssn, taxYear, amount });
    if (career) addOffers(this.#changes, this.#employer, ssn, career, period);
  }

  /** Returns the year's gross pay. */
  #pay({ workerId, hireDate, terminationDate, payRate }: Employment, weeklyHours: number): Cents {
    const { taxYear } = this.#employer;
    let total = 0;
    for (const month of MONTHS) {
      const [first, last] = [firstDayOf(taxYear, month), lastDayOf(taxYear, month)];
      const periodStart = hireDate > first ? hireDate : first;
      const periodEnd = terminationDate !== null && terminationDate < last ? terminationDate : last;
      if (periodStart > periodEnd) continue;
      const hours = Math.round(((daysBetween(periodStart, periodEnd) + 1) * weeklyHours) / 7);
      const grossPay = (hours * (payRate ?? 0)) as Cents;
      addPaycheck(this.#changes, workerId, last, { periodStart, periodEnd, hours: hours * HOUR, grossPay });
      total += grossPay;
    }
    return total as Cents;
  }
}
