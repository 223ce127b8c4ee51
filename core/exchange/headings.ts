import { MONTHS, monthName, shortMonthName } from '../model/values/months.ts';
import { foldText, looseKey } from '../model/values/text.ts';
import type { Column } from './cells/fields.ts';

const SAME_WORDS = new Map([
  ...MONTHS.map((month) => [monthName(month).toLowerCase(), shortMonthName(month).toLowerCase()] as const),
  ...Object.entries({
    sept: 'sep',
    months: 'month',
    no: 'number',
    num: 'number',
    nbr: 'number',
    emp: 'employee',
    empl: 'employee',
    ee: 'employee',
    dep: 'dependent',
    dt: 'date',
    yr: 'year',
    addr: 'address',
    box: 'line',
    ln: 'line',
    term: 'termination',
    seq: 'sequence',
    nm: 'name',
    amt: 'amount',
    cov: 'coverage',
    of: '',
    the: '',
  }),
]);

/** The words of a heading in lower case and spelled out: "EmpNo" gives employee, number. */
export function wordsOf(heading: string): string[] {
  const spaced = heading
    .replace(/['’]s\b/g, '')
    .replaceAll('#', ' number ')
    .replace(
      /(?<=[a-z])(?=[A-Z])|(?<=[A-Z])(?=[A-Z][a-z])|(?<=[A-Za-z])(?=\d)|(?<=\d)(?=[A-Za-z])|[^\p{L}\d]+/gu,
      ' ',
    );
  return foldText(spaced)
    .split(' ')
    .map((word) => SAME_WORDS.get(word) ?? word)
    .filter((word) => word !== '');
}

/** Two headings are alike when their letters are, or their words are in any order. */
function keysOf(heading: string): string[] {
  const letters = looseKey(heading.replaceAll('#', 'number'));
  // "Address 1 (Box 3)" and "Dependent 1 Address 2" lose their sense if numbers change places.
  const words = wordsOf(heading);
  const isNumber = (word: string): boolean => /^\d/.test(word);
  return [
    letters,
    `~${[...words.filter((word) => !isNumber(word)).sort(), ...words.filter(isNumber)].join(' ')}`,
  ];
}

interface Candidate {
  column: number;
  /** 0 for the column's own heading, then its synonyms in order. */
  rank: number;
}

const indexes = new WeakMap<readonly Column[], Map<string, Candidate[]>>();

function indexOf(columns: readonly Column[]): Map<string, Candidate[]> {
  let index = indexes.get(columns);
  if (index) return index;
  indexes.set(columns, (index = new Map()));
  for (const [column, { heading, synonyms }] of columns.entries()) {
    for (const [rank, name] of [heading, ...synonyms].entries())
      for (const key of keysOf(name)) index.set(key, [...(index.get(key) ?? []), { column, rank }]);
  }
  return index;
}

/** A row that may be the headings, prepared once for comparing with every layout. */
export type HeadingKeys = readonly (readonly string[])[];

export function headingKeys(cells: readonly string[]): HeadingKeys {
  return cells.map((cell) => {
    if (cell.length > 120 || !/\p{L}/u.test(cell)) return [];
    const withoutAside = cell.replace(/\([^)]*\)/g, '');
    return withoutAside === cell ? keysOf(cell) : [...keysOf(cell), ...keysOf(withoutAside)];
  });
}

export interface HeadingMatch {
  /** For each of the layout's columns, its position in the file, or -1. */
  positions: number[];
  matched: number;
  /** How many were found by the layout's own heading. */
  exact: number;
  /** Positions whose heading is that of a column which an earlier position took. */
  repeated: number[];
}

export function matchHeadings(columns: readonly Column[], keys: HeadingKeys): HeadingMatch {
  const index = indexOf(columns);
  const pairs = keys
    .flatMap((own, position) =>
      own.flatMap((key, order) =>
        (index.get(key) ?? []).map(({ column, rank }) => ({
          column,
          position,
          rank: rank + (order > 1 ? 1000 : 0),
        })),
      ),
    )
    .sort((a, b) => a.rank - b.rank || a.position - b.position);
  const positions = columns.map(() => -1);
  const taken = new Set<number>();
  let exact = 0;
  for (const { column, position, rank } of pairs) {
    if (positions[column] !== -1 || taken.has(position)) continue;
    positions[column] = position;
    taken.add(position);
    if (rank === 0) exact++;
  }
  const takenKeys = new Set([...taken].map((position) => keys[position]?.[0]));
  const repeated = [...keys.keys()].filter(
    (position) => !taken.has(position) && takenKeys.has(keys[position]?.[0]),
  );
  return { positions, matched: taken.size, exact, repeated };
}
