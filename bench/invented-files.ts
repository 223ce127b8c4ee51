// Payroll's and the carrier's files about a demo employer, worked back from its ACA file.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { AcaFile, Household } from '../core/model/aca-file/aca-file.ts';
import { firstDayOf, formatDate, lastDayOf, type CalendarDate } from '../core/model/values/dates.ts';
import type { CoveredIndividual, Employee } from '../core/model/aca-file/employee.ts';
import { monthsWhere, type Month } from '../core/model/values/months.ts';
import { listName } from '../core/model/values/names.ts';
import type { OutputCell } from '../core/exchange/tables/output-table.ts';
import { writeCsv } from '../core/exchange/tables/write-csv.ts';

const PLAN = 'Town PPO';
/** One employee in this many works variable hours, and has a paycheck for each month. */
const VARIABLE_HOUR_ONE_IN = 10;

type Rows = OutputCell[][];

/** The first and last day of some months. One that runs to December has no end. */
function spanOf(year: number, months: readonly Month[]): [CalendarDate | null, CalendarDate | null] {
  const [first, last] = [months[0], months.at(-1)];
  return first && last ? [firstDayOf(year, first), last === 12 ? null : lastDayOf(year, last)] : [null, null];
}

function coveredSpan(year: number, person: CoveredIndividual | undefined): ReturnType<typeof spanOf> {
  return spanOf(year, person ? monthsWhere(person.months, (mark) => mark === 'X') : []);
}

function employedMonths({ months }: Employee): Month[] {
  return monthsWhere(months, ({ safeHarbor }) => safeHarbor !== '2A');
}

function hasVariableHours({ acaNumber }: Employee): boolean {
  return acaNumber % VARIABLE_HOUR_ONE_IN === 0;
}

function jobSpan(employee: Employee, year: number): ReturnType<typeof spanOf> {
  const [first, last] = spanOf(year, employedMonths(employee));
  const hired = first === firstDayOf(year, 1) ? firstDayOf(year - 5, 1) : first;
  return [hired, employee.status === 'N' ? lastDayOf(year - 1, 6) : last];
}

function rosterRows({ employee }: Household, year: number): Rows {
  const { ssn, employeeNumber, name, birthDate, address } = employee;
  const [hired, left] = jobSpan(employee, year);
  const pay = hasVariableHours(employee) ? ['V', 'H', '21.50'] : ['FT', 'S', '52000'];
  const place = [address.line1, address.city, address.state, address.zip, address.country];
  return [[ssn, employeeNumber, name.first, name.last, birthDate, ...place, hired, left, ...pay, 'TN']];
}

function offerRows({ employee, covered }: Household, year: number): Rows {
  const offered = monthsWhere(employee.months, ({ offer }) => offer !== '1H');
  return [[employee.ssn, PLAN, ...spanOf(year, offered), ...coveredSpan(year, covered[0]), 'N']];
}

function hoursRows({ employee }: Household, year: number): Rows {
  return (hasVariableHours(employee) ? employedMonths(employee) : []).map((month) => {
    const [start, end] = [firstDayOf(year, month), lastDayOf(year, month)];
    return [employee.ssn, end, start, end, 120 + ((employee.acaNumber + month) % 50), '3100.00'];
  });
}

function enrollmentRows({ employee, covered }: Household, year: number): Rows {
  return covered.map((person) => {
    const { ssn, name, birthDate, type } = person;
    const relationship = { E: 'Self', S: 'Spouse', D: 'Child' }[type];
    return [
      employee.ssn,
      ssn,
      name.first,
      name.last,
      birthDate,
      relationship,
      PLAN,
      ...coveredSpan(year, person),
    ];
  });
}

/** Writes the plans, roster, offers, hours and enrollments layouts, and gives their paths in that order. */
export function writeFacts({ employer, households }: AcaFile, folder: string): string[] {
  const year = employer.taxYear;
  function save(layout: string, headings: string, rows: Rows): string {
    const path = join(folder, `${layout}.csv`);
    const columns = `EIN,${headings}`.split(',').map((heading) => ({ heading }));
    writeFileSync(path, writeCsv({ columns, rows: rows.map((row) => [employer.ein, ...row]) }));
    return path;
  }
  const forEach = (rowsOf: (household: Household, year: number) => Rows): Rows =>
    households.flatMap((household) => rowsOf(household, year));
  return [
    save(
      'plans',
      'Plan,Start Date,End Date,Self Insured,Minimum Essential,Minimum Value,Spouse,Dependents,Self-Only Monthly Cost',
      [[PLAN, firstDayOf(year, 1), lastDayOf(year, 12), 'Y', 'Y', 'Y', 'Y', 'Y', '96.50']],
    ),
    save(
      'roster',
      'SSN,Employee Number,First Name,Last Name,Birth Date,Address 1,City,State,ZIP,Country,Hire Date,Termination Date,Expected Status,Pay Type,Pay Rate,Work State',
      forEach(rosterRows),
    ),
    save('offers', 'SSN,Plan,Offer Start,Offer End,Coverage Start,Coverage End,COBRA', forEach(offerRows)),
    save('hours', 'SSN,Check Date,Period Start,Period End,Hours,Gross Pay', forEach(hoursRows)),
    save(
      'enrollments',
      'Subscriber SSN,SSN,First Name,Last Name,Birth Date,Relationship,Plan,Coverage Start,Coverage End',
      forEach(enrollmentRows),
    ),
  ];
}

/** The same facts as a payroll system and an insurer would report them: a list of staff, a census, and earnings lines. */
export function writeReports({ employer, households }: AcaFile, folder: string): string[] {
  const year = employer.taxYear;
  const day = (date: CalendarDate | null): string => (date ? formatDate(date) : '');
  function save(name: string, headings: string, rowsOf: (household: Household) => Rows): string {
    const path = join(folder, name);
    const columns = headings.split(',').map((heading) => ({ heading }));
    writeFileSync(path, writeCsv({ columns, rows: households.flatMap(rowsOf) }));
    return path;
  }
  return [
    save(
      'staff.csv',
      'Emp #,Employee,Soc Sec No,Street,City St Zip,DOH,Date Left,Class,Rate',
      ({ employee }) => {
        const { acaNumber, name, ssn, address } = employee;
        const place = [address.line1, `${address.city}, ${address.state} ${address.zip}`];
        const job = hasVariableHours(employee) ? ['Variable', '21.50'] : ['Full Time', '52000'];
        return [[acaNumber, listName(name), ssn, ...place, ...jobSpan(employee, year).map(day), ...job]];
      },
    ),
    save(
      'census.csv',
      'Insured SSN,Member Name,Member SSN,DOB,Rel,Product,Eff Dt,Term Dt',
      ({ employee, covered }) =>
        covered.map((person) => [
          employee.ssn,
          listName(person.name),
          person.ssn,
          day(person.birthDate),
          { E: '18', S: '01', D: '19' }[person.type],
          PLAN,
          ...coveredSpan(year, person).map(day),
        ]),
    ),
    save('earnings.csv', 'Emp #,Period Begin,Period End,Earn Code,Hrs', ({ employee }) =>
      (hasVariableHours(employee) ? employedMonths(employee) : []).flatMap((month) => {
        const check = [employee.acaNumber, day(firstDayOf(year, month)), day(lastDayOf(year, month))];
        return [
          [...check, 'REG', 112 + ((employee.acaNumber + month) % 50)],
          [...check, 'HOL', 8],
        ];
      }),
    ),
  ];
}

function compact(date: CalendarDate | null): string {
  return date?.replaceAll('-', '') ?? '';
}

function memberLoop({ ssn, address }: Employee, person: CoveredIndividual, year: number): string[] {
  const [start, end] = coveredSpan(year, person);
  const home = [`N3*${address.line1}`, `N4*${address.city}*${address.state}*${address.zip.replace('-', '')}`];
  return [
    `INS*${{ E: 'Y*18', S: 'N*01', D: 'N*19' }[person.type]}*030*XN*A`,
    `REF*0F*${ssn}`,
    'REF*1L*G1',
    `NM1*IL*1*${person.name.last}*${person.name.first}${person.ssn ? `****34*${person.ssn}` : ''}`,
    ...(person.type === 'E' ? home : []),
    `DMG*D8*${compact(person.birthDate)}*U`,
    'HD*030**HLT*PPO',
    `DTP*348*D8*${compact(start)}`,
    ...(end ? [`DTP*349*D8*${compact(end)}`] : []),
  ];
}

/** A year-end full file, with a member loop for every covered individual. */
export function write834({ employer, households }: AcaFile, path: string): void {
  const date = compact(lastDayOf(employer.taxYear, 12));
  const set = [
    'ST*834*0001*005010X220A1',
    `BGN*00*1*${date}*1200****4`,
    `N1*P5*${employer.name}*FI*${employer.ein}`,
    'N1*IN*ACME HEALTH*94*ACME',
  ].concat(
    households.flatMap(({ employee, covered }) =>
      covered.flatMap((person) => memberLoop(employee, person, employer.taxYear)),
    ),
  );
  const segments = [
    `ISA*00*          *00*          *ZZ*TOWN           *ZZ*ACME           *${date.slice(2)}*1200*^*00501*000000001*0*P*:`,
    `GS*BE*TOWN*ACME*${date}*1200*1*X*005010X220A1`,
  ].concat(set, `SE*${set.length + 1}*0001`, 'GE*1*1', 'IEA*1*000000001', '');
  writeFileSync(path, segments.join('~\n'));
}
