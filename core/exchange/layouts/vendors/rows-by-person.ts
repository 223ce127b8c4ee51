import type { Ein, Ssn } from '../../../model/values/identifiers.ts';
import type { ImportRun, Outcome } from '../../import-run.ts';
import type { SourceRow } from '../../tables/sheet.ts';

export interface PersonRows<Row> {
  ein: Ein;
  ssn: Ssn;
  rows: [Row, ...Row[]];
  numbers: number[];
}

/**
 * Holds rows back until the end of a file, so that each person's are stored together. Check a row before
 * adding it: its cells are let go, so it can no longer be set aside as a bad row.
 */
export class RowsByPerson<Row> {
  readonly #people = new Map<string, PersonRows<Row>>();

  get(ein: Ein, ssn: Ssn): PersonRows<Row> | undefined {
    return this.#people.get(ein + ssn);
  }

  all(): Iterable<PersonRows<Row>> {
    return this.#people.values();
  }

  add(ein: Ein, ssn: Ssn, row: Row, source: SourceRow): 'deferred' {
    const person = this.get(ein, ssn);
    person?.rows.push(row);
    person?.numbers.push(source.number);
    if (!person) this.#people.set(ein + ssn, { ein, ssn, rows: [row], numbers: [source.number] });
    return 'deferred';
  }

  saveEach(run: ImportRun, save: (person: PersonRows<Row>) => Outcome): void {
    let done = 0;
    for (const person of this.#people.values()) {
      run.progress(done++ / this.#people.size);
      const sources = person.numbers.map((number) => ({ number, cells: [] }));
      run.attempt(sources, () => save(person));
    }
  }
}
