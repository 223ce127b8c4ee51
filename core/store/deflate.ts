import { promisify } from 'node:util';
import { deflateRaw, inflateRaw, inflateRawSync } from 'node:zlib';

// V8 collects its whole heap for every 64 MB of new buffers, so this makes as few as it can.
const DEFLATED_ROOM = 48 * 1024;
const INFLATED_ROOM = 640 * 1024;
const MOST_BYTES_A_CHARACTER = 3;
const spareBuffers: Buffer[] = [];

const deflateElsewhere = promisify(deflateRaw);
const inflateElsewhere = promisify(inflateRaw);

/** Gathers text as bytes. That is three times quicker than joining it, and leaves no long strings to collect. */
export class TextBlock {
  #buffer = spareBuffers.pop() ?? Buffer.alloc(INFLATED_ROOM);
  #size = 0;

  get byteSize(): number {
    return this.#size;
  }

  add(text: string): this {
    const needed = this.#size + text.length * MOST_BYTES_A_CHARACTER;
    if (needed > this.#buffer.length) this.#buffer = Buffer.concat([this.#buffer], needed * 2);
    this.#size += this.#buffer.write(text, this.#size);
    return this;
  }

  toString(): string {
    return this.#buffer.toString('utf8', 0, this.#size);
  }

  /** Ends the block, on another core. Forms are so alike that the quickest level already shrinks them tenfold. */
  async deflate(): Promise<Uint8Array> {
    const options = { level: 1, chunkSize: DEFLATED_ROOM };
    const deflated = await deflateElsewhere(this.#buffer.subarray(0, this.#size), options);
    spareBuffers.push(this.#buffer);
    // A copy, because zlib hands back a view of a larger buffer.
    return new Uint8Array(deflated);
  }
}

export function deflate(text: string): Promise<Uint8Array> {
  return new TextBlock().add(text).deflate();
}

export function inflate(deflated: Uint8Array): Buffer {
  return inflateRawSync(deflated, { chunkSize: INFLATED_ROOM });
}

/** Gives each piece to `take`, which must not keep it, while the next is inflated on another core. */
export async function inflateEach(
  pieces: readonly Uint8Array[],
  take: (bytes: Buffer) => void,
): Promise<void> {
  const start = (piece: Uint8Array | undefined): Promise<Buffer> | undefined =>
    piece && inflateElsewhere(piece, { chunkSize: INFLATED_ROOM });
  let bytes = await start(pieces[0]);
  for (let at = 1; bytes; at++) {
    const next = start(pieces[at]);
    try {
      take(bytes);
      // Frees the memory now, and not at the next collection.
      (bytes.buffer as ArrayBuffer).transfer(0);
    } finally {
      bytes = await next;
    }
  }
}
