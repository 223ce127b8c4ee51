import { strFromU8, unzipSync, zipSync } from 'fflate';
import { readParts } from './archive.ts';
import { clockText, percentText } from './cell-text.ts';

const MANIFEST = 'META-INF/manifest.xml';
const MOST_MANIFEST_BYTES = 1024 * 1024;
const PARTS_WITH_CELLS = new Set([MANIFEST, 'content.xml', 'styles.xml']);
const DURATION = /:time-value="(-?)P(?:(\d+)D)?T?(?:(\d+)H)?(?:(\d+)M)?(?:([\d.]+)S)?"/;

/** The manifest is the one part of an .ods file that a password leaves readable. */
export function hasPassword(bytes: Uint8Array): boolean {
  const manifest = unzipSync(bytes, {
    filter: ({ name, originalSize }) => name === MANIFEST && originalSize < MOST_MANIFEST_BYTES,
  })[MANIFEST];
  return manifest !== undefined && strFromU8(manifest).includes('encryption-data');
}

function textOf(tag: string, type: string): string | undefined {
  // Day 0, which SheetJS would count as -1.
  if (type === 'date') return /:date-value="1899-12-30(?:T00:00:00)?"/.test(tag) ? '0' : undefined;
  if (type === 'percentage') {
    const value = /office:value="([^"]+)"/.exec(tag)?.[1];
    return value && percentText(Number(value));
  }
  const [found, sign, days = 0, hours = 0, minutes = 0, seconds = 0] = DURATION.exec(tag) ?? [];
  const total = ((Number(days) * 24 + Number(hours)) * 60 + Number(minutes)) * 60 + Number(seconds);
  return found && clockText(sign ? -total : total);
}

/**
 * An .ods file with its times and percentages turned into text. SheetJS drops a time's minus sign and its fraction of a
 * second, and misses a format that a cell has from its column.
 */
export function withShownValues(fileName: string, bytes: Uint8Array): Uint8Array {
  const pieces: Record<string, Uint8Array[]> = {};
  readParts(fileName, bytes, (part) =>
    PARTS_WITH_CELLS.has(part) ? (piece) => void (pieces[part] ??= []).push(piece) : undefined,
  );
  const parts = Object.fromEntries(Object.entries(pieces).map(([part, all]) => [part, Buffer.concat(all)]));
  const content = String(parts['content.xml']).replace(/<table:table-cell [^<>]*>/g, (tag) =>
    tag.replace(/office:value-type="(date|time|percentage)"/, (attribute, type: string) => {
      const text = textOf(tag, type);
      return text ? `office:value-type="string" office:string-value="${text}"` : attribute;
    }),
  );
  return zipSync({ ...parts, 'content.xml': Buffer.from(content) }, { level: 0 });
}
