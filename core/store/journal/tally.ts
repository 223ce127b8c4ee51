import type { ChangeCounts, RowChange } from '../../model/changes.ts';
import type { Store } from '../store.ts';
import { journalledTable } from '../tables/index.ts';

type Action = RowChange['action'];

class TableTally {
  /** Ids only rise, so every row from this one on was added by the same change set. */
  #firstAdded = Infinity;
  #added = 0;
  readonly #removed = new Set<number>();
  /** With repeats. Sorting them out once is far quicker than keeping a large set. */
  readonly #changed: number[] = [];

  note(action: Action, id: number): void {
    if (action === 'added') {
      this.#firstAdded = Math.min(this.#firstAdded, id);
      this.#added += 1;
    } else if (action === 'removed') {
      this.#removed.add(id);
      if (id >= this.#firstAdded) this.#added -= 1;
    } else if (id < this.#firstAdded) this.#changed.push(id);
  }

  get counts(): Omit<ChangeCounts, 'kind'> {
    const changed = new Float64Array(this.#changed)
      .sort()
      .filter((id, at, all) => id !== all[at - 1] && !this.#removed.has(id));
    return { added: this.#added, changed: changed.length, removed: this.#removed.size };
  }
}

/** Counts the rows that one change set touches, each once, by what became of it. */
export class Tally {
  readonly #tables = new Map<string, TableTally>();

  /** Starts from what the journal already holds for the change set. */
  constructor(store: Store, changeSetId: number) {
    const entries = store
      .sql(
        `SELECT table_name, row_id, iif(before IS NULL, 'added', iif(after IS NULL, 'removed', 'changed'))
         FROM change WHERE change_set_id = ? ORDER BY id`,
      )
      .raw()
      .iterate(changeSetId) as Iterable<[string, number, Action]>;
    for (const [tableName, id, action] of entries) this.note(tableName, id, action);
  }

  note(tableName: string, id: number, action: Action): void {
    const tally = this.#tables.get(tableName) ?? new TableTally();
    this.#tables.set(tableName, tally);
    tally.note(action, id);
  }

  /** In the order in which the tables were first written. */
  get counts(): ChangeCounts[] {
    return [...this.#tables].map(([name, { counts }]) => ({
      kind: journalledTable(name).definition.kind,
      ...counts,
    }));
  }
}
