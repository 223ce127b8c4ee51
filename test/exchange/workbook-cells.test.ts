import { readFileSync } from 'node:fs';
import { utils, write, type BookType } from '@e965/xlsx';
import { strFromU8, strToU8, unzipSync, zipSync } from 'fflate';
import { describe, expect, test, vi } from 'vitest';
import { openSourceFile } from '../../core/exchange/files/source-file.ts';
import { sheetsOf } from '../../core/exchange/plan-file.ts';
import { parseHours } from '../../core/model/facts/roster.ts';
import { refusalOf } from '../support/desk.ts';
import { openTown } from './support.ts';

const fixture = (path: string) => readFileSync(new URL(`../fixtures/reading/${path}`, import.meta.url));
const open = async (content: string | Uint8Array) =>
  sheetsOf(await openSourceFile('file.xls', new Blob([content as string])));
const cellsOf = async (content: string | Uint8Array) =>
  (await open(content))[0]!.top.map(({ cells }) => cells);
const number = (v: number, z: string) => ({ t: 'n', v, z });

function bookOf(bookType: BookType, rows: unknown[][], merges: string[] = [], date1904 = false) {
  const book = { ...utils.book_new(), Workbook: { WBProps: { date1904 } } };
  utils.book_append_sheet(book, {
    ...utils.aoa_to_sheet(rows),
    '!merges': merges.map((range) => utils.decode_range(range)),
  });
  return write(book, { type: 'buffer', bookType }) as Buffer;
}

function edited(bytes: Uint8Array, part: string, from: RegExp, to: string) {
  const parts = unzipSync(bytes);
  return zipSync({ ...parts, [part]: strToU8(strFromU8(parts[part]!).replace(from, to)) });
}

describe('times, dates and percentages', () => {
  test.for([
    ['daily.xlsx', '7:30'],
    ['daily.xls', '7:30'],
    ['daily.ods', '7:30'],
    ['weekly.xlsx', '37:30'],
  ])('%s has %s hours', async ([name, hours]) => {
    expect((await cellsOf(fixture(`excel-time-hours/${name}`)))[1]!.at(-1)).toBe(hours);
  });

  test.for(['xlsx', 'biff8', 'xlml'] as const)(
    'in %s they arrive as text that says the same',
    async (type) => {
      const cases: [number, string, string][] = [
        [0.3125, 'h:mm', '7:30'],
        [1.5625, '[h]:mm', '37:30'],
        [1.5625, 'h:mm', '37:30'],
        [-1.25 / 24, '[HH]:MM:SS', '-1:15'],
        [27_015 / 86_400, '[$-F400]h:mm:ss\\ AM/PM', '7:30:15'],
        [0.333_333_33, 'h:mm', '8:00'],
        [0, '[h]:mm', '0:00'],
        [46_023.5, 'h:mm', '2026-01-01 12:00:00.000'],
        [46_023, 'mmm-yy', '2026-01-01'],
        [2_958_465, 'm/d/yy', '9999-12-31'],
        [0, 'm/d/yy', '0'],
        [0, 'm/d/yy h:mm', '0'],
        [0.75, '0%', '75%'],
        [0.07, '0.00%', '7%'],
        [75, '0"%"', '75'],
        [7.5, '[Red]0.0" hours"', '7.5'],
      ];
      const [row] = await cellsOf(bookOf(type, [cases.map(([value, format]) => number(value, format))]));
      expect(row).toEqual(cases.map(([, , text]) => text));
    },
  );

  test('in an .ods file they need no format of their own', async () => {
    const cases = [
      ['"time" office:time-value="-PT01H15M00S"', '-1:15'],
      ['"time" office:time-value="PT37H29M59.999999997S"', '37:30'],
      ['"percentage" office:value="0.75"', '75%'],
      ['"date" office:date-value="9999-12-31"', '9999-12-31'],
      ['"date" office:date-value="1899-12-30"', '0'],
    ];
    const cells = cases.map(
      ([value]) => `<table:table-cell office:value-type=${value}><text:p>x</text:p></table:table-cell>`,
    );
    const bytes = edited(
      bookOf('ods', [['x']]),
      'content.xml',
      /<table:table-cell.*<\/table:table-cell>/,
      cells.join(''),
    );
    expect(await cellsOf(bytes)).toEqual([cases.map(([, text]) => text)]);
  });

  test('hours may have seconds', () => {
    expect(['7:30:36', '-1:15'].map(parseHours)).toMatchObject([{ value: 75_100 }, { value: -12_500 }]);
    expect(parseHours('7:30:60').ok).toBe(false);
  });

  test.for(['xlsx', 'biff8'] as const)('a sheet of %s says whether days count from 1904', async (type) => {
    const rows = [[number(2_957_003, 'm/d/yy'), number(0.3125, 'h:mm')]];
    expect(await open(bookOf(type, rows, [], true))).toMatchObject([
      { is1904: true, top: [{ cells: ['9999-12-31', '7:30'] }] },
    ]);
    expect(await open(bookOf(type, rows))).toMatchObject([{ is1904: false }]);
  });
});

describe('merged cells', () => {
  test.for(['xlsx', 'biff8', 'ods', 'xlml', 'html'] as const)(
    'in %s all have the value, but an amount counts once',
    async (type) => {
      const rows = [
        ['Hours'],
        ['SSN', 'EmployeeID', 'End', 'Hours', 'Jan', 'Feb'],
        [219_099_962, 41, '06/30/2026', 80, 100],
        [null, null, null, null, '1A'],
      ];
      const merges = ['A1:F1', 'A3:A4', 'B3:B4', 'C3:C4', 'D3:D4', 'E3:F3', 'E4:F4'];
      expect((await open(bookOf(type, rows, merges)))[0]!.top).toEqual([
        { number: 1, cells: Array(6).fill('Hours') },
        { number: 2, cells: rows[1] },
        { number: 3, cells: ['219099962', '41', '06/30/2026', '80', '100', '100'] },
        { number: 4, cells: ['219099962', '41', '06/30/2026', '', '1A', '1A'], mergedAmounts: [3] },
      ]);
    },
  );

  test('a date and a padded number are filled down, and a time is not', async () => {
    const first = ['a', number(46_023, 'm/d/yy'), number(41, '0000'), number(1.5625, '[h]:mm')];
    const rows = await cellsOf(bookOf('xlsx', [first, ['b']], ['B1:B2', 'C1:C2', 'D1:D2']));
    expect(rows[1]).toEqual(['b', '2026-01-01', '0041', '']);
  });

  test('a range makes no row or column that the sheet does not use', async () => {
    const bytes = bookOf('xlsx', [['a', 'b'], ['c']], ['B1:XFD1048576']);
    expect(await cellsOf(bytes)).toEqual([
      ['a', 'b'],
      ['c', 'b'],
    ]);
  });

  test('a column that is two cells wide is read once', async () => {
    const rows = [
      ['SSN', null, 'Name'],
      ['219-09-9962', null, 'Pia'],
    ];
    expect(await cellsOf(bookOf('xlsx', rows, ['A1:B1', 'A2:B2']))).toEqual([
      ['SSN', '', 'Name'],
      ['219-09-9962', '', 'Pia'],
    ]);
  });

  test('ranges that would fill the memory are refused', async () => {
    const rows = [['a', 'x'.repeat(30_000)], Array<string>(1_500).fill('z')];
    expect(await refusalOf(open(bookOf('xlsx', rows, ['B1:XFD1'])))).toContain(
      'merged cells that are too large',
    );
  });
});

describe('an .ods file', () => {
  test('is read without the library’s remarks', async () => {
    const printed = vi.spyOn(process.stderr, 'write');
    expect((await cellsOf(fixture('ods-noise/roster.ods')))[1]).toContain('Abbott');
    expect(printed).not.toHaveBeenCalled();
    printed.mockRestore();
  });

  test('with a password is named for it, whether its parts or the whole are encrypted', async () => {
    const whole = zipSync({
      'encrypted-package': strToU8('x'),
      'META-INF/manifest.xml': strToU8('<manifest:encryption-data/>'),
    });
    for (const bytes of [fixture('ods-noise/password.ods'), whole])
      expect(await refusalOf(open(bytes))).toContain('is protected by a password');
  });
});

describe('text under an .xls name', () => {
  const TABLE = `<TABLE border=1><thead><tr><TH>SSN<TH>Name<TH>Born</thead>
    <tr class=a><td>041234501</td><td><b>Jos&#233;</b> Mu&ntilde;oz &#38;lt; Peña</td><td>3/4/26&nbsp;</td></tr>
    <tr><td colspan=2>1E5<td/></TABLE>`;

  test.for<[string, string | Uint8Array]>([
    ['a bare table', TABLE],
    ['Windows-1252', Buffer.from(`\r\n<div>${TABLE}</div>`, 'latin1')],
    ['UTF-16', Buffer.from(`\uFEFF<html>${TABLE}`, 'utf16le')],
    ['XHTML', `<?xml version="1.0"?><!DOCTYPE html><html><style>${'a,b{}'.repeat(20_000)}</style>${TABLE}`],
    ['a table in a table', `<html><table><tr><td>${TABLE}</td></tr></table>`],
  ])('a web page keeps its text: %s', async ([, content]) => {
    expect(await cellsOf(content)).toEqual([
      ['SSN', 'Name', 'Born'],
      ['041234501', 'José Muñoz &lt; Peña', '3/4/26'],
      ['1E5', '1E5'],
    ]);
  });

  test('a page with no data is refused', async () => {
    const page = '<html><script>"<table><tr><td>x</td></tr></table>"</script><p>Sign in</p></html>';
    expect(await refusalOf(open(page))).toContain('file.xls is a web page with no table of data');
  });

  test('an XML spreadsheet is read, with or without its declaration', async () => {
    const cases = [
      ['String', '0041', '0041'],
      ['String', 'Pe&#241;a é', 'Peña é'],
      ['DateTime', '1984-04-02T00:00:00.000', '1984-04-02'],
      ['DateTime', '1899-12-31T07:30:00.000', '7:30', 'time'],
      ['DateTime', '1900-01-01T13:30:00.000', '37:30', 'time'],
    ];
    const cells = cases.map(
      ([type, value, , style = 'plain']) =>
        `<Cell ss:StyleID="${style}"><Data ss:Type="${type}">${value}</Data></Cell>`,
    );
    const space = '"urn:schemas-microsoft-com:office:spreadsheet"';
    const xml = `<Workbook xmlns=${space} xmlns:ss=${space}>
      <Styles><Style ss:ID="time"><NumberFormat ss:Format="[h]:mm"/></Style></Styles>
      <Worksheet ss:Name="Staff"><Table><Row>${cells.join('')}</Row></Table></Worksheet></Workbook>`;
    for (const start of ['', '<?xml version="1.0"?>\n<?mso-application progid="Excel.Sheet"?>\n'])
      expect(await cellsOf(start + xml)).toEqual([cases.map(([, , text]) => text)]);
  });

  test('it imports like any workbook', async () => {
    const { importing, household } = await openTown();
    const rows = [
      ['SSN', 'First Name', 'Last Name', 'Line 14 All'],
      ['041234501', 'Iris', 'Hale', '1A'],
    ];
    await importing(bookOf('html', rows), { name: 'forms.xls' });
    expect(household('Iris').employee.ssn).toBe('041234501');
  });
});
