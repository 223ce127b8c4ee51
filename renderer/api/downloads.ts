import type { Download } from '../../service/operation.ts';
import type { SavedFile } from '../../service/output-folder.ts';

/** Hands a result to the browser's or the desktop's own way of saving a file. */
export function download({ name, bytes }: Download): void {
  const url = URL.createObjectURL(new Blob([bytes as Uint8Array<ArrayBuffer>]));
  Object.assign(document.createElement('a'), { href: url, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(url), 60_000);
}

/** The service sends back only files that it has itself written since it started. */
export function savedFileUrl(file: SavedFile): string {
  return `saved?path=${encodeURIComponent(file.path)}`;
}
