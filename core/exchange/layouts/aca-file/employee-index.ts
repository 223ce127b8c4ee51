import { isFiller, type Ssn } from '../../../model/values/identifiers.ts';
import { listName } from '../../../model/values/names.ts';
import { looseKey } from '../../../model/values/text.ts';
import { employeeIdentities, type EmployeeIdentity } from '../../../store/queries/employee-lists.ts';
import type { Store } from '../../../store/store.ts';
import { asWhole } from '../../cells/cells.ts';
import { RowProblem } from '../../import-run.ts';

/** What a row says about which employee it means. A part is `undefined` when the file lacks its column. */
export interface Identity {
  ssn: Ssn | null | undefined;
  employeeNumber: string | undefined;
  /** As "Last, First Middle". */
  name: string | undefined;
  /** 1, 2 and so on, among records with one SSN, employee number and name. */
  occurrence: number | null | undefined;
}

export interface IndexEntry extends EmployeeIdentity {
  /** The row of this file that took the record. */
  row: number | null;
}

/** A spreadsheet turns 0041 into 41, or 41.0. */
export function numberKey(employeeNumber: string): string {
  return asWhole(employeeNumber)
    .replace(/^0+(?=\d+$)/, '')
    .toUpperCase();
}

function nameKeyOf({ name }: Pick<IndexEntry, 'name'>): string {
  return looseKey(listName(name));
}

export function hasName(entry: IndexEntry, name: string | undefined): boolean {
  return name !== undefined && nameKeyOf(entry) === looseKey(name);
}

/** Those that pass `test`, or all of them when none does. */
function prefer<T>(all: readonly T[], test: (one: T) => boolean): readonly T[] {
  const passing = all.length > 1 ? all.filter(test) : all;
  return passing.length > 0 ? passing : all;
}

class Lookup {
  /** Nearly every key has one entry, and an array for each would double the index. */
  readonly #entries = new Map<string, IndexEntry | IndexEntry[]>();
  readonly #keyOf: (entry: IndexEntry) => string;

  constructor(keyOf: (entry: IndexEntry) => string, entries: readonly IndexEntry[]) {
    this.#keyOf = keyOf;
    for (const entry of entries) this.add(entry);
  }

  get(key: string): readonly IndexEntry[] {
    const found = this.#entries.get(key) ?? [];
    return 'id' in found ? [found] : found;
  }

  add(entry: IndexEntry): void {
    const key = this.#keyOf(entry);
    if (key === '') return;
    const found = this.#entries.get(key);
    if (Array.isArray(found)) found.push(entry);
    else this.#entries.set(key, found ? [found, entry] : entry);
  }

  remove(entry: IndexEntry): void {
    const key = this.#keyOf(entry);
    if (key !== '')
      this.#entries.set(
        key,
        this.get(key).filter((other) => other !== entry),
      );
  }
}

/** Finds one employer's employees by SSN, employee number or name. */
export class EmployeeIndex {
  readonly #all: IndexEntry[];
  readonly #bySsn: Lookup;
  readonly #byNumber: Lookup;
  /** Built when first needed: most files never ask for it. */
  #byName: Lookup | undefined;

  constructor(store: Store, employerId: number) {
    this.#all = Array.from(employeeIdentities(store, employerId), ({ id, ssn, employeeNumber, name }) => ({
      id,
      ssn,
      employeeNumber,
      name,
      row: null,
    }));
    this.#bySsn = new Lookup(({ ssn }) => ssn ?? '', this.#all);
    this.#byNumber = new Lookup(({ employeeNumber }) => numberKey(employeeNumber), this.#all);
  }

  withSsn(ssn: Ssn): readonly IndexEntry[] {
    return this.#bySsn.get(ssn);
  }

  withNumber(employeeNumber: string): readonly IndexEntry[] {
    return this.#byNumber.get(numberKey(employeeNumber));
  }

  /** The records that fit best. One with another employee number never fits. */
  candidates({ ssn, employeeNumber, name, occurrence }: Identity): readonly IndexEntry[] {
    let found = ssn
      ? this.withSsn(ssn)
      : employeeNumber
        ? this.withNumber(employeeNumber)
        : this.#withName(name ?? '');
    if (found.length === 0) return found;
    if (occurrence) {
      const isTwin = (entry: IndexEntry): boolean =>
        entry.ssn === (ssn ?? null) &&
        numberKey(entry.employeeNumber) === numberKey(employeeNumber ?? '') &&
        hasName(entry, name);
      return found.filter(isTwin).slice(occurrence - 1, occurrence);
    }
    if (employeeNumber) {
      const key = numberKey(employeeNumber);
      found = found.filter((entry) => entry.employeeNumber === '' || numberKey(entry.employeeNumber) === key);
    }
    if (ssn && name && isFiller(ssn))
      found = found.filter(
        (entry) => hasName(entry, name) || (!!employeeNumber && entry.employeeNumber !== ''),
      );
    found = prefer(found, (entry) => entry.ssn === ssn);
    found = prefer(found, (entry) => entry.employeeNumber === employeeNumber);
    if (employeeNumber) found = prefer(found, (entry) => entry.employeeNumber !== '');
    return prefer(found, (entry) => hasName(entry, name));
  }

  /** The employee that a row refers to, who must be on file. */
  require(identity: Identity, column: string): IndexEntry {
    const { ssn, employeeNumber, name } = identity;
    if (!ssn && !employeeNumber && !name)
      throw new RowProblem(
        column,
        'The row does not say which employee it is for. Give the SSN or the employee number.',
      );
    const found = this.candidates(identity);
    const [entry, another] = found;
    if (entry && !another) return entry;
    if (entry)
      throw new RowProblem(
        column,
        `${found.length} employees on file fit this row. Add an Employee Number column to say which, or merge them.`,
      );
    const by = [ssn && 'SSN', employeeNumber && 'employee number'].filter(Boolean).join(' and ') || 'name';
    throw new RowProblem(
      column,
      `No employee of this employer and year has this ${by}. Correct it, or add the employee first.`,
    );
  }

  /** Notes a new or changed record, and the row that took it. */
  record(
    { id, ssn, employeeNumber, name }: EmployeeIdentity,
    row: number,
    entry: IndexEntry | undefined,
  ): IndexEntry {
    const lookups = [this.#bySsn, this.#byNumber, ...(this.#byName ? [this.#byName] : [])];
    const now = { id, ssn, employeeNumber, name, row };
    const isAlike =
      entry?.ssn === ssn &&
      entry.employeeNumber === employeeNumber &&
      (!this.#byName || nameKeyOf(entry) === nameKeyOf(now));
    if (isAlike) return Object.assign(entry, now);
    if (entry) for (const lookup of lookups) lookup.remove(entry);
    else this.#all.push(now);
    const kept = Object.assign(entry ?? now, now);
    for (const lookup of lookups) lookup.add(kept);
    return kept;
  }

  #withName(name: string): readonly IndexEntry[] {
    return (this.#byName ??= new Lookup(nameKeyOf, this.#all)).get(looseKey(name));
  }
}

/** Gives each employer's index, read once for the file. */
export function employeeIndexes(store: Store): (employerId: number) => EmployeeIndex {
  const indexes = new Map<number, EmployeeIndex>();
  return (employerId) => {
    let index = indexes.get(employerId);
    if (!index) indexes.set(employerId, (index = new EmployeeIndex(store, employerId)));
    return index;
  };
}

/** Numbers the records that share an SSN and an employee number, so that an export can tell them apart. */
export function occurrences(all: readonly EmployeeIdentity[]): Map<number, number> {
  const numbered = new Map<number, number>();
  const alike = Map.groupBy(all, ({ ssn, employeeNumber }) => `${ssn} ${numberKey(employeeNumber)}`);
  for (const group of alike.values()) {
    if (group.length === 1) continue;
    for (const namesakes of Map.groupBy(group, nameKeyOf).values()) {
      if (namesakes.length === 1 && group[0]?.employeeNumber === '') continue;
      for (const [at, { id }] of namesakes.entries()) numbered.set(id, at + 1);
    }
  }
  return numbered;
}
