import { isEmptyRow, type SourceRow } from '../sheet.ts';

const BATCH_CHARACTERS = 200_000;

/** A sheet's rows as JSON, a tenth of their size as objects. Plain data, so that it can leave a thread. */
export interface PackedRows {
  batches: Uint8Array[];
  lastNumber: number;
}

/** Takes rows in order, and leaves out the empty ones. */
export class RowPacker {
  readonly #packed: PackedRows = { batches: [], lastNumber: 0 };
  #batch = '';

  add(row: SourceRow): void {
    this.#packed.lastNumber = row.number;
    if (isEmptyRow(row.cells)) return;
    this.#batch += (this.#batch ? ',' : '') + JSON.stringify(row);
    if (this.#batch.length > BATCH_CHARACTERS) this.#endBatch();
  }

  finish(): PackedRows {
    if (this.#batch) this.#endBatch();
    return this.#packed;
  }

  #endBatch(): void {
    this.#packed.batches.push(new TextEncoder().encode(`[${this.#batch}]`));
    this.#batch = '';
  }
}

export function* unpackRows({ batches }: PackedRows): Generator<SourceRow> {
  for (const batch of batches) yield* JSON.parse(new TextDecoder().decode(batch)) as SourceRow[];
}
