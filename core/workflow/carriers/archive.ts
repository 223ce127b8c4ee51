import { inReplayOrder, type CarrierFile } from '../../model/carriers/carrier-files.ts';
import type { Ein, Ssn } from '../../model/values/identifiers.ts';
import { packContent, readFileRecords, ssnsByEmployeeNumber } from '../../store/queries/carriers.ts';
import type { ChangeSet } from '../../store/journal/change-set.ts';
import type { Store } from '../../store/store.ts';
import type { Values } from '../../store/table.ts';
import { carrierFileContents, carrierFiles } from '../../store/tables/carriers.ts';
import { allProfiles, profileNamed } from './profiles.ts';
import type { ReplayedFile } from './replay-state.ts';

/** Looks up the SSN of an employee number. The roster is read only if a file needs it. */
export function employeeLookup(store: Store, ein: Ein): (employeeNumber: string) => Ssn | undefined {
  let ssns: Map<string, Ssn> | undefined;
  return (number) => (ssns ??= ssnsByEmployeeNumber(store, ein)).get(number.replace(/^0+/, ''));
}

/** Every carrier file that has been imported for one employer, kept so that they can be replayed in date order. */
export class Archive {
  readonly ein: Ein;
  /** The distinct records, packed, in the order in which they were first imported. */
  readonly records: string[] = [];
  readonly #store: Store;
  readonly #numbers = new Map<number, readonly number[]>();
  #numberOf: Map<string, number> | undefined;

  constructor(store: Store, ein: Ein) {
    this.#store = store;
    this.ein = ein;
    for (const { id } of store.all(carrierFiles, { ein })) {
      const { firstNumber, newRecords, numbers } = readFileRecords(store, id);
      for (const [at, record] of newRecords.entries()) this.records[firstNumber + at] = record;
      this.#numbers.set(id, numbers);
    }
  }

  numbersOf(fileId: number): readonly number[] {
    return this.#numbers.get(fileId) ?? [];
  }

  add(changes: ChangeSet, values: Values<CarrierFile>, packed: readonly string[]): CarrierFile {
    const { records } = this;
    const numberOf = (this.#numberOf ??= new Map(
      records.entries().map(([number, record]) => [record, number]),
    ));
    const firstNumber = records.length;
    const numbers = packed.map((record) => {
      const known = numberOf.get(record);
      if (known !== undefined) return known;
      numberOf.set(record, records.length);
      return records.push(record) - 1;
    });
    const file = changes.insert(carrierFiles, values);
    changes.insert(
      carrierFileContents,
      packContent(file.id, { firstNumber, newRecords: records.slice(firstNumber), numbers }),
    );
    this.#numbers.set(file.id, numbers);
    return file;
  }

  /** Oldest first, each with its profile. */
  filesToReplay(): ReplayedFile[] {
    this.#numberOf = undefined;
    const profiles = allProfiles(this.#store);
    return inReplayOrder(this.#store.all(carrierFiles, { ein: this.ein, setAside: false })).map((file) => ({
      ...file,
      profile: profileNamed(profiles, file.source),
      numbers: this.numbersOf(file.id),
    }));
  }
}
