import type { ReportProgress } from '../../model/progress.ts';
import type { ChangeSet } from '../../store/journal/change-set.ts';
import type { Absentee } from './absence.ts';
import { employeeLookup, type Archive } from './archive.ts';
import type { People } from './people.ts';
import type { Person } from './replay-state.ts';
import { replay } from './replay.ts';
import { savePeople, type Saved } from './save-people.ts';

export interface Replayed {
  people: People;
  saved: Saved;
  /** By the id of the roster that leaves them out. */
  absentees: Map<number, readonly Absentee[]>;
  /** What is in doubt about one record of one file. Each doubt is given once. */
  doubtsOf(fileId: number, number: number, person: Person): string[];
}

/** Replays an employer's files, and makes the enrollments agree. Doubts are kept for the `watched` files. */
export function replayAndSave(
  changes: ChangeSet,
  archive: Archive,
  progress: ReportProgress,
  watched: ReadonlySet<number> = new Set(),
): Replayed {
  const doubts = new Map<string | Person, Set<string>>();
  const note = (key: string | Person, message: string): void =>
    void doubts.set(key, (doubts.get(key) ?? new Set<string>()).add(message));
  const absentees: Replayed['absentees'] = new Map();
  const people = replay(archive.records, archive.filesToReplay(), {
    progress,
    ssnOfEmployee: employeeLookup(changes.store, archive.ein),
    doubt: ({ id }, number, message) => {
      if (watched.has(id)) note(`${id} ${number}`, message);
    },
    absent: ({ id }, missing) => {
      if (watched.has(id)) absentees.set(id, missing);
    },
  });
  const saved = savePeople(changes, archive, people, { progress, doubt: note });
  const take = (key: string | Person): string[] => {
    const messages = [...(doubts.get(key) ?? [])];
    doubts.delete(key);
    return messages;
  };
  return {
    people,
    saved,
    absentees,
    doubtsOf: (fileId, number, person) =>
      doubts.size === 0 ? [] : [...take(`${fileId} ${number}`), ...take(person)],
  };
}
