import type { CarrierFile } from '../../model/carriers/carrier-files.ts';
import type { CarrierProfile } from '../../model/carriers/carrier-profiles.ts';
import type { CarrierLine } from '../../model/carriers/carriers.ts';
import { covers, startsAfter } from '../../model/facts/spans.ts';
import type { CalendarDate } from '../../model/values/dates.ts';
import type { Ssn } from '../../model/values/identifiers.ts';
import type { Identity } from '../../model/aca-file/same-person.ts';

export interface ReplayedFile extends CarrierFile {
  profile: CarrierProfile;
  /** Its records in order, as positions in the employer's list of distinct records. */
  numbers: readonly number[];
}

export interface Line extends CarrierLine {
  /** Lines of one kind follow each other. All medical lines are one kind. */
  kind: string;
  endedBy: 'file' | 'absence' | 'later line' | 'subscriber' | null;
  listedIn: ReplayedFile;
  /** A full roster has left it out since. */
  wasMissed: boolean;
}

export interface Person extends Identity {
  family: Family;
  /** The lowest number among the person's records. */
  anchor: number;
  /** The person's distinct records, the latest last. */
  numbers: number[];
  former: Identity | null;
  birthOrder: string;
  memberId: string;
  deathDate: CalendarDate | null;
  lines: Line[];
  /** The starts of medical coverage that a file has taken back. */
  voided: readonly CalendarDate[];
  listedIn: ReplayedFile | null;
}

export const NO_STARTS: readonly CalendarDate[] = [];

export interface Family {
  /** The subscriber's; `null` while no file gives it. */
  ssn: Ssn | null;
  /** The latest subscriber id. */
  id: string;
  subscriber: Person | null;
  dependents: Person[];
  /** The last file to list the family, and the records it had. Most rosters repeat them. */
  last: { file: ReplayedFile; numbers: readonly number[] } | null;
}

/** Tells the clerk of something that a file leaves open. The message holds no SSN. */
export type Doubt = (message: string) => void;

export function membersOf({ subscriber, dependents }: Family): Person[] {
  return subscriber ? [subscriber, ...dependents] : dependents;
}

/** Ends the lines on `end`, and drops those that had not begun by then. */
export function cut(person: Person, lines: readonly Line[], end: CalendarDate, by: Line['endedBy']): void {
  for (const line of lines) {
    if (covers(line, end)) Object.assign(line, { end, endedBy: by });
    if (!startsAfter(line, end)) continue;
    person.lines = person.lines.filter((other) => other !== line);
    if (line.isMedical && (by === 'file' || by === 'subscriber')) noteVoid(person, line.start);
  }
}

export function noteVoid(person: Person, start: CalendarDate | null): void {
  if (start !== null && !person.voided.includes(start)) person.voided = [...person.voided, start];
}
