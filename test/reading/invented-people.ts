import { addDays, lastDayOf, monthOf, yearOf, type CalendarDate } from '../../core/model/values/dates.ts';
import type { Random } from '../../core/workflow/demo/random.ts';

export interface Days {
  start: CalendarDate;
  end: CalendarDate | null;
}

export interface Someone {
  ssn: string;
  first: string;
  middle: string;
  last: string;
  suffix: string;
  born: CalendarDate;
}

export interface Invented extends Someone {
  number: number;
  street: string;
  jobs: Days[];
  isFullTime: boolean;
  /** In dollars: for an hour, or for a year. */
  pay: number;
  /** Empty for someone who waived, or was not offered the plan. */
  covered: (Days & { basis: 'active' | 'cobra' | 'retiree' })[];
  family: (Someone & { isSpouse: boolean })[];
  /** Hours in each half month of the year. */
  hours: number[];
}

export interface Rules {
  waitingDays: number;
  isFirstOfMonth: boolean;
  seesOutMonth: boolean;
}

const FIRST =
  'Maria,James,Linda,Omar,Keisha,Robert,Thuy,Susan,Darnell,Mary Ann,Luis,Ingrid,Paul,Nancy,Tobias'.split(',');
const LAST =
  "Hale,Reed,Voss,De La Cruz,O'Neal,Van Horn,Garcia Lopez,Smith-Ortiz,St. Clair,Okafor,Lindqvist,Baptiste,McBride,Muñoz".split(
    ',',
  );
const CHILDREN = 'Ava,Milo,Eli,Nora,Theo'.split(',');
// prettier-ignore
const STORIES = ['stays', 'stays', 'stays', 'stays', 'waives', 'part-time', 'busy', 'hired', 'leaves', 'leaves', 'rehired', 'cobra', 'retiree', 'gone'] as const;

const endOfMonth = (day: CalendarDate) => lastDayOf(yearOf(day), monthOf(day));

/** One person with each story, and a few more. No two share a name or the last four digits of an SSN. */
export function inventPeople(random: Random, rules: Rules): Invented[] {
  const day = (year: number, from = 1, to = 12) =>
    `${year}-${String(random.between(from, to)).padStart(2, '0')}-${String(random.between(2, 27)).padStart(2, '0')}` as CalendarDate;
  let issued = random.between(1000, 2000);
  const ssn = () =>
    `${random.pick(['041', '212', '410', '527'])}${random.between(10, 99)}${(issued += random.between(7, 90))}`;
  const begins = (hired: CalendarDate) => {
    const waited = addDays(hired, rules.waitingDays);
    return rules.isFirstOfMonth && !waited.endsWith('-01') ? addDays(endOfMonth(waited), 1) : waited;
  };
  const shift = random.between(0, 99);

  return [...STORIES, ...STORIES.slice(0, 6)].map((story, at) => {
    const last = LAST[(at + shift) % LAST.length]!;
    const early = day(random.between(2005, 2022));
    const jobs: Days[] = {
      hired: [{ start: day(2026, 2, 8), end: null }],
      leaves: [{ start: early, end: day(2026, 2, 10) }],
      cobra: [{ start: early, end: day(2026, 2, 8) }],
      rehired: [
        { start: early, end: day(2026, 1, 1) },
        { start: day(2026, 8, 8), end: null },
      ],
      gone: [{ start: early, end: day(2025, 2, 6) }],
      retiree: [],
    }[story as string] ?? [{ start: early, end: null }];
    const isFullTime = story !== 'part-time' && story !== 'busy';
    const covered: Invented['covered'] = (isFullTime && story !== 'waives' ? jobs : []).map(
      ({ start, end }) => ({
        start: begins(start),
        end: end && rules.seesOutMonth ? endOfMonth(end) : end,
        basis: 'active',
      }),
    );
    if (story === 'cobra') covered.push({ start: addDays(covered[0]!.end!, 1), end: null, basis: 'cobra' });
    if (story === 'retiree')
      covered.push({ start: '2024-07-01' as CalendarDate, end: null, basis: 'retiree' });
    const relatives = ['Carlos', ...CHILDREN].slice(0, covered.length > 0 ? random.pick([0, 0, 1, 3]) : 0);
    return {
      ssn: ssn(),
      number: 101 + 3 * at,
      first: FIRST[(2 * at + shift) % FIRST.length]!,
      middle: random.pick(['', 'A', 'J', 'L']),
      last,
      suffix: random.percent(12) ? 'Jr' : '',
      born: day(random.between(1960, 1984)),
      street: `${random.between(10, 4000)} ${random.pick(['Main St', 'Ridge Hwy', 'Old Mill Rd'])}`,
      jobs,
      isFullTime,
      pay:
        isFullTime && random.percent(35) ? 1300 * random.between(32, 70) : random.between(1700, 3400) / 100,
      covered,
      family: relatives.map((first, place) => ({
        ssn: ssn(),
        first,
        middle: '',
        last,
        suffix: '',
        born: day(place === 0 ? 1975 : 2001 + place),
        isSpouse: place === 0,
      })),
      hours: Array.from({ length: 24 }, (_, half) =>
        isFullTime ? 86.5 : story === 'busy' && half >= 12 && half < 16 ? 82 : 38,
      ),
    };
  });
}
