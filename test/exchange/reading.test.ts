import fc from 'fast-check';
import { zipSync } from 'fflate';
import iconv from 'iconv-lite';
import { describe, expect, test } from 'vitest';
import { DateHabits, parseCellDate } from '../../core/exchange/cells/cell-dates.ts';
import { openSourceFile } from '../../core/exchange/files/source-file.ts';
import { LIMITS } from '../../core/exchange/limits.ts';
import { sheetsOf } from '../../core/exchange/plan-file.ts';
import { writeCsv } from '../../core/exchange/tables/write-csv.ts';
import { writeWorkbook } from '../../core/exchange/tables/write-workbook.ts';
import { refusalOf } from '../support/desk.ts';
import { openTown, said, workbookOf } from './support.ts';

const HEADINGS = 'SSN,First Name,Last Name,Birth Date,State,ZIP,Self Insured,Line 14 All,Line 15 All';
const ROWS = [
  '078-12-0001,Seán,O’Malley,04/02/1984,MA,02134,Y,1E,1042.50',
  '410-12-0002,Omar,Muñoz,07/30/1961,TN,37015-0001,N,1B,0.00',
];
const CLEAN = [HEADINGS, ...ROWS].join('\n');

async function cellsOf(content: string | Uint8Array) {
  const [sheet] = await sheetsOf(await openSourceFile('file', new Blob([content as string])));
  const rows: string[][] = [];
  await sheet!.forEachRow(({ cells }) => rows.push([...cells]));
  return rows;
}

describe('an ordinary file reads as a clean one', () => {
  const excelRows = [
    HEADINGS.split(','),
    [78120001, 'Seán', 'O’Malley', new Date(1984, 3, 2), 'MA', 2134, true, '1e', 1042.5000000000002],
    [410120002, 'Omar', 'Muñoz', 22492, 'tn', 370150001, false, '1B', 0],
  ];
  const variants: Record<string, () => string | Uint8Array | Promise<Uint8Array>> = {
    'a byte-order mark': () => `\uFEFF${CLEAN}`,
    'UTF-16': () => iconv.encode(CLEAN, 'utf-16le', { addBOM: true }),
    'big-endian UTF-16 with no mark': () => iconv.encode(CLEAN, 'utf-16be'),
    'Windows-1252': () => iconv.encode(CLEAN, 'windows-1252'),
    tabs: () => CLEAN.replaceAll(',', '\t'),
    'semicolons and decimal commas': () => `sep=;\n${CLEAN.replaceAll(',', ';').replaceAll('.', ',')}`,
    pipes: () => CLEAN.replaceAll(',', '|'),
    'CRLF and Ctrl+Z': () => `${CLEAN.replaceAll('\n', '\r\n')}\r\n\x1a`,
    CR: () => CLEAN.replaceAll('\n', '\r'),
    'spaces before quotation marks': () => CLEAN.replace(/[^,\n]+/g, ' "$&" ').replace('1042', '1,042'),
    'titles, empty rows, totals and notes': () =>
      [
        'Town of Ashford, ACA list',
        'EIN,62-0000001',
        '',
        HEADINGS,
        ',,,',
        ROWS[0],
        '',
        HEADINGS,
        ROWS[1],
        'Total,,,,,,,,1042.50',
        '',
        'Printed 01/05/2026',
      ].join('\n'),
    'whole numbers kept as decimals': () =>
      CLEAN.replace('078-12-0001', '78120001.0')
        .replace('02134', '2134.0')
        .replace('37015-0001', '370150001.00'),
    'other headings in another order': () =>
      [
        'box 15 (all 12 months),LAST_NAME,FirstName,Emp SSN,D.O.B.,Home State,Postal Code,self-insured,Offer of Coverage',
        '"$1,042.50",O’Malley,Seán,78120001,2-Apr-1984,ma,2134,yes,1e',
        '$0,Muñoz,Omar,="410120002","July 30, 1961",TN,370150001,FALSE,1b',
      ].join('\n'),
    '.xlsx with a cover sheet': () =>
      workbookOf({ Cover: [['ACA list']], People: [['2025'], [], ...excelRows] }),
    '.xls': () => workbookOf({ People: excelRows }, 'biff8'),
  };

  test.for(Object.keys(variants))('%s', async (name) => {
    const [clean, ordinary] = [await openTown(), await openTown()];
    await clean.importing(CLEAN);
    expect((await ordinary.importing(await variants[name]!())).tally.added).toBe(2);
    expect(await ordinary.exported('forms')).toBe(await clean.exported('forms'));
  });
});

test('says what it repaired, skipped and left unread', async () => {
  const { importing, household } = await openTown();
  const report = await importing([
    'Staff',
    'EIN,SSN,First Name,Last Name,ZIP,Dept',
    '620000001,78120001,Iris,Hale,2134,Roads',
    'Totals,1',
    'Checked by payroll',
  ]);
  expect(report.tally).toEqual({ added: 1, changed: 0, unchanged: 0, skipped: 3, bad: 0 });
  expect(report.skipped.map(({ text, rows }) => `${rows.join()} ${text}`)).toEqual([
    '1 Above the headings.',
    '4 A total.',
    '5 A group heading or a note.',
  ]);
  expect(report.repairs.map(({ text }) => text.slice(0, 18))).toEqual([
    'SSN: Leading zeros',
    'ZIP: Leading zeros',
  ]);
  expect(report.notes).toEqual(['These columns were not read: Dept.']);
  expect(household('Iris').employee).toMatchObject({ ssn: '078120001', address: { zip: '02134' } });
});

test('a phone number kept as a decimal gains no digit', async () => {
  const { importing, exported } = await openTown();
  await importing(['Tax Year,EIN,Name,Form Type,Contact Phone', '2026,620000001,Ashford,C,6155550100.0']);
  await importing(['Tax Year,EIN,Provider Code,Phone', '2026,620000001,1,6155550101.0']);
  expect(await exported('employers')).toContain(',6155550100,');
  expect(await exported('providers')).toContain(',6155550101,');
});

test('restores an EIN’s zero, but pads no postal code from abroad', async () => {
  const { importing, exported, household } = await openTown();
  await importing(['Tax Year,EIN,Name,Form Type', '2026,41234567,Town of Avon,C']);
  expect(await exported('employers')).toContain('04-1234567');
  await importing(['SSN,First Name,Last Name,ZIP,Country', '410120001,Iris,Hale,2000,Australia'], {
    ein: '620000001',
  });
  expect(household('Iris').employee.address.zip).toBe('2000');
});

test('a group heading among the data is left out, and a lone name is a bad row', async () => {
  const { importing } = await openTown();
  const { problems } = await importing(
    [HEADINGS, 'Police department', '"Hale, Iris"', ROWS[1]!, `${ROWS[1]},Jr`],
    {
      skipBadRows: true,
    },
  );
  expect(said(problems)).toMatch(/^3 SSN: .*\n5 : This row has more values than there are headings/);
});

test('reads headings that stand in two rows', async () => {
  const { importing, household } = await openTown();
  await importing([
    'SSN,First Name,Last Name,Line 14,,Line 16,',
    ',,,Jan,Feb,Jan,Feb',
    '410120001,Iris,Hale,1H,1A,2D,2C',
  ]);
  expect(household('Iris').employee.months.slice(0, 2)).toMatchObject([
    { offer: '1H', safeHarbor: '2D' },
    { offer: '1A', safeHarbor: '2C' },
  ]);
});

test('an employee number saved as 41.0 is 41, with a note, and finds 0041', async () => {
  const { importing, household } = await openTown();
  const headings = 'SSN,Employee Number,First Name,Last Name';
  await importing([headings, '410120001,0041,Iris,Hale']);
  const { tally, repairs } = await importing([
    headings,
    '410120001,41.0,Iris,Hale',
    '410120002,42.00,Omar,Reed',
    '410120003,42.1,Ada,Voss',
    '410120004,0043.0,Ben,Voss',
  ]);
  expect(tally).toMatchObject({ added: 3, unchanged: 1 });
  expect(repairs).toMatchObject([{ text: expect.stringContaining('“.0”'), rows: [2, 3] }]);
  expect(['Iris', 'Omar', 'Ada', 'Ben'].map((name) => household(name).employee.employeeNumber)).toEqual([
    '0041',
    '42',
    '42.1',
    '0043.0',
  ]);
});

describe('what is ambiguous is named', () => {
  const born = (...dates: string[]) => [
    'SSN,First Name,Last Name,DOB',
    ...dates.map((date, at) => `41012000${at + 1},Iris${at},Hale,${date}`),
  ];

  test.for([
    ['2.19E+08,Iris,Hale,', 'A spreadsheet has rounded this SSN'],
    ['410120001,Iris,Hale,4/2/84', 'A two-digit birth year'],
    ['410120001,Iris,Hale,04.02.1984', 'may have the day or the month first'],
    ['410120001,#N/A,Hale,', 'a spreadsheet’s error mark'],
    ['410120001,"Iris,Hale,\n410120002,Omar,Reed,', 'row 2: A quotation mark opens a value'],
  ])('%s', async ([row, cause]) => {
    const { importing } = await openTown();
    expect(await refusalOf(importing(['SSN,First Name,Last Name,DOB', row!]))).toContain(cause);
  });

  test('day-first dates stop the whole file, even when bad rows may be skipped', async () => {
    const { importing, household } = await openTown();
    const file = born('02/04/1984', '30/07/1961');
    expect(await refusalOf(importing(file, { skipBadRows: true }))).toContain('seems to put the day first');
    await importing(file, { dateOrder: 'day-first' });
    expect(household('Iris0').employee.birthDate).toBe('1984-04-02');
  });

  test('one slip among month-first dates is only a bad row', async () => {
    const { importing } = await openTown();
    const { tally } = await importing(born('02/04/1984', '30/07/1961', '07/30/1961'), { skipBadRows: true });
    expect(tally).toMatchObject({ added: 2, bad: 1 });
  });

  test('a repeated heading, and mixed encodings', async () => {
    const { importing } = await openTown();
    expect(
      await refusalOf(importing(['SSN,First Name,Last Name,SSN', '410120001,Iris,Hale,410120002'])),
    ).toContain('More than one column is headed SSN');
    const mixed = Buffer.concat([
      Buffer.from(`${HEADINGS}\n${ROWS[0]}\n`),
      iconv.encode(ROWS[1]!, 'windows-1252'),
    ]);
    expect(await refusalOf(importing(mixed))).toContain('mixes UTF-8 with another encoding');
  });
});

test('every spelling of a date gives the same day', () => {
  const days = fc.integer({ min: 10_000, max: 54_000 });
  fc.assert(
    fc.property(days, (serial) => {
      const date = new Date(Date.UTC(1899, 11, 30 + serial));
      const iso = date.toISOString().slice(0, 10);
      const worded = (options: Intl.DateTimeFormatOptions, locale = 'en-US') =>
        date.toLocaleDateString(locale, { timeZone: 'UTC', ...options });
      const spellings = [
        String(serial),
        iso,
        iso.replaceAll('-', ''),
        date.toISOString(),
        worded({}),
        `${worded({})} 12:00:00 AM`,
        worded({ dateStyle: 'full' }),
        worded({ dateStyle: 'medium' }),
        worded({ dateStyle: 'long' }, 'en-GB'),
      ];
      for (const text of spellings)
        expect(parseCellDate(text, new DateHabits(undefined), true), text).toMatchObject({ value: iso });
    }),
  );
});

test('a workbook keeps formatted zeros and 1904 dates, and its hidden sheets stay out', async () => {
  const { importing, households } = await openTown();
  const headings = ['SSN', 'Employee Number', 'First Name', 'Last Name', 'Birth Date'];
  const book = await workbookOf(
    {
      Now: [
        headings,
        [410120001, { t: 'n', v: 41, z: '0000' }, 'Iris', 'Hale', { t: 'n', v: 29312, z: 'm/d/yy' }],
      ],
      Old: [headings, [410120002, 7, 'Omar', 'Reed']],
    },
    'xlsx',
    { WBProps: { date1904: true }, Sheets: [{ Hidden: 0 }, { Hidden: 1 }] },
  );
  expect((await importing(book, { name: 'b.xlsx' })).notes).toEqual([
    'b.xlsx, sheet Old is hidden. It was not imported.',
  ]);
  expect(households()).toMatchObject([{ employee: { employeeNumber: '0041', birthDate: '1984-04-02' } }]);
  expect((await importing(book, { sheets: [{ name: 'old' }] })).tally.added).toBe(1);
});

describe('written tables', () => {
  const awkward = fc.constantFrom(
    '=',
    '+',
    '-',
    '@',
    "'",
    '"',
    ',',
    ';',
    ' ',
    '\n',
    '0',
    '1',
    'é',
    'a',
    '_x0041_',
    '<',
    '&',
  );
  const text = fc.string({ unit: awkward, minLength: 1, maxLength: 8 }).filter((one) => one === one.trim());
  const columns = ['a', 'b', 'c'].map((heading) => ({ heading }));
  const table = fc.array(fc.tuple(text, text, text), { minLength: 1, maxLength: 6 });

  test('any text survives CSV, and none starts like a formula', async () => {
    await fc.assert(
      fc.asyncProperty(table, async (rows) => {
        const csv = writeCsv({ columns, rows });
        expect((await cellsOf(`sep=,\n${Buffer.from(csv).toString()}`)).slice(2)).toEqual(rows);
        for (const [first] of rows)
          expect(
            Buffer.from(writeCsv({ columns: [], rows: [[first]] }, { headings: false })).toString(),
          ).not.toMatch(/^"?(?:[=+@]|-(?!\d+\r))/);
      }),
    );
  });

  test('any text survives Excel as text', async () => {
    const rows = [...fc.sample(table, 60).flat(), ['=1+1', '0041', '@SUM(A1)']];
    const bytes = await writeWorkbook([
      { name: 'A/B', columns, rows },
      { name: 'A/B', columns: [{ heading: 'n', numeric: true }], rows: [['0.00']] },
    ]);
    expect((await cellsOf(bytes)).slice(1)).toEqual(rows);
    const { Sheets } = (await import('@e965/xlsx')).read(bytes);
    expect(Object.values(Sheets['A B']!).filter((cell) => cell.t === 'n' || cell.f)).toEqual([]);
    expect(Sheets['A B 2']!.A2).toMatchObject({ t: 'n', w: '0.00' });
  });

  test('rows are whole wherever the pieces of a large file end', async () => {
    const rows = Array.from({ length: 40_000 }, (_, at) => [
      `é${at}`,
      `say "${'ñ'.repeat(at % 7)}", "x"`,
      'two\nlines',
    ]);
    expect(JSON.stringify((await cellsOf(writeCsv({ columns, rows }))).slice(1))).toBe(JSON.stringify(rows));
  });
});

describe('a wrong file is named for what it is', () => {
  const zipOf = (name: string) => zipSync({ [name]: Buffer.from('x') });
  test.for<[string, string | Uint8Array]>([
    ['is empty', ''],
    ['is empty', '\n,,\n'],
    ['is a PDF', '%PDF-1.7\n'],
    ['is a picture', Buffer.from('89504e470d0a1a0a', 'hex')],
    ['is a database', 'SQLite format 3\0'],
    ['is a ZIP archive', zipOf('forms.csv')],
    ['is a Word document', zipOf('word/document.xml')],
    ['is a damaged workbook', zipOf('xl/workbook.xml').subarray(0, 50)],
    ['is a web page', '<html><table>'],
    ['is a JSON file', '[{"ssn": 1}]'],
    ['is XML, but not', '<?xml version="1.0"?><a/>'],
    ['is not a text file', new Uint8Array(500).fill(1)],
    ['has no column of SSNs, employee numbers or names', 'Dear Pat,\nhere is the list.\n'],
  ])('%s', async ([words, content]) => {
    const { importing } = await openTown();
    expect(await refusalOf(importing(content))).toContain(`file.csv ${words}`);
  });
});

describe('limits', () => {
  test('bytes', async () => {
    const megabyte = new Blob([new Uint8Array(2 ** 20)]);
    expect(await refusalOf(openSourceFile('big.csv', new Blob(Array(501).fill(megabyte))))).toContain(
      'big.csv is 501 MB, and the limit is 500 MB',
    );
  });

  test('rows, columns and the length of a line', async () => {
    expect(await refusalOf(cellsOf('a\n'.repeat(LIMITS.rows + 2)))).toContain('more than 5,000,000 rows');
    expect(await refusalOf(cellsOf('a,'.repeat(LIMITS.columns + 1)))).toContain('more than 2,000 columns');
    expect(await refusalOf(cellsOf('a'.repeat(2 * LIMITS.rowCharacters)))).toContain(
      'over a million characters',
    );
  });

  test('the unpacked size of a workbook', async () => {
    const book = Buffer.from(zipSync({ 'xl/worksheets/sheet1.xml': new Uint8Array(1000) }));
    book.writeUInt32LE(LIMITS.unpackedBytes + 1, 22);
    expect(await refusalOf(cellsOf(book))).toMatch(/unpacks to more than \d+ MB/);
  });
});
