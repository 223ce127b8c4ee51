import { utils, write } from '@e965/xlsx';
import fc from 'fast-check';
import { strFromU8, strToU8, unzipSync, zipSync } from 'fflate';
import { expect, test } from 'vitest';
import { unpackRows } from '../../core/exchange/tables/workbook/packed-rows.ts';
import {
  readRowByRow,
  readSheets,
  readWhole,
  type PackedSheet,
} from '../../core/exchange/tables/workbook/read-sheets.ts';
import { workbookOf } from './support.ts';

const unpacked = (sheets: PackedSheet[]) =>
  sheets.map(({ rows, ...sheet }) => ({ ...sheet, rows: [...unpackRows(rows)] }));
const rowByRow = (bytes: Uint8Array) => unpacked(readRowByRow({ name: 'a.xlsx', bytes }));

async function withRows(xml: string, prefix = '') {
  const parts = unzipSync(await workbookOf({ Only: [['x']] }));
  const sheet = 'xl/worksheets/sheet1.xml';
  const edited = strFromU8(parts[sheet]!).replace(/(?<=<sheetData>).*(?=<\/sheetData>)/, xml);
  return zipSync({ ...parts, [sheet]: strToU8(edited.replace(/<(\/?)(?=\w)/g, `<$1${prefix}`)) });
}

test('a row at a time, a workbook reads as SheetJS reads it whole', () => {
  const text = fc.string({
    unit: fc.constantFrom('a', 'é', '李', '😀', ' ', '\n', '<', '"', '0', '&'),
    maxLength: 6,
  });
  const format = fc.constantFrom(
    'General',
    '00000',
    '000-00-0000',
    'm/d/yy',
    'yyyy-mm-dd hh:mm',
    '0.00',
    '0%',
    '[h]:mm',
    '@',
  );
  const number = fc.oneof(fc.nat(50_000), fc.double({ min: -1e9, max: 1e9, noNaN: true }));
  const cell = fc.oneof(
    fc.constant(undefined),
    text,
    fc.boolean(),
    fc.record({ t: fc.constant('n'), v: number, z: format }),
    fc.constantFrom({ t: 'e', v: 0x2a }, { t: 'n', v: 2, f: '1+1' }, { t: 's', v: 'sum', f: 'A1' }),
  );
  const sheets = fc.array(fc.array(fc.array(cell, { maxLength: 30 }), { maxLength: 5 }), {
    minLength: 1,
    maxLength: 3,
  });
  fc.assert(
    fc.property(sheets, fc.boolean(), fc.boolean(), (tables, bookSST, date1904) => {
      const book = {
        ...utils.book_new(),
        Workbook: { WBProps: { date1904 }, Sheets: [{ Hidden: 0 as const }, { Hidden: 1 as const }] },
      };
      for (const rows of tables) utils.book_append_sheet(book, utils.aoa_to_sheet(rows));
      const bytes = write(book, { type: 'buffer', bookType: 'xlsx', bookSST }) as Buffer;
      expect(rowByRow(bytes)).toEqual(unpacked(readWhole({ name: 'a.xlsx', bytes })));
    }),
    { numRuns: 40 },
  );
});

test.for(['', 'x:'])('so do the spellings of other programs, with the prefix "%s"', async (prefix) => {
  const bytes = await withRows(
    `<row><c t="inlineStr"><is><r><t xml:space="preserve">Van </t></r><r><rPr><b/></rPr><t>Hale</t></r><rPh><t>sound</t></rPh></is></c><c><v>7</v></c></row>
     <row r="3"/><row r="4"> <c r="A4" s="0"/> <c r="C4" t="inlineStr"><is><t>A_x000A_&#66;<![CDATA[&]]></t></is></c> </row>`,
    prefix,
  );
  expect(rowByRow(bytes)[0]!.rows).toEqual([
    { number: 1, cells: ['Van Hale', '7'] },
    { number: 4, cells: ['', '', 'A\nB&'] },
  ]);
});

test('a formula that was never worked out is an error, not a zero', async () => {
  const bytes = await withRows(
    '<row r="1"><c r="A1"><f>1+1</f><v></v></c><c r="B1"><f>0</f><v>0</v></c></row>',
  );
  expect(rowByRow(bytes)[0]!.rows[0]!.cells).toEqual(['#ERROR!', '0']);
});

test.for([
  [
    'rows out of order',
    '<row r="2"><c r="A2"><v>2</v></c></row><row r="1"><c r="A1"><v>1</v></c></row>',
    ['1', '2'],
  ],
  ['a bare ampersand', '<row r="1"><c r="A1" t="str"><v>A & B</v></c></row>', ['A & B']],
  ['a date as text', '<row r="1"><c r="A1" t="d"><v>2026-01-01T00:00:00Z</v></c></row>', ['46023']],
] as const)('a sheet with %s is left to SheetJS', async ([, xml, expected]) => {
  const [sheet] = unpacked(readSheets({ name: 'a.xlsx', bytes: await withRows(xml) }));
  expect(sheet!.rows.flatMap(({ cells }) => cells)).toEqual(expected);
});
