import type { CalendarDate } from './dates.ts';
import type { Ein } from './identifiers.ts';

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

function sortKey(file: CarrierFile): string {
  return `${file.date} ${file.receivedOn ?? file.date} ${file.sequence}`;
}

/** Oldest first. Files that nothing else tells apart stay in the order in which they were imported. */
export function inReplayOrder<T extends CarrierFile>(files: readonly T[]): T[] {
  return files.toSorted(
    (a, b) => Number(sortKey(a) > sortKey(b)) - Number(sortKey(a) < sortKey(b)) || a.id - b.id,
  );
}
