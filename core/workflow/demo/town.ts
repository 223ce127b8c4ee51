import { BLANK_YEAR, editMonths, type CoveredDetails, type Employee } from '../../model/aca-file/employee.ts';
import { newEmployer, type Employer } from '../../model/aca-file/employer.ts';
import type { Ein } from '../../model/values/identifiers.ts';
import { byMonth, MONTHS } from '../../model/values/months.ts';
import type { ReportProgress } from '../../model/progress.ts';
import { Refusal } from '../../model/refusal.ts';
import type { ChangeSet } from '../../store/journal/change-set.ts';
import { employers, transmitters } from '../../store/tables/aca-file.ts';
import { workers } from '../../store/tables/roster.ts';
import { addCovered, addEmployee } from '../households.ts';
import { ENROLLED_ALL_YEAR, inventCareer, type Career } from './careers.ts';
import { Payroll } from './payroll.ts';
import { People } from './people.ts';
import { Random } from './random.ts';

export interface DemoRequest {
  employees: number;
  taxYear: number;
  seed: number;
  ein?: Ein | undefined;
  /** Also fills the payroll roster, paychecks, plans and offers. */
  payroll?: boolean | undefined;
}

const TOWN = {
  name: 'Town of Cedar Hollow',
  address: {
    line1: '1 Town Hall Plaza',
    line2: '',
    city: 'Cedar Hollow',
    state: 'TN',
    zip: '37990',
    country: '',
  },
  contact: { first: 'Marian', last: 'Tolliver', phone: '(865) 555-0117' },
};
const TOWN_EIN = '620009990' as Ein;
/** For every ten full-timers, the town has this many part-timers, who get no form. */
const PART_TIMERS_PER_TEN = 3;

type Relative = Omit<CoveredDetails, 'title'>;

function employeeNumberAt(index: number): string {
  return String(1001 + index).padStart(5, '0');
}

function coveredMonths(first: number, last: number): CoveredDetails['months'] {
  return byMonth((month) => (month >= first && month <= last ? 'X' : 'K'));
}

function inventFamily(
  random: Random,
  people: People,
  employee: Employee,
  career: Career,
  year: number,
): Relative[] {
  if (!career.covered) return [];
  const [first, last] = career.covered;
  const { name, ssn, birthDate, status } = employee;
  const family: Relative[] = [
    { type: 'E', status, name, ssn, birthDate, months: coveredMonths(first, last) },
  ];
  const add = (type: 'S' | 'D', details: Partial<Relative>): void => {
    const relative = {
      type,
      status,
      name: people.relative(family, name.last),
      ssn: people.ssn(),
      birthDate: null,
    };
    family.push({ ...relative, months: coveredMonths(first, last), ...details });
  };
  if (random.percent(45))
    add('S', { birthDate: people.dayIn(Number(birthDate?.slice(0, 4)) + random.between(-3, 3)) });
  if (status === 'N') return family;
  const children = random.between(1, 400) === 1 ? 13 : random.pick([0, 0, 0, 0, 1, 1, 2, 3]);
  for (let child = 0; child < children; child += 1)
    add('D', { birthDate: people.dayIn(year - random.between(1, 20)) });
  if (random.percent(4)) {
    const bornIn = random.between(first, last);
    add('D', { ssn: null, birthDate: people.dayIn(year, bornIn), months: coveredMonths(bornIn, last) });
  }
  return family;
}

/** Makes up a self-insured town, its staff and their year, ready to file. */
export function addDemoTown(changes: ChangeSet, request: DemoRequest, progress: ReportProgress): Employer {
  if (changes.store.count(employers) + changes.store.count(transmitters) + changes.store.count(workers) > 0) {
    throw new Refusal(
      'The demo fills only an empty database, and this one has records. Give --db a new file name.',
    );
  }
  const { taxYear, ein = TOWN_EIN } = request;
  const random = new Random(request.seed);
  const people = new People(random);
  changes.insert(transmitters, {
    ...TOWN,
    taxYear,
    ein,
    tcc: 'BBBBB',
    softwareId: `${taxYear % 100}A0000000`,
    softwareIdB: '',
  });
  const employer = changes.insert(employers, {
    ...newEmployer(taxYear, ein, 'C'),
    ...TOWN,
    planStartMonth: 1,
  });

  const partTimers = Math.ceil((request.employees * PART_TIMERS_PER_TEN) / 10);
  const headcounts = MONTHS.map(() => partTimers);
  const payroll = request.payroll ? new Payroll(changes, employer, request.seed) : undefined;
  for (let index = 0; index < request.employees; index += 1) {
    progress('Inventing employees', index, request.employees);
    // The first is always full-time, because the IRS refuses a 1094-C that counts nobody.
    const career = index === 0 ? ENROLLED_ALL_YEAR : inventCareer(random);
    const isRetired = career.status === 'N';
    const ssn = people.ssn();
    const employee = addEmployee(changes, employer.id, {
      ssn,
      employeeNumber: isRetired ? '' : employeeNumberAt(index),
      name: people.name(),
      birthDate: people.dayIn(taxYear - (isRetired ? random.between(58, 64) : random.between(42, 60))),
      address: people.address(career === ENROLLED_ALL_YEAR),
      status: career.status,
      selfInsured: career.covered !== null,
      months: editMonths(BLANK_YEAR, 'imported', career.lines),
    });
    if (!isRetired) payroll?.add({ ...employee, ssn }, career);
    for (const [sequence, person] of inventFamily(random, people, employee, career, taxYear).entries()) {
      addCovered(changes, employee.id, person, sequence);
    }
    for (const [at, { safeHarbor }] of employee.months.entries()) {
      if (!isRetired && safeHarbor !== '2A') headcounts[at] = (headcounts[at] ?? 0) + 1;
    }
  }
  for (let index = 0; payroll && index < partTimers; index += 1) {
    progress('Inventing part-timers', index, partTimers);
    const employeeNumber = employeeNumberAt(request.employees + index);
    const birthDate = people.dayIn(taxYear - random.between(25, 70));
    payroll.add({
      ssn: people.ssn(),
      employeeNumber,
      name: people.name(),
      birthDate,
      address: people.address(false),
    });
  }
  changes.update(employers, employer.id, { totalCounts: byMonth((month) => headcounts[month - 1] ?? null) });
  return changes.store.get(employers, employer.id);
}
