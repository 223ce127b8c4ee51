import { readFileSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import fontkit from '@pdf-lib/fontkit';
import fc from 'fast-check';
import { decodePDFRawStream, PDFDict, PDFDocument, PDFName, type PDFRawStream } from 'pdf-lib';
import { expect, test } from 'vitest';
import { Canvas, PORTRAIT } from '../../forms/pdf/canvas.ts';
import { isRespelled, printable } from '../../forms/pdf/font.ts';
import { PdfFile } from '../../forms/pdf/pdf-file.ts';
import { fitText, textWidth } from '../../forms/pdf/text-layout.ts';
import { expectSoundPdf, readPdf, runPdfTool } from '../support/pdf.ts';
import { scratchFolder } from '../support/scratch.ts';

const NAMES = 'Seán O’Malley Muñoz-Łaska Nguyễn Erdős Groß Ørsted Kaʻiulani (a\\b) <c>';

async function pdfSaying(text: string) {
  const file = await PdfFile.create('Test');
  const shared = new Canvas(PORTRAIT);
  shared.text('Shared é', 36, 40, { bold: true });
  const page = new Canvas(PORTRAIT);
  page.place(shared);
  page.text(text, 36, 70);
  file.addPage(page, 'Łaska');
  file.addPage(page, 'Second');
  return file.save();
}

test('Latin-script text reads back as typed, with pdf.js and with pdftotext', async (context) => {
  const path = join(scratchFolder(), 'names.pdf');
  writeFileSync(path, await pdfSaying(NAMES));
  const { pages, bookmarks } = await readPdf(path);
  expect(pages.map(({ text }) => text)).toEqual([`Shared é ${NAMES}`, `Shared é ${NAMES}`]);
  expect(pages[0]!.items[1]).toMatchObject({ x: 36, y: 70, size: 9 });
  expect(bookmarks).toEqual([
    { title: 'Łaska', pageIndex: 0 },
    { title: 'Second', pageIndex: 1 },
  ]);
  expect(runPdfTool(context, 'pdftotext', path, '-').toString()).toContain(NAMES);
  expectSoundPdf(context, path);
});

test('the embedded font keeps the outline of every letter', async () => {
  const { context } = await PDFDocument.load(await pdfSaying(NAMES));
  const objects = context.enumerateIndirectObjects().map(([, object]) => object);
  const [program, glyphMap] = ['FontFile2', 'CIDToGIDMap'].map((key) => {
    const owner = objects.find((object) => object instanceof PDFDict && object.has(PDFName.of(key)));
    return Buffer.from(
      decodePDFRawStream((owner as PDFDict).lookup(PDFName.of(key)) as PDFRawStream).decode(),
    );
  });
  const path = '@expo-google-fonts/arimo/400Regular/Arimo_400Regular.ttf';
  const whole = fontkit.create(readFileSync(createRequire(import.meta.url).resolve(path)));
  const embedded = fontkit.create(program!);
  for (const code of Array.from(NAMES, (letter) => letter.charCodeAt(0))) {
    const glyph = embedded.getGlyph(glyphMap!.readUInt16BE(2 * code));
    expect(glyph.path.toSVG()).toBe(whole.glyphForCodePoint(code).path.toSVG());
  }
});

test('a character that the font lacks is respelled and reported, never dropped', () => {
  expect(printable('李明 Lee')).toBe('LiMing Lee');
  expect([isRespelled('李明 Lee'), isRespelled(NAMES)]).toEqual([true, false]);
  fc.assert(
    fc.property(fc.string({ unit: 'binary', minLength: 1, maxLength: 1 }), (character) => {
      expect(printable(character)).not.toBe('');
    }),
  );
});

test('fitted text keeps every letter and stays inside its box', () => {
  const words = fc.array(fc.stringMatching(/^[A-Za-zéŁ-]{1,40}$/), { minLength: 1, maxLength: 8 });
  fc.assert(
    fc.property(
      words,
      fc.integer({ min: 20, max: 300 }),
      fc.integer({ min: 10, max: 34 }),
      (all, width, height) => {
        const { lines, size } = fitText(all.join(' '), { width, height }, {});
        expect(lines.join('').replaceAll(' ', '')).toBe(all.join(''));
        expect(lines.length * size).toBeLessThanOrEqual(height);
        for (const line of lines) expect(textWidth(line, { size })).toBeLessThanOrEqual(width + 1e-6);
      },
    ),
  );
});
