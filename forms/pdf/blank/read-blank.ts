import { constants, inflateSync } from 'node:zlib';
import { PDFDocument } from 'pdf-lib';
import { getDocument } from 'pdfjs-dist/legacy/build/pdf.mjs';
import { FORM_NAMES, type FormName } from '../../../core/model/outputs/printing.ts';
import { Refusal } from '../../../core/model/refusal.ts';
import { sumOf } from '../../../core/model/values/sums.ts';
import { LANDSCAPE } from '../canvas.ts';
import type { Template } from '../sheet.ts';
import { BlankPage } from './blank-page.ts';
import { PAGE_LOCATORS } from './locate.ts';
import { Locator } from './locator.ts';

export interface Blank extends Template {
  form: FormName;
  year: number;
  /** Boxes that the form has gained, which are left empty. */
  unknownBoxes: number;
}

/** The IRS's files have five pages at most, a cover note included. */
const MAX_PAGES = 8;
const GET_IT = 'Download the fillable PDF from irs.gov, and add it as it comes.';

/** Each is many times what the IRS's files need. */
const [MAX_STREAMS, MAX_UNPACKED_BYTES, MAX_RUN] = [20_000, 50_000_000, 10_000];

/** Looking for the next object, pdf-lib reads a run of digits or spaces again from each of its bytes. */
function hasLongRun(text: string): boolean {
  return text.matchAll(/[\d\s]+/g).some(([run]) => run.length > MAX_RUN);
}

/** The PDF libraries unpack a stream whole, however large it turns out to be. */
function unpacksTooFar(bytes: Uint8Array, text: string): boolean {
  let [streams, room] = [0, MAX_UNPACKED_BYTES];
  for (const start of text.matchAll(/(?<!end)stream[\r\n]{1,2}/g)) {
    if (++streams > MAX_STREAMS) return true;
    try {
      const options = { maxOutputLength: room + 1, finishFlush: constants.Z_SYNC_FLUSH };
      room -= inflateSync(bytes.subarray(start.index + start[0].length), options).length;
    } catch (error) {
      // Any other error is from a stream that is not packed.
      if ((error as NodeJS.ErrnoException).code === 'ERR_BUFFER_TOO_LARGE') return true;
    }
    if (room < 0) return true;
  }
  return false;
}

async function readPages(bytes: Uint8Array): Promise<BlankPage[]> {
  const document = await PDFDocument.load(bytes, { updateMetadata: false, throwOnInvalidObject: true });
  // pdf.js takes over the memory that it is given.
  const task = getDocument({ data: new Uint8Array(bytes), verbosity: 0 });
  try {
    const texts = await task.promise;
    const pages = [];
    for (const [at, page] of document.getPages().slice(0, MAX_PAGES).entries())
      pages.push(await BlankPage.read(page, await texts.getPage(at + 1)));
    return pages;
  } finally {
    await task.destroy();
  }
}

function isLetterLandscape({ page }: BlankPage): boolean {
  const { x, y, width, height } = page.getMediaBox();
  const differences = [x, y, width - LANDSCAPE.width, height - LANDSCAPE.height, page.getRotation().angle];
  return differences.every((difference) => Math.abs(difference) < 0.5);
}

/** Recognizes an IRS blank by its footer, and places every box on it. Refuses unless all can be placed. */
export async function readBlank(fileName: string, bytes: Uint8Array): Promise<Blank> {
  const raw = Buffer.from(bytes).toString('latin1');
  if (hasLongRun(raw) || unpacksTooFar(bytes, raw))
    throw new Refusal(`${fileName} holds far more than an IRS blank. ${GET_IT}`);
  const pages = await readPages(bytes).catch(() => {
    throw new Refusal(`${fileName} is not a PDF, or is damaged or locked with a password. ${GET_IT}`);
  });
  const fillable = pages.filter(({ fields }) => fields.length > 0);
  if (!fillable[0])
    throw new Refusal(`${fileName} has no form fields, so its boxes cannot be found. ${GET_IT}`);
  const [, name, year] = /Form (109[45]-[BC]) \((\d{4})\)/.exec(fillable[0].text) ?? [];
  const form = FORM_NAMES.find((candidate) => candidate === name);
  if (!form)
    throw new Refusal(`${fileName} is not the IRS’s Form 1094-B, 1095-B, 1094-C or 1095-C. ${GET_IT}`);
  if (pages.some(({ text }) => /\bDRAFT\b|DO NOT FILE/.test(text)))
    throw new Refusal(
      `${fileName} is an IRS draft, which may not be filed or furnished. Add the final form.`,
    );
  const locators = PAGE_LOCATORS[form];
  if (fillable.length !== locators.length || !fillable.every(isLetterLandscape))
    throw new Refusal(
      `${fileName} does not have the pages of Form ${form}, each 11 by 8.5 inches. ${GET_IT}`,
    );

  const located = fillable.map((page, at) => {
    const locator = new Locator(page);
    return { locator, sheet: locator.toSheet(locators[at]?.(locator)) };
  });
  const missing = located.flatMap(({ locator }) =>
    [...new Set(locator.missing)].map((box) => `Page ${pages.indexOf(locator.page) + 1}: ${box}`),
  );
  if (missing.length > 0)
    throw new Refusal(
      `These boxes cannot be placed on ${fileName}, so nothing is printed on it. Use the standard layout, and e-file.`,
      missing,
    );
  return {
    form,
    year: Number(year),
    sheets: located.map(({ sheet }) => sheet),
    instructions: pages
      .filter(
        (page) =>
          page.fields.length === 0 &&
          page.text.includes('Instructions for Recipient') &&
          isLetterLandscape(page),
      )
      .map(({ page }) => page),
    unknownBoxes: sumOf(located, ({ locator }) => locator.unknownCount),
  };
}
