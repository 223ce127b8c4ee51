import { isUtf8 } from 'node:buffer';
import { Refusal } from '../../model/refusal.ts';
import { formatMegabytes, LIMITS } from '../limits.ts';
import { binaryKind, markupKind, WORKBOOK, type Markup } from './file-kinds.ts';

type Encoding = 'utf-8' | 'utf-16le' | 'utf-16be' | 'windows-1252';

const HEAD_BYTES = 64 * 1024;
const PIECE_BYTES = 256 * 1024;

/** A file that the user has chosen, read in pieces so that its size does not matter. */
export interface SourceFile {
  name: string;
  content: Blob;
  isWorkbook: boolean;
  /** For a workbook that is written as text. */
  markup?: Markup | undefined;
  /** The first 64 KB as text, for recognizing the file. Empty for a workbook. */
  head: string;
  encoding: Encoding;
  /** The decoded text without its byte-order mark. `bytesRead` is for reporting progress. */
  pieces(): AsyncIterable<{ text: string; bytesRead: number }>;
}

async function bytesOf(content: Blob, start: number, length: number): Promise<Buffer> {
  return Buffer.from(await content.slice(start, start + length).arrayBuffer());
}

function wideEncoding(head: Buffer): Encoding | undefined {
  if (head[0] === 0xff && head[1] === 0xfe) return 'utf-16le';
  if (head[0] === 0xfe && head[1] === 0xff) return 'utf-16be';
  const sample = head.subarray(0, 400);
  const zeroShare = (parity: number): number =>
    sample.filter((byte, at) => byte === 0 && at % 2 === parity).length / (sample.length / 2);
  if (zeroShare(1) > 0.8 && zeroShare(0) < 0.1) return 'utf-16le';
  return zeroShare(0) > 0.8 && zeroShare(1) < 0.1 ? 'utf-16be' : undefined;
}

/** How many bytes at the end of a piece may belong to a character that continues in the next. */
function unfinishedLength(bytes: Buffer): number {
  const start = bytes.subarray(-3).findLastIndex((byte) => byte >= 0xc0);
  return start < 0 ? 0 : 3 - start;
}

/** Accented Latin letters and curly quotes in UTF-8. As Windows-1252 these pairs are nonsense such as "Ã±". */
const UTF8_LETTER = /[\xc3\xc5][\x80-\x90\x93-\xbf]|\xe2\x80[\x90-\x9d]/;

/** Accented letters stand among plain ones, but other alphabets make whole words of high bytes, or start letters with bytes that are no letter in Windows-1252. */
const NOT_WESTERN = /[\x80-\x9f\xa1-\xff]{4}|[\x81\x8d\x8f\x90\x9d]|[\x82\x83\x88\x89\x8b][\x40-\xfc]/;

async function narrowEncoding(name: string, content: Blob): Promise<Encoding> {
  let [isValid, hasUtf8, isForeign] = [true, false, false];
  for (let start = 0; start < content.size;) {
    const bytes = await bytesOf(content, start, 4 * PIECE_BYTES);
    const isLast = start + bytes.length >= content.size;
    const whole = isLast ? bytes : bytes.subarray(0, bytes.length - unfinishedLength(bytes));
    const text = whole.toString('latin1');
    if (!isUtf8(whole)) [isValid, isForeign] = [false, isForeign || NOT_WESTERN.test(text)];
    hasUtf8 ||= UTF8_LETTER.test(text);
    start += whole.length;
  }
  if (isValid) return 'utf-8';
  if (!hasUtf8 && !isForeign) return 'windows-1252';
  throw new Refusal(
    !hasUtf8
      ? `${name} is in an encoding other than UTF-8, UTF-16 or Windows-1252, such as a Cyrillic or Asian one, so its names would be garbled. Open it in the program that made it, and save it as CSV UTF-8.`
      : `${name} mixes UTF-8 with another encoding, so its accented letters cannot be trusted. Open it, check the names, and save it as CSV UTF-8.`,
  );
}

async function decoderFor(encoding: Encoding): Promise<(bytes: Buffer, more: boolean) => string> {
  if (encoding === 'windows-1252') {
    const { default: iconv } = await import('iconv-lite');
    return (bytes) => iconv.decode(bytes, encoding);
  }
  const decoder = new TextDecoder(encoding);
  return (bytes, more) => decoder.decode(bytes, { stream: more });
}

async function* piecesOf(
  content: Blob,
  encoding: Encoding,
): AsyncGenerator<{ text: string; bytesRead: number }> {
  const decode = await decoderFor(encoding);
  for (let start = 0; start < content.size; start += PIECE_BYTES) {
    const bytesRead = Math.min(start + PIECE_BYTES, content.size);
    yield { text: decode(await bytesOf(content, start, PIECE_BYTES), bytesRead < content.size), bytesRead };
  }
}

/** Refuses a file that is empty, too large, or neither text nor a workbook. */
export async function openSourceFile(name: string, content: Blob): Promise<SourceFile> {
  if (content.size === 0) throw new Refusal(`${name} is empty. Save or download it again.`);
  if (content.size > LIMITS.fileBytes) {
    throw new Refusal(
      `${name} is ${formatMegabytes(content.size)}, and the limit is ${formatMegabytes(LIMITS.fileBytes)}. Split it into smaller files.`,
    );
  }
  const start = await bytesOf(content, 0, HEAD_BYTES);
  const wide = wideEncoding(start);
  const kind = binaryKind(start, wide !== undefined);
  if (kind !== undefined && kind !== WORKBOOK) throw new Refusal(`${name} is ${kind}`);
  const isBinary = kind === WORKBOOK;
  const encoding = isBinary ? 'utf-8' : (wide ?? (await narrowEncoding(name, content)));
  const text = isBinary ? '' : (await decoderFor(encoding))(start, true);
  const markup = markupKind(text);
  const isWorkbook = isBinary || markup !== undefined;
  const head = isWorkbook ? '' : text;
  return { name, content, isWorkbook, markup, head, encoding, pieces: () => piecesOf(content, encoding) };
}

/** The whole text, for a format that cannot be read in pieces. */
export async function wholeText(file: SourceFile): Promise<string> {
  let whole = '';
  for await (const { text } of file.pieces()) whole += text;
  return whole;
}
