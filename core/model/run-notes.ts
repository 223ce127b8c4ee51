/** What a load or a roll has to say beside its changes. */
export interface RunNote {
  /** `skipped`: left out or left alone. `check`: done, and worth a look. */
  kind: 'skipped' | 'check';
  text: string;
  /** How many people it is about; 0 for a note about the employer. */
  count: number;
  /** The names of the first of them. */
  people: string[];
  /** A code was left empty, or a person without a form, for want of a fact. */
  isMissingFact?: true;
}

const MAX_NAMED = 200;

/** A function is called only for the few who are named. */
export type Named = string | (() => string);

/** Gathers people under the reason that they share. */
export class RunNotes {
  readonly #byText = new Map<string, RunNote>();

  skip(text: string, person?: Named): void {
    this.#add('skipped', text, person);
  }

  check(text: string, person?: Named): void {
    this.#add('check', text, person);
  }

  lacks(kind: RunNote['kind'], text: string, person: Named): void {
    this.#add(kind, text, person).isMissingFact = true;
  }

  /** What needs a look comes first. */
  list(): RunNote[] {
    return [...this.#byText.values()].sort((a, b) => a.kind.localeCompare(b.kind));
  }

  #add(kind: RunNote['kind'], text: string, person: Named | undefined): RunNote {
    const note = this.#byText.get(text) ?? { kind, text, count: 0, people: [] };
    this.#byText.set(text, note);
    if (person === undefined) return note;
    note.count += 1;
    if (note.people.length < MAX_NAMED) note.people.push(typeof person === 'string' ? person : person());
    return note;
  }
}

/** Goes with every count that is taken from paychecks. */
export const COUNT_CAUTION =
  'Verify the counts from paychecks. They take everyone paid in the month, so unpaid leave, a last check after leaving, a change of hours or a waiting period can make them wrong';
