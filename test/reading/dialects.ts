import Papa from 'papaparse';
import {
  addDays,
  firstDayOf,
  formatDate,
  lastDayOf,
  type CalendarDate,
} from '../../core/model/values/dates.ts';
import { MONTHS, monthName, shortMonthName } from '../../core/model/values/months.ts';
import { touches } from '../../core/model/facts/spans.ts';
import type { Random } from '../../core/workflow/demo/random.ts';
import { workbookOf } from '../exchange/support.ts';
import type { Days, Invented, Someone } from './invented-people.ts';

/** Columns that stay side by side when a dialect shuffles them. Each heading has its spellings, split by bars. */
type Block<Row> = Record<string, (row: Row) => string | number>;

const dashed = (ssn: string) => `${ssn.slice(0, 3)}-${ssn.slice(3, 5)}-${ssn.slice(5)}`;
const words = (...parts: string[]) => parts.filter(Boolean).join(' ');

/** One program's habits: how it spells headings, dates and names, and how it lays a report out. */
class Dialect {
  readonly random: Random;
  readonly date: (day: CalendarDate | null) => string;
  readonly ssn: (ssn: string) => string;

  constructor(random: Random) {
    this.random = random;
    const noEnd = random.pick(['', '', '00/00/0000', '12/31/9999', 'N/A', '0', '12/31/2099']);
    const spell = random.pick<(day: CalendarDate) => string>([
      formatDate,
      String,
      (day) => day.replaceAll('-', ''),
      (day) => formatDate(day).replace(/\b0/g, ''),
      (day) => `${formatDate(day)} 12:00:00 AM`,
      (day) => `${day.slice(8)}-${shortMonthName(Number(day.slice(5, 7)) as 1)}-${day.slice(0, 4)}`,
    ]);
    this.date = (day) => (day ? spell(day) : noEnd);
    this.ssn = random.pick<(ssn: string) => string>([dashed, String, (ssn) => String(Number(ssn))]);
  }

  names<Row>(of: (row: Row) => Someone, whole: string): Block<Row> {
    const style = this.random.pick<((one: Someone) => string) | null>([
      null,
      null,
      ({ first, middle, last, suffix }) => `${words(last, suffix)}, ${words(first, middle)}`.toUpperCase(),
      ({ first, middle, last, suffix }) => `${last}, ${words(first, middle, suffix)}`,
      ({ first, middle, last, suffix }) => words(first, middle && `${middle}.`, last, suffix),
    ]);
    if (style) return { [whole]: (row) => style(of(row)) };
    return {
      'Last Name|Last|Surname|Legal Lastname|LName': (row) => words(of(row).last, of(row).suffix),
      'First Name|First|Given Name|Legal Firstname|FName': (row) => of(row).first,
      'MI|Middle|Middle Initial': (row) => of(row).middle,
    };
  }

  address<Row>(of: (row: Row) => Invented): Block<Row> {
    const street = 'Address|Street|Address Line 1|Home Address|Addr1|Mailing Address';
    return this.random.pick<Block<Row>>([
      {
        [street]: (row) => of(row).street,
        'City|Home City': () => 'Pike Ridge',
        'State|St': () => 'MA',
        'Zip|Postal Code': () => '2134',
      },
      { [street]: (row) => of(row).street, 'City, State Zip|City/St/Zip': () => 'Pike Ridge, MA 02134' },
      { 'Address|Home Address': (row) => `${of(row).street}, Pike Ridge, MA 02134` },
    ]);
  }

  /** `groupOf` gives the heading under which a row is printed. */
  async report<Row>(rows: readonly Row[], blocks: Block<Row>[], groupOf?: (row: Row) => string) {
    const { random } = this;
    const style = random.pick<(heading: string) => string>([
      String,
      (heading) => heading.toUpperCase(),
      (heading) => heading.replaceAll(' ', '_'),
      (heading) => heading.replaceAll(' ', ''),
    ]);
    const order = blocks.map((block) => [random.between(0, 99), block] as const).sort(([a], [b]) => a - b);
    const columns = order.flatMap(([, block]) => Object.entries(block));
    const headings = columns.map(([spellings]) => style(random.pick(spellings.split('|'))));
    const isPaper = random.percent(40);
    const top = (page: number) =>
      isPaper ? [['Town of Ashford', '', `Page ${page}`], ['Run 01/06/2027'], [], headings] : [headings];
    const lines: (string | number)[][] = top(1);
    for (const [label, group] of Map.groupBy(rows, (row) => groupOf?.(row) ?? '')) {
      if (label) lines.push([label]);
      for (const row of group) {
        if (isPaper && lines.length % 17 === 16) lines.push([], ...top(lines.length));
        lines.push(columns.map(([, cell]) => cell(row)));
      }
      if (isPaper) lines.push([`${label || 'Report'} Total:`, group.length]);
    }
    if (random.percent(15)) return workbookOf({ Sheet1: lines });
    return Papa.unparse(lines, { delimiter: random.pick([',', ',', '\t', '|']), newline: '\r\n' });
  }
}

const NUMBER = 'Employee Number|Emp No|Employee ID|EE Code|Associate ID|File Number|Emp #';

type JobRow = Invented & { own: Days[] };

function payBlock(random: Random): Block<JobRow> {
  const isHourly = ({ pay }: JobRow) => pay < 100;
  return random.pick<Block<JobRow>>([
    { 'Pay Rate|Rate|Base Rate|Salary': ({ pay }) => pay },
    {
      'Hourly Rate|Rate Per Hour': (row) => (isHourly(row) ? `$${row.pay}` : ''),
      'Annual Salary|Yearly Pay': (row) => (isHourly(row) ? 0 : row.pay),
    },
    {
      'Pay Type|Hourly/Salary': (row) => (isHourly(row) ? 'H' : 'S'),
      'Pay Rate|Rate 1': (row) => (isHourly(row) ? row.pay : row.pay / 26).toFixed(4),
      'Pay Frequency|Pay Cycle': () => 'Biweekly',
    },
  ]);
}

function statusBlock(random: Random): Block<JobRow> {
  const [heading, full, part] = random.pick([
    ['FT/PT|Status|Employee Type|Class', 'FT', 'PT'],
    ['Employment Type|Worker Category|Status', 'Regular Full-Time', 'Regular Part-Time'],
    ['Type|Full/Part|Emp Type', 'F', 'P'],
    ['FTE|Position FTE', '1.00', '0.45'],
    ['Hrs/Wk|Weekly Hours|Standard Hours', '37:30', '18:00'],
    ['Scheduled Hours|Default Hours', '80', '36'],
    ['Full Time?', 'Y', 'N'],
  ] as const);
  return { [heading]: ({ isFullTime }) => (isFullTime ? full : part) };
}

export function payrollReport(random: Random, people: readonly Invented[]) {
  const dialect = new Dialect(random);
  const [isOneRow, isGrouped] = [random.percent(50), random.percent(20)];
  const rows = people.flatMap((one): JobRow[] =>
    isOneRow && one.jobs.length > 0
      ? [{ ...one, own: one.jobs }]
      : one.jobs.map((job) => ({ ...one, own: [job] })),
  );
  const dates: Block<JobRow> = {
    'Hire Date|Date of Hire|Hired|Start Date|Original Hire Date|DOH': ({ own }) =>
      dialect.date(own[0]!.start),
    ...(isOneRow && {
      'Rehire Date|Rehired|Most Recent Hire Date': ({ own }: JobRow) => dialect.date(own[1]?.start ?? null),
    }),
    'Term Date|Termination Date|Separation Date|Last Day Worked|End Date': ({ own }) =>
      dialect.date(own[0]!.end),
  };
  const blocks: Block<JobRow>[] = [
    { [NUMBER]: ({ number }) => String(number).padStart(5, '0') },
    { 'SSN|Social Security Number|Soc Sec No|Tax ID|SS #': ({ ssn }) => dialect.ssn(ssn) },
    dialect.names((row) => row, 'Name|Employee Name|Employee|Full Name'),
    dialect.address((row) => row),
    dates,
    payBlock(random),
    isGrouped ? {} : statusBlock(random),
    { 'Department|Dept|Location': ({ number }) => ['Parks', 'Water', 'Police'][number % 3]! },
    random.percent(50)
      ? {
          'Gender|Sex': ({ number }) => 'MF'[number % 2]!,
          'Birth Date|DOB': ({ born }) => dialect.date(born),
        }
      : {},
  ];
  return dialect.report(
    rows,
    blocks,
    isGrouped ? ({ isFullTime }) => (isFullTime ? 'Full Time Staff' : 'Part Time Staff') : undefined,
  );
}

interface MemberRow {
  subscriber: Invented;
  member: Someone & { isSpouse?: boolean };
  spans: Invented['covered'];
  benefit: 'Medical' | 'Dental' | 'Waived';
  month?: number;
}

const isCoveredIn = ({ spans }: MemberRow, month: number) =>
  spans.some((span) => touches(span, firstDayOf(2026, month as 1), lastDayOf(2026, month as 1)));

export function insurerReport(random: Random, people: readonly Invented[]) {
  const dialect = new Dialect(random);
  const shape = random.pick(['dates', 'dates', 'across', 'monthly']);
  const hasOthers = shape === 'dates' && random.percent(50);
  const rows = people.flatMap((subscriber): MemberRow[] => {
    const { covered, family, jobs, isFullTime } = subscriber;
    const rowsOf = (spans: Invented['covered'], benefit: MemberRow['benefit']) =>
      [subscriber, ...family].map((member) => ({ subscriber, member, spans, benefit }));
    const others =
      hasOthers && isFullTime && jobs[0]
        ? rowsOf([{ ...jobs[0], basis: 'active' }], covered.length > 0 ? 'Dental' : 'Waived')
        : [];
    if (shape === 'dates') return [...covered.flatMap((span) => rowsOf([span], 'Medical')), ...others];
    const whole = rowsOf(covered, 'Medical').filter((row) => MONTHS.some((month) => isCoveredIn(row, month)));
    return shape === 'across'
      ? whole
      : MONTHS.flatMap((month) =>
          whole.filter((row) => isCoveredIn(row, month)).map((row) => ({ ...row, month })),
        );
  });
  const [self, spouse, child] = random.pick([
    ['Subscriber', 'Spouse', 'Child'],
    ['18', '01', '19'],
    ['EE', 'SP', 'CH'],
    ['Self', 'Wife', 'Son'],
    ['1', '2', '3'],
  ] as const);
  const isMasked = random.percent(25);
  const ssn = ({ subscriber }: MemberRow, own: string) =>
    isMasked && subscriber.jobs.length > 0 ? `XXX-XX-${own.slice(5)}` : dialect.ssn(own);
  const [yes, no] = random.pick([
    ['Y', 'N'],
    ['X', ''],
    ['1', '0'],
  ] as const);
  const monthHeading = random.pick<(month: 1) => string>([
    shortMonthName,
    (month) => `${shortMonthName(month)}-26`,
    monthName,
    (month) => `${month}/2026`,
  ]);
  const when: Record<string, Block<MemberRow>> = {
    dates: {
      'Effective Date|Eff Date|Coverage Start|Begin Date|Start': ({ spans }) => dialect.date(spans[0]!.start),
      'Term Date|Cancel Date|Coverage End|End Date|Thru': ({ spans }) => dialect.date(spans[0]!.end),
      'Status|Subgroup|Class': ({ spans }) =>
        ({ active: 'Active', cobra: 'COBRA', retiree: 'Retiree' })[spans[0]!.basis],
    },
    across: Object.fromEntries(
      MONTHS.map((month) => [
        monthHeading(month as 1),
        (row: MemberRow) => (isCoveredIn(row, month) ? yes : no),
      ]),
    ),
    monthly: { 'Coverage Month|Month|Billing Month': ({ month }) => monthHeading(month as 1) },
  };
  const blocks: Block<MemberRow>[] = [
    random.pick<Block<MemberRow>>([
      { 'Subscriber SSN|Employee SSN|Insured SSN': (row) => ssn(row, row.subscriber.ssn) },
      {
        'Contract Number|Subscriber ID|Certificate': ({ subscriber }) =>
          `ZG${7_000_000 + 131 * subscriber.number}`,
      },
      {},
    ]),
    { 'Member SSN|SSN': (row) => ssn(row, row.member.ssn) },
    dialect.names(({ member }) => member, 'Member Name|Name'),
    { 'DOB|Birth Date|Birthdate': ({ member }) => dialect.date(member.born) },
    {
      'Relationship|Rel|Relation Code': ({ member, subscriber }) =>
        member === subscriber ? self : member.isSpouse ? spouse : child,
    },
    dialect.address(({ subscriber }) => subscriber),
    {
      'Plan|Plan Name|Product': ({ subscriber, benefit }) =>
        ({
          Medical: ['PPO 1500', 'Saver HDHP'][subscriber.number % 2]!,
          Dental: 'Dental Basic',
          Waived: 'Waived',
        })[benefit],
    },
    hasOthers && random.percent(50)
      ? { 'Benefit Type|Plan Type|Benefit': ({ benefit }) => (benefit === 'Dental' ? benefit : 'Medical') }
      : {},
    when[shape]!,
  ];
  return dialect.report(rows, blocks);
}

export interface CheckRow extends Days {
  person: Invented;
  hours: number;
}

/** A check for each half month in which the person was employed. */
export function checksOf(people: readonly Invented[]): CheckRow[] {
  return people.flatMap((person) =>
    person.hours.flatMap((hours, half) => {
      const month = MONTHS[Math.floor(half / 2)]!;
      const first = firstDayOf(2026, month);
      const [start, end] =
        half % 2 === 0 ? [first, addDays(first, 14)] : [addDays(first, 15), lastDayOf(2026, month)];
      return person.jobs.some((job) => touches(job, start, end)) ? [{ person, start, end, hours }] : [];
    }),
  );
}

export function hoursReport(random: Random, people: readonly Invented[]) {
  const dialect = new Dialect(random);
  type Row = CheckRow & { kind: string };
  const [isByLine, hasTotals, isClock] = [random.percent(50), random.percent(50), random.percent(25)];
  const figure = (hours: number) => (isClock ? `${Math.floor(hours)}:${hours % 1 ? '30' : '00'}` : hours);
  const [worked, leave] = random.pick([
    ['REG', 'VAC'],
    ['Regular', 'Paid Holiday'],
    ['R', 'PTO'],
  ] as const);
  const rows = checksOf(people).flatMap((check): Row[] =>
    isByLine
      ? [
          { ...check, kind: worked, hours: check.hours - 20 },
          { ...check, kind: leave, hours: 20 },
          ...(hasTotals ? [{ ...check, kind: 'Total' }] : []),
        ]
      : [{ ...check, kind: '' }],
  );
  const inColumns: Block<Row> = {
    'Regular Hours|Reg Hrs|Hours Worked': ({ hours }) => figure(hours - 20),
    'Overtime Hours|OT Hrs|O/T Hours': () => figure(4),
    'Vacation Hours|PTO Hours|Sick Hrs': () => figure(16),
    ...(hasTotals && { 'Total Hours|Tot Hrs': ({ hours }: Row) => figure(hours) }),
  };
  const blocks: Block<Row>[] = [
    random.pick<Block<Row>>([
      { [`${NUMBER}|ID|Badge`]: ({ person }) => person.number },
      { 'SSN|Social': ({ person }) => dialect.ssn(person.ssn) },
      {},
    ]),
    dialect.names(({ person }) => person, 'Name|Employee Name|Employee'),
    random.pick<Block<Row>>([
      {
        'Period Start|Pay Period Begin|From': ({ start }) => dialect.date(start),
        'Period End|Pay Period Ending|To': ({ end }) => dialect.date(end),
      },
      { 'Period End|Pay Period End Date|Check Date|Pay Date': ({ end }) => dialect.date(end) },
    ]),
    isByLine
      ? {
          'Earn Code|Pay Code|Earnings Type': ({ kind }) => kind,
          'Hours|Hrs|Earn Hours': ({ hours }) => figure(hours),
        }
      : inColumns,
  ];
  return dialect.report(rows, blocks);
}
