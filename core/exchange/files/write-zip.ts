// fflate can also write a ZIP file in pieces, but puts each size after its data, where some readers miss it.
import { constants, crc32, deflateRawSync } from 'node:zlib';
import { sumOf } from '../../model/values/sums.ts';

export interface ZipEntry {
  /** In ASCII. */
  path: string;
  pieces: Iterable<string>;
}

const PIECE_BYTES = 512_000;
const MOST_BYTES_A_CHARACTER = 3;
const [LOCAL_HEADER, CENTRAL_HEADER, END_OF_DIRECTORY] = [0x04034b50, 0x02014b50, 0x06054b50];
const VERSION = 20;
const DEFLATED = 8;
/** January 1, 1980, so that equal contents give equal files. */
const FIRST_DAY = 0x21;

function shorts(...values: number[]): Buffer {
  const bytes = Buffer.alloc(2 * values.length);
  for (const [at, value] of values.entries()) bytes.writeUInt16LE(value, 2 * at);
  return bytes;
}

function longs(...values: number[]): Buffer {
  const bytes = Buffer.alloc(4 * values.length);
  for (const [at, value] of values.entries()) bytes.writeUInt32LE(value, 4 * at);
  return bytes;
}

function compress(pieces: Iterable<string>): { data: Uint8Array[]; crc: number; size: number } {
  const deflated: Uint8Array[] = [];
  let [crc, size] = [0, 0];
  let buffer = Buffer.alloc(PIECE_BYTES);
  let filled = 0;
  function flush(finishFlush: number): void {
    const bytes = buffer.subarray(0, filled);
    [crc, size, filled] = [crc32(bytes, crc), size + filled, 0];
    deflated.push(new Uint8Array(deflateRawSync(bytes, { level: 3, finishFlush })));
  }
  for (const piece of pieces) {
    const needed = piece.length * MOST_BYTES_A_CHARACTER;
    if (filled + needed > buffer.length) flush(constants.Z_SYNC_FLUSH);
    if (needed > buffer.length) buffer = Buffer.alloc(needed);
    filled += buffer.write(piece, filled);
  }
  flush(constants.Z_FINISH);
  return { data: deflated, crc, size };
}

/** Compresses each entry's text as it comes, one entry after another. Gives the file in pieces. */
export function writeZip(entries: readonly ZipEntry[]): Uint8Array[] {
  const body: Uint8Array[] = [];
  const directory: Buffer[] = [];
  let offset = 0;
  for (const { path, pieces } of entries) {
    const { data, crc, size } = compress(pieces);
    const packedSize = sumOf(data, ({ length }) => length);
    const name = Buffer.from(path);
    const facts = [
      shorts(VERSION, 0, DEFLATED, 0, FIRST_DAY),
      longs(crc, packedSize, size),
      shorts(name.length, 0),
    ];
    const header = Buffer.concat([longs(LOCAL_HEADER), ...facts, name]);
    body.push(header, ...data);
    directory.push(longs(CENTRAL_HEADER), shorts(VERSION), ...facts, shorts(0, 0, 0), longs(0, offset), name);
    offset += header.length + packedSize;
  }
  const listing = Buffer.concat(directory);
  const counts = shorts(0, 0, entries.length, entries.length);
  const end = [longs(END_OF_DIRECTORY), counts, longs(listing.length, offset), shorts(0)];
  return [...body, listing, ...end];
}
