import { read, utils } from '@e965/xlsx';
import fc from 'fast-check';
import { unzipSync } from 'fflate';
import { SaxesParser } from 'saxes';
import { expect, test } from 'vitest';
import { writeWorkbook } from '../../core/exchange/tables/write-workbook.ts';

function rowsOf(bytes: Uint8Array) {
  const [sheet] = Object.values(read(bytes).Sheets);
  return utils.sheet_to_json<unknown[]>(sheet!, { header: 1, defval: null });
}

test('every part is well-formed XML whatever the text, and the text reads back as it was', async () => {
  const hostile = fc.constantFrom(
    '<',
    '&',
    '"',
    ']]>',
    '_x0041_',
    '_x0041',
    '\u0001',
    '\uFFFF',
    '😀',
    ' ',
    'a',
  );
  await fc.assert(
    fc.asyncProperty(fc.string({ unit: hostile, minLength: 1 }), async (text) => {
      const bytes = await writeWorkbook([{ name: text, columns: [{ heading: text }], rows: [[text]] }]);
      for (const part of Object.values(unzipSync(bytes)))
        new SaxesParser().write(Buffer.from(part).toString()).close();
      expect(rowsOf(bytes)).toEqual([[text], [text]]);
    }),
  );
});

test('no row or column is lost from a long, wide table that is given once', async () => {
  const columns = Array.from({ length: 28 }, (_, at) => ({ heading: String(at), numeric: at === 27 }));
  const rows = Array.from({ length: 2_500 }, (_, at) => [`00${at}`, ...Array(25).fill(null), at, `${at}.50`]);
  function* once() {
    yield* rows;
  }
  expect(rowsOf(await writeWorkbook([{ name: 'Wide', columns, rows: once() }]))).toEqual([
    columns.map(({ heading }) => heading),
    ...rows.map((row, at) => row.with(27, at + 0.5)),
  ]);
});

test('text stays text after the shared strings are full', async () => {
  const columns = Array.from({ length: 20 }, (_, at) => ({ heading: String(at) }));
  const rows = Array.from({ length: 3_100 }, (_, row) => columns.map((_, at) => `=<0${row}&${at}> _x0041_`));
  const bytes = await writeWorkbook([{ name: 'Many', columns, rows }]);
  expect(Buffer.from(unzipSync(bytes)['xl/worksheets/sheet1.xml']!).includes('inlineStr')).toBe(true);
  expect(JSON.stringify(rowsOf(bytes).slice(1))).toBe(JSON.stringify(rows));
});
