import { join } from 'node:path';
import { deflateSync } from 'node:zlib';
import { strFromU8, strToU8, unzipSync, zipSync } from 'fflate';
import { PDFDocument, PDFName, PDFRawStream } from 'pdf-lib';
import { expect, test } from 'vitest';
import { readWithinLimits } from '../../core/exchange/files/limited-reader.ts';
import { Refusal } from '../../core/model/refusal.ts';
import { readErrorFile } from '../../forms/air/error-file.ts';
import { readBlank } from '../../forms/pdf/blank/read-blank.ts';
import { openTown, workbookOf } from '../exchange/support.ts';
import { errorFile } from '../filing/office.ts';
import { refusalOf, uploadOf } from '../support/desk.ts';

const LONG = 400_000;

test.for([
  ['Check Date', `1${' '.repeat(LONG)}x,80`],
  ['Hours', `01/31/2025,17.25${'9'.repeat(LONG)}x`],
])('a very long %s is a bad row, before any parser stalls on it', async ([column, cells]) => {
  const { importing } = await openTown();
  const refusal = await refusalOf(
    importing(['SSN,Check Date,Hours', `410120001,${cells}`], { layout: 'hours' }),
  );
  expect(refusal).toMatch(new RegExp(`row 2.*${column}.*characters long`));
});

async function editedWorkbook(from: string, to: string) {
  const entries = unzipSync(
    await workbookOf({
      Forms: [
        ['SSN', 'Last Name'],
        ['410-12-0001', 'Hale'],
      ],
    }),
  );
  const sheet = 'xl/worksheets/sheet1.xml';
  return zipSync({ ...entries, [sheet]: strToU8(strFromU8(entries[sheet]!).replace(from, to)) });
}
const linked = (range: string, after = '') =>
  editedWorkbook(
    '</sheetData>',
    `</sheetData><hyperlinks><hyperlink ref="${range}" location="A1"/></hyperlinks>${after}`,
  );

test('a small workbook cannot claim a vast sheet', async () => {
  const { importing } = await openTown();
  const as = { name: 'forms.xlsx', layout: 'forms' };
  expect(await refusalOf(importing(await editedWorkbook('r="2"', 'r="999999999"'), as))).toContain(
    '5,000,000 rows',
  );
  expect((await importing(await linked('A1:XFD1048576'), as)).tally.added).toBe(1);
});

/** The stray ampersand leaves it to SheetJS, which makes a cell for each one under the link. */
const endlessWorkbook = async () => uploadOf('forms.xlsx', await linked('A1:XFD1048576', '&'));

test('a workbook that would exhaust its reader is refused, and the next is read', async () => {
  const { desk, importing, households } = await openTown();
  const files = [await endlessWorkbook()];
  expect(await refusalOf(desk.call('import.run', { files, taxYear: 2025 }))).toMatch(
    /^forms\.xlsx takes too (much memory|long) to read.* as CSV/,
  );
  expect(households()).toEqual([]);
  expect((await importing(await linked('B1:B500', '&'), { layout: 'forms' })).tally.added).toBe(1);
});

test('reading such a workbook can be canceled', async () => {
  const { desk } = await openTown();
  function progress() {
    throw new Refusal('Canceled.');
  }
  expect(await refusalOf(desk.call('import.inspect', { file: await endlessWorkbook() }, { progress }))).toBe(
    'Canceled.',
  );
});

test.for([
  ['loops', 'takes too long'],
  ['waits', 'takes too long'],
  ['fills buffers', 'takes too much memory'],
  ['gives up', 'could not be read'],
] as const)('a reader that %s is ended with a refusal', async ([input, cause]) => {
  const seconds = { loops: 1, waits: 0.02, 'fills buffers': 60, 'gives up': 60 }[input];
  const reading = { input, seconds, megabytes: 100, name: 'a.pdf', advice: 'Try another.' };
  const reader = join(import.meta.dirname, 'unruly-reader.ts');
  expect(await refusalOf(readWithinLimits<(way: string) => never>({ ...reading, reader }))).toContain(
    `a.pdf ${cause}`,
  );
});

test.for([
  ['a fraction for a record', { id: '1094C-26-00000001|1|0.005', code: 'AIRSH' }, 'not the number of'],
  ['a submission past any integer', { id: `1094C-26-00000001|${'9'.repeat(20)}` }, 'not the number of'],
  ['deep nesting', { code: '<a>'.repeat(100_000) }, 'nested too deeply'],
  ['a very long status', { status: 'A'.repeat(LONG) }, 'A” is not a status'],
] as const)('an error file with %s is refused in a few lines', async ([, entry, cause]) => {
  const refusal = await refusalOf(readErrorFile('errors.xml', errorFile(entry)));
  expect(refusal).toContain(cause);
  expect(refusal.length).toBeLessThan(2_000);
});

test('a small PDF that unpacks to a great size is refused', async () => {
  const document = await PDFDocument.create();
  const { context } = document;
  const packed = deflateSync(Buffer.alloc(60_000_000, ' '), { level: 1 });
  const content = context.register(PDFRawStream.of(context.obj({ Filter: 'FlateDecode' }), packed));
  document.addPage().node.set(PDFName.of('Contents'), content);
  expect(await refusalOf(readBlank('blank.pdf', await document.save()))).toContain(
    'far more than an IRS blank',
  );
});

test('so is one with a long run of digits between its objects', async () => {
  const pdf = Buffer.from(`%PDF-1.7\n1 0 obj\nnull\nendobj\n${'9'.repeat(LONG)}\n`);
  expect(await refusalOf(readBlank('blank.pdf', pdf))).toContain('far more than an IRS blank');
});
