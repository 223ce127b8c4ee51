import { startsAfter } from '../../model/facts/spans.ts';
import {
  addDays,
  daysBetween,
  firstDayOf,
  formatDate,
  lastDayOf,
  monthOf,
  yearOf,
  type CalendarDate,
} from '../../model/values/dates.ts';
import { Refusal } from '../../model/refusal.ts';
import { cut, membersOf, type Family, type Line, type Person, type ReplayedFile } from './replay-state.ts';

/** A carrier takes no file that is older than this, so it is the latest that one can have been received. */
const DAYS_IN_TRANSIT = 7;

/** An end further off than this may be only that of the plan year, and so says nothing of someone who has gone. */
const LONGEST_NOTICE_DAYS = 62;

export interface Absentee {
  person: Person;
  lastListed: CalendarDate;
  /** `null` when the coverage stays as it was last stated. */
  endedOn: CalendarDate | null;
  statedEnd: CalendarDate | null;
}

function monthEnd(day: CalendarDate): CalendarDate {
  return lastDayOf(yearOf(day), monthOf(day));
}

function endByReceipt({ profile }: ReplayedFile, received: CalendarDate): CalendarDate {
  const first = firstDayOf(yearOf(received), monthOf(received));
  if (profile.absence === 'previous-month-end') return addDays(first, -1);
  if (profile.absence === 'first-of-month') return first;
  return profile.absence === 'received' ? received : monthEnd(received);
}

/** What one file lists, which limits whose absence means anything. */
export class Reach {
  readonly #file: ReplayedFile;
  readonly #kinds = new Set<string>();
  readonly #groups = new Set<string>();
  /** The files that last listed the people in this one. */
  readonly #follows = new Set<ReplayedFile>();
  #earliestStart: CalendarDate | null = null;

  constructor(file: ReplayedFile) {
    this.#file = file;
  }

  follow({ listedIn }: Person): void {
    if (listedIn && listedIn !== this.#file) this.#follows.add(listedIn);
  }

  add({ kind, group, division, start }: Line): void {
    this.#kinds.add(kind);
    if (group || division) this.#groups.add(group || division);
    if (start !== null && (this.#earliestStart === null || start < this.#earliestStart))
      this.#earliestStart = start;
  }

  /** Ends or flags the open lines that this full roster should have listed. */
  settleAbsence(families: readonly Family[], reaches: ReadonlyMap<ReplayedFile, Reach>): Absentee[] {
    const related = new Set([...reaches].filter(([, other]) => this.#replaces(other)).map(([file]) => file));
    const absentees: Absentee[] = [];
    for (const person of families.values().flatMap(membersOf)) {
      for (const line of person.lines) {
        if (!related.has(line.listedIn) || !this.#kinds.has(line.kind) || line.wasMissed) continue;
        // Next year's line may have come in an open enrollment file, ahead of the weekly rosters.
        if (person.listedIn === this.#file && startsAfter(line, this.#file.date)) continue;
        line.wasMissed = true;
        if (person.listedIn !== this.#file) person.family.last = null;
        const statedEnd = line.end;
        if (
          statedEnd !== null &&
          (line.endedBy !== 'file' || daysBetween(this.#file.date, statedEnd) <= LONGEST_NOTICE_DAYS)
        )
          continue;
        const endedOn = statedEnd === null ? this.#endOf(line) : null;
        line.unconfirmedAfter = line.listedIn.date;
        if (endedOn !== null) cut(person, [line], endedOn, 'absence');
        if (line.isMedical && line.isCovered)
          absentees.push({ person, lastListed: line.listedIn.date, endedOn, statedEnd });
      }
    }
    return absentees;
  }

  /** Whether `other` is an earlier word on the same people, and not another group's file or another part of today's. */
  #replaces(other: Reach): boolean {
    const [file, earlier] = [this.#file, other.#file];
    if (earlier === file || earlier.carrier !== file.carrier) return false;
    if (file.masterPolicy && earlier.masterPolicy && file.masterPolicy !== earlier.masterPolicy) return false;
    if (this.#follows.has(earlier)) return true;
    if (earlier.date === file.date && earlier.receivedOn === file.receivedOn) return false;
    return this.#groups.size === 0 || other.#groups.size === 0 || !this.#groups.isDisjointFrom(other.#groups);
  }

  #endOf(line: Line): CalendarDate | null {
    const file = this.#file;
    if (file.profile.absence === 'keep') return null;
    // When all that a roster lists is still to come, it is for open enrollment, and the present year runs out.
    const isAhead =
      this.#earliestStart !== null && this.#earliestStart > monthEnd(file.receivedOn ?? file.date);
    if (isAhead && this.#earliestStart) return addDays(this.#earliestStart, -1);
    if (file.profile.absence === 'last-listed') return monthEnd(line.listedIn.date);
    const end = endByReceipt(file, file.receivedOn ?? file.date);
    if (
      file.receivedOn ||
      monthEnd(end) === monthEnd(endByReceipt(file, addDays(file.date, DAYS_IN_TRANSIT)))
    )
      return end;
    throw new Refusal(
      `${file.name}, dated ${formatDate(file.date)}, leaves people out, and ${file.profile.title} ends their coverage by the month in which it received the file. Import that file by itself and give the day it was received; on the command line, add --as-of.`,
    );
  }
}
