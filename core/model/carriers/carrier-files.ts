import { touches } from '../facts/spans.ts';
import type { CarrierLine } from './carriers.ts';
import { firstDayOf, formatDate, lastDayOf, monthOf, yearOf, type CalendarDate } from '../values/dates.ts';
import type { Ein } from '../values/identifiers.ts';
import { byMonth, MONTHS, monthsWhere, type ByMonth, type Month } from '../values/months.ts';
import { compareKeys, countOf, formatCount } from '../values/text.ts';

export const FILE_KINDS = { full: 'Full roster', changes: 'Changes' } as const;
export type FileKind = keyof typeof FILE_KINDS;

/** What one file says for one employer, carrier and day. All its transaction sets are gathered in it. */
export interface CarrierFile {
  id: number;
  ein: Ein;
  name: string;
  /** The name of the profile that it is read by. */
  source: string;
  /** Files with the same carrier speak of the same coverage. */
  carrier: string;
  /** The carrier's id in the file, which outlasts a change of its name or of the profile. */
  payerId: string;
  /** REF*38. */
  masterPolicy: string;
  kind: FileKind;
  /** The day that it speaks for: its own date, or else the day it was received. */
  date: CalendarDate;
  receivedOn: CalendarDate | null;
  /** Its time and control number, which order the files of one day. */
  sequence: string;
  recordCount: number;
  hasMedical: boolean;
  /** Of its records, to know the file when it is imported again. */
  digest: string;
  /** Left out of the replay. */
  setAside: boolean;
}

/** A record that an earlier file had is not stored again, so a year of weekly rosters takes little room. */
export interface CarrierFileContent {
  id: number;
  fileId: number;
  /** The number of the first of `newRecords` among the employer's distinct records. */
  firstNumber: number;
  newRecords: string;
  numbers: string;
}

function sortKey(file: CarrierFile): string {
  return `${file.date} ${file.receivedOn ?? file.date} ${file.sequence}`;
}

/** Oldest first. Files that nothing else tells apart stay in the order in which they were imported. */
export function inReplayOrder<T extends CarrierFile>(files: readonly T[]): T[] {
  return files.toSorted((a, b) => compareKeys(sortKey(a), sortKey(b)) || a.id - b.id);
}

/** Which months of one year have a file from one carrier. */
export interface Evidence {
  carrier: string;
  /** How many files are dated in each month. */
  files: ByMonth<number>;
  /** The months that are over and have none, from the year's start. */
  missing: Month[];
}

/** For each carrier of medical coverage that has a file in the year, or whose last was in the year before. */
export function evidenceByCarrier(
  files: readonly CarrierFile[],
  year: number,
  today: CalendarDate,
): Evidence[] {
  const byCarrier = Map.groupBy(
    files.filter(({ setAside }) => !setAside),
    ({ carrier }) => carrier,
  );
  return [...byCarrier]
    .filter(([, own]) => own.some(({ hasMedical }) => hasMedical))
    .filter(([, own]) => own.some(({ date }) => yearOf(date) === year || yearOf(date) === year - 1))
    .map(([carrier, own]) => {
      const counts = byMonth(
        (month) => own.filter(({ date }) => yearOf(date) === year && monthOf(date) === month).length,
      );
      const missing = monthsWhere(counts, (count, month) => count === 0 && lastDayOf(year, month) < today);
      return { carrier, files: counts, missing };
    });
}

export function lastFileDates(files: readonly CarrierFile[]): Map<string, CalendarDate> {
  return new Map(
    inReplayOrder(files.filter(({ setAside }) => !setAside)).map(({ carrier, date }) => [carrier, date]),
  );
}

/** The months in which a person is taken to be covered only because no file says otherwise. */
export function assumedMonths(
  lines: readonly CarrierLine[],
  lastDates: ReadonlyMap<string, CalendarDate>,
  year: number,
): Month[] {
  const medical = lines.filter(
    ({ isMedical, isCovered, carrier }) => isMedical && isCovered && carrier !== '',
  );
  return MONTHS.filter((month) => {
    const [first, last] = [firstDayOf(year, month), lastDayOf(year, month)];
    const covering = medical.filter((line) => touches(line, first, last));
    const isShown = ({ start, end, unconfirmedAfter, carrier }: CarrierLine): boolean =>
      (start ?? '') >= first || (unconfirmedAfter ?? end ?? lastDates.get(carrier) ?? '') >= first;
    return covering.length > 0 && !covering.some(isShown);
  });
}

export const FINDINGS = {
  onlyHere: 'Only here',
  onlyThere: 'Only on the roster',
  differs: 'Details differ',
} as const;

/** One way in which a roster and our enrollments disagree. */
export interface Difference {
  finding: keyof typeof FINDINGS;
  name: string;
  /** The subscriber's SSN, masked. */
  subscriber: string;
  what: string;
  ours: string;
  theirs: string;
}

export function differenceTable(differences: readonly Difference[]): {
  headings: string[];
  rows: string[][];
} {
  return {
    headings: ['Finding', 'Name', 'Subscriber', 'What', 'Here', 'On the roster'],
    rows: differences.map(({ finding, name, subscriber, what, ours, theirs }) => [
      FINDINGS[finding],
      name,
      subscriber,
      what,
      ours,
      theirs,
    ]),
  };
}

export interface Comparison {
  day: CalendarDate;
  /** False for a file of changes, from which absence means nothing. */
  isWhole: boolean;
  /** How many people are covered on both sides with nothing that differs. */
  agreeing: number;
  differences: Difference[];
}

export function summarizeComparison({ day, isWhole, agreeing, differences }: Comparison): string {
  const count = (finding: Difference['finding']): number =>
    differences.filter((one) => one.finding === finding).length;
  const counts = [
    countOf(agreeing, 'person agrees', 'people agree'),
    `${formatCount(count('onlyHere'))} only here`,
    `${formatCount(count('onlyThere'))} only on the roster`,
    countOf(count('differs'), 'detail differs', 'details differ'),
  ];
  const partial = isWhole
    ? ''
    : ' The file is not a whole roster, so people whom it leaves out are not listed.';
  return `On ${formatDate(day)}: ${counts.join(', ')}.${partial}`;
}
