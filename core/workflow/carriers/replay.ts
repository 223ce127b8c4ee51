import { lastFileDates } from '../../model/carriers/carrier-files.ts';
import { covers } from '../../model/facts/spans.ts';
import { addDays } from '../../model/values/dates.ts';
import type { Ssn } from '../../model/values/identifiers.ts';
import { isPackedSubscriber, unpackRecord } from '../../model/carriers/packed-record.ts';
import type { ReportProgress } from '../../model/progress.ts';
import { Reach, type Absentee } from './absence.ts';
import { applyFamily, continuesAlone, endAtFormerCarrier } from './family.ts';
import { People } from './people.ts';
import { cut, membersOf, type Family, type Person, type ReplayedFile } from './replay-state.ts';

export interface ReplayHooks {
  ssnOfEmployee: (employeeNumber: string) => Ssn | undefined;
  progress: ReportProgress;
  /** `number` is the record's place in the employer's list of distinct records. */
  doubt?: (file: ReplayedFile, number: number, message: string) => void;
  absent?: (file: ReplayedFile, absentees: readonly Absentee[]) => void;
}

const FAMILIES_BETWEEN_REPORTS = 2000;
const LISTED_TWICE =
  'The file has this record twice, with no SSN, and it was read as one person. If they are twins, add the other, or import a later file that names them.';

function repeats({ last }: Family, file: ReplayedFile, numbers: readonly number[]): boolean {
  if (!last || last.file.profile !== file.profile || last.file.carrier !== file.carrier) return false;
  return last.numbers.length === numbers.length && last.numbers.every((number, at) => number === numbers[at]);
}

class Replay {
  readonly people: People;
  readonly #records: readonly string[];
  readonly #hooks: ReplayHooks;
  readonly #reaches = new Map<ReplayedFile, Reach>();

  constructor(records: readonly string[], files: readonly ReplayedFile[], hooks: ReplayHooks) {
    this.#records = records;
    this.#hooks = hooks;
    this.people = new People(records, files, hooks.ssnOfEmployee);
  }

  apply(file: ReplayedFile): void {
    const reach = new Reach(file);
    this.#reaches.set(file, reach);
    const families = this.#gather(file, reach);
    const continuing = new Map<Ssn, Person>();
    let done = 0;
    for (const [family, numbers] of families) {
      if (done++ % FAMILIES_BETWEEN_REPORTS === 0)
        this.#hooks.progress(`Replaying ${file.name}`, done, families.size);
      const repeated = repeats(family, file, numbers) ? family.last?.file : undefined;
      if (!repeated) this.#applyFamily(family, numbers, file);
      family.last = { file, numbers };
      for (const person of membersOf(family)) {
        for (const line of person.lines) {
          if (line.listedIn === repeated) line.listedIn = file;
          if (line.listedIn === file) reach.add(line);
        }
      }
      if (!repeated && family.ssn && family.subscriber?.lines.some(continuesAlone))
        continuing.set(family.ssn, family.subscriber);
    }
    if (continuing.size > 0) this.#leaveOldFamilies(continuing, file);
    if (file.kind !== 'full') return;
    const absentees = reach.settleAbsence(this.people.families, this.#reaches);
    this.#hooks.absent?.(file, absentees);
  }

  /** Each family's records. Subscribers are found first, as a file may list a dependent ahead of one. */
  #gather(file: ReplayedFile, reach: Reach): Map<Family, number[]> {
    const { people } = this;
    const list = (person: Person): Person => {
      reach.follow(person);
      person.listedIn = file;
      return person;
    };
    for (const number of file.numbers) {
      const known = people.byNumber[number];
      if (known) list(known);
    }
    for (const number of file.numbers) {
      if (!people.byNumber[number] && isPackedSubscriber(this.#records[number] ?? ''))
        list(people.subscriber(number, file, this.#doubter(file, number)));
    }
    const families = new Map<Family, number[]>();
    let previous: Family | undefined;
    for (const number of file.numbers) {
      const person =
        people.byNumber[number] ??
        list(people.dependent(number, file, previous, this.#doubter(file, number)));
      if (person === person.family.subscriber) previous = person.family;
      const numbers = families.get(person.family);
      if (!numbers) families.set(person.family, [number]);
      else if (!numbers.includes(number)) families.set(person.family, numbers.concat(number));
      else if (person.ssn === null && person !== person.family.subscriber)
        this.#doubter(file, number)(LISTED_TWICE);
    }
    return families;
  }

  #doubter(file: ReplayedFile, number: number): (message: string) => void {
    return (message) => this.#hooks.doubt?.(file, number, message);
  }

  #applyFamily(family: Family, numbers: readonly number[], file: ReplayedFile): void {
    const listings = numbers.flatMap((number) => {
      const person = this.people.byNumber[number];
      if (!person) return [];
      person.numbers = person.numbers.filter((other) => other !== number).concat(number);
      return {
        person,
        record: unpackRecord(this.#records[number] ?? ''),
        doubt: this.#doubter(file, number),
      };
    });
    applyFamily(family, listings, file);
  }

  /** A survivor or COBRA member who now has a contract of their own has left the one they were a dependent on. */
  #leaveOldFamilies(continuing: ReadonlyMap<Ssn, Person>, file: ReplayedFile): void {
    for (const dependent of this.people.families.values().flatMap(({ dependents }) => dependents)) {
      for (const own of (dependent.ssn && continuing.get(dependent.ssn)?.lines) ?? []) {
        const { start, kind, carrier } = own;
        if (start === null || !continuesAlone(own)) continue;
        const old = dependent.lines.filter(
          (line) =>
            line.kind === kind &&
            line.carrier === carrier &&
            line.listedIn !== file &&
            line.start !== start &&
            covers(line, start),
        );
        cut(dependent, old, addDays(start, -1), 'later line');
      }
    }
  }
}

/** Works out who was covered when, from one employer's files in date order. Nothing is stored. */
export function replay(
  records: readonly string[],
  files: readonly ReplayedFile[],
  hooks: ReplayHooks,
): People {
  const state = new Replay(records, files, hooks);
  for (const file of files) state.apply(file);
  const lastDates = lastFileDates(files);
  if (lastDates.size > 1) for (const family of state.people.families) endAtFormerCarrier(family, lastDates);
  return state.people;
}
