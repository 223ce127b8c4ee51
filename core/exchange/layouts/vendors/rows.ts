import { touches, type Span } from '../../../model/facts/benefits.ts';
import { firstDayOf, lastDayOf } from '../../../model/values/dates.ts';
import type { Ein, Ssn } from '../../../model/values/identifiers.ts';
import { Refusal } from '../../../model/refusal.ts';
import { RowProblem, type ImportRun, type Outcome } from '../../import-run.ts';
import type { ExportScope } from '../../layout.ts';
import type { SourceRow } from '../../tables/sheet.ts';

/** A writer refuses before it writes, so in an import its refusal costs one row and not the file. */
export function forOneRow<T>(write: () => T): T {
  try {
    return write();
  } catch (error) {
    throw error instanceof Refusal ? new RowProblem('', error.message) : error;
  }
}

/** Whether `--year` takes in this span. One with no start is in every year up to its end. */
export function isInScope({ start, end }: Span, { taxYear }: ExportScope): boolean {
  if (taxYear === undefined) return true;
  const first = firstDayOf(taxYear, 1);
  return touches({ start: start ?? first, end }, first, lastDayOf(taxYear, 12));
}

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
