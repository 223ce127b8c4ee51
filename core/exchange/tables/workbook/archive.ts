import { Unzip, UnzipInflate, unzipSync } from 'fflate';
import { Refusal } from '../../../model/refusal.ts';
import { formatMegabytes, LIMITS } from '../../limits.ts';

/** Deflate expands a thousandfold at most, which bounds the memory that one piece can take. */
const PACKED_PIECE_BYTES = 16 * 1024;
const MOST_PARTS = 10_000;

export function tooLarge(fileName: string): Refusal {
  return new Refusal(
    `${fileName} unpacks to more than ${formatMegabytes(LIMITS.unpackedBytes)}, the limit for a workbook. Save its sheets as CSV.`,
  );
}

export function isArchive(bytes: Uint8Array): boolean {
  return bytes[0] === 0x50 && bytes[1] === 0x4b;
}

/** What the file says that it unpacks to, without unpacking any of it. */
export function declaredSize(bytes: Uint8Array): number {
  let [size, parts] = [0, 0];
  function count({ originalSize }: { originalSize: number }): false {
    if (++parts > MOST_PARTS) throw new Error('The directory does not end.');
    size += originalSize;
    return false;
  }
  try {
    if (isArchive(bytes)) unzipSync(bytes, { filter: count });
  } catch {
    // Reading it will name the damage.
  }
  return Math.max(size, bytes.length);
}

export type PartReader = (piece: Uint8Array, isLast: boolean) => void;

/** Unpacks, in pieces, each part that `readerFor` gives a reader for. The sizes that a ZIP file declares may be wrong. */
export function readParts(
  fileName: string,
  bytes: Uint8Array,
  readerFor: (part: string) => PartReader | undefined,
): void {
  let [declared, unpacked] = [0, 0];
  let failure: unknown;
  const unzip = new Unzip((entry) => {
    declared += entry.originalSize ?? 0;
    const read = readerFor(entry.name);
    if (!read) return;
    entry.ondata = (error, piece, isLast) => {
      // What is thrown here would come back as a second call.
      try {
        if (error) throw error;
        unpacked += piece.length;
        read(piece, isLast);
      } catch (cause) {
        failure ??= cause;
      }
    };
    entry.start();
  });
  unzip.register(UnzipInflate);
  for (let start = 0; start < bytes.length; start += PACKED_PIECE_BYTES) {
    const end = start + PACKED_PIECE_BYTES;
    unzip.push(bytes.subarray(start, end), end >= bytes.length);
    if (Math.max(declared, unpacked) > LIMITS.unpackedBytes) throw tooLarge(fileName);
    if (failure) throw failure;
  }
}
