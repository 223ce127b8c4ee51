import type { AcaFile, Household } from '../../core/model/aca-file/aca-file.ts';
import { parseOfferCode, parseSafeHarborCode, type CoverageMark } from '../../core/model/aca-file/codes.ts';
import type { CalendarDate } from '../../core/model/values/dates.ts';
import {
  BLANK_COVERED,
  BLANK_EMPLOYEE,
  BLANK_YEAR,
  editMonths,
  type CoveredIndividual,
  type Employee,
} from '../../core/model/aca-file/employee.ts';
import { newEmployer, type Employer } from '../../core/model/aca-file/employer.ts';
import type { Ein, Ssn } from '../../core/model/values/identifiers.ts';
import { parseAmount } from '../../core/model/values/money.ts';
import { byMonth } from '../../core/model/values/months.ts';
import type { Parser } from '../../core/model/values/parsed.ts';
import { change } from '../../core/store/journal/change-set.ts';
import type { Store } from '../../core/store/store.ts';
import { employers, groupMembers, providers } from '../../core/store/tables/aca-file.ts';
import { addCovered, addEmployee } from '../../core/workflow/households.ts';

let serial = 0;

function read<T>(parse: Parser<T>, text: string | undefined) {
  if (text === undefined || text === '-') return null;
  const parsed = parse(text);
  if (!parsed.ok) throw new Error(parsed.problem);
  return parsed.value;
}

/** A year from runs such as `year('2x 1H - 2A', '10x 1E 142.50 2C')`. With no count, a run fills the rest. */
export function year(...runs: string[]) {
  const months = runs.flatMap((run) => {
    const [, count = '12', lines = ''] = /^(?:(\d+)x ?)?(.*)$/.exec(run)!;
    return Array<string[]>(Number(count)).fill(lines.split(' ').filter(Boolean));
  });
  return editMonths(BLANK_YEAR, 'typed', (month) => {
    const [offer, amount, safeHarbor, zip] = months[month - 1] ?? [];
    return {
      offer: read(parseOfferCode, offer),
      amount: read(parseAmount, amount),
      safeHarbor: read(parseSafeHarborCode, safeHarbor),
      zip: zip ?? null,
    };
  });
}

/** Covered months from text such as `KKXXXXXX....`. */
export function marks(text: string) {
  return byMonth((month) => (/[XK]/.test(text[month - 1] ?? '') ? (text[month - 1] as CoverageMark) : null));
}

export function named(first: string, last: string, middle = '', suffix = '') {
  return { first, middle, last, suffix };
}

export const AN_ADDRESS = {
  line1: '4 Quarry Rd',
  line2: '',
  city: 'Ashford',
  state: 'TN',
  zip: '37015',
  country: '',
};

/** The builders give records that are ready to file, so a test states only what it is about. */
export function anEmployer(overrides: Partial<Employer> = {}): Employer {
  return {
    ...newEmployer(2025, '620000001' as Ein, 'C'),
    id: 1,
    name: 'Town of Ashford',
    address: AN_ADDRESS,
    contact: { first: 'Pat', last: 'Keller', phone: '(615) 555-0100' },
    planStartMonth: 1,
    originCode: overrides.formType === 'B' ? 'B' : null,
    totalCounts: byMonth(() => 60),
    ...overrides,
  };
}

export function anEmployee(overrides: Partial<Employee> = {}): Employee {
  const id = ++serial;
  return {
    ...BLANK_EMPLOYEE,
    id,
    employerId: 1,
    acaNumber: id,
    ssn: String(410_120_000 + id) as Ssn,
    name: named('Iris', 'Hale'),
    birthDate: '1984-04-12' as CalendarDate,
    address: AN_ADDRESS,
    months: year('1E 120.00 2C'),
    ...overrides,
  };
}

function aCovered(overrides: Partial<CoveredIndividual> = {}): CoveredIndividual {
  const id = ++serial;
  return {
    ...BLANK_COVERED,
    id,
    employeeId: 0,
    sequence: 1,
    ssn: String(410_120_000 + id) as Ssn,
    name: named('Milo', 'Hale'),
    birthDate: '2015-09-30' as CalendarDate,
    months: marks('XXXXXXXXXXXX'),
    ...overrides,
  };
}

/** With `family`, the household is self-insured and starts with the employee's own row. */
export function aHousehold(
  overrides: Partial<Employee> = {},
  family?: Partial<CoveredIndividual>[],
): Household {
  const employee = anEmployee({ selfInsured: family !== undefined, ...overrides });
  const { name, ssn, birthDate, status } = employee;
  const people = family ? [{ type: 'E' as const, name, ssn, birthDate, status }, ...family] : [];
  return {
    employee,
    covered: people.map((person, sequence) => aCovered({ employeeId: employee.id, sequence, ...person })),
  };
}

export function anAcaFile(households: Household[], overrides: Partial<AcaFile> = {}): AcaFile {
  return { employer: anEmployer(), providers: [], groupMembers: [], households, ...overrides };
}

/** Stores a built file, and gives the new ids. */
export async function saveAcaFile(store: Store, file: AcaFile) {
  const { result } = await change(store, 'Arrange', {}, (changes) => {
    const employerId = changes.insert(employers, file.employer).id;
    const providerIds = new Map(
      file.providers.map((one) => [one.id, changes.insert(providers, { ...one, employerId }).id]),
    );
    for (const member of file.groupMembers) changes.insert(groupMembers, { ...member, employerId });
    const employeeIds = file.households.map(({ employee, covered }) => {
      const { id } = addEmployee(changes, employerId, {
        ...employee,
        providerId: providerIds.get(employee.providerId ?? 0) ?? null,
      });
      for (const person of covered) addCovered(changes, id, person, person.sequence);
      return id;
    });
    return { employerId, employeeIds };
  });
  return result;
}
