import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { getDocument } from 'pdfjs-dist/legacy/build/pdf.mjs';
import { expect, type TestContext } from 'vitest';
import { skipWithout } from './shared.ts';

/** A run of text. `y` is its baseline, in points from the top of the page. */
export interface PdfText {
  text: string;
  x: number;
  y: number;
  width: number;
  size: number;
}

export interface PdfPage {
  width: number;
  height: number;
  items: PdfText[];
  /** Every run in drawing order, with one space between them. */
  text: string;
}

/** Reads a PDF, given as bytes or a path, back with pdf.js. */
export async function readPdf(source: Uint8Array | string) {
  const data = new Uint8Array(typeof source === 'string' ? readFileSync(source) : source);
  const task = getDocument({ data, verbosity: 0 });
  const document = await task.promise;
  const pages: PdfPage[] = [];
  for (let number = 1; number <= document.numPages; number++) {
    const page = await document.getPage(number);
    const { width, height } = page.getViewport({ scale: 1 });
    const items = (await page.getTextContent()).items
      .filter((item) => 'str' in item)
      .filter((item) => item.str.trim() !== '')
      .map(({ str, transform, ...item }) => ({
        text: str.trim(),
        x: transform[4] as number,
        y: height - transform[5],
        width: item.width,
        size: item.height,
      }));
    pages.push({ width, height, items, text: items.map(({ text }) => text).join(' ') });
  }
  const bookmarks = [];
  for (const { title, dest } of (await document.getOutline()) ?? [])
    bookmarks.push({ title, pageIndex: await document.getPageIndex(dest![0]) });
  await task.destroy();
  return { pages, bookmarks, text: pages.map(({ text }) => text).join('\n') };
}

/** The text that lies wholly inside a box, measured from the top left corner. */
export function textIn(page: PdfPage, box: { x: number; y: number; width: number; height: number }) {
  return page.items
    .filter(({ x, width }) => x >= box.x - 0.1 && x + width <= box.x + box.width + 0.1)
    .filter(({ y, size }) => y - size * 0.7 >= box.y - 0.1 && y <= box.y + box.height + 0.1)
    .map(({ text }) => text)
    .join(' ');
}

/** Runs a PDF tool of this computer, such as pdftotext, and skips the test without it. */
export function runPdfTool(context: Pick<TestContext, 'skip'>, tool: string, ...args: string[]) {
  const run = spawnSync(tool, args, { maxBuffer: 1e9 });
  skipWithout(context, run.error === undefined, tool);
  // Poppler says this of an empty page.
  const stderr = run.stderr.toString().replaceAll('no word list\n', '');
  expect({ status: run.status, stderr }).toEqual({ status: 0, stderr: '' });
  return run.stdout;
}

export function expectSoundPdf(context: Pick<TestContext, 'skip'>, path: string) {
  expect(runPdfTool(context, 'qpdf', '--check', path).toString()).toContain(
    'No syntax or stream encoding errors',
  );
}
