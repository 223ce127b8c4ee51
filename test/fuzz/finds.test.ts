import { deflateSync } from 'node:zlib';
import { strFromU8, strToU8, unzipSync, zipSync } from 'fflate';
import { PDFDocument, PDFName, PDFRawStream } from 'pdf-lib';
import { expect, test } from 'vitest';
import { readErrorFile } from '../../forms/air/error-file.ts';
import { readBlank } from '../../forms/pdf/blank/read-blank.ts';
import { openTown, workbookOf } from '../exchange/support.ts';
import { errorFile } from '../filing/office.ts';
import { refusalOf } from '../support/desk.ts';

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
const linked = (range: string) =>
  editedWorkbook(
    '</sheetData>',
    `</sheetData><hyperlinks><hyperlink ref="${range}" location="A1"/></hyperlinks>`,
  );

test('a small workbook cannot claim a vast sheet', async () => {
  const { importing } = await openTown();
  const as = { name: 'forms.xlsx', layout: 'forms' };
  expect(await refusalOf(importing(await linked('A1:XFD1048576'), as))).toContain('hyperlinks over millions');
  expect(await refusalOf(importing(await editedWorkbook('"B2"', '"B999999999"'), as))).toContain(
    '5,000,000 rows',
  );
  expect((await importing(await linked('B1:B500'), as)).tally.added).toBe(1);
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
