const MEGABYTE = 1024 * 1024;

export const LIMITS = {
  fileBytes: 500 * MEGABYTE,
  rows: 5_000_000,
  columns: 2_000,
  /** One row of a text file. A longer one is nearly always a quotation mark that never closes. */
  rowCharacters: MEGABYTE,
  /** Far more than any value needs. Some parsers take time with the square of a value's length. */
  cellCharacters: 5_000,
  unpackedBytes: 250 * MEGABYTE,
  /** Past this, the fault is with the file as a whole. */
  badRows: 100_000,
} as const;

export function formatMegabytes(bytes: number): string {
  return `${Math.ceil(bytes / MEGABYTE).toLocaleString('en-US')} MB`;
}
